//! Finds the heaviest leaves, such as the largest files on a disk.
//!
//! Nothing weighs more than its parent. So a search that always opens the heaviest node it knows
//! of meets the leaves in order, and never looks inside the light branches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::search::MAX_RANKED;
use super::{Branch, Listing, NodeId};

/// The greatest is the heaviest, and of equals the earlier node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// Weights are never negative, so their bits sort as they do.
    weight_bits: u64,
    node: Reverse<NodeId>,
}

/// The heaviest leaves within a branch, the heaviest first. Empty folders are left out, and so is
/// whatever weighs nothing.
pub fn heaviest_leaves(listing: &Listing, top: Branch) -> Vec<NodeId> {
    let tree = listing.tree();
    let candidate = |&node: &NodeId| Candidate {
        weight_bits: listing.weight(Branch::Node(node)).to_bits(),
        node: Reverse(node),
    };

    let (siblings, span) = listing.contents(top);
    let top_level = &siblings.nodes[span.positions()];
    let present = top_level.iter().filter(|&&node| tree.is_present(node));
    let mut candidates: BinaryHeap<Candidate> = present.map(candidate).collect();

    let mut leaves = Vec::new();
    while leaves.len() < MAX_RANKED
        && let Some(heaviest) = candidates.pop()
        && heaviest.weight_bits > 0
    {
        let Reverse(node) = heaviest.node;
        if tree.is_leaf(node) && !tree.kind(node).is_folder() {
            leaves.push(node);
        }

        let children = tree.children(node).iter();
        let shown_children = children.filter(|&&child| listing.shows(child));
        candidates.extend(shown_children.map(candidate));
    }
    leaves
}
