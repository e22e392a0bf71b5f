//! Transitions and momentum. Both are functions of time, so that input never waits for them.

use std::time::Duration;

use crate::app::environment::Environment;
use crate::input::Time;
use crate::scene::{Scene, blend};
use crate::view::COAST_TIME;

const TRANSITION_TIME: Duration = Duration::from_millis(340);
/// Coasting ends when this share of a row is left.
const ARRIVED: f64 = 0.02;

/// A blend from an earlier scene into whatever is to be shown.
pub struct Transition {
    from: Scene,
    start: Time,
}

/// A scroll offset that glides towards a goal after a finger has let go.
#[derive(Clone, Copy)]
pub struct Coast {
    from: f64,
    to: f64,
    start: Time,
    /// The length of one row, in the offset's own unit.
    row: f64,
}

impl Transition {
    pub fn new(from: Scene, start: Time) -> Self {
        Self { from, start }
    }

    pub fn starts_at(&self, time: Time) -> bool {
        self.start == time
    }

    pub fn is_over(&self, now: Time) -> bool {
        now >= self.start + TRANSITION_TIME
    }

    pub fn frame(&self, target: &Scene, now: Time) -> Scene {
        let elapsed = (now - self.start).div_duration_f32(TRANSITION_TIME);
        blend(&self.from, target, eased(elapsed))
    }
}

impl Coast {
    /// With reduced motion it has arrived from the start.
    pub fn new(from: f64, to: f64, row: f64, environment: &Environment) -> Self {
        let is_instant = environment.settings().reduced_motion;
        Self {
            from: if is_instant { to } else { from },
            to,
            start: environment.now(),
            row,
        }
    }

    pub fn goal(self) -> f64 {
        self.to
    }

    pub fn offset(self, now: Time) -> f64 {
        if self.has_arrived(now) {
            self.to
        } else {
            self.to - self.remaining(now)
        }
    }

    pub fn has_arrived(self, now: Time) -> bool {
        let is_under_way = self.remaining(now).abs() > ARRIVED * self.row;
        !is_under_way
    }

    /// Whether rows are still flying past, so that a touch means only to stop them.
    pub fn is_racing(self, now: Time) -> bool {
        self.remaining(now).abs() > self.row
    }

    fn remaining(self, now: Time) -> f64 {
        let elapsed = (now - self.start).as_secs_f64();
        (self.to - self.from) * (-elapsed / COAST_TIME).exp()
    }
}

/// A short run-up and a long, soft landing: the quintic from 0 to 1 that starts at rest, and ends
/// with its first three derivatives at 0.
fn eased(time: f32) -> f32 {
    let left = 1.0 - time.clamp(0.0, 1.0);
    1.0 - left.powi(4) * (5.0 - 4.0 * left)
}
