//! Browse and size modes promise that every cell can be tapped and nearly every name read whole.
//! Only a finished drawing shows whether they have kept to that, so they measure each one here, and
//! draw again if it falls short.

use super::Drawing;
use super::budget::SMALLEST_TARGET;
use super::cut::Cell;
use crate::scene::{Item, Subject};
use crate::tree::Branch;

/// A drawing is good enough if no more than this share of its names is shortened.
const TOLERATED_SHORTENED_SHARE: f32 = 0.08;
/// What cramped cells add to the penalty. It is more than shortening every name does.
const CRAMPED_PENALTY: f32 = 2.0;
/// Spare width in dp, so that no rounding error takes a target below the smallest.
const TARGET_TOLERANCE: f32 = 0.1;

/// The cells of a drawing that fall short.
pub struct Legibility {
    /// Those that are too small to tap.
    pub cramped: Vec<Branch>,
    /// Those whose name is cut or missing.
    pub shortened: Vec<Branch>,
    /// How many cells should show a name.
    name_count: usize,
}

impl Legibility {
    pub fn of(drawing: &Drawing) -> Self {
        let mut legibility = Self {
            cramped: Vec::new(),
            shortened: Vec::new(),
            name_count: 0,
        };

        for (cell, item) in drawing.cut.cells().iter().zip(&drawing.items) {
            // The focus is the same size in every cut.
            if cell.is_focus() {
                continue;
            }
            if is_cramped(cell, item) {
                legibility.cramped.push(cell.branch());
            }
            if let Subject::Branch(branch) = cell.subject {
                legibility.name_count += 1;
                if is_shortened(item) {
                    legibility.shortened.push(branch);
                }
            }
        }
        legibility
    }

    pub fn is_tappable(&self) -> bool {
        self.cramped.is_empty()
    }

    pub fn is_good_enough(&self) -> bool {
        self.penalty() <= TOLERATED_SHORTENED_SHARE
    }

    /// Lower is better. A drawing with a cramped cell is worse than any without.
    pub fn penalty(&self) -> f32 {
        let shortened_share = self.shortened.len() as f32 / self.name_count.max(1) as f32;
        if self.is_tappable() {
            shortened_share
        } else {
            shortened_share + CRAMPED_PENALTY
        }
    }
}

fn is_cramped(cell: &Cell, item: &Item) -> bool {
    let diameter = 2.0 * cell.sector.polygon().clearance(item.tap);
    diameter < SMALLEST_TARGET + TARGET_TOLERANCE
}

fn is_shortened(item: &Item) -> bool {
    item.labels.first().is_none_or(|label| label.line.cut)
}
