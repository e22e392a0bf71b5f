//! Places the chain of circles that leads from the focus up to the root.
//!
//! The focus needs most of the screen, and each ancestor matters less than the one below it. So the
//! circles shrink by a constant factor, and are strung like beads on a piece of Fermat's spiral,
//! r = √θ, which curls them up into a compact shape.
//!
//! ```text
//!    .-------.
//!  /           \   .---.
//! |      S------|-|-----|-(---)-(-)-oE      The piece of spiral from S to E,
//!  \           /   '---'                    pulled straight.
//!    '-------'
//!        |  D/2 |   αD    α²D   α³D α⁴D
//! ```
//!
//! 1. The first circle has its centre at S and the diameter D. Half of it and all the others must
//!    cover the piece's length L, so D/2 + αD + α²D + … = L. That fixes the **contraction factor**
//!    α. Here D is 1.7 and L about 2.91, which makes each circle about 0.58 as wide as the last.
//! 2. Each further circle slides along the spiral to where it just touches the one before.
//! 3. The chain is then the same for every tree. It is tried at many angles on the screen, and the
//!    one wins at which it can be largest, with a bonus for having the focus near the thumb.

use std::f32::consts::TAU;

use crate::geometry::{Circle, FloatExt, Point, Rect, Vec2, vec2};

pub const CIRCLES: usize = 5;
/// How far the outline lies from a circle's centre, in its radii.
pub const OUTLINE_RADII: f32 = 1.025;
/// A length is taken to be at least this before it is divided by.
pub const TINY_LENGTH: f32 = 1e-6;

/// The spiral is followed inwards between these angles, in radians.
const START_ANGLE: f32 = 2.7;
const END_ANGLE: f32 = 0.5;
/// Its length is measured along this many straight pieces.
const LENGTH_STEPS: u8 = 64;
/// In the spiral's units.
const FIRST_DIAMETER: f32 = 1.7;
/// Enough halvings to use up the precision of an `f32`.
const BISECTION_STEPS: usize = 24;

/// The room left free around the chain, in dp.
const MARGIN: f32 = 5.0;
/// How many ways of turning the chain are tried.
const TURNS: u8 = 72;
/// A chain that points straight at the thumb counts as larger than it is by this share.
const THUMB_BONUS: f32 = 0.04;
/// The chain points from the circle with this index to the focus's.
const GRANDPARENT: usize = 2;
/// How far the chain moves towards the thumb: 0 leaves it in the middle, 1 at the edge.
const THUMB_SHIFT: f32 = 0.4;
/// The chain's bounds are taken at this many places from each circle to the next, and with this
/// many radii to spare for the places in between.
const BOUNDS_STEPS: usize = 4;
const BOUNDS_SLACK: f32 = 0.008;

/// The focus's circle, then its parent's, and so on.
pub type Chain = [Circle; CIRCLES];

/// The circles, as large as the area allows, with the first one under the thumb. An outline
/// bulges beyond them, and takes some of the room. Without one, only the circles that are `used`
/// are centred, so that a short path leaves no half of the screen empty.
pub fn chain(area: Rect, is_outlined: bool, used: usize) -> Chain {
    let room = area.shrunk(Vec2::splat(MARGIN));
    let is_landscape = area.width() > area.height();
    let to_thumb = if is_landscape { Vec2::X } else { Vec2::Y };

    let bounds_of = if is_outlined {
        bounds_of_outline
    } else {
        bounds_of_circles
    };
    let circles = best_turn(unit_chain(), room, to_thumb, bounds_of);
    let whole = bounds_of(&circles);
    let scale = largest_scale(whole, room);
    let bounds = if is_outlined {
        whole
    } else {
        bounds(circles.into_iter().take(used))
    };
    let spare = room.size() - bounds.size() * scale;
    let middle = room.center() + to_thumb * spare / 2.0 * THUMB_SHIFT;

    circles.map(|circle| Circle {
        center: middle + (circle.center - bounds.center()) * scale,
        radius: circle.radius * scale,
    })
}

/// Solves the paper's equation 1, D/2 + αD + α²D + … = L, for the contraction factor α.
pub fn contraction(diameter: f32, length: f32, circles: usize) -> f32 {
    bisect(0.0, 1.0, |factor| {
        let later_diameters: f32 = (1..circles as i32).map(|power| factor.powi(power)).sum();
        diameter * (0.5 + later_diameters) >= length
    })
}

