//! These tests scan real folders, and check the result against `du`, `find`, `ncdu`, `gdu` and
//! `tree`.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use rustix::fs::{Mode, OFlags, mkdirat, open, openat};
use serde::Deserialize;
use serde_json::Value;

use crate::support::{TempFolder, disk_usage, erelt, inspect, run_checked, run_for_json};

const SPARSE_FILE_BYTES: u64 = 1 << 30;

/// The counts among what `erelt inspect` says of a tree.
#[derive(Debug, PartialEq, Deserialize)]
struct Shape {
    nodes: u64,
    leaves: u64,
    depth: u64,
}

fn shape_of(facts: &Value) -> Shape {
    Shape::deserialize(facts).unwrap()
}

/// Makes a folder with links of both kinds, a sparse file, an empty folder and awkward names.
fn make_awkward_folder(folder: &TempFolder) -> String {
    let first = folder.write("top/a/first.bin", [1; 10_000]);
    folder.write("top/b/deep/Ünï \"quoted\" & <odd>.txt", "text");
    fs::hard_link(first, folder.path("top/b/second.bin")).unwrap();
    symlink("..", folder.path("top/a/loop")).unwrap();
    let sparse = File::create(folder.path("top/sparse")).unwrap();
    sparse.set_len(SPARSE_FILE_BYTES).unwrap();
    fs::create_dir(folder.path("top/empty")).unwrap();
    folder.path("top")
}

/// Nests folders named `deeper`, each beside an empty one. It works through descriptors, as the
/// paths grow too long for the system.
fn make_deep_folders(top: &str, levels: usize) {
    let mut parent = open(top, OFlags::RDONLY, Mode::empty()).unwrap();
    for _ in 0..levels {
        mkdirat(&parent, "deeper", Mode::RWXU).unwrap();
        mkdirat(&parent, "aside", Mode::RWXU).unwrap();
        parent = openat(&parent, "deeper", OFlags::RDONLY, Mode::empty()).unwrap();
    }
}

#[test]
fn a_folder_weighs_what_du_says_to_the_byte() {
    let folder = TempFolder::new();
    let top = make_awkward_folder(&folder);
    let invalid_name = OsStr::from_bytes(b"not\xffutf8\n\x1b");
    fs::write(Path::new(&top).join(invalid_name), "x").unwrap();

    let facts = inspect(&[&top]);
    let expected = Shape {
        nodes: 11,
        leaves: 7,
        depth: 3,
    };
    assert_eq!(shape_of(&facts), expected);
    assert_eq!(facts["weight"], disk_usage(&top));

    let apparent = inspect(&[&top, "--weight", "apparent"]);
    assert!(apparent["weight"].as_u64().unwrap() > SPARSE_FILE_BYTES);
}

#[test]
fn thousands_of_levels_and_overlong_paths_scan_with_few_descriptors() {
    let folder = TempFolder::new();
    let top = folder.path("");
    make_deep_folders(&top, 3000);

    let script = r#"ulimit -n 24 && exec "$0" inspect --json "$1""#;
    let binary = env!("CARGO_BIN_EXE_erelt");
    let facts = run_for_json(Command::new("sh").args(["-c", script, binary, &top]));
    let total = disk_usage(&top);
    // `rm` copes with any depth, which the temporary folder's own removal may not.
    run_checked(Command::new("rm").args(["-r", &folder.path("deeper")]));

    let expected = Shape {
        nodes: 6001,
        leaves: 3001,
        depth: 3000,
    };
    assert_eq!(shape_of(&facts), expected);
    assert_eq!(facts["weight"], total);
}

#[test]
fn what_other_tools_write_about_a_folder_opens_as_that_folder() {
    let folder = TempFolder::new();
    let top = make_awkward_folder(&folder);
    let scanned = inspect(&[&top]);
    let tools: [(&str, &[&str]); 7] = [
        ("ncdu", &["-o-"]),
        ("gdu", &["-o-"]),
        ("du", &["-alB1"]),
        ("du", &["-alh"]),
        ("tree", &["-J"]),
        ("tree", &["-J", "--du"]),
        ("find", &[]),
    ];

    for (tool, flags) in tools {
        let listing = run_checked(Command::new(tool).args(flags).arg(&top));
        let read = inspect(&[&folder.write("listing", listing)]);
        assert_eq!(shape_of(&read), shape_of(&scanned), "{tool} {flags:?}");

        // Only ncdu's listing counts bytes as a scan does.
        if tool == "ncdu" {
            assert_eq!(read["weight"], scanned["weight"]);
        }
    }
}

#[test]
fn the_real_ncdu_opens_our_export() {
    let folder = TempFolder::new();
    let with_slashes = folder.write(
        "t.json",
        r#"{"name":"T","children":[{"name":"AC/DC","value":2},{"name":"","value":1}]}"#,
    );
    let awkward = make_awkward_folder(&folder);
    let ours = folder.path("ours");
    let theirs = folder.path("theirs");

    for source in [&awkward, "sample:music", &with_slashes] {
        run_checked(&mut erelt(["export", source, "--to", "ncdu", "-o", &ours]));
        run_checked(Command::new("ncdu").args(["-0", "-f", &ours, "-o", &theirs]));

        let before = inspect(&[source]);
        let after = inspect(&[&theirs]);
        assert_eq!(shape_of(&after), shape_of(&before));
        assert_eq!(after["weight"], before["weight"]);
    }
}
