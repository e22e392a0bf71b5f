//! Remembers where a dragging finger has just been, to tell how fast it is moving.

use std::collections::VecDeque;
use std::time::Duration;

use super::Time;
use crate::geometry::{Point, Vec2};

/// A drag's speed is taken over this much of its end, so a finger that has paused has none.
const RECENT: Duration = Duration::from_millis(80);
/// Samples no more than this many seconds apart give no speed that can be trusted.
const MIN_SECONDS: f32 = 0.004;
/// In dp a second.
const MAX_SPEED: f32 = 8000.0;

/// The recent samples, the oldest first. It is never empty.
pub struct Trail(VecDeque<Sample>);

#[derive(Clone, Copy)]
struct Sample {
    time: Time,
    at: Point,
}

impl Trail {
    pub fn new(time: Time, at: Point) -> Self {
        Self(VecDeque::from([Sample { time, at }]))
    }

    /// Where the finger was last seen.
    pub fn position(&self) -> Point {
        self.newest().at
    }

    pub fn push(&mut self, now: Time, at: Point) {
        self.0.push_back(Sample { time: now, at });
        self.0
            .retain(|sample| now.saturating_sub(sample.time) <= RECENT);
    }

    /// In dp a second.
    pub fn velocity(&self) -> Vec2 {
        let oldest = self.0[0];
        let newest = self.newest();
        let seconds = newest.time.saturating_sub(oldest.time).as_secs_f32();
        if seconds <= MIN_SECONDS {
            return Vec2::ZERO;
        }
        ((newest.at - oldest.at) / seconds).clamp_length_max(MAX_SPEED)
    }

    fn newest(&self) -> Sample {
        self.0[self.0.len() - 1]
    }
}
