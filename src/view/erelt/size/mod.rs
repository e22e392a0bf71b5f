//! In size mode, area shows weight, and siblings too thin for a label fold into one cell.
//!
//! Siblings come heaviest first, and each gets the part of its parent's sweep that its weight is of
//! the parent's. That soon leaves slivers, which nobody could read or tap. So from the first one
//! that is too thin, the rest become one range, the **fold**, which is labelled "N smaller":
//!
//! ```text
//! by weight   |      50      |   25   | 10 |4|3|3|2|2|1|
//! as shown    |      50      |   25   | 10 | 6 smaller |
//! ```
//!
//! A fold that is itself too thin takes in the sibling before it, or else is widened at the cost of
//! all its siblings. A node that is thick enough is split in the same way in the next ring. All of
//! that is the work of [`split`].
//!
//! The drawing is then measured for its [`Legibility`]. If that is not good enough, the cut is made
//! again with a greater **coarseness**: everything below the children of the focus must be so many
//! times thicker to get a cell.

mod split;

use super::legibility::Legibility;
use super::{Drawing, paint};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId, Span};
use crate::view::{Place, Stage};
use split::Splitter;

/// The coarseness of each further attempt, while the drawing is not good enough.
const COARSER_ATTEMPTS: [f32; 2] = [1.3, 1.8];
/// The coarseness at which only the children of the focus are shown. It is the last resort against
/// a cell that is too small to tap.
const ONE_RING: f32 = f32::INFINITY;

struct Attempt {
    drawing: Drawing,
    legibility: Legibility,
}

impl Attempt {
    fn or_if_better(self, other: Self) -> Self {
        if other.legibility.penalty() < self.legibility.penalty() {
            other
        } else {
            self
        }
    }
}

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let splitter = Splitter::new(stage);
    let mut attempt = |coarseness: f32| {
        let cut = splitter.cut(place.focus, coarseness);
        let drawing = paint::drawing(stage, cut, typesetter);
        let legibility = Legibility::of(&drawing);
        Attempt {
            drawing,
            legibility,
        }
    };

    let mut best = attempt(1.0);
    for coarseness in COARSER_ATTEMPTS {
        if best.legibility.is_good_enough() {
            break;
        }
        best = best.or_if_better(attempt(coarseness));
    }

    if !best.legibility.is_tappable() {
        best = best.or_if_better(attempt(ONE_RING));
    }
    best.drawing
}

/// The innermost branch that has `span` of a node's children directly below it.
pub fn enclosing(stage: &Stage, parent: NodeId, span: Span) -> Branch {
    let splitter = Splitter::new(stage);
    let mut branch = Branch::Node(parent);
    loop {
        let pieces = splitter.split_focus(branch);
        let Some(piece) = pieces.iter().find(|piece| piece.entry.span.covers(span)) else {
            return branch;
        };

        // A fold of a single node is not that node's own cell, so the search goes on inside it.
        let is_node = matches!(piece.entry.branch, Branch::Node(_));
        let is_the_range = piece.entry.span == span && span.len() != 1;
        if is_node || is_the_range {
            return branch;
        }
        branch = piece.entry.branch;
    }
}
