//! Size mode folds the smallest children of a node into one cell, which is painted and worded
//! apart. A very long fold is split, and the ranges before its last are **batches**.

use super::cut::Cell;
use crate::tree::{Branch, Span};
use crate::view::{Mode, Stage};

/// The least thickness at the rim of a sibling that is drawn inside a fold, in dp.
pub const THINNEST_STRIP: f32 = 1.3;

/// Whether a cell is a fold: in size mode, one for siblings that run on to the last.
pub fn is_fold(stage: &Stage, cell: &Cell) -> bool {
    if stage.mode != Mode::Size || cell.is_focus() {
        return false;
    }

    match cell.branch() {
        _ if cell.is_more() => true,
        Branch::Range(parent, _) => cell.span.end == stage.listing.children(parent).nodes.len(),
        Branch::Node(_) => false,
    }
}

pub fn is_batch(stage: &Stage, cell: &Cell) -> bool {
    let is_range = matches!(cell.branch(), Branch::Range(..));
    stage.mode == Mode::Size && is_range && !cell.is_focus() && !is_fold(stage, cell)
}

/// Whether a cell is a batch in which at least the first sibling is thick enough to be drawn.
pub fn is_grainy_batch(stage: &Stage, cell: &Cell) -> bool {
    if !is_batch(stage, cell) {
        return false;
    }
    let siblings = stage.listing.children(cell.branch().node());
    let share = siblings.weight(Span::at(cell.span.start)) / siblings.weight(cell.span);
    share as f32 * cell.sector.thickness() >= THINNEST_STRIP
}
