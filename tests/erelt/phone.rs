//! These tests do to the app what a phone does: it covers the screen's edges, claims the back
//! gesture, and suspends it.

use crate::support::{Replay, Scene, TempFolder};

/// What the simulated Android system covers of the screen's edges, in dp.
struct Insets {
    left: f32,
    top: f32,
    bottom: f32,
}

const PORTRAIT: Insets = Insets {
    left: 0.0,
    top: 40.0,
    bottom: 24.0,
};
const LANDSCAPE: Insets = Insets {
    left: 40.0,
    top: 24.0,
    bottom: 24.0,
};

#[track_caller]
fn assert_nothing_is_covered(scene: &Scene, insets: &Insets) {
    let [_, height] = scene.size;
    let is_uncovered =
        |&[x, y]: &[f32; 2]| x >= insets.left && y >= insets.top && y <= height - insets.bottom;
    for item in &scene.items {
        let is_background = item.id == "scrim" || item.id == "sheet";
        if !is_background {
            assert!(item.polygon.iter().all(is_uncovered), "{item:?}");
        }
    }
}

#[test]
fn the_systems_bars_and_the_cut_out_cover_no_control_either_way_up() {
    let mut app = Replay::new(&["sample:music", "--device", "android"]);
    for (turn, insets) in [("", PORTRAIT), ("key r", LANDSCAPE)] {
        app.run(turn);
        for keys in ["", "key ctrl+,", "key escape; key /; type a", "key escape"] {
            assert_nothing_is_covered(&app.run(keys), &insets);
        }
    }
}

#[test]
fn the_scrub_bar_is_reached_beside_the_systems_back_gesture() {
    let folder = TempFolder::new();
    let file = folder.write_siblings(500);
    let scrubs_on = |device| {
        let mut app = Replay::new(&[&file, "--view", "list", "--device", device]);
        app.run("down 45 300; move 45 600").has_control("hint")
    };
    assert!(scrubs_on("android"));
    assert!(!scrubs_on("phone"));
}

#[test]
fn suspending_ends_a_touch_without_effect_and_resuming_shows_the_same_place() {
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish"]);
    let before = app.scene();
    let after = app.run("down 200 400; suspend; wait 5000; resume; up");
    assert_eq!(after, before);
}
