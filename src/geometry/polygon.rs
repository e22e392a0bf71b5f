//! A polygon is the outline of a cell, and of most other things that are drawn.
//!
//! This file has the type and the simplest questions about it. Measuring, insetting, rounding,
//! splitting and morphing each have a file of their own.

use std::f32::consts::TAU;

use smallvec::SmallVec;

use super::{Point, Rect, TINY, Vec2};

/// A polygon with fewer corners than this has no inside.
pub(super) const MIN_CORNERS: usize = 3;

/// A circle has this many corners times the square root of its radius in dp, which keeps the gap
/// between its edges and the true circle the same at every size.
const CIRCLE_SMOOTHNESS: f32 = 6.0;
const MIN_CIRCLE_CORNERS: f32 = 10.0;
const MAX_CIRCLE_CORNERS: f32 = 96.0;

/// Corners in clockwise order, no two neighbours alike. It need not be convex.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygon(Corners);

/// Most polygons have few, and a market map cuts thousands of them without allocating.
pub(super) type Corners = SmallVec<[Point; 6]>;

impl Polygon {
    /// A corner that repeats its neighbour is left out.
    pub fn new(corners: impl IntoIterator<Item = Point>) -> Self {
        let mut corners: Corners = corners.into_iter().collect();
        corners.dedup_by(|next, previous| next.abs_diff_eq(*previous, TINY));
        if let [first, .., last] = corners[..]
            && first.abs_diff_eq(last, TINY)
        {
            corners.pop();
        }
        Self(corners)
    }

    /// A regular polygon with enough corners to look round.
    pub fn circle(center: Point, radius: f32) -> Self {
        let wanted = radius.max(0.0).sqrt() * CIRCLE_SMOOTHNESS;
        let count = wanted.clamp(MIN_CIRCLE_CORNERS, MAX_CIRCLE_CORNERS) as u8;
        let step = Vec2::from_angle(TAU / f32::from(count));
        let mut next = radius * Vec2::X;
        Self::new((0..count).map(|_| {
            let offset = next;
            next = step.rotate(offset);
            center + offset
        }))
    }

    pub fn corners(&self) -> &[Point] {
        &self.0
    }

    /// The corners, and then the first again.
    pub fn closed_line(&self) -> Vec<Point> {
        self.0.iter().chain(self.0.first()).copied().collect()
    }

    /// The start and the end of each edge. The last one leads back to the first corner.
    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        let starts = self.0.iter().copied();
        let ends = self.0.iter().copied().cycle().skip(1);
        starts.zip(ends)
    }

    /// The smallest upright rectangle that holds it.
    pub fn bounds(&self) -> Rect {
        let first = self.0.first().copied().unwrap_or_default();
        let mut bounds = Rect::new(first, Vec2::ZERO);
        for &corner in &self.0 {
            bounds.min = bounds.min.min(corner);
            bounds.max = bounds.max.max(corner);
        }
        bounds
    }

    pub fn moved(&self, offset: Vec2) -> Self {
        Self(self.0.iter().map(|&corner| corner + offset).collect())
    }

    pub fn is_convex(&self) -> bool {
        let edges = || self.edges().map(|(from, to)| to - from);
        let next_edges = edges().skip(1).chain(edges().take(1));
        edges()
            .zip(next_edges)
            .all(|(edge, next)| edge.perp_dot(next) > -TINY)
    }

    /// A point is inside if a ray from it to the right crosses an odd number of edges.
    pub fn contains(&self, point: Point) -> bool {
        let crosses_ray = |&(from, to): &(Point, Point)| {
            let spans_ray = (from.y > point.y) != (to.y > point.y);
            spans_ray && point.x < from.x + (to.x - from.x) * (point.y - from.y) / (to.y - from.y)
        };
        self.edges().filter(crosses_ray).count() % 2 == 1
    }

    /// Whether the two have any point in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        let separates = |(from, to): (Point, Point), (one, other): (Point, Point)| {
            let side = |point: Point| (to - from).perp_dot(point - from);
            side(one) * side(other) < 0.0
        };
        let crosses = |edge| {
            let mut others = other.edges();
            others.any(|another| separates(edge, another) && separates(another, edge))
        };
        let holds =
            |outer: &Self, inner: &Self| inner.0.iter().any(|&corner| outer.contains(corner));
        holds(self, other) || holds(other, self) || self.edges().any(crosses)
    }

    /// The distance from a point to the nearest edge.
    pub fn clearance(&self, point: Point) -> f32 {
        let squared_distances = self.edges().map(|(from, to)| {
            let edge = to - from;
            let along = ((point - from).dot(edge) / edge.length_squared()).clamp(0.0, 1.0);
            point.distance_squared(from + edge * along)
        });
        squared_distances.reduce(f32::min).unwrap_or(0.0).sqrt()
    }
}
