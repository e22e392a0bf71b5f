//! What a phone does to an app: insets, the back gesture, and being suspended.

use crate::support::{Desk, Replay};

#[test]
fn the_systems_bars_and_the_cut_out_cover_no_control_either_way_up() {
    let mut app = Replay::new(&["sample:music", "--device", "android"]);
    for (turn, [left, top]) in [("", [0.0, 40.0]), ("key r", [40.0, 24.0])] {
        app.run(turn);
        for scene in
            ["", "key ctrl+,", "key escape; key /; type a", "key escape"].map(|keys| app.run(keys))
        {
            let touchable = scene
                .items
                .iter()
                .filter(|item| !["scrim", "sheet"].contains(&item.id.as_str()));
            for item in touchable {
                assert!(
                    item.polygon
                        .iter()
                        .all(|&[x, y]| x >= left && y >= top && y <= scene.size[1] - 24.0),
                    "{item:?}"
                );
            }
        }
    }
}

#[test]
fn the_scrub_bar_is_reached_beside_the_systems_back_gesture() {
    let desk = Desk::new();
    let has_hint = |device| {
        Replay::new(&[&desk.siblings(500), "--view", "list", "--device", device])
            .run("down 45 300; move 45 600")
            .has_control("hint")
    };
    assert_eq!([has_hint("android"), has_hint("phone")], [true, false]);
}

#[test]
fn suspending_ends_a_touch_without_effect_and_resuming_shows_the_same_place() {
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish"]);
    let before = app.run("");
    assert_eq!(
        app.run("down 200 400; suspend; wait 5000; resume; up"),
        before
    );
}
