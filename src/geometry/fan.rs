//! The fan gives a rectangle polar coordinates, so that a radial layout can fill a screen.
//!
//! # The problem
//!
//! A sunburst draws each level of a tree as a ring and each node as a wedge of it. On a phone
//! the rings leave the corners empty. ERELT keeps the rays, but replaces the circles with copies
//! of the screen's rectangle, scaled about the root, so the last level ends at the screen's edge.
//!
//! # The two coordinates
//!
//! - A point's *radius* says which copy of the rectangle it lies on: 0 at the root, and 1 on the
//!   *rim*, which is the rectangle itself.
//! - Its [`Bearing`] says where the ray through it meets the rim, counted clockwise in sides.
//!   Rays cannot sweep a side that the root lies on, so those are not counted. Bearings end at 2
//!   with the root in a corner, at 3 with the root on a side, and at 4 otherwise.
//!
//! ```text
//!   root     radius 0.5   radius 1
//!     o-----------+-----------+ bearing 0
//!     |\          |           |
//!     | \         |           |
//!     |  \        |           |
//!     +---P-------+           | bearing 0.5      P has radius 0.5
//!     |    \                  |                  and bearing 1.67.
//!     |     \                 |
//!     |      \                |
//!     +-------*---------------+ bearing 1
//! bearing 2   bearing 1.67
//! ```
//!
//! A cell of the layout is a box in these coordinates, a [`Sector`](super::Sector). To find the
//! cell under a finger, [`Fan::locate`] turns the point into its coordinates, and what remains is
//! to compare numbers.
//!
//! # Where the rays go
//!
//! Rays differ in length, so equal angles would give unequal wedges. A layout asks instead for
//! the ray that has swept some share of a measure, which is its [`Spacing`]. With `d` for the
//! root's distance from a side, and `s` for a position along the side from its point nearest the
//! root, the measures are:
//!
//! | Spacing | Swept from 0 to `s` | Suits |
//! | --- | --- | --- |
//! | Area | `d * s / 2`, a triangle | Cells whose size shows a weight |
//! | Thickness | `d * asinh(s / d)` | Cells that must each hold a label and a fingertip |
//!
//! Both can be inverted, so finding a ray takes no search.
//!
//! Take a screen of 390 by 736 dp, with the root at its top left. Each of the two swept sides has
//! half the area, so the ray with a fifth of the area behind it ends two fifths of the way down
//! the right side, at bearing 0.4. But wedges of equal area get thinner as they get longer: one
//! that reaches the far corner is less than half as thick as one along the top. By thickness the
//! same fan measures 917 dp, which makes 19 wedges that are each 48 dp thick at the rim.

use super::{Point, Rect, Stretch, TINY, Vec2};

/// How many sides a rectangle has.
const SIDES: usize = 4;
/// The direction of the side that starts at each of [`Rect::corners`].
const SIDE_DIRECTIONS: [Vec2; SIDES] = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y];
/// Shares that should add up to 1 may fall short of it by this much.
const SHARE_ROUNDING: f64 = 1e-9;

/// A place on the rim, counted clockwise in sides from where the sweep starts: 1.5 is halfway
/// along the second side. Sides that the root lies on are not swept.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Bearing(pub f32);

impl Bearing {
    /// Where the sweep starts.
    pub(super) const START: Self = Self(0.0);

    /// The rays to the corners of the rim that lie strictly between this and another, in the order
    /// in which they are passed.
    pub fn corners_until(self, other: Self) -> impl DoubleEndedIterator<Item = Self> {
        let (low, high) = if self <= other {
            (self, other)
        } else {
            (other, self)
        };
        let in_order = move |corner: usize| {
            if self <= other {
                corner
            } else {
                SIDES - corner
            }
        };
        (1..SIDES)
            .map(move |corner| Self(in_order(corner) as f32))
            .filter(move |&corner| low < corner && corner < high)
    }
}

