//! Chooses the children that a circle shows.
//!
//! The focus's circle has room for so many petals, its **capacity**. Somewhat more children than
//! that are reached by turning the circle. Far more would take too long to turn through, and are
//! put into ranges.

use std::f32::consts::TAU;
use std::ops::Range;

use super::spiral::Circle;
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::ranges::{self, Entry};

/// Where some children are hidden, the first slot and the last go to ellipses that count them.
pub const ELLIPSIS_SLOTS: usize = 2;
/// Up to this many circles full of children are turned through; more are put into ranges.
const MOST_TURNS: usize = 2;
/// A petal must be a line of text wide, in dp, at this many radii from the circle's centre.
const LINE_HEIGHT: f32 = 17.0;
const LABEL_START: f32 = 0.36;
const SMALLEST_CAPACITY: usize = 4;
/// Only the user's own threshold goes beyond this.
const LARGEST_CAPACITY: usize = 48;

/// How many petals the focus's circle has room for.
pub fn capacity(stage: &Stage, circle: Circle) -> usize {
    let circumference = TAU * LABEL_START * circle.radius;
    let fitting = (circumference / (LINE_HEIGHT * stage.text_scale)) as usize;
    let capacity = stage.branches.unwrap_or(fitting.min(LARGEST_CAPACITY));
    capacity.max(SMALLEST_CAPACITY)
}

/// What lies in a branch's circle: its children, or ranges of them.
pub fn entries_of(stage: &Stage, branch: Branch, capacity: usize) -> Vec<Entry> {
    let (_, children) = stage.listing.contents(branch);
    let is_turned_through = children.len() <= MOST_TURNS * capacity;
    let most_entries = if is_turned_through {
        usize::MAX
    } else {
        capacity
    };
    ranges::entries(&stage.listing, branch, most_entries)
}

/// The branch in whose circle this one is a child.
pub fn parent_of(stage: &Stage, branch: Branch, capacity: usize) -> Option<Branch> {
    let (parent, span) = stage.listing.locate(branch)?;
    let entries = |outer| entries_of(stage, outer, capacity);
    Some(ranges::enclosing_by(parent, span, entries))
}

/// How many of so many entries are shown at once.
pub fn shown_count(count: usize, capacity: usize) -> usize {
    if count > capacity {
        capacity - ELLIPSIS_SLOTS
    } else {
        count
    }
}

/// The positions of the entries that are shown when the circle is turned by `offset`.
pub fn shown_positions(count: usize, capacity: usize, offset: usize) -> Range<usize> {
    let shown = shown_count(count, capacity);
    let first = offset.min(count - shown);
    first..first + shown
}
