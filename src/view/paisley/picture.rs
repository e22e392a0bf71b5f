//! Says what each gesture means on a paisley.
//!
//! A drag round the focus's circle turns it, where it has more children than it shows. Any other
//! drag is a pull.

use std::f32::consts::TAU;

use super::children::ELLIPSIS_SLOTS;
use super::interior::HUB;
use super::{Painting, Paisley};
use crate::geometry::{Circle, Point};
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Motion, Side, Subject};
use crate::tree::Branch;
use crate::view::cells;
use crate::view::{COAST_TIME, Grip, Layout, Move, Place, Stage, WHEEL_LINE};

/// A touch counts for a circle, or for a dot without a name, if it is within so many dp of it.
const TOUCH_RADIUS: f32 = 18.0;
const DOT_REACH: f32 = 9.0;
/// The speed of a turn is read off the finger's path over this many seconds.
const SPEED_INTERVAL: f64 = 0.002;

pub struct Picture {
    pub stage: Stage,
    pub place: Place,
    pub focus_circle: Circle,
    /// How many slots that circle has room for.
    pub capacity: usize,
    /// By how many children it is turned, and by how many it can be.
    pub offset: f64,
    pub last_offset: f64,
    pub(super) painting: Painting,
}

impl Picture {
    fn offset_after_turning(&self, slots: f64) -> f64 {
        (self.offset + slots).clamp(0.0, self.last_offset)
    }

    fn place_at(&self, offset: f64) -> Place {
        self.place.clone().with_scroll(self.place.focus, offset)
    }

    /// Turns the circle, and stops on a whole slot.
    fn turn_by(&self, slots: f64) -> Move {
        let offset = self.offset_after_turning(slots).round();
        Move::Shift(self.place_at(offset))
    }

    /// How many slots a finger passes anticlockwise between two points.
    fn slots_passed(&self, from: Point, to: Point) -> f64 {
        let from = from - self.focus_circle.center;
        let to = to - self.focus_circle.center;
        let angle = to.perp_dot(from).atan2(to.dot(from));
        f64::from(angle / TAU) * self.capacity as f64
    }

    /// The dot without a name that is nearest to a point, if that is within `reach` dp.
    fn dot_near(&self, point: Point, reach: f32) -> Option<Subject> {
        let gap = |dot: &Circle| dot.center.distance(point) - dot.radius;
        let dots = self.painting.nameless.iter();
        let (branch, dot) = dots.min_by(|(_, one), (_, other)| gap(one).total_cmp(&gap(other)))?;
        (gap(dot) <= reach).then_some(Subject::Branch(*branch))
    }

    /// The circle that a point lies in, or else the nearest one within reach.
    fn bead_near(&self, point: Point) -> Option<(&Item, Circle)> {
        let gap = |circle: &Circle| circle.center.distance(point) - circle.radius;
        self.items()
            .iter()
            .filter(|item| item.motion == Motion::Bead)
            .filter_map(|item| Some((item, item.shape.circle()?)))
            .filter(|(_, circle)| gap(circle) <= TOUCH_RADIUS)
            .min_by(|(_, one), (_, other)| gap(one).total_cmp(&gap(other)))
    }

    /// Of the pins whose outlines hold a point, the one whose dot is nearest.
    fn pin_at(&self, point: Point) -> Option<Subject> {
        let is_pin = |item: &&Item| {
            matches!(item.motion, Motion::With(_))
                && !matches!(item.subject, Subject::Decoration(_))
        };
        let distance = |item: &Item| item.tap.distance(point);
        let pins = self.items().iter().filter(is_pin);
        pins.filter(|item| item.shape.polygon().contains(point))
            .min_by(|one, other| distance(one).total_cmp(&distance(other)))
            .map(|item| item.subject)
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.painting.items
    }

    /// A dot is much smaller than a finger, so near one it wins over the circle that it lies on,
    /// though never on that circle's name.
    fn hit(&self, point: Point) -> Option<Subject> {
        if let Some(exact) = self.dot_near(point, 0.0).or_else(|| self.pin_at(point)) {
            return Some(exact);
        }
        let (bead, circle) = self.bead_near(point)?;
        if matches!(bead.subject, Subject::Decoration(_)) {
            return self.dot_near(point, DOT_REACH);
        }
        let is_on_name = bead
            .labels
            .iter()
            .any(|label| label.clearing().contains(point));
        if is_on_name || circle.radii_to(point) < HUB {
            return Some(bead.subject);
        }

        let is_focus = bead.subject == Subject::Branch(self.place.focus);
        self.dot_near(point, DOT_REACH).or_else(|| {
            let slot = self
                .painting
                .slots
                .iter()
                .find(|(_, slot)| slot.contains(point));
            if is_focus {
                slot.map(|&(subject, _)| subject)
            } else {
                Some(bead.subject)
            }
        })
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let listing = &self.stage.listing;
        let page = (self.capacity - ELLIPSIS_SLOTS) as f64;
        let has_item = self.items().iter().any(|item| item.subject == subject);
        match subject {
            // A leaf is not chosen before its name has been seen.
            Subject::Branch(leaf @ Branch::Node(node)) if listing.is_leaf(leaf) && !has_item => {
                self.stage.go_to_node(&Paisley, &self.place, node)
            }
            Subject::Branch(branch) => Some(self.place.open(listing, branch)),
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
        let slots = self.slots_passed(stroke.last, stroke.at);
        let offset = self.offset_after_turning(slots);
        Some(Move::Follow(self.place_at(offset), None))
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        let Grip::Children(focus) = grip else {
            return None;
        };

        let just_before = stroke.at - stroke.velocity * SPEED_INTERVAL as f32;
        let slots_per_second = self.slots_passed(just_before, stroke.at) / SPEED_INTERVAL;
        let offset = self.offset_after_turning(slots_per_second * COAST_TIME);
        Some(Move::Coast(focus, offset.round()))
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        Some(self.turn_by(lines.into()))
    }

    fn glide(&self, _: Point, distance: f32) -> Option<Move> {
        let offset = self.offset_after_turning(f64::from(distance / WHEEL_LINE));
        Some(Move::Glide(self.place_at(offset), self.place.focus))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.stage.flick(&Paisley, &self.place, to)
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        cells::step(self.items(), &self.stage, &self.place, direction)
    }
}
