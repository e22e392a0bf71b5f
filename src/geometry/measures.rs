//! The middle and the lie of a polygon, and cutting one in two.

use std::f32::consts::TAU;

use super::{Point, Polygon, Vec2, vec2};

impl Polygon {
    pub fn circle(center: Point, radius: f32) -> Self {
        let count = (radius.max(0.0).sqrt() * 6.0).clamp(10.0, 96.0) as u8;
        Self::new((0..count).map(|step| {
            center + radius * Vec2::from_angle(TAU * f32::from(step) / f32::from(count))
        }))
    }

    pub fn area(&self) -> f32 {
        self.triangles().map(|(area, _)| area).sum()
    }

    pub fn centroid(&self) -> Point {
        let centroid = self
            .triangles()
            .map(|(area, middle)| area * middle)
            .sum::<Vec2>()
            / self.area();
        if centroid.is_finite() {
            centroid
        } else {
            self.bounds().center()
        }
    }

    /// The centroid, unless that lies outside or near an edge, as it does in a ring.
    pub fn heart(&self) -> Point {
        let room = |point: &Point| {
            if self.contains(*point) {
                self.clearance(*point)
            } else {
                -1.0
            }
        };
        let (centroid, bounds) = (self.centroid(), self.bounds());
        let perimeter: f32 = self.edges().map(|(from, to)| from.distance(to)).sum();
        if room(&centroid) >= 0.9 * self.area() / perimeter {
            return centroid;
        }
        let grid = (0..144_u8).map(|at| {
            bounds.min + bounds.size() * (vec2(f32::from(at % 12), f32::from(at / 12)) + 0.5) / 12.0
        });
        let diagonals = self
            .corners()
            .iter()
            .flat_map(|&one| self.corners().iter().map(move |&other| one.midpoint(other)));
        let rooms = grid
            .chain(diagonals)
            .chain([centroid])
            .map(|point| (room(&point), point));
        rooms
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(centroid, |(_, point)| point)
    }

    /// The direction of its longest edge.
    pub fn grain(&self) -> Vec2 {
        let edges = self.edges().map(|(from, to)| to - from);
        edges
            .max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
            .unwrap_or_default()
            .normalize_or(Vec2::X)
    }

    /// Cuts a convex polygon across `direction`, with this share of its area in the first part.
    pub fn split(&self, direction: Vec2, share: f32) -> (Self, Self) {
        let reaches = || self.corners().iter().map(|corner| corner.dot(direction));
        let (mut low, mut high) = (
            reaches().fold(f32::MAX, f32::min),
            reaches().fold(f32::MIN, f32::max),
        );
        for _ in 0..24 {
            let middle = low.midpoint(high);
            *if self.up_to(direction, middle).area() < share * self.area() {
                &mut low
            } else {
                &mut high
            } = middle;
        }
        let cut = if share <= 0.0 { low } else { high };
        (self.up_to(direction, cut), self.up_to(-direction, -cut))
    }

    fn up_to(&self, direction: Vec2, reach: f32) -> Self {
        Self::new(self.edges().flat_map(|(from, to)| {
            let [near, far] = [from, to].map(|corner| corner.dot(direction) - reach);
            let crossing = (near * far < 0.0).then(|| from.lerp(to, near / (near - far)));
            (near <= 0.0).then_some(from).into_iter().chain(crossing)
        }))
    }

    /// The signed area and the middle of each triangle in a fan from the first corner.
    fn triangles(&self) -> impl Iterator<Item = (f32, Point)> {
        let origin = self.corners().first().copied().unwrap_or_default();
        self.edges().map(move |(from, to)| {
            (
                (from - origin).perp_dot(to - origin) / 2.0,
                (origin + from + to) / 3.0,
            )
        })
    }
}
