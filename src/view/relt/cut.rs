//! Which nodes RELT shows, and what they weigh.

use std::cmp::Reverse;
use std::ops::Range;

use super::Relt;
use crate::geometry::Vec2;
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::ranges::entries;

const USUAL_LEVELS: usize = 3;
/// Where the user sets the thresholds, only this bounds the number of cells.
const MOST_CELLS: usize = 1500;
/// A wedge this thick at its longest holds a label, as does a patch of this area.
const WEDGE: f32 = 36.0;
const PATCH: f32 = 12_000.0;

/// A weight function: what a leaf of the cut weighs, and what an inner node adds to its children.
pub struct Weights<'a> {
    pub leaf: Box<dyn Fn(Branch) -> f64 + 'a>,
    pub inner: f64,
}

impl<'a> Weights<'a> {
    /// The paper's example: 1 for a leaf, and else 1 plus the children's.
    pub fn by_count() -> Self {
        Self {
            leaf: Box::new(|_| 1.0),
            inner: 1.0,
        }
    }

    /// The stock market's: the source's measure, in shares of the focus, with a constant for each
    /// inner node. A floor keeps the smallest from vanishing.
    pub fn by_measure(stage: &'a Stage, focus: Branch) -> Self {
        let total = stage.listing.weight(focus).max(f64::MIN_POSITIVE);
        Self {
            leaf: Box::new(move |branch| (stage.listing.weight(branch) / total).max(0.006)),
            inner: 0.01,
        }
    }
}

pub struct Cell {
    pub branch: Branch,
    pub level: usize,
    /// Which of the focus's children it lies under.
    pub trunk: usize,
    pub children: Range<usize>,
    pub weight: f64,
    /// Its part of the whole sweep.
    pub sweep: Range<f32>,
}

/// A parent comes before its children, which follow one another.
pub struct Cut {
    pub cells: Vec<Cell>,
    pub levels: usize,
}

/// How many cells without shown children the screen can label.
fn budget(stage: &Stage, view: Relt) -> usize {
    let (size, root) = (stage.area.size(), stage.root);
    let each = match view {
        Relt::Concentric => (size * root.max(Vec2::ONE - root)).length() / 2.0 * WEDGE,
        Relt::Multicentric => PATCH * stage.text_scale,
    };
    ((size.element_product() / (each * stage.text_scale)) as usize).clamp(4, 200)
}

/// The most children that a branch may have before they are put into ranges.
pub fn capacity(stage: &Stage, view: Relt) -> usize {
    stage.branches.unwrap_or_else(|| budget(stage, view)).max(2)
}

impl Cut {
    pub fn new(stage: &Stage, view: Relt, focus: Branch) -> Self {
        let root = Cell {
            branch: focus,
            level: 0,
            trunk: 0,
            children: 0..0,
            weight: 0.0,
            sweep: 0.0..1.0,
        };
        let mut cut = Self {
            cells: vec![root],
            levels: 1,
        };
        let is_chosen = stage.levels.is_some() || stage.branches.is_some();
        // The map of a market is worth a few cells that are too small for their names.
        let usual = budget(stage, view) * if stage.weighted { 3 } else { 2 } / 2;
        let mut spare = if is_chosen { MOST_CELLS } else { usual - 1 };
        for level in 0..stage.levels.unwrap_or(USUAL_LEVELS) - 1 {
            let mut parents: Vec<usize> = (0..cut.cells.len())
                .filter(|&index| cut.cells[index].level == level)
                .collect();
            parents.sort_by_key(|&index| Reverse(stage.listing.leaves(cut.cells[index].branch)));
            parents
                .into_iter()
                .for_each(|parent| cut.open(stage, parent, capacity(stage, view), &mut spare));
        }
        cut.weigh(&if stage.weighted {
            Weights::by_measure(stage, focus)
        } else {
            Weights::by_count()
        });
        cut
    }

    /// Shows all of a cell's children, if there is room for them.
    fn open(&mut self, stage: &Stage, parent: usize, capacity: usize, spare: &mut usize) {
        let (&Cell { level, trunk, .. }, first) = (&self.cells[parent], self.cells.len());
        let below = entries(&stage.listing, self.cells[parent].branch, capacity);
        let Some(left) = (*spare + 1)
            .checked_sub(below.len())
            .filter(|_| !below.is_empty())
        else {
            return;
        };
        self.cells
            .extend(below.iter().enumerate().map(|(index, entry)| {
                let trunk = if level == 0 { index } else { trunk };
                Cell {
                    branch: entry.branch,
                    level: level + 1,
                    trunk,
                    children: 0..0,
                    weight: 0.0,
                    sweep: 0.0..1.0,
                }
            }));
        (*spare, self.levels, self.cells[parent].children) = (
            left.min(spare.saturating_sub(1)),
            level + 2,
            first..self.cells.len(),
        );
    }

    pub fn weigh(&mut self, weights: &Weights<'_>) {
        for index in (0..self.cells.len()).rev() {
            let below: f64 = self.children(index).iter().map(|child| child.weight).sum();
            self.cells[index].weight = if below > 0.0 {
                weights.inner + below
            } else {
                (weights.leaf)(self.cells[index].branch)
            };
        }
        for index in 0..self.cells.len() {
            let Range { start, end } = self.cells[index].sweep;
            for (child, bounds) in self.cells[index]
                .children
                .clone()
                .zip(self.shares(index).windows(2))
            {
                let [from, to] =
                    [bounds[0], bounds[1]].map(|share| start * (1.0 - share) + end * share);
                self.cells[child].sweep = from..to;
            }
        }
    }

    pub fn children(&self, index: usize) -> &[Cell] {
        &self.cells[self.cells[index].children.clone()]
    }

    /// The boundaries between a cell's children, from 0 to 1.
    pub fn shares(&self, index: usize) -> Vec<f32> {
        let sums = self.children(index).iter().scan(0.0, |sum, child| {
            Some(std::mem::replace(sum, *sum + child.weight))
        });
        let total: f64 = self.children(index).iter().map(|child| child.weight).sum();
        sums.map(|sum| (sum / total) as f32).chain([1.0]).collect()
    }

    /// Where along the sweep a cell takes its hue from: mostly from its trunk's middle.
    pub fn middle(&self, index: usize) -> f32 {
        let middle = |cell: &Cell| cell.sweep.start.midpoint(cell.sweep.end);
        0.72 * middle(&self.children(0)[self.cells[index].trunk])
            + 0.28 * middle(&self.cells[index])
    }

    /// Each cell just before its descendants.
    pub fn in_order(&self) -> impl Iterator<Item = usize> {
        let mut waiting = vec![0];
        std::iter::from_fn(move || {
            waiting
                .pop()
                .inspect(|&index| waiting.extend(self.cells[index].children.clone().rev()))
        })
    }
}
