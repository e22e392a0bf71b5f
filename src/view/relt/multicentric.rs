//! The multi-centric layout: each child's whole area is laid out again around its own centroid.
//! Every such area is convex, so its centroid lies inside and sees all of its rim.

use super::Tile;
use super::cut::Cut;
use crate::geometry::{Point, Polygon, Rect, Spokes, Vec2};

/// A wider sector than this, in radians, would leave the cell in the middle a sliver.
const WIDEST_SECTOR: f32 = 2.5;

pub fn tiles(cut: &Cut, area: Rect, root: Point) -> Vec<Tile> {
    let mut tiles = vec![Tile::default(); cut.cells.len()];
    tiles[0].polygon = area.polygon();
    for (index, cell) in cut
        .cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| !cell.children.is_empty())
    {
        let (whole, shares) = (std::mem::take(&mut tiles[index].polygon), cut.shares(index));
        let hub = if index == 0 { root } else { whole.centroid() };
        let reach = if index == 0 {
            1.0 / cut.levels as f32
        } else {
            0.46
        };
        let (own, parts) = around(&whole, hub, reach, &shares)
            .unwrap_or_else(|| beside(&whole, &shares, reach * 0.5));
        let origin = Some(own.centroid());
        tiles[index] = Tile {
            polygon: own,
            origin: None,
        };
        cell.children
            .clone()
            .zip(parts)
            .for_each(|(child, polygon)| tiles[child] = Tile { polygon, origin });
    }
    tiles
}

/// A cell that joins the points `reach` of the way along the rays, and its children's areas.
fn around(
    whole: &Polygon,
    hub: Point,
    reach: f32,
    shares: &[f32],
) -> Option<(Polygon, Vec<Polygon>)> {
    let spokes = Spokes::new(whole, hub);
    let near = |share: f32| hub.lerp(spokes.end(share), reach);
    let own = Polygon::new(
        shares
            .iter()
            .map(|&share| near(share))
            .chain((!spokes.is_closed()).then_some(hub)),
    );
    let parts = shares.windows(2).map(|pair| {
        let is_narrow = spokes.angle(pair[0], pair[1]) < WIDEST_SECTOR;
        is_narrow.then(|| {
            Polygon::new(
                spokes
                    .rim(pair[0], pair[1])
                    .chain([near(pair[1]), near(pair[0])]),
            )
        })
    });
    Some((own, parts.collect::<Option<_>>()?))
}

/// One, two or very unequal children cannot surround a cell. It becomes a band across the area,
/// with the heaviest child on one side and the others side by side on the other.
fn beside(whole: &Polygon, shares: &[f32], own_share: f32) -> (Polygon, Vec<Polygon>) {
    let mut sizes: Vec<f32> = shares.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let heaviest = (0..sizes.len())
        .max_by(|&a, &b| sizes[a].total_cmp(&sizes[b]))
        .unwrap_or(0);
    let (others, grain) = (1.0 - sizes.remove(heaviest), whole.grain());
    let grain = if grain.dot(Vec2::ONE) < 0.0 {
        -grain
    } else {
        grain
    };
    let (mut side, rest) = whole.split(grain, others * (1.0 - own_share));
    let (own, largest) = rest.split(grain, own_share / (1.0 - others * (1.0 - own_share)));
    let mut parts = Vec::new();
    for index in 0..sizes.len() {
        let (part, rest) = side.split(
            -grain.perp(),
            sizes[index] / sizes[index..].iter().sum::<f32>(),
        );
        side = rest;
        parts.push(part);
    }
    parts.insert(heaviest, largest);
    (own, parts)
}
