//! A pin is a child's dot with its name, which points outwards from it.

use super::interior::Slot;
use crate::geometry::{Axis, Circle, Polygon, Rect, Vec2};
use crate::scene::{Color, Icon, Item, Label, Layer, Shape, Side, Subject, Symbol};
use crate::text::{
    Align, Detail, Fitted, LINE_HEIGHT, Room, Sizes, Typesetter, Wording, fit, fit_whole,
};

// Sizes are in dp.
/// Between a dot and its name.
const GAP: f32 = 3.5;
/// Around a name, within its slot.
const MARGIN: Vec2 = Vec2::new(1.0, 0.3);
/// A pin's outline lies this far outside both, and has such corners.
const PADDING: Vec2 = Vec2::new(3.5, 1.2);
const CORNER_RADIUS: f32 = 6.0;

/// In radii of the ellipsis that it lies on.
const CHEVRON_SIZE: f32 = 1.5;

pub fn name(
    typesetter: &mut Typesetter,
    wording: &Wording,
    sizes: Sizes,
    slot: Slot,
    dot: Circle,
) -> Fitted {
    let polygon = slot.room(dot);
    let room = Room {
        stretch: dot.radius + GAP..f32::MAX,
        margin: MARGIN,
        ..Room::new(&polygon, slot.axis(dot), Align::Origin)
    };

    // Several lines must keep further from the dot, where the slot is wider.
    let one_line = Wording {
        max_lines: 1,
        ..wording.clone()
    };
    let strip = if slot.is_roomy() {
        polygon.clone()
    } else {
        strip_for_one_line(&polygon, room.axis, sizes)
    };
    let beside_dot = Room {
        polygon: &strip,
        ..room.clone()
    };
    let has_detail =
        |name: &Fitted| !name.detail.is_empty() || !matches!(wording.detail, Detail::Required(_));
    fit_whole(typesetter, &one_line, &beside_dot, sizes)
        .filter(has_detail)
        .unwrap_or_else(|| fit(typesetter, wording, &room, sizes))
}

/// It has no room for a figure under the name, which therefore comes after it.
fn strip_for_one_line(polygon: &Polygon, axis: Axis, sizes: Sizes) -> Polygon {
    let across = axis.direction.perp();
    let middle = axis.origin.dot(across);
    let half = sizes.normal * LINE_HEIGHT / 2.0 + 2.0 * MARGIN.y;
    polygon
        .clipped(across, middle + half)
        .clipped(-across, half - middle)
}

/// Its name is read against the `ground` of the circle that it lies on.
pub fn item(
    subject: Subject,
    axis: Axis,
    head: Circle,
    fill: Color,
    name: Fitted,
    ground: Color,
) -> Item {
    let lines = name.name.into_iter().chain(name.detail);
    let labels: Vec<Label> = lines.map(|line| Label::new(line, ground.ink())).collect();

    // The box round the dot and the text, along the axis and across it.
    let mut bounds = Rect::around(Vec2::ZERO, Vec2::splat(head.diameter()));
    for label in &labels {
        let corners = label.outline();
        bounds = bounds.union(
            Polygon::new(corners.corners().iter().map(|&corner| axis.local(corner))).bounds(),
        );
    }
    let corners = bounds.shrunk(-PADDING).corners();
    let outline = Polygon::new(corners.map(|corner| axis.origin + axis.direction.rotate(corner)));

    let shape = Shape::Pin {
        head,
        outline: outline.rounded(CORNER_RADIUS),
    };
    Item {
        labels,
        tap: head.center,
        ..Item::new(subject, Layer::Tree, shape, fill)
    }
}

/// Puts a chevron on its head, which points along the spiral to the children that it stands for.
pub fn mark_as_ellipsis(pin: &mut Item, axis: Axis, side: Side) {
    let clockwise = axis.direction.perp();
    let direction = if side == Side::After {
        clockwise
    } else {
        -clockwise
    };
    if let Some(head) = pin.shape.circle() {
        let size = CHEVRON_SIZE * head.radius;
        let icon = Icon::new(Symbol::Chevron, head.center, size, pin.fill.ink());
        pin.icons.push(icon.turned(direction.to_angle()));
    }
}
