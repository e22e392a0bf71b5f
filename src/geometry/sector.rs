//! A sector is the shape of one cell of a radial view: a box in the coordinates of a [`Fan`].
//!
//! It is kept as two bearings and two radii rather than as a polygon, so that a cell on its way
//! from one place to another swings round the root and stays flush with its neighbours.

use std::f32::consts::TAU;
use std::iter::once;
use std::ops::Range;

use super::{Axis, Bearing, Circle, Fan, FloatExt, Point, Polygon, Spacing, TINY, Vec2, vec2};

/// A sector counts as this wide and deep at least, in bearings and radii, to avoid dividing by 0.
const SMALLEST_EXTENT: f32 = 1e-6;
/// Where the search for the roomiest point starts, in fractions of the sector. That is a little
/// outside the middle, because a sector widens outwards.
const SEARCH_START: Vec2 = vec2(0.5, 0.6);
/// The search's first step, in fractions of the sector. Each round halves it.
const FIRST_SEARCH_STEP: f32 = 0.2;
const SEARCH_ROUNDS: usize = 5;

/// The part of a fan between two rays and two nested rectangles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sector {
    pub fan: Fan,
    pub from: Bearing,
    pub to: Bearing,
    /// The radius of the edge nearer the root.
    pub inner: f32,
    /// The radius of the edge nearer the rim.
    pub outer: f32,
}

impl Fan {
    /// The sector from the root to the rim between two shares of the area.
    pub fn wedge(self, shares: Range<f32>) -> Sector {
        Sector {
            fan: self,
            from: self.bearing(Spacing::Area, shares.start.into()),
            to: self.bearing(Spacing::Area, shares.end.into()),
            inner: 0.0,
            outer: 1.0,
        }
    }
}

impl Sector {
    /// The outline, whose inner and outer edges bend wherever they pass a corner of the rim.
    pub fn polygon(&self) -> Polygon {
        let is_whole_sweep = self.from == Bearing::START && self.to == self.fan.end();
        if is_whole_sweep && self.inner == 0.0 {
            return self.fan.rectangle(self.outer).polygon();
        }

        let outer_edge = self.rays().map(|ray| self.fan.point(ray, self.outer));
        let inner_edge = self.rays().rev().map(|ray| self.fan.point(ray, self.inner));
        Polygon::new(outer_edge.chain(inner_edge))
    }

    /// Its first ray, those to the corners of the rim that it passes, and its last.
    pub fn rays(&self) -> impl DoubleEndedIterator<Item = Bearing> {
        let bends = self.from.corners_until(self.to);
        once(self.from).chain(bends).chain([self.to])
    }

    /// The part that lies between these fractions of the way across it and outwards through it.
    pub fn part(&self, across: Range<f32>, outwards: Range<f32>) -> Self {
        Self {
            fan: self.fan,
            from: Bearing(self.from.0.lerp(self.to.0, across.start)),
            to: Bearing(self.from.0.lerp(self.to.0, across.end)),
            inner: self.inner.lerp(self.outer, outwards.start),
            outer: self.inner.lerp(self.outer, outwards.end),
        }
    }

    /// How wide it is where its rays meet the rim, in dp.
    pub fn thickness(&self) -> f32 {
        self.fan.swept(Spacing::Thickness, self.to) - self.fan.swept(Spacing::Thickness, self.from)
    }

    /// The line from the root that halves the angle between the two rays.
    pub fn bisector(&self) -> Axis {
        let ray = |bearing| self.fan.point(bearing, 1.0) - self.fan.root;
        let first = ray(self.from);
        let middle = ray(Bearing(self.from.0.midpoint(self.to.0)));
        let last = ray(self.to);

        // Two halves, each under a full turn, give the angle even where the rays coincide.
        let angle = clockwise_angle(first, middle) + clockwise_angle(middle, last);
        Axis {
            origin: self.fan.root,
            direction: Vec2::from_angle(first.to_angle() + angle / 2.0),
        }
    }

    /// The point at these fractions of the way across the sector and outwards through it.
    pub fn point(&self, fractions: Vec2) -> Point {
        let bearing = Bearing(self.from.0.lerp(self.to.0, fractions.x));
        let radius = self.inner.lerp(self.outer, fractions.y);
        self.fan.point(bearing, radius)
    }

    /// The inverse of [`Self::point`].
    pub fn fractions(&self, point: Point) -> Vec2 {
        let polar = self.fan.locate(point);
        let offset = vec2(polar.bearing.0 - self.from.0, polar.radius - self.inner);
        let extent = vec2(self.to.0 - self.from.0, self.outer - self.inner);
        (offset / extent.max(Vec2::splat(SMALLEST_EXTENT))).clamp(Vec2::ZERO, Vec2::ONE)
    }

    /// A circle that fits inside, close to the largest there is.
    pub fn inscribed_circle(&self) -> Circle {
        self.circle_of_at_least(f32::INFINITY)
    }

    /// Whether [`Self::inscribed_circle`] is at least this wide.
    pub fn holds_circle(&self, diameter: f32) -> bool {
        self.circle_of_at_least(diameter).diameter() >= diameter
    }

    /// Looks for the roomiest point, but only until a circle of this diameter fits.
    fn circle_of_at_least(&self, diameter: f32) -> Circle {
        let polygon = self.polygon();
        let mut best = SEARCH_START;
        let mut best_clearance = polygon.clearance(self.point(best));

        let mut step = FIRST_SEARCH_STEP;
        for _ in 0..SEARCH_ROUNDS {
            if 2.0 * best_clearance >= diameter {
                break;
            }
            for direction in [Vec2::Y, Vec2::NEG_Y, Vec2::X, Vec2::NEG_X] {
                let candidate = (best + direction * step).clamp(Vec2::ZERO, Vec2::ONE);
                let clearance = polygon.clearance(self.point(candidate));
                if clearance > best_clearance {
                    best = candidate;
                    best_clearance = clearance;
                }
            }
            step /= 2.0;
        }
        Circle::new(self.point(best), best_clearance)
    }

    /// The sector part of the way to another one, in the other's fan.
    pub fn lerp(&self, other: &Self, amount: f32) -> Self {
        Self {
            fan: other.fan,
            from: Bearing(self.from.0.lerp(other.from.0, amount)),
            to: Bearing(self.to.0.lerp(other.to.0, amount)),
            inner: self.inner.lerp(other.inner, amount),
            outer: self.outer.lerp(other.outer, amount),
        }
    }
}

/// An angle that rounding has left just below 0 stays there, rather than becoming a full turn.
fn clockwise_angle(from: Vec2, to: Vec2) -> f32 {
    (from.angle_to(to) + TINY).rem_euclid(TAU) - TINY
}
