//! Ranges let a screen show any number of siblings.
//!
//! A screen has a **capacity**: room for so many children of one branch. More siblings than that
//! are split into runs of about equal length, and each run is shown as if it were a folder. A range
//! that is itself too long is split in turn when it is opened, so the number of touches grows with
//! the logarithm of the number of siblings. With a capacity of 20:
//!
//! ```text
//!    20 siblings    20 nodes
//!   100 siblings     6 ranges of about 17 nodes
//! 2,000 siblings    10 ranges of 200, and in each of them 12 ranges of about 17 nodes
//! ```
//!
//! The split is made in three steps:
//!
//! 1. Find how long a range may be without needing one more layer of ranges. That is the highest
//!    power of the capacity below the number of siblings.
//! 2. Divide the siblings evenly into enough ranges that each is a little shorter than that.
//! 3. In the last layer, use the room that is left to move each boundary to where the names on its
//!    two sides differ soonest. `A – C` and `D – F` are easier to read than `A – Cor` and
//!    `Cos – F`.
//!
//! Nothing is stored. A range is a parent and a span of its children, and the same split is
//! computed whenever it is needed. The module `range_name` names the ranges.

use crate::tree::{Branch, Listing, NodeId, Siblings, Span};

/// How full a range is made, which leaves room to move its ends to a change of letter.
const FULLNESS: f64 = 0.85;
/// A single range would hold just what its parent does.
const FEWEST_RANGES: usize = 2;
/// How many places a boundary may move.
const MOST_SLACK: usize = 3;
/// A boundary may move one place for every so many siblings in a range, so ranges stay about even.
const SIBLINGS_PER_SLACK: usize = 4;

/// One thing directly below a branch, and where it lies among the node's children.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub branch: Branch,
    pub span: Span,
}

impl Entry {
    /// The sibling at a position.
    pub fn node(siblings: &Siblings, position: usize) -> Self {
        Self {
            branch: Branch::Node(siblings.nodes[position]),
            span: Span::at(position),
        }
    }

    /// A span of a node's children, as one range.
    pub fn range(parent: NodeId, span: Span) -> Self {
        Self {
            branch: Branch::Range(parent, span),
            span,
        }
    }
}

/// What lies directly below a branch: its nodes, or at most `capacity` ranges of them.
pub fn entries(listing: &Listing, branch: Branch, capacity: usize) -> Vec<Entry> {
    let (siblings, span) = listing.contents(branch);
    if span.len() <= capacity {
        return span
            .positions()
            .map(|position| Entry::node(&siblings, position))
            .collect();
    }

    let entry_of = |part: Span| match part.len() {
        1 => Entry::node(&siblings, part.start),
        _ => Entry::range(branch.node(), part),
    };
    spans_between(&boundaries(&siblings, span, capacity))
        .map(entry_of)
        .collect()
}

/// The spans from each boundary to the next.
pub fn spans_between(boundaries: &[usize]) -> impl Iterator<Item = Span> {
    boundaries
        .array_windows()
        .map(|&[start, end]| Span::new(start, end))
}

/// The innermost branch that has `span` of a node's children directly below it.
pub fn enclosing(listing: &Listing, parent: NodeId, span: Span, capacity: usize) -> Branch {
    enclosing_by(parent, span, |outer| entries(listing, outer, capacity))
}

/// The same as [`enclosing`], for a view with its own way to find the `entries` of a branch.
pub fn enclosing_by(parent: NodeId, span: Span, entries: impl Fn(Branch) -> Vec<Entry>) -> Branch {
    let mut branch = Branch::Node(parent);
    loop {
        let covering = entries(branch)
            .into_iter()
            .find(|entry| entry.span.covers(span));
        match covering {
            Some(entry) if entry.span != span => branch = entry.branch,
            _ => return branch,
        }
    }
}

/// The position at which each range starts, and then the one at which the last ends.
fn boundaries(siblings: &Siblings, span: Span, capacity: usize) -> Vec<usize> {
    let longest = longest_range(span.len(), capacity);
    let is_last_layer = longest == capacity;

    let mut range_count = (span.len() as f64 / (longest as f64 * FULLNESS)).ceil() as usize;
    if !is_last_layer {
        // These ranges will be split again in any case, so they may as well use the screen.
        range_count = range_count.max(capacity / 2);
    }
    let range_count = range_count.clamp(FEWEST_RANGES, capacity);

    let slack = if is_last_layer {
        // Both ends of a range may move outwards, and it must still fit on one screen.
        let length = span.len().div_ceil(range_count);
        let room_at_each_end = (longest - length) / 2;
        MOST_SLACK
            .min(room_at_each_end)
            .min(length / SIBLINGS_PER_SLACK)
    } else {
        0
    };

    let mut boundaries = Vec::with_capacity(range_count + 1);
    boundaries.push(span.start);
    for index in 1..range_count {
        let even = span.start + span.len() * index / range_count;
        boundaries.push(clearest_boundary(siblings, even, slack));
    }
    boundaries.push(span.end);
    boundaries
}

/// The most siblings that one range may hold without needing one more layer of ranges.
fn longest_range(sibling_count: usize, capacity: usize) -> usize {
    let mut longest = capacity;
    while let Some(longer) = longest.checked_mul(capacity)
        && longer < sibling_count
    {
        longest = longer;
    }
    longest
}

/// The position within `slack` of `even` whose name has the least in common with the one before.
/// Of equally good ones, it is the nearest.
fn clearest_boundary(siblings: &Siblings, even: usize, slack: usize) -> usize {
    if slack == 0 {
        return even;
    }

    (even - slack..=even + slack)
        .min_by_key(|&position| {
            (
                siblings.shared_prefix_length(position),
                position.abs_diff(even),
            )
        })
        .unwrap_or(even)
}