/// A point in a fan's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Polar {
    pub bearing: Bearing,
    /// 0 at the root, and 1 on the rim.
    pub radius: f32,
}

/// What is equal between evenly spaced rays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// The area of the wedge.
    Area,
    /// The width across the wedge at the rim: the integral of the ray's length over its angle.
    Thickness,
}

/// The rays from a root point to the rim of a rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fan {
    pub area: Rect,
    pub root: Point,
    /// Which of [`Rect::corners`] the sweep starts at.
    first_corner: usize,
    /// How many sides the sweep covers.
    side_count: usize,
}

impl Fan {
    /// `root` is in fractions of the area, which counts as at least 1 dp each way.
    pub fn new(area: Rect, root: Vec2) -> Self {
        let area = Rect::new(area.min, area.size().max(Vec2::ONE));
        let root = area.min + area.size() * root.clamp(Vec2::ZERO, Vec2::ONE);

        // The sweep starts after the sides that the root lies on, or else at the top left.
        let is_swept = |corner: usize| Side::new(area, root, corner).distance > TINY;
        let starts_sweep = |&corner: &usize| is_swept(corner) && !is_swept(corner + SIDES - 1);
        Self {
            area,
            root,
            first_corner: (0..SIDES).find(starts_sweep).unwrap_or(0),
            side_count: (0..SIDES).filter(|&corner| is_swept(corner)).count(),
        }
    }

    pub fn stretched(&self, stretch: Stretch) -> Self {
        Self {
            area: stretch.rect(self.area),
            root: stretch.point(self.root),
            ..*self
        }
    }

    /// The bearing at which the sweep ends.
    pub fn end(&self) -> Bearing {
        Bearing(self.side_count as f32)
    }

    /// Whether the sweep goes all the way round.
    pub fn is_closed(&self) -> bool {
        self.side_count == SIDES
    }

    /// The distance from the root to the nearest swept side.
    pub fn nearest_side_distance(&self) -> f32 {
        let distances = self.sides().map(|(_, side)| side.distance);
        distances.fold(f32::MAX, f32::min)
    }

    /// The whole sweep, in dp² or dp.
    pub fn measure(&self, spacing: Spacing) -> f32 {
        self.swept(spacing, self.end())
    }

    /// The measure between the start of the sweep and a ray.
    pub fn swept(&self, spacing: Spacing, bearing: Bearing) -> f32 {
        let mut swept = 0.0;
        for (start, side) in self.sides().take_while(|&(start, _)| start < bearing) {
            let fraction = (bearing.0 - start.0).min(1.0);
            swept += side.swept(spacing, fraction);
        }
        swept
    }

    /// The ray that has swept this share of the whole.
    pub fn bearing(&self, spacing: Spacing, share: f64) -> Bearing {
        self.ruler(spacing).bearing(share)
    }

    pub fn ruler(&self, spacing: Spacing) -> Ruler {
        let mut side_measures = [0.0; SIDES];
        for (measure, (_, side)) in side_measures.iter_mut().zip(self.sides()) {
            *measure = side.swept(spacing, 1.0);
        }
        Ruler {
            fan: *self,
            spacing,
            side_measures,
        }
    }

    /// The point that has these coordinates.
    pub fn point(&self, bearing: Bearing, radius: f32) -> Point {
        let sides_passed = (bearing.0.max(0.0) as usize).min(self.side_count - 1);
        let side = self.side(sides_passed);
        let on_rim = side.from.lerp(side.to, bearing.0 - sides_passed as f32);
        self.root.lerp(on_rim, radius)
    }

    /// The inverse of [`Self::point`].
    pub fn locate(&self, point: Point) -> Polar {
        // The ray leaves through the side that the point has gone the greatest part of the way to.
        let offset = point - self.root;
        let exit = self
            .sides()
            .map(|(start, side)| (start, side, side.radius_of(offset)))
            .max_by(|(.., left), (.., right)| left.total_cmp(right));

        match exit {
            Some((start, side, radius)) if radius > 0.0 => {
                let on_rim = self.root + offset / radius;
                let bearing = Bearing(start.0 + side.fraction_at(on_rim));
                Polar { bearing, radius }
            }
            _ => Polar {
                bearing: Bearing::START,
                radius: 0.0,
            },
        }
    }

