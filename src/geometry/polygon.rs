//! Simple polygons, and the room inside them.

use std::f32::consts::{FRAC_PI_2, PI};
use std::ops::Range;

use super::{Point, Rect, TINY, Vec2, vec2};

/// Corners in clockwise order, no two neighbours alike. It need not be convex.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygon(Vec<Point>);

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
    pub fn new(corners: impl IntoIterator<Item = Point>) -> Self {
        let mut corners: Vec<Point> = corners.into_iter().collect();
        corners.dedup_by(|next, last| next.abs_diff_eq(*last, TINY));
        if corners.len() > 1 && corners[0].abs_diff_eq(corners[corners.len() - 1], TINY) {
            corners.pop();
        }
        Self(corners)
    }

    pub fn corners(&self) -> &[Point] {
        &self.0
    }

    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        self.0
            .iter()
            .copied()
            .zip(self.0.iter().copied().cycle().skip(1))
    }

    pub fn bounds(&self) -> Rect {
        let first = self.0.first().copied().unwrap_or_default();
        let grow = |rect: Rect, &point: &Point| Rect {
            min: rect.min.min(point),
            max: rect.max.max(point),
        };
        self.0.iter().fold(Rect::new(first, Vec2::ZERO), grow)
    }

    pub fn moved(&self, offset: Vec2) -> Self {
        Self(self.0.iter().map(|&corner| corner + offset).collect())
    }

    pub fn is_convex(&self) -> bool {
        let edges = || self.edges().map(|(from, to)| to - from);
        edges()
            .zip(edges().skip(1).chain(edges().take(1)))
            .all(|(edge, next)| edge.perp_dot(next) > -TINY)
    }

    pub fn contains(&self, point: Point) -> bool {
        let crosses = |&(from, to): &(Point, Point)| {
            (from.y > point.y) != (to.y > point.y)
                && point.x < from.x + (to.x - from.x) * (point.y - from.y) / (to.y - from.y)
        };
        self.edges().filter(crosses).count() % 2 == 1
    }

    /// The distance from a point to the nearest edge.
    pub fn clearance(&self, point: Point) -> f32 {
        let squared = self.edges().map(|(from, to)| {
            let edge = to - from;
            let along = ((point - from).dot(edge) / edge.length_squared()).clamp(0.0, 1.0);
            point.distance_squared(from + edge * along)
        });
        squared.reduce(f32::min).unwrap_or(0.0).sqrt()
    }

    /// The longest stretch of the axis over which a band of this thickness lies inside.
    pub fn room_along(&self, axis: Axis, thickness: f32) -> Option<Range<f32>> {
        let in_band = |(from, to)| within_band(axis.local(from), axis.local(to), thickness / 2.0);
        let mut blocked: Vec<Range<f32>> = self.edges().filter_map(in_band).collect();
        blocked.sort_by(|a, b| a.start.total_cmp(&b.start));
        let mut reached = blocked.first()?.end;
        let gaps = blocked.iter().map(|block| {
            let gap = reached..block.start;
            reached = reached.max(block.end);
            gap
        });
        gaps.filter(|gap| !gap.is_empty() && self.contains(axis.at(gap.start.midpoint(gap.end))))
            .max_by(|a, b| (a.end - a.start).total_cmp(&(b.end - b.start)))
    }
}

/// The x range of the part of an edge that lies within `reach` of the x axis.
fn within_band(from: Vec2, to: Vec2, reach: f32) -> Option<Range<f32>> {
    let (low, high) = if from.y <= to.y {
        (from, to)
    } else {
        (to, from)
    };
    if low.y > reach || high.y < -reach {
        return None;
    }
    let x_at = |y: f32| low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);
    let first = if low.y < -reach { x_at(-reach) } else { low.x };
    let last = if high.y > reach { x_at(reach) } else { high.x };
    Some(first.min(last)..first.max(last))
}
