//! Tells whether a triangle touches a rectangle that may be turned.
//!
//! Two convex shapes lie apart exactly if a line along an edge of one runs between them. The
//! rectangle's four corners, and its four edges, are each tested at once with vector instructions.

use glam::{BVec4A, Vec4};

use crate::geometry::Point;

/// Four points or directions, kept by coordinate.
#[derive(Clone, Copy)]
struct Four {
    x: Vec4,
    y: Vec4,
}

impl Four {
    fn new(points: [Point; 4]) -> Self {
        Self {
            x: Vec4::from_array(points.map(|point| point.x)),
            y: Vec4::from_array(points.map(|point| point.y)),
        }
    }

    fn dot(self, other: Point) -> Vec4 {
        self.x * other.x + self.y * other.y
    }
}

pub struct Quad {
    corners: Four,
    /// At a right angle to each edge. Opposite edges have opposite ones, so all four ways out are
    /// there, whichever way round the corners go.
    normals: Four,
    /// How far the quad reaches along each normal.
    reach: Vec4,
}

impl Quad {
    /// The corners must follow one another round it.
    pub fn new(corners: [Point; 4]) -> Self {
        let [first, second, third, fourth] = corners;
        let edges = [
            second - first,
            third - second,
            fourth - third,
            first - fourth,
        ];
        let normals = Four::new(edges.map(Point::perp));
        let distances = corners.map(|corner| normals.dot(corner));
        Self {
            corners: Four::new(corners),
            normals,
            reach: distances.into_iter().fold(Vec4::NEG_INFINITY, Vec4::max),
        }
    }

    pub fn touches(&self, triangle: [Point; 3]) -> bool {
        let [first, second, third] = triangle;
        let edges_between =
            self.edges_before(first) & self.edges_before(second) & self.edges_before(third);
        !edges_between.any()
            && !self.lies_beside(first, second, third)
            && !self.lies_beside(second, third, first)
            && !self.lies_beside(third, first, second)
    }

    /// Which of its edges the point lies beyond.
    fn edges_before(&self, point: Point) -> BVec4A {
        self.normals.dot(point).cmpgt(self.reach)
    }

    /// Whether it lies outside the strip that is bounded by a triangle's edge and its third corner.
    fn lies_beside(&self, from: Point, to: Point, opposite: Point) -> bool {
        let normal = (to - from).perp();
        let distances = self.corners.dot(normal);
        let [edge, corner] = [from, opposite].map(|point| Vec4::splat(point.dot(normal)));
        distances.cmplt(edge.min(corner)).all() || distances.cmpgt(edge.max(corner)).all()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::vec2;

    #[test]
    fn a_triangle_touches_a_turned_square_only_where_they_share_a_point() {
        let mut corners = [(0.0, -2.0), (2.0, 0.0), (0.0, 2.0), (-2.0, 0.0)].map(Point::from);
        let cases = [
            ("inside", [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5)], true),
            ("around", [(-9.0, -5.0), (9.0, -5.0), (0.0, 9.0)], true),
            ("across", [(-5.0, 0.0), (5.0, 0.1), (5.0, -0.1)], true),
            ("on an edge", [(1.0, 1.0), (3.0, 1.0), (1.0, 3.0)], true),
            ("by an edge", [(1.1, 1.1), (3.0, 1.1), (1.1, 3.0)], false),
            ("by a corner", [(2.1, -9.0), (2.1, 9.0), (5.0, 0.0)], false),
        ];
        for _ in ["clockwise", "anticlockwise"] {
            for (place, triangle, touches) in cases {
                let mut triangle = triangle.map(|(x, y)| vec2(x, y));
                // Each of the square's edges gets its turn, and each of the triangle's.
                for _ in 0..12 {
                    assert_eq!(Quad::new(corners).touches(triangle), touches, "{place}");
                    triangle = triangle.map(Point::perp);
                    triangle.rotate_left(1);
                }
            }
            corners.reverse();
        }
    }
}
