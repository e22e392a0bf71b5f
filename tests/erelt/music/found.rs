//! Every audio file is either in the library or in its warnings, and is read again once it changes.

#[cfg(unix)]
use std::fs::{self, File};

use lofty::TextEncoding;
use lofty::config::WriteOptions;
use lofty::id3::v2::{Frame, FrameId, Id3v2Tag, TextInformationFrame};
use lofty::tag::TagExt;

use super::{Export, export, song};
use crate::support::TempFolder;

fn by_folder(folder: &TempFolder) -> Export {
    export(folder, &["--path", "folder"])
}

#[test]
fn names_with_a_dot_are_music_unless_a_program_has_put_them_there() {
    let folder = TempFolder::new();
    for name in [
        ".38 Calibre/...And Rain/.a",
        ".Trash-1000/files/b",
        "._c",
        "Calls/2026/d",
    ] {
        song(&folder, name, &[]);
    }
    folder.write("music/Calls/.nomedia", "");

    let Export { tracks, warnings } = by_folder(&folder);
    assert_eq!(tracks, [".38 Calibre>...And Rain>.a"]);
    assert_eq!(warnings, "");
}

#[test]
fn what_cannot_be_played_is_listed_as_such_also_from_the_cache() {
    let folder = TempFolder::new();
    song(&folder, "a", &[]);
    folder.write("music/b.WMA", "x");
    folder.write("music/c.wv", "x");
    for _ in 0..2 {
        let warnings = by_folder(&folder).warnings;
        assert!(
            warnings.contains("b.WMA: WMA cannot be played"),
            "{warnings}"
        );
        assert!(
            warnings.contains("c.wv: WavPack cannot be played"),
            "{warnings}"
        );
    }
}

#[cfg(unix)]
#[test]
fn linked_folders_are_read_once_and_links_that_lead_nowhere_are_listed() {
    let folder = TempFolder::new();
    song(&folder, "Own/a", &[]);
    song(&folder, "../elsewhere/b", &[]);
    for (link, target) in [
        ("music/Linked", "elsewhere"),
        ("music/Linked again", "elsewhere"),
        ("music/Favourite", "music/Own"),
        ("elsewhere/Round", "music"),
        ("music/Up", ""),
        ("music/Unplugged", "gone"),
    ] {
        std::os::unix::fs::symlink(folder.path(target), folder.path(link)).unwrap();
    }

    let Export { tracks, warnings } = by_folder(&folder);
    assert_eq!(tracks, ["Linked>b", "Own>a"]);
    assert!(
        warnings.contains("Unplugged: the link cannot be followed"),
        "{warnings}"
    );
    assert!(
        warnings.contains("Up: the link leads to a folder above"),
        "{warnings}"
    );
}

#[cfg(unix)]
#[test]
fn a_rescan_notices_a_tag_that_was_mended_without_changing_the_files_length_or_date() {
    use lofty::tag::ItemKey::TrackTitle;

    let folder = TempFolder::new();
    let path = song(&folder, "a", &[(TrackTitle, "Tpyo")]);
    let mut app = super::open(&folder, &["--path", "folder"]);
    assert_eq!(app.scene().children(""), ["Tpyo"]);

    let before = fs::metadata(&path).unwrap();
    song(&folder, "a", &[(TrackTitle, "Typo")]);
    let file = File::options().write(true).open(&path).unwrap();
    file.set_modified(before.modified().unwrap()).unwrap();
    assert_eq!(file.metadata().unwrap().len(), before.len());

    assert_eq!(
        app.run("choose menu; choose library; choose rescan")
            .children(""),
        ["Typo"]
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_is_taken_in_once_it_has_become_readable() {
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    let folder = TempFolder::new();
    let path = song(&folder, "a", &[]);
    // In a namespace without users, not even root may read what has no permissions.
    let warnings_with_mode = |mode| {
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        let output = Command::new("unshare")
            .args(["--user", env!("CARGO_BIN_EXE_erelt"), "inspect", "--music"])
            .arg(folder.path("music"))
            .env("ERELT_HOME", folder.path("home"))
            .output();
        String::from_utf8(output.unwrap().stderr).unwrap()
    };
    let warnings = warnings_with_mode(0o000);
    assert!(warnings.contains("a.wav: Permission denied"), "{warnings}");
    assert_eq!(warnings_with_mode(0o644), "");
}

#[test]
fn an_encoding_is_applied_only_to_tags_that_claim_to_be_latin_1() {
    let folder = TempFolder::new();
    let path = song(&folder, "a", &[]);
    let mut tag = Id3v2Tag::new();
    for (id, encoding, text) in [
        ("TPE1", TextEncoding::Latin1, "Êèíî"),
        ("TALB", TextEncoding::UTF16, "Müller"),
        ("TIT2", TextEncoding::UTF8, "Café"),
    ] {
        let id = FrameId::new(id).unwrap();
        tag.insert(Frame::Text(TextInformationFrame::new(id, encoding, text)));
    }
    tag.save_to_path(&path, WriteOptions::default()).unwrap();

    let levels = ["--path", "artist,album"];
    assert_eq!(export(&folder, &levels).tracks, ["Êèíî>Müller>Café"]);
    let rescued = export(
        &folder,
        &[&levels[..], &["--encoding", "windows-1251"]].concat(),
    );
    assert_eq!(rescued.tracks, ["Кино>Müller>Café"]);
}
