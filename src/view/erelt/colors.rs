//! This module colours the cells of browse and size modes by their branch. The hue follows the
//! sweep, so a family looks alike, and the tone follows the rings.

use super::cut::{CellId, Cut};
use super::fold::is_fold;
use crate::scene::{Color, Subject};
use crate::view::Stage;

/// How much of a cell's hue comes from where its branch lies in the sweep. The rest comes from
/// where it lies itself, so that one huge branch is not one flat colour.
const BRANCH_HUE_SHARE: f32 = 0.5;
/// The tone goes from the first ring's to the last's in at least this many steps, so that two rings
/// do not get the two extremes.
const FEWEST_TONE_STEPS: usize = 2;

pub struct Colors<'a> {
    stage: &'a Stage,
    cut: &'a Cut,
}

impl<'a> Colors<'a> {
    pub fn new(stage: &'a Stage, cut: &'a Cut) -> Self {
        Self { stage, cut }
    }

    /// Hidden children take their parent's tone, which shows whose they are. Where colours stand
    /// for a fact, they and a fold take that of their parent too.
    pub fn of_cell(&self, id: CellId) -> Color {
        let cell = &self.cut[id];
        let level = cell.level - usize::from(cell.is_more());
        let subject = if cell.is_more() || is_fold(self.stage, cell) {
            Subject::Branch(cell.branch().whole())
        } else {
            cell.subject
        };
        self.within(id, subject, self.cut.middle(id), level as f32)
    }

    /// The colour of something in a cell, with a share of the sweep before its `middle`, and in the
    /// tone of a level.
    pub fn within(&self, id: CellId, subject: Subject, middle: f32, level: f32) -> Color {
        let cut = self.cut;
        let is_in_first_ring = |&ancestor: &CellId| cut[ancestor].level == 1;
        let Some(branch) = cut.ancestry(id).find(is_in_first_ring) else {
            return self.stage.theme.focus;
        };
        if let Some(shade) = self.stage.shade_of(subject) {
            return shade;
        }

        let branches = &cut.focus().children;
        let index = branches.iter().position(|&child| child == branch);
        let along = BRANCH_HUE_SHARE * cut.middle(branch) + (1.0 - BRANCH_HUE_SHARE) * middle;

        let tone_steps = (cut.rings().count() - 1).max(FEWEST_TONE_STEPS);
        let depth = (level - 1.0).max(0.0) / tone_steps as f32;
        self.stage.theme.branch(along, index.unwrap_or(0), depth)
    }
}
