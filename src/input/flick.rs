//! Finds a sideways jerk of the phone in the accelerometer's readings.
//!
//! A jerk is a strong push across the screen that is braked at once. Walking shakes the phone up
//! and down, tilting is slow, and putting it down is one blow against its back.

use std::time::Duration;

use glam::Vec3;

use super::{Direction, Time};
use crate::geometry::Vec2;

/// In m/s², without gravity.
const PUSH: f32 = 7.0;
const BRAKE: f32 = 4.0;
const LONGEST_JERK: Duration = Duration::from_millis(300);
/// The hand's way back must not count as another jerk.
const REST: Duration = Duration::from_millis(700);
/// What changes more slowly than this, in seconds, is gravity.
const GRAVITY_TIME: f32 = 0.35;

#[derive(Default)]
pub struct FlickDetector {
    gravity: Option<(Time, Vec3)>,
    /// When a push began, and its sign.
    push: Option<(Time, f32)>,
    resting_until: Time,
}

impl FlickDetector {
    /// `reading` is in the device's own axes, and `quarter_turns` is the display's rotation.
    pub fn feed(&mut self, now: Time, reading: Vec3, quarter_turns: u8) -> Option<Direction> {
        let (then, gravity) = self.gravity.unwrap_or((now, reading));
        let gravity = gravity.lerp(
            reading,
            1.0 - (-now.saturating_sub(then).as_secs_f32() / GRAVITY_TIME).exp(),
        );
        self.gravity = Some((now, gravity));
        let right = [Vec2::X, Vec2::NEG_Y, Vec2::NEG_X, Vec2::Y][usize::from(quarter_turns % 4)];
        let (motion, sideways) = (reading - gravity, (reading - gravity).truncate().dot(right));
        self.push.take_if(|(start, _)| now > *start + LONGEST_JERK);
        match self.push {
            Some((_, sign)) if sideways * sign < -BRAKE => {
                (self.push, self.resting_until) = (None, now + REST);
                return Some(if sign > 0.0 {
                    Direction::Right
                } else {
                    Direction::Left
                });
            }
            None if now >= self.resting_until
                && sideways.abs() > PUSH.max(0.8 * motion.length()) =>
            {
                self.push = Some((now, sideways.signum()));
            }
            _ => {}
        }
        None
    }
}
