//! Chooses the nodes that RELT shows, and gives each its share of the screen.
//!
//! A screen can label a few dozen cells, and a tree may have millions of nodes. The **cut** is the
//! piece of the tree that is shown: the focus and some of what lies below it. It knows nothing of
//! shapes, so both layouts are drawn from it. It is made in three steps.
//!
//! 1. **Open.** The cut starts as the focus alone, with a budget of as many cells as the screen can
//!    label. Level by level, and on each level the branch with the most leaves first, a cell is
//!    opened if all its children fit in what is left. So a cell shows all its children or none.
//!    Where they are very many, ranges of them stand in.
//! 2. **Weigh**, from the bottom up. A closed cell weighs 1, and an open one 1 more than its
//!    children together, as it needs room of its own. A market map weighs by the source's measure
//!    instead.
//! 3. **Divide**, from the top down. Think of a ray that sweeps the whole screen once, from 0 to 1.
//!    The focus has all of that **sweep**, and each cell divides its part among its children by
//!    their weights.
//!
//! ```text
//! tree        weight      sweep  0     1/4      5/8       1
//! focus         5                |---------focus----------|
//! +- a          1                |--a---|--------b--------|
//! +- b          3                       |---c----|---d----|
//!    +- c       1
//!    +- d       1
//! ```
//!
//! The cells lie in one list and refer to each other by index, so no step recurses.

use std::cmp::Reverse;
use std::ops::Range;

use super::Relt;
use crate::geometry::Vec2;
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::ranges::entries;

/// The index of the focus among the cells.
pub const FOCUS: usize = 0;

/// The levels that are shown, the focus included, unless the user sets them.
const USUAL_LEVELS: usize = 3;
/// Where the user sets the thresholds, only this bounds the number of cells.
const MOST_CELLS: usize = 1500;
/// The bounds of the budget, whatever the screen's size.
const SMALLEST_BUDGET: usize = 4;
const LARGEST_BUDGET: usize = 200;
/// Siblings cannot be divided into fewer ranges than this.
const SMALLEST_CAPACITY: usize = 2;
/// A concentric wedge holds a label if it is this many dp thick at the screen's farthest corner.
const LABELLED_WEDGE_THICKNESS: f32 = 36.0;
/// A multi-centric cell holds a label if it has this many square dp.
const LABELLED_CELL_AREA: f32 = 12_000.0;

/// In a market map, the least that a closed cell weighs, so that the smallest do not vanish, and
/// what an open cell adds to its children. Both are shares of the focus's measure.
const SMALLEST_MEASURED_WEIGHT: f64 = 0.006;
const OWN_MEASURED_WEIGHT: f64 = 0.01;

/// A cell's hue comes this much from its trunk's place in the sweep, and this much from its own.
const TRUNK_HUE_SHARE: f32 = 0.72;
const OWN_HUE_SHARE: f32 = 0.28;

/// A node, or a range of siblings, that is shown.
pub struct Cell {
    pub branch: Branch,
    /// How many levels below the focus it lies.
    pub level: usize,
    /// Which of the focus's children it is, or lies under.
    pub trunk: usize,
    /// The indices of its children, of which a closed cell has none.
    pub children: Range<usize>,
    weight: f64,
    /// Its part of the whole sweep.
    pub sweep: Range<f32>,
}

impl Cell {
    fn closed(branch: Branch, level: usize, trunk: usize) -> Self {
        Self {
            branch,
            level,
            trunk,
            children: 0..0,
            weight: 0.0,
            sweep: 0.0..1.0,
        }
    }

    fn sweep_middle(&self) -> f32 {
        self.sweep.start.midpoint(self.sweep.end)
    }
}

pub struct Cut {
    /// A parent comes before its children, which follow one another.
    pub cells: Vec<Cell>,
    /// How many levels it has, the focus included.
    pub levels: usize,
}

impl Cut {
    pub fn new(stage: &Stage, view: Relt, focus: Branch) -> Self {
        let mut cut = Self {
            cells: vec![Cell::closed(focus, 0, 0)],
            levels: 1,
        };
        cut.open_levels(stage, view);
        cut.weigh(stage, Weighting::new(stage, focus));
        cut.divide_sweep();
        cut
    }

    /// The boundaries between a cell's children, from 0 to 1.
    pub fn shares(&self, index: usize) -> Vec<f32> {
        let children = self.children(index);
        let total = self.weight_of_children(index);

        let mut shares = Vec::with_capacity(children.len() + 1);
        let mut weight_before = 0.0;
        for child in children {
            shares.push((weight_before / total) as f32);
            weight_before += child.weight;
        }
        shares.push(1.0);
        shares
    }

    /// Where along the sweep a cell takes its hue from. That is near its trunk's middle, so that a
    /// branch reads as one family of colours.
    pub fn hue_position(&self, index: usize) -> f32 {
        let cell = &self.cells[index];
        let trunk = &self.children(FOCUS)[cell.trunk];
        TRUNK_HUE_SHARE * trunk.sweep_middle() + OWN_HUE_SHARE * cell.sweep_middle()
    }

    /// The indices of the cells, each just before those of its descendants.
    pub fn depth_first(&self) -> impl Iterator<Item = usize> {
        let mut waiting = vec![FOCUS];
        std::iter::from_fn(move || {
            let index = waiting.pop()?;
            waiting.extend(self.cells[index].children.clone().rev());
            Some(index)
        })
    }

