//! Paper mode's arrows, which say how many siblings are hidden on either side of the shown ones.

use std::f32::consts::FRAC_PI_2;

use super::cut::{CellId, Cut};
use crate::geometry::{Axis, Point, Polygon, Sector, Vec2, vec2};
use crate::scene::{Finish, Icon, Item, Label, Layer, Shape, Side, Subject, Symbol};
use crate::text::{Line, Style, Typesetter};
use crate::tree::Unit;
use crate::view::Stage;

const HEIGHT: f32 = 21.0;
const ICON: f32 = 17.0;
const PADDING: f32 = 4.0;

pub struct Arrow {
    /// The cell that it lies on.
    pub cell: CellId,
    pub item: Item,
}

pub fn place(stage: &Stage, cut: &Cut, typesetter: &mut Typesetter) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for parent in cut.cells().iter().filter(|cell| cell.hidden > 0) {
        let (Some(&first), Some(&last)) = (parent.children.first(), parent.children.last()) else {
            continue;
        };
        let before = cut[first].span.start - stage.listing.contents(parent.branch()).1.start;
        for (cell, side, count) in [
            (first, Side::Before, before),
            (last, Side::After, parent.hidden - before),
        ] {
            if count > 0 {
                let item = pill(
                    stage,
                    cut[cell].sector,
                    Subject::More(parent.branch(), side),
                    side,
                    count,
                    typesetter,
                );
                arrows.push(Arrow {
                    cell,
                    item: Item {
                        level: cut[cell].level,
                        ..item
                    },
                });
            }
        }
    }
    arrows
}

pub fn hit(items: &[Item], point: Point) -> Option<Subject> {
    let mut arrows = items
        .iter()
        .rev()
        .filter(|item| matches!(item.subject, Subject::More(..)));
    arrows
        .find(|arrow| arrow.shape.polygon().contains(point))
        .map(|arrow| arrow.subject)
}

fn pill(
    stage: &Stage,
    sector: Sector,
    subject: Subject,
    side: Side,
    count: usize,
    typesetter: &mut Typesetter,
) -> Item {
    let (scale, text) = (stage.text_scale, Unit::Leaves.brief(count as f64));
    let style = Style::bold(12.0 * scale);
    let width = typesetter.width(&text, style);
    let size = vec2(width + (ICON + 2.0 * PADDING + 1.0) * scale, HEIGHT * scale);
    let axis = seat(sector, side, size);
    let angle = axis.reading_angle();
    let at = |offset: Vec2| axis.origin + Vec2::from_angle(angle).rotate(offset);
    let half = size / 2.0;
    let corners = [-half, vec2(half.x, -half.y), half, vec2(-half.x, half.y)].map(at);
    let (fill, ink) = (stage.theme.inverse, stage.theme.inverse.ink());
    let line = Line {
        text,
        style,
        center: at(vec2(half.x - (PADDING + 2.0) * scale - width / 2.0, 0.0)),
        angle,
        width,
        cut: false,
    };
    let towards = axis.direction.to_angle()
        + if side == Side::After {
            FRAC_PI_2
        } else {
            -FRAC_PI_2
        };
    let icon = Icon::new(
        Symbol::Arrow,
        at(vec2((PADDING - 1.0 + ICON / 2.0) * scale - half.x, 0.0)),
        ICON * scale,
        ink,
    );
    Item {
        count,
        finish: Finish::rounded(0.0, half.y),
        labels: vec![Label::new(line, ink)],
        icons: vec![icon.turned(towards)],
        ..Item::new(
            subject,
            Layer::Marks,
            Shape::Polygon(Polygon::new(corners)),
            fill,
        )
    }
}

/// Against the ray that the hidden siblings lie behind, at the outer end of the cell. Where the
/// cell is too thin for that, on its bisector.
fn seat(sector: Sector, side: Side, size: Vec2) -> Axis {
    let (ray, inwards) = if side == Side::After {
        (sector.to, -1.0)
    } else {
        (sector.from, 1.0)
    };
    let direction = (sector.fan.point(ray, 1.0) - sector.fan.root).normalize_or(Vec2::X);
    let beside = Axis {
        origin: sector.fan.root + direction.perp() * inwards * (size.y / 2.0 + 3.0),
        direction,
    };
    let polygon = sector.polygon();
    let seats = [
        (beside, size.y + 2.0),
        (sector.bisector(), size.y),
        (sector.bisector(), size.y / 2.0),
    ];
    let seated = seats.into_iter().find_map(|(axis, thickness)| {
        let room = polygon
            .room_along(axis, thickness)
            .filter(|room| room.end - room.start >= size.x + 3.0)?;
        Some(Axis {
            origin: axis.at(room.end - size.x / 2.0 - 3.0),
            ..axis
        })
    });
    let axis = seated.unwrap_or(Axis {
        origin: sector.point(Vec2::splat(0.5)),
        ..sector.bisector()
    });
    let reach = (axis.direction.abs() * size.x + axis.direction.perp().abs() * size.y) / 2.0;
    let allowed = sector.fan.area.shrunk(reach);
    Axis {
        origin: axis.origin.clamp(allowed.min, allowed.max),
        ..axis
    }
}
