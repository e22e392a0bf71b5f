//! The control that a mouse rests on, which shows that it can be clicked and then says its name.

use std::time::Duration;

use crate::input::Time;
use crate::scene::Control;

/// A mouse that only passes by calls up no tooltip.
const TOOLTIP_DELAY: Duration = Duration::from_millis(500);

#[derive(Default)]
pub struct Hover {
    control: Option<Control>,
    /// When its tooltip comes, if that is still ahead.
    tooltip_time: Option<Time>,
}

/// How the mouse's pointer looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PointerShape {
    #[default]
    Arrow,
    Hand,
    Text,
    Grabbing,
}

impl Hover {
    pub fn follow(&mut self, control: Option<Control>, now: Time) {
        if control != self.control {
            self.control = control;
            self.tooltip_time = control.map(|_| now + TOOLTIP_DELAY);
        }
    }

    pub fn control(&self) -> Option<Control> {
        self.control
    }

    /// The control, once the mouse has rested on it long enough.
    pub fn rested_on(&self) -> Option<Control> {
        self.control.filter(|_| self.tooltip_time.is_none())
    }

    pub fn deadline(&self) -> Option<Time> {
        self.tooltip_time
    }

    /// Returns whether the tooltip has just become due.
    pub fn expire(&mut self, now: Time) -> bool {
        self.tooltip_time.take_if(|time| *time <= now).is_some()
    }
}
