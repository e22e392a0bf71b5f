//! The Radial Edgeless Tree of Hao, Zhang and others: polygons that tile the screen around a root,
//! with straight chords between the levels.

mod concentric;
mod cut;
mod multicentric;

use super::cells::{self, topmost, write};
use super::{Grip, Layout, Move, Place, Stage, View, pull, pull_hint, ranges};
use crate::geometry::{Axis, Point, Polygon, Vec2};
use crate::input::{Direction, Stroke};
use crate::scene::{Finish, Item, Layer, Shape, Side, Subject};
use crate::text::{Align, Detail, Face, Fitted, Room, Typesetter, fit};
use crate::tree::Branch;
use cut::Cut;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relt {
    Concentric,
    /// Each node lies in the middle of its own children.
    Multicentric,
}

/// A cell's shape, and the point that its label points away from.
#[derive(Clone, Default)]
struct Tile {
    polygon: Polygon,
    origin: Option<Point>,
}

impl View for Relt {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let (cut, root) = (
            Cut::new(stage, *self, place.focus),
            stage.area.min + stage.area.size() * stage.root,
        );
        let tiles = match self {
            Self::Concentric => concentric::tiles(&cut, stage.area, root),
            Self::Multicentric => multicentric::tiles(&cut, stage.area, root),
        };
        let items = cut
            .in_order()
            .map(|index| paint(stage, &cut, index, &tiles[index], typesetter))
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
        Some(from.clone().with_focus(ranges::enclosing(
            &stage.listing,
            parent,
            span,
            cut::capacity(stage, *self),
        )))
    }
}

/// The paper's equation 4, whose pixels were about 1.6 dp. With very few nodes it grows without end.
pub fn font_size(visible_nodes: usize) -> f32 {
    (1.6 * (5.0 + 10.0 / (visible_nodes as f32).ln())).min(18.0)
}

fn paint(stage: &Stage, cut: &Cut, index: usize, tile: &Tile, typesetter: &mut Typesetter) -> Item {
    let (cell, theme) = (&cut.cells[index], &stage.theme);
    let subject = Subject::Branch(cell.branch);
    let own = match cell.level {
        0 => theme.inverse,
        level => theme.branch(
            cut.middle(index),
            cell.trunk,
            (level - 1) as f32 / (cut.levels - 2).max(1) as f32 * 0.8,
        ),
    };
    let fill = stage
        .shaded(subject)
        .filter(|_| cell.level > 0 || stage.change_of(cell.branch).is_some())
        .unwrap_or(own);
    let mut item = Item::new(
        subject,
        Layer::Tree,
        Shape::Polygon(tile.polygon.clone()),
        fill,
    );
    (item.level, item.finish, item.tap) =
        (cell.level, Finish::rounded(0.9, 5.0), tile.polygon.heart());
    let direction = tile
        .origin
        .map_or(Vec2::X, |origin| (item.tap - origin).normalize_or(Vec2::X));
    let wording = stage.wording(
        cell.branch,
        if stage.listing.is_leaf(cell.branch) {
            Face::Regular
        } else {
            Face::Bold
        },
    );
    let mut along = |direction| {
        let room = Room::new(
            &tile.polygon,
            Axis {
                origin: item.tap,
                direction,
            },
            Align::Origin,
        );
        fit(
            typesetter,
            &wording,
            &room,
            stage.sizes(font_size(cut.cells.len())),
        )
    };
    // A cell that is wide and shallow holds its name only across the ray.
    let (radial, across) = (along(direction), along(tile.polygon.grain()));
    let needs_detail = matches!(wording.detail, Detail::Required(_));
    let merit = |fitted: &Fitted| {
        (
            fitted.is_whole(),
            needs_detail && fitted.detail.is_some(),
            !fitted.name.is_empty(),
        )
    };
    write(
        &mut item,
        if merit(&across) > merit(&radial) {
            across
        } else {
            radial
        },
    );
    item
}

struct Picture {
    view: Relt,
    stage: Stage,
    place: Place,
    root: Point,
    items: Vec<Item>,
}

impl Picture {
    fn outwards(&self, stroke: Stroke) -> f32 {
        stroke.at.distance(self.root) - stroke.start.distance(self.root)
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        topmost(&self.items, point)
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

    fn drag(&self, _: Grip, stroke: Stroke) -> Option<Move> {
        Some(Move::Follow(
            self.place.clone(),
            pull_hint(self.outwards(stroke), stroke.at),
        ))
    }

    fn release(&self, _: Grip, stroke: Stroke) -> Option<Move> {
        pull(self.outwards(stroke))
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
