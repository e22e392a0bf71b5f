//! Makes gestures out of single touches, so that they take the same way through the app as a real
//! finger's.

use std::time::Duration;

use super::Headless;
use crate::app::Event;
use crate::geometry::{Point, vec2};
use crate::input::{FingerId, Phase, Touch};

const FIRST_FINGER: FingerId = FingerId(0);
const SECOND_FINGER: FingerId = FingerId(1);

const LONG_PRESS_TIME: Duration = Duration::from_millis(600);
/// A drag moves once a frame, up to [`MOST_DRAG_STEPS`] times.
const FRAME_TIME: Duration = Duration::from_millis(16);
const MOST_DRAG_STEPS: u32 = 240;
/// How far from the middle of a pinch each finger comes down, in dp.
const PINCH_RADIUS: f32 = 40.0;

impl Headless {
    pub(crate) fn tap(&mut self, at: Point) {
        self.drag(at, at, Duration::ZERO);
    }

    pub(super) fn long_press(&mut self, at: Point) {
        self.drag(at, at, LONG_PRESS_TIME);
    }

    pub(super) fn drag(&mut self, from: Point, to: Point, time: Duration) {
        let frames = time.div_duration_f32(FRAME_TIME).ceil() as u32;
        let steps = frames.clamp(1, MOST_DRAG_STEPS);

        self.touch(Phase::Down, from);
        for step in 1..=steps {
            self.wait(time / steps);
            if from != to {
                let progress = step as f32 / steps as f32;
                self.touch(Phase::Move, from.lerp(to, progress));
            }
        }
        self.touch(Phase::Up, to);
    }

    /// Moves two fingers to `factor` times their first distance.
    pub(super) fn pinch(&mut self, at: Point, factor: f32) {
        for (phase, spread) in [
            (Phase::Down, 1.0),
            (Phase::Move, factor),
            (Phase::Up, factor),
        ] {
            let offset = vec2(PINCH_RADIUS * spread, 0.0);
            self.touch_with(FIRST_FINGER, phase, at - offset);
            self.touch_with(SECOND_FINGER, phase, at + offset);
        }
    }

    pub(super) fn touch(&mut self, phase: Phase, at: Point) {
        self.touch_with(FIRST_FINGER, phase, at);
    }

    fn touch_with(&mut self, finger: FingerId, phase: Phase, at: Point) {
        self.last_touch = at;
        self.send(Event::Touch(Touch { finger, phase, at }));
    }
}
