//! Shows a tree as the Radial Edgeless Tree (RELT) of Hao, Zhang and others.
//!
//! Polygons tile the whole screen around a root, with straight chords between the levels. No line
//! joins a child to its parent: the two simply touch.
//!
//! A picture is made in three steps. [`cut`] chooses the nodes and their shares of the screen,
//! [`concentric`] or [`multicentric`] gives each a shape, and [`paint`] colours and labels it.

mod concentric;
mod cut;
mod multicentric;
pub mod paint;

use super::cells::{self, topmost_at};
use super::{Grip, Layout, Move, Place, Stage, View, pulling, ranges};
use crate::geometry::{Point, Polygon};
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject};
use crate::text::Typesetter;
use crate::tree::Branch;
use cut::Cut;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relt {
    /// All levels lie around the one root.
    Concentric,
    /// Each node lies in the middle of its own children.
    Multicentric,
}

/// Where a cell of the cut lies on screen.
#[derive(Clone, Default)]
struct Tile {
    polygon: Polygon,
    /// The point that its label points away from. Without one, the label is horizontal.
    label_origin: Option<Point>,
}

impl View for Relt {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let cut = Cut::new(stage, *self, place.focus);
        let root = stage.area.min + stage.area.size() * stage.root;
        let tiles = match self {
            Self::Concentric => concentric::tiles(&cut, stage.area, root),
            Self::Multicentric => multicentric::tiles(&cut, stage.area, root),
        };
        let items = cut
            .depth_first()
            .map(|index| paint::item(stage, &cut, index, &tiles[index], typesetter))
            .collect();

        Box::new(Picture {
            view: *self,
            stage: stage.clone(),
            place: place.clone(),
            root,
            items,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        let capacity = cut::capacity(stage, *self);
        let focus = ranges::enclosing(&stage.listing, parent, span, capacity);
        Some(from.clone().with_focus(focus))
    }
}

/// One picture of the view. Nothing in it scrolls, so every drag is a pull.
struct Picture {
    view: Relt,
    stage: Stage,
    place: Place,
    root: Point,
    items: Vec<Item>,
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        topmost_at(&self.items, point)
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let Subject::Branch(branch) = subject else {
            return None;
        };
        Some(self.place.open(&self.stage.listing, branch))
    }

    fn grip(&self, _: Stroke) -> Option<Grip> {
        Some(Grip::Pull)
    }

    fn pulled(&self, stroke: Stroke) -> f32 {
        let starts_on_focus = self.hit(stroke.start) == Some(Subject::Branch(self.place.focus));
        pulling::from_root(&self.stage, self.root, stroke, starts_on_focus)
    }

    fn drag(&self, _: Grip, _: Stroke) -> Option<Move> {
        None
    }

    fn release(&self, _: Grip, _: Stroke) -> Option<Move> {
        None
    }

    fn wheel(&self, _: Point, _: i32) -> Option<Move> {
        None
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.stage.flick(&self.view, &self.place, to)
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        cells::step(&self.items, &self.stage, &self.place, direction)
    }
}
