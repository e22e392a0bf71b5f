//! Carries a row of a sheet to another place, and scrolls the sheet while it is near an end.

use super::Input;
use crate::app::effect::Effect;
use crate::app::ui::Handle;
use crate::app::ui::metrics::TOUCH_TARGET;
use crate::input::Stroke;
use crate::scene::Subject;

/// The sheet scrolls by this share of how far the finger is into its last row, at each step.
const SCROLL_SHARE: f32 = 0.3;
/// In dp.
const LONGEST_SCROLL_STEP: f32 = 40.0;

/// A row that a finger has landed on, and may pick up.
pub struct RowDrag {
    handle: Handle,
    /// How far the sheet had been scrolled then.
    first_scroll: f64,
}

impl RowDrag {
    pub fn on(subject: Option<Subject>, input: &Input<'_>) -> Option<Self> {
        let Some(Subject::Control(control)) = subject else {
            return None;
        };
        Some(Self {
            handle: input.screen.target(control)?.handle.clone()?,
            first_scroll: input.shell.scroll(),
        })
    }

    /// A finger must be able to scroll, so it picks a row up only by its icon or by resting on it.
    pub fn try_pick_up(&self, stroke: Stroke, is_mouse: bool, input: &mut Input<'_>) -> bool {
        let has_rested = stroke.at == stroke.start;
        if has_rested {
            input.outbox.emit(Effect::Tick);
        }
        let is_picked_up = is_mouse || has_rested || self.handle.is_grip_at(stroke.start);
        if is_picked_up {
            input.shell.carry_row(Some(self.handle.carried(0.0)));
        }
        is_picked_up
    }

    /// Returns whether the sheet has scrolled, as it then does again while the finger stays.
    pub fn follow(&self, stroke: Stroke, input: &mut Input<'_>) -> bool {
        // A key may have closed the sheet.
        let (Some(sheet), Some(_)) = (input.screen.sheet(), input.shell.carry_row(None)) else {
            return false;
        };
        let into_end = if stroke.travel().y > 0.0 {
            (stroke.at.y - (sheet.body.max.y - TOUCH_TARGET)).max(0.0)
        } else if stroke.travel().y < 0.0 {
            (stroke.at.y - (sheet.body.min.y + TOUCH_TARGET)).min(0.0)
        } else {
            0.0
        };
        let step = (into_end * SCROLL_SHARE).clamp(-LONGEST_SCROLL_STEP, LONGEST_SCROLL_STEP);
        let before = input.shell.scroll();
        let scroll = (before + f64::from(step)).clamp(0.0, sheet.max_scroll.into());
        input.shell.scroll_to(scroll);

        let distance = stroke.travel().y + (scroll - self.first_scroll) as f32;
        input.shell.carry_row(Some(self.handle.carried(distance)));
        input.outbox.skip_animation();
        scroll != before
    }

    pub fn drop_row(&self, input: &mut Input<'_>) {
        if let Some(carried) = input.shell.carry_row(None)
            && carried.steps() != 0
        {
            input.outbox.perform((self.handle.on_drop)(carried.steps()));
        }
    }
}
