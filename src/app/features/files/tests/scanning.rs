//! Grouping files, leaving folders out, scanning several, and the cells for the rest of a disk.

use std::fs;

use serde_json::{Value, json};

use crate::app::tests::Tester;
use crate::app::{Change, Event, Memory, Setup};
use crate::files::testing::Sandbox;
use crate::source::Source;
use crate::tree::ShadeBy;
use crate::view::Mode;

fn user_of(sandbox: &Sandbox) -> Tester {
    Tester::of_list(Source::Path(sandbox.folder("top")))
}

fn user_by_type(sandbox: &Sandbox) -> Tester {
    for name in [
        "top/a/one.jpg",
        "top/b/two.png",
        "top/b/.hidden/three.png",
        "top/b/note.txt",
    ] {
        sandbox.write(name, name);
    }
    let mut user = user_of(sandbox);
    user.choose_each(&["menu", "files", "grouping", "level", "close"]);
    user
}

#[test]
fn a_file_in_a_group_is_renamed_where_it_lies_and_changes_its_group() {
    Sandbox::run(|sandbox| {
        let mut user = user_by_type(sandbox);
        user.run("go Images/one.jpg; key i");
        user.choose("rename");
        user.run("key end; key backspace; key backspace; key backspace; type mp4; key enter");

        assert_eq!(sandbox.names("top/a"), ["one.mp4"]);
        assert!(user.node("Video/one.mp4").is_some());
        assert!(user.node("Images/one.jpg").is_none());
        assert_eq!(user.scene()["focus"], json!(["Images"]));
    });
}

#[test]
fn trashing_a_group_takes_just_the_files_that_are_shown_in_it() {
    Sandbox::run(|sandbox| {
        let mut user = user_by_type(sandbox);
        user.send(Event::Change(Change::HideDotfiles(true)));
        user.show_details("Images");
        user.choose_each(&["trash", "confirm"]);

        assert_eq!(sandbox.names("data/Trash/files"), ["one.jpg", "two.png"]);
        assert_eq!(sandbox.names("top/b"), [".hidden", "note.txt"]);
    });
}

#[test]
fn files_that_are_picked_up_in_a_group_are_put_down_in_a_folder() {
    Sandbox::run(|sandbox| {
        let mut user = user_by_type(sandbox);
        user.show_details("Text");
        user.choose_each(&["move", "ungroup"]);
        user.tap_cell("a");
        user.choose("put-down");
        assert_eq!(sandbox.names("top/a"), ["note.txt", "one.jpg"]);
    });
}

#[test]
fn a_legend_has_the_totals_of_what_is_shown() {
    Sandbox::run(|sandbox| {
        sandbox.disk("top", "1m");
        sandbox.write("top/a.jpg", [1; 40_960]);
        sandbox.write("top/.b.jpg", [1; 40_960]);
        let mut user = user_of(sandbox);
        user.send(Event::Change(Change::Color(ShadeBy::Type)));
        assert!(user.scene().to_string().contains("Images 80 KiB"));

        user.send(Event::Change(Change::HideDotfiles(true)));
        assert!(user.scene().to_string().contains("Images 40 KiB"));
    });
}

#[test]
fn a_folder_that_is_left_out_stays_so_in_the_next_run_until_it_is_taken_back() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/backups/old", "old");
        sandbox.write("top/work/backups/new", "new");
        let mut user = user_of(sandbox);
        user.show_details("backups");
        user.choose("leave-out");
        assert!(user.node("backups").is_none());
        assert!(user.node("work/backups/new").is_some());
        user.run("key ctrl+r");
        assert!(user.node("backups").is_none());

        let stored = user.app().environment.memory().to_ron().unwrap();
        let next_run = || Setup {
            memory: Memory::from_ron(&stored).unwrap(),
            ..Tester::list_setup()
        };
        let mut above = Tester::new(next_run(), Source::Path(sandbox.path("")));
        assert!(above.node("top/backups/old").is_some());

        let mut user = Tester::new(next_run(), Source::Path(sandbox.path("top")));
        assert!(user.node("backups").is_none());
        user.choose_each(&["left-out", "take-back"]);
        assert!(user.node("backups/old").is_some());
        assert!(user.control("left-out").is_none());
    });
}

