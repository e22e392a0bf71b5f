//! Feeds made-up touches and accelerometer readings in, and checks the gestures that come out.

use std::f32::consts::TAU;

use glam::{Mat3, Vec3};

use super::*;
use crate::geometry::vec2;

const THUMB: FingerId = FingerId(0);
const FOREFINGER: FingerId = FingerId(1);

/// Each touch is a time in ms, a finger, a phase and an x.
fn gestures(touches: &[(u64, FingerId, Phase, f32)]) -> Vec<Gesture> {
    let mut recognizer = Recognizer::default();
    let mut gestures = Vec::new();
    for &(milliseconds, finger, phase, x) in touches {
        let now = Time::from_millis(milliseconds);
        if let Some(gesture) = recognizer.tick(now) {
            gestures.push(gesture);
        }

        let at = vec2(x, 0.0);
        gestures.extend(recognizer.touch(Touch { finger, phase, at }, now));
    }
    gestures
}

#[test]
fn a_shaky_finger_still_taps_where_it_landed() {
    let seen = gestures(&[
        (0, THUMB, Phase::Down, 50.0),
        (40, THUMB, Phase::Move, 56.0),
        (90, THUMB, Phase::Up, 55.0),
    ]);
    let landing = vec2(50.0, 0.0);
    assert_eq!(seen, [Gesture::Press(landing), Gesture::Tap(landing)]);
}

#[test]
fn a_long_press_is_not_also_a_tap() {
    let seen = gestures(&[(0, THUMB, Phase::Down, 50.0), (700, THUMB, Phase::Up, 50.0)]);
    assert_eq!(seen[1..], [Gesture::LongPress(vec2(50.0, 0.0))]);
}

#[test]
fn a_drag_has_momentum_only_if_it_was_still_moving() {
    let speed = |lifted_at: u64| {
        let seen = gestures(&[
            (0, THUMB, Phase::Down, 0.0),
            (20, THUMB, Phase::Move, 20.0),
            (40, THUMB, Phase::Move, 40.0),
            (lifted_at, THUMB, Phase::Up, 40.0),
        ]);
        match seen.last() {
            Some(Gesture::Release(stroke)) => stroke.velocity.x.round(),
            other => panic!("{other:?} is no release"),
        }
    };
    assert_eq!([speed(40), speed(400)], [1000.0, 0.0]);
}

#[test]
fn a_second_finger_turns_a_press_into_a_pinch() {
    let seen = gestures(&[
        (0, THUMB, Phase::Down, 0.0),
        (9, FOREFINGER, Phase::Down, 50.0),
        (50, FOREFINGER, Phase::Move, 100.0),
        (60, THUMB, Phase::Up, 0.0),
        (70, FOREFINGER, Phase::Up, 100.0),
    ]);
    assert_eq!(
        seen[1..],
        [Gesture::Cancel, Gesture::Pinch(2.0), Gesture::Cancel]
    );
}

#[test]
fn a_key_reads_back_from_its_name() {
    for name in [
        "ctrl+z",
        "shift+tab",
        "+",
        "ctrl++",
        "space",
        "pagedown",
        "é",
    ] {
        assert_eq!(
            name.parse::<Chord>()
                .map(|chord| chord.to_string())
                .as_deref(),
            Ok(name)
        );
    }
}

/// The flicks in three seconds of readings at 50 Hz, with a little noise. `gravity` and `motion`
/// take a time in seconds, and are in the screen's axes: right, up, and towards the user.
fn flicks(
    quarter_turns: u8,
    gravity: impl Fn(f32) -> Vec3,
    motion: impl Fn(f32) -> Vec3,
) -> Vec<Direction> {
    let mut detector = FlickDetector::default();
    let mut random = fastrand::Rng::with_seed(1);
    let to_device = Mat3::from_rotation_z(-TAU / 4.0 * f32::from(quarter_turns));

    let mut flicks = Vec::new();
    for step in 0..150_u8 {
        let time = f32::from(step) / 50.0;
        let reading = to_device * (gravity(time) + motion(time) + random.f32() - 0.5);
        if let Some(flick) = detector.feed(Time::from_secs_f32(time), reading, quarter_turns) {
            flicks.push(flick);
        }
    }
    flicks
}

/// Gravity on a phone that is held steady, leaning halfway back.
fn held(_time: f32) -> Vec3 {
    Vec3::new(0.0, 6.9, 6.9)
}

/// A single period of a sine wave.
fn wave(time: f32, start: f32, length: f32) -> f32 {
    if (start..start + length).contains(&time) {
        (TAU * (time - start) / length).sin()
    } else {
        0.0
    }
}

#[test]
fn a_jerk_and_the_hands_way_back_fire_once_in_every_orientation() {
    for turns in 0..4 {
        for (sign, direction) in [(1.0, Direction::Right), (-1.0, Direction::Left)] {
            let motion = |time| {
                let jerk = 14.0 * wave(time, 1.0, 0.24);
                let way_back = 8.0 * wave(time, 1.3, 0.36);
                Vec3::X * sign * (jerk - way_back)
            };
            let seen = flicks(turns, held, motion);
            assert_eq!(seen, [direction], "{turns} quarter turns");
        }
    }
}

#[test]
fn walking_tilting_and_putting_the_phone_down_do_not_fire() {
    let walking = |time: f32| {
        Vec3::new(
            2.5 * (TAU * time).sin(),
            6.0 * (2.0 * TAU * time).sin(),
            4.0 * (2.0 * TAU * time).cos(),
        )
    };
    let tilting = |time: f32| {
        let angle = 1.4 * wave(time, 0.5, 2.0).max(0.0);
        Mat3::from_rotation_y(angle) * Vec3::Z * 9.8
    };
    let putting_down = |time| Vec3::new(8.0, 3.0, 30.0) * wave(time, 1.0, 0.08);

    for turns in 0..4 {
        assert_eq!(flicks(turns, held, walking), []);
        assert_eq!(flicks(turns, tilting, |_| Vec3::ZERO), []);
        assert_eq!(flicks(turns, held, putting_down), []);
    }
}
