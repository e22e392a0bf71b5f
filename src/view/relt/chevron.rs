//! Finds a place for the chevron that marks a tile with more below.
//!
//! It follows the label where it can. A name is never cut for it, so beside a tight one it takes
//! any free spot in the tile.

use crate::geometry::{Axis, Point, Polygon};
use crate::scene::{Color, Icon, Symbol};
use crate::text::{Fitted, Line};

/// In dp.
const GAP: f32 = 1.0;
/// How far the strokes reach from the middle, as a share of the icon's size.
const REACH: f32 = 0.33;
/// The spots that are tried last, as fractions of the way from the label to each of the corners.
const TOWARDS_CORNERS: [f32; 6] = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

#[derive(Clone, Copy)]
pub struct Chevron {
    /// Its middle, and the way that it points.
    axis: Axis,
    /// In dp.
    size: f32,
}

impl Chevron {
    /// For a label that has left room for it along its axis.
    pub fn after(text: &Fitted, axis: Axis, size: f32) -> Self {
        let ends = lines_of(text).map(|line| axis.local(line.center).x + line.width / 2.0);
        let end = ends.fold(f32::MIN, f32::max);
        let origin = axis.at(end + size / 2.0 + GAP);
        Self {
            axis: Axis { origin, ..axis },
            size,
        }
    }

    /// At the first spot in a tile that is clear of its label and its edges.
    pub fn beside(text: &Fitted, axis: Axis, size: f32, tile: &Polygon) -> Option<Self> {
        let reach = REACH * size;
        let outlines: Vec<Polygon> = lines_of(text).map(|line| line.outline(1.0)).collect();
        let is_free = |&spot: &Point| {
            let is_clear_of =
                |line: &Polygon| !line.contains(spot) && line.clearance(spot) >= reach;
            let is_inside = tile.contains(spot) && tile.clearance(spot) >= reach + GAP;
            is_inside && outlines.iter().all(is_clear_of)
        };

        let after_line = |line: &Line| line.center + axis.direction * (line.width + size) / 2.0;
        let mut spots: Vec<Point> = lines_of(text).rev().map(after_line).collect();
        for fraction in TOWARDS_CORNERS {
            let corners = tile.corners().iter();
            spots.extend(corners.map(|&corner| axis.origin.lerp(corner, fraction)));
        }

        let origin = spots.into_iter().find(is_free)?;
        Some(Self {
            axis: Axis { origin, ..axis },
            size,
        })
    }

    pub fn icon(self, color: Color) -> Icon {
        let icon = Icon::new(Symbol::Chevron, self.axis.origin, self.size, color);
        icon.turned(self.axis.direction.to_angle())
    }
}

fn lines_of(text: &Fitted) -> impl DoubleEndedIterator<Item = &Line> {
    text.name.iter().chain(&text.detail)
}
