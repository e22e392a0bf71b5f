//! An upright rectangle. Bars and sheets are laid out by taking strips off the sides of one.

use super::{Point, Polygon, Vec2, vec2};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The top left corner.
    pub min: Point,
    /// The bottom right corner.
    pub max: Point,
}

impl Rect {
    /// A negative size counts as none.
    pub fn new(min: Point, size: Vec2) -> Self {
        Self {
            min,
            max: min + size.max(Vec2::ZERO),
        }
    }

    pub fn around(center: Point, size: Vec2) -> Self {
        Self::new(center - size / 2.0, size)
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub fn width(self) -> f32 {
        self.size().x
    }

    pub fn height(self) -> f32 {
        self.size().y
    }

    pub fn center(self) -> Point {
        self.min.midpoint(self.max)
    }

    pub fn is_empty(self) -> bool {
        self.size().min_element() <= 0.0
    }

    /// A point on an edge counts as inside.
    pub fn contains(self, point: Point) -> bool {
        point.cmpge(self.min).all() && point.cmple(self.max).all()
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [
            self.min,
            vec2(self.max.x, self.min.y),
            self.max,
            vec2(self.min.x, self.max.y),
        ]
    }

    pub fn polygon(self) -> Polygon {
        Polygon::new(self.corners())
    }

    /// With `margin.x` taken off the left and the right, and `margin.y` off the top and the bottom.
    pub fn shrunk(self, margin: Vec2) -> Self {
        let size = (self.size() - 2.0 * margin).max(Vec2::ZERO);
        Self::around(self.center(), size)
    }

    pub fn moved(self, offset: Vec2) -> Self {
        Self {
            min: self.min + offset,
            max: self.max + offset,
        }
    }

    pub fn intersection(self, other: Self) -> Self {
        let min = self.min.max(other.min);
        Self::new(min, self.max.min(other.max) - min)
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    pub fn lerp(self, other: Self, amount: f32) -> Self {
        Self {
            min: self.min.lerp(other.min, amount),
            max: self.max.lerp(other.max, amount),
        }
    }

    /// Removes a strip from the top, and returns it.
    pub fn take_top(&mut self, height: f32) -> Self {
        let strip = Self::new(self.min, vec2(self.width(), height.min(self.height())));
        self.min.y = strip.max.y;
        strip
    }

    /// Removes a strip from the left, and returns it.
    pub fn take_left(&mut self, width: f32) -> Self {
        let strip = Self::new(self.min, vec2(width.min(self.width()), self.height()));
        self.min.x = strip.max.x;
        strip
    }

    /// Removes a strip from the bottom, and returns it.
    pub fn take_bottom(&mut self, height: f32) -> Self {
        let rest = self.take_top(self.height() - height);
        let strip = *self;
        *self = rest;
        strip
    }

    /// Removes a strip from the right, and returns it.
    pub fn take_right(&mut self, width: f32) -> Self {
        let rest = self.take_left(self.width() - width);
        let strip = *self;
        *self = rest;
        strip
    }
}
