//! Spokes are rays from a point of a convex polygon, which divide its area like a cake.
//!
//! They do for any convex cell what a [`Fan`](super::Fan) does for a rectangle. A ray is named by
//! its *share*: how much of the area, from 0 to 1, is swept before it. Along one edge the swept
//! area grows evenly, so it is enough to know the share at each corner.

use std::iter::once;

use super::{Point, Polygon};

/// The hub lies on an edge if it is no further than this from the edge's line, in dp.
const ON_EDGE: f32 = 1e-2;
/// Two rays whose shares differ by no more than this are the same ray.
const SAME_SHARE: f32 = 1e-5;

pub struct Spokes {
    /// Where all the rays start.
    pub hub: Point,
    /// The corners in the order of the sweep. There are at least two.
    rim: Vec<Corner>,
}

#[derive(Clone, Copy)]
struct Corner {
    share: f32,
    point: Point,
}

/// The start and the end of an edge.
type Edge = (Point, Point);

impl Spokes {
    /// Edges that the hub lies on are not swept.
    pub fn new(polygon: &Polygon, hub: Point) -> Self {
        let edges = swept_edges(polygon, hub);
        let Some(&(start, _)) = edges.first() else {
            let rim = [0.0, 1.0].map(|share| Corner { share, point: hub }).into();
            return Self { hub, rim };
        };

        let mut rim = Vec::with_capacity(edges.len() + 1);
        rim.push(Corner {
            share: 0.0,
            point: start,
        });

        let total: f32 = edges.iter().map(|&edge| doubled_area(hub, edge)).sum();
        let mut swept = 0.0;
        for (from, to) in edges {
            swept += doubled_area(hub, (from, to));
            rim.push(Corner {
                share: swept / total,
                point: to,
            });
        }
        Self { hub, rim }
    }

    /// Whether the sweep goes all the way round.
    pub fn is_closed(&self) -> bool {
        self.rim[0].point == self.rim[self.rim.len() - 1].point
    }

    /// Where the ray that has swept this share ends.
    pub fn end(&self, share: f32) -> Point {
        let corners_passed = self.rim.partition_point(|corner| corner.share < share);
        let next = corners_passed.clamp(1, self.rim.len() - 1);
        let from = self.rim[next - 1];
        let to = self.rim[next];

        let edge_share = (to.share - from.share).max(f32::MIN_POSITIVE);
        let fraction = ((share - from.share) / edge_share).clamp(0.0, 1.0);
        from.point.lerp(to.point, fraction)
    }

    /// The shares at which the rim has a corner, strictly between two others.
    pub fn corners(&self, from: f32, to: f32) -> impl DoubleEndedIterator<Item = f32> {
        self.rim
            .iter()
            .map(|corner| corner.share)
            .filter(move |&share| from + SAME_SHARE < share && share < to - SAME_SHARE)
    }

    /// The rim from one ray to another.
    pub fn rim(&self, from: f32, to: f32) -> impl DoubleEndedIterator<Item = Point> {
        let shares = once(from).chain(self.corners(from, to)).chain([to]);
        shares.map(|share| self.end(share))
    }

    /// The angle between two rays, which may be more than half a turn.
    pub fn angle(&self, from: f32, to: f32) -> f32 {
        let rays: Vec<Point> = self.rim(from, to).map(|end| end - self.hub).collect();
        rays.array_windows()
            .map(|&[ray, next]| ray.perp_dot(next).atan2(ray.dot(next)).abs())
            .sum()
    }
}

/// The edges that the hub does not lie on, starting after those that it does.
fn swept_edges(polygon: &Polygon, hub: Point) -> Vec<Edge> {
    let is_swept = |(from, to): Edge| doubled_area(hub, (from, to)) > ON_EDGE * from.distance(to);
    let mut edges: Vec<Edge> = polygon.edges().collect();

    let count = edges.len();
    let first = (0..count).find(|&index| {
        let previous = edges[(index + count - 1) % count];
        is_swept(edges[index]) && !is_swept(previous)
    });
    edges.rotate_left(first.unwrap_or(0));
    edges.retain(|&edge| is_swept(edge));
    edges
}

/// Twice the area of the triangle between the hub and an edge.
fn doubled_area(hub: Point, (from, to): Edge) -> f32 {
    (from - hub).perp_dot(to - hub)
}
