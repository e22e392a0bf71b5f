//! A message that goes away by itself. A new one replaces the last.

use std::time::Duration;

use super::Shell;
use crate::app::action::Action;
use crate::input::Time;

const TOAST_TIME: Duration = Duration::from_secs(5);

pub struct Toast {
    pub text: String,
    /// With this it is shown as a banner, which has a button that undoes.
    pub undo: Option<Action>,
    /// A second line, beside that button.
    pub note: Option<&'static str>,
}

pub struct TimedToast {
    toast: Toast,
    end: Time,
}

impl Toast {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            undo: None,
            note: None,
        }
    }
}

impl Shell {
    pub fn toast(&self) -> Option<&Toast> {
        Some(&self.toast.as_ref()?.toast)
    }

    pub fn show_toast(&mut self, toast: Toast, now: Time) {
        let end = now + TOAST_TIME;
        self.toast = Some(TimedToast { toast, end });
    }

    pub fn aside(&self) -> Option<&str> {
        self.aside.as_deref()
    }

    pub fn set_aside(&mut self, text: Option<String>) {
        self.aside = text;
    }

    pub fn dismiss_toast(&mut self) {
        self.toast = None;
    }

    pub(super) fn toast_end(&self) -> Option<Time> {
        Some(self.toast.as_ref()?.end)
    }

    /// Returns whether the toast has just ended.
    pub(super) fn expire_toast(&mut self, now: Time) -> bool {
        self.toast.take_if(|toast| toast.end <= now).is_some()
    }
}
