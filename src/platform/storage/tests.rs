//! Reads and writes stored files in real folders, also with two copies of the app at once.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::{Storage, StorageWriter};
use crate::app::{Change, Memory, RootAt, SavedPlace, Settings, ThemeChoice};
use crate::source::{Playlist, Source, load};
use crate::study::Step;
use crate::tree::NodeId;
use crate::tree::testing::notation;
use crate::view::ViewKind;

/// The writer of a copy of the app that has just started.
fn start_copy(storage: &Storage) -> StorageWriter {
    let memory = storage.memory(&mut Vec::new());
    let playlists = storage.playlists(&mut Vec::new());
    StorageWriter::new(storage.clone(), memory, &playlists)
}

fn mark(name: &str) -> SavedPlace {
    Source::Path(name.into()).into()
}

fn with_bookmarks(names: &[&str]) -> Memory {
    let mut memory = Memory::default();
    memory.bookmarks = names.iter().map(|name| mark(name)).collect();
    memory
}

fn empty_playlist(name: &str) -> Playlist {
    Playlist {
        name: name.to_owned(),
        tracks: Vec::new(),
    }
}

#[test]
fn two_copies_keep_each_others_settings_and_bookmarks() {
    let folder = TempDir::new().unwrap();
    let storage = Storage::inside(folder.path());
    let at_first = with_bookmarks(&["old", "stale"]);
    start_copy(&storage).save_memory(&at_first).unwrap();

    let one = start_copy(&storage);
    let other = start_copy(&storage);
    let keep_saving = |mut writer: StorageWriter, bookmarks: &[&str], change: Change| {
        for _ in 0..20 {
            writer.change_setting(change.clone()).unwrap();
            writer.save_memory(&with_bookmarks(bookmarks)).unwrap();
        }
    };
    std::thread::scope(|scope| {
        scope.spawn(|| keep_saving(one, &["old", "a"], Change::View(ViewKind::Stack)));
        scope.spawn(|| keep_saving(other, &["stale", "b"], Change::Theme(ThemeChoice::Dark)));
    });

    let warnings = &mut Vec::new();
    let settings = storage.settings(warnings);
    let bookmarks = storage.memory(warnings).bookmarks;
    assert!(warnings.is_empty(), "{warnings:?}");
    assert_eq!(settings.view, ViewKind::Stack);
    assert_eq!(settings.theme, ThemeChoice::Dark);
    assert_eq!(bookmarks.len(), 2, "{bookmarks:?}");
    assert!(bookmarks.contains(&mark("a")), "{bookmarks:?}");
    assert!(bookmarks.contains(&mark("b")), "{bookmarks:?}");
}

#[test]
fn a_playlist_that_another_copy_has_changed_is_kept_aside() {
    let folder = TempDir::new().unwrap();
    let storage = Storage::inside(folder.path());
    let playlist = empty_playlist("Mix");
    let kept_file = folder.path().join("playlists/Mix.m3u8.kept-1");
    let mut one = start_copy(&storage);
    let mut other = start_copy(&storage);

    one.save_playlist(&playlist).unwrap();
    one.save_playlist(&playlist).unwrap();
    assert!(!kept_file.exists());

    other.save_playlist(&playlist).unwrap();
    assert!(kept_file.exists());
}

#[test]
fn a_corrupt_or_newer_file_is_reported_and_kept_aside() {
    let newer = "\n(version: 2)";
    assert_reported_and_kept_aside(newer, &format!("#ERELT-VERSION:2{newer}"));

    let corrupt = "(version: 2,\n#ERELT-VERSION:\u{1}";
    assert_reported_and_kept_aside(corrupt, corrupt);
}