#[test]
fn a_second_disk_joins_the_tree_and_neither_top_can_be_removed() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/a", "same");
        let disk = sandbox.disk("stick", "1m");
        sandbox.write("stick/b", "same");
        let mut user = user_of(sandbox);
        user.send(Event::AddFolder(disk));
        user.show_details("stick");
        user.assert_says("New folder");
        user.assert_does_not_say("Delete");

        user.choose_each(&["close", "menu", "duplicates"]);
        user.assert_says("1 set of copies · 4 B to free");
    });
}

#[test]
fn the_top_of_a_disk_has_cells_for_its_free_space_and_for_what_was_not_found() {
    Sandbox::run(|sandbox| {
        const PAGE: usize = 4096;
        sandbox.disk("top", &(100 * PAGE).to_string());
        sandbox.write("top/inner/file", [1; 10 * PAGE]);
        let unlinked = sandbox.write("top/still open", [1; 30 * PAGE]);
        let _open = fs::File::open(&unlinked).unwrap();
        fs::remove_file(unlinked).unwrap();

        let weights = |folder: &str, mode| {
            let mut user = Tester::of_list(Source::Path(sandbox.path(folder)));
            user.send(Event::Change(Change::Mode(mode)));
            let scene = user.scene();
            let cells = scene["items"].as_array().unwrap().iter();
            let children = cells.filter(|cell| cell["kind"] == "node" && cell["path"] != json!([]));
            let pages = |cell: &Value| cell["weight"].as_f64().unwrap() as usize / PAGE;
            let line =
                |cell: &Value| format!("{} {}", cell["path"][0].as_str().unwrap(), pages(cell));
            children.map(line).collect::<Vec<String>>()
        };
        let whole = ["Free space 60", "Not accounted for 30", "inner 10"];
        assert_eq!(weights("top", Mode::Size), whole);
        assert_eq!(weights("top", Mode::Browse), ["inner 10"]);
        assert_eq!(weights("top/inner", Mode::Size), ["file 10"]);
    });
}

/// It is no child of the root, so only the scene knows it by its path.
fn free_space_cell(user: &mut Tester) -> Option<Value> {
    let scene = user.scene();
    let mut cells = scene["items"].as_array()?.iter();
    cells
        .find(|cell| cell["path"] == json!(["Free space"]))
        .cloned()
}

#[test]
fn the_free_space_can_be_hidden_from_its_details_and_shown_again_from_the_menu() {
    Sandbox::run(|sandbox| {
        sandbox.disk("top", "1m");
        sandbox.write("top/small file", "1");
        let mut user = Tester::of_list(Source::Path(sandbox.path("top")));
        user.choose_each(&["menu", "files"]);
        user.assert_does_not_say("the free space");
        user.choose_each(&["close", "size"]);

        let tap = &free_space_cell(&mut user).unwrap()["tap"];
        user.run(&format!("press {} {}", tap[0], tap[1]));
        for meaningless in ["Path", "Copy the path", "Bookmark"] {
            user.assert_does_not_say(meaningless);
        }
        user.choose("free-space");
        assert_eq!(free_space_cell(&mut user), None);

        user.choose_each(&["menu", "files"]);
        user.assert_says("Show the free space");
        user.choose_each(&["free-space", "close"]);
        assert!(free_space_cell(&mut user).is_some());
    });
}

#[test]
fn a_query_in_a_regrouped_tree_still_knows_the_folders() {
    Sandbox::run(|sandbox| {
        let mut user = user_by_type(sandbox);
        user.run("type three hidden");
        user.assert_says("three.png, b › .hidden");
        user.run("key escape; type *.png -hidden");
        user.choose("filter");

        user.show_details("Images");
        user.choose_each(&["trash", "confirm"]);
        assert_eq!(sandbox.names("data/Trash/files"), ["two.png"]);
    });
}

#[test]
fn the_question_about_a_folder_says_that_what_is_filtered_out_goes_too() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/docs/a.txt", "a");
        sandbox.write("top/docs/b.pdf", "b");
        let mut user = user_of(sandbox);
        user.show_details("docs");
        user.choose("trash");
        user.assert_does_not_say("not shown here");

        user.run("key escape; type *.txt");
        user.choose("filter");
        user.show_details("docs");
        user.choose("trash");
        user.assert_says("also what is not shown here");
    });
}