    /// The nested rectangle at this radius.
    pub fn rectangle(&self, radius: f32) -> Rect {
        Rect::new(self.root, Vec2::ZERO).lerp(self.area, radius)
    }

    /// The swept sides in order, each with the bearing at which it starts.
    fn sides(&self) -> impl Iterator<Item = (Bearing, Side)> {
        (0..self.side_count).map(|index| (Bearing(index as f32), self.side(index)))
    }

    fn side(&self, sides_passed: usize) -> Side {
        Side::new(self.area, self.root, self.first_corner + sides_passed)
    }
}

/// A fan whose sides have been measured once, for finding many rays.
pub struct Ruler {
    fan: Fan,
    spacing: Spacing,
    /// In the order of the sweep, and 0 for the sides that are not swept.
    side_measures: [f32; SIDES],
}

impl Ruler {
    /// The ray that has swept this share of the whole.
    pub fn bearing(&self, share: f64) -> Bearing {
        if share <= 0.0 {
            return Bearing::START;
        }
        if share >= 1.0 - SHARE_ROUNDING {
            return self.fan.end();
        }

        let whole: f32 = self.side_measures.iter().sum();
        let mut remaining = share as f32 * whole;
        for ((start, side), whole_side) in self.fan.sides().zip(self.side_measures) {
            if remaining < whole_side {
                return Bearing(start.0 + side.fraction(self.spacing, remaining));
            }
            remaining -= whole_side;
        }
        self.fan.end()
    }
}

/// One side of the rim, seen from the root.
#[derive(Clone, Copy)]
struct Side {
    from: Point,
    to: Point,
    /// The root's distance from the side's line: `d` in the module's table.
    distance: f32,
    /// How far `from` lies past the line's point nearest the root: the side's first `s`.
    start: f32,
}

impl Side {
    /// The side that runs clockwise from a corner. Corners are counted round and round.
    fn new(area: Rect, root: Point, corner: usize) -> Self {
        let corners = area.corners();
        let from = corners[corner % SIDES];
        let direction = SIDE_DIRECTIONS[corner % SIDES];
        Self {
            from,
            to: corners[(corner + 1) % SIDES],
            distance: direction.perp_dot(root - from),
            start: direction.dot(from - root),
        }
    }

    fn length(self) -> f32 {
        self.from.distance(self.to)
    }

    /// The measure swept over this fraction of the side.
    fn swept(self, spacing: Spacing, fraction: f32) -> f32 {
        let along = self.length() * fraction;
        match spacing {
            Spacing::Area => self.distance * along / 2.0,
            Spacing::Thickness => {
                let at_start = (self.start / self.distance).asinh();
                let at_end = ((self.start + along) / self.distance).asinh();
                self.distance * (at_end - at_start)
            }
        }
    }

    /// The inverse of [`Self::swept`].
    fn fraction(self, spacing: Spacing, swept: f32) -> f32 {
        let along = match spacing {
            Spacing::Area => 2.0 * swept / self.distance,
            Spacing::Thickness => {
                let at_start = (self.start / self.distance).asinh();
                let at_end = swept / self.distance + at_start;
                self.distance * at_end.sinh() - self.start
            }
        };
        (along / self.length()).clamp(0.0, 1.0)
    }

    /// What fraction of the side comes before a point on it.
    fn fraction_at(self, point: Point) -> f32 {
        let edge = self.to - self.from;
        ((point - self.from).dot(edge) / edge.length_squared()).clamp(0.0, 1.0)
    }

    /// What part of the way to the side's line this offset from the root goes.
    fn radius_of(self, offset: Vec2) -> f32 {
        let direction = (self.to - self.from).normalize();
        offset.perp_dot(direction) / self.distance
    }
}
