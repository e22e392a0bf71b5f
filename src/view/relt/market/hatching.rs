//! Hatches the stocks that are too small to draw, which together would look like one large stock.

use std::f32::consts::FRAC_1_SQRT_2;

use crate::geometry::{Axis, Polygon, Vec2};
use crate::scene::{Color, Figure, Piece};

// Lengths are in dp.
const PITCH: f32 = 3.0;
const WIDTH: f32 = 0.5;
/// The direction from one stroke to the next.
const ACROSS: Vec2 = Vec2::splat(FRAC_1_SQRT_2);

pub fn strokes(polygon: &Polygon, color: Color) -> Vec<Piece> {
    // They lie on one grid, so those of two neighbours run on into each other.
    let bounds = polygon.bounds();
    let first = (bounds.min.dot(ACROSS) / PITCH).ceil() as i32;
    let last = (bounds.max.dot(ACROSS) / PITCH).floor() as i32;

    let stroke = |index: i32| {
        let axis = Axis {
            origin: ACROSS * PITCH * index as f32,
            direction: ACROSS.perp(),
        };
        let inside = polygon.room_along(axis, WIDTH)?;
        let line = Figure::Line {
            points: vec![axis.at(inside.start), axis.at(inside.end)],
            width: WIDTH,
        };
        Some(Piece::ornament(line, color))
    };
    (first..=last).filter_map(stroke).collect()
}
