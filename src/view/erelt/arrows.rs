//! Paper mode's arrows say how many siblings are hidden on either side of the shown ones.
//!
//! An arrow is a small pill with an icon and a count. It lies on the first or the last shown
//! sibling, and points across the ray that the hidden ones lie behind. A tap on it scrolls to them.

use std::f32::consts::FRAC_PI_2;

use super::cut::{Cell, CellId, Cut};
use crate::geometry::{Axis, Point, Polygon, Sector, Vec2, vec2};
use crate::scene::{Icon, Item, Label, Layer, Shape, ShapeStyle, Side, Subject, Symbol};
use crate::text::{Line, Style, Typesetter};
use crate::tree::{Branch, Unit};
use crate::view::Stage;

// Sizes are in dp. These grow with the text.
const HEIGHT: f32 = 21.0;
const ICON_SIZE: f32 = 17.0;
const TEXT_SIZE: f32 = 12.0;
const PADDING_BEFORE_ICON: f32 = 3.0;
const PADDING_AFTER_COUNT: f32 = 6.0;

/// The gap between a pill and the ray that it lies against, in dp.
const GAP_TO_RAY: f32 = 3.0;
/// The gap between a pill and the outer end of its cell, in dp.
const GAP_TO_END: f32 = 3.0;
/// How much thicker than the pill the room against the ray must be, in dp.
const SPARE_THICKNESS: f32 = 2.0;

pub struct Arrow {
    /// The cell that it lies on.
    pub cell: CellId,
    pub item: Item,
}

/// The children of a branch that are hidden on one side of the shown ones.
#[derive(Clone, Copy)]
struct Hidden {
    parent: Branch,
    side: Side,
    count: usize,
}

/// The arrows for every cell that hides some of its children.
pub fn place(stage: &Stage, cut: &Cut, typesetter: &mut Typesetter) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for parent in cut.cells().iter().filter(|cell| cell.hidden > 0) {
        let Some(&first) = parent.children.first() else {
            continue;
        };
        let last = parent.children.last().copied().unwrap_or(first);

        let (_, contents) = stage.listing.contents(parent.branch());
        let before = cut[first].span.start - contents.start;
        let after = parent.hidden - before;

        let mut add_arrow = |cell: CellId, side: Side, count: usize| {
            let hidden = Hidden {
                parent: parent.branch(),
                side,
                count,
            };
            let item = pill(stage, &cut[cell], hidden, typesetter);
            arrows.push(Arrow { cell, item });
        };
        if before > 0 {
            add_arrow(first, Side::Before, before);
        }
        if after > 0 {
            add_arrow(last, Side::After, after);
        }
    }
    arrows
}

/// The frontmost arrow at a point.
pub fn hit(items: &[Item], point: Point) -> Option<Subject> {
    items
        .iter()
        .filter(|item| matches!(item.subject, Subject::More(..)))
        .rfind(|arrow| arrow.shape.polygon().contains(point))
        .map(|arrow| arrow.subject)
}

fn pill(stage: &Stage, cell: &Cell, hidden: Hidden, typesetter: &mut Typesetter) -> Item {
    let scale = stage.text_scale;
    let fill = stage.theme.inverse;
    let ink = fill.ink();

    let text = Unit::Leaves.brief(hidden.count as f64);
    let style = Style::bold(TEXT_SIZE * scale);
    let text_width = typesetter.width(&text, style);
    let width = text_width + (PADDING_BEFORE_ICON + ICON_SIZE + PADDING_AFTER_COUNT) * scale;
    let size = vec2(width, HEIGHT * scale);
    let half = size / 2.0;

    // The parts are laid out level around the pill's centre, and then turned onto its axis.
    let axis = pill_axis(cell.sector, hidden.side, size);
    let angle = axis.reading_angle();
    let on_screen = |offset: Vec2| axis.origin + Vec2::from_angle(angle).rotate(offset);
    let corners = [-half, vec2(half.x, -half.y), half, vec2(-half.x, half.y)];
    let shape = Shape::Polygon(Polygon::new(corners.map(on_screen)));

    let text_x = half.x - PADDING_AFTER_COUNT * scale - text_width / 2.0;
    let line = Line {
        text,
        style,
        center: on_screen(vec2(text_x, 0.0)),
        angle,
        width: text_width,
        cut: false,
    };

    let icon_x = (PADDING_BEFORE_ICON + ICON_SIZE / 2.0) * scale - half.x;
    let icon_center = on_screen(vec2(icon_x, 0.0));
    let icon_angle = axis.direction.to_angle() + quarter_turn_towards(hidden.side);
    let icon = Icon::new(Symbol::Arrow, icon_center, ICON_SIZE * scale, ink).turned(icon_angle);

    let subject = Subject::More(hidden.parent, hidden.side);
    Item {
        level: cell.level,
        count: hidden.count,
        style: ShapeStyle::rounded(0.0, half.y),
        labels: vec![Label::new(line, ink)],
        icons: vec![icon],
        ..Item::new(subject, Layer::Marks, shape, fill)
    }
}

/// The turn from a ray's direction to that in which the siblings on one side lie.
fn quarter_turn_towards(side: Side) -> f32 {
    match side {
        Side::Before => -FRAC_PI_2,
        Side::After => FRAC_PI_2,
    }
}

/// The centre and the direction of a pill of this size.
///
/// It lies at the outer end of its cell, against the ray that the hidden siblings are behind. Where
/// the cell is too thin for that it lies on the bisector, even if it overhangs the cell there.
fn pill_axis(sector: Sector, side: Side, size: Vec2) -> Axis {
    let polygon = sector.polygon();
    let bisector = sector.bisector();
    let fit_along =
        |axis: Axis, thickness: f32| at_outer_end(&polygon, axis, vec2(size.x, thickness));

    let against_ray = beside_ray(sector, side, size.y / 2.0 + GAP_TO_RAY);
    let in_the_middle = Axis {
        origin: sector.point(Vec2::splat(0.5)),
        ..bisector
    };
    let axis = fit_along(against_ray, size.y + SPARE_THICKNESS)
        .or_else(|| fit_along(bisector, size.y))
        .or_else(|| fit_along(bisector, size.y / 2.0))
        .unwrap_or(in_the_middle);

    // A pill may overhang its cell, but never the screen.
    let half_extent = (axis.direction.abs() * size.x + axis.direction.perp().abs() * size.y) / 2.0;
    let allowed = sector.fan.area.shrunk(half_extent);
    Axis {
        origin: axis.origin.clamp(allowed.min, allowed.max),
        ..axis
    }
}

/// The line that runs `distance` inside one of a sector's two rays.
fn beside_ray(sector: Sector, side: Side, distance: f32) -> Axis {
    let root = sector.fan.root;
    let ray = match side {
        Side::Before => sector.from,
        Side::After => sector.to,
    };
    let direction = (sector.fan.point(ray, 1.0) - root).normalize_or(Vec2::X);
    let inwards = match side {
        Side::Before => direction.perp(),
        Side::After => -direction.perp(),
    };
    Axis {
        origin: root + inwards * distance,
        direction,
    }
}

/// The axis with its origin at the centre of the outermost box of this size that the polygon holds.
fn at_outer_end(polygon: &Polygon, axis: Axis, size: Vec2) -> Option<Axis> {
    let room = polygon.room_along(axis, size.y)?;
    let fits = room.end - room.start >= size.x + GAP_TO_END;
    if !fits {
        return None;
    }

    Some(Axis {
        origin: axis.at(room.end - size.x / 2.0 - GAP_TO_END),
        ..axis
    })
}
