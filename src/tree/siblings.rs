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
    /// It halves the span again and again, and drops each half that holds less than that. No more
    /// than `parts` halves of one length are left, and none where the interest is spread evenly.
    pub fn most_interesting(&self, span: Span, parts: usize) -> Vec<usize> {
        // Where more than `parts` siblings hold one leaf each, none of them holds enough.
        let are_all_single_leaves = self.leaves(span) as usize == span.len();
        if are_all_single_leaves && self.running_interest.is_none() && span.len() > parts {
            return Vec::new();
        }

        let least = self.interest(span) / parts as f64;
        let mut positions = Vec::new();
        let mut pending = vec![span];
        while let Some(span) = pending.pop() {
            let interest = self.interest(span);
            if interest < least || interest <= 0.0 {
                continue;
            }
            if span.len() == 1 {
                positions.push(span.start);
            } else {
                let middle = span.start.midpoint(span.end);
                pending.push(Span::new(middle, span.end));
                pending.push(Span::new(span.start, middle));
            }
        }
        positions
    }

    pub fn weight(&self, span: Span) -> f64 {
        self.running.weights[span.end] - self.running.weights[span.start]
    }
}
