//! The concentric layout: all rays start at the root, and each inner cell ends at a chord.

use std::f32::consts::FRAC_PI_3;

use super::Tile;
use super::cut::Cut;
use crate::geometry::{Point, Polygon, Rect, Spokes};

/// A chord over a wider angle than this would squeeze its cell, and bends at the screen's corners.
const WIDEST_CHORD: f32 = FRAC_PI_3;

/// A line across the rays: for each of its corners the ray's share, and the point on it.
type Border = Vec<(f32, Point)>;

pub fn tiles(cut: &Cut, area: Rect, root: Point) -> Vec<Tile> {
    let spokes = Spokes::new(&area.polygon(), root);
    let (mut tiles, mut inner) = (Vec::new(), vec![Border::new(); cut.cells.len()]);
    for (index, cell) in cut.cells.iter().enumerate() {
        let near = std::mem::take(&mut inner[index]);
        let far: Vec<Point> = if cell.children.is_empty() {
            spokes.rim(cell.sweep.start, cell.sweep.end).collect()
        } else {
            let starts = if index == 0 {
                cut.shares(0)
                    .into_iter()
                    .map(|share| (share, root))
                    .collect()
            } else {
                near.clone()
            };
            let border = advance(&spokes, &starts, 1.0 / (cut.levels - cell.level) as f32);
            cell.children.clone().for_each(|child| {
                inner[child] = part(&spokes, &border, cut.cells[child].sweep.clone());
            });
            border.into_iter().map(|corner| corner.1).collect()
        };
        let hub = (index == 0 && !spokes.is_closed()).then_some(root);
        let polygon = Polygon::new(
            far.into_iter()
                .chain(near.iter().rev().map(|corner| corner.1))
                .chain(hub),
        );
        tiles.push(Tile {
            polygon,
            origin: (index > 0).then_some(root),
        });
    }
    tiles
}

/// The border this fraction of the way from another to the rim. It has a corner on every ray where
/// the other has one, so the two never cross.
fn advance(spokes: &Spokes, from: &Border, fraction: f32) -> Border {
    let wide = from
        .windows(2)
        .filter(|pair| spokes.angle(pair[0].0, pair[1].0) > WIDEST_CHORD);
    let bends = wide.flat_map(|pair| spokes.corners(pair[0].0, pair[1].0));
    let mut border: Border = from
        .iter()
        .copied()
        .chain(bends.map(|share| (share, crossing(spokes, from, share))))
        .collect();
    border.sort_by(|a, b| a.0.total_cmp(&b.0));
    border
        .into_iter()
        .map(|(share, point)| (share, point.lerp(spokes.end(share), fraction)))
        .collect()
}

fn part(spokes: &Spokes, border: &Border, sweep: std::ops::Range<f32>) -> Border {
    let between = border
        .iter()
        .copied()
        .filter(|corner| sweep.start + 1e-5 < corner.0 && corner.0 < sweep.end - 1e-5);
    let [first, last] =
        [sweep.start, sweep.end].map(|share| (share, crossing(spokes, border, share)));
    std::iter::once(first)
        .chain(between)
        .chain([last])
        .collect()
}

/// Where a ray meets a border.
fn crossing(spokes: &Spokes, border: &Border, share: f32) -> Point {
    let next = border
        .partition_point(|corner| corner.0 < share)
        .clamp(1, border.len() - 1);
    let (from, to, ray) = (
        border[next - 1].1,
        border[next].1,
        spokes.end(share) - spokes.hub,
    );
    let along = ray.perp_dot(from - spokes.hub) / ray.perp_dot(from - to);
    from.lerp(
        to,
        if along.is_finite() {
            along.clamp(0.0, 1.0)
        } else {
            0.0
        },
    )
}
