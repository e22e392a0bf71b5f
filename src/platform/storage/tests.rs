use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::{Home, Store};
use crate::app::{Change, Mark, Memory, ThemeChoice};
use crate::source::{Playlist, Source, load};
use crate::study::Step;
use crate::tree::NodeId;
use crate::tree::testing::notation;
use crate::view::ViewKind;

fn store(home: &Home) -> Store {
    Store::new(
        home.clone(),
        home.memory(&mut Vec::new()),
        &home.playlists(&mut Vec::new()),
    )
}

fn mark(name: &str) -> Mark {
    Source::Path(name.into()).into()
}

fn with_bookmarks(names: &[&str]) -> Memory {
    let mut memory = Memory::default();
    memory.bookmarks = names.iter().map(|name| mark(name)).collect();
    memory
}

#[test]
fn two_copies_keep_each_others_settings_and_bookmarks() {
    let folder = TempDir::new().unwrap();
    let home = Home::inside(folder.path());
    store(&home)
        .save_memory(&with_bookmarks(&["old", "stale"]))
        .unwrap();
    let copies = [
        (store(&home), ["old", "a"], Change::View(ViewKind::Stack)),
        (
            store(&home),
            ["stale", "b"],
            Change::Theme(ThemeChoice::Dark),
        ),
    ];
    std::thread::scope(|scope| {
        for (mut store, names, change) in copies {
            scope.spawn(move || {
                (0..20)
                    .try_for_each(|_| {
                        store
                            .change_setting(change.clone())
                            .and(store.save_memory(&with_bookmarks(&names)))
                    })
                    .unwrap();
            });
        }
    });
    let complaints = &mut Vec::new();
    let (settings, bookmarks) = (home.settings(complaints), home.memory(complaints).bookmarks);
    assert_eq!(
        (settings.view, settings.theme, complaints.len()),
        (ViewKind::Stack, ThemeChoice::Dark, 0)
    );
    assert!(
        bookmarks.len() == 2 && bookmarks.contains(&mark("a")) && bookmarks.contains(&mark("b")),
        "{bookmarks:?}"
    );
}

#[test]
fn a_playlist_that_another_copy_has_changed_is_kept_aside() {
    let folder = TempDir::new().unwrap();
    let (home, playlist) = (
        Home::inside(folder.path()),
        Playlist {
            name: "Mix".to_owned(),
            tracks: Vec::new(),
        },
    );
    let (mut one, mut other, kept) = (
        store(&home),
        store(&home),
        folder.path().join("playlists/Mix.m3u8.kept-1"),
    );
    (0..2).for_each(|_| one.save_playlist(&playlist).unwrap());
    assert!(!kept.exists());
    other.save_playlist(&playlist).unwrap();
    assert!(kept.exists());
}

#[test]
fn a_corrupt_or_newer_file_is_reported_and_kept_aside() {
    const FILES: [&str; 4] = [
        "settings.ron",
        "state.ron",
        "queue.ron",
        "playlists/Mix.m3u8",
    ];
    for text in [
        "#ERELT-VERSION:2\n(version: 2)",
        "(version: 2,\n#ERELT-VERSION:\u{1}",
    ] {
        let folder = TempDir::new().unwrap();
        let (home, complaints) = (Home::inside(folder.path()), &mut Vec::new());
        let content = |name: &str| {
            if name.ends_with("ron") {
                text.trim_start_matches("#ERELT-VERSION:2")
            } else {
                text
            }
        };
        fs::create_dir(folder.path().join("playlists")).unwrap();
        FILES
            .iter()
            .for_each(|name| fs::write(folder.path().join(name), content(name)).unwrap());
        drop((
            home.settings(complaints),
            home.memory(complaints),
            home.queue(complaints),
            home.playlists(complaints),
        ));
        let mut store = store(&home);
        store.change_setting(Change::Square(true)).unwrap();
        store.save_memory(&Memory::default()).unwrap();
        store.save_queue(&Default::default()).unwrap();
        store
            .save_playlist(&Playlist {
                name: "Mix".to_owned(),
                tracks: Vec::new(),
            })
            .unwrap();
        for name in FILES {
            assert!(
                complaints
                    .iter()
                    .any(|complaint| Path::new(complaint.split(": ").next().unwrap())
                        .ends_with(name)),
                "{name}"
            );
            assert_eq!(
                fs::read_to_string(folder.path().join(format!("{name}.kept-1"))).unwrap(),
                content(name)
            );
        }
    }
}

#[test]
fn settings_that_an_editor_saved_as_utf_16_are_read() {
    let folder = TempDir::new().unwrap();
    let bytes: Vec<u8> = "\u{feff}(view: Stack)"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    fs::write(folder.path().join("settings.ron"), bytes).unwrap();
    assert_eq!(
        Home::inside(folder.path()).settings(&mut Vec::new()).view,
        ViewKind::Stack
    );
}

/// These files are never rewritten. A new version of a format gets a folder of its own.
#[test]
fn version_1_of_every_stored_format_opens_whole() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/version-1");
    let (home, complaints) = (Home::inside(&folder), &mut Vec::new());
    let (settings, memory, queue) = (
        home.settings(complaints),
        home.memory(complaints),
        home.queue(complaints),
    );
    let written = [
        ("settings", settings.to_ron()),
        ("state", memory.to_ron()),
        ("queue", ron::to_string(&queue)),
    ];
    for (name, text) in written {
        let (old, new) = (
            fs::read_to_string(folder.join(name).with_extension("ron")).unwrap(),
            text.unwrap(),
        );
        let mut new = new.split(|letter: char| "(), \n".contains(letter));
        let is_kept = |word: &str| {
            word.is_empty() || word.starts_with("version") || new.any(|again| again == word)
        };
        assert!(
            old.split(|letter: char| "(), \r\n".contains(letter))
                .all(is_kept),
            "{name} has lost something"
        );
    }
    let track = home.playlists(complaints)[0].tracks[0].clone();
    assert_eq!(
        (
            &*track.title,
            &*track.credit(),
            track.seconds,
            &**complaints
        ),
        ("Añil", "Ana", 12.0, &[][..])
    );
    let study = home
        .study(&folder.join("plan.ron"), "p1".to_owned())
        .unwrap();
    assert!(matches!(study.session.step(), Step::Thanks));
    let scan = load(
        &Source::Path(folder.join("scans/photos.ron")).into(),
        None,
        &Default::default(),
        None,
    )
    .unwrap()
    .tree;
    let photo = scan.children(NodeId::ROOT)[0];
    assert_eq!(notation(&scan), "Photos(coast.jpg=2048000 private)");
    assert_eq!(
        (
            scan.modified(photo).unwrap().0,
            scan.attributes(photo).next()
        ),
        (1_700_000_000, Some(("camera", "X")))
    );
    assert!(scan.is_incomplete(NodeId::ROOT));
}
