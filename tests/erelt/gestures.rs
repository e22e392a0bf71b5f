//! These tests check that a drag does what the finger meant: a swipe scrolls, and only a pull leaves.

use crate::support::{Replay, Scene, TempFolder};

const ROOT_POSITIONS: [&str; 5] = [
    "top-left",
    "top-right",
    "bottom-left",
    "bottom-right",
    "center",
];
const INSIDE: [&str; 2] = ["Spanish", "Rock"];

/// The sample, two levels down, with a way up and a way back.
fn inside(flags: &[&str]) -> Replay {
    let mut app = Replay::new(&[&["sample:music"], flags].concat());
    assert_eq!(app.run("go English; go Spanish/Rock").focus, INSIDE);
    app
}

/// The points of a grid over the tree's area.
fn grid(scene: &Scene, columns: u8, rows: u8) -> Vec<[f32; 2]> {
    let [left, top, width, height] = scene.area;
    let middle = |index: u8, count: u8| (f32::from(index) + 0.5) / f32::from(count);
    let mut points = Vec::new();
    for column in 0..columns {
        for row in 0..rows {
            let x = left + width * middle(column, columns);
            points.push([x, top + height * middle(row, rows)]);
        }
    }
    points
}

#[test]
fn no_level_swipe_leaves_the_node_wherever_the_root_is() {
    for mode in ["browse", "size", "paper"] {
        for root in ROOT_POSITIONS {
            let mut app = inside(&["--mode", mode, "--root-at", root]);
            for [x, y] in grid(&app.scene(), 5, 9) {
                // A thumb does not move quite level.
                for [across, down] in [[130.0, 0.0], [-130.0, 0.0], [130.0, 35.0], [-130.0, 35.0]] {
                    let drag = format!("drag {x} {y} {} {} 150", x + across, y + down);
                    assert_eq!(app.run(&drag).focus, INSIDE, "{mode}, {root}: {drag}");
                }
            }
        }
    }
}

#[test]
fn no_upright_swipe_beside_the_focus_leaves_the_node_wherever_the_root_is() {
    for root in ROOT_POSITIONS {
        let mut app = inside(&["--root-at", root]);
        let scene = app.scene();
        let focus = scene.node("Spanish/Rock");
        let [focus_x, focus_y] = focus.tap;
        for [x, y] in grid(&scene, 5, 6) {
            let is_on_focus = (x - focus_x).abs() <= focus.width() / 2.0
                && (y - focus_y).abs() <= focus.height() / 2.0;
            if is_on_focus {
                continue;
            }
            // A thumb strays by up to 15 degrees.
            for [across, down] in [
                [0.0, -150.0],
                [-40.0, -150.0],
                [40.0, -150.0],
                [40.0, 150.0],
            ] {
                let drag = format!("drag {x} {y} {} {} 150", x + across, y + down);
                assert_eq!(app.run(&drag).focus, INSIDE, "{root}: {drag}");
            }
        }
    }
    assert_eq!(inside(&[]).run("drag 30 100 30 400").focus, INSIDE);
}

#[test]
fn a_drag_along_the_left_edge_never_goes_up() {
    let folder = TempFolder::new();
    let many: String = (0..300)
        .map(|number| format!("  Item {number}\n"))
        .collect();
    let file = folder.write(
        "tree.txt",
        format!("All\n Few\n  One\n  Two\n Many\n{many}"),
    );

    for root in ROOT_POSITIONS {
        let mut app = Replay::new(&[&file, "--root-at", root]);
        for node in ["Few", "Many"] {
            for [_, y] in grid(&app.scene(), 1, 9) {
                for [across, down] in [[0.0, 160.0], [0.0, -160.0], [30.0, 160.0], [30.0, -160.0]] {
                    let drag = format!("drag 8 {y} {} {}", 8.0 + across, y + down);
                    let scene = app.run(&format!("go {node}; {drag}"));
                    assert_eq!(scene.focus, [node], "{root}: {drag}");
                }
            }
        }
    }
}

#[test]
fn a_pull_follows_the_finger_and_goes_up_or_back_when_it_is_released() {
    let mut app = inside(&[]);
    let focus_width = |scene: &Scene| scene.node("Spanish/Rock").width();
    let at_rest = focus_width(&app.scene());
    let a_little = focus_width(&app.run_without_waiting("down 120 250; wait 50; move 135 275"));
    let further = app.run_without_waiting("wait 50; move 190 370");
    assert!(at_rest < a_little && a_little < focus_width(&further));
    assert_eq!(further.control("hint").text(), "Up Spanish");
    assert_eq!(further.focus, INSIDE);
    assert_eq!(app.run("wait 200; up").focus, ["Spanish"]);

    assert_eq!(inside(&[]).run("drag 250 470 150 300").focus, ["English"]);
}

#[test]
fn a_pull_can_be_taken_back() {
    let mut app = inside(&[]);
    let before = app.scene();
    let pull = "down 120 250; wait 50; move 220 420; wait 200";
    for retreat in [
        "move 122 253; wait 200",
        // Past the start, which is not a pull the other way.
        "move 70 165; wait 200",
        // Still far out, but on the way back.
        "move 210 403; wait 16; move 200 386; wait 16; move 190 369",
    ] {
        assert_eq!(
            app.run(&format!("{pull}; {retreat}; up")),
            before,
            "{retreat}"
        );
    }
}
