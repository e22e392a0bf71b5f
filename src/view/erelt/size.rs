//! Size mode: area shows weight, and siblings too thin for a label fold into one cell.

use std::ops::Range;

use super::cut::{CellId, Cut};
use super::frame::Frame;
use super::{Drawing, paint};
use crate::geometry::Spacing;
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId, Siblings, Span};
use crate::view::ranges::Entry;
use crate::view::{Place, Stage};

/// A name and a weight need a little more than a name.
const THICKER: f32 = 1.1;
/// A sibling up to this many slots thick joins a fold that would be too thin without it.
const FOLDABLE: f32 = 2.0;

/// Shares of the whole area.
type Sweep = Range<f64>;

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let mut attempt = |coarseness: f32| {
        let drawing = paint::fitted(
            stage,
            Splitter::new(stage).cut(place.focus, coarseness),
            typesetter,
        );
        (paint::Flaws::of(&drawing), drawing)
    };
    let mut best = attempt(1.0);
    for coarseness in [1.3, 1.8, f32::INFINITY] {
        if best.0.is_legible() || coarseness.is_infinite() && best.0.cramped.is_empty() {
            break;
        }
        let next = attempt(coarseness);
        best = if next.0.score() < best.0.score() {
            next
        } else {
            best
        };
    }
    best.1
}

/// The innermost branch that has `span` of a node's children directly below it.
pub fn enclosing(stage: &Stage, parent: NodeId, span: Span) -> Branch {
    let splitter = Splitter::new(stage);
    let inner = |&outer: &Branch| {
        let covering = splitter
            .split_focus(outer)
            .into_iter()
            .find(|(entry, _)| entry.span.covers(span))?
            .0;
        (matches!(covering.branch, Branch::Range(..)) && (covering.span != span || span.len() == 1))
            .then_some(covering.branch)
    };
    std::iter::successors(Some(Branch::Node(parent)), inner)
        .last()
        .unwrap_or(Branch::Node(parent))
}

#[derive(Clone, Copy)]
struct Splitter<'a> {
    stage: &'a Stage,
    frame: Frame,
    /// The least thickness of a cell at the rim.
    least: f32,
}

/// Some siblings, spread over a sweep by weight, or evenly if they all weigh nothing.
struct Spread<'a> {
    siblings: &'a Siblings,
    span: Span,
    sweep: Sweep,
}

impl Spread<'_> {
    /// The share of the area that lies before the sibling at this position.
    fn before(&self, position: usize) -> f64 {
        let part = Span::new(self.span.start, position);
        let share = match self.siblings.weight(self.span) {
            total if total > 0.0 => self.siblings.weight(part) / total,
            _ => part.len() as f64 / self.span.len() as f64,
        };
        self.sweep.start + (self.sweep.end - self.sweep.start) * share
    }

    fn sweep_of(&self, span: Span) -> Sweep {
        self.before(span.start)..self.before(span.end)
    }
}

impl<'a> Splitter<'a> {
    fn new(stage: &'a Stage) -> Self {
        let frame = Frame::new(stage);
        Self {
            stage,
            frame,
            least: frame.slot * THICKER,
        }
    }

    /// `coarseness` asks more room for everything below the focus's own children.
    fn cut(self, focus: Branch, coarseness: f32) -> Cut {
        let deeper = Self {
            least: self.least * coarseness,
            ..self
        };
        let mut cut = Cut::new(self.frame.fan, Spacing::Area, focus);
        let mut open: Vec<(CellId, Vec<(Entry, Sweep)>)> =
            vec![(Cut::FOCUS, self.split_focus(focus))];
        while let Some((parent, pieces)) = open.pop() {
            for (entry, sweep) in pieces {
                let id = cut.add(parent, entry);
                cut[id].share = sweep.end - sweep.start;
                let level = cut[id].level;
                let has_room = level < self.frame.rings
                    && self.thickness(&sweep)
                        >= self.frame.inner_thickness(level) * THICKER * coarseness;
                if has_room && matches!(entry.branch, Branch::Node(_)) {
                    open.push((id, deeper.split(entry.branch, sweep)));
                }
            }
        }
        cut.spread(self.frame.focus_edge);
        cut
    }

