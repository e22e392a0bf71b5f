//! Painting turns the cells of a cut into items. This module gives each its fill and the point at
//! which to tap it, and [`label`] adds its text and icons.

use super::colors::Colors;
use super::cut::{Cell, CellId, Cut};
use super::fold::{is_fold, is_grainy_batch};
use super::{Drawing, label};
use crate::geometry::{Bearing, Point, Polygon, Sector, vec2};
use crate::scene::{Color, Grain, Item, Layer, Shape, ShapeStyle, Strip};
use crate::text::Typesetter;
use crate::view::{Mode, Stage};

/// Half of the gap between two cells, in dp.
const CELL_INSET: f32 = 0.55;
/// What is added to that where two branches of the focus meet, unless each is a single cell.
const BRANCH_INSET: f32 = 0.95;
/// The rounding of a cell's corners, in dp.
const CORNER_RADIUS: f32 = 4.0;
/// A sliver is hatched with so many lines.
const HATCH_LINES: u8 = 3;

/// How far a tap point keeps from an obstacle, in dp.
const TAP_CLEARANCE: f32 = 3.0;
/// Where else to try a tap point, as fractions of the way outwards through the cell.
const OTHER_TAP_DEPTHS: [f32; 4] = [0.5, 0.3, 0.15, 0.05];

/// Paints a cut of browse or size mode.
pub fn drawing(stage: &Stage, cut: Cut, typesetter: &mut Typesetter) -> Drawing {
    let colors = Colors::new(stage, &cut);
    let seams = seams(&cut);
    let mut items = Vec::with_capacity(cut.cells().len());
    for id in cut.ids() {
        let color = colors.of_cell(id);
        let fill = if is_stand_in(stage, &cut[id]) {
            stage.theme.faded(color)
        } else {
            color
        };

        let mut item = cell(stage, &cut, id, fill, &[], typesetter);
        item.style.ray_insets = ray_insets(&cut[id], &seams);
        if cut[id].is_more() && stage.mode == Mode::Browse {
            item.texture.grain = hatching(color, item.level);
        }
        items.push(item);
    }
    Drawing { cut, items }
}

/// Paints one cell. Its label and its tap point keep clear of the `obstacles` that lie on it.
pub fn cell(
    stage: &Stage,
    cut: &Cut,
    id: CellId,
    fill: Color,
    obstacles: &[Polygon],
    typesetter: &mut Typesetter,
) -> Item {
    let cell = &cut[id];
    let mut item = Item::new(cell.subject, Layer::Tree, Shape::Sector(cell.sector), fill);
    item.level = cell.level;
    item.style = ShapeStyle::rounded(CELL_INSET, CORNER_RADIUS);
    let inscribed = cell.sector.inscribed_circle();
    item.tap = tap_point(cell, inscribed.center, obstacles);
    if cell.is_more() {
        item.count = cell.span.len();
    }

    label::write(stage, cut, id, inscribed, obstacles, &mut item, typesetter);
    item
}

/// A cell that stands for others is pale, so that what is drawn of them stands out on it.
fn is_stand_in(stage: &Stage, cell: &Cell) -> bool {
    cell.is_more() || cell.is_widened || is_fold(stage, cell) || is_grainy_batch(stage, cell)
}

/// The rays at which one family ends and the next begins.
fn seams(cut: &Cut) -> Vec<Bearing> {
    let families = cut
        .children(Cut::FOCUS)
        .filter(|branch| !branch.reaches_rim());
    families
        .flat_map(|family| [family.sector.from, family.sector.to])
        .filter(|&ray| ray > Bearing::default() && ray < cut.fan.end())
        .collect()
}

/// The gap is wider along a seam.
fn ray_insets(cell: &Cell, seams: &[Bearing]) -> [f32; 2] {
    let Sector { from, to, .. } = cell.sector;
    [from, to].map(|ray| {
        if seams.contains(&ray) {
            BRANCH_INSET
        } else {
            0.0
        }
    })
}

/// Fine lines along the rays, which look like the many thin cells that they stand for.
fn hatching(fill: Color, level: usize) -> Option<Grain> {
    let pitch = 1.0 / f32::from(HATCH_LINES);
    let line = |index: u8| Strip {
        node: None,
        level,
        across: f32::from(index) * pitch..f32::from(index + 1) * pitch,
        outwards: 0.0..1.0,
        fill,
        tail: None,
    };
    Grain::new((0..HATCH_LINES).map(line).collect())
}

/// The `roomiest` point of a cell, or one further inwards if an obstacle is in the way.
fn tap_point(cell: &Cell, roomiest: Point, obstacles: &[Polygon]) -> Point {
    let sector = &cell.sector;
    if cell.is_focus() {
        return sector.fan.rectangle(sector.outer).center();
    }

    let is_clear = |point: Point| {
        obstacles
            .iter()
            .all(|obstacle| !obstacle.contains(point) && obstacle.clearance(point) > TAP_CLEARANCE)
    };
    if is_clear(roomiest) {
        return roomiest;
    }

    OTHER_TAP_DEPTHS
        .into_iter()
        .map(|depth| sector.point(vec2(0.5, depth)))
        .find(|&point| is_clear(point))
        .unwrap_or(roomiest)
}
