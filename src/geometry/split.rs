//! Cuts a polygon in two, so that each part gets a given share of the area.
//!
//! Think of a line that sweeps across the polygon. From one corner to the next its length inside
//! changes evenly, so the area behind it is a sum of trapeziums, and the cut is the root of a
//! quadratic in the last of them.

use smallvec::SmallVec;

use super::polygon::Corners;
use super::{Axis, Polygon, Rect, Vec2};
use crate::sorting::CompactSort;

impl Polygon {
    /// Cuts across `direction`, with this share of the area in the first part. Where a part of a
    /// concave polygon falls into pieces, an edge along the cut joins them.
    pub fn split(&self, direction: Vec2, share: f32) -> (Self, Self) {
        if share <= 0.0 || self.corners().is_empty() {
            return (Self::default(), self.clone());
        }
        if share >= 1.0 {
            return (self.clone(), Self::default());
        }

        let axis = Axis {
            origin: self.corners()[0],
            direction,
        };
        let cut = self.reach_of_area(axis, share * self.area()) + axis.origin.dot(direction);
        (self.clipped(direction, cut), self.clipped(-direction, -cut))
    }

    /// The part that lies no further along `direction` than `limit`.
    pub fn clipped(&self, direction: Vec2, limit: f32) -> Self {
        let mut corners = Corners::new();
        for (from, to) in self.edges() {
            let from_excess = from.dot(direction) - limit;
            let to_excess = to.dot(direction) - limit;
            if from_excess <= 0.0 {
                corners.push(from);
            }

            let crosses_limit = from_excess * to_excess < 0.0;
            if crosses_limit {
                corners.push(from.lerp(to, from_excess / (from_excess - to_excess)));
            }
        }
        Self::new(corners)
    }

    /// The part that lies in a rectangle.
    pub fn within(&self, rect: Rect) -> Self {
        self.clipped(Vec2::X, rect.max.x)
            .clipped(Vec2::Y, rect.max.y)
            .clipped(Vec2::NEG_X, -rect.min.x)
            .clipped(Vec2::NEG_Y, -rect.min.y)
    }

    /// The part that lies in a convex polygon, and at least `margin` from its edges.
    pub fn within_convex(&self, outer: &Self, margin: f32) -> Self {
        let mut part = self.clone();
        for (from, to) in outer.edges() {
            let outwards = -(to - from).normalize_or_zero().perp();
            part = part.clipped(outwards, from.dot(outwards) - margin);
        }
        part
    }

    /// How far along an axis the line has swept this much area.
    fn reach_of_area(&self, axis: Axis, area: f32) -> f32 {
        let position = |&corner| axis.local(corner).x;
        let mut stops: SmallVec<[f32; 8]> = self.corners().iter().map(position).collect();
        stops.compact_sort_by(f32::total_cmp);

        let mut remaining = area;
        for &[start, end] in stops.array_windows() {
            let [first, last] = self.widths_between(axis, start, end);
            let trapezium = first.midpoint(last) * (end - start);
            if remaining < trapezium {
                let slope = (last - first) / (end - start);
                let width_at_cut = (first * first + 2.0 * slope * remaining).max(0.0).sqrt();
                return start + remaining / first.midpoint(width_at_cut).max(f32::MIN_POSITIVE);
            }
            remaining -= trapezium;
        }
        stops[stops.len() - 1]
    }

    /// The line's length at two places, between which the polygon has no corner.
    fn widths_between(&self, axis: Axis, start: f32, end: f32) -> [f32; 2] {
        let mut widths = [0.0; 2];
        for (from, to) in self.edges() {
            let from = axis.local(from);
            let to = axis.local(to);
            let spans = from.x.min(to.x) <= start && end <= from.x.max(to.x);
            if spans && start < end {
                // The edges that span them run forwards and backwards in turn.
                let side = (from.x - to.x).signum();
                let height_at = |x: f32| from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
                widths[0] += side * height_at(start);
                widths[1] += side * height_at(end);
            }
        }
        widths.map(f32::abs)
    }
}
