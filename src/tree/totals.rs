//! Adds up the leaves and the weight at or below each node.
//!
//! Sources disagree about what a figure on an inner node means. A scan gives each folder its own
//! size, whereas `du` prints totals, and a table may hold either. So each figure comes with a
//! [`WeightMeaning`]. If a node's children weigh 5 between them, its total is:
//!
//! | Its figure | `Own` | `Total` |
//! | --- | --- | --- |
//! | 8 | 13 | 8 |
//! | 2 | 7 | 5 |
//!
//! A reader that cannot know the meaning beforehand works it out from the [`StatedWeight`]s.

use super::{Kind, NodeId, Tree, Unit, sum};

/// The relative error that adding weights in another order can cause.
pub const SUM_ROUNDING: f64 = 1e-13;

/// A column of leaf counts, and one of weights.
#[derive(Clone)]
pub struct Totals {
    pub leaves: Vec<u32>,
    pub weights: Vec<f64>,
}

/// Whether the weight that a source gives a node already includes its children's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WeightMeaning {
    /// It does not.
    Own,
    /// It does.
    Total,
}

impl WeightMeaning {
    /// The total of a node that was `given` a weight, and whose children weigh `below`.
    fn total(self, given: f64, below: f64) -> f64 {
        match self {
            Self::Total => given.max(below),
            Self::Own if given == 0.0 || below == 0.0 => given + below,
            Self::Own => sum([given, below]),
        }
    }
}

/// The figure that a source gives an inner node, beside what lies below that node.
pub struct StatedWeight {
    pub node: NodeId,
    pub given: f64,
    /// What its children weigh between them.
    pub below: f64,
    pub children: usize,
}

/// Goes up from the leaves of an unfinished tree, and has `decide` say what the figure of each
/// inner node means. That settles what the node adds to its own parent. Returns the root's total.
pub fn visit_stated_weights(
    parents: &[NodeId],
    weights: &[f64],
    mut decide: impl FnMut(StatedWeight) -> WeightMeaning,
) -> f64 {
    let mut total = 0.0;
    let mut below = vec![0.0; parents.len()];
    let mut children = vec![0_u32; parents.len()];
    for (index, &given) in weights.iter().enumerate().rev() {
        total = given + below[index];
        if given > 0.0 && children[index] > 0 {
            let meaning = decide(StatedWeight {
                node: NodeId::from_index(index),
                given,
                below: below[index],
                children: children[index] as usize,
            });
            total = meaning.total(given, below[index]);
        }
        below[parents[index].index()] += total;
        children[parents[index].index()] += 1;
    }
    total
}

/// Replaces the weights that were given with totals, counts the leaves, and notes which totals
/// are incomplete. Going backwards, it meets every child before its parent.
pub fn add_up(tree: &mut Tree, meanings: &[WeightMeaning]) {
    for node in tree.nodes().rev() {
        if tree.kind(node).is_detached() {
            tree.totals.leaves[node.index()] = 0;
            tree.totals.weights[node.index()] = 0.0;
            continue;
        }
        mark_if_incomplete(tree, node);

        let children = tree.children(node);
        let leaves_below: u32 = children.iter().map(|&child| tree.leaves(child)).sum();
        let leaves = leaves_below.max(1);
        let weight = if tree.unit == Unit::Leaves {
            f64::from(leaves)
        } else if children.is_empty() {
            tree.weight(node)
        } else {
            meanings[node.index()].total(tree.weight(node), tree.weight_below(node))
        };

        tree.totals.leaves[node.index()] = leaves;
        tree.totals.weights[node.index()] = weight.min(f64::MAX);
    }
}

/// Passes the mark up by one level. The parent passes it further when its turn comes.
fn mark_if_incomplete(tree: &mut Tree, node: NodeId) {
    let is_unread = matches!(tree.kind(node), Kind::Restricted | Kind::Unread);
    if is_unread || tree.is_incomplete(node) {
        let parent = tree.parents[node.index()];
        tree.incomplete.extend([node, parent]);
    }
}
