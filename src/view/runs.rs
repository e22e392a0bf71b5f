//! This module numbers the rows of a partly opened tree, for the list, the outline and the stack.
//!
//! A folder may have a million children, so the rows are never listed one by one. Siblings that
//! follow one another on screen stay together as a **run**, and only an open node breaks a run. The
//! cost depends on how many nodes are open, and not on how many children they have.
//!
//! ```text
//! row 0   a        run 0: children 0..2 of the top node
//! row 1   b
//! row 2     b1     run 1: children 0..2 of b, which is open
//! row 3     b2
//! row 4   c        run 2: children 2..4 of the top node
//! row 5   d
//! ```

use std::sync::Arc;

use crate::tree::{Branch, Listing, NodeId, Siblings, Span};

/// Siblings in rows that follow one another.
pub struct Run {
    pub parent: NodeId,
    pub siblings: Arc<Siblings>,
    /// Which of the siblings it holds.
    pub span: Span,
    /// 1 for the children of the top node.
    pub depth: usize,
    /// The number of its first row.
    pub first_row: usize,
}

pub struct Runs {
    /// From the top down.
    pub all: Vec<Run>,
}

/// Whether an open node has a row of its own above its children's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parents {
    Above,
    /// It has no row, as the view shows it next to its children.
    Beside,
}

/// The children of a node from one position on, which have no rows yet.
struct Pending {
    parent: NodeId,
    start: usize,
    depth: usize,
}

impl Run {
    pub fn node(&self, row: usize) -> NodeId {
        self.siblings.nodes[self.position(row)]
    }

    /// Where the node in this row lies among its siblings.
    pub fn position(&self, row: usize) -> usize {
        self.span.start + row - self.first_row
    }

    /// The number of the row after its last.
    pub fn end_row(&self) -> usize {
        self.first_row + self.span.len()
    }
}

impl Runs {
    /// The rows below `top`, with the children of the `open` nodes among them.
    pub fn new(listing: &Listing, top: NodeId, open: &[NodeId], parents: Parents) -> Self {
        let open_places: Vec<(NodeId, Span)> = open
            .iter()
            .filter(|&&node| !listing.children(node).nodes.is_empty())
            .filter_map(|&node| listing.locate(Branch::Node(node)))
            .collect();

        let mut runs = Self { all: Vec::new() };
        let mut stack = vec![Pending {
            parent: top,
            start: 0,
            depth: 1,
        }];
        while let Some(Pending {
            parent,
            start,
            depth,
        }) = stack.pop()
        {
            let siblings = listing.children(parent);
            let next_open = first_open(&open_places, parent, start);

            if let Some(position) = next_open {
                // The open node's children are pushed last, so they get their rows first.
                stack.push(Pending {
                    parent,
                    start: position + 1,
                    depth,
                });
                stack.push(Pending {
                    parent: siblings.nodes[position],
                    start: 0,
                    depth: depth + 1,
                });
            }

            let end = match (next_open, parents) {
                (Some(position), Parents::Above) => position + 1,
                (Some(position), Parents::Beside) => position,
                (None, _) => siblings.nodes.len(),
            };
            if start < end {
                runs.all.push(Run {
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

    /// How many rows there are.
    pub fn rows(&self) -> usize {
        self.all.last().map_or(0, Run::end_row)
    }

    /// The run that holds a row.
    pub fn at(&self, row: usize) -> Option<&Run> {
        let index = self.all.partition_point(|run| run.end_row() <= row);
        self.all.get(index)
    }

    pub fn node(&self, row: usize) -> Option<NodeId> {
        Some(self.at(row)?.node(row))
    }

    /// The row in which a branch starts, if it has one.
    pub fn row_of(&self, listing: &Listing, branch: Branch) -> Option<usize> {
        let (parent, span) = listing.locate(branch)?;
        let run = self
            .all
            .iter()
            .find(|run| run.parent == parent && run.span.covers(Span::at(span.start)))?;
        Some(run.first_row + span.start - run.span.start)
    }
}

/// The position of the first open child of `parent` from `start` on. Each of the `open_places` is
/// an open node's parent, and where the node lies among that parent's children.
fn first_open(open_places: &[(NodeId, Span)], parent: NodeId, start: usize) -> Option<usize> {
    open_places
        .iter()
        .filter(|(above, span)| *above == parent && span.start >= start)
        .map(|(_, span)| span.start)
        .min()
}