/// A circle that glides from the first of the chain to the last, shrinking as it goes. It is given
/// at `steps` places from each circle to the next.
pub fn sweep(circles: &Chain, steps: usize) -> impl Iterator<Item = Circle> {
    (0..=steps * (CIRCLES - 1)).map(move |step| interpolate(circles, step as f32 / steps as f32))
}

/// The circle at a fractional index. Its centre lies on Lagrange's polynomial through theirs.
fn interpolate(circles: &Chain, position: f32) -> Circle {
    let weight = |own: usize| -> f32 {
        (0..CIRCLES)
            .filter(|&other| other != own)
            .map(|other| (position - other as f32) / (own as f32 - other as f32))
            .product()
    };
    let center = circles
        .iter()
        .enumerate()
        .map(|(index, circle)| circle.center * weight(index))
        .sum();

    let [first, second, ..] = circles;
    let contraction = second.radius / first.radius.max(TINY_LENGTH);
    Circle {
        center,
        radius: first.radius * contraction.powf(position),
    }
}

/// The chain in the spiral's own units, before it is fitted to a screen.
fn unit_chain() -> Chain {
    let factor = contraction(FIRST_DIAMETER, spiral_length(), CIRCLES);
    let first = Circle {
        center: spiral_point(START_ANGLE),
        radius: FIRST_DIAMETER / 2.0,
    };

    let mut circles = [first; CIRCLES];
    let mut angle = START_ANGLE;
    for index in 1..CIRCLES {
        let previous = circles[index - 1];
        let radius = previous.radius * factor;
        // The spiral curves, so a circle takes a little more of it than its diameter.
        let distance = previous.radius + radius;
        angle = bisect(0.0, angle, |angle| {
            spiral_point(angle).distance(previous.center) <= distance
        });
        circles[index] = Circle {
            center: spiral_point(angle),
            radius,
        };
    }
    circles
}

/// A point of Fermat's spiral, mirrored because y runs down the screen.
fn spiral_point(angle: f32) -> Point {
    Vec2::from_angle(angle) * angle.sqrt() * vec2(1.0, -1.0)
}

fn spiral_length() -> f32 {
    let points: Vec<Point> = (0..=LENGTH_STEPS)
        .map(|step| f32::from(step) / f32::from(LENGTH_STEPS))
        .map(|fraction| spiral_point(START_ANGLE.lerp(END_ANGLE, fraction)))
        .collect();
    points
        .array_windows()
        .map(|&[from, to]| from.distance(to))
        .sum()
}

/// The chain, turned to the angle at which it suits the room best.
fn best_turn(circles: Chain, room: Rect, to_thumb: Vec2, bounds_of: fn(&Chain) -> Rect) -> Chain {
    let turned = |step: u8| {
        let turn = Vec2::from_angle(TAU * f32::from(step) / f32::from(TURNS));
        circles.map(|circle| Circle {
            center: turn.rotate(circle.center),
            ..circle
        })
    };
    let score = |circles: &Chain| {
        let [focus, ..] = circles;
        let heading = (focus.center - circles[GRANDPARENT].center).normalize();
        largest_scale(bounds_of(circles), room) * (1.0 + THUMB_BONUS * heading.dot(to_thumb))
    };

    (0..TURNS)
        .map(turned)
        .map(|circles| (score(&circles), circles))
        .max_by(|(one, _), (other, _)| one.total_cmp(other))
        .map_or(circles, |(_, best)| best)
}

fn largest_scale(bounds: Rect, room: Rect) -> f32 {
    (room.size() / bounds.size()).min_element()
}

fn bounds_of_circles(circles: &Chain) -> Rect {
    bounds(circles.iter().copied())
}

fn bounds_of_outline(circles: &Chain) -> Rect {
    let swept = sweep(circles, BOUNDS_STEPS);
    bounds(swept.map(|circle| circle.scaled(OUTLINE_RADII + BOUNDS_SLACK)))
}

fn bounds(circles: impl Iterator<Item = Circle>) -> Rect {
    circles
        .map(Circle::bounds)
        .reduce(Rect::union)
        .unwrap_or_default()
}

/// The least number from `low` to `high` of which something holds. It must hold of all above.
fn bisect(mut low: f32, mut high: f32, holds: impl Fn(f32) -> bool) -> f32 {
    for _ in 0..BISECTION_STEPS {
        let middle = low.midpoint(high);
        if holds(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}
