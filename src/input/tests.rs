use super::*;
use crate::geometry::vec2;

/// Each touch is a time in ms, a finger, a phase and an x.
fn gestures(touches: &[(u64, u64, Phase, f32)]) -> Vec<Gesture> {
    let mut recognizer = Recognizer::default();
    let gestures = touches.iter().flat_map(|&(time, finger, phase, x)| {
        let (now, touch) = (Time::from_millis(time), Touch { finger: FingerId(finger), phase, at: vec2(x, 0.0) });
        recognizer.tick(now).into_iter().chain(recognizer.touch(touch, now))
    });
    gestures.collect()
}

#[test]
fn a_shaky_finger_still_taps_where_it_landed() {
    let seen = gestures(&[(0, 0, Phase::Down, 50.0), (40, 0, Phase::Move, 56.0), (90, 0, Phase::Up, 55.0)]);
    assert_eq!(seen, [Gesture::Press(vec2(50.0, 0.0)), Gesture::Tap(vec2(50.0, 0.0))]);
}

#[test]
fn a_long_press_is_not_also_a_tap() {
    let seen = gestures(&[(0, 0, Phase::Down, 50.0), (700, 0, Phase::Up, 50.0)]);
    assert_eq!(seen[1..], [Gesture::LongPress(vec2(50.0, 0.0))]);
}

#[test]
fn a_drag_has_momentum_only_if_it_was_still_moving() {
    let speed = |lifted: u64| {
        let moves = [(0, 0, Phase::Down, 0.0), (20, 0, Phase::Move, 20.0), (40, 0, Phase::Move, 40.0)];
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
    assert_eq!(seen[1..], [Gesture::Cancel, Gesture::Pinch(2.0), Gesture::Cancel]);
}

#[test]
fn a_key_reads_back_from_its_name() {
    for name in ["ctrl+z", "shift+tab", "+", "ctrl++", "space", "pagedown", "é"] {
        assert_eq!(name.parse::<Chord>().map(|chord| chord.to_string()).as_deref(), Ok(name));
    }
}
