//! These tests check what the app shows of a real folder, and that it follows changes on the disk.

use std::fs::{self, File};
#[cfg(target_os = "linux")]
use std::process::Command;
use std::time::{Duration, SystemTime};

#[cfg(target_os = "linux")]
use serde_json::json;

#[cfg(target_os = "linux")]
use super::{BIG_FILE_BYTES, open_unprivileged, set_mode};
use super::{open, sample_files};
use crate::support::{Replay, inspect};
#[cfg(target_os = "linux")]
use crate::support::{erelt, run_checked};

#[test]
fn the_shown_folders_follow_the_disk_and_a_rescan_reaches_the_rest() {
    let files = sample_files();
    files.write("top/docs/a/b/c/d/deep.txt", "");
    let mut app = open(&files, &[]);
    app.tap_node("other/plan.txt");

    files.write("top/empty/new.txt", "new");
    fs::remove_file(files.path("top/docs/plan.txt")).unwrap();
    let scene = app.scene();
    assert_eq!(scene.children("empty"), ["new.txt"]);
    assert_eq!(scene.children("docs"), ["big.bin"]);
    assert_eq!(scene.selected, [["other", "plan.txt"]]);

    assert_eq!(scene.node("docs/a/b/c/d").labels[0].text, "a/b/c/d");
    files.write("top/docs/a/b/beside.txt", "");
    assert!(app.scene().shows_child("docs/a/b", "beside.txt"));

    app.run("go other");
    files.write("top/docs/a/b/c/d/deep.txt", vec![1; 90_000]);
    let rescanned = app.run("key ctrl+r; go /");
    let fresh = inspect(&[&files.path("top")]);
    assert_eq!(fresh["weight"], rescanned.node("").weight);
}

#[test]
fn a_tap_on_the_top_offers_the_parent_folder_and_the_key_for_up_opens_it() {
    let files = sample_files();
    let mut app = Replay::new(&[&files.path("top/docs")]);
    let before = app.scene();
    app.tap_node("").assert_says("Open the folder above?");
    assert_eq!(app.run("key escape"), before);

    app.tap_node("");
    assert_eq!(app.run("choose open-parent").children("").len(), 4);

    let by_key = Replay::new(&[&files.path("top/docs")]).run("key u");
    assert_eq!(by_key.children("").len(), 4);
}

#[test]
fn hidden_files_the_largest_files_and_the_free_space_are_at_hand() {
    let files = sample_files();
    let mut app = open(&files, &[]);
    let all = app.scene();
    all.assert_says("B free");

    let without_hidden = app.run("key h");
    let visible_weight = all.node("").weight - all.node(".secret").weight;
    assert_eq!(without_hidden.node("").weight, visible_weight);
    assert!(!without_hidden.shows_child("", ".secret"));
    without_hidden.assert_says("Press h");

    let sheet = app.run("key h; key l");
    let results = sheet.items.iter().filter(|item| item.id == "result");
    let largest: Vec<String> = results.take(2).map(|item| item.path.join("/")).collect();
    assert_eq!(largest, ["docs/big.bin", ".secret"]);
}

#[test]
fn the_latest_comes_first_by_date() {
    let files = sample_files();
    let tomorrow = SystemTime::now() + Duration::from_hours(24);
    let latest = File::create(files.path("top/latest")).unwrap();
    latest.set_modified(tomorrow).unwrap();
    drop(latest);

    let scene = open(&files, &["--view", "list", "--sort", "date"]).scene();
    assert_eq!(scene.children("")[0], "latest");
}

#[cfg(target_os = "linux")]
#[test]
fn an_unreadable_folder_is_restricted_and_the_totals_above_it_say_so() {
    let files = sample_files();
    set_mode(&files, "top/other", 0);
    let list = open_unprivileged(&files, &["--view", "list"]).scene();
    let sizes = open_unprivileged(&files, &["--mode", "size"]).scene();
    set_mode(&files, "top/other", 0o700);

    assert_eq!(list.node("other").text(), "other restricted");
    assert!(sizes.node("").text().contains("over"));
    assert!(!sizes.node("docs").text().contains("over"));
    assert!(sizes.has_control("warnings"));
}

#[cfg(target_os = "linux")]
#[test]
fn growth_since_our_scan_or_ncdus_is_sized_marked_and_listed() {
    const KIB: usize = 1024;
    let files = sample_files();
    let top = files.path("top");
    let ours = files.path("then.ron");
    let theirs = files.path("then.json");
    run_checked(&mut erelt(["export", &top, "--to", "ron", "-o", &ours]));
    run_checked(Command::new("ncdu").args(["-0", "-o", &theirs, &top]));

    files.write("top/other/new.iso", vec![1; 400 * KIB]);
    files.write("top/docs/big.bin", vec![7; BIG_FILE_BYTES + 200 * KIB]);
    fs::remove_file(files.path("top/.secret")).unwrap();

    for earlier in [ours, theirs] {
        let growth = &inspect(&[&top, "--since", &earlier])["growth"];
        assert_eq!(growth["gained"], json!(600 * KIB));
        assert_eq!(growth["new"], json!([["other", "new.iso"]]));
        assert_eq!(growth["gone"], json!([[".secret"]]));

        let mut app = open(&files, &["--since", &earlier]);
        let scene = app.scene();
        let new = scene.node("other/new.iso");
        let grown = scene.node("docs/big.bin");
        assert_eq!(new.text(), "new.iso new +400 KiB");
        assert_eq!(grown.text(), "big.bin +200 KiB");
        assert_ne!(new.fill, grown.fill);

        app.tap_control("growth");
        app.tap_control("gone").assert_says(".secret");
    }
}
