//! Ranges let a screen show any number of siblings.
//!
//! A screen has a **capacity**: room for so many children of one branch. More siblings than that
//! are split into runs of about equal length, and each run is shown as if it were a folder. A range
//! that is itself too long is split in turn when it is opened, so the number of touches grows with
//! the logarithm of the number of siblings. With a capacity of 20:
//!
//! ```text
//!    20 siblings    20 nodes
//!   100 siblings     9 ranges of about 11 nodes
//! 2,000 siblings    10 ranges of about 200, and in each of them 17 ranges of about 12 nodes
//! ```
//!
//! The split is made in four steps:
//!
//! 1. Find how long a range may be without needing one more layer of ranges. That is the highest
//!    power of the capacity below the number of siblings.
//! 2. Divide the siblings evenly into enough ranges that each is well short of that.
//! 3. Use the room that is left to move each boundary to where the names on its two sides differ
//!    soonest. `A – C` and `D – F` are easier to read than `A – Cor` and `Cos – F`.
//! 4. Drop the boundaries that still need many letters, where the joined range is not too long.
//!
//! Nothing is stored. A range is a parent and a span of its children, and the same split is
//! computed whenever it is needed. The module `range_name` names the ranges.

use std::iter::once;

use crate::sorting::CompactSort;
use crate::tree::{Branch, Listing, NodeId, Siblings, Span};

/// How full a range is made, which leaves room to move its ends to a change of letter.
const FULLNESS: f64 = 0.62;
/// Between two heavy siblings it is fuller, which leaves more room for those.
const GAP_FULLNESS: f64 = 0.9;
/// A sibling stands by itself only if it holds so many times the mean.
const TIMES_THE_MEAN_IF_HEAVY: f64 = 2.0;
/// A single range would hold just what its parent does.
const FEWEST_RANGES: usize = 2;
/// How far a boundary may move, as a share of a range's length. Two neighbours can never meet.
const SLACK_SHARE: f64 = 0.45;
/// It moves no more places than this, so that a screen costs the same for any number of siblings.
const MOST_SLACK: usize = 1024;
/// A boundary is unclear if the names on its two sides share more bytes than this.
const MOST_SHARED_IF_CLEAR: u8 = 7;
/// One of the n heaviest siblings holds at least one in so many times n of the leaves.
const PARTS_PER_HEAVY_SIBLING: usize = 8;

/// One thing directly below a branch, and where it lies among the node's children.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub branch: Branch,
    pub span: Span,
}

impl Entry {
    /// A span of a node's children: the sibling itself if there is one, and else a range.
    pub fn new(parent: NodeId, siblings: &Siblings, span: Span) -> Self {
        match span.len() {
            1 => Self::node(siblings, span.start),
            _ => Self::range(parent, span),
        }
    }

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

    let longest = longest_range(span.len(), capacity);
    let range_count = range_count(span.len(), longest, capacity);
    spans_between(&boundaries(&siblings, span, range_count, longest))
        .map(|part| Entry::new(branch.node(), &siblings, part))
        .collect()
}

/// The same as [`entries`], but with about as many ranges as there is room for.
pub fn entries_to_fill(listing: &Listing, branch: Branch, capacity: usize) -> Vec<Entry> {
    let (siblings, span) = listing.contents(branch);
    if span.len() <= capacity {
        return entries(listing, branch, capacity);
    }

    let longest = (span.len() as f64 / capacity as f64 * (1.0 + SLACK_SHARE)).ceil() as usize;
    spans_between(&boundaries(&siblings, span, capacity, longest))
        .map(|part| Entry::new(branch.node(), &siblings, part))
        .collect()
}

