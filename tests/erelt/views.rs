//! RELT, the Mobile Tree Browser, PaisleyTrees and the outline.

use std::fs;

use crate::support::{Desk, Replay, inspect};

const VIEWS: [&str; 6] = ["relt", "relt-mc", "stack", "paisley", "list", "outline"];

#[test]
fn switching_views_keeps_the_focus_and_morphs_the_nodes() {
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish"]);
    for view in VIEWS {
        let (before, midway, after) = (app.run(""), app.now("key v; wait 100"), app.run(""));
        assert_eq!((after.view.as_str(), &after.focus), (view, &before.focus));
        let [from, through, to] =
            [before, midway, after].map(|scene| scene.node("Spanish/Rock").polygon.clone());
        assert!(from == to || through != from && through != to, "{view}");
    }
}

#[test]
fn search_and_the_keyboard_work_in_every_view() {
    for view in VIEWS {
        let mut app = Replay::new(&["sample:menu", "--view", view]);
        assert_eq!(
            app.run("key /; type tetris; key enter")
                .node("Games/My games/Tetris")
                .level,
            1,
            "{view}"
        );
        let keys = if view == "outline" {
            "key enter; key right; key enter"
        } else {
            "key enter; key enter"
        };
        assert_eq!(
            app.run(&format!("key home; key down; {keys}")).selected,
            [["Calls", "Erase history"]],
            "{view}"
        );
    }
}

#[test]
fn the_phone_menu_has_the_papers_shape_and_its_nine_targets() {
    let mut app = Replay::new(&["sample:menu", "--view", "relt", "--branches", "9"]);
    let scene = app.run("");
    assert_eq!(
        [1, 2].map(|level| scene
            .items
            .iter()
            .filter(|item| item.level == level)
            .count()),
        [9, 43]
    );
    assert_eq!(inspect(&["sample:menu"])["depth"], 5);
    for target in [
        "Mike",
        "David",
        "Receiver Volume",
        "Lap 2",
        "Power-off Tone",
        "Tetris",
        "Picture Album",
        "Messaging Signature",
        "Directory Services",
    ] {
        assert_eq!(
            app.run(&format!("key /; type {target}; key enter"))
                .selected[0]
                .last()
                .unwrap(),
            target
        );
    }
}

#[test]
fn a_market_map_shows_totals_and_weighted_changes_and_follows_its_file() {
    let desk = Desk::new();
    let table = |change: &str| {
        format!(
            "sector,name,cap,change\nTech,Big,300,{change}\nTech,Small,100,-2%\nFood,Farm,200,-1%\nFood,Mill,200,-1%\n"
        )
    };
    for view in ["relt", "erelt"] {
        let mut app = Replay::new(&[
            &desk.write("t.csv", table("2%")),
            "--view",
            view,
            "--weight",
            "cap",
            "--color",
            "change",
        ]);
        let before = app.tap_node("Tech/Big");
        assert_eq!(
            ["Tech/Big", "Tech", ""].map(|path| before.node(path).text()),
            ["Big +2%", "Tech 400 +1%", "t 800 0%"]
        );
        assert!(before.decorations.iter().any(|item| item.id == "legend"));
        desk.write("t.csv", table("-10%"));
        let after = app.run("");
        assert_eq!(
            (after.node("Tech").text(), &after.selected),
            ("Tech 400 −8%".to_owned(), &before.selected)
        );
        app.tap_node("Food");
        desk.write("t.csv", table("1%") + "Food,Dairy,200,3%\n");
        assert_eq!(
            (app.run("").focus, app.run("").children("Food").len()),
            (vec!["Food".to_owned()], 3)
        );
    }
}

#[test]
fn the_lens_runs_through_a_crowded_folder_and_the_wheel_moves_it_by_rows() {
    let desk = Desk::new();
    let mut app = Replay::new(&[&desk.siblings(100_000), "--view", "stack"]);
    let [x, y] = app.run("").control("lens").tap;
    assert!(
        app.run(&format!("drag {x} {y} {x} 788"))
            .node("Item 100000")
            .extent(1)
            > 43.9
    );
    assert!(app.run("wheel 200 400 -30").node("Item 99970").extent(1) > 43.9);
}

#[test]
fn a_file_is_dragged_between_two_open_folders_and_back_by_undo() {
    let desk = Desk::new();
    let (song, _) = (
        desk.write("top/rock/song.mp3", "song"),
        desk.write("top/mix/other.mp3", ""),
    );
    let mut app = Replay::new(&[&desk.path("top"), "--view", "stack", "--focus", "rock"]);
    app.tap_control("plus");
    let both = app.tap_node("mix");
    let ([x, y], [to_x, to_y]) = (
        both.node("rock/song.mp3").tap,
        both.node("mix/other.mp3").tap,
    );
    assert!(
        app.run(&format!("drag {x} {y} {to_x} {to_y}"))
            .text()
            .contains("“song.mp3” into “mix”")
    );
    assert_eq!(
        app.tap_control("move").children("mix"),
        ["other.mp3", "song.mp3"]
    );
    app.run("key ctrl+z");
    assert_eq!(fs::read_to_string(song).unwrap(), "song");
}

#[test]
fn an_outline_opens_and_closes_in_place() {
    let mut app = Replay::new(&["sample:music", "--view", "outline"]);
    let open = app.tap_node("Spanish");
    assert!(
        open.focus.is_empty()
            && open.node("Spanish/Rock").extent(0) < open.node("Spanish").extent(0)
    );
    assert!(app.tap_node("Spanish").children("Spanish").is_empty());
}

#[test]
fn a_paisleys_children_turn_with_a_circular_drag_and_its_ellipses_count_them() {
    let desk = Desk::new();
    let mut app = Replay::new(&[&desk.siblings(36), "--view", "paisley"]);
    let before = app.run("");
    let [x, y] = before.node("").tap;
    let after = app.run(&format!("drag {} {y} {x} {} 900", x + 120.0, y - 120.0));
    for scene in [&before, &after] {
        assert_eq!(
            scene.children("").len() + scene.items.iter().map(|item| item.count).sum::<usize>(),
            36
        );
    }
    assert!(after.find("ellipsis", |item| item.side == "before").count >= 4);
}

#[test]
fn a_paisley_names_a_dot_under_a_finger_and_its_elided_ancestors_can_be_chosen() {
    let desk = Desk::new();
    let file = desk.write("t.txt", "top/a/b/c/d/e/f/g/child/grandchild\ntop/other\n");
    let mut app = Replay::new(&[&file, "--view", "paisley", "--focus", "a/b/c/d/e/f/g"]);
    let [x, y] = app.run("").node("a/b/c/d/e/f/g/child/grandchild").tap;
    assert!(
        app.run(&format!("down {} {y}", x + 8.0))
            .decorations
            .iter()
            .any(|item| item.text() == "grandchild")
    );
    app.run("up");
    assert_eq!(app.tap_node("a/b").focus, ["a", "b"]);
}
