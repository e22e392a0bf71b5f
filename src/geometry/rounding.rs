//! Rounds the corners of a polygon. Each arc is flattened into short edges, so the result is a
//! polygon like any other.

use lyon::geom::CubicBezierSegment;

use super::polygon::MIN_CORNERS;
use super::{Point, Polygon, TINY, vec2};

/// How far a flattened corner may stray from the curve, in dp.
const FLATNESS: f32 = 0.1;
/// With its handles this share of the way to a right-angled corner, a cubic is a quarter circle.
const HANDLE_LENGTH: f32 = 0.5523;
/// How many points are allocated for each arc in advance.
const TYPICAL_ARC_POINTS: usize = 6;

impl Polygon {
    /// Every corner replaced by an arc that starts at most `radius` before it.
    pub fn rounded(&self, radius: f32) -> Self {
        let corners = self.corners();
        let count = corners.len();
        if radius <= 0.0 || count < MIN_CORNERS {
            return self.clone();
        }

        let mut points = Vec::with_capacity(count * TYPICAL_ARC_POINTS);
        for (index, &corner) in corners.iter().enumerate() {
            let previous = corners[(index + count - 1) % count];
            let next = corners[(index + 1) % count];

            // An arc leaves half of each edge to the arc at its other end.
            let reach = radius
                .min(corner.distance(previous) / 2.0)
                .min(corner.distance(next) / 2.0);
            let arc_start = corner.move_towards(previous, reach);
            let arc_end = corner.move_towards(next, reach);
            push_arc(&mut points, arc_start, corner, arc_end);
        }
        Self::new(points)
    }
}

fn push_arc(points: &mut Vec<Point>, from: Point, corner: Point, to: Point) {
    let is_straight = (corner - from).perp_dot(to - corner).abs() < TINY;
    if is_straight {
        points.push(corner);
        return;
    }

    let lyon_point = |point: Point| lyon::geom::point(point.x, point.y);
    let curve = CubicBezierSegment {
        from: lyon_point(from),
        ctrl1: lyon_point(from.lerp(corner, HANDLE_LENGTH)),
        ctrl2: lyon_point(to.lerp(corner, HANDLE_LENGTH)),
        to: lyon_point(to),
    };
    points.push(from);
    curve.for_each_flattened(FLATNESS, &mut |segment| {
        points.push(vec2(segment.to.x, segment.to.y));
    });
}