    fn children(&self, index: usize) -> &[Cell] {
        &self.cells[self.cells[index].children.clone()]
    }

    fn weight_of_children(&self, index: usize) -> f64 {
        self.children(index).iter().map(|child| child.weight).sum()
    }

    fn open_levels(&mut self, stage: &Stage, view: Relt) {
        let capacity = capacity(stage, view);
        let last_level = stage.levels.unwrap_or(USUAL_LEVELS) - 1;
        let mut spare = spare_cells(stage, view);

        for level in 0..last_level {
            let mut parents: Vec<usize> = (0..self.cells.len())
                .filter(|&index| self.cells[index].level == level)
                .collect();
            parents.sort_by_key(|&index| Reverse(stage.listing.leaves(self.cells[index].branch)));
            for parent in parents {
                self.open(stage, parent, capacity, &mut spare);
            }
        }
    }

    /// Shows all of a cell's children, if there are enough spare cells for them.
    fn open(&mut self, stage: &Stage, parent: usize, capacity: usize, spare: &mut usize) {
        let children = entries(&stage.listing, self.cells[parent].branch, capacity);
        if children.is_empty() {
            return;
        }

        // The budget counts closed cells, and the parent stops being one.
        let added = children.len() - 1;
        if added > *spare {
            return;
        }
        // An only child adds no closed cell, but it takes room all the same.
        *spare = spare.saturating_sub(added.max(1));

        let level = self.cells[parent].level + 1;
        let parents_trunk = self.cells[parent].trunk;
        let first_child = self.cells.len();
        self.cells.reserve(children.len());
        for (position, child) in children.iter().enumerate() {
            let trunk = if parent == FOCUS {
                position
            } else {
                parents_trunk
            };
            self.cells.push(Cell::closed(child.branch, level, trunk));
        }
        self.cells[parent].children = first_child..self.cells.len();
        self.levels = level + 1;
    }

    /// Goes backwards through the list, and so meets children before their parent.
    fn weigh(&mut self, stage: &Stage, weighting: Weighting) {
        for index in (0..self.cells.len()).rev() {
            let children = self.weight_of_children(index);
            self.cells[index].weight = if children > 0.0 {
                weighting.own_weight() + children
            } else {
                weighting.closed_weight(stage, self.cells[index].branch)
            };
        }
    }

    fn divide_sweep(&mut self) {
        for index in 0..self.cells.len() {
            let Range { start, end } = self.cells[index].sweep;
            let in_sweep = |share: f32| start * (1.0 - share) + end * share;

            let children = self.cells[index].children.clone();
            let shares = self.shares(index);
            for (child, &[from, to]) in children.zip(shares.array_windows()) {
                self.cells[child].sweep = in_sweep(from)..in_sweep(to);
            }
        }
    }
}

/// What the area of a cell shows.
#[derive(Clone, Copy)]
enum Weighting {
    /// The number of cells, as in the paper's example.
    Count,
    /// The source's measure, as in a market map, in shares of the focus's total.
    Measure { total: f64 },
}

impl Weighting {
    fn new(stage: &Stage, focus: Branch) -> Self {
        if stage.weighted {
            let total = stage.listing.weight(focus).max(f64::MIN_POSITIVE);
            Self::Measure { total }
        } else {
            Self::Count
        }
    }

    fn closed_weight(self, stage: &Stage, branch: Branch) -> f64 {
        match self {
            Self::Count => 1.0,
            Self::Measure { total } => {
                (stage.listing.weight(branch) / total).max(SMALLEST_MEASURED_WEIGHT)
            }
        }
    }

    /// What an open cell adds to the weight of its children.
    fn own_weight(self) -> f64 {
        match self {
            Self::Count => 1.0,
            Self::Measure { .. } => OWN_MEASURED_WEIGHT,
        }
    }
}

/// The most children that a branch may have before they are put into ranges.
pub fn capacity(stage: &Stage, view: Relt) -> usize {
    let capacity = stage.branches.unwrap_or_else(|| budget(stage, view));
    capacity.max(SMALLEST_CAPACITY)
}

/// How many closed cells the cut may have besides the one that it starts with.
fn spare_cells(stage: &Stage, view: Relt) -> usize {
    if stage.levels.is_some() || stage.branches.is_some() {
        return MOST_CELLS;
    }

    let mut cells = budget(stage, view);
    if stage.weighted {
        // The map of a market is worth a few cells that are too small for their names.
        cells += cells / 2;
    }
    cells - 1
}

/// How many closed cells the screen can label.
fn budget(stage: &Stage, view: Relt) -> usize {
    let size = stage.area.size();
    // Larger text makes a wedge only thicker, but a multi-centric cell larger both ways.
    let cell_area = match view {
        Relt::Concentric => {
            let longest_ray = (size * stage.root.max(Vec2::ONE - stage.root)).length();
            longest_ray / 2.0 * LABELLED_WEDGE_THICKNESS * stage.text_scale
        }
        Relt::Multicentric => LABELLED_CELL_AREA * stage.text_scale * stage.text_scale,
    };

    let cells = (size.element_product() / cell_area) as usize;
    cells.clamp(SMALLEST_BUDGET, LARGEST_BUDGET)
}
