//! Holds the nodes that RELT shows, and gives each its share of the screen.
//!
//! A screen can label a few dozen cells, and a tree may have millions of nodes. The **cut** is the
//! piece of the tree that is shown: the focus and some of what lies below it. It knows nothing of
//! shapes, so both layouts are drawn from it. It is made in three steps.
//!
//! 1. **Open.** The cut starts as the focus alone, and [`opening`](super::opening) adds children
//!    to its cells for as long as the screen can label them.
//! 2. **Weigh**, from the bottom up. A closed cell weighs 1, and an open one 1 more than its
//!    children together, as it needs room of its own.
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

use std::ops::Range;

use super::tile::{Lettering, Tile, Tint};
use crate::geometry::Polygon;
use crate::scene::{Side, Subject, Tiling};
use crate::tree::Branch;

/// The index of the focus among the cells.
pub const FOCUS: usize = 0;

/// How far the last level's colour has gone towards the faintest, from 0 to 1.
const LAST_LEVEL_DEPTH: f32 = 0.8;

/// A node, a range of siblings, or the children of one of those that are left out.
pub struct Cell {
    pub branch: Branch,
    /// If it stands for children of that branch, how many.
    pub left_out: usize,
    /// How many levels below the focus it lies.
    pub level: usize,
    /// Which of the focus's children it is, or lies under.
    trunk: usize,
    /// The indices of its children, of which a closed cell has none.
    pub children: Range<usize>,
    pub weight: f32,
    /// Its part of the whole sweep.
    pub sweep: Range<f32>,
}

impl Cell {
    fn closed(branch: Branch, level: usize, trunk: usize) -> Self {
        Self {
            branch,
            left_out: 0,
            level,
            trunk,
            children: 0..0,
            weight: 1.0,
            sweep: 0.0..1.0,
        }
    }

    pub fn is_open(&self) -> bool {
        !self.children.is_empty()
    }

    fn sweep_middle(&self) -> f32 {
        self.sweep.start.midpoint(self.sweep.end)
    }
}

pub struct Cut {
    /// A parent comes before its children, which follow one another.
    pub cells: Vec<Cell>,
    /// How many levels it has room for, the focus included.
    pub levels: usize,
}

impl Cut {
    pub fn new(focus: Branch) -> Self {
        Self {
            cells: vec![Cell::closed(focus, 0, 0)],
            levels: 1,
        }
    }

    /// Gives a cell these children, and one more for those that are `left_out`, if any are.
    pub fn open(&mut self, parent: usize, children: &[Branch], left_out: usize) {
        let &Cell {
            branch,
            level,
            trunk,
            ..
        } = &self.cells[parent];
        let first_child = self.cells.len();
        for (position, &child) in children.iter().enumerate() {
            let trunk = if parent == FOCUS { position } else { trunk };
            self.cells.push(Cell::closed(child, level + 1, trunk));
        }
        if left_out > 0 {
            self.cells.push(Cell {
                left_out,
                ..Cell::closed(branch, level + 1, trunk)
            });
        }
        self.cells[parent].children = first_child..self.cells.len();
        self.levels = self.levels.max(level + 2);
    }

    /// To be called once all cells are open that will be.
    pub fn share_out(&mut self) {
        // Going backwards through the list meets children before their parent.
        for index in (0..self.cells.len()).rev() {
            let weights = self.children(index).iter().map(|child| child.weight);
            self.cells[index].weight = 1.0 + weights.sum::<f32>();
        }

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

    pub fn children(&self, index: usize) -> &[Cell] {
        &self.cells[self.cells[index].children.clone()]
    }

    /// The boundaries between a cell's children, from 0 to 1.
    pub fn shares(&self, index: usize) -> Vec<f32> {
        let weights: Vec<f32> = self
            .children(index)
            .iter()
            .map(|child| child.weight)
            .collect();
        boundaries(&weights)
    }

    /// The tile of the cell with this index.
    pub fn tile(
        &self,
        index: usize,
        polygon: Polygon,
        tiling: Tiling,
        lettering: Lettering,
    ) -> Tile {
        let cell = &self.cells[index];
        let subject = match cell.left_out {
            0 => Subject::Branch(cell.branch),
            _ => Subject::More(cell.branch, Side::After),
        };
        Tile {
            subject,
            level: cell.level,
            count: cell.left_out,
            polygon,
            tiling,
            seams: [false; 2],
            ended_groups: Vec::new(),
            is_open: cell.is_open(),
            is_among_children: false,
            tint: self.tint(cell),
            lettering,
            pieces: Vec::new(),
        }
    }

    /// Puts one tile for each cell into the order that has each just before its descendants.
    pub fn depth_first(&self, tiles: Vec<Tile>) -> Vec<Tile> {
        depth_first(tiles, |index| self.cells[index].children.clone())
    }

    fn tint(&self, cell: &Cell) -> Tint {
        let trunk = self.children(FOCUS).get(cell.trunk).unwrap_or(cell);
        let ring = cell.level.saturating_sub(1);
        let last_ring = self.levels.saturating_sub(2).max(1);
        Tint {
            trunk: cell.trunk,
            trunk_position: trunk.sweep_middle(),
            position: cell.sweep_middle(),
            depth: ring as f32 / last_ring as f32 * LAST_LEVEL_DEPTH,
        }
    }
}

/// Where each of some weights starts as a share of their sum, and then 1.
pub fn boundaries(weights: &[f32]) -> Vec<f32> {
    let total: f32 = weights.iter().sum();
    let mut shares = Vec::with_capacity(weights.len() + 1);
    let mut before = 0.0;
    for weight in weights {
        shares.push(before / total.max(f32::MIN_POSITIVE));
        before += weight;
    }
    shares.push(1.0);
    shares
}

/// Reorders a list that starts with the focus, so that each is just before its descendants.
pub fn depth_first<T>(list: Vec<T>, children_of: impl Fn(usize) -> Range<usize>) -> Vec<T> {
    let mut unplaced: Vec<Option<T>> = list.into_iter().map(Some).collect();
    let mut ordered = Vec::with_capacity(unplaced.len());
    let mut waiting = vec![FOCUS];
    while let Some(index) = waiting.pop() {
        waiting.extend(children_of(index).rev());
        ordered.extend(unplaced[index].take());
    }
    ordered
}
