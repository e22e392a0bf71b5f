//! These tests draw screens through wgpu, and compare them with the pictures in `tests/snapshots`.
//!
//! After a deliberate change, run them with `ERELT_BLESS=1` and look at the new pictures.

use std::fs;

use crate::support::picture::{Picture, screenshot};

/// A screen of the sample library, and how to get to it.
struct Snapshot {
    name: &'static str,
    flags: &'static str,
    commands: &'static str,
}

const SNAPSHOTS: &[Snapshot] = &[
    Snapshot {
        name: "relt",
        flags: "--view relt --root-at center --focus Spanish",
        commands: "",
    },
    Snapshot {
        name: "stack",
        flags: "--view stack --device small-phone --focus English",
        commands: "",
    },
    Snapshot {
        name: "paisley",
        flags: "--view paisley --focus Spanish/Electro",
        commands: "",
    },
    Snapshot {
        name: "browse",
        flags: "",
        commands: "",
    },
    Snapshot {
        name: "paper-dark",
        flags: "--mode paper --theme dark --root-at center",
        commands: "flick left; wait 999",
    },
    Snapshot {
        name: "size-landscape",
        flags: "--mode size --size 568x320",
        commands: "",
    },
    Snapshot {
        name: "transition",
        flags: "--device small-phone",
        commands: "tap 30 250; wait 120",
    },
    Snapshot {
        name: "search",
        flags: "--device small-phone",
        commands: "key /; type ro; wait 999",
    },
];

#[test]
fn screens_look_like_their_snapshots() {
    for snapshot in SNAPSHOTS {
        let mut arguments = vec!["sample:music"];
        arguments.extend(snapshot.flags.split_whitespace());
        let drawn = screenshot(&arguments, snapshot.commands);

        let name = snapshot.name;
        let path = format!("{}/tests/snapshots/{name}.png", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("ERELT_BLESS").is_some() {
            fs::write(&path, &drawn).unwrap();
        }
        let stored = fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"));

        let is_same = Picture::from_png(&drawn).matches(&Picture::from_png(&stored));
        assert!(is_same, "{name} has changed");
    }
}
