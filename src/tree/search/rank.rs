//! The order of the results.

use std::cmp::Reverse;

use super::Fit;
use crate::tree::NodeId;

/// How much had to be forgiven for a node to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closeness {
    AsTyped,
    Mistyped,
    Scattered,
}

/// The better match is the lesser. The fields decide in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub closeness: Closeness,
    /// Whether all of the words lie on the way, and none in the node's own name.
    pub is_only_on_way: bool,
    /// Whole words count most, then prefixes, then substrings.
    pub fit: Reverse<u32>,
    pub words_in_own_name: Reverse<u32>,
    pub is_seldom_sought: bool,
    /// The shorter name has less in it that was not asked for. It is 0 for a query without words.
    pub name_length: u32,
    /// Weights are never negative, so their bits sort as they do.
    pub weight_bits: Reverse<u64>,
    pub node: NodeId,
}

impl Closeness {
    pub fn of(worst: Fit) -> Self {
        match worst {
            Fit::Whole | Fit::Prefix | Fit::Substring => Self::AsTyped,
            Fit::Mistyped | Fit::MistypedPrefix => Self::Mistyped,
            Fit::Scattered | Fit::None => Self::Scattered,
        }
    }
}
