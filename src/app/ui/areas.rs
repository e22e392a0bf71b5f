//! How the screen is shared between the tree and the bars. The tree gets what the others leave.

use super::metrics::TOUCH_TARGET;
use crate::geometry::Rect;

/// A landscape screen lower than this has its tools at the side, to leave the tree some height.
const LOW_SCREEN: f32 = 480.0;
const TOP_BAR: f32 = 52.0;
const TOOL_BAR: f32 = 56.0;
/// A screen narrower than this has two rows of legend.
const NARROW_SCREEN: f32 = 560.0;
const ONE_LEGEND_ROW: f32 = 28.0;
const TWO_LEGEND_ROWS: f32 = 44.0;
const DOCK: f32 = TOUCH_TARGET + 12.0;

/// A part that is not shown is empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Areas {
    pub top: Rect,
    pub tools: Rect,
    pub legend: Rect,
    /// What a forced square leaves over.
    pub spare: Rect,
    /// Room for a banner that stays, and so must not cover any cell.
    pub dock: Rect,
    pub tree: Rect,
}

impl Areas {
    pub fn bare(safe: Rect) -> Self {
        Self {
            tree: safe,
            ..Self::default()
        }
    }

    pub fn make_room_for_bars(&mut self) {
        let size = self.tree.size();
        if size.x > size.y && size.y < LOW_SCREEN {
            self.tools = self.tree.take_right(TOOL_BAR);
            self.top = self.tree.take_top(TOUCH_TARGET);
        } else {
            self.top = self.tree.take_top(TOP_BAR);
            self.tools = self.tree.take_bottom(TOOL_BAR);
        }
    }

    pub fn make_room_for_legend(&mut self, safe: Rect, text_scale: f32) {
        let scale = text_scale.max(1.0);
        let height = if safe.width() < NARROW_SCREEN * scale {
            TWO_LEGEND_ROWS
        } else {
            ONE_LEGEND_ROW
        };
        self.legend = self.tree.take_bottom(height * scale);
    }

    pub fn make_room_for_dock(&mut self) {
        self.dock = self.tree.take_bottom(DOCK);
    }

    pub fn make_square(&mut self) {
        let excess_height = self.tree.height() - self.tree.width();
        self.spare = if excess_height > 0.0 {
            self.tree.take_bottom(excess_height)
        } else {
            self.tree.take_right(-excess_height)
        };
    }
}
