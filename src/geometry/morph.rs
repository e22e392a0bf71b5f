//! Finds the shapes between two polygons, for a transition.
//!
//! Both are first given the same number of corners. Those are paired in order, starting from
//! whichever corner makes them travel least, so that the shape does not twist on its way.

use super::polygon::MIN_CORNERS;
use super::{Point, Polygon};

impl Polygon {
    /// The shape part of the way to another one.
    pub fn morph(&self, other: &Self, amount: f32) -> Self {
        if self.corners().len() < MIN_CORNERS || other.corners().len() < MIN_CORNERS {
            return other.clone();
        }
        let count = self.corners().len().max(other.corners().len());
        let from = self.subdivided(count);
        let to = other.subdivided(count);

        let pairs = |shift: usize| from.iter().zip(to.iter().cycle().skip(shift));
        let travel = |shift: usize| -> f32 {
            let distances = pairs(shift).map(|(start, &end)| start.distance_squared(end));
            distances.sum()
        };
        let best_shift = (0..count)
            .min_by(|&left, &right| travel(left).total_cmp(&travel(right)))
            .unwrap_or(0);

        Self::new(pairs(best_shift).map(|(start, &end)| start.lerp(end, amount)))
    }

    /// The same shape, with its longest edges halved until it has this many corners.
    fn subdivided(&self, count: usize) -> Vec<Point> {
        let mut corners = self.corners().to_vec();
        while corners.len() < count {
            let end = |edge: usize| corners[(edge + 1) % corners.len()];
            let length = |edge: usize| corners[edge].distance(end(edge));
            let longest = (0..corners.len())
                .max_by(|&left, &right| length(left).total_cmp(&length(right)))
                .unwrap_or(0);

            let middle = corners[longest].midpoint(end(longest));
            corners.insert(longest + 1, middle);
        }
        corners
    }
}
