//! A pull drags the whole picture outwards for Up, and inwards for Back.
//!
//! A view only says how far a drag has pulled. The app turns the picture so far into the one that
//! the pull leads to, and goes there if the finger lifts far enough along.
//!
//! In the views that have a root, a ray may run in any direction, but
//! people swipe along the screen's axes when they mean to scroll. So those swipes never pull:
//!
//! ```text
//!   o . . . . . . . .     a level swipe scrolls, or does nothing
//!   : \
//!   :   \   a pull runs along the ray that it starts on
//!   :     \
//!   :  an upright swipe pulls only if it starts on the focus, and never along the left edge
//! ```

use std::ops::Range;

use super::{Stage, scrub};
use crate::geometry::{FloatExt, Point, Vec2};
use crate::input::Stroke;

/// A drag that starts within this many dp of the root is judged by where it has got to, as all rays
/// meet there.
const ROOT_RADIUS: f32 = 36.0;

// A drag counts in full at one end of each range of degrees, and not at all at the other. In
// between it counts in part, so that the picture never jumps.
const OFF_THE_RAY: Range<f32> = 42.0..32.0;
const OFF_LEVEL: Range<f32> = 22.0..29.0;
const OFF_UPRIGHT: Range<f32> = 15.0..21.0;
const OFF_LEFT_EDGE: Range<f32> = 19.0..24.0;
/// On a low or a narrow screen those limits shrink, so that they stay within this share of its
/// diagonal's angle.
const DIAGONAL_SHARE: f32 = 0.9;
/// A drag that misses the scrub bar by less than this many dp still runs along the edge.
const NEAR_MISS: Vec2 = Vec2::new(20.0, 0.0);

/// The direction of the ray that a drag starts on.
pub fn ray(root: Point, stroke: Stroke) -> Vec2 {
    let point = if stroke.start.distance(root) < ROOT_RADIUS {
        stroke.at
    } else {
        stroke.start
    };
    (point - root).normalize_or_zero()
}

/// How many dp a drag has pulled away from the root, or if negative towards it.
pub fn from_root(stage: &Stage, root: Point, stroke: Stroke, starts_on_focus: bool) -> f32 {
    let travel = stroke.travel();
    let ray = ray(root, stroke);
    let outwards = travel.dot(ray);
    let off_the_ray = ray
        .perp_dot(travel)
        .abs()
        .atan2(outwards.abs())
        .to_degrees();

    let off_level = travel.abs().to_angle().to_degrees();
    let diagonal = stage.area.size().to_angle().to_degrees();
    let level_scale = (DIAGONAL_SHARE * diagonal / OFF_LEVEL.end).min(1.0);

    let off_upright = 90.0 - off_level;
    let upright_scale = (DIAGONAL_SHARE * (90.0 - diagonal) / OFF_UPRIGHT.end).min(1.0);
    let not_upright = if scrub::is_at_edge(stage, stroke.start - NEAR_MISS) {
        part(off_upright, OFF_LEFT_EDGE)
    } else if starts_on_focus {
        1.0
    } else {
        part(off_upright / upright_scale, OFF_UPRIGHT)
    };
    outwards
        * part(off_the_ray, OFF_THE_RAY)
        * part(off_level / level_scale, OFF_LEVEL)
        * not_upright
}

/// How many dp a drag has pulled to the right, in the views that scroll up and down. One that sets
/// off sideways and then turns into a scroll comes to nothing.
pub fn sideways(stroke: Stroke) -> f32 {
    let travel = stroke.travel();
    let off_level = travel.abs().to_angle().to_degrees();
    travel.x * part(off_level, OFF_THE_RAY)
}

/// 0 at the start of the range, and 1 at its end.
fn part(degrees: f32, range: Range<f32>) -> f32 {
    f32::inverse_lerp(range.start, range.end, degrees).clamp(0.0, 1.0)
}
