//! An axis is a line along which text can run. This finds the room that a polygon has along one.
//!
//! A line of text is a band around its axis. Wherever an edge of the polygon enters the band, it
//! blocks a stretch of the axis. Each gap between such stretches is wholly inside the polygon or
//! wholly outside, so one point tells which, and the polygon need not be convex.
//!
//! ```text
//!          /                  |
//!   - - - / - - - - - - - - - | - -
//!   -----/--------------------|----> axis
//!   - - / - - - - - - - - - - | - -
//!      /                      |
//!       ###<------ room ----->#      # is blocked
//! ```

use std::f32::consts::{FRAC_PI_2, PI};
use std::ops::Range;

use smallvec::SmallVec;

use super::{Point, Polygon, TINY, Vec2, vec2};
use crate::sorting::CompactSort;

/// A directed line, along which text can run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub origin: Point,
    /// A unit vector.
    pub direction: Vec2,
}

impl Axis {
    pub fn horizontal(origin: Point) -> Self {
        Self {
            origin,
            direction: Vec2::X,
        }
    }

    /// The point this far along from the origin.
    pub fn at(self, distance: f32) -> Point {
        self.origin + self.direction * distance
    }

    /// A point as its distances along and across the axis.
    pub fn local(self, point: Point) -> Vec2 {
        let offset = point - self.origin;
        vec2(offset.dot(self.direction), self.direction.perp_dot(offset))
    }

    /// The angle of text on this axis that is not upside down.
    pub fn reading_angle(self) -> f32 {
        match self.direction.to_angle() {
            angle if angle > FRAC_PI_2 + TINY => angle - PI,
            angle if angle < -FRAC_PI_2 - TINY => angle + PI,
            angle => angle.clamp(-FRAC_PI_2, FRAC_PI_2),
        }
    }
}

impl Polygon {
    /// The longest stretch of the axis over which a band of this thickness lies inside.
    pub fn room_along(&self, axis: Axis, thickness: f32) -> Option<Range<f32>> {
        let in_band = |(from, to)| within_band(axis.local(from), axis.local(to), thickness / 2.0);
        let mut blocked: SmallVec<[Range<f32>; 8]> = self.edges().filter_map(in_band).collect();
        blocked.compact_sort_by(|left, right| left.start.total_cmp(&right.start));

        let mut blocked_until = blocked.first()?.end;
        let mut longest = None;
        for stretch in &blocked {
            let gap = blocked_until..stretch.start;
            blocked_until = blocked_until.max(stretch.end);

            let is_inside = !gap.is_empty() && self.contains(axis.at(gap.start.midpoint(gap.end)));
            if is_inside && length(&gap) >= longest.as_ref().map_or(0.0, length) {
                longest = Some(gap);
            }
        }
        longest
    }
}

fn length(stretch: &Range<f32>) -> f32 {
    stretch.end - stretch.start
}

/// The x range of the part of an edge that lies within `reach` of the x axis.
fn within_band(from: Vec2, to: Vec2, reach: f32) -> Option<Range<f32>> {
    let is_ascending = from.y <= to.y;
    let low = if is_ascending { from } else { to };
    let high = if is_ascending { to } else { from };
    if low.y > reach || high.y < -reach {
        return None;
    }

    let x_at = |y: f32| low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);
    let first = if low.y < -reach { x_at(-reach) } else { low.x };
    let last = if high.y > reach { x_at(reach) } else { high.x };
    Some(first.min(last)..first.max(last))
}
