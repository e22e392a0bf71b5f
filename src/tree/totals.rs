//! Adds up the leaves and the weight at or below each node.
//!
//! Sources disagree about what a figure on an inner node means. A scan gives each folder its own
//! size, whereas `du` prints totals, and a table may hold either. So each figure comes with a
//! [`WeightMeaning`]. If a node's children weigh 5 between them, its total is:
//!
//! | Its figure | `Own` | `TotalIfCovering` | `Total` |
//! | --- | --- | --- | --- |
//! | 8 | 13 | 8 | 8 |
//! | 2 | 7 | 7 | 5 |

use super::{Kind, NodeId, Tree, Unit};

/// The relative error that adding weights in another order can cause.
pub const SUM_ROUNDING: f64 = 1e-13;
/// The relative error of fractions that were written with only a few digits.
const WRITTEN_ROUNDING: f64 = 1e-3;

/// A column of leaf counts, and one of weights.
pub struct Totals {
    pub leaves: Vec<u32>,
    pub weights: Vec<f64>,
}

/// Whether the weight that a source gives a node already includes its children's.
#[derive(Clone, Copy)]
pub enum WeightMeaning {
    /// It does not.
    Own,
    /// It does if it is large enough to.
    TotalIfCovering,
    /// It does.
    Total,
}

impl WeightMeaning {
    /// The total of a node that was `given` a weight, and whose children weigh `below`.
    fn total(self, given: f64, below: f64) -> f64 {
        match self {
            Self::Total => given.max(below),
            Self::TotalIfCovering if covers(given, below) => given.max(below),
            Self::TotalIfCovering | Self::Own => given + below,
        }
    }
}

/// Replaces the weights that were given with totals, counts the leaves, and notes which totals
/// are incomplete. Going backwards, it meets every child before its parent.
pub fn add_up(tree: &mut Tree, meanings: &[WeightMeaning]) {
    for node in tree.nodes().rev() {
        if tree.kind(node) == Kind::Removed {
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

/// A total that was rounded when it was written may fall a little short of its parts.
fn covers(total: f64, parts: f64) -> bool {
    let are_whole_numbers = total.fract() == 0.0 && parts.fract() == 0.0;
    let tolerance = if are_whole_numbers {
        SUM_ROUNDING
    } else {
        WRITTEN_ROUNDING
    };
    total >= parts * (1.0 - tolerance)
}
