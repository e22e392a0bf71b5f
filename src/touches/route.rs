//! What the simulated user knows: the way to its target, and the order of siblings along it.
//!
//! With that it can tell which cells of a scene lead to the target, and how near each one leads.
//! A range of siblings is as many steps away as the node in it, but counts as further, and the
//! more so the longer it is:
//!
//! ```text
//! the target: Music / Rock / Queen / Jealousy
//!
//! cell                 steps   range length
//! Jealousy               0       0             nearest
//! Queen                  1       0
//! P–R, within Rock       1      40
//! Rock                   2       0             furthest
//! ```

use std::cmp::Ordering;

use crate::tree::{Branch, Listing, NodeId, Span};

/// How far a branch is from the target. The derived order compares the steps first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance {
    steps: usize,
    /// The number of siblings in a range, and 0 for a node.
    range_length: usize,
}

impl Distance {
    /// Further than any branch.
    pub const INFINITE: Self = Self {
        steps: usize::MAX,
        range_length: 0,
    };
}

/// A node on the route, and where it lies among its siblings.
struct Step {
    node: NodeId,
    parent: NodeId,
    position: Span,
}

impl Step {
    fn is_in_range(&self, parent: NodeId, range: Span) -> bool {
        self.parent == parent && range.covers(self.position)
    }
}

/// The way from the root to a node.
#[derive(Default)]
pub struct Route {
    /// From the target upwards, so that a step's index is its distance. The root is not among them.
    steps: Vec<Step>,
}

impl Route {
    pub fn new(listing: &Listing, target: NodeId) -> Self {
        let mut steps = Vec::new();
        for node in listing.tree().ancestry(target) {
            if let Some((parent, position)) = listing.locate(Branch::Node(node)) {
                steps.push(Step {
                    node,
                    parent,
                    position,
                });
            }
        }
        Self { steps }
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn passes_through(&self, node: NodeId) -> bool {
        node == NodeId::ROOT || self.steps.iter().any(|step| step.node == node)
    }

    /// Whether the target lies below this branch.
    pub fn ends_below(&self, branch: Branch) -> bool {
        self.steps.iter().any(|step| match branch {
            Branch::Node(node) => step.parent == node,
            Branch::Range(parent, range) => step.is_in_range(parent, range),
        })
    }

    /// `None` for a branch that is not on the route.
    pub fn distance_from(&self, branch: Branch) -> Option<Distance> {
        let mut steps = self.steps.iter();
        let distance = match branch {
            Branch::Node(node) => Distance {
                steps: steps.position(|step| step.node == node)?,
                range_length: 0,
            },
            Branch::Range(parent, range) => Distance {
                steps: steps.position(|step| step.is_in_range(parent, range))?,
                range_length: range.len(),
            },
        };
        Some(distance)
    }

    /// Whether this route's target would come before or after the other's in an outline.
    pub fn compare_order(&self, other: &Self) -> Ordering {
        self.positions_from_root().cmp(other.positions_from_root())
    }

    fn positions_from_root(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().rev().map(|step| step.position.start)
    }
}
