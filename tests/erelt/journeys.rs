//! These tests get around a tree by gestures and keys.

use std::collections::BTreeSet;

use crate::support::{Item, Replay, Scene, TempFolder};

const MUSIC_IN_PAPER_MODE: [&str; 3] = ["sample:music", "--mode", "paper"];
/// The flags for three layouts that scroll in different ways.
const LAYOUTS: [[&str; 2]; 3] = [
    ["--mode", "paper"],
    ["--mode", "browse"],
    ["--view", "list"],
];
/// In dp. The tree starts below the top bar.
const TOP_BAR_HEIGHT: f32 = 52.0;

/// How many of a node's children the arrows on one side say are out of sight.
fn hidden_children(scene: &Scene, parent: &str, side: &str) -> usize {
    scene
        .items
        .iter()
        .filter(|item| item.kind == "more" && item.path.join("/") == parent && item.side == side)
        .map(|arrow| arrow.count)
        .sum()
}

/// Where a drag of this length from an item ends, if it heads anticlockwise round the top left
/// corner of the tree.
fn anticlockwise_from(item: &Item, distance: f32) -> [f32; 2] {
    let [x, y] = item.tap;
    let y_in_tree = y - TOP_BAR_HEIGHT;
    let radius = x.hypot(y_in_tree);
    [x + distance * y_in_tree / radius, y - distance * x / radius]
}

fn first_range(scene: &Scene) -> &Item {
    scene.find("range", |item| item.kind == "range")
}

#[test]
fn taps_go_in_select_and_go_up_and_back_retraces_them() {
    for mode in ["browse", "size", "paper"] {
        let mut app = Replay::new(&["sample:music", "--mode", mode]);
        assert_eq!(app.tap_node("English/Dance").focus, ["English", "Dance"]);

        let before = app.scene();
        let leaf = before.find("track", |item| item.kind == "node" && item.path.len() == 5);
        let after = app.tap(leaf);
        assert_eq!(after.selected[0], leaf.path);
        assert_eq!(after.focus, before.focus);

        assert_eq!(app.tap_node("English/Dance").focus, ["English"]);
        assert_eq!(app.run("key back").focus, ["English", "Dance"]);
        assert!(app.tap_control("back").focus.is_empty());
    }
}

#[test]
fn home_gives_the_first_picture_again() {
    let mut app = Replay::new(&MUSIC_IN_PAPER_MODE);
    let first = app.scene();
    assert_ne!(app.run("flick left; tap 60 700; key down"), first);
    assert_eq!(app.run("key home"), first);
}

#[test]
fn back_retraces_only_the_latest_steps() {
    let mut app = Replay::new(&["sample:music", "--view", "list"]);
    app.run(&["tap 200 70; key u"; 80].join("; "));

    let mut steps_back_in = 0;
    for _ in 0..160 {
        if !app.run("key back").focus.is_empty() {
            steps_back_in += 1;
        }
    }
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
    let hidden = |scene: &Scene| ["before", "after"].map(|side| hidden_children(scene, "", side));
    let mut app = Replay::new(&MUSIC_IN_PAPER_MODE);
    assert_eq!(hidden(&app.scene()), [0, 5]);

    let end = app.run("flick left");
    assert_eq!(hidden(&end), [5, 0]);
    assert_eq!(end.children("").last().unwrap(), "Spanish");

    let arrow = end.find("arrow", |item| item.kind == "more" && item.path.is_empty());
    assert_eq!(hidden(&app.tap(arrow)), [2, 3]);
    assert_eq!(hidden(&app.run("flick right")), [0, 5]);
}

#[test]
fn a_drag_round_the_root_scrolls_only_the_siblings_under_the_finger() {
    let mut app = Replay::new(&MUSIC_IN_PAPER_MODE);
    let before = app.scene();
    let folk = before.node("English/Folk");
    let [start_x, start_y] = folk.tap;

    let [x, y] = anticlockwise_from(folk, 14.0);
    let during =
        app.run_without_waiting(&format!("down {start_x} {start_y}; wait 50; move {x} {y}"));
    let [moved_x, _] = during.node("English/Folk").tap;
    assert!(moved_x > start_x, "the cell follows the finger");

    let [x, y] = anticlockwise_from(folk, 110.0);
    let after = app.run(&format!("move {x} {y}; wait 200; up"));
    assert_eq!(hidden_children(&after, "English", "before"), 1);
    assert_eq!(after.children(""), before.children(""));
}

#[test]
fn a_quick_drag_coasts_further_than_a_slow_one() {
    let folder = TempFolder::new();
    let file = folder.write_siblings(500);
    for (view, drag) in [
        ("erelt", "drag 200 600 330 480"),
        ("list", "drag 200 600 200 300"),
    ] {
        let mut app = Replay::new(&[&file, "--mode", "paper", "--view", view]);
        let mut first_item_after = |milliseconds: u32| -> u32 {
            let scene = app.run(&format!("key home; {drag} {milliseconds}"));
            let name = &scene.children("")[0];
            name.strip_prefix("Item ").unwrap().parse().unwrap()
        };

        let slow = first_item_after(2000);
        let quick = first_item_after(60);
        assert!(quick > slow + 1, "{view}: {slow} and {quick}");
    }
}

