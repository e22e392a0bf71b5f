//! This module divides a sweep among siblings by weight, and folds those that come out too thin.
//!
//! It works with two measures. A [`Sweep`] here is a share of the screen's *area*, which is what
//! shows weight. Whether a label fits depends on the *thickness* at the rim, in dp. Equal areas are
//! thinner where the rays are longer, so the fan converts between the two.

use std::ops::Range;

use crate::geometry::Spacing;
use crate::tree::{Branch, Siblings, Span};
use crate::view::Stage;
use crate::view::erelt::budget::Budget;
use crate::view::erelt::cut::{Cut, Sweep};
use crate::view::ranges::{Entry, spans_between};

/// How many times thicker a cell must be for a name and a weight than for a name.
const ROOM_FOR_WEIGHT: f32 = 1.1;
/// A sibling under this many times the least thickness joins a fold that is too thin without it.
const THICKEST_FOLDED: f32 = 2.0;
/// A fold that starts before this share of the sweep takes most of the screen.
const WIDE_FOLD_START: f64 = 0.5;
/// Such a fold is split into ranges if it holds more than this many screens of siblings.
const LONG_FOLD_SCREENS: usize = 2;
/// How many times the least thickness each of those ranges gets.
const RANGE_THICKNESS: f32 = 2.0;

/// A node or a range, and the part of the sweep that it gets.
pub struct Piece {
    pub entry: Entry,
    sweep: Sweep,
}

/// Some siblings, spread over a sweep by weight, or evenly if they all weigh nothing.
#[derive(Clone, Copy)]
struct Spread<'a> {
    siblings: &'a Siblings,
    span: Span,
    sweep: Sweep,
}

impl Spread<'_> {
    /// Where in the whole sweep the sibling at this position starts.
    fn start_of(&self, position: usize) -> f64 {
        let before = Span::new(self.span.start, position);
        let total_weight = self.siblings.weight(self.span);
        let share = if total_weight > 0.0 {
            self.siblings.weight(before) / total_weight
        } else {
            before.len() as f64 / self.span.len() as f64
        };
        self.sweep.start + self.sweep.width() * share
    }

    fn sweep_of(&self, span: Span) -> Sweep {
        Sweep::new(self.start_of(span.start), self.start_of(span.end))
    }
}

#[derive(Clone, Copy)]
pub struct Splitter<'a> {
    stage: &'a Stage,
    budget: Budget,
    /// The least thickness of a cell at the rim, in dp.
    least_thickness: f32,
}

impl<'a> Splitter<'a> {
    pub fn new(stage: &'a Stage) -> Self {
        let budget = Budget::new(stage);
        Self {
            stage,
            budget,
            least_thickness: budget.slot * ROOM_FOR_WEIGHT,
        }
    }

    /// The cut below a focus. `coarseness` asks more room for everything below its own children.
    pub fn cut(&self, focus: Branch, coarseness: f32) -> Cut {
        let coarser = Self {
            least_thickness: self.least_thickness * coarseness,
            ..*self
        };
        let mut cut = Cut::new(self.budget.fan, Spacing::Area, focus);
        let mut pending = vec![(Cut::FOCUS, self.split_focus(focus))];

        while let Some((parent, pieces)) = pending.pop() {
            for Piece { entry, sweep } in pieces {
                let id = cut.add(parent, entry);
                cut[id].share = sweep.width();

                let is_node = matches!(entry.branch, Branch::Node(_));
                if is_node && self.has_room_for_children(cut[id].level, sweep, coarseness) {
                    pending.push((id, coarser.split(entry.branch, sweep)));
                }
            }
        }

        cut.assign_sectors(self.budget.focus_radius);
        cut
    }

    fn has_room_for_children(&self, level: usize, sweep: Sweep, coarseness: f32) -> bool {
        let needed = self.budget.parent_thickness(level) * ROOM_FOR_WEIGHT * coarseness;
        level < self.budget.rings && self.thickness(sweep) >= needed
    }

    /// What lies directly below the focus. Unlike any other branch, it always shows its contents.
    ///
    /// A fold that would take most of the screen is split into ranges, or reaching the last of a
    /// million equal files would take a touch for every few of them.
    pub fn split_focus(&self, focus: Branch) -> Vec<Piece> {
        let (siblings, span) = self.stage.listing.contents(focus);
        let mut pieces = self.split(focus, Sweep::WHOLE);

        let fold = if let Some(last) = pieces.pop_if(|last| self.is_oversized_fold(last)) {
            Spread {
                siblings: &siblings,
                span: last.entry.span,
                sweep: last.sweep,
            }
        } else if !pieces.is_empty() {
            return pieces;
        } else if span.len() > 1 {
            // No child is thick enough for a cell, so all of them are the fold.
            Spread {
                siblings: &siblings,
                span,
                sweep: Sweep::WHOLE,
            }
        } else {
            let only_child = span.positions().map(|position| Piece {
                entry: Entry::node(&siblings, position),
                sweep: Sweep::WHOLE,
            });
            return only_child.collect();
        };

        for range in spans_between(&self.range_boundaries(&fold)) {
            pieces.push(Piece {
                entry: Entry::range(focus.node(), range),
                sweep: fold.sweep_of(range),
            });
        }
        pieces
    }

