//! A cell that hides some of its children can scroll them round the root. This module finds the
//! offset for a key, a tap on an arrow, or a drag.
//!
//! An offset counts children, but a finger moves through the sweep, and cells differ in how much of
//! that they take. So a drag is divided by the **pace**: how far through the sweep the child
//! nearest the finger moves as the offset changes by one. That keeps the child under the finger.

use super::Picture;
use super::cut::CellId;
use crate::geometry::Point;
use crate::input::Stroke;
use crate::scene::{Side, Subject};
use crate::tree::Branch;
use crate::view::{COAST_TIME, Move, Place, WHEEL_LINE};

/// The instant over which the finger's speed is turned into a speed round the root, in seconds.
const INSTANT: f32 = 0.002;
/// A child that hardly moves would make the others race, so a drag scrolls at most this many times
/// as fast as it would among children of even thickness.
const MOST_SPEEDUP: f32 = 3.0;
/// The least pace, so that a drag in a sliver is never divided by zero.
const LEAST_PACE: f32 = 1e-3;

/// How a child moves as the offset changes by one. Both are shares of the sweep.
struct ChildMotion {
    distance_to_finger: f32,
    pace: f32,
}

impl Picture {
    /// The nearest cell above this one whose children scroll. On the focus, that is the focus.
    pub(super) fn scrollable_above(&self, id: CellId) -> Option<CellId> {
        let start = self.cut[id].parent.unwrap_or(id);
        self.cut
            .ancestry(start)
            .find(|&ancestor| self.cut[ancestor].max_scroll > 0)
    }

    /// The place with a cell's children scrolled on by so many, or as far as they go.
    pub(super) fn scrolled_by(&self, id: CellId, children: f64) -> Place {
        let offset = self.offset_after(id, children).round();
        self.place
            .clone()
            .with_scroll(self.cut[id].branch(), offset)
    }

    /// The same, towards the children on one side.
    pub(super) fn scrolled_towards(&self, id: CellId, side: Side, children: f64) -> Place {
        match side {
            Side::Before => self.scrolled_by(id, -children),
            Side::After => self.scrolled_by(id, children),
        }
    }

    /// Scrolls a branch's children by as many as are shown.
    pub(super) fn scroll_by_page(&self, branch: Branch, side: Side) -> Option<Move> {
        let id = self.cut.find(Subject::Branch(branch))?;
        let shown = self.cut[id].children.len() as f64;
        Some(Move::Shift(self.scrolled_towards(id, side, shown)))
    }

    /// Keeps a branch's children under the finger.
    pub(super) fn drag_children(&self, branch: Branch, stroke: Stroke) -> Option<Move> {
        let id = self.cut.find(Subject::Branch(branch))?;
        let passed = self.children_passed(id, stroke.last, stroke.at);

        let offset = self.offset_after(id, -passed);
        let place = self.place.clone().with_scroll(branch, offset);
        Some(Move::Follow(place, None))
    }

    /// Scrolls the siblings under the pointer. Those that are moving already go on, whatever has
    /// come under it.
    pub(super) fn glide_children(&self, point: Point, distance: f32) -> Option<Move> {
        let id = match self.place.in_motion() {
            Some((branch, _)) => self.cut.find(Subject::Branch(branch))?,
            None => self.scrollable_above(self.cut.hit(point)?)?,
        };
        let branch = self.cut[id].branch();
        let offset = self.offset_after(id, f64::from(distance / WHEEL_LINE));
        let place = self.place.clone().with_scroll(branch, offset);
        Some(Move::Glide(place, branch))
    }

    /// Lets a branch's children coast on at the finger's speed, to rest at a whole offset.
    pub(super) fn release_children(&self, branch: Branch, stroke: Stroke) -> Option<Move> {
        let id = self.cut.find(Subject::Branch(branch))?;
        let just_before = stroke.at - stroke.velocity * INSTANT;
        let per_instant = self.children_passed(id, just_before, stroke.at);
        let instants = COAST_TIME / f64::from(INSTANT);

        let offset = self.offset_after(id, -(per_instant * instants));
        Some(Move::Coast(branch, offset.round()))
    }

    /// A cell's scroll offset after a change, within its bounds.
    fn offset_after(&self, id: CellId, change: f64) -> f64 {
        let cell = &self.cut[id];
        let max_offset = cell.max_scroll as f64;
        let offset = self.place.scroll(cell.branch()).min(max_offset);
        (offset + change).clamp(0.0, max_offset)
    }

    /// How many of a cell's children a finger passes between two points, clockwise being positive.
    fn children_passed(&self, id: CellId, from: Point, to: Point) -> f64 {
        let mut swept = self.cut.sweep_at(to) - self.cut.sweep_at(from);
        // Where the sweep is a full turn, the finger may cross its start.
        if self.cut.fan.is_closed() {
            swept -= swept.round();
        }
        f64::from(swept / self.pace(id, to))
    }

    /// How much of the sweep the child nearest the finger moves as the offset changes by one.
    fn pace(&self, id: CellId, finger: Point) -> f32 {
        let cell = &self.cut[id];
        let width = self.cut.sweep_before(cell.sector.to) - self.cut.sweep_before(cell.sector.from);
        let even_pace = width / cell.children.len().max(1) as f32;

        let pace = match self.nearest_motion(id, finger) {
            Some(motion) => motion.pace.max(even_pace / MOST_SPEEDUP),
            None => even_pace,
        };
        pace.max(LEAST_PACE)
    }

    /// The motion of the child nearest the finger, of those that are shown at both whole offsets.
    /// It is known only while the children are between the two.
    fn nearest_motion(&self, id: CellId, finger: Point) -> Option<ChildMotion> {
        let farther_cut = self.farther_cut.as_ref()?;
        let finger = self.cut.sweep_at(finger);

        let motion_of = |&child: &CellId| {
            let here = self.cut.middle(child);
            let there = farther_cut.middle(farther_cut.find(self.cut[child].subject)?);
            Some(ChildMotion {
                distance_to_finger: (here - finger).abs(),
                pace: (there - here).abs(),
            })
        };
        let motions = self.cut[id].children.iter().filter_map(motion_of);
        motions.min_by(|one, other| one.distance_to_finger.total_cmp(&other.distance_to_finger))
    }
}
