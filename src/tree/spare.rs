//! A disk has room that none of its files accounts for: what is free, and what a scan cannot see.
//!
//! A picture of the whole disk needs cells for those, while every total, search and export must go
//! on without them. So they are rows of the tree that, like removed nodes, are nobody's children.
//! Only a [`Listing`](super::Listing) that is asked to shows them.

use super::totals::Totals;
use super::{NodeId, Tree};

#[derive(Clone, Copy, Debug)]
pub struct SpareCell {
    pub node: NodeId,
    pub weight: f64,
}

impl Tree {
    pub(crate) fn has_spare_cells(&self) -> bool {
        !self.spare_cells.is_empty()
    }

    /// Says what the nodes of the spare kinds weigh. One that weighs nothing has no cell.
    pub(crate) fn set_spare_cells(&mut self, mut cells: Vec<SpareCell>) {
        cells.retain(|cell| cell.weight > 0.0);
        self.spare_cells = cells;
    }
}

/// The totals with the spare cells counted in.
pub fn with_spare_cells(tree: &Tree, filtered: Option<Totals>) -> Totals {
    let mut totals = filtered.unwrap_or_else(|| tree.totals.clone());
    for cell in &tree.spare_cells {
        for node in tree.ancestry(cell.node) {
            totals.leaves[node.index()] += 1;
            totals.weights[node.index()] += cell.weight;
        }
    }
    totals
}
