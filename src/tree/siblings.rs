//! One node's children in the order in which they are shown, with running totals.
//!
//! The views gather a wide folder's children into ranges, and need the weight of each range. The
//! running totals give that with one subtraction, however long the range is:
//!
//! ```text
//! weights           5     2     4     1
//! running totals  0    5     7     11    12
//!                      |<-- 1..3 -->|          11 - 5 = 6
//! ```

use super::totals::Totals;
use super::{NodeId, Span};

/// One node's shown children, in order.
pub struct Siblings {
    pub nodes: Vec<NodeId>,
    /// Entry `n` is the sum over the first `n` siblings.
    pub(super) running: Totals,
    /// What [`Self::shared_prefix_length`] gives. Empty unless they are in order of name.
    pub(super) shared_prefixes: Vec<u8>,
}

impl Siblings {
    /// All of them.
    pub fn span(&self) -> Span {
        Span::new(0, self.nodes.len())
    }

    /// In order of name, how many bytes at its start a name shares with the one before. In any
    /// other order it is 0.
    pub fn shared_prefix_length(&self, position: usize) -> u8 {
        self.shared_prefixes.get(position).copied().unwrap_or(0)
    }

    pub fn leaves(&self, span: Span) -> u32 {
        self.running.leaves[span.end] - self.running.leaves[span.start]
    }

    pub fn weight(&self, span: Span) -> f64 {
        self.running.weights[span.end] - self.running.weights[span.start]
    }
}
