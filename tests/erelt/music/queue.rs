//! Adding to the queue, and changing its order.

use super::{act_on, lasting, open, queued};
use crate::support::song::write_song;
use crate::support::{Replay, Scene, TempFolder};

const ROW_HEIGHT: f32 = 58.0;
/// A row's icon lies this far from the left of the screen.
const GRIP_X: f32 = 30.0;

/// The folders `A` and `B`, with tracks such as `A1`.
fn library(tracks_in_each: usize) -> (TempFolder, Replay) {
    let folder = TempFolder::new();
    for album in ["A", "B"] {
        for number in 1..=tracks_in_each {
            write_song(
                &folder,
                &format!("music/{album}/{album}{number}.wav"),
                lasting(9.0),
                &[],
            );
        }
    }
    let app = open(&folder, &["--path", "folder"]);
    (folder, app)
}

/// The player, paused on the first track of `A`, and the y of that track's row.
fn open_player(app: &mut Replay) -> (Scene, f32) {
    act_on(app, "A", "play");
    let scene = app.run("key k; choose player");
    let [_, y] = scene.control("entry").tap;
    (scene, y)
}

#[test]
fn adding_while_paused_only_adds_and_says_so() {
    let (_folder, mut app) = library(2);
    act_on(&mut app, "A", "play");
    let before = app.run("wait 11000; key k").player;

    act_on(&mut app, "B", "enqueue").assert_says("2 tracks added to the queue");
    let after = app.tap_node("B/B1");
    assert_eq!(queued(&after), ["A1", "A2", "B1", "B2", "B1"]);
    for key in ["current", "seconds", "playing"] {
        assert_eq!(after.player[key], before[key], "{key}");
    }
}

#[test]
fn play_next_goes_after_the_current_track_and_starts_if_there_is_none() {
    let (_folder, mut app) = library(2);
    assert_eq!(act_on(&mut app, "A", "play-next").player["playing"], true);

    let scene = act_on(&mut app, "B", "play-next");
    assert_eq!(queued(&scene), ["A1", "B1", "B2", "A2"]);
    assert_eq!(scene.player["current"], 0);
}

#[test]
fn a_row_is_dragged_by_its_icon_or_after_a_long_press_and_else_the_sheet_scrolls() {
    let (_folder, mut app) = library(20);
    let (_, y) = open_player(&mut app);
    let lower = y + 2.2 * ROW_HEIGHT;

    let moved = app.run(&format!("drag {GRIP_X} {y} {GRIP_X} {lower}"));
    assert_eq!(queued(&moved)[..4], ["A2", "A3", "A1", "A4"]);
    assert_eq!(moved.player["current"], 2);

    let back = app.run(&format!("down 150 {lower}; wait 600; move 150 {y}; up"));
    assert_eq!(queued(&back)[..4], ["A1", "A2", "A3", "A4"]);

    let scrolled = app.run(&format!("drag 150 {lower} 150 {y}"));
    assert_eq!(queued(&scrolled), queued(&back));
    assert!(scrolled.control("entry").tap[1] < y - ROW_HEIGHT);
}

#[test]
fn a_row_that_is_held_at_the_bottom_travels_to_the_end_of_a_long_queue() {
    let (_folder, mut app) = library(40);
    let (scene, y) = open_player(&mut app);
    let bottom = scene.size[1] - 2.0;
    let moved = app.run(&format!(
        "down {GRIP_X} {y}; move {GRIP_X} {bottom}; wait 8000; up"
    ));
    assert_eq!(queued(&moved)[38..], ["A40", "A1"]);
}
