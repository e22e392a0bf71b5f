//! Lays the cut out so that each node lies amid its children.
//!
//! An open cell takes the middle of its area, and rays from there divide the rest among its
//! children. Each child's area is then laid out in the same way, around its own centroid. Every
//! such area is convex, so its centroid lies inside and sees all of its rim.

use super::Tile;
use super::cut::{Cut, FOCUS};
use crate::geometry::{Point, Polygon, Rect, Spokes, Vec2};

/// A wider sector than this, in radians, would leave the cell in the middle a sliver.
const WIDEST_SECTOR: f32 = 2.5;
/// An open cell below the focus reaches this fraction of the way from its centroid to its rim.
const CELL_REACH: f32 = 0.46;

/// An area, divided into an open cell's own shape and the areas of its children.
struct Division {
    own: Polygon,
    children: Vec<Polygon>,
}

/// One tile for each cell of the cut, in the same order.
pub fn tiles(cut: &Cut, area: Rect, root: Point) -> Vec<Tile> {
    // A tile holds its cell's whole area until the loop comes to divide that.
    let mut tiles = vec![Tile::default(); cut.cells.len()];
    tiles[FOCUS].polygon = area.polygon();

    for (index, cell) in cut.cells.iter().enumerate() {
        if cell.children.is_empty() {
            continue;
        }

        let whole = std::mem::take(&mut tiles[index].polygon);
        let shares = cut.shares(index);
        let (hub, reach) = if index == FOCUS {
            (root, 1.0 / cut.levels as f32)
        } else {
            (whole.centroid(), CELL_REACH)
        };
        let division = divide_around(&whole, hub, reach, &shares)
            .unwrap_or_else(|| divide_with_band(&whole, &shares, reach / 2.0));

        let label_origin = Some(division.own.centroid());
        for (child, polygon) in cell.children.clone().zip(division.children) {
            tiles[child] = Tile {
                polygon,
                label_origin,
            };
        }
        tiles[index] = Tile {
            polygon: division.own,
            label_origin: None,
        };
    }
    tiles
}

/// Puts the cell around the hub, out to `reach` of the way along the rays between its children.
/// There is no such division if a child's sector is too wide.
fn divide_around(whole: &Polygon, hub: Point, reach: f32, shares: &[f32]) -> Option<Division> {
    let spokes = Spokes::new(whole, hub);
    let own_corner = |share: f32| hub.lerp(spokes.end(share), reach);

    let mut children = Vec::new();
    for &[from, to] in shares.array_windows() {
        let is_narrow = spokes.angle(from, to) < WIDEST_SECTOR;
        if !is_narrow {
            return None;
        }
        let near_corners = [own_corner(to), own_corner(from)];
        children.push(Polygon::new(spokes.rim(from, to).chain(near_corners)));
    }

    let own_corners = shares.iter().copied().map(own_corner);
    let own = if spokes.is_closed() {
        Polygon::new(own_corners)
    } else {
        Polygon::new(own_corners.chain([hub]))
    };
    Some(Division { own, children })
}

/// One, two or very unequal children cannot surround a cell. It becomes a band across the area,
/// with the heaviest child on one side and the others side by side on the other.
///
/// ```text
/// +-------+-----+----------+
/// | other |     |          |
/// +-------+ own | heaviest |
/// | other |     |          |
/// +-------+-----+----------+
/// ```
fn divide_with_band(whole: &Polygon, shares: &[f32], own_share: f32) -> Division {
    let mut sizes: Vec<f32> = shares.array_windows().map(|[from, to]| to - from).collect();
    let heaviest = (0..sizes.len())
        .max_by(|&one, &other| sizes[one].total_cmp(&sizes[other]))
        .unwrap_or(0);
    let heaviest_size = sizes.remove(heaviest);
    let others_share = (1.0 - heaviest_size) * (1.0 - own_share);

    // Along the longest edge, from the top left, whichever way that edge happens to run.
    let mut lengthways = whole.longest_edge_direction();
    if lengthways.dot(Vec2::ONE) < 0.0 {
        lengthways = -lengthways;
    }
    let (mut others_area, rest) = whole.split(lengthways, others_share);
    let (own, heaviest_area) = rest.split(lengthways, own_share / (1.0 - others_share));

    let mut children = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let remaining: f32 = sizes[index..].iter().sum();
        let (child, rest) = others_area.split(-lengthways.perp(), size / remaining);
        children.push(child);
        others_area = rest;
    }
    children.insert(heaviest, heaviest_area);
    Division { own, children }
}
