//! Maps one coordinate of a scene to that of another, by the edges that are in both.

use crate::geometry::FloatExt;
use crate::sorting::CompactSort;

/// A value in the first scene, and what it becomes in the second.
#[derive(Clone, Copy)]
pub struct Knot {
    old: f32,
    new: f32,
}

impl Knot {
    pub fn new(old: f32, new: f32) -> Self {
        Self { old, new }
    }
}

/// A piecewise linear function that never falls, so that cells keep their order.
pub struct RisingMap {
    knots: Vec<Knot>,
}

impl RisingMap {
    /// Leaves out the knots that would make the map fall.
    pub fn new(mut knots: Vec<Knot>) -> Self {
        knots.compact_sort_by(|one, other| {
            let by_old = one.old.total_cmp(&other.old);
            by_old.then(one.new.total_cmp(&other.new))
        });
        knots.dedup_by(|next, previous| next.new < previous.new);
        Self { knots }
    }

    pub fn at(&self, value: f32) -> f32 {
        let next = self.knots.partition_point(|knot| knot.old <= value);
        let (below, above) = self.knots.split_at(next);
        match (below.last(), above.first()) {
            (Some(low), Some(high)) => value.remap(low.old, high.old, low.new, high.new),
            (Some(only), None) | (None, Some(only)) => only.new,
            (None, None) => value,
        }
    }
}