fn assert_reported_and_kept_aside(ron_text: &str, playlist_text: &str) {
    let folder = TempDir::new().unwrap();
    let files = [
        ("settings.ron", ron_text),
        ("state.ron", ron_text),
        ("queue.ron", ron_text),
        ("playlists/Mix.m3u8", playlist_text),
    ];
    fs::create_dir(folder.path().join("playlists")).unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }

    let storage = Storage::inside(folder.path());
    let warnings = &mut Vec::new();
    storage.settings(warnings);
    storage.memory(warnings);
    storage.queue(warnings);
    storage.playlists(warnings);

    let mut writer = start_copy(&storage);
    writer.change_setting(Change::Square(true)).unwrap();
    writer.save_memory(&Memory::default()).unwrap();
    writer.save_queue(&Default::default()).unwrap();
    writer.save_playlist(&empty_playlist("Mix")).unwrap();

    for (name, text) in files {
        let is_reported = warnings.iter().any(|warning| {
            let message = warning.to_string();
            let (path, _) = message.split_once(": ").unwrap();
            Path::new(path).ends_with(name)
        });
        assert!(is_reported, "{name}");

        let kept_file = folder.path().join(format!("{name}.kept-1"));
        assert_eq!(fs::read_to_string(kept_file).unwrap(), text);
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

    let settings = Storage::inside(folder.path()).settings(&mut Vec::new());
    assert_eq!(settings.view, ViewKind::Stack);
}

#[test]
fn a_multicentric_root_is_kept_once_it_is_moved_and_until_then_follows_the_stored_root() {
    let root_in = |text: &str| Settings::from_ron(text).0.root();
    assert_eq!(root_in("(view: ReltMc, root_at: TopLeft)"), RootAt::Center);
    assert_eq!(
        root_in("(view: ReltMc, root_at: TopRight)"),
        RootAt::TopRight
    );

    let (mut settings, _) = Settings::from_ron("(view: ReltMc)");
    settings.apply(settings.root_change(RootAt::TopLeft));
    assert_eq!(root_in(&settings.to_ron().unwrap()), RootAt::TopLeft);
}

#[test]
fn hidden_free_space_is_kept_and_is_written_only_while_it_is_hidden() {
    let mut settings = Settings::default();
    assert!(!settings.to_ron().unwrap().contains("free_space"));

    settings.apply(Change::HideFreeSpace(true));
    let (stored, problems) = Settings::from_ron(&settings.to_ron().unwrap());
    assert!(stored.hide_free_space);
    assert!(problems.is_empty());
}

/// These files are never rewritten. A new version of a format gets a folder of its own.
#[test]
fn version_1_of_every_stored_format_opens_whole() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/version-1");
    let storage = Storage::inside(&folder);
    let warnings = &mut Vec::new();

    let written_again = [
        ("settings.ron", storage.settings(warnings).to_ron()),
        ("state.ron", storage.memory(warnings).to_ron()),
        ("queue.ron", ron::to_string(&storage.queue(warnings))),
    ];
    for (name, new_text) in written_again {
        let old_text = fs::read_to_string(folder.join(name)).unwrap();
        assert!(
            keeps_every_word(&old_text, &new_text.unwrap()),
            "{name} has lost something"
        );
    }

    let playlists = storage.playlists(warnings);
    let track = &playlists[0].tracks[0];
    assert_eq!(&*track.title, "Añil");
    assert_eq!(&*track.credit(), "Ana");
    assert_eq!(track.seconds, 12.0);
    assert!(warnings.is_empty(), "{warnings:?}");

    let plan = folder.join("plan.ron");
    let study = storage.open_study(&plan, "p1".to_owned()).unwrap();
    assert!(matches!(study.session.step(), Step::Thanks));

    let origin = Source::Path(folder.join("scans/photos.ron")).into();
    let scan = load(&origin, None, &Default::default(), None).unwrap().tree;
    let photo = scan.children(NodeId::ROOT)[0];
    assert_eq!(notation(&scan), "Photos(coast.jpg=2048000 private)");
    assert_eq!(scan.modified(photo).unwrap().0, 1_700_000_000);
    assert_eq!(scan.attributes(photo).next(), Some(("camera", "X")));
    assert!(scan.is_incomplete(NodeId::ROOT));
}

/// Whether the new RON has the old one's words in the same order, apart from its version.
fn keeps_every_word(old_text: &str, new_text: &str) -> bool {
    let mut new_words = new_text.split(['(', ')', ',', ' ', '\r', '\n']);
    old_text
        .split(['(', ')', ',', ' ', '\r', '\n'])
        .filter(|word| !word.is_empty() && !word.starts_with("version"))
        .all(|word| new_words.any(|new_word| new_word == word))
}
