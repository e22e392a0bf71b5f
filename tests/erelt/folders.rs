//! Real folders, checked against `du`, `find`, `ncdu`, `gdu` and `tree`.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::support::{Desk, erelt, inspect, output};

/// A folder with links of both kinds, a sparse file, an empty folder and awkward names.
fn awkward(desk: &Desk) -> String {
    let first = desk.write("top/a/first.bin", [1; 10_000]);
    desk.write("top/b/deep/Ünï \"quoted\" & <odd>.txt", "text");
    fs::hard_link(first, desk.path("top/b/second.bin")).unwrap();
    symlink("..", desk.path("top/a/loop")).unwrap();
    File::create(desk.path("top/sparse"))
        .unwrap()
        .set_len(1 << 30)
        .unwrap();
    fs::create_dir(desk.path("top/empty")).unwrap();
    desk.path("top")
}

pub fn du(flags: &str, folder: &str) -> u64 {
    output(Command::new("du").args([flags, folder]))
        .split('\t')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

fn shape(facts: &Value) -> [&Value; 3] {
    ["nodes", "leaves", "depth"].map(|key| &facts[key])
}

#[test]
fn a_folder_weighs_what_du_says_to_the_byte() {
    let desk = Desk::new();
    let top = awkward(&desk);
    fs::write(
        Path::new(&top).join(OsStr::from_bytes(b"not\xffutf8\n\x1b")),
        "x",
    )
    .unwrap();
    assert_eq!(shape(&inspect(&[&top])), [11, 7, 3]);
    assert_eq!(inspect(&[&top])["weight"], du("-sxB1", &top));
    assert!(inspect(&[&top, "--weight", "apparent"])["weight"].as_u64() > Some(1 << 30));
}

#[test]
fn thousands_of_levels_and_overlong_paths_scan_with_few_descriptors() {
    use rustix::fs::{Mode, OFlags, mkdirat, open, openat};
    let desk = Desk::new();
    (0..3000).fold(
        open(desk.path(""), OFlags::RDONLY, Mode::empty()).unwrap(),
        |parent, _| {
            ["deeper", "aside"]
                .iter()
                .for_each(|name| mkdirat(&parent, *name, Mode::RWXU).unwrap());
            openat(&parent, "deeper", OFlags::RDONLY, Mode::empty()).unwrap()
        },
    );
    let limited = [
        "-c",
        r#"ulimit -n 24 && exec "$0" inspect --json "$1""#,
        env!("CARGO_BIN_EXE_erelt"),
        &desk.path(""),
    ];
    let facts: Value = serde_json::from_str(&output(Command::new("sh").args(limited))).unwrap();
    let total = du("-sxB1", &desk.path(""));
    output(Command::new("rm").args(["-r", &desk.path("deeper")]));
    assert_eq!(
        (shape(&facts), &facts["weight"]),
        ([&6001.into(), &3001.into(), &3000.into()], &total.into())
    );
}

#[test]
fn what_other_tools_write_about_a_folder_opens_as_that_folder() {
    let desk = Desk::new();
    let top = awkward(&desk);
    let scanned = inspect(&[&top]);
    let tools: [(&[&str], bool); 7] = [
        (&["ncdu", "-o-"], true),
        (&["gdu", "-o-"], false),
        (&["du", "-alB1"], false),
        (&["du", "-alh"], false),
        (&["tree", "-J"], false),
        (&["tree", "-J", "--du"], false),
        (&["find"], false),
    ];
    for (tool, counts_as_du) in tools {
        let listing = desk.write(
            "listing",
            output(Command::new(tool[0]).args(&tool[1..]).arg(&top)),
        );
        let read = inspect(&[&listing]);
        assert_eq!(shape(&read), shape(&scanned), "{tool:?}");
        assert!(
            !counts_as_du || read["weight"] == scanned["weight"],
            "{tool:?}"
        );
    }
}

#[test]
fn the_real_ncdu_opens_our_export() {
    let desk = Desk::new();
    let slashes = desk.write(
        "t.json",
        r#"{"name":"T","children":[{"name":"AC/DC","value":2},{"name":"","value":1}]}"#,
    );
    for source in [awkward(&desk), "sample:music".to_owned(), slashes] {
        output(&mut erelt([
            "export",
            &source,
            "--to",
            "ncdu",
            "-o",
            &desk.path("ours"),
        ]));
        output(Command::new("ncdu").args([
            "-0",
            "-f",
            &desk.path("ours"),
            "-o",
            &desk.path("theirs"),
        ]));
        let (before, after) = (inspect(&[&source]), inspect(&[&desk.path("theirs")]));
        assert_eq!(
            (shape(&after), &after["weight"]),
            (shape(&before), &before["weight"])
        );
    }
}
