//! Rays from a root point to the rim of a rectangle, and the nested rectangles that cross them.
//!
//! A fan gives every point two coordinates. Its [`Bearing`] says where the ray through it meets
//! the rim. Its *radius* says which copy of the rectangle, scaled about the root, it lies on:
//! 0 at the root and 1 on the rim. A [`Sector`] is a box in those coordinates.

use std::f32::consts::TAU;

use super::{Axis, FloatExt, Point, Polygon, Rect, TINY, Vec2};

/// A place on the rim, counted clockwise in sides from where the sweep starts: 1.5 is halfway
/// along the second side. Sides that the root lies on are not swept.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Bearing(pub f32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Polar {
    pub bearing: Bearing,
    pub radius: f32,
}

/// What is equal between evenly spaced rays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Area,
    /// The width across the wedge at the rim: the integral of the ray's length over its angle.
    Thickness,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fan {
    pub area: Rect,
    pub root: Point,
    /// The corner at which the sweep starts, and how many sides it covers.
    first_corner: usize,
    side_count: usize,
}

/// One side of the rim, seen from the root.
#[derive(Clone, Copy)]
struct Side {
    from: Point,
    to: Point,
    /// The root's distance from the side's line.
    reach: f32,
    /// How far `from` lies past the foot of the root's perpendicular.
    offset: f32,
}

impl Side {
    fn new(area: Rect, root: Point, corner: usize) -> Self {
        let (from, to) = (area.corners()[corner % 4], area.corners()[(corner + 1) % 4]);
        let direction = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y][corner % 4];
        Self {
            from,
            to,
            reach: direction.perp_dot(root - from),
            offset: direction.dot(from - root),
        }
    }

    /// The measure swept over this fraction of the side.
    fn swept(self, spacing: Spacing, fraction: f32) -> f32 {
        let along = self.from.distance(self.to) * fraction;
        match spacing {
            Spacing::Area => self.reach * along / 2.0,
            Spacing::Thickness => {
                self.reach
                    * (((self.offset + along) / self.reach).asinh()
                        - (self.offset / self.reach).asinh())
            }
        }
    }

    /// The inverse of [`Self::swept`].
    fn fraction(self, spacing: Spacing, swept: f32) -> f32 {
        let along = match spacing {
            Spacing::Area => 2.0 * swept / self.reach,
            Spacing::Thickness => {
                self.reach * (swept / self.reach + (self.offset / self.reach).asinh()).sinh()
                    - self.offset
            }
        };
        (along / self.from.distance(self.to)).clamp(0.0, 1.0)
    }
}

impl Fan {
    /// `root` is in fractions of the area, which counts as at least 1 dp each way.
    pub fn new(area: Rect, root: Vec2) -> Self {
        let area = Rect::new(area.min, area.size().max(Vec2::ONE));
        let root = area.min + area.size() * root.clamp(Vec2::ZERO, Vec2::ONE);
        let is_swept = |corner: usize| Side::new(area, root, corner).reach > TINY;
        let first_corner = (0..4)
            .find(|&corner| is_swept(corner) && !is_swept(corner + 3))
            .unwrap_or(0);
        Self {
            area,
            root,
            first_corner,
            side_count: (0..4).filter(|&corner| is_swept(corner)).count(),
        }
    }

    /// The bearing at which the sweep ends.
    pub fn end(&self) -> Bearing {
        Bearing(self.side_count as f32)
    }

    /// Whether the sweep goes all the way round.
    pub fn is_closed(&self) -> bool {
        self.side_count == 4
    }

    /// The distance from the root to the nearest swept side.
    pub fn shortest_reach(&self) -> f32 {
        self.sides().map(|side| side.reach).fold(f32::MAX, f32::min)
    }

    /// The whole sweep, in dp² or dp.
    pub fn measure(&self, spacing: Spacing) -> f32 {
        self.swept(spacing, self.end())
    }

    /// The measure between the start of the sweep and a ray.
    pub fn swept(&self, spacing: Spacing, bearing: Bearing) -> f32 {
        let parts = self.sides().zip(0u8..);
        parts
            .map(|(side, index)| {
                side.swept(spacing, (bearing.0 - f32::from(index)).clamp(0.0, 1.0))
            })
            .sum()
    }

    /// The ray that has swept this share of the whole.
    pub fn bearing(&self, spacing: Spacing, share: f64) -> Bearing {
        if share <= 0.0 {
            return Bearing(0.0);
        }
        let mut left = share as f32 * self.measure(spacing);
        for (side, index) in self.sides().zip(0u8..) {
            let whole = side.swept(spacing, 1.0);
            if left < whole && share < 1.0 - 1e-9 {
                return Bearing(f32::from(index) + side.fraction(spacing, left));
            }
            left -= whole;
        }
        self.end()
    }

