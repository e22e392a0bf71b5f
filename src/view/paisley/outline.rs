//! Traces the teardrop around the chain of circles, which gives the paisley its name.
//!
//! It is the edge of all that a circle covers as it glides along the chain: two flanks, joined by
//! an arc round the smallest circle and one round the largest.

use std::f32::consts::TAU;

use super::spiral::{Chain, OUTLINE_RADII, TINY_LENGTH, sweep};
use crate::geometry::{Circle, FloatExt, Point, Polygon};

/// How many straight pieces a flank has from each circle to the next, and how many an arc has.
const FLANK_STEPS: usize = 12;
const ARC_STEPS: u8 = 32;

/// As seen on the way from the focus to the root.
#[derive(Clone, Copy)]
enum Flank {
    Left,
    Right,
}

pub fn outline(circles: &Chain) -> Polygon {
    let swept: Vec<Circle> = sweep(circles, FLANK_STEPS).collect();
    let flank = |flank: Flank| {
        swept.array_windows().map(move |&[circle, next]| {
            circle.at(tangent_angle(circle, next, flank), OUTLINE_RADII)
        })
    };

    let last = swept.len() - 1;
    let at_start = |flank| tangent_angle(swept[0], swept[1], flank);
    let at_end = |flank| tangent_angle(swept[last - 1], swept[last], flank);
    let &[largest, .., smallest] = circles;
    let small_end = arc(smallest, at_end(Flank::Left), at_end(Flank::Right));
    let large_end = arc(largest, at_start(Flank::Right), at_start(Flank::Left) + TAU);

    let corners = flank(Flank::Left)
        .chain(small_end)
        .chain(flank(Flank::Right).rev())
        .chain(large_end);
    Polygon::new(corners)
}

/// The angle from a circle's centre to where a flank leaves it for the next circle.
fn tangent_angle(circle: Circle, next: Circle, flank: Flank) -> f32 {
    let step = next.center - circle.center;
    let narrowing = OUTLINE_RADII * (circle.radius - next.radius);
    let cosine = narrowing / step.length().max(TINY_LENGTH);
    let aside = cosine.clamp(-1.0, 1.0).acos();
    match flank {
        Flank::Left => step.to_angle() - aside,
        Flank::Right => step.to_angle() + aside,
    }
}

/// The outline round a circle between two angles, without the two ends.
fn arc(circle: Circle, from: f32, to: f32) -> impl Iterator<Item = Point> {
    (1..ARC_STEPS).map(move |step| {
        let angle = from.lerp(to, f32::from(step) / f32::from(ARC_STEPS));
        circle.at(angle, OUTLINE_RADII)
    })
}
