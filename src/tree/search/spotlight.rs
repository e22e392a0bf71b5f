//! Knows which branches hold a match, so that a screen can light them without looking inside.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::tree::{Branch, Listing, NodeId};

/// A range among no more siblings than this is looked through when it is asked about.
const MOST_LOOKED_THROUGH: usize = 256;

pub struct Spotlight {
    /// A range means something only in one listing.
    listing: Arc<Listing>,
    /// For each node, whether it is a match or lies above one.
    is_lit: Vec<bool>,
    /// For a node with many children, the positions of those that are lit.
    lit_positions: FxHashMap<NodeId, Vec<u32>>,
}

impl Spotlight {
    pub fn new(listing: Arc<Listing>, matches: &[NodeId]) -> Self {
        let tree = listing.tree();
        let mut is_lit = vec![false; tree.node_count()];
        let mut wide_nodes = Vec::new();
        for &found in matches {
            is_lit[found.index()] |= tree.is_leaf(found);
            let is_inner = |node: &NodeId| !tree.is_leaf(*node);
            for node in tree.ancestry(found).filter(is_inner) {
                if std::mem::replace(&mut is_lit[node.index()], true) {
                    break;
                }
                if tree.children(node).len() > MOST_LOOKED_THROUGH {
                    wide_nodes.push(node);
                }
            }
        }

        let mut lit_positions = FxHashMap::default();
        for node in wide_nodes {
            let siblings = listing.children(node);
            let numbered = (0..).zip(&siblings.nodes);
            let lit = numbered.filter(|(_, child)| is_lit[child.index()]);
            lit_positions.insert(node, lit.map(|(position, _)| position).collect());
        }
        Self {
            listing,
            is_lit,
            lit_positions,
        }
    }

    /// `listing` may be a later one than this was made for, until a new search catches up.
    pub fn lights(&self, branch: Branch, listing: &Listing) -> bool {
        let is_lit = |node: &NodeId| self.is_lit.get(node.index()) == Some(&true);
        let Branch::Range(parent, span) = branch else {
            return is_lit(&branch.node());
        };
        if !is_lit(&parent) || *listing != *self.listing {
            return is_lit(&parent);
        }

        if let Some(positions) = self.lit_positions.get(&parent) {
            let first = positions.partition_point(|&position| (position as usize) < span.start);
            return positions
                .get(first)
                .is_some_and(|&lit| (lit as usize) < span.end);
        }
        let siblings = listing.children(parent);
        let members = siblings.nodes.get(span.positions());
        members.is_some_and(|members| members.iter().any(is_lit))
    }
}
