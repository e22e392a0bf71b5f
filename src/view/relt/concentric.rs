//! Lays the cut out around one root, with each level beyond the last.
//!
//! A cell lies between the two rays that bound its sweep. Its near border is its piece of its
//! parent's far border. A closed cell reaches from there to the rim of the screen. An open one ends
//! at a chord, and leaves the rest to its children.
//!
//! ```text
//!                            __..--+
//!                   __..--+''   c   |
//!          __..--+''  b   +---------+
//!   __..-''      |        |     d   |
//! root   focus   +--------+---------+ rim
//!   ''--..__     |                  |
//!           ''--.+__       a        |
//!                   ''--..__        |
//!                           ''--..__+
//! ```

use std::f32::consts::FRAC_PI_3;
use std::ops::Range;

use super::cut::{Cell, Cut, FOCUS};
use super::tile::{Lettering, Tile};
use crate::geometry::{Fan, Point, Polygon, Sector, Spokes};
use crate::scene::Tiling;
use crate::sorting::CompactSort;

/// A chord over a wider angle than this would squeeze its cell, and bends at the screen's corners.
const WIDEST_CHORD: f32 = FRAC_PI_3;
/// Two rays whose shares of the sweep differ by no more than this are the same ray.
const SAME_RAY: f32 = 1e-5;

/// A corner of a border, which is a line across the rays. A border's corners are in sweep order.
#[derive(Clone, Copy)]
struct Corner {
    /// Which ray it lies on, as the share of the sweep before that.
    share: f32,
    point: Point,
}

/// One tile for each cell of the cut, just before those of its descendants.
pub fn tiles(cut: &Cut, fan: Fan) -> Vec<Tile> {
    let root = fan.root;
    let spokes = Spokes::new(&fan.area.polygon(), root);
    let mut tiles = Vec::new();
    // Each parent fills in those of its children, which come after it.
    let mut near_borders: Vec<Vec<Corner>> = vec![Vec::new(); cut.cells.len()];

    for (index, cell) in cut.cells.iter().enumerate() {
        let near = std::mem::take(&mut near_borders[index]);

        let mut outline: Vec<Point> = if cell.children.is_empty() {
            spokes.rim(cell.sweep.start, cell.sweep.end).collect()
        } else {
            // The levels that are left share the way to the rim equally.
            let fraction = 1.0 / (cut.levels - cell.level) as f32;
            let far = if index == FOCUS {
                advance(&spokes, &border_at_root(cut, root), fraction)
            } else {
                advance(&spokes, &near, fraction)
            };
            for child in cell.children.clone() {
                near_borders[child] = piece(&spokes, &far, &cut.cells[child].sweep);
            }
            far.into_iter().map(|corner| corner.point).collect()
        };

        outline.extend(near.iter().rev().map(|corner| corner.point));
        if index == FOCUS && !spokes.is_closed() {
            outline.push(root);
        }
        let lettering = match index {
            FOCUS => Lettering::Level,
            _ => Lettering::Along(root),
        };
        let tiling = Tiling::Wedge(sector_of(cell, cut.levels, fan));
        tiles.push(cut.tile(index, Polygon::new(outline), tiling, lettering));
    }
    cut.depth_first(tiles)
}

/// Where a cell would lie if its chords bent at every corner of the screen.
fn sector_of(cell: &Cell, levels: usize, fan: Fan) -> Sector {
    let radius = |level: usize| level as f32 / levels as f32;
    Sector {
        inner: radius(cell.level),
        outer: if cell.is_open() {
            radius(cell.level + 1)
        } else {
            1.0
        },
        ..fan.wedge(cell.sweep.clone())
    }
}

/// A border that has shrunk to the root, with a corner on each ray of the focus's children.
fn border_at_root(cut: &Cut, root: Point) -> Vec<Corner> {
    cut.shares(FOCUS)
        .into_iter()
        .map(|share| Corner { share, point: root })
        .collect()
}

/// The border this fraction of the way from another to the rim. It has a corner on every ray where
/// the other has one, so the two never cross.
fn advance(spokes: &Spokes, from: &[Corner], fraction: f32) -> Vec<Corner> {
    let mut border = from.to_vec();
    for [start, end] in from.array_windows() {
        if spokes.angle(start.share, end.share) > WIDEST_CHORD {
            let bends = spokes.corners(start.share, end.share);
            border.extend(bends.map(|share| crossing(spokes, from, share)));
        }
    }
    border.compact_sort_by(|one, other| one.share.total_cmp(&other.share));

    for corner in &mut border {
        corner.point = corner.point.lerp(spokes.end(corner.share), fraction);
    }
    border
}

/// The piece of a border that lies within a sweep.
fn piece(spokes: &Spokes, border: &[Corner], sweep: &Range<f32>) -> Vec<Corner> {
    let is_inside = |corner: &&Corner| {
        sweep.start + SAME_RAY < corner.share && corner.share < sweep.end - SAME_RAY
    };
    let first = crossing(spokes, border, sweep.start);
    let between = border.iter().filter(is_inside).copied();
    let last = crossing(spokes, border, sweep.end);
    std::iter::once(first)
        .chain(between)
        .chain([last])
        .collect()
}

/// Where a ray meets a border.
fn crossing(spokes: &Spokes, border: &[Corner], share: f32) -> Corner {
    let next = border
        .partition_point(|corner| corner.share < share)
        .clamp(1, border.len() - 1);
    let from = border[next - 1].point;
    let to = border[next].point;

    let ray = spokes.end(share) - spokes.hub;
    let along = ray.perp_dot(from - spokes.hub) / ray.perp_dot(from - to);
    // An edge that has no length, or runs along the ray, is met at its start.
    let along = if along.is_finite() {
        along.clamp(0.0, 1.0)
    } else {
        0.0
    };

    Corner {
        share,
        point: from.lerp(to, along),
    }
}
