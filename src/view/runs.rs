//! A partly opened tree as one column of rows. Closed siblings stay together as a run, so the cost
//! depends on how many nodes are open and not on how many children they have.

use std::sync::Arc;

use crate::tree::{Branch, Listing, NodeId, Siblings, Span};

pub struct Run {
    pub parent: NodeId,
    pub siblings: Arc<Siblings>,
    pub span: Span,
    /// 1 for the children of the top node.
    pub depth: usize,
    /// The number of its first row.
    pub first_row: usize,
}

pub struct Runs(pub Vec<Run>);

/// Whether an open node has a row of its own above its children's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parents {
    Above,
    Beside,
}

impl Run {
    pub fn node(&self, row: usize) -> NodeId {
        self.siblings.nodes[self.position(row)]
    }

    pub fn position(&self, row: usize) -> usize {
        self.span.start + row - self.first_row
    }

    pub fn end_row(&self) -> usize {
        self.first_row + self.span.len()
    }
}

impl Runs {
    pub fn new(listing: &Listing, top: NodeId, open: &[NodeId], parents: Parents) -> Self {
        let places = open
            .iter()
            .filter(|&&node| !listing.children(node).nodes.is_empty());
        let places: Vec<(NodeId, Span)> = places
            .filter_map(|&node| listing.locate(Branch::Node(node)))
            .collect();
        let (mut runs, mut waiting) = (Self(Vec::new()), vec![(top, 0, 1)]);
        while let Some((parent, start, depth)) = waiting.pop() {
            let siblings = listing.children(parent);
            let later = places
                .iter()
                .filter(|(above, span)| *above == parent && span.start >= start);
            let next_open = later.map(|(_, span)| span.start).min();
            waiting.extend(
                next_open
                    .into_iter()
                    .flat_map(|at| [(parent, at + 1, depth), (siblings.nodes[at], 0, depth + 1)]),
            );
            let end = next_open.map_or(siblings.nodes.len(), |at| {
                at + usize::from(parents == Parents::Above)
            });
            if start < end {
                runs.0.push(Run {
                    parent,
                    siblings,
                    span: Span::new(start, end),
                    depth,
                    first_row: runs.rows(),
                });
            }
        }
        runs
    }

    pub fn rows(&self) -> usize {
        self.0.last().map_or(0, Run::end_row)
    }

    pub fn at(&self, row: usize) -> Option<&Run> {
        self.0
            .get(self.0.partition_point(|run| run.end_row() <= row))
    }

    pub fn node(&self, row: usize) -> Option<NodeId> {
        Some(self.at(row)?.node(row))
    }

    pub fn row_of(&self, listing: &Listing, branch: Branch) -> Option<usize> {
        let (parent, span) = listing.locate(branch)?;
        let run = self
            .0
            .iter()
            .find(|run| run.parent == parent && run.span.covers(Span::at(span.start)))?;
        Some(run.first_row + span.start - run.span.start)
    }
}
