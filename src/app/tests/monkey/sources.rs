//! The awkward sources that the monkey opens, and the changes that it makes to them.

use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::source::{Sample, Source};

const FILES_IN_FOLDER: [&str; 6] = [
    "0/empty",
    "1/.hidden",
    "1/שלום.txt",
    "2/a/b/c/d/e.png",
    " ",
    "3/e\u{301}\u{301}.mp3",
];

/// Writes them into the sandbox. The first is a plain file.
pub fn awkward_sources(sandbox: &Path) -> Vec<Source> {
    let long_name = "long ".repeat(900);
    let table = format!("a,b,n,c\nx,,0,1\nx,{long_name},1e300,-2\n🎵,مرحبا,0,\ny,\"z\nz\",-1,4\n");
    let files = [
        ("wide.txt", outline(3000, |_| 1)),
        ("deep.txt", outline(300, |line| line)),
        ("ragged.txt", outline(400, |line| 1 + line % 7)),
        ("one.txt", "One\n".to_owned()),
        ("odd.csv", table),
        ("broken.json", "{\"name\": [".to_owned()),
        (
            "list.m3u",
            "#EXTM3U\nerelt-tune:1\nerelt-tune:2\nmissing.mp3\n".to_owned(),
        ),
    ];

    let mut sources = Vec::new();
    for (name, text) in files {
        write(&sandbox.join(name), &text);
        sources.push(Source::Path(sandbox.join(name)));
    }
    // Only by a canonical path does Windows make a name that is a space.
    let top = sandbox.canonicalize().unwrap().join("top");
    for name in FILES_IN_FOLDER {
        let size = name.len() % 7 * 3000;
        write(&top.join(name), &"x".repeat(size));
    }
    sources.extend(Sample::ALL.map(Source::Sample));

    // These two have the most features, and so are opened more often.
    sources.extend(vec![Source::Path(sandbox.join("top")); 2]);
    sources.push(Source::Sample(Sample::Music));
    sources
}

pub fn change_the_disk(sandbox: &Path, random: &mut Rng) {
    let folder = sandbox.join(format!("top/{}", random.u8(..6)));
    if folder.exists() {
        fs::remove_dir_all(folder).unwrap();
    } else {
        write(&folder.join("new/file"), "text");
    }
    write(
        &sandbox.join("wide.txt"),
        &outline(random.usize(1..3000), |_| 1),
    );
}

fn outline(lines: usize, depth_of: fn(usize) -> usize) -> String {
    let mut text = "All\n".to_owned();
    for line in 1..=lines {
        let indent = " ".repeat(depth_of(line));
        text.push_str(&format!("{indent}Item {}\n", line % 1000));
    }
    text
}

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}
