//! These tests check the script commands that name what they act on, and what `save` warns of.

use std::process::Output;

use crate::support::{Replay, TempFolder, erelt};

fn run_script(source: &str, script: &str) -> Output {
    let folder = TempFolder::new();
    let file = folder.write("script.txt", script);
    let mut command = erelt(["replay", source, "--script", &file]);
    command.current_dir(folder.path("")).output().unwrap()
}

#[track_caller]
fn assert_ends_with_error(script: &str, words: &[&str]) {
    let output = run_script("sample:music", &format!("{script}\nscene"));
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && output.stdout.is_empty());
    for word in words {
        assert!(message.contains(word), "no `{word}` in: {message}");
    }
}

#[test]
fn go_enters_a_node_or_selects_a_leaf_in_every_view() {
    for view in ["erelt", "relt", "relt-mc", "stack", "paisley", "list"] {
        let mut app = Replay::new(&["sample:music", "--view", view]);
        assert_eq!(
            app.run("go Spanish/Rock").focus,
            ["Spanish", "Rock"],
            "{view}"
        );

        let leaf = "Spanish/Rock/Aurora/Amanecer/Primera luz";
        let scene = app.run(&format!("go {leaf}"));
        assert_eq!(scene.selected[0].join("/"), scene.node(leaf).path.join("/"));
        assert!(app.run("go /").focus.is_empty(), "{view}");
    }
}

#[test]
fn choose_taps_a_control_and_scrolls_to_it_if_need_be() {
    let mut app = Replay::new(&["sample:music", "--size", "568x320"]);
    let menu = app.run("choose menu");
    assert!(!menu.has_control("settings"));
    assert!(app.run("choose settings").has_control("sort"));

    let mut app = Replay::new(&["sample:music"]);
    let results = app.run("choose search; type ro");
    let mut rows = results.items.iter().filter(|item| item.id == "result");
    let second = rows.nth(1).unwrap();
    assert_eq!(app.run("choose result 1").selected, [&*second.path]);
}

#[test]
fn a_missing_node_or_control_ends_the_run_with_what_there_is() {
    assert_ends_with_error(
        "go Spanish/Polka",
        &["line 1", "Spanish/Polka", "`/Spanish`"],
    );
    assert_ends_with_error("choose nothing", &["line 1", "`nothing`", "menu", "search"]);
    assert_ends_with_error("choose menu 3", &["number 3", "the last is number 0"]);
    assert_ends_with_error("go", &["a path"]);
}

#[test]
fn a_png_with_characters_that_no_font_has_comes_with_a_warning() {
    let folder = TempFolder::new();
    let warning_for = |name: &str, picture: &str| {
        let file = folder.write("tree.txt", format!("All\n {name}\n Other\n"));
        let output = run_script(&file, &format!("save {picture}"));
        assert!(output.status.success());
        String::from_utf8_lossy(&output.stderr).into_owned()
    };
    let unassigned = "\u{EFFF0}";
    assert!(warning_for(unassigned, "a.png").contains("no installed font has (U+EFFF0)"));
    assert!(!warning_for(unassigned, "a.svg").contains("font"));
    assert!(!warning_for("Müller", "a.png").contains("font"));
}
