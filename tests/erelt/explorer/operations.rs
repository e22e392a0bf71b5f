//! These tests make, rename, copy and move real files through the app's own controls.

use super::{open, sample_files};
use crate::support::{Replay, Scene};

/// Long-presses a node, and chooses an action from its sheet.
pub fn choose_action(app: &mut Replay, path: &str, action: &str) -> Scene {
    let [x, y] = app.scene().node(path).tap;
    app.run(&format!("press {x} {y}"));
    app.choose(action)
}

/// Copies or moves a node into a folder, as the action says.
pub fn transfer(app: &mut Replay, path: &str, action: &str, into: &str) -> Scene {
    choose_action(app, path, action);
    app.tap_node(into);
    app.tap_control("put-down")
}

#[test]
fn a_folder_is_made_a_file_is_renamed_and_undo_takes_both_back() {
    let files = sample_files();
    let mut app = open(&files, &[]);
    assert!(!app.run("key n; type ../outside").has_control("confirm"));

    app.tap_control("clear");
    let made = app.run("type $(new) folder; key enter");
    assert!(made.shows_child("", "$(new) folder"));

    choose_action(&mut app, "docs/plan.txt", "Rename");
    let renamed = app.run("type  B; key enter");
    assert_eq!(renamed.children("docs"), ["big.bin", "plan B.txt"]);

    app.tap_control("undo");
    assert_eq!(app.run("key ctrl+z").children("").len(), 4);
    assert_eq!(files.text("top/docs/plan.txt").unwrap(), "plan");
}

#[test]
fn several_are_moved_together_and_into_an_empty_folder_too() {
    let files = sample_files();
    let mut app = open(&files, &[]);
    choose_action(&mut app, "docs/plan.txt", "Select several");
    assert_eq!(app.tap_node(".secret").selected.len(), 2);

    app.tap_control("actions");
    app.choose("Move to…");
    app.tap_node("empty");
    let moved = app.tap_control("put-down");
    assert_eq!(moved.children("empty"), [".secret", "plan.txt"]);
    assert_eq!(files.text("top/docs/plan.txt"), None);
}

#[test]
fn a_folder_is_copied_a_clash_keeps_both_and_the_copy_is_deleted_for_good() {
    let files = sample_files();
    let mut app = open(&files, &[]);
    transfer(&mut app, "docs", "Copy to", "empty");
    assert_eq!(files.text("top/empty/docs/plan.txt").unwrap(), "plan");

    app.run("go /");
    transfer(&mut app, "docs/plan.txt", "Copy to", "other");
    app.choose("Keep both");
    assert_eq!(files.text("top/other/plan (2).txt").unwrap(), "plan");

    app.run("go empty/docs/plan.txt; key shift+delete; choose delete");
    assert_eq!(files.text("top/empty/docs/plan.txt"), None);
    assert_eq!(files.text("top/docs/plan.txt").unwrap(), "plan");
}
