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
//! A node that is thick enough is split in the same way in the next ring. A fold that is itself too
//! thin stays a sliver, except in the first ring, where it is widened at the cost of all its
//! siblings. All of that is the work of [`split`]. What has no cell is still drawn at its true
//! area, as [`grain`], and named by [`captions`] where there is room.
//!
//! If a cell is too small to tap or too many names are shortened, the cut is made again with a
//! greater **coarseness**: everything below the children of the focus must be so many times thicker
//! to get a cell.

mod captions;
mod grain;
mod split;

use super::cut::Cut;
use super::legibility::{ShortenedNames, cramped_cells};
use super::ring_needs::focus_radius;
use super::rings::Rings;
use super::{Drawing, paint};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId, Span};
use crate::view::{Place, Stage};
use split::Splitter;

/// The coarseness of each attempt, while the drawing is not good enough.
const COARSENESSES: [f32; 4] = [1.0, 1.15, 1.4, 1.8];
/// The coarseness at which only the children of the focus get cells. It is the last resort against
/// a cell that is too small to tap.
const ONE_RING: f32 = f32::INFINITY;

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let splitter = Splitter::new(stage);
    let budget = &splitter.budget;
    let ring_count = grain::depth(stage, budget, place.focus);
    let rings = Rings::even(
        focus_radius(stage, budget, place.focus, typesetter),
        ring_count,
    );
    let cut_at = |coarseness: f32| -> Cut {
        let mut cut = splitter.cut(place.focus, &rings, coarseness);
        cut.assign_rings(rings.clone());
        cut
    };

    let mut best: Option<(Drawing, ShortenedNames)> = None;
    let cuts = COARSENESSES.into_iter().map(cut_at);
    for cut in cuts.filter(|cut| cramped_cells(cut).is_empty()) {
        let drawing = paint::drawing(stage, cut, typesetter);
        let shortened = ShortenedNames::of(stage, &drawing);
        let is_good_enough = shortened.are_few();
        if best
            .as_ref()
            .is_none_or(|(_, best)| shortened.are_better_than(best))
        {
            best = Some((drawing, shortened));
        }
        if is_good_enough {
            break;
        }
    }

    let mut drawing = match best {
        Some((drawing, _)) => drawing,
        None => paint::drawing(stage, cut_at(ONE_RING), typesetter),
    };
    grain::add(stage, &mut drawing);
    captions::add(stage, &mut drawing, typesetter);
    drawing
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

        if piece.entry.span == span {
            return branch;
        }
        branch = piece.entry.branch;
    }
}
