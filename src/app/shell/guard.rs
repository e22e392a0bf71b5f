//! What cannot be undone takes a deliberate act.
//!
//! A dialog with a reply that destroys something keeps that button clear of the one that led to it,
//! and takes no touch for a moment after it appears. Enter and held keys never choose the button.

use std::time::Duration;

use crate::geometry::Rect;
use crate::input::Time;

/// Longer than a double tap, and than a long press that began before the dialog was there.
const PAUSE: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Guard {
    /// Where the control was that has been chosen last, unless a key has done something since.
    last_button: Option<Rect>,
    keep_clear: Option<Rect>,
    pause_end: Option<Time>,
}

impl Guard {
    pub fn set_last_button(&mut self, place: Option<Rect>) {
        self.last_button = place;
    }

    pub fn keep_clear(&self) -> Option<Rect> {
        self.keep_clear
    }

    pub fn pause_end(&self) -> Option<Time> {
        self.pause_end
    }

    /// A dialog that can destroy has come to the top.
    pub fn raise(&mut self, now: Time) {
        self.keep_clear = self.last_button;
        self.pause_end = Some(now + PAUSE);
    }

    pub fn lower(&mut self) {
        self.keep_clear = None;
        self.pause_end = None;
    }

    /// Returns whether the pause has just ended.
    pub fn expire(&mut self, now: Time) -> bool {
        self.pause_end.take_if(|end| *end <= now).is_some()
    }
}
