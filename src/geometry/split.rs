//! Cuts a convex polygon in two, so that each part gets a given share of the area.

use super::{Polygon, Vec2};

/// Each bisection finds one more bit of the cut's position, and an `f32` has this many.
const BISECTIONS: u32 = f32::MANTISSA_DIGITS;

impl Polygon {
    /// Cuts a convex polygon across `direction`, with this share of its area in the first part.
    pub fn split(&self, direction: Vec2, share: f32) -> (Self, Self) {
        let positions = || self.corners().iter().map(|corner| corner.dot(direction));
        let mut low = positions().fold(f32::MAX, f32::min);
        let mut high = positions().fold(f32::MIN, f32::max);

        let wanted_area = share * self.area();
        for _ in 0..BISECTIONS {
            let middle = low.midpoint(high);
            if self.clipped(direction, middle).area() < wanted_area {
                low = middle;
            } else {
                high = middle;
            }
        }

        let cut = if share <= 0.0 { low } else { high };
        (self.clipped(direction, cut), self.clipped(-direction, -cut))
    }

    /// The part that lies no further along `direction` than `limit`.
    pub fn clipped(&self, direction: Vec2, limit: f32) -> Self {
        let mut corners = Vec::new();
        for (from, to) in self.edges() {
            let from_excess = from.dot(direction) - limit;
            let to_excess = to.dot(direction) - limit;
            if from_excess <= 0.0 {
                corners.push(from);
            }

            let crosses_limit = from_excess * to_excess < 0.0;
            if crosses_limit {
                corners.push(from.lerp(to, from_excess / (from_excess - to_excess)));
            }
        }
        Self::new(corners)
    }
}
