//! Says what each gesture means on a paisley.
//!
//! A drag round the focus's circle turns it, where it has more children than it shows. Any other
//! drag is a pull.

use std::f32::consts::TAU;

use super::children::ELLIPSIS_SLOTS;
use super::spiral::Circle;
use super::{CHILD_LEVEL, FOCUS_LEVEL, Paisley};
use crate::geometry::Point;
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject};
use crate::view::cells::{self, topmost_at};
use crate::view::{COAST_TIME, Grip, Layout, Move, Place, Stage};

/// A touch counts for the nearest node within this many dp.
const TOUCH_RADIUS: f32 = 18.0;
/// The speed of a turn is read off the finger's path over this many seconds.
const SPEED_INTERVAL: f64 = 0.002;

pub struct Picture {
    pub stage: Stage,
    pub place: Place,
    pub focus_circle: Circle,
    /// How many petals that circle has room for.
    pub capacity: usize,
    /// By how many children it is turned, and by how many it can be.
    pub offset: f64,
    pub last_offset: f64,
    pub items: Vec<Item>,
}

impl Picture {
    fn offset_after_turning(&self, petals: f64) -> f64 {
        (self.offset + petals).clamp(0.0, self.last_offset)
    }

    fn place_at(&self, offset: f64) -> Place {
        self.place.clone().with_scroll(self.place.focus, offset)
    }

    /// Turns the circle, and stops on a whole petal.
    fn turn_by(&self, petals: f64) -> Move {
        let offset = self.offset_after_turning(petals).round();
        Move::Shift(self.place_at(offset))
    }

    /// How many petals a finger passes anticlockwise between two points.
    fn petals_passed(&self, from: Point, to: Point) -> f64 {
        let from = from - self.focus_circle.center;
        let to = to - self.focus_circle.center;
        let angle = to.perp_dot(from).atan2(to.dot(from));
        f64::from(angle / TAU) * self.capacity as f64
    }

    fn touchable(&self) -> impl Iterator<Item = &Item> {
        self.items
            .iter()
            .filter(|item| !matches!(item.subject, Subject::Decoration(_)))
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    /// A dot is much smaller than a finger, so near one it wins over the circle that it lies on.
    fn hit(&self, point: Point) -> Option<Subject> {
        let Some(under) = topmost_at(&self.items, point) else {
            return nearest(self.touchable(), point, TOUCH_RADIUS);
        };

        let is_on_petal_or_dot = self
            .touchable()
            .any(|item| item.subject == under && (item.level == CHILD_LEVEL || is_dot(item)));
        if is_on_petal_or_dot {
            return Some(under);
        }

        let dots = self
            .touchable()
            .filter(|item| item.level == FOCUS_LEVEL && is_dot(item));
        nearest(dots, point, TOUCH_RADIUS / 2.0).or(Some(under))
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let page = (self.capacity - ELLIPSIS_SLOTS) as f64;
        match subject {
            Subject::Branch(branch) => Some(self.place.open(&self.stage.listing, branch)),
            Subject::More(_, Side::Before) => Some(self.turn_by(-page)),
            Subject::More(_, Side::After) => Some(self.turn_by(page)),
            _ => None,
        }
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        let Circle { center, radius } = self.focus_circle;
        let starts_on_circle = stroke.start.distance(center) <= radius + TOUCH_RADIUS;
        let can_turn = self.last_offset > 0.0;
        if can_turn && starts_on_circle {
            Some(Grip::Children(self.place.focus))
        } else {
            Some(Grip::Pull)
        }
    }

    /// The spiral runs up and down, so a level swipe is no pull.
    fn pulled(&self, stroke: Stroke) -> f32 {
        let travel = stroke.travel();
        (travel.y.abs() - travel.x.abs() / 2.0)
            .max(0.0)
            .copysign(travel.y)
    }

    fn drag(&self, _: Grip, stroke: Stroke) -> Option<Move> {
        let petals = self.petals_passed(stroke.last, stroke.at);
        let offset = self.offset_after_turning(petals);
        Some(Move::Follow(self.place_at(offset), None))
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        let Grip::Children(focus) = grip else {
            return None;
        };

        let just_before = stroke.at - stroke.velocity * SPEED_INTERVAL as f32;
        let petals_per_second = self.petals_passed(just_before, stroke.at) / SPEED_INTERVAL;
        let offset = self.offset_after_turning(petals_per_second * COAST_TIME);
        Some(Move::Coast(focus, offset.round()))
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        Some(self.turn_by(lines.into()))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.stage.flick(&Paisley, &self.place, to)
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        cells::step(&self.items, &self.stage, &self.place, direction)
    }
}

fn is_dot(item: &Item) -> bool {
    item.shape.polygon().bounds().width() < TOUCH_RADIUS
}

/// The item whose edge is nearest to a point, if that is within `reach` dp.
fn nearest<'a>(items: impl Iterator<Item = &'a Item>, point: Point, reach: f32) -> Option<Subject> {
    items
        .map(|item| (item.shape.polygon().clearance(point), item.subject))
        .filter(|&(distance, _)| distance <= reach)
        .min_by(|(one, _), (other, _)| one.total_cmp(other))
        .map(|(_, subject)| subject)
}
