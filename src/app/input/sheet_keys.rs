//! Keys move through a sheet, so that all of it can be read without a finger.

use super::Input;
use crate::app::ui::metrics::TOUCH_TARGET;
use crate::input::Key;
use crate::scene::Control;

/// How far an arrow key scrolls, and how much of one page is still seen on the next, in dp.
const LINE: f32 = TOUCH_TARGET;

/// Which way a key goes through the controls.
#[derive(Clone, Copy)]
pub enum Way {
    Forwards,
    Backwards,
}

impl Way {
    fn sign(self) -> f32 {
        match self {
            Self::Forwards => 1.0,
            Self::Backwards => -1.0,
        }
    }
}

impl Input<'_> {
    /// Returns whether the key was one that turns a sheet's pages. At the top Home is not.
    pub(super) fn turn_page(&mut self, key: Key) -> bool {
        let Some(sheet) = self.screen.sheet() else {
            return false;
        };
        let page = (sheet.body.height() - LINE).max(LINE);
        let distance = match key {
            Key::PageDown => page,
            Key::PageUp => -page,
            Key::End => sheet.max_scroll,
            Key::Home if self.room_to_scroll(Way::Backwards) > 0.0 => -sheet.max_scroll,
            _ => return false,
        };
        self.scroll_sheet(distance);
        true
    }

    /// Up and Down go to the next control. If that would skip some text, they scroll towards it.
    pub(super) fn step_through_controls(&mut self, way: Way) {
        let page = self.screen.sheet().map_or(0.0, |sheet| sheet.body.height());
        let next = self.next_control(way);
        let target = next.and_then(|control| self.screen.target(control));
        let is_near = target.is_some_and(|target| {
            target.scrolls() && (0.0..page - LINE).contains(&(target.overhang() * way.sign()))
        });

        if is_near || self.room_to_scroll(way) <= 0.0 {
            self.tab(way);
        } else {
            self.scroll_sheet(LINE * way.sign());
        }
    }

    pub(super) fn tab(&mut self, way: Way) {
        self.outbox.animate();
        self.stop_coasting();
        self.reach(self.next_control(way));
    }

    /// A sheet's controls form a ring. Past either end of the bars' controls lies the view.
    fn next_control(&self, way: Way) -> Option<Control> {
        let mut controls = self.screen.tab_order(self.workspace);
        if let Way::Backwards = way {
            controls.reverse();
        }

        let tabbed = self.shell.tabbed();
        let next = match controls.iter().position(|&control| Some(control) == tabbed) {
            Some(current) if self.shell.has_sheet() => (current + 1) % controls.len(),
            Some(current) => current + 1,
            None if self.shell.scroll() > 0.0 => self.first_not_passed(&controls, way),
            None => 0,
        };
        controls.get(next).copied()
    }

    /// In a sheet that has been scrolled, the keyboard starts from what is in sight.
    fn first_not_passed(&self, controls: &[Control], way: Way) -> usize {
        let is_ahead = |&control: &Control| {
            let target = self.screen.target(control);
            target.is_some_and(|target| target.scrolls() && target.overhang() * way.sign() >= 0.0)
        };
        controls.iter().position(is_ahead).unwrap_or(0)
    }

    fn room_to_scroll(&self, way: Way) -> f32 {
        let scroll = self.shell.scroll() as f32;
        match way {
            Way::Forwards => self.screen.sheet().map_or(0.0, |sheet| sheet.max_scroll) - scroll,
            Way::Backwards => scroll,
        }
    }

    /// The keyboard leaves a control that goes out of sight, so that Enter chooses nothing unseen.
    fn scroll_sheet(&mut self, distance: f32) {
        self.outbox.animate();
        self.stop_coasting();
        let distance = distance
            .min(self.room_to_scroll(Way::Forwards))
            .max(-self.room_to_scroll(Way::Backwards));
        self.shell.scroll_by(distance);

        let tabbed = self.shell.tabbed();
        let target = tabbed.and_then(|control| self.screen.target(control));
        if target.is_some_and(|target| target.is_hidden_after_scrolling(distance)) {
            self.shell.set_tabbed(None);
        }
    }
}
