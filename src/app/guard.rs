//! What cannot be undone takes a deliberate act.
//!
//! A question whose answer destroys something keeps that button clear of the one that led to it, and
//! takes no touch for a moment after it appears. Enter and held keys never choose the button.

use std::time::Duration;

use super::pages::Page;
use super::{Action, App};
use crate::geometry::Rect;
use crate::input::Time;

/// Longer than a double tap, and than a long press that began before the question was there.
const PAUSE: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Guard {
    /// Where the control was that has been chosen last, unless a key has done something since.
    pub last_button: Option<Rect>,
    /// Where the open question must not have its button.
    pub keep_clear: Option<Rect>,
    /// When the open question begins to take an answer, while that is still to come.
    pub pause_end: Option<Time>,
}

impl Guard {
    pub fn is_pausing(&self) -> bool {
        self.pause_end.is_some()
    }
}

impl App {
    /// When the question on screen will take an answer, if it does not yet.
    pub fn pause_end(&self) -> Option<Time> {
        self.guard.pause_end
    }

    /// To be called whenever another sheet has come to the top.
    pub(super) fn guard_top_sheet(&mut self) {
        let is_dangerous = self.page().is_some_and(Page::can_destroy);
        self.guard.keep_clear = self.guard.last_button.filter(|_| is_dangerous);
        self.guard.pause_end = is_dangerous.then_some(self.now + PAUSE);
    }

    /// Returns whether the pause has just ended.
    pub(super) fn end_pause(&mut self) -> bool {
        let now = self.now;
        self.guard.pause_end.take_if(|end| *end <= now).is_some()
    }

    pub(super) fn is_on_dangerous_button(&self) -> bool {
        self.tabbed
            .and_then(|control| self.screen.action(control))
            .is_some_and(Action::is_irreversible)
    }
}
