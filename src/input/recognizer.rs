//! Tells taps, long presses, drags and pinches apart.

use std::collections::VecDeque;
use std::time::Duration;

use super::{FingerId, Gesture, Phase, Stroke, Time, Touch};
use crate::geometry::{Point, Vec2};

/// How far a finger may stray and still tap, in dp.
const SLOP: f32 = 8.0;
const LONG_PRESS: Duration = Duration::from_millis(500);
/// A drag's speed is taken over this much of its end.
const RECENT: Duration = Duration::from_millis(80);
const TOP_SPEED: f32 = 8000.0;

#[derive(Default)]
pub struct Recognizer {
    state: State,
    /// The part of a line that the wheel has turned and not yet delivered.
    wheel_rest: f32,
}

#[derive(Default)]
enum State {
    #[default]
    Idle,
    Pressed {
        finger: FingerId,
        start: Point,
        since: Time,
    },
    Dragging {
        finger: FingerId,
        start: Point,
        trail: Trail,
    },
    Pinching([(FingerId, Point); 2]),
}

impl Recognizer {
    pub fn touch(&mut self, touch: Touch, now: Time) -> Vec<Gesture> {
        let Touch { finger, phase, at } = touch;
        let (state, gestures) = match (std::mem::take(&mut self.state), phase) {
            (State::Pinching(fingers), _) => pinch(fingers, touch),
            (
                State::Pressed {
                    finger: first,
                    start,
                    ..
                },
                Phase::Down,
            ) if first != finger => (
                State::Pinching([(first, start), (finger, at)]),
                vec![Gesture::Cancel],
            ),
            (
                State::Dragging {
                    finger: first,
                    trail,
                    ..
                },
                Phase::Down,
            ) if first != finger => (
                State::Pinching([(first, trail.last()), (finger, at)]),
                vec![Gesture::Cancel],
            ),
            (_, Phase::Down) => (
                State::Pressed {
                    finger,
                    start: at,
                    since: now,
                },
                vec![Gesture::Press(at)],
            ),
            (
                State::Pressed {
                    finger: own,
                    start,
                    since,
                },
                Phase::Move | Phase::Up,
            ) if own == finger && at.distance(start) > SLOP => drag(
                finger,
                start,
                Trail(VecDeque::from([(since, start)])),
                touch,
                now,
            ),
            (
                State::Pressed {
                    finger: own, start, ..
                },
                Phase::Up,
            ) if own == finger => (State::Idle, vec![Gesture::Tap(start)]),
            (
                State::Dragging {
                    finger: own,
                    start,
                    trail,
                },
                Phase::Move | Phase::Up,
            ) if own == finger => drag(finger, start, trail, touch, now),
            (_, Phase::Cancel) => (State::Idle, vec![Gesture::Cancel]),
            (state, _) => (state, Vec::new()),
        };
        self.state = state;
        gestures
    }

    /// When a finger that stays down will have pressed long.
    pub fn deadline(&self) -> Option<Time> {
        match self.state {
            State::Pressed { since, .. } => Some(since + LONG_PRESS),
            _ => None,
        }
    }

    pub fn tick(&mut self, now: Time) -> Option<Gesture> {
        let State::Pressed { start, since, .. } = self.state else {
            return None;
        };
        (now >= since + LONG_PRESS).then(|| {
            self.state = State::Idle;
            Gesture::LongPress(start)
        })
    }

    /// Adds up a touchpad's fractions of a line into whole ones.
    pub fn wheel(&mut self, lines: f32) -> i32 {
        let total = self.wheel_rest + lines;
        self.wheel_rest = total.fract();
        total as i32
    }
}

fn drag(
    finger: FingerId,
    start: Point,
    mut trail: Trail,
    touch: Touch,
    now: Time,
) -> (State, Vec<Gesture>) {
    let last = trail.last();
    trail.push(now, touch.at);
    let stroke = Stroke {
        start,
        last,
        at: touch.at,
        velocity: trail.velocity(),
    };
    match touch.phase {
        Phase::Up => (
            State::Idle,
            vec![Gesture::Drag(stroke), Gesture::Release(stroke)],
        ),
        _ => (
            State::Dragging {
                finger,
                start,
                trail,
            },
            vec![Gesture::Drag(stroke)],
        ),
    }
}

fn pinch(mut fingers: [(FingerId, Point); 2], touch: Touch) -> (State, Vec<Gesture>) {
    let spread = |fingers: [(FingerId, Point); 2]| fingers[0].1.distance(fingers[1].1).max(SLOP);
    let before = spread(fingers);
    match (
        fingers
            .iter()
            .position(|(finger, _)| *finger == touch.finger),
        touch.phase,
    ) {
        (Some(index), Phase::Move) => {
            fingers[index].1 = touch.at;
            (
                State::Pinching(fingers),
                vec![Gesture::Pinch(spread(fingers) / before)],
            )
        }
        (Some(_), _) => (State::Idle, vec![Gesture::Cancel]),
        (None, _) => (State::Pinching(fingers), Vec::new()),
    }
}

/// Where a finger has been lately. It is never empty.
struct Trail(VecDeque<(Time, Point)>);

impl Trail {
    fn last(&self) -> Point {
        self.0[self.0.len() - 1].1
    }

    fn push(&mut self, now: Time, at: Point) {
        self.0.push_back((now, at));
        self.0
            .retain(|(then, _)| now.saturating_sub(*then) <= RECENT);
    }

    fn velocity(&self) -> Vec2 {
        let ((then, from), (now, to)) = (self.0[0], self.0[self.0.len() - 1]);
        match now.saturating_sub(then).as_secs_f32() {
            seconds if seconds > 0.004 => ((to - from) / seconds).clamp_length_max(TOP_SPEED),
            _ => Vec2::ZERO,
        }
    }
}
