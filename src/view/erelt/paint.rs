//! Painting turns the cells of a cut into items. This module gives each its colour and the point at
//! which to tap it, and [`label`] adds its text and icons.

use super::cut::{Cell, CellId, Cut};
use super::fold::is_fold;
use super::{Drawing, label};
use crate::geometry::{Point, Polygon, vec2};
use crate::scene::{Color, Item, Layer, Shape, ShapeStyle};
use crate::text::Typesetter;
use crate::view::Stage;

/// Half of the gap between two cells, in dp.
const CELL_INSET: f32 = 0.9;
/// The rounding of a cell's corners, in dp.
const CORNER_RADIUS: f32 = 5.0;

/// How much of a cell's hue comes from where its branch lies in the sweep.
const BRANCH_HUE_SHARE: f32 = 0.72;
/// The rest comes from where it lies itself, so that one huge branch is not one flat colour.
const OWN_HUE_SHARE: f32 = 0.28;
/// The tone goes from the first ring's to the last's in at least this many steps, so that two rings
/// do not get the two extremes.
const FEWEST_TONE_STEPS: usize = 2;

/// How far a tap point keeps from an obstacle, in dp.
const TAP_CLEARANCE: f32 = 3.0;
/// Where else to try a tap point, as fractions of the way outwards through the cell.
const OTHER_TAP_DEPTHS: [f32; 4] = [0.5, 0.3, 0.15, 0.05];

/// Paints a cut of browse or size mode.
pub fn drawing(stage: &Stage, cut: Cut, typesetter: &mut Typesetter) -> Drawing {
    let items = cut
        .ids()
        .map(|id| cell(stage, &cut, id, fill(stage, &cut, id), &[], typesetter))
        .collect();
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
    item.tap = tap_point(cell, obstacles);
    item.count = cut.more_count(id).unwrap_or(0);

    label::write(stage, cut, id, obstacles, &mut item, typesetter);
    item
}

/// A cell's colour in browse and size modes. One that stands for what is not shown is faded.
fn fill(stage: &Stage, cut: &Cut, id: CellId) -> Color {
    let first_ring = cut
        .ancestry(id)
        .find(|&ancestor| cut[ancestor].parent == Some(Cut::FOCUS));
    let Some(branch) = first_ring else {
        // This is the focus itself.
        return stage.theme.inverse;
    };

    let cell = &cut[id];
    let color = stage
        .shade_of(cell.subject)
        .unwrap_or_else(|| branch_color(stage, cut, id, branch));
    if cell.is_more() || is_fold(stage, cell) {
        stage.theme.faded(color)
    } else {
        color
    }
}

/// The colour of a cell that lies in `branch`, a child of the focus. The hue follows the sweep, and
/// the tone follows the rings.
fn branch_color(stage: &Stage, cut: &Cut, id: CellId, branch: CellId) -> Color {
    let branches = &cut.focus().children;
    let index = branches
        .iter()
        .position(|&child| child == branch)
        .unwrap_or(0);
    let along = BRANCH_HUE_SHARE * cut.middle(branch) + OWN_HUE_SHARE * cut.middle(id);

    let tone_steps = (cut.depth() - 1).max(FEWEST_TONE_STEPS);
    let depth = (cut[id].level - 1) as f32 / tone_steps as f32;

    stage.theme.branch(along, index, depth)
}

/// The roomiest point of a cell, or one further inwards if an obstacle is in the way.
fn tap_point(cell: &Cell, obstacles: &[Polygon]) -> Point {
    let sector = &cell.sector;
    if cell.is_focus() {
        return sector.fan.rectangle(sector.outer).center();
    }

    let is_clear = |point: Point| {
        obstacles
            .iter()
            .all(|obstacle| !obstacle.contains(point) && obstacle.clearance(point) > TAP_CLEARANCE)
    };
    let (inscribed_circle, _) = sector.inscribed_circle();
    if is_clear(inscribed_circle) {
        return inscribed_circle;
    }

    OTHER_TAP_DEPTHS
        .into_iter()
        .map(|depth| sector.point(vec2(0.5, depth)))
        .find(|&point| is_clear(point))
        .unwrap_or(inscribed_circle)
}
