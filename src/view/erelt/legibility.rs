//! Browse and size modes promise that every cell can be tapped and nearly every name read whole.
//! Only a finished cut shows whether they have kept to that, so they measure each one here, and try
//! again if it falls short.

use super::Drawing;
use super::cut::{Cell, Cut};
use super::wording::shows_name;
use crate::tree::Branch;
use crate::view::Stage;

/// A drawing is good enough if no more than this share of its names is shortened.
const TOLERATED_SHORTENED_SHARE: f32 = 0.08;

/// The cells that are too small to tap. A tap that misses the cell for hidden children does no
/// harm, as it only does what a tap on their parent does.
pub fn cramped_cells(cut: &Cut) -> Vec<Branch> {
    let is_cramped = |cell: &&Cell| !cell.is_focus() && !cell.is_more() && !cell.holds_finger();
    let cramped = cut.cells().iter().filter(is_cramped);
    cramped.map(Cell::branch).collect()
}

/// The cells of a drawing whose name is cut or missing.
pub struct ShortenedNames {
    pub branches: Vec<Branch>,
    /// Whether one of them has no label at all.
    pub has_blank: bool,
    /// How many cells should show a name.
    name_count: usize,
}

impl ShortenedNames {
    pub fn of(stage: &Stage, drawing: &Drawing) -> Self {
        let mut branches = Vec::new();
        let mut has_blank = false;
        let mut name_count = 0;
        for (cell, item) in drawing.cut.cells().iter().zip(&drawing.items) {
            // No other cut would give the focus more room.
            if cell.is_focus() || cell.is_more() || !shows_name(stage, cell) {
                continue;
            }
            name_count += 1;
            has_blank |= item.labels.is_empty();
            if item.labels.first().is_none_or(|label| label.line.cut) {
                branches.push(cell.branch());
            }
        }
        Self {
            branches,
            has_blank,
            name_count,
        }
    }

    pub fn are_few(&self) -> bool {
        !self.has_blank && self.share() <= TOLERATED_SHORTENED_SHARE
    }

    /// A blank cell is worse than any number of shortened names.
    pub fn are_better_than(&self, other: &Self) -> bool {
        (self.has_blank, self.share()) < (other.has_blank, other.share())
    }

    fn share(&self) -> f32 {
        self.branches.len() as f32 / self.name_count.max(1) as f32
    }
}
