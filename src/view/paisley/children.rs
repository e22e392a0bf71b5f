//! Chooses the children that a circle shows.
//!
//! The focus's circle has room for so many names, its **capacity**. Somewhat more children than that
//! are reached by turning the circle. Far more would take too long to turn through, and are put into
//! ranges. Every other circle shows the same as it did when it was the focus's.

use std::f32::consts::TAU;
use std::ops::Range;

use super::spiral::chain;
use crate::scene::{Color, Subject};
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::ranges::{self, Entry};

/// Where some children are hidden, the first slot and the last go to ellipses that count them.
pub const ELLIPSIS_SLOTS: usize = 2;
/// Up to this many circles full of children are turned through; more are put into ranges.
const MOST_TURNS: usize = 2;
/// A slot must be a line of text wide, in dp, at this many radii from the circle's centre.
const LINE_HEIGHT: f32 = 17.0;
const LABEL_START: f32 = 0.37;
const SMALLEST_CAPACITY: usize = 4;
/// Only the user's own threshold goes beyond this.
const LARGEST_CAPACITY: usize = 48;
/// Dots are small, and on a light ground need stronger colours than the first ring's.
const LIGHT_DOT_DEPTH: f32 = -0.9;
const DARK_DOT_DEPTH: f32 = 0.0;
/// The spectrum starts so much further on at each level, or else a chain of first children would be
/// all of one colour.
const HUE_PER_LEVEL: f32 = 0.62;
const MOST_COUNTED_LEVELS: usize = 64;

/// How many slots the focus's circle has room for.
pub fn capacity(stage: &Stage) -> usize {
    let [circle, ..] = chain(stage.area, stage.outlined, 1);
    let circumference = TAU * LABEL_START * circle.radius;
    let fitting = (circumference / (LINE_HEIGHT * stage.text_scale)) as usize;
    let capacity = stage.branches.unwrap_or(fitting.min(LARGEST_CAPACITY));
    capacity.max(SMALLEST_CAPACITY)
}

/// What lies in a branch's circle: its children, or ranges of them.
pub fn entries_of(stage: &Stage, branch: Branch, capacity: usize) -> Vec<Entry> {
    let (_, children) = stage.listing.contents(branch);
    let is_turned_through = children.len() <= MOST_TURNS * capacity;
    if is_turned_through {
        ranges::entries(&stage.listing, branch, usize::MAX)
    } else {
        ranges::entries_with_heaviest(&stage.listing, branch, capacity)
    }
}

/// Which of the entries of a circle's `branch` is this descendant, or holds it.
pub fn position_of(
    stage: &Stage,
    entries: &[Entry],
    branch: Branch,
    descendant: Branch,
) -> Option<usize> {
    let (parent, span) = stage.listing.locate(descendant)?;
    let position = entries.iter().position(|entry| entry.span.covers(span));
    position.filter(|_| parent == branch.node())
}

/// The colour of the dot that is one of so many in its circle.
pub fn hue_of(stage: &Stage, branch: Branch, position: usize, count: usize) -> Color {
    let theme = &stage.theme;
    let depth = if theme.dark {
        DARK_DOT_DEPTH
    } else {
        LIGHT_DOT_DEPTH
    };
    let tree = stage.listing.tree();
    let ancestry = tree.ancestry(branch.node());
    let mut levels = ancestry.take(MOST_COUNTED_LEVELS).count();
    if levels == MOST_COUNTED_LEVELS {
        // So deep down, the name varies the hue in place of the level.
        let name = tree.name(branch.node());
        levels += usize::from(name.bytes().fold(0, u8::wrapping_add));
    }
    let along = (position as f32 + 0.5) / count.max(1) as f32 + HUE_PER_LEVEL * levels as f32;
    let shade = stage.shade_of(Subject::Branch(branch));
    shade.unwrap_or_else(|| theme.branch(along.fract(), position, depth))
}

/// The colour of a branch's dot in its parent's circle, which its own circle takes too.
pub fn hue_of_circle(stage: &Stage, branch: Branch, capacity: usize) -> Color {
    let place = parent_of(stage, branch, capacity).and_then(|parent| {
        let entries = entries_of(stage, parent, capacity);
        Some((position_of(stage, &entries, parent, branch)?, entries.len()))
    });
    let (position, count) = place.unwrap_or_default();
    hue_of(stage, branch, position, count)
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

/// The positions of the entries that are shown when the circle is turned by `offset`, or as little
/// further as will show the one that is `wanted`.
pub fn shown_positions(
    count: usize,
    capacity: usize,
    offset: usize,
    wanted: Option<usize>,
) -> Range<usize> {
    let shown = shown_count(count, capacity);
    let mut first = offset.min(count - shown);
    if let Some(wanted) = wanted {
        first = first.clamp((wanted + 1).saturating_sub(shown), wanted);
    }
    first..first + shown
}
