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

use memchr::{memchr, memrchr};

use super::totals::Totals;
use super::{NodeId, Span};

/// One node's shown children, in order.
pub struct Siblings {
    pub nodes: Vec<NodeId>,
    /// Entry `n` is the sum over the first `n` siblings.
    pub(super) running: Totals,
    /// The same for their interest, where that is not just their number of leaves.
    pub(super) running_interest: Option<Vec<f64>>,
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

    /// The position in a span whose name shares the least with the one before. Of equally good
    /// ones, it is the nearest to `wanted`.
    pub fn clearest_break(&self, span: Span, wanted: usize) -> usize {
        let wanted = wanted.clamp(span.start, span.end - 1);
        let Some(lengths) = self.shared_prefixes.get(span.positions()) else {
            return wanted;
        };

        // Each of these three passes takes many bytes at a step.
        let least = lengths.iter().copied().fold(u8::MAX, u8::min);
        let (before, after) = lengths.split_at(wanted - span.start);
        let earlier = memrchr(least, before).map(|index| span.start + index);
        let later = memchr(least, after).map(|index| wanted + index);

        let clearest = earlier.into_iter().chain(later);
        let nearest = clearest.min_by_key(|position| position.abs_diff(wanted));
        nearest.unwrap_or(wanted)
    }

    pub fn leaves(&self, span: Span) -> u32 {
        self.running.leaves[span.end] - self.running.leaves[span.start]
    }

    /// How likely they are to hold what the user is after. It is counted in leaves, of which those
    /// in caches and the like count for less.
    pub fn interest(&self, span: Span) -> f64 {
        match &self.running_interest {
            Some(running) => running[span.end] - running[span.start],
            None => self.leaves(span).into(),
        }
    }

    /// In order, the positions in a span of the siblings that hold at least one in `parts` of its
    /// interest.
    ///
    /// It looks at no more than `parts` siblings. If the interests are laid end to end, each such
    /// sibling covers one of so many evenly spaced points, and bisection finds it from there.
    pub fn most_interesting(&self, span: Span, parts: usize) -> Vec<usize> {
        let part = self.interest(span) / parts as f64;
        let sibling_at = |index: usize| {
            let point = part * (index as f64 + 0.5);
            let reaches_point = |last| self.interest(Span::new(span.start, last + 1)) > point;
            Span::new(span.start, span.end - 1).first_where(reaches_point)
        };

        let mut positions: Vec<usize> = (0..parts).map(sibling_at).collect();
        positions.dedup();
        positions.retain(|&position| self.interest(Span::at(position)) >= part);
        positions
    }

    pub fn weight(&self, span: Span) -> f64 {
        self.running.weights[span.end] - self.running.weights[span.start]
    }
}
