//! Polygons made from polygons: inset, rounded, or part of the way to another.

use lyon::geom::{CubicBezierSegment, point};

use super::{Point, Polygon, TINY, Vec2};

/// How far a flattened corner may stray from the curve, in dp.
const FLATNESS: f32 = 0.1;

/// An edge's line, moved inwards.
#[derive(Clone, Copy)]
struct Line {
    through: Point,
    direction: Vec2,
}

impl Line {
    fn meet(self, next: Self) -> Point {
        let turn = self.direction.perp_dot(next.direction);
        if turn.abs() < 1e-4 {
            return next.through;
        }
        self.through
            + self.direction * (next.through - self.through).perp_dot(next.direction) / turn
    }
}

impl Polygon {
    /// Every edge moved inwards. Edges that this uses up are dropped, and a polygon that is too
    /// thin comes back empty.
    pub fn inset(&self, distance: f32) -> Self {
        if distance == 0.0 {
            return self.clone();
        }
        let shifted = |(from, to): (Point, Point)| {
            let direction = (to - from).normalize_or_zero();
            Line {
                through: from + direction.perp() * distance,
                direction,
            }
        };
        let mut lines: Vec<Line> = self.edges().map(shifted).collect();
        while lines.len() >= 3 {
            let count = lines.len();
            let corners: Vec<Point> = (0..count)
                .map(|at| lines[(at + count - 1) % count].meet(lines[at]))
                .collect();
            let length =
                |at: usize| (corners[(at + 1) % count] - corners[at]).dot(lines[at].direction);
            let reversed = (0..count).filter(|&at| length(at) < 0.0);
            match reversed.max_by(|&a, &b| length(a).total_cmp(&length(b))) {
                Some(used_up) => drop(lines.remove(used_up)),
                None if corners.iter().all(|&corner| self.contains(corner)) => {
                    return Self::new(corners);
                }
                None => break,
            }
        }
        Self::default()
    }

    /// Every corner replaced by an arc that starts at most `radius` before it.
    pub fn rounded(&self, radius: f32) -> Self {
        let corners = self.corners();
        if radius <= 0.0 || corners.len() < 3 {
            return self.clone();
        }
        let mut points = Vec::with_capacity(corners.len() * 6);
        for (at, &corner) in corners.iter().enumerate() {
            let before = corners[(at + corners.len() - 1) % corners.len()];
            let after = corners[(at + 1) % corners.len()];
            let reach = radius
                .min(corner.distance(before) / 2.0)
                .min(corner.distance(after) / 2.0);
            push_arc(
                &mut points,
                corner.move_towards(before, reach),
                corner,
                corner.move_towards(after, reach),
            );
        }
        Self::new(points)
    }

    /// The shape part of the way to another one.
    pub fn morph(&self, other: &Self, amount: f32) -> Self {
        let count = self.corners().len().max(other.corners().len());
        if self.corners().len().min(other.corners().len()) < 3 {
            return other.clone();
        }
        let (from, to) = (self.with_corners(count), other.with_corners(count));
        let travel = |turn: usize| {
            (0..count)
                .map(|at| from[at].distance_squared(to[(at + turn) % count]))
                .sum::<f32>()
        };
        let turn = (0..count)
            .min_by(|&a, &b| travel(a).total_cmp(&travel(b)))
            .unwrap_or(0);
        Self::new((0..count).map(|at| from[at].lerp(to[(at + turn) % count], amount)))
    }

    /// The same shape, with its longest edges halved until it has this many corners.
    fn with_corners(&self, count: usize) -> Vec<Point> {
        let mut corners = self.corners().to_vec();
        while corners.len() < count {
            let next = |at: usize| corners[(at + 1) % corners.len()];
            let length = |at: usize| corners[at].distance(next(at));
            let longest = (0..corners.len())
                .max_by(|&a, &b| length(a).total_cmp(&length(b)))
                .unwrap_or(0);
            corners.insert(longest + 1, corners[longest].midpoint(next(longest)));
        }
        corners
    }
}

fn push_arc(points: &mut Vec<Point>, from: Point, corner: Point, to: Point) {
    /// With its handles this far towards the corner, a cubic is a quarter circle.
    const HANDLE: f32 = 0.5523;
    if (corner - from).perp_dot(to - corner).abs() < TINY {
        return points.push(corner);
    }
    let [start, ctrl1, ctrl2, end] =
        [from, from.lerp(corner, HANDLE), to.lerp(corner, HANDLE), to].map(|at| point(at.x, at.y));
    points.push(from);
    let curve = CubicBezierSegment {
        from: start,
        ctrl1,
        ctrl2,
        to: end,
    };
    curve.for_each_flattened(FLATNESS, &mut |segment| {
        points.push(Vec2::new(segment.to.x, segment.to.y));
    });
}
