//! This module divides a sweep among siblings by weight, and folds those that come out too thin.
//!
//! It works with two measures. A [`Sweep`] here is a share of the screen's *area*, which is what
//! shows weight. Whether a label fits depends on the *thickness* at the rim, in dp. Equal areas are
//! thinner where the rays are longer, so the fan converts between the two.

use crate::geometry::Spacing;
use crate::tree::{Branch, NodeId, Siblings, Span};
use crate::view::Stage;
use crate::view::erelt::budget::Budget;
use crate::view::erelt::cut::{Cut, Sweep};
use crate::view::erelt::rings::Rings;
use crate::view::ranges::{Entry, spans_between};

/// How many slots a cell needs in the last ring, where its weight goes below its name.
const SLOTS_IN_LAST_RING: f32 = 1.1;
/// How many it needs further in, where it is long enough to have both on one line.
const SLOTS_IN_INNER_RING: f32 = 0.9;
/// A sibling under this many times the least thickness joins a fold that is too thin without it.
const THICKEST_FOLDED: f32 = 1.25;
/// Below the first ring, a fold of less than this many dp has no cell, as nothing could hit it.
const THINNEST_FOLD: f32 = 0.02;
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
    fit: Fit,
}

/// How a piece compares with the least thickness of a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Thick,
    /// It was too thin, and has been given more of the sweep than it weighs.
    Widened,
    /// It is too thin, and only stands for hidden children.
    Thin,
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

    /// The piece for some of the children of `parent`. A single one is not a range.
    fn piece(&self, parent: NodeId, span: Span) -> Piece {
        Piece {
            entry: Entry::new(parent, self.siblings, span),
            sweep: self.sweep_of(span),
            fit: Fit::Thick,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Splitter<'a> {
    stage: &'a Stage,
    pub budget: Budget,
    /// The least thickness of a cell at the rim, in dp.
    least_thickness: f32,
}

impl<'a> Splitter<'a> {
    /// For the children of the focus.
    pub fn new(stage: &'a Stage) -> Self {
        let budget = Budget::new(stage);
        Self {
            stage,
            budget,
            least_thickness: budget.finger_slot.max(budget.slot * SLOTS_IN_INNER_RING),
        }
    }

    /// The cut below a focus, with its bearings. `coarseness` asks more room for everything below
    /// the focus's own children.
    pub fn cut(&self, focus: Branch, rings: &Rings, coarseness: f32) -> Cut {
        let mut cut = Cut::new(self.budget.fan, Spacing::Area, focus);
        let mut pending = vec![(Cut::FOCUS, self.split_focus(focus))];

        while let Some((parent, pieces)) = pending.pop() {
            for Piece { entry, sweep, fit } in pieces {
                let id = if fit == Fit::Thin {
                    let (_, contents) = self.stage.listing.contents(cut[parent].branch());
                    cut.add_more(parent, contents)
                } else {
                    cut.add(parent, entry)
                };
                cut[id].share = sweep.width();
                cut[id].is_widened = fit == Fit::Widened;

                let level = cut[id].level;
                let is_node = fit == Fit::Thick && matches!(entry.branch, Branch::Node(_));
                if is_node && level < rings.count() {
                    let needed = self.budget.parent_thickness(rings.outer(level)) * coarseness;
                    if self.thickness(sweep) >= needed {
                        let is_last_ring = level + 1 == rings.count();
                        let outer = self.for_outer_ring(is_last_ring, coarseness);
                        pending.push((id, outer.split_below(entry.branch, sweep)));
                    }
                }
            }
        }

        cut.assign_bearings();
        cut
    }

    fn for_outer_ring(&self, is_last: bool, coarseness: f32) -> Self {
        let mut least_thickness = self.least_thickness;
        if is_last {
            least_thickness = least_thickness.max(self.budget.slot * SLOTS_IN_LAST_RING);
        }
        Self {
            least_thickness: least_thickness * coarseness,
            ..*self
        }
    }

    /// What lies directly below the focus. Every piece can be tapped, as nothing else leads to it.
    ///
    /// A fold that would take most of the screen is split into ranges, or reaching the last of a
    /// million equal files would take a touch for every few of them.
    pub fn split_focus(&self, focus: Branch) -> Vec<Piece> {
        let (siblings, span) = self.stage.listing.contents(focus);
        let parent = focus.node();
        let all = Spread {
            siblings: &siblings,
            span,
            sweep: Sweep::WHOLE,
        };
        let fold = Span::new(self.fold_start(&all), span.end);

        // A fold that is too thin to tap takes a little from its siblings.
        let is_widened = fold != span && self.is_thin_fold(&all, fold.start);
        let boundary = if is_widened {
            self.start_of_thinnest_cell(all.sweep.end)
        } else {
            all.start_of(fold.start)
        };
        let unfolded = Spread {
            span: Span::new(span.start, fold.start),
            sweep: Sweep::new(all.sweep.start, boundary),
            ..all
        };
        let positions = unfolded.span.positions();
        let mut pieces: Vec<Piece> = positions
            .map(|position| unfolded.piece(parent, Span::at(position)))
            .collect();
        if fold.len() == 0 {
            return pieces;
        }

        let folded = Spread {
            span: fold,
            sweep: Sweep::new(boundary, all.sweep.end),
            ..all
        };
        let mut piece = folded.piece(parent, fold);
        if is_widened {
            piece.fit = Fit::Widened;
        }
        if fold.len() > 1 && (pieces.is_empty() || self.is_oversized_fold(&piece)) {
            let boundaries = self.range_boundaries(&folded);
            pieces.extend(spans_between(&boundaries).map(|range| folded.piece(parent, range)));
        } else {
            pieces.push(piece);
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
            let mut end =
                Span::new(start + 1, fold.span.end).first_where(|end| is_thick(start, end));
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

    /// The children thick enough for a cell, and a fold of the rest, each at its true share.
    fn split_below(&self, branch: Branch, sweep: Sweep) -> Vec<Piece> {
        let (siblings, span) = self.stage.listing.contents(branch);
        let all = Spread {
            siblings: &siblings,
            span,
            sweep,
        };
        let fold = Span::new(self.fold_start(&all), span.end);

        let mut pieces: Vec<Piece> = (span.start..fold.start)
            .map(|position| all.piece(branch.node(), Span::at(position)))
            .collect();
        if fold.len() > 0 && self.thickness_of(&all, fold) >= THINNEST_FOLD {
            let mut piece = all.piece(branch.node(), fold);
            // A range of all the children would only be their parent under another name.
            if fold == span || self.is_thin_fold(&all, fold.start) {
                piece.fit = Fit::Thin;
            }
            pieces.push(piece);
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
