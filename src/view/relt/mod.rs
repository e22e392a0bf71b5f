//! Shows a tree as the Radial Edgeless Tree (RELT) of Hao, Zhang and others.
//!
//! Polygons tile the whole screen around a root, with straight chords between the levels. No line
//! joins a child to its parent: the two simply touch.
//!
//! A picture is made in three steps. [`opening`] chooses the nodes of the [`cut`], [`concentric`] or
//! [`multicentric`] gives each a [`tile`], and [`paint`] gives that a colour and a [`label`].
//! Where area is to show weight, [`market`] makes the tiles.

mod chevron;
mod concentric;
mod cut;
mod label;
mod market;
mod multicentric;
mod opening;
pub mod paint;
mod tile;

use super::cells::{self, topmost_at};
use super::{Grip, Layout, Move, Place, Stage, View, pulling, ranges};
use crate::geometry::{Fan, Point};
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject};
use crate::text::Typesetter;
use crate::tree::Branch;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relt {
    /// All levels lie around the one root.
    Concentric,
    /// Each node lies in the middle of its own children.
    Multicentric,
}

impl View for Relt {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let root = match self {
            Self::Concentric if !stage.is_market_map => stage.root,
            _ => stage.snapped_root(),
        };
        let fan = Fan::new(stage.area, root);
        let cut = || opening::cut(stage, *self, place.focus);
        let tiles = match self {
            _ if stage.is_market_map => market::tiles(stage, *self, fan, place.focus),
            Self::Concentric => concentric::tiles(&cut(), fan),
            Self::Multicentric => multicentric::tiles(&cut(), fan, stage.text_scale),
        };

        Box::new(Picture {
            view: *self,
            stage: stage.clone(),
            place: place.clone(),
            root: fan.root,
            items: paint::items(stage, tiles, typesetter),
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        let focus = ranges::enclosing_by(parent, span, |outer| {
            if stage.is_market_map {
                market::entries_of_focus(stage, outer)
            } else {
                opening::entries_of_focus(stage, *self, outer)
            }
        });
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
        let branch = match subject {
            Subject::Branch(branch) => branch,
            // A sector's smallest stocks are seen best beside its others.
            Subject::More(batch, _) if self.stage.is_market_map => batch.whole(),
            Subject::More(parent, _) => parent,
            Subject::Control(_) | Subject::Decoration(_) => return None,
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
