//! Turns raw input into gestures: [`Touch`]es go into a [`Recognizer`], and [`Gesture`]s come out.
//!
//! Time is passed in, so a script's clock serves as well as a real one.

#[cfg(any(target_os = "android", test))]
mod flick;
mod key;
mod recognizer;
mod trail;

use std::time::Duration;

#[cfg(any(target_os = "android", test))]
pub use flick::FlickDetector;
pub use key::{Chord, ChordError, Direction, Key};
pub use recognizer::Recognizer;

use crate::geometry::{Point, Vec2};

/// Time since the app started.
pub type Time = Duration;

/// Tells apart the fingers that are down at the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FingerId(pub u64);

impl FingerId {
    /// A mouse with its button down counts as a finger.
    pub const MOUSE: Self = Self(u64::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Down,
    Move,
    Up,
    /// The system took the touch away.
    Cancel,
}

/// One thing that one finger did.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Touch {
    pub finger: FingerId,
    pub phase: Phase,
    pub at: Point,
}

/// A drag so far.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub start: Point,
    /// Where the finger was at the previous gesture.
    pub last: Point,
    pub at: Point,
    /// In dp a second.
    pub velocity: Vec2,
}

impl Stroke {
    /// The movement since the finger landed.
    pub fn travel(self) -> Vec2 {
        self.at - self.start
    }

    /// The movement since the previous gesture.
    pub fn step(self) -> Vec2 {
        self.at - self.last
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    /// A finger has landed. It may yet become any of the others.
    Press(Point),
    Tap(Point),
    LongPress(Point),
    Drag(Stroke),
    /// A drag has ended.
    Release(Stroke),
    /// Two fingers have spread by this factor since the last pinch.
    Pinch(f32),
    /// Whatever was under way is over, without effect.
    Cancel,
}

#[cfg(test)]
mod tests;
