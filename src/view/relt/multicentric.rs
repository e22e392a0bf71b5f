//! Lays the cut out so that each node lies amid its children.
//!
//! An open cell takes the middle of its area, and rays from there divide the rest among its
//! children. Each child's area is then laid out in the same way, around its own centroid. Every
//! such area is convex, so its centroid lies inside and sees all of its rim.

use std::f32::consts::PI;

use super::cut::{Cell, Cut, FOCUS, boundaries};
use super::tile::{Lettering, Tile};
use crate::geometry::{Fan, Point, Polygon, Spokes, Vec2};
use crate::scene::Tiling;

/// An area that is laid out again spans no more than this, in radians, or else its straight edge
/// would leave the cell in the middle a sliver. A wider one loses weight in steps until it fits.
const WIDEST_OPEN_SECTOR: f32 = 0.75 * PI;
const NARROWING: f32 = 0.93;
const MOST_NARROWINGS: usize = 60;
/// The edge of a closed cell bends round the middle if it spans more than this.
const WIDEST_CHORD: f32 = 0.45 * PI;

/// Two children would be thin hooks round a hub that is nearer than so many dp to the rim.
const NARROWEST_FOR_TWO: f32 = 72.0;
/// Up to so many children of the focus are wide enough for level names.
const MOST_LEVEL_RAYS: usize = 6;

/// The focus wants this many square dp, with text of the usual size.
const FOCUS_AREA: f32 = 13_000.0;
/// Any other cell in the middle is this many times as large as one around it.
const MIDDLE_WEIGHT: f32 = 1.2;
/// It reaches at most this fraction of the way to the rim of its area.
const FARTHEST_REACH: f32 = 0.55;

/// An area, divided into an open cell's own shape and the areas of its children.
struct Division {
    own: Polygon,
    children: Vec<Polygon>,
    /// The boundaries between the children in the sweep, if they lie between rays.
    shares: Vec<f32>,
}

/// One tile for each cell of the cut, just before those of its descendants.
pub fn tiles(cut: &Cut, fan: Fan, text_scale: f32) -> Vec<Tile> {
    // A polygon holds its cell's whole area until the loop comes to divide that.
    let mut polygons = vec![Polygon::default(); cut.cells.len()];
    let mut letterings = vec![Lettering::Level; cut.cells.len()];
    let mut tilings = vec![Tiling::Loose; cut.cells.len()];
    polygons[FOCUS] = fan.area.polygon();

    for (index, cell) in cut
        .cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| cell.is_open())
    {
        let whole = std::mem::take(&mut polygons[index]);
        let even_share = whole.area() * MIDDLE_WEIGHT / (cell.weight - 1.0 + MIDDLE_WEIGHT);
        let (hub, own_area) = match index {
            FOCUS => (fan.root, FOCUS_AREA * text_scale * text_scale),
            _ => (whole.centroid(), even_share),
        };
        let is_too_narrow = cell.children.len() == 2
            && index != FOCUS
            && whole.clearance(hub) < NARROWEST_FOR_TWO * text_scale;
        let division = divide_around(&whole, hub, own_area, cut.children(index))
            .filter(|_| !is_too_narrow)
            .unwrap_or_else(|| {
                let own_share = (own_area.max(even_share) / whole.area()).min(0.5);
                divide_with_band(&whole, &cut.shares(index), own_share)
            });

        if index == FOCUS {
            for (child, &[from, to]) in cell.children.clone().zip(division.shares.array_windows()) {
                tilings[child] = Tiling::WithinWedge(fan.wedge(from..to));
            }
        } else {
            let tiling = tilings[index];
            tilings[cell.children.clone()].fill(tiling);
        }

        let middle = division.own.centroid();
        for (child, polygon) in cell.children.clone().zip(division.children) {
            polygons[child] = polygon;
            letterings[child] = match index {
                FOCUS if cell.children.len() > MOST_LEVEL_RAYS && !cut.cells[child].is_open() => {
                    Lettering::Along(middle)
                }
                _ => Lettering::LevelOrAlong(middle),
            };
        }
        polygons[index] = division.own;
    }

    let tile = |(index, polygon): (usize, Polygon)| Tile {
        seams: [cut.cells[index].level > 1; 2],
        ..cut.tile(index, polygon, tilings[index], letterings[index])
    };
    cut.depth_first(polygons.into_iter().enumerate().map(tile).collect())
}

/// Puts the cell around the hub, with its corners on the rays between its children. There is no
/// such division if those cannot surround it.
fn divide_around(
    whole: &Polygon,
    hub: Point,
    own_area: f32,
    children: &[Cell],
) -> Option<Division> {
    let spokes = Spokes::new(whole, hub);
    if children.len() == 1 && spokes.is_closed() {
        return None;
    }
    let shares = narrowed_shares(&spokes, children)?;

    // The edge between the cell and each child, as it would be if the cell reached to the rim.
    let edge = |(child, &[from, to]): (&Cell, &[f32; 2])| -> Vec<Point> {
        if !child.is_open() && spokes.angle(from, to) > WIDEST_CHORD {
            spokes.rim(from, to).collect()
        } else {
            vec![spokes.end(from), spokes.end(to)]
        }
    };
    let edges: Vec<Vec<Point>> = children
        .iter()
        .zip(shares.array_windows())
        .map(edge)
        .collect();
    let open_end = (!spokes.is_closed()).then_some(hub);
    let largest = Polygon::new(edges.iter().flatten().copied().chain(open_end));

    let reach = (own_area / largest.area()).sqrt().min(FARTHEST_REACH);
    let drawn_in = |corner: &Point| hub.lerp(*corner, reach);
    let area_beyond = |(edge, &[from, to]): (&Vec<Point>, &[f32; 2])| {
        Polygon::new(spokes.rim(from, to).chain(edge.iter().rev().map(drawn_in)))
    };
    Some(Division {
        own: Polygon::new(largest.corners().iter().map(drawn_in)),
        children: edges
            .iter()
            .zip(shares.array_windows())
            .map(area_beyond)
            .collect(),
        shares,
    })
}

/// The boundaries between the children, such that no open one is too wide.
fn narrowed_shares(spokes: &Spokes, children: &[Cell]) -> Option<Vec<f32>> {
    let mut weights: Vec<f32> = children.iter().map(|child| child.weight).collect();
    for _ in 0..MOST_NARROWINGS {
        let shares = boundaries(&weights);
        let is_too_wide = |&index: &usize| {
            children[index].is_open()
                && spokes.angle(shares[index], shares[index + 1]) > WIDEST_OPEN_SECTOR
        };
        match (0..children.len()).find(is_too_wide) {
            // The other of two would take most of the screen, however little it holds.
            Some(_) if children.len() == 2 => return None,
            Some(index) => weights[index] *= NARROWING,
            None => return Some(shares),
        }
    }
    None
}

/// An only child cannot surround a cell, nor can two that are laid out again or have little room.
/// It becomes a band across the area, with the heaviest child on one side and any others opposite.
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
    Division {
        own,
        children,
        shares: Vec::new(),
    }
}
