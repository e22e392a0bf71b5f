//! A circle, which is a node of the paisley or the room in a cell.

use super::{FloatExt, Point, Polygon, Rect, TINY, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    pub center: Point,
    pub radius: f32,
}

impl Circle {
    pub fn new(center: Point, radius: f32) -> Self {
        Self { center, radius }
    }

    pub fn diameter(self) -> f32 {
        2.0 * self.radius
    }

    /// The point that lies this many radii from the centre, at an angle.
    pub fn at(self, angle: f32, radii: f32) -> Point {
        self.center + Vec2::from_angle(angle) * self.radius * radii
    }

    /// How many radii from the centre a point lies.
    pub fn radii_to(self, point: Point) -> f32 {
        self.center.distance(point) / self.radius.max(TINY)
    }

    /// The circle with the same centre and a multiple of the radius.
    pub fn scaled(self, factor: f32) -> Self {
        Self::new(self.center, self.radius * factor)
    }

    pub fn lerp(self, other: Self, amount: f32) -> Self {
        Self {
            center: self.center.lerp(other.center, amount),
            radius: self.radius.lerp(other.radius, amount),
        }
    }

    pub fn bounds(self) -> Rect {
        Rect::around(self.center, Vec2::splat(self.diameter()))
    }

    pub fn polygon(self) -> Polygon {
        Polygon::circle(self.center, self.radius)
    }
}
