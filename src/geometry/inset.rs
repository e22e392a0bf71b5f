//! Shrinks a polygon by the same distance on every side, which makes the gaps between cells.
//!
//! The line of each edge moves inwards, and the new corners are where neighbouring lines meet.
//! A short edge may be used up on the way, so that its ends pass each other and it runs backwards.
//! Such edges are dropped one at a time, and the corners are found again.

use smallvec::SmallVec;

use super::polygon::{Corners, MIN_CORNERS};
use super::{Point, Polygon, Vec2};

/// Two lines are parallel if the sine of the angle between them is less than this.
const PARALLEL: f32 = 1e-4;

impl Polygon {
    /// Every edge moved inwards. A polygon that is too thin for that comes back empty.
    pub fn inset(&self, distance: f32) -> Self {
        if distance == 0.0 {
            return self.clone();
        }
        self.inset_edges(|_, _| distance)
    }

    /// The same, with a distance for each edge, which is given by its two ends.
    pub fn inset_edges(&self, distance: impl Fn(Point, Point) -> f32) -> Self {
        let mut lines: SmallVec<[Line; 6]> = self
            .edges()
            .map(|(from, to)| Line::inside_edge(from, to, distance(from, to)))
            .collect();

        while lines.len() >= MIN_CORNERS {
            let corners = corners_between(&lines);
            if let Some(used_up) = least_reversed_edge(&lines, &corners) {
                lines.remove(used_up);
            } else if corners.iter().all(|&corner| self.contains(corner)) {
                return Self::new(corners);
            } else {
                break;
            }
        }
        Self::default()
    }
}

/// An edge's line, moved inwards.
#[derive(Clone, Copy)]
struct Line {
    through: Point,
    direction: Vec2,
}

impl Line {
    fn inside_edge(from: Point, to: Point, distance: f32) -> Self {
        let direction = (to - from).normalize_or_zero();
        Self {
            through: from + direction.perp() * distance,
            direction,
        }
    }

    /// Where it meets the next edge's line, or where that edge starts if they are parallel.
    fn intersection(self, next: Self) -> Point {
        let sine = self.direction.perp_dot(next.direction);
        if sine.abs() < PARALLEL {
            return next.through;
        }
        let distance_to_next = (next.through - self.through).perp_dot(next.direction);
        self.through + self.direction * distance_to_next / sine
    }
}

/// The corner at the start of each line.
fn corners_between(lines: &[Line]) -> Corners {
    let count = lines.len();
    let corner = |edge: usize| {
        let previous = lines[(edge + count - 1) % count];
        previous.intersection(lines[edge])
    };
    (0..count).map(corner).collect()
}

/// Of the edges that run against their lines, the shortest.
fn least_reversed_edge(lines: &[Line], corners: &[Point]) -> Option<usize> {
    let signed_length = |edge: usize| {
        let end = corners[(edge + 1) % corners.len()];
        (end - corners[edge]).dot(lines[edge].direction)
    };
    (0..lines.len())
        .filter(|&edge| signed_length(edge) < 0.0)
        .max_by(|&left, &right| signed_length(left).total_cmp(&signed_length(right)))
}
