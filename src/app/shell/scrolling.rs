//! How the top sheet scrolls. Its offset is in dp, and is kept within its content when it is drawn.

use super::Shell;
use crate::app::environment::Environment;
use crate::app::motion::Coast;
use crate::app::outbox::Outbox;
use crate::app::ui::metrics::TOUCH_TARGET;
use crate::input::Time;

impl Shell {
    pub fn scroll(&self) -> f64 {
        let top = self.sheets.last();
        top.map_or(0.0, |sheet| sheet.state.scroll.into())
    }

    pub fn scroll_to(&mut self, offset: f64) {
        if let Some(state) = self.top_state_mut() {
            state.scroll = offset as f32;
        }
    }

    pub fn scroll_by(&mut self, distance: f32) {
        self.scroll_to(self.scroll() + f64::from(distance));
    }

    pub fn is_coasting(&self) -> bool {
        self.coasting.is_some()
    }

    /// Whether rows are still flying past, so that a touch means only to stop them.
    pub fn is_racing(&self, now: Time) -> bool {
        self.coasting.is_some_and(|coast| coast.is_racing(now))
    }

    pub fn start_coasting(&mut self, goal: f64, environment: &Environment, outbox: &mut Outbox) {
        outbox.skip_animation();
        let row = TOUCH_TARGET.into();
        self.coasting = Some(Coast::new(self.scroll(), goal, row, environment));
        self.coast(environment.now());
    }

    /// Moves a coasting sheet on to the present.
    pub fn coast(&mut self, now: Time) {
        let Some(coast) = self.coasting else {
            return;
        };
        self.scroll_to(coast.offset(now));
        if coast.has_arrived(now) {
            self.coasting = None;
        }
    }

    /// Stops at the nearest whole dp.
    pub fn stop_coasting(&mut self, outbox: &mut Outbox) {
        if self.coasting.take().is_some() {
            outbox.animate();
            self.scroll_to(self.scroll().round());
        }
    }
}
