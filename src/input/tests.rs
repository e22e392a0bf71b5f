use std::f32::consts::TAU;

use glam::Vec3;

use super::*;
use crate::geometry::vec2;

/// Each touch is a time in ms, a finger, a phase and an x.
fn gestures(touches: &[(u64, u64, Phase, f32)]) -> Vec<Gesture> {
    let mut recognizer = Recognizer::default();
    let gestures = touches.iter().flat_map(|&(time, finger, phase, x)| {
        let (now, touch) = (
            Time::from_millis(time),
            Touch {
                finger: FingerId(finger),
                phase,
                at: vec2(x, 0.0),
            },
        );
        recognizer
            .tick(now)
            .into_iter()
            .chain(recognizer.touch(touch, now))
    });
    gestures.collect()
}

#[test]
fn a_shaky_finger_still_taps_where_it_landed() {
    let seen = gestures(&[
        (0, 0, Phase::Down, 50.0),
        (40, 0, Phase::Move, 56.0),
        (90, 0, Phase::Up, 55.0),
    ]);
    assert_eq!(
        seen,
        [
            Gesture::Press(vec2(50.0, 0.0)),
            Gesture::Tap(vec2(50.0, 0.0))
        ]
    );
}

#[test]
fn a_long_press_is_not_also_a_tap() {
    let seen = gestures(&[(0, 0, Phase::Down, 50.0), (700, 0, Phase::Up, 50.0)]);
    assert_eq!(seen[1..], [Gesture::LongPress(vec2(50.0, 0.0))]);
}

#[test]
fn a_drag_has_momentum_only_if_it_was_still_moving() {
    let speed = |lifted: u64| {
        let moves = [
            (0, 0, Phase::Down, 0.0),
            (20, 0, Phase::Move, 20.0),
            (40, 0, Phase::Move, 40.0),
        ];
        match gestures(&[&moves[..], &[(lifted, 0, Phase::Up, 40.0)]].concat()).last() {
            Some(Gesture::Release(stroke)) => stroke.velocity.x.round(),
            other => panic!("{other:?} is no release"),
        }
    };
    assert_eq!([speed(40), speed(400)], [1000.0, 0.0]);
}

#[test]
fn a_second_finger_turns_a_press_into_a_pinch() {
    let seen = gestures(&[
        (0, 0, Phase::Down, 0.0),
        (9, 1, Phase::Down, 50.0),
        (50, 1, Phase::Move, 100.0),
        (60, 0, Phase::Up, 0.0),
        (70, 1, Phase::Up, 100.0),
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

/// Three seconds of readings at 50 Hz, with a little noise. `motion` and `gravity` are in the screen's
/// axes: right, up, and towards the user.
fn flicks(
    quarter_turns: u8,
    gravity: impl Fn(f32) -> Vec3,
    motion: impl Fn(f32) -> Vec3,
) -> Vec<Direction> {
    let (mut detector, mut random) = (FlickDetector::default(), fastrand::Rng::with_seed(1));
    let to_device = glam::Mat3::from_rotation_z(-TAU / 4.0 * f32::from(quarter_turns));
    let times = (0..150_u8).map(|step| f32::from(step) / 50.0);
    times
        .filter_map(|time| {
            detector.feed(
                Time::from_secs_f32(time),
                to_device * (gravity(time) + motion(time) + random.f32() - 0.5),
                quarter_turns,
            )
        })
        .collect()
}

fn held(_: f32) -> Vec3 {
    Vec3::new(0.0, 6.9, 6.9)
}

/// One wave of this length from a start on.
fn wave(time: f32, start: f32, length: f32) -> f32 {
    if (start..start + length).contains(&time) {
        (TAU * (time - start) / length).sin()
    } else {
        0.0
    }
}

#[test]
fn a_jerk_and_the_hands_way_back_fire_once_in_every_orientation() {
    for (turns, (sign, direction)) in (0..4).flat_map(|turns| {
        [
            (turns, (1.0, Direction::Right)),
            (turns, (-1.0, Direction::Left)),
        ]
    }) {
        let jerk =
            |time| Vec3::X * sign * (14.0 * wave(time, 1.0, 0.24) - 8.0 * wave(time, 1.3, 0.36));
        assert_eq!(
            flicks(turns, held, jerk),
            [direction],
            "{turns} quarter turns"
        );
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
        glam::Mat3::from_rotation_y(1.4 * wave(time, 0.5, 2.0).max(0.0)) * Vec3::Z * 9.8
    };
    let blow = |time| Vec3::new(8.0, 3.0, 30.0) * wave(time, 1.0, 0.08);
    for turns in 0..4 {
        assert_eq!(
            [
                flicks(turns, held, walking),
                flicks(turns, tilting, |_| Vec3::ZERO),
                flicks(turns, held, blow)
            ]
            .concat(),
            []
        );
    }
}
