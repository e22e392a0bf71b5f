//! These tests of file operations need the trash, permissions, mounts or tools of Linux.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use super::operations::{choose_action, transfer};
use super::{BIG_FILE_BYTES, open, open_through, open_unprivileged, sample_files, set_mode};
use crate::support::{Replay, run_checked};

/// A command that runs its further arguments with a tiny file system on this folder, which no
/// other process sees.
fn with_tiny_disk_on(folder: &str) -> Command {
    let script = format!(r#"mount -t tmpfs -o size=128k none '{folder}' && exec "$@""#);
    let mut command = Command::new("unshare");
    command.args(["-rm", "sh", "-c", &script, "sh"]);
    command
}

/// A command that runs its further arguments such that they cannot write a large file.
fn with_file_size_limit() -> Command {
    let script = r#"trap '' XFSZ; ulimit -f 128; exec "$@""#;
    let mut command = Command::new("sh");
    command.args(["-c", script, "sh"]);
    command
}

#[test]
fn a_clash_is_asked_about_and_what_is_replaced_can_come_back() {
    let files = sample_files();
    let mut app = open(&files, &[]);
    let question = transfer(&mut app, "docs/plan.txt", "Copy to", "other");
    question.assert_says("“other” already holds “plan.txt”");

    app.run("key enter");
    assert_eq!(files.text("top/other/plan.txt").unwrap(), "other plan");

    app.tap_control("replace");
    assert_eq!(files.text("top/other/plan.txt").unwrap(), "plan");

    app.run("key ctrl+z");
    assert_eq!(files.text("top/other/plan.txt").unwrap(), "other plan");
}

#[test]
fn removal_asks_first_goes_to_the_trash_follows_no_link_and_is_undone() {
    let files = sample_files();
    symlink("../other", files.path("top/docs/link")).unwrap();
    let mut app = open(&files, &[]);
    let question = choose_action(&mut app, "docs", "Move to the trash");
    question.assert_says("“docs”: 3 items in all, 5");
    assert!(files.text("top/docs/plan.txt").is_some());

    app.tap_control("confirm");
    assert_eq!(files.text("top/docs/plan.txt"), None);
    assert_eq!(
        files.text("data/Trash/files/docs/plan.txt").unwrap(),
        "plan"
    );
    let note = files.text("data/Trash/info/docs.trashinfo").unwrap();
    assert!(note.contains("/top/docs\nDeletionDate="));
    assert_eq!(files.text("top/other/plan.txt").unwrap(), "other plan");

    assert_eq!(app.run("key ctrl+z").children("docs").len(), 3);
}

#[test]
fn without_a_trash_deleting_takes_a_second_answer() {
    let files = sample_files();
    files.write("data", "a file where the trash's folder should be");
    let mut app = open(&files, &[]);
    choose_action(&mut app, "docs/plan.txt", "Move to the trash");
    app.tap_control("confirm").assert_says("cannot be undone");
    assert!(files.text("top/docs/plan.txt").is_some());

    app.tap_control("delete");
    assert_eq!(files.text("top/docs/plan.txt"), None);
}

#[test]
fn a_denied_permission_loses_nothing() {
    let files = sample_files();
    let try_to = |action| transfer(&mut open_unprivileged(&files, &[]), "docs", action, "empty");

    set_mode(&files, "top/docs/plan.txt", 0);
    let copied = try_to("Copy to");
    set_mode(&files, "top/docs/plan.txt", 0o600);

    set_mode(&files, "top/empty", 0o500);
    let moved = try_to("Move to…");

    for scene in [copied, moved] {
        scene.assert_says("Permission");
        assert!(scene.children("empty").is_empty());
    }
    assert_eq!(files.text("top/docs/plan.txt").unwrap(), "plan");
}

/// A tiny file system is mounted on `empty`, for the app alone. Where the system forbids that, a
/// limit on the size of files makes the same write fail.
#[test]
fn a_full_disk_loses_nothing() {
    let files = sample_files();
    let empty = files.path("top/empty");
    let try_to = |wrapper, action| {
        let mut app = open_through(wrapper, &files, &["--cross-mounts"]);
        transfer(&mut app, "docs", action, "empty")
    };

    let trial = with_tiny_disk_on(&empty).arg("true").status();
    let can_mount = trial.is_ok_and(|status| status.success());
    let (scene, cause) = if can_mount {
        (try_to(with_tiny_disk_on(&empty), "Move to…"), "No space")
    } else {
        (try_to(with_file_size_limit(), "Copy to"), "too large")
    };

    scene.assert_says(cause);
    assert!(scene.children("empty").is_empty(), "{}", scene.text());
    let big_file = fs::read(files.path("top/docs/big.bin")).unwrap();
    assert_eq!(big_file, vec![7; BIG_FILE_BYTES]);
    assert_eq!(files.text("top/docs/plan.txt").unwrap(), "plan");
}

#[test]
fn an_export_and_a_read_only_folder_offer_no_operations() {
    let files = sample_files();
    let listing = run_checked(Command::new("ncdu").args(["-o-", &files.path("top")]));
    let export = files.write("scan.json", listing);

    for mut app in [open(&files, &["--read-only"]), Replay::new(&[&export])] {
        app.tap_node("docs/plan.txt");
        let after_shortcuts = app.run("key delete; key n; key ctrl+x");
        assert!(!after_shortcuts.has_control("close"));

        let details = app.run("key i");
        assert!(details.has_control("copy-path"));
        for id in ["trash", "rename", "move"] {
            assert!(!details.has_control(id), "{id}");
        }
    }
    assert!(fs::exists(files.path("top/docs/plan.txt")).unwrap());
}
