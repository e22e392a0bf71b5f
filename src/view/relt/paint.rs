//! Turns a cell of the cut and its tile into an item, with a colour and a label.

use super::Tile;
use super::cut::{Cut, FOCUS};
use crate::geometry::{Axis, Point, Vec2};
use crate::scene::{Color, Item, Layer, Shape, ShapeStyle, Subject};
use crate::text::{Align, Detail, Face, Fitted, Room, Sizes, Typesetter, Wording, fit};
use crate::view::Stage;
use crate::view::cells::write;

/// In dp.
const CELL_INSET: f32 = 0.9;
const CORNER_RADIUS: f32 = 5.0;
/// How far the last level's colour has gone towards the faintest, from 0 to 1.
const LAST_LEVEL_DEPTH: f32 = 0.8;

/// The two constants of the paper's equation 4, in its pixels, which were about this many dp.
const PAPER_BASE_FONT_SIZE: f32 = 5.0;
const PAPER_FONT_GROWTH: f32 = 10.0;
const DP_PER_PAPER_PIXEL: f32 = 1.6;
/// In dp. With very few nodes the equation grows without end.
const LARGEST_FONT_SIZE: f32 = 18.0;

/// The size of text in dp, by the paper's equation 4: the more nodes are shown, the smaller.
pub fn font_size(visible_nodes: usize) -> f32 {
    let paper_pixels = PAPER_BASE_FONT_SIZE + PAPER_FONT_GROWTH / (visible_nodes as f32).ln();
    (DP_PER_PAPER_PIXEL * paper_pixels).min(LARGEST_FONT_SIZE)
}

/// The item for the cell with this index.
pub(super) fn item(
    stage: &Stage,
    cut: &Cut,
    index: usize,
    tile: &Tile,
    typesetter: &mut Typesetter,
) -> Item {
    let cell = &cut.cells[index];
    let subject = Subject::Branch(cell.branch);
    let shape = Shape::Polygon(tile.polygon.clone());
    let mut item = Item {
        level: cell.level,
        style: ShapeStyle::rounded(CELL_INSET, CORNER_RADIUS),
        tap: tile.polygon.interior_point(),
        ..Item::new(subject, Layer::Tree, shape, fill(stage, cut, index))
    };

    let is_leaf = stage.listing.is_leaf(cell.branch);
    let face = if is_leaf { Face::Regular } else { Face::Bold };
    let wording = stage.wording(cell.branch, face);
    let sizes = stage.sizes(font_size(cut.cells.len()));
    let label = fit_label(typesetter, &wording, sizes, tile, item.tap);
    write(&mut item, label);
    item
}

fn fill(stage: &Stage, cut: &Cut, index: usize) -> Color {
    let cell = &cut.cells[index];
    let shade_of = stage.shade_of(Subject::Branch(cell.branch));

    if index == FOCUS {
        // The focus stands out, except in a market map, where it shows the change of the whole.
        return match shade_of {
            Some(color) if stage.change_of(cell.branch).is_some() => color,
            _ => stage.theme.inverse,
        };
    }

    shade_of.unwrap_or_else(|| {
        let ring = cell.level - 1;
        let last_ring = cut.levels - 2;
        let depth = ring as f32 / last_ring.max(1) as f32 * LAST_LEVEL_DEPTH;
        stage
            .theme
            .branch(cut.hue_position(index), cell.trunk, depth)
    })
}

/// Fits a label along its cell's ray, unless it reads better along the cell's longest edge, as it
/// does in a cell that is wide and shallow.
fn fit_label(
    typesetter: &mut Typesetter,
    wording: &Wording,
    sizes: Sizes,
    tile: &Tile,
    center: Point,
) -> Fitted {
    let mut fit_along = |direction: Vec2| {
        let axis = Axis {
            origin: center,
            direction,
        };
        let room = Room::new(&tile.polygon, axis, Align::Origin);
        fit(typesetter, wording, &room, sizes)
    };

    let ray = match tile.label_origin {
        Some(origin) => (center - origin).normalize_or(Vec2::X),
        None => Vec2::X,
    };
    let along_ray = fit_along(ray);
    let along_edge = fit_along(tile.polygon.longest_edge_direction());

    if Completeness::of(&along_edge, wording) > Completeness::of(&along_ray, wording) {
        along_edge
    } else {
        along_ray
    }
}

/// How much of its wording a label shows. In a comparison, an earlier field outweighs the later.
#[derive(PartialEq, PartialOrd)]
struct Completeness {
    has_whole_name: bool,
    has_required_detail: bool,
    has_any_name: bool,
}

impl Completeness {
    fn of(label: &Fitted, wording: &Wording) -> Self {
        let requires_detail = matches!(wording.detail, Detail::Required(_));
        Self {
            has_whole_name: label.is_whole(),
            has_required_detail: requires_detail && !label.detail.is_empty(),
            has_any_name: !label.name.is_empty(),
        }
    }
}