    /// A fold that would take most of the screen is split into ranges, or reaching the last of
    /// a million equal files would take a touch for every few of them.
    fn split_focus(&self, focus: Branch) -> Vec<(Entry, Sweep)> {
        let (siblings, span) = self.stage.listing.contents(focus);
        let mut pieces = self.split(focus, 0.0..1.0);
        let fold = match pieces.last() {
            None if span.len() < 2 => {
                return span
                    .positions()
                    .map(|at| (node_entry(&siblings, at), 0.0..1.0))
                    .collect();
            }
            None => Spread {
                siblings: &siblings,
                span,
                sweep: 0.0..1.0,
            },
            Some((fold, sweep))
                if sweep.start < 0.5 && fold.span.len() > 2 * self.frame.capacity =>
            {
                let fold = Spread {
                    siblings: &siblings,
                    span: fold.span,
                    sweep: sweep.clone(),
                };
                pieces.pop();
                fold
            }
            Some(_) => return pieces,
        };
        let ends = self.range_ends(&fold);
        let spans = ends.windows(2).map(|pair| Span::new(pair[0], pair[1]));
        pieces.extend(spans.map(|span| {
            (
                Entry {
                    branch: Branch::Range(focus.node(), span),
                    span,
                },
                fold.sweep_of(span),
            )
        }));
        pieces
    }

    fn range_ends(&self, fold: &Spread<'_>) -> Vec<usize> {
        let is_thick = |from: usize, to: usize| {
            self.thickness(&fold.sweep_of(Span::new(from, to))) >= 2.0 * self.least
        };
        let mut ends = vec![fold.span.start];
        while let Some(&start) = ends.last().filter(|&&start| start < fold.span.end) {
            let end = first_where(start + 1..fold.span.end, |end| is_thick(start, end));
            ends.push(if is_thick(end, fold.span.end) {
                end
            } else {
                fold.span.end
            });
        }
        if ends.len() == 2 {
            ends.insert(1, fold.span.start.midpoint(fold.span.end));
        }
        ends
    }

    /// The children thick enough for a cell, and a fold of the rest. Nothing, if none is.
    fn split(&self, branch: Branch, sweep: Sweep) -> Vec<(Entry, Sweep)> {
        let (siblings, span) = self.stage.listing.contents(branch);
        let spread = Spread {
            siblings: &siblings,
            span,
            sweep: sweep.clone(),
        };
        let thickness = |span: Span| self.thickness(&spread.sweep_of(span));
        let most = self.stage.branches.unwrap_or(usize::MAX);
        let mut end = span.start
            + span
                .positions()
                .take(most)
                .take_while(|&at| thickness(Span::at(at)) >= self.least)
                .count();
        let is_thin_fold =
            |end: usize| end < span.end && thickness(Span::new(end, span.end)) < self.least;
        if end > span.start + 1
            && is_thin_fold(end)
            && thickness(Span::at(end - 1)) < FOLDABLE * self.least
        {
            end -= 1;
        }
        // A fold that is still too thin to tap takes a little from its siblings.
        let boundary = if is_thin_fold(end) {
            self.thickness_back_from(sweep.end)
        } else {
            spread.before(end)
        };
        if end == span.start || self.thickness(&(sweep.start..boundary)) < self.least {
            return Vec::new();
        }
        let own = Spread {
            span: Span::new(span.start, end),
            sweep: sweep.start..boundary,
            ..spread
        };
        let nodes = own
            .span
            .positions()
            .map(|at| (node_entry(&siblings, at), own.sweep_of(Span::at(at))));
        let rest = Span::new(end, span.end);
        let fold = (end < span.end).then_some((
            Entry {
                branch: Branch::Range(branch.node(), rest),
                span: rest,
            },
            boundary..sweep.end,
        ));
        nodes.chain(fold).collect()
    }

    fn thickness(&self, sweep: &Sweep) -> f32 {
        self.thickness_before(sweep.end) - self.thickness_before(sweep.start)
    }

    fn thickness_before(&self, share: f64) -> f32 {
        self.frame.fan.swept(
            Spacing::Thickness,
            self.frame.fan.bearing(Spacing::Area, share),
        )
    }

    /// Where the thinnest cell that ends at this share of the area starts.
    fn thickness_back_from(&self, share: f64) -> f64 {
        let fan = self.frame.fan;
        let start = (self.thickness_before(share) - self.least) / self.frame.thickness;
        f64::from(
            fan.swept(
                Spacing::Area,
                fan.bearing(Spacing::Thickness, f64::from(start)),
            ) / fan.measure(Spacing::Area),
        )
    }
}

fn node_entry(siblings: &Siblings, position: usize) -> Entry {
    Entry {
        branch: Branch::Node(siblings.nodes[position]),
        span: Span::at(position),
    }
}

/// The first position from which on `holds` is true, or the end of the range.
fn first_where(mut range: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if holds(middle) {
            range.start..middle
        } else {
            middle + 1..range.end
        };
    }
    range.end
}
