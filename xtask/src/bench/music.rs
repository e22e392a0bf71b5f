//! Opening a library of 20,000 tracks, at first and from its cache.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::race::race;
use super::{Goal, Row, workshop};
use crate::shell::{build, command};

pub fn run() -> Result<Vec<Row>> {
    let (erelt, library, home) = (build("release")?, workshop()?.join("music"), workshop()?.join("home"));
    (0..20_000).try_for_each(|number| write_track(&library, number))?;
    let start = |prepare: &str| {
        let mut start = command("sh", ["-c", &format!(r#"{prepare} ERELT_HOME="$0" exec "$1" inspect --music "$2""#)]);
        start.args([&home, &erelt, &library]);
        start
    };
    let [first, second] = race([&start(r#"rm -rf "$0/cache";"#), &start("")], 7)?;
    let basis = format!("{:.3} s, {:.3} s; each file's date checked, warm disk cache", second.seconds, first.seconds);
    Ok(vec![Row::new(
        "second start to the first, 20,000 tracks",
        second.seconds / first.seconds,
        Goal::AtMost(0.1),
        basis,
    )])
}

/// An ID3v2.3 tag with a cover's worth of padding, and some silent MP3 frames.
fn write_track(library: &Path, number: usize) -> Result<()> {
    let path = library.join(format!("{}/{}/{number}.mp3", number / 50, number / 10));
    if path.exists() {
        return Ok(());
    }
    let texts = [
        ("TIT2", "Track", number),
        ("TALB", "Album", number / 10),
        ("TPE1", "Artist", number / 50),
        ("TCON", "Genre", number / 1000),
    ];
    let frames = texts.map(|(id, word, number)| {
        let text = format!("\0{word} {number}");
        [id.as_bytes(), &(text.len() as u32).to_be_bytes(), &[0, 0], text.as_bytes()].concat()
    });
    let mut tag = frames.concat();
    tag.resize(1 << 15, 0);
    let sound = [&[0xff, 0xfb, 0x90, 0x00][..], &[0; 413]].concat().repeat(12);
    fs::create_dir_all(path.parent().unwrap_or(library))?;
    Ok(fs::write(path, [&b"ID3\x03\0\0\0\x02\0\0"[..], &tag, &sound].concat())?)
}
