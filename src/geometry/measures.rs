//! Measures a polygon: its area, its middle, and the direction in which it lies. The views place
//! and turn labels by these.

use super::{Point, Polygon, Vec2, vec2};

/// Area over perimeter is about half the thickness of a thin shape. A centroid is well inside if
/// its distance from the edges is at least this share of that.
const WELL_INSIDE: f32 = 0.9;
/// The rows, and the columns, of the grid of points that are tried where the centroid is not.
const GRID_SIZE: u8 = 12;
/// The depth of a point that is outside, which is less than that of any inside.
const OUTSIDE: f32 = -1.0;

struct Triangle {
    /// Negative if the corners run anticlockwise.
    area: f32,
    centroid: Point,
}

impl Polygon {
    pub fn area(&self) -> f32 {
        self.triangles().map(|triangle| triangle.area).sum()
    }

    /// The centre of mass, or the middle of the bounds if there is no area.
    pub fn centroid(&self) -> Point {
        let moment: Vec2 = self
            .triangles()
            .map(|triangle| triangle.area * triangle.centroid)
            .sum();
        let centroid = moment / self.area();
        if centroid.is_finite() {
            centroid
        } else {
            self.bounds().center()
        }
    }

    /// A point well inside, for a label. It is the centroid, unless that lies outside or near an
    /// edge, as it does in a ring.
    pub fn interior_point(&self) -> Point {
        let centroid = self.centroid();
        if self.depth_of(centroid) >= WELL_INSIDE * self.area() / self.perimeter() {
            return centroid;
        }

        let candidates = self.grid().chain(self.corner_midpoints()).chain([centroid]);
        let deepest = candidates
            .map(|point| (point, self.depth_of(point)))
            .max_by(|(_, left), (_, right)| left.total_cmp(right));
        deepest.map_or(centroid, |(point, _)| point)
    }

    /// The direction of its longest edge.
    pub fn longest_edge_direction(&self) -> Vec2 {
        let longest = self
            .edges()
            .map(|(from, to)| to - from)
            .max_by(|left, right| left.length_squared().total_cmp(&right.length_squared()));
        longest.unwrap_or_default().normalize_or(Vec2::X)
    }

    pub fn perimeter(&self) -> f32 {
        self.edges().map(|(from, to)| from.distance(to)).sum()
    }

    /// How far inside a point lies.
    fn depth_of(&self, point: Point) -> f32 {
        if self.contains(point) {
            self.clearance(point)
        } else {
            OUTSIDE
        }
    }

    /// The centres of the cells of a grid over the bounds.
    fn grid(&self) -> impl Iterator<Item = Point> {
        let bounds = self.bounds();
        (0..GRID_SIZE * GRID_SIZE).map(move |cell| {
            let column = f32::from(cell % GRID_SIZE);
            let row = f32::from(cell / GRID_SIZE);
            bounds.min + bounds.size() * vec2(column + 0.5, row + 0.5) / f32::from(GRID_SIZE)
        })
    }

    /// The points halfway between any two corners, which find a band too thin for the grid.
    fn corner_midpoints(&self) -> impl Iterator<Item = Point> {
        let corners = self.corners();
        corners
            .iter()
            .flat_map(move |&one| corners.iter().map(move |&other| one.midpoint(other)))
    }

    /// The triangles between the first corner and each edge. Their signed areas add up to the
    /// polygon's, whether it is convex or not.
    fn triangles(&self) -> impl Iterator<Item = Triangle> {
        let origin = self.corners().first().copied().unwrap_or_default();
        self.edges().map(move |(from, to)| Triangle {
            area: (from - origin).perp_dot(to - origin) / 2.0,
            centroid: (origin + from + to) / 3.0,
        })
    }
}
