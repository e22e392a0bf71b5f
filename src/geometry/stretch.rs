//! A stretch moves and scales the plane, each axis by itself. It neither turns nor shears.

use super::{Circle, Point, Polygon, Rect, TINY, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub scale: Vec2,
    offset: Vec2,
}

impl Stretch {
    /// The one that takes a rectangle to another.
    pub fn between(from: Rect, to: Rect) -> Self {
        let scale = to.size() / from.size().max(Vec2::splat(TINY));
        Self {
            scale,
            offset: to.min - from.min * scale,
        }
    }

    /// The one that takes a circle to another.
    pub fn between_circles(from: Circle, to: Circle) -> Self {
        Self::between(from.bounds(), to.bounds())
    }

    pub fn point(self, point: Point) -> Point {
        point * self.scale + self.offset
    }

    pub fn rect(self, rect: Rect) -> Rect {
        Rect::new(self.point(rect.min), rect.size() * self.scale)
    }

    /// A circle stays round, and grows by the lesser of the two scales.
    pub fn circle(self, circle: Circle) -> Circle {
        let radius = circle.radius * self.scale.min_element();
        Circle::new(self.point(circle.center), radius)
    }

    pub fn polygon(self, polygon: &Polygon) -> Polygon {
        Polygon::new(polygon.corners().iter().map(|&corner| self.point(corner)))
    }
}