    fn is_oversized_fold(&self, piece: &Piece) -> bool {
        piece.sweep.start < WIDE_FOLD_START
            && piece.entry.span.len() > LONG_FOLD_SCREENS * self.budget.capacity
    }

    /// Divides a fold into the shortest ranges that are thick enough, and into at least two.
    fn range_boundaries(&self, fold: &Spread<'_>) -> Vec<usize> {
        let is_thick = |start: usize, end: usize| {
            let thickness = self.thickness_of(fold, Span::new(start, end));
            thickness >= RANGE_THICKNESS * self.least_thickness
        };

        let mut boundaries = vec![fold.span.start];
        let mut start = fold.span.start;
        while start < fold.span.end {
            let mut end = first_where(start + 1..fold.span.end, |end| is_thick(start, end));
            if !is_thick(end, fold.span.end) {
                // The rest is too thin for a range of its own.
                end = fold.span.end;
            }
            boundaries.push(end);
            start = end;
        }

        // A single range would lead back to the same picture.
        if let [start, end] = boundaries[..] {
            boundaries.insert(1, start.midpoint(end));
        }
        boundaries
    }

    /// The children thick enough for a cell, and a fold of the rest. Nothing, if none is.
    fn split(&self, branch: Branch, sweep: Sweep) -> Vec<Piece> {
        let (siblings, span) = self.stage.listing.contents(branch);
        let all = Spread {
            siblings: &siblings,
            span,
            sweep,
        };

        let fold_start = self.fold_start(&all);
        if fold_start == span.start {
            return Vec::new();
        }

        // A fold that is still too thin to tap takes a little from its siblings.
        let boundary = if self.is_thin_fold(&all, fold_start) {
            self.start_of_thinnest_cell(sweep.end)
        } else {
            all.start_of(fold_start)
        };
        let unfolded = Spread {
            siblings: &siblings,
            span: Span::new(span.start, fold_start),
            sweep: Sweep::new(sweep.start, boundary),
        };
        if self.thickness(unfolded.sweep) < self.least_thickness {
            return Vec::new();
        }

        let mut pieces = Vec::with_capacity(unfolded.span.len() + 1);
        for position in unfolded.span.positions() {
            pieces.push(Piece {
                entry: Entry::node(&siblings, position),
                sweep: unfolded.sweep_of(Span::at(position)),
            });
        }
        if fold_start < span.end {
            pieces.push(Piece {
                entry: Entry::range(branch.node(), Span::new(fold_start, span.end)),
                sweep: Sweep::new(boundary, sweep.end),
            });
        }
        pieces
    }

    /// The position of the first sibling that gets no cell of its own, or the end if all do.
    fn fold_start(&self, all: &Spread<'_>) -> usize {
        let thickness_at = |position: usize| self.thickness_of(all, Span::at(position));
        let most_branches = self.stage.branches.unwrap_or(usize::MAX);
        let thick_count = all
            .span
            .positions()
            .take(most_branches)
            .take_while(|&position| thickness_at(position) >= self.least_thickness)
            .count();
        let first_thin = all.span.start + thick_count;

        let takes_one_more = thick_count > 1
            && self.is_thin_fold(all, first_thin)
            && thickness_at(first_thin - 1) < THICKEST_FOLDED * self.least_thickness;
        if takes_one_more {
            first_thin - 1
        } else {
            first_thin
        }
    }

    /// Whether there are siblings from `start` on, and even together they are too thin for a cell.
    fn is_thin_fold(&self, all: &Spread<'_>, start: usize) -> bool {
        let end = all.span.end;
        start < end && self.thickness_of(all, Span::new(start, end)) < self.least_thickness
    }

    fn thickness_of(&self, spread: &Spread<'_>, span: Span) -> f32 {
        self.thickness(spread.sweep_of(span))
    }

    fn thickness(&self, sweep: Sweep) -> f32 {
        self.thickness_before(sweep.end) - self.thickness_before(sweep.start)
    }

    /// The thickness from the start of the sweep to the ray that has swept this share of the area.
    fn thickness_before(&self, area_share: f64) -> f32 {
        let fan = &self.budget.fan;
        let ray = fan.bearing(Spacing::Area, area_share);
        fan.swept(Spacing::Thickness, ray)
    }

    /// Where a cell of the least thickness starts, given its end. Both are shares of the area.
    fn start_of_thinnest_cell(&self, end: f64) -> f64 {
        let fan = &self.budget.fan;
        let thickness_before = self.thickness_before(end) - self.least_thickness;
        let thickness_share = thickness_before / self.budget.thickness;
        let ray = fan.bearing(Spacing::Thickness, f64::from(thickness_share));
        f64::from(fan.swept(Spacing::Area, ray) / fan.measure(Spacing::Area))
    }
}

/// Finds by bisection the first position from which on `holds` is true, or the end of the range.
fn first_where(mut range: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        if holds(middle) {
            range.end = middle;
        } else {
            range.start = middle + 1;
        }
    }
    range.end
}
