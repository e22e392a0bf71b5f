//! The Enhanced Radial Edgeless Tree has nested rectangles for the levels, rays from the root
//! between the branches, and no edges, since a child touches its parent.
//!
//! A picture is made in two steps. First the mode, which is [`browse`], [`size`] or [`paper`],
//! chooses a [`Cut`]: which branches to show, and how much room each gets. Then [`paint`] turns the
//! cells of the cut into items. The picture keeps its cut, and [`gestures`], [`scroll`] and
//! [`keys`] answer the user from that. To learn the view, start with [`cut`].

mod arrows;
mod browse;
mod budget;
mod colors;
mod cut;
mod fold;
mod gestures;
mod keys;
mod label;
mod legibility;
mod paint;
mod paper;
mod ring_needs;
mod rings;
mod scroll;
mod size;
mod wording;

pub use paper::default_thresholds;

use super::{Grip, Layout, Mode, Move, Place, Stage, View, cells, ranges, scrub};
use crate::geometry::Point;
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject};
use crate::text::Typesetter;
use crate::tree::{Branch, Span};
use budget::Budget;
use cut::Cut;

pub struct Erelt;

impl View for Erelt {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let mut picture = match place.in_motion() {
            None => Picture::at_rest(stage, place, typesetter),
            Some((branch, offset)) => Picture::mid_scroll(stage, place, branch, offset, typesetter),
        };
        if picture.cut.hides_children_of_focus() {
            picture.add_scrub_bar();
        }
        Box::new(picture)
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        let place = from.clone();
        match stage.mode {
            Mode::Browse => {
                let capacity = Budget::new(stage).capacity;
                let focus = ranges::enclosing(&stage.listing, parent, span, capacity);
                Some(place.with_focus(focus))
            }
            Mode::Size => Some(place.with_focus(size::enclosing(stage, parent, span))),
            Mode::Paper => {
                let focus = Branch::Node(parent);
                let shown = paper::thresholds(stage).branches as f64;
                Some(
                    place
                        .with_focus(focus)
                        .scrolled_to(focus, span.start, shown),
                )
            }
        }
    }
}

/// A cut, and its items in the same order with any others after them.
struct Drawing {
    cut: Cut,
    items: Vec<Item>,
}

/// Draws a place whose scroll offsets are whole numbers.
fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    match stage.mode {
        Mode::Browse => browse::draw(stage, place, typesetter),
        Mode::Size => size::draw(stage, place, typesetter),
        Mode::Paper => paper::draw(stage, place, typesetter),
    }
}

/// What is on screen, with all that is needed to answer a gesture on it.
struct Picture {
    stage: Stage,
    place: Place,
    /// While siblings are between two offsets, this is the cut at the nearer one.
    cut: Cut,
    /// While siblings are between two offsets, the cut at the farther one.
    farther_cut: Option<Cut>,
    items: Vec<Item>,
}

impl Picture {
    fn at_rest(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Self {
        let Drawing { cut, items } = draw(stage, place, typesetter);
        Self {
            stage: stage.clone(),
            place: place.clone(),
            cut,
            farther_cut: None,
            items,
        }
    }

    /// With a branch's children at a fractional offset: a blend of the two whole ones around it.
    fn mid_scroll(
        stage: &Stage,
        place: &Place,
        branch: Branch,
        offset: f64,
        typesetter: &mut Typesetter,
    ) -> Self {
        let mut draw_at = |whole_offset: f64| {
            let place = place.clone().with_scroll(branch, whole_offset);
            draw(stage, &place, typesetter)
        };
        let low = draw_at(offset.floor());
        let high = draw_at(offset.ceil());

        let amount = offset.fract() as f32;
        let is_low_nearer = amount < 0.5;
        let mut cut = high.cut;
        let mut farther_cut = low.cut;
        if is_low_nearer {
            std::mem::swap(&mut cut, &mut farther_cut);
        }

        Self {
            stage: stage.clone(),
            place: place.clone(),
            cut,
            farther_cut: Some(farther_cut),
            items: cells::between(stage, low.items, high.items, amount),
        }
    }

    /// The thumb covers the children that paper mode shows. In the other modes all have a cell, and
    /// it covers those of the one that the cursor is in.
    fn add_scrub_bar(&mut self) {
        let (_, contents) = self.stage.listing.contents(self.place.focus);
        let mut children = self.cut.children(Cut::FOCUS);
        let bar = if self.stage.mode == Mode::Paper {
            let offset = self.place.scroll(self.place.focus);
            let first = offset.min(self.cut.focus().hidden as f64);
            scrub::items(&self.stage, first, children.count() as f64, contents.len())
        } else {
            let under_cursor = children.find(|cell| Some(cell.subject) == self.place.cursor);
            let span = under_cursor.map_or(Span::at(contents.start), |cell| cell.span);
            let first = (span.start - contents.start) as f64;
            scrub::edge_items(&self.stage, first, span.len() as f64, contents.len())
        };
        self.items.extend(bar);
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        if self.stage.mode == Mode::Paper
            && let Some(arrow) = arrows::hit(&self.items, point)
        {
            return Some(arrow);
        }

        let id = self.cut.hit(point)?;
        Some(self.cut[id].subject)
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        match subject {
            Subject::More(branch, side) if self.stage.mode == Mode::Paper => {
                self.scroll_by_page(branch, side)
            }
            Subject::Branch(branch) | Subject::More(branch, _) => {
                Some(self.place.open(&self.stage.listing, branch))
            }
            Subject::Control(_) | Subject::Decoration(_) => None,
        }
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        self.start_drag(stroke)
    }

    fn pulled(&self, stroke: Stroke) -> f32 {
        self.pulled_from_root(stroke)
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        self.continue_drag(grip, stroke)
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        self.end_drag(grip, stroke)
    }

    fn wheel(&self, point: Point, lines: i32) -> Option<Move> {
        self.turn_wheel(point, lines)
    }

    fn glide(&self, point: Point, distance: f32) -> Option<Move> {
        self.glide_children(point, distance)
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.jump_to_end(to)
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        self.move_cursor(direction)
    }
}
