//! Getting around a tree by gestures and keys.

use std::collections::BTreeSet;

use crate::support::{Desk, Item, Replay, Scene};

const PAPER: [&str; 3] = ["sample:music", "--mode", "paper"];

fn hidden(scene: &Scene, parent: &str, side: &str) -> usize {
    let arrows = scene
        .items
        .iter()
        .filter(|item| item.kind == "more" && item.path.join("/") == parent && item.side == side);
    arrows.map(|arrow| arrow.count).sum()
}

/// A drag from an item's tap point, anticlockwise round the top left corner of the tree.
fn round_from(item: &Item, distance: f32) -> ([f32; 2], [f32; 2]) {
    let [x, y] = item.tap;
    let length = x.hypot(y - 52.0);
    (
        [x, y],
        [
            x + distance * (y - 52.0) / length,
            y - distance * x / length,
        ],
    )
}

#[test]
fn taps_go_in_select_and_go_up_and_back_retraces_them() {
    for mode in ["browse", "size", "paper"] {
        let mut app = Replay::new(&["sample:music", "--mode", mode]);
        assert_eq!(app.tap_node("English/Dance").focus, ["English", "Dance"]);
        let scene = app.run("");
        let leaf = scene.find("track", |item| item.kind == "node" && item.path.len() == 5);
        let after = app.tap(leaf);
        assert_eq!(
            (&after.selected[0], &after.focus),
            (&leaf.path, &scene.focus)
        );
        assert_eq!(app.tap_node("English/Dance").focus, ["English"]);
        assert_eq!(app.run("key back").focus, ["English", "Dance"]);
        assert!(app.tap_control("back").focus.is_empty());
    }
}

#[test]
fn home_gives_the_first_picture_again() {
    let mut app = Replay::new(&PAPER);
    let first = app.run("");
    assert_ne!(app.run("flick left; tap 60 700; key down"), first);
    assert_eq!(app.run("key home"), first);
}

#[test]
fn history_is_bounded() {
    let mut app = Replay::new(&["sample:music", "--view", "list"]);
    app.run(&["tap 200 70; key u"; 80].join("; "));
    let steps_back_in = (0..160)
        .filter(|_| !app.run("key back").focus.is_empty())
        .count();
    assert_eq!(steps_back_in, 50);
}

#[test]
fn dragging_outwards_goes_up_and_inwards_goes_back() {
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish/Rock"]);
    assert_eq!(app.run("drag 100 240 250 520").focus, ["Spanish"]);
    assert_eq!(app.run("drag 250 520 100 240").focus, ["Spanish", "Rock"]);
}

#[test]
fn arrows_count_the_hidden_siblings_and_flicks_reach_the_ends() {
    let mut app = Replay::new(&PAPER);
    let counts = |scene: &Scene| [hidden(scene, "", "before"), hidden(scene, "", "after")];
    assert_eq!(counts(&app.run("")), [0, 5]);
    let last = app.run("flick left");
    assert_eq!(
        (counts(&last), last.children("").pop().unwrap()),
        ([5, 0], "Spanish".to_owned())
    );
    assert_eq!(
        counts(&app.tap(last.find("arrow", |item| item.kind == "more" && item.path.is_empty()))),
        [2, 3]
    );
    assert_eq!(counts(&app.run("flick right")), [0, 5]);
}

#[test]
fn a_drag_round_the_root_scrolls_only_the_siblings_under_the_finger() {
    let mut app = Replay::new(&PAPER);
    let before = app.run("");
    let ([x, y], [to_x, to_y]) = round_from(before.node("English/Folk"), 14.0);
    let during = app.now(&format!("down {x} {y}; wait 50; move {to_x} {to_y}"));
    assert!(
        during.node("English/Folk").tap[0] > x,
        "the cell follows the finger"
    );
    let (_, [to_x, to_y]) = round_from(before.node("English/Folk"), 110.0);
    let after = app.run(&format!("move {to_x} {to_y}; wait 200; up"));
    assert_eq!(
        (hidden(&after, "English", "before"), after.children("")),
        (1, before.children(""))
    );
}

#[test]
fn a_quick_drag_coasts_further_than_a_slow_one() {
    let desk = Desk::new();
    for (view, drag) in [
        ("erelt", "drag 200 600 330 480"),
        ("list", "drag 200 600 200 300"),
    ] {
        let mut app = Replay::new(&[&desk.siblings(500), "--mode", "paper", "--view", view]);
        let mut first_after = |time: u32| {
            app.run(&format!("key home; {drag} {time}")).children("")[0][5..]
                .parse::<u32>()
                .unwrap()
        };
        let (slow, quick) = (first_after(2000), first_after(60));
        assert!(quick > slow + 1, "{view}: {slow} and {quick}");
    }
}

#[test]
fn the_left_edge_scrubs_through_all_children_with_a_letter() {
    let desk = Desk::new();
    let letters: String = ('A'..='Z')
        .flat_map(|letter| (1..=9).map(move |number| format!(" {letter}{number}\n")))
        .collect();
    let file = desk.write("letters.txt", format!("All\n{letters}"));
    for [flag, value] in [
        ["--mode", "paper"],
        ["--mode", "browse"],
        ["--view", "list"],
    ] {
        let mut app = Replay::new(&[&file, flag, value]);
        assert!(
            app.run("down 5 200; move 5 410")
                .control("hint")
                .text()
                .starts_with("M M"),
            "{value}"
        );
        let end = app.run("move 5 787; up");
        assert!(
            end.children("").contains(&"Z9".to_owned()) && !end.has_control("hint"),
            "{value}"
        );
    }
}

