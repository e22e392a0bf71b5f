//! Rays from a point of a convex polygon that divide its area.

use super::{Point, Polygon};

pub struct Spokes {
    pub hub: Point,
    /// The rim's corners, each with the share of the area that is swept before it, from 0 to 1.
    rim: Vec<(f32, Point)>,
}

impl Spokes {
    /// Edges that the hub lies on are not swept.
    pub fn new(polygon: &Polygon, hub: Point) -> Self {
        let area = |&(from, to): &(Point, Point)| (from - hub).perp_dot(to - hub);
        let is_swept = |edge: &(Point, Point)| area(edge) > 1e-2 * edge.0.distance(edge.1);
        let mut edges: Vec<(Point, Point)> = polygon.edges().collect();
        let first = (0..edges.len()).find(|&at| {
            is_swept(&edges[at]) && !is_swept(&edges[(at + edges.len() - 1) % edges.len()])
        });
        edges.rotate_left(first.unwrap_or(0));
        edges.retain(is_swept);
        let (total, mut swept) = (edges.iter().map(area).sum::<f32>(), 0.0);
        let ends = edges.iter().map(|edge| {
            swept += area(edge);
            (swept / total, edge.1)
        });
        let rim: Vec<_> = edges
            .first()
            .map(|edge| (0.0, edge.0))
            .into_iter()
            .chain(ends)
            .collect();
        Self {
            hub,
            rim: if rim.is_empty() {
                vec![(0.0, hub), (1.0, hub)]
            } else {
                rim
            },
        }
    }

    /// Whether the sweep goes all the way round.
    pub fn is_closed(&self) -> bool {
        self.rim[0].1 == self.rim[self.rim.len() - 1].1
    }

    /// Where the ray that has swept this share ends.
    pub fn end(&self, share: f32) -> Point {
        let next = self
            .rim
            .partition_point(|corner| corner.0 < share)
            .clamp(1, self.rim.len() - 1);
        let ((before, from), (after, to)) = (self.rim[next - 1], self.rim[next]);
        from.lerp(
            to,
            ((share - before) / (after - before).max(f32::MIN_POSITIVE)).clamp(0.0, 1.0),
        )
    }

    /// The shares at which the rim has a corner, strictly between two others.
    pub fn corners(&self, from: f32, to: f32) -> impl DoubleEndedIterator<Item = f32> {
        self.rim
            .iter()
            .map(|corner| corner.0)
            .filter(move |&share| from + 1e-5 < share && share < to - 1e-5)
    }

    /// The rim from one ray to another.
    pub fn rim(&self, from: f32, to: f32) -> impl DoubleEndedIterator<Item = Point> {
        std::iter::once(from)
            .chain(self.corners(from, to))
            .chain([to])
            .map(|share| self.end(share))
    }

    /// The angle between two rays, which may be more than half a turn.
    pub fn angle(&self, from: f32, to: f32) -> f32 {
        let rays: Vec<Point> = self.rim(from, to).map(|end| end - self.hub).collect();
        rays.windows(2)
            .map(|pair| pair[0].perp_dot(pair[1]).atan2(pair[0].dot(pair[1])).abs())
            .sum()
    }
}
