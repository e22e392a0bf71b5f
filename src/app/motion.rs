//! Transitions and momentum. Both are functions of time, so that input never waits for them.

use std::time::Duration;

use super::App;
use crate::input::Time;
use crate::scene::{Scene, blend};
use crate::tree::Branch;
use crate::view::COAST_TIME;

const TRANSITION_TIME: Duration = Duration::from_millis(340);

#[derive(Default)]
pub struct Motion {
    pub transition: Option<Transition>,
    pub coasting: Option<Coast>,
}

pub struct Transition {
    from: Scene,
    start: Time,
}

/// Something with a scroll offset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scroller {
    /// Counted in children.
    Children(Branch),
    /// Counted in dp.
    Sheet,
}

#[derive(Clone, Copy)]
pub struct Coast {
    scroller: Scroller,
    from: f64,
    to: f64,
    start: Time,
}

impl Motion {
    pub fn is_running(&self) -> bool {
        self.transition.is_some() || self.coasting.is_some()
    }

    pub fn expire(&mut self, now: Time) {
        self.transition
            .take_if(|transition| now >= transition.start + TRANSITION_TIME);
    }

    pub fn frame(&self, target: &Scene, now: Time) -> Scene {
        match &self.transition {
            Some(Transition { from, start }) => blend(
                from,
                target,
                eased((now - *start).div_duration_f32(TRANSITION_TIME)),
            ),
            None => target.clone(),
        }
    }

    /// Whether things are still flying past, so that a touch means only to stop them.
    pub fn is_racing(&self, now: Time) -> bool {
        self.coasting
            .is_some_and(|coast| coast.remaining(now).abs() > coast.scroller.one_row())
    }
}

impl Scroller {
    fn one_row(self) -> f64 {
        if self == Self::Sheet { 48.0 } else { 1.0 }
    }
}

impl Coast {
    fn remaining(self, now: Time) -> f64 {
        (self.to - self.from) * (-(now - self.start).as_secs_f64() / COAST_TIME).exp()
    }
}

/// A short run-up and a long, soft landing.
fn eased(time: f32) -> f32 {
    let left = 1.0 - time.clamp(0.0, 1.0);
    1.0 - left.powi(4) * (5.0 - 4.0 * left)
}

impl App {
    /// Makes the next change to the screen a transition from what is on it now.
    pub(super) fn animate(&mut self) {
        let has_begun = self
            .motion
            .transition
            .as_ref()
            .is_some_and(|transition| transition.start == self.now);
        if !self.settings.reduced_motion && !has_begun {
            self.motion.transition = Some(Transition {
                from: self.scene(),
                start: self.now,
            });
        }
    }

    pub(super) fn start_coast(&mut self, scroller: Scroller, to: f64) {
        let from = if self.settings.reduced_motion {
            to
        } else {
            self.offset(scroller)
        };
        self.motion.transition = None;
        self.motion.coasting = Some(Coast {
            scroller,
            from,
            to,
            start: self.now,
        });
        self.coast();
    }

    /// Moves whatever is coasting on to the present. Returns whether anything was.
    pub(super) fn coast(&mut self) -> bool {
        let Some(coast) = self.motion.coasting else {
            return false;
        };
        let remaining = Some(coast.remaining(self.now))
            .filter(|left| left.abs() > 0.02 * coast.scroller.one_row());
        self.motion.coasting = remaining.map(|_| coast);
        self.scroll(coast.scroller, coast.to - remaining.unwrap_or(0.0));
        true
    }

    /// Stops whatever is coasting, at the nearest whole offset.
    pub(super) fn halt(&mut self) {
        if let Some(coast) = self.motion.coasting.take() {
            self.come_to_rest(coast.scroller);
        }
    }

    pub(super) fn come_to_rest(&mut self, scroller: Scroller) {
        self.animate();
        self.scroll(scroller, self.offset(scroller).round());
    }

    pub(super) fn offset(&self, scroller: Scroller) -> f64 {
        match scroller {
            Scroller::Children(branch) => self.navigation.place.scroll(branch),
            Scroller::Sheet => self.sheets.last().map_or(0.0, |sheet| sheet.scroll.into()),
        }
    }

    /// A sheet's offset is kept within its content when it is next laid out.
    pub(super) fn scroll(&mut self, scroller: Scroller, offset: f64) {
        match (scroller, self.sheets.last_mut()) {
            (Scroller::Children(branch), _) => {
                self.navigation.place =
                    std::mem::take(&mut self.navigation.place).with_scroll(branch, offset);
            }
            (Scroller::Sheet, Some(sheet)) => sheet.scroll = offset as f32,
            (Scroller::Sheet, None) => {}
        }
    }
}
