//! These tests check the program on Windows: sizes, paths, names, its console and its resources.

use std::fs::{self, File};
use std::os::windows::process::CommandExt;
use std::process::Command;

use serde_json::json;

use crate::support::process::{BackgroundProcess, wait_for};
use crate::support::{Replay, Scene, TempFolder, erelt, inspect, run_checked, run_for_json};

const PREFIX: &str = r"\\?\";
const MEGABYTE: u64 = 1 << 20;

#[track_caller]
fn assert_has_no_prefix(scene: &Scene) {
    let text = scene.text().replace(' ', "");
    assert!(!text.contains(PREFIX), "{text}");
}

#[test]
fn a_hard_link_counts_once_and_a_sparse_file_by_what_it_takes() {
    let folder = TempFolder::new();
    let first = folder.write("top/a/first.bin", vec![1; MEGABYTE as usize]);
    fs::hard_link(first, folder.path("top/second.bin")).unwrap();
    let sparse = folder.write("top/sparse.bin", "");
    // Wine's files are sparse without this, and its fsutil lacks the command.
    _ = Command::new("fsutil")
        .args(["sparse", "setflag", &sparse])
        .output();
    let file = File::options().write(true).open(sparse).unwrap();
    file.set_len(1000 * MEGABYTE).unwrap();
    drop(file);

    let top = folder.path("top");
    assert_eq!(inspect(&[&top])["weight"], MEGABYTE);
    let apparent = inspect(&[&top, "--weight", "apparent"]);
    assert_eq!(apparent["weight"], 1001 * MEGABYTE);
    assert_eq!(inspect(&[&top, "--duplicates"])["nodes"], 1);
}

#[test]
fn the_hidden_attribute_hides_as_a_dot_does() {
    let folder = TempFolder::new();
    folder.write("top/plain.txt", "text");
    let hidden = folder.write("top/desktop.ini", "text");
    let hide =
        |flag: &str| run_checked(Command::new("attrib").args([flag, &hidden.replace('/', r"\")]));
    hide("+H");

    let mut app = Replay::new(&[&folder.path("top")]);
    assert_eq!(app.scene().children(""), ["desktop.ini", "plain.txt"]);
    assert_eq!(app.run("key h").children(""), ["plain.txt"]);
    hide("-H");
    assert_eq!(app.scene().children("").len(), 2);
}

#[test]
fn paths_are_shown_and_copied_as_people_write_them() {
    let folder = TempFolder::new();
    folder.write("top/docs/plan.txt", "plan");
    let mut app = Replay::new(&[&folder.path("top")]);
    for commands in [
        "go docs/plan.txt; key i",
        "key escape; key delete",
        "key escape; go /; key left",
        "choose open-parent; choose menu; choose open",
    ] {
        assert_has_no_prefix(&app.run(commands));
    }

    let mut app = Replay::new(&[&folder.path("top"), "--size", "2000x900"]);
    let pasted = app.run("go docs/plan.txt; key ctrl+c; key /; key ctrl+v");
    pasted.assert_says(r"\top\docs\plan.txt");
    assert_has_no_prefix(&pasted);
}

#[test]
fn the_top_of_a_drive_goes_by_its_letter_and_has_the_drives_above_it() {
    let everything = [r"C:\", "--exclude", "*"];
    assert_eq!(inspect(&everything)["name"], r"C:\");

    let drives = Replay::new(&everything).run("key u");
    drives.assert_says("Drives");
    let mut buttons = drives.items.iter().filter(|item| item.id == "open-disk");
    assert!(buttons.any(|button| button.text() == r"C:\"));
}

#[test]
fn a_tilde_and_backslashes_are_understood() {
    let folder = TempFolder::new();
    folder.write("top/docs/old/plan.txt", "plan");
    let top = folder.path("top");
    for focus in [r"docs\old", r".\docs\old\", &format!(r"{top}\docs\old")] {
        assert_eq!(inspect(&[&top, "--focus", focus])["name"], "old", "{focus}");
    }

    let home = std::env::home_dir().unwrap();
    let name = json!(home.file_name().unwrap().to_str());
    for tilde in ["~", r"~\"] {
        let facts = run_for_json(&mut erelt(["inspect", "--json", tilde, "--exclude", "*"]));
        assert_eq!(facts["name"], name, "{tilde}");
    }
}

#[test]
fn a_name_that_windows_cannot_reach_is_refused_with_the_reason() {
    let folder = TempFolder::new();
    folder.write("top/plan.txt", "plan");
    let mut app = Replay::new(&[&folder.path("top")]);
    for (name, reason) in [
        ("CON", "device"),
        ("nul.txt", "device"),
        ("x.", "end of a name"),
        ("a:b", "allows none"),
    ] {
        let scene = app.run(&format!("key n; type {name}; key enter"));
        scene.assert_says(reason);
        app.run("key escape");
    }
    assert_eq!(app.scene().children(""), ["plan.txt"]);
}

#[test]
fn the_window_opens_and_draws_when_it_is_started_as_from_explorer() {
    const CREATE_NEW_CONSOLE: u32 = 0x10;
    let folder = TempFolder::new();
    let _app = BackgroundProcess::spawn(
        erelt(["sample:music"])
            .creation_flags(CREATE_NEW_CONSOLE)
            .env("ERELT_HOME", folder.path("home"))
            .env("ERELT_LOG", "erelt=trace")
            .stderr(File::create(folder.path("log")).unwrap()),
    );
    wait_for("a frame", || folder.text("log").unwrap().contains("frame:"));
}

#[test]
fn an_error_is_printed_in_words_with_a_failing_exit_code() {
    let output = erelt(["inspect", r"C:\no such folder"]).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(
        message.starts_with(r"erelt: cannot open C:\no such folder: "),
        "{message}"
    );
    assert!(!message.contains(['{', '(']), "{message}");
}

#[test]
fn the_program_carries_its_icon_its_manifest_and_its_version() {
    let program = fs::read(env!("CARGO_BIN_EXE_erelt")).unwrap();
    let icon = include_bytes!("../../assets/windows/erelt.ico");
    let largest_picture = &icon[icon.len() - 1000..];
    let manifest = include_bytes!("../../assets/windows/erelt.manifest");
    let version = concat!("ProductVersion\0", env!("CARGO_PKG_VERSION"));
    let version: Vec<u8> = version.encode_utf16().flat_map(u16::to_le_bytes).collect();

    for part in [largest_picture, manifest, &version] {
        assert!(memchr::memmem::find(&program, part).is_some());
    }
}
