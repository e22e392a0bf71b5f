//! Size mode folds the smallest children of a node into one cell, which is painted and worded
//! apart.

use super::cut::Cell;
use crate::tree::Branch;
use crate::view::{Mode, Stage};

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