/// The same as [`entries`], but the siblings that hold far more than the rest stand between the
/// ranges by themselves, as far as there is room.
pub fn entries_with_heaviest(listing: &Listing, branch: Branch, capacity: usize) -> Vec<Entry> {
    let (siblings, span) = listing.contents(branch);
    let least = siblings.interest(span) * TIMES_THE_MEAN_IF_HEAVY / span.len() as f64;
    let mut heavy = heaviest(&siblings, span, capacity / 2);
    heavy.retain(|&position| siblings.interest(Span::at(position)) >= least);

    let longest = longest_range(span.len(), capacity);
    let ranges_in =
        |gap: Span| (gap.len() as f64 / (longest as f64 * GAP_FULLNESS)).ceil() as usize;
    while span.len() > capacity && !heavy.is_empty() {
        let mut in_order = heavy.clone();
        in_order.compact_sort();
        let starts = once(span.start).chain(in_order.iter().map(|position| position + 1));
        let ends = in_order.iter().copied().chain([span.end]);
        let gaps: Vec<Span> = starts
            .zip(ends)
            .map(|(start, end)| Span::new(start, end))
            .collect();
        if heavy.len() + gaps.iter().map(|&gap| ranges_in(gap)).sum::<usize>() > capacity {
            heavy.pop();
            continue;
        }

        let mut entries = Vec::new();
        for gap in gaps {
            if gap.len() > 0 {
                let boundaries = boundaries(&siblings, gap, ranges_in(gap), longest);
                let ranges = spans_between(&boundaries);
                entries.extend(ranges.map(|part| Entry::new(branch.node(), &siblings, part)));
            }
            entries.extend((gap.end < span.end).then(|| Entry::node(&siblings, gap.end)));
        }
        return entries;
    }
    entries(listing, branch, capacity)
}

/// The positions of at most so many of the siblings that hold the most, the heaviest first. Those
/// that hold next to nothing are never among them.
pub fn heaviest(siblings: &Siblings, span: Span, most: usize) -> Vec<usize> {
    let mut positions = siblings.most_interesting(span, PARTS_PER_HEAVY_SIBLING * most.max(1));
    let interest = |&position: &usize| siblings.interest(Span::at(position));
    positions.compact_sort_by(|one, other| interest(other).total_cmp(&interest(one)));
    positions.truncate(most);
    positions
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

/// Into how many ranges so many siblings are split.
fn range_count(sibling_count: usize, longest: usize, capacity: usize) -> usize {
    let mut range_count = (sibling_count as f64 / (longest as f64 * FULLNESS)).ceil() as usize;
    let is_last_layer = longest == capacity;
    if !is_last_layer {
        // These ranges will be split again in any case, so they may as well use the screen.
        range_count = range_count.max(capacity / 2);
    }
    range_count.clamp(FEWEST_RANGES, capacity)
}

/// The position at which each range starts, and then the one at which the last ends.
fn boundaries(siblings: &Siblings, span: Span, range_count: usize, longest: usize) -> Vec<usize> {
    let length = span.len() as f64 / range_count as f64;
    let slack = MOST_SLACK.min((length * SLACK_SHARE) as usize);

    let mut boundaries = Vec::with_capacity(range_count + 1);
    boundaries.push(span.start);
    for index in 1..range_count {
        // Neither this range nor any after it may get longer than the longest.
        let earliest = span.end.saturating_sub((range_count - index) * longest);
        let latest = boundaries[index - 1] + longest;

        let even = span.start + span.len() * index / range_count;
        let first = (even - slack).clamp(earliest, latest);
        let last = (even + slack).clamp(earliest, latest);
        boundaries.push(siblings.clearest_break(Span::new(first, last + 1), even));
    }
    boundaries.push(span.end);
    drop_unclear_boundaries(&mut boundaries, siblings, longest);
    boundaries
}

fn drop_unclear_boundaries(boundaries: &mut Vec<usize>, siblings: &Siblings, longest: usize) {
    while boundaries.len() > FEWEST_RANGES + 1 {
        let shared = |&index: &usize| siblings.shared_prefix_length(boundaries[index]);
        let can_go = |&index: &usize| boundaries[index + 1] - boundaries[index - 1] <= longest;
        let least_clear = (1..boundaries.len() - 1).filter(can_go).max_by_key(shared);
        match least_clear.filter(|index| shared(index) > MOST_SHARED_IF_CLEAR) {
            Some(index) => boundaries.remove(index),
            None => return,
        };
    }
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