#[test]
fn the_left_edge_scrubs_through_all_children_with_a_letter() {
    let mut outline = "All\n".to_owned();
    for letter in 'A'..='Z' {
        for number in 1..=9 {
            outline += &format!(" {letter}{number}\n");
        }
    }
    let folder = TempFolder::new();
    let file = folder.write("letters.txt", outline);

    for [flag, layout] in LAYOUTS {
        let mut app = Replay::new(&[&file, flag, layout]);
        let middle = app.run("down 5 200; move 5 410");
        assert!(middle.control("hint").text().starts_with("M M"), "{layout}");

        let end = app.run("move 5 787; up");
        assert!(end.shows_child("", "Z9"), "{layout}");
        assert!(!end.has_control("hint"), "{layout}");
    }
}

#[test]
fn the_wheel_scrolls_the_siblings_under_the_pointer() {
    let mut app = Replay::new(&MUSIC_IN_PAPER_MODE);
    let [x, y] = app.scene().node("English/Folk").tap;
    let scene = app.run(&format!("wheel {x} {y} 1"));
    assert_eq!(hidden_children(&scene, "English", "before"), 1);
    assert_eq!(hidden_children(&scene, "", "before"), 0);
}

#[test]
fn a_press_shows_at_once_and_a_transition_moves_cells_without_holding_up_input() {
    const ROCK: &str = "Spanish/Rock";
    let mut app = Replay::new(&["sample:music"]);
    let start = app.scene();

    let [x, y] = start.node(ROCK).tap;
    let pressed = app.run_without_waiting(&format!("down {x} {y}"));
    assert_ne!(pressed.node(ROCK).fill, start.node(ROCK).fill);

    let midway = app.run_without_waiting("up; wait 110");
    let end = app.scene();
    assert!(midway.node(ROCK).top() < start.node(ROCK).top());
    assert!(end.node(ROCK).top() < midway.node(ROCK).top());
    assert_eq!(midway.focus, end.focus);
}

#[test]
fn arrow_keys_and_enter_reach_every_leaf() {
    let folder = TempFolder::new();
    let file = folder.write(
        "t.txt",
        "T\n a\n  a1\n  a2\n  a3\n  a4\n b\n c\n  c1\n   c11\n    c111\n     c1111\n d\n e\n",
    );

    for [flag, layout] in LAYOUTS {
        let mut app = Replay::new(&[&file, flag, layout]);
        let mut reached = BTreeSet::new();
        for child in 0..5 {
            for grandchild in 0..4 {
                let to_child = "; key down".repeat(child);
                let to_grandchild = "; key down".repeat(grandchild);
                let keys = format!("key home; key down{to_child}; key enter{to_grandchild}");
                let scene = app.run(&keys);
                let cursors = scene.items.iter().filter(|item| item.cursor).count();
                assert_eq!(cursors, 1, "{layout}: {keys}");

                let bottom = app.run(&["key enter"; 4].join("; "));
                if let Some(leaf) = bottom.selected.concat().pop() {
                    reached.insert(leaf);
                }
            }
        }
        let leaves = ["a1", "a2", "a3", "a4", "b", "c1111", "d", "e"];
        assert_eq!(Vec::from_iter(reached), leaves, "{layout}");
    }
}

#[test]
fn keys_change_the_thresholds_the_root_the_shape_and_the_device() {
    let mut app = Replay::new(&MUSIC_IN_PAPER_MODE);
    assert_eq!(app.run("key +").children("").len(), 4);

    let shallower = app.run("key [");
    assert_eq!(shallower.items.iter().map(|item| item.level).max(), Some(2));

    assert!(app.run("key c").node("").polygon.contains(&[390.0, 52.0]));
    assert_eq!(app.run("key s").area, [0.0, 52.0, 390.0, 390.0]);
    assert_eq!(app.run("key r").size, [844.0, 390.0]);
    assert_eq!(app.run("key d").size, [820.0, 1180.0]);

    let help = app.run("key ?; wheel 400 600 40");
    help.assert_says("Turn the window on its side");
}

#[test]
fn the_list_has_rows_of_48_dp() {
    let scene = Replay::new(&["sample:music", "--view", "list"]).scene();
    assert_eq!(scene.view, "list");
    assert_eq!(scene.children("").len(), 8);
    assert_eq!(scene.node("Hindi").height(), 48.0);
}

#[test]
fn a_range_behaves_like_a_node_and_up_leaves_it() {
    let folder = TempFolder::new();
    let mut app = Replay::new(&[&folder.write_siblings(300)]);
    let top = app.scene();

    let inside = app.tap(first_range(&top));
    assert!(inside.focus.is_empty());
    assert!(inside.shows_child("", "Item 2"));
    assert_eq!(app.run("key u"), top);
}

#[test]
fn a_pinch_trades_text_size_for_cells() {
    let folder = TempFolder::new();
    let mut app = Replay::new(&[&folder.write_siblings(300)]);
    let normal = app.scene();
    let closer = app.run("pinch 200 400 1.5");
    let further = app.run("pinch 200 400 0.5");

    let cells = [&closer, &normal, &further].map(|scene| scene.items.len());
    assert!(closer.items.len() < normal.items.len(), "{cells:?}");
    assert!(normal.items.len() < further.items.len(), "{cells:?}");

    let text_size = |scene: &Scene| first_range(scene).labels[0].size;
    assert!(text_size(&closer) > text_size(&normal));
    assert!(text_size(&normal) > text_size(&further));
}