    pub fn point(&self, bearing: Bearing, radius: f32) -> Point {
        let index = (bearing.0.max(0.0) as usize).min(self.side_count - 1);
        let side = Side::new(self.area, self.root, self.first_corner + index);
        self.root
            .lerp(side.from.lerp(side.to, bearing.0 - index as f32), radius)
    }

    /// The inverse of [`Self::point`].
    pub fn locate(&self, point: Point) -> Polar {
        let offset = point - self.root;
        let radius = |side: Side| offset.perp_dot((side.to - side.from).normalize()) / side.reach;
        let nearest = self
            .sides()
            .zip(0u8..)
            .max_by(|a, b| radius(a.0).total_cmp(&radius(b.0)));
        match nearest.filter(|&(side, _)| radius(side) > 0.0) {
            Some((side, index)) => {
                let (rim, edge) = (self.root + offset / radius(side), side.to - side.from);
                let fraction =
                    ((rim - side.from).dot(edge) / edge.length_squared()).clamp(0.0, 1.0);
                Polar {
                    bearing: Bearing(f32::from(index) + fraction),
                    radius: radius(side),
                }
            }
            None => Polar {
                bearing: Bearing(0.0),
                radius: 0.0,
            },
        }
    }

    /// The nested rectangle at this radius.
    pub fn rectangle(&self, radius: f32) -> Rect {
        Rect::new(self.root, Vec2::ZERO).lerp(self.area, radius)
    }

    fn sides(&self) -> impl Iterator<Item = Side> {
        (0..self.side_count).map(|index| Side::new(self.area, self.root, self.first_corner + index))
    }
}

/// The part of a fan between two rays and two nested rectangles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sector {
    pub fan: Fan,
    pub from: Bearing,
    pub to: Bearing,
    pub inner: f32,
    pub outer: f32,
}

impl Sector {
    pub fn polygon(&self) -> Polygon {
        if self.inner == 0.0 && self.from == Bearing(0.0) && self.to == self.fan.end() {
            return self.fan.rectangle(self.outer).polygon();
        }
        let corners = (1..4u8).map(|corner| Bearing(f32::from(corner)));
        let between = corners.filter(|&corner| self.from < corner && corner < self.to);
        let rays = std::iter::once(self.from).chain(between).chain([self.to]);
        let outer = rays.clone().map(|ray| self.fan.point(ray, self.outer));
        Polygon::new(outer.chain(rays.rev().map(|ray| self.fan.point(ray, self.inner))))
    }

    /// The line from the root that halves the angle between the two rays.
    pub fn bisector(&self) -> Axis {
        let ray = |bearing| self.fan.point(bearing, 1.0) - self.fan.root;
        // Two halves, each under a full turn, give the angle even where the rays coincide.
        let middle = ray(Bearing(self.from.0.midpoint(self.to.0)));
        let turn = |from: Vec2, to: Vec2| (from.angle_to(to) + TINY).rem_euclid(TAU) - TINY;
        let angle = turn(ray(self.from), middle) + turn(middle, ray(self.to));
        Axis {
            origin: self.fan.root,
            direction: Vec2::from_angle(ray(self.from).to_angle() + angle / 2.0),
        }
    }

    /// The point at these fractions of the way across the sector and outwards through it.
    pub fn point(&self, fractions: Vec2) -> Point {
        let bearing = Bearing(self.from.0.lerp(self.to.0, fractions.x));
        self.fan
            .point(bearing, self.inner.lerp(self.outer, fractions.y))
    }

    /// The inverse of [`Self::point`].
    pub fn fractions(&self, point: Point) -> Vec2 {
        let polar = self.fan.locate(point);
        let offset = Vec2::new(polar.bearing.0 - self.from.0, polar.radius - self.inner);
        let extent = Vec2::new(self.to.0 - self.from.0, self.outer - self.inner);
        (offset / extent.max(Vec2::splat(1e-6))).clamp(Vec2::ZERO, Vec2::ONE)
    }

    /// The centre and diameter of a circle that fits inside, close to the largest there is.
    pub fn roomiest(&self) -> (Point, f32) {
        let polygon = self.polygon();
        let room = |fractions: Vec2| (fractions, polygon.clearance(self.point(fractions)));
        let (mut best, mut step) = (room(Vec2::new(0.5, 0.6)), 0.2);
        for _ in 0..5 {
            for direction in [Vec2::Y, Vec2::NEG_Y, Vec2::X, Vec2::NEG_X] {
                let trial = room((best.0 + direction * step).clamp(Vec2::ZERO, Vec2::ONE));
                best = if trial.1 > best.1 { trial } else { best };
            }
            step /= 2.0;
        }
        (self.point(best.0), 2.0 * best.1)
    }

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
