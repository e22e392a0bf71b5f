//! Finds a sideways jerk of the phone in the accelerometer's readings.
//!
//! A jerk is a strong push across the screen that is braked at once. Walking shakes the phone up
//! and down, tilting is slow, and putting it down is one blow against its back.

use std::time::Duration;

use glam::Vec3;

use super::{Direction, Time};
use crate::geometry::Vec2;

/// The sideways acceleration that starts a jerk, in m/s² without gravity.
const MIN_PUSH: f32 = 7.0;
/// The opposite acceleration that completes it, in m/s² without gravity.
const MIN_BRAKE: f32 = 4.0;
/// The sideways part of a push is more than this share of the whole acceleration.
const MIN_SIDEWAYS_SHARE: f32 = 0.8;
/// A push that is not braked within this time is forgotten.
const LONGEST_JERK: Duration = Duration::from_millis(300);
/// The hand's way back must not count as another jerk.
const REST: Duration = Duration::from_millis(700);
/// What changes more slowly than this is gravity.
const GRAVITY_SECONDS: f32 = 0.35;
/// The screen's right in the device's own axes, after each quarter turn of the display.
const SCREEN_RIGHT: [Vec2; 4] = [Vec2::X, Vec2::NEG_Y, Vec2::NEG_X, Vec2::Y];

#[derive(Default)]
pub struct FlickDetector {
    gravity: Option<Gravity>,
    push: Option<Push>,
    resting_until: Time,
}

/// A running average of the readings.
#[derive(Clone, Copy)]
struct Gravity {
    acceleration: Vec3,
    updated: Time,
}

/// The first half of what may be a jerk.
#[derive(Clone, Copy)]
struct Push {
    since: Time,
    /// 1 to the right, and -1 to the left.
    sign: f32,
}

impl Push {
    fn direction(self) -> Direction {
        if self.sign > 0.0 {
            Direction::Right
        } else {
            Direction::Left
        }
    }
}

impl FlickDetector {
    /// Gives the direction of a jerk that this reading completes. `reading` is in the device's own
    /// axes, and `quarter_turns` is the display's rotation.
    pub fn feed(&mut self, now: Time, reading: Vec3, quarter_turns: u8) -> Option<Direction> {
        let motion = reading - self.update_gravity(now, reading);
        let right = SCREEN_RIGHT[usize::from(quarter_turns) % SCREEN_RIGHT.len()];
        let sideways = motion.truncate().dot(right);

        self.push.take_if(|push| now > push.since + LONGEST_JERK);
        if let Some(push) = self.push {
            let is_braked = sideways * push.sign < -MIN_BRAKE;
            if is_braked {
                self.push = None;
                self.resting_until = now + REST;
                return Some(push.direction());
            }
        } else {
            let is_pushed = sideways.abs() > MIN_PUSH.max(MIN_SIDEWAYS_SHARE * motion.length());
            if is_pushed && now >= self.resting_until {
                self.push = Some(Push {
                    since: now,
                    sign: sideways.signum(),
                });
            }
        }
        None
    }

    /// A low-pass filter, which weighs a reading by the time since the last one.
    fn update_gravity(&mut self, now: Time, reading: Vec3) -> Vec3 {
        let gravity = self.gravity.get_or_insert(Gravity {
            acceleration: reading,
            updated: now,
        });
        let seconds = now.saturating_sub(gravity.updated).as_secs_f32();
        let weight = 1.0 - (-seconds / GRAVITY_SECONDS).exp();

        gravity.acceleration = gravity.acceleration.lerp(reading, weight);
        gravity.updated = now;
        gravity.acceleration
    }
}
