//! The Enhanced Radial Edgeless Tree: nested rectangles for the levels, rays from the root
//! between the branches, and no edges, since a child touches its parent.
//!
//! Each mode chooses a [`Cut`] in its own way. Painting, the hit test and the gestures are shared.

mod arrows;
mod browse;
mod cut;
mod frame;
mod gestures;
mod keys;
mod paint;
mod paper;
mod size;

pub use paper::default_thresholds;

use super::{Grip, Layout, Mode, Move, Place, Stage, View, cells, ranges, scrub};
use crate::geometry::Point;
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject};
use crate::text::Typesetter;
use crate::tree::Branch;
use cut::Cut;
use frame::Frame;

pub struct Erelt;

impl View for Erelt {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let mut draw = |place: &Place| match stage.mode {
            Mode::Browse => browse::draw(stage, place, typesetter),
            Mode::Size => size::draw(stage, place, typesetter),
            Mode::Paper => paper::draw(stage, place, typesetter),
        };
        let (mut drawing, next) = match place.in_motion() {
            None => (draw(place), None),
            Some((branch, offset)) => {
                let [low, high] = [offset.floor(), offset.ceil()]
                    .map(|whole| draw(&place.clone().with_scroll(branch, whole)));
                between(low, high, offset.fract() as f32)
            }
        };
        let (focus, total) = (
            drawing.cut.focus(),
            stage.listing.contents(place.focus).1.len(),
        );
        if stage.mode == Mode::Paper && focus.children.len() < total {
            let shown = focus.children.len() as f64;
            drawing.items.extend(scrub::items(
                stage,
                place.scroll(place.focus).min(total as f64 - shown),
                shown,
                total,
            ));
        }
        Box::new(Picture {
            stage: stage.clone(),
            place: place.clone(),
            cut: drawing.cut,
            next,
            items: drawing.items,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        let focus = match stage.mode {
            Mode::Browse => {
                ranges::enclosing(&stage.listing, parent, span, Frame::new(stage).capacity)
            }
            Mode::Size => size::enclosing(stage, parent, span),
            Mode::Paper => Branch::Node(parent),
        };
        let place = from.clone().with_focus(focus);
        Some(match stage.mode {
            Mode::Paper => {
                place.scrolled_to(focus, span.start, paper::thresholds(stage).branches as f64)
            }
            Mode::Browse | Mode::Size => place,
        })
    }
}

/// A cut, and its items in the same order with any others after them.
struct Drawing {
    cut: Cut,
    items: Vec<Item>,
}

/// The nearer cut comes first.
fn between(low: Drawing, high: Drawing, amount: f32) -> (Drawing, Option<Cut>) {
    let (cut, next) = if amount < 0.5 {
        (low.cut, high.cut)
    } else {
        (high.cut, low.cut)
    };
    (
        Drawing {
            cut,
            items: cells::between(low.items, high.items, amount),
        },
        Some(next),
    )
}

struct Picture {
    stage: Stage,
    place: Place,
    cut: Cut,
    /// While siblings are between two offsets, the cut at the farther one.
    next: Option<Cut>,
    items: Vec<Item>,
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        let arrow = || arrows::hit(&self.items, point).filter(|_| self.stage.mode == Mode::Paper);
        arrow().or_else(|| Some(self.cut[self.cut.hit(point)?].subject))
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        match subject {
            Subject::More(branch, side) if self.stage.mode == Mode::Paper => {
                self.page(branch, side)
            }
            Subject::Branch(branch) | Subject::More(branch, _) => {
                Some(self.place.open(&self.stage.listing, branch))
            }
            Subject::Control(_) | Subject::Decoration(_) => None,
        }
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        self.take_hold(stroke)
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        self.follow(grip, stroke)
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        self.let_go(grip, stroke)
    }

    fn wheel(&self, point: Point, lines: i32) -> Option<Move> {
        self.scroll_under(point, lines)
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.jump_to_end(to)
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        self.move_cursor(direction)
    }
}
