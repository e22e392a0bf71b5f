//! Size mode folds the smallest children of a node into one range, which is painted and worded
//! apart.

use super::cut::Cell;
use crate::tree::Branch;
use crate::view::{Mode, Stage};

/// Whether a cell is a fold: a range in size mode that runs to the last of its siblings.
pub fn is_fold(stage: &Stage, cell: &Cell) -> bool {
    if stage.mode != Mode::Size || cell.is_focus() {
        return false;
    }

    match cell.branch() {
        Branch::Range(parent, _) => cell.span.end == stage.listing.children(parent).nodes.len(),
        Branch::Node(_) => false,
    }
}
