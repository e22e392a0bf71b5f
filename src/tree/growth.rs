//! Compares a tree with an earlier one, such as last week's scan of the same disk.
//!
//! Ids mean nothing from one tree to another, so nodes are matched by their paths. What was moved
//! or renamed is therefore gone from one place and new in another.

use super::{NodeId, Tree};
use crate::sorting::CompactSort;

/// What has changed between an earlier tree and this one.
pub struct Growth {
    /// Each node's match in the earlier tree.
    matches: Vec<Option<NodeId>>,
    /// What each node gained by itself. A loss elsewhere does not hide it.
    own_gains: Vec<f64>,
    earlier_weights: Vec<f64>,
    /// The topmost of what is gone, the heaviest first.
    pub missing: Vec<MissingNode>,
}

/// A node that only the earlier tree has.
pub struct MissingNode {
    /// The node of the later tree that held it.
    pub parent: NodeId,
    pub name: String,
    pub weight: f64,
}

impl Growth {
    pub fn new(tree: &Tree, earlier: &Tree) -> Self {
        let (matches, mut missing) = match_nodes(tree, earlier);
        missing.compact_sort_by(|left, right| {
            let heaviest_first = right.weight.total_cmp(&left.weight);
            heaviest_first
                .then(left.parent.cmp(&right.parent))
                .then_with(|| left.name.cmp(&right.name))
        });

        let own_gain = |node: NodeId| {
            let before = matches[node.index()].map_or(0.0, |old| earlier.own_weight(old));
            (tree.own_weight(node) - before).max(0.0)
        };
        let earlier_weight =
            |node: NodeId| matches[node.index()].map_or(0.0, |old| earlier.weight(old));
        Self {
            own_gains: tree.nodes().map(own_gain).collect(),
            earlier_weights: tree.nodes().map(earlier_weight).collect(),
            matches,
            missing,
        }
    }

    /// What the node weighed then, or `None` if it is new.
    pub fn before(&self, node: NodeId) -> Option<f64> {
        self.matches[node.index()].map(|_| self.earlier_weights[node.index()])
    }

    /// What the node has gained apart from its children. It is 0 for one that has shrunk.
    pub fn own_gain(&self, node: NodeId) -> f64 {
        self.own_gains[node.index()]
    }
}

/// Each node's match in the earlier tree, and the topmost of that tree's nodes that have none.
fn match_nodes(tree: &Tree, earlier: &Tree) -> (Vec<Option<NodeId>>, Vec<MissingNode>) {
    let mut matches = vec![None; tree.node_count()];
    matches[NodeId::ROOT.index()] = Some(NodeId::ROOT);
    let mut missing = Vec::new();

    for parent in tree.nodes() {
        let Some(old_parent) = matches[parent.index()] else {
            continue;
        };
        let mut unmatched = earlier.children_by_name(old_parent);
        for &child in tree.children(parent) {
            matches[child.index()] = unmatched.remove(tree.name_bytes(child));
        }

        missing.extend(unmatched.into_values().map(|old| MissingNode {
            parent,
            name: earlier.name(old).into_owned(),
            weight: earlier.weight(old),
        }));
    }
    (matches, missing)
}