#[test]
fn the_wheel_scrolls_the_siblings_under_the_pointer() {
    let mut app = Replay::new(&PAPER);
    let [x, y] = app.run("").node("English/Folk").tap;
    let scene = app.run(&format!("wheel {x} {y} 1"));
    assert_eq!(
        [
            hidden(&scene, "English", "before"),
            hidden(&scene, "", "before")
        ],
        [1, 0]
    );
}

#[test]
fn a_press_shows_at_once_and_a_transition_moves_cells_without_holding_up_input() {
    let mut app = Replay::new(&["sample:music"]);
    let start = app.run("").node("Spanish/Rock").clone();
    let [x, y] = start.tap;
    assert_ne!(
        app.now(&format!("down {x} {y}")).node("Spanish/Rock").fill,
        start.fill
    );
    let midway = app.now("up; wait 110");
    let end = app.run("");
    let top = |item: &Item| {
        item.polygon
            .iter()
            .map(|corner| corner[1])
            .fold(f32::MAX, f32::min)
    };
    assert!(
        top(end.node("Spanish/Rock")) < top(midway.node("Spanish/Rock"))
            && top(midway.node("Spanish/Rock")) < top(&start)
    );
    assert_eq!(midway.focus, end.focus);
}

#[test]
fn arrow_keys_and_enter_reach_every_leaf() {
    let desk = Desk::new();
    let file = desk.write(
        "t.txt",
        "T\n a\n  a1\n  a2\n  a3\n  a4\n b\n c\n  c1\n   c11\n    c111\n     c1111\n d\n e\n",
    );
    for [flag, value] in [
        ["--mode", "paper"],
        ["--mode", "browse"],
        ["--view", "list"],
    ] {
        let (mut app, mut reached) = (Replay::new(&[&file, flag, value]), BTreeSet::new());
        for (outer, inner) in (0..5).flat_map(|outer| (0..4).map(move |inner| (outer, inner))) {
            let keys = [
                "key home; key down",
                &"; key down".repeat(outer),
                "; key enter",
                &"; key down".repeat(inner),
            ]
            .concat();
            assert_eq!(
                app.run(&keys)
                    .items
                    .iter()
                    .filter(|item| item.cursor)
                    .count(),
                1,
                "{value}: {keys}"
            );
            reached.extend(
                app.run(&["key enter"; 4].join("; "))
                    .selected
                    .concat()
                    .pop(),
            );
        }
        assert_eq!(
            Vec::from_iter(reached),
            ["a1", "a2", "a3", "a4", "b", "c1111", "d", "e"],
            "{value}"
        );
    }
}

#[test]
fn keys_change_the_thresholds_the_root_the_shape_and_the_device() {
    let mut app = Replay::new(&PAPER);
    assert_eq!(app.run("key +").children("").len(), 4);
    assert_eq!(
        app.run("key [").items.iter().map(|item| item.level).max(),
        Some(2)
    );
    assert!(app.run("key c").node("").polygon.contains(&[390.0, 52.0]));
    assert_eq!(app.run("key s").area, [0.0, 52.0, 390.0, 390.0]);
    assert_eq!(app.run("key r").size, [844.0, 390.0]);
    assert_eq!(app.run("key d").size, [820.0, 1180.0]);
    assert!(
        app.run("key ?; wheel 400 600 40")
            .text()
            .contains("Rotate the device")
    );
}

#[test]
fn the_list_has_rows_of_48_dp() {
    let scene = Replay::new(&["sample:music", "--view", "list"]).run("");
    assert_eq!(
        (
            scene.view.as_str(),
            scene.children("").len(),
            scene.node("Hindi").extent(1)
        ),
        ("list", 8, 48.0)
    );
}

#[test]
fn a_range_behaves_like_a_node_and_up_leaves_it() {
    let desk = Desk::new();
    let mut app = Replay::new(&[&desk.siblings(300)]);
    let top = app.run("");
    let inside = app.tap(top.find("range", |item| item.kind == "range"));
    assert!(inside.focus.is_empty() && inside.children("").contains(&"Item 2".to_owned()));
    assert_eq!(app.run("key u"), top);
}

#[test]
fn a_pinch_trades_text_size_for_cells() {
    let desk = Desk::new();
    let mut app = Replay::new(&[&desk.siblings(300)]);
    let mut after = |command| {
        let scene = app.run(command);
        (
            scene.items.len(),
            scene.find("range", |item| item.kind == "range").labels[0].size,
        )
    };
    let (normal, closer, further) = (
        after(""),
        after("pinch 200 400 1.5"),
        after("pinch 200 400 0.5"),
    );
    assert!(
        closer.0 < normal.0 && normal.0 < further.0,
        "{closer:?} {normal:?} {further:?}"
    );
    assert!(closer.1 > normal.1 && normal.1 > further.1);
}
