//! How the screen is shared between the tree and the bars.

use super::TARGET;
use crate::geometry::Rect;

/// A landscape screen lower than this has its tools at the side, to leave the tree some height.
const LOW: f32 = 480.0;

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

    pub fn new(safe: Rect, has_legend: bool, text_scale: f32) -> Self {
        let (mut areas, size) = (Self::bare(safe), safe.size());
        if size.x > size.y && size.y < LOW {
            (areas.tools, areas.top) = (areas.tree.take_right(56.0), areas.tree.take_top(TARGET));
        } else {
            (areas.top, areas.tools) = (areas.tree.take_top(52.0), areas.tree.take_bottom(56.0));
        }
        if has_legend {
            let scale = text_scale.max(1.0);
            areas.legend = areas
                .tree
                .take_bottom(if size.x < 560.0 * scale { 44.0 } else { 28.0 } * scale);
        }
        areas
    }

    pub fn docked(mut self) -> Self {
        self.dock = self.tree.take_bottom(TARGET + 12.0);
        self
    }

    pub fn squared(mut self) -> Self {
        let excess = self.tree.height() - self.tree.width();
        self.spare = if excess > 0.0 {
            self.tree.take_bottom(excess)
        } else {
            self.tree.take_right(-excess)
        };
        self
    }
}
