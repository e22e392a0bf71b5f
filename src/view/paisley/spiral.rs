//! The chain of circles on Fermat's spiral, from the node of interest up to the root.

use std::f32::consts::{PI, TAU};

use crate::geometry::{FloatExt, Point, Polygon, Rect, Vec2, vec2};

pub const CIRCLES: usize = 5;
/// The spiral r = √θ is followed inwards between these angles.
const START: f32 = 2.7;
const END: f32 = 1.0;
/// The first circle's diameter, in the spiral's units.
const DIAMETER: f32 = 1.58;
/// The room that the outline takes around a circle, in its radii.
const HALO: f32 = 1.04;

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub center: Point,
    pub radius: f32,
}

impl Circle {
    pub fn at(self, angle: f32, radii: f32) -> Point {
        self.center + Vec2::from_angle(angle) * self.radius * radii
    }

    pub fn polygon(self) -> Polygon {
        Polygon::circle(self.center, self.radius)
    }
}

/// Solves the paper's equation 1, D/2 + αD + α²D + … = L, for the contraction factor α.
pub fn contraction(diameter: f32, length: f32, circles: usize) -> f32 {
    let reach = |factor: f32| {
        diameter
            * (0.5
                + (1..circles as i32)
                    .map(|power| factor.powi(power))
                    .sum::<f32>())
    };
    bisect(0.0, 1.0, |factor| reach(factor) >= length)
}

/// The circles, as large as the area allows, with the first one under the thumb.
pub fn chain(area: Rect) -> [Circle; CIRCLES] {
    let (circles, room) = (unit_chain(), area.shrunk(Vec2::splat(2.0)));
    let thumb = if area.width() > area.height() {
        Vec2::X
    } else {
        Vec2::Y
    };
    let turned = (0..36_u8).map(|step| {
        let turn = Vec2::from_angle(TAU * f32::from(step) / 36.0);
        circles.map(|circle| Circle {
            center: turn.rotate(circle.center),
            ..circle
        })
    });
    let fit = |circles: &[Circle; CIRCLES]| (room.size() / bounds(circles).size()).min_element();
    let merit = |circles: &[Circle; CIRCLES]| {
        fit(circles)
            * (1.0
                + 0.1
                    * (circles[0].center - circles[2].center)
                        .normalize()
                        .dot(thumb))
    };
    let best = turned
        .map(|circles| (merit(&circles), circles))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(circles, |best| best.1);
    let (scale, bounds) = (fit(&best), bounds(&best));
    let middle = room.center() + thumb * (room.size() - bounds.size() * scale) / 2.0 * 0.6;
    best.map(|circle| Circle {
        center: middle + (circle.center - bounds.center()) * scale,
        radius: circle.radius * scale,
    })
}

/// The teardrop that holds all the circles.
pub fn outline(circles: &[Circle; CIRCLES]) -> Polygon {
    let swept = (0..=12 * (CIRCLES - 1))
        .map(|step| smoothed(circles, step as f32 / 12.0))
        .collect::<Vec<_>>();
    let touching = |pair: &[Circle], side: f32| {
        let (way, narrowing) = (
            pair[1].center - pair[0].center,
            pair[0].radius - pair[1].radius,
        );
        way.to_angle()
            + side
                * (HALO * narrowing / way.length().max(1e-6))
                    .clamp(-1.0, 1.0)
                    .acos()
    };
    let flank = |side: f32| {
        swept
            .windows(2)
            .map(move |pair| pair[0].at(touching(pair, side), HALO))
    };
    let cap = |circle: Circle, from: f32, to: f32| {
        (1..32_u8).map(move |step| circle.at(from.lerp(to, f32::from(step) / 32.0), HALO))
    };
    let (first, last) = (&swept[..2], &swept[swept.len() - 2..]);
    let tip = cap(
        circles[CIRCLES - 1],
        touching(last, -1.0),
        touching(last, 1.0),
    );
    let belly = cap(
        circles[0],
        touching(first, 1.0),
        touching(first, -1.0) + 2.0 * PI,
    );
    Polygon::new(flank(-1.0).chain(tip).chain(flank(1.0).rev()).chain(belly))
}

/// The circle part of the way between two of the chain, by Lagrange's polynomial through all.
fn smoothed(circles: &[Circle; CIRCLES], at: f32) -> Circle {
    let weight = |own: usize| {
        (0..CIRCLES)
            .filter(|&other| other != own)
            .map(|other| (at - other as f32) / (own as f32 - other as f32))
            .product::<f32>()
    };
    let center = circles
        .iter()
        .enumerate()
        .map(|(index, circle)| circle.center * weight(index))
        .sum();
    Circle {
        center,
        radius: circles[0].radius * (circles[1].radius / circles[0].radius.max(1e-6)).powf(at),
    }
}

/// Each circle touches the one before, which takes a little more of the spiral than its diameter.
fn unit_chain() -> [Circle; CIRCLES] {
    let point = |angle: f32| Vec2::from_angle(angle) * angle.sqrt() * vec2(1.0, -1.0);
    let samples = (0..=64_u8)
        .map(|step| point(START.lerp(END, f32::from(step) / 64.0)))
        .collect::<Vec<_>>();
    let factor = contraction(
        DIAMETER,
        samples
            .windows(2)
            .map(|pair| pair[0].distance(pair[1]))
            .sum(),
        CIRCLES,
    );
    let (mut angle, mut circles) = (
        START,
        [Circle {
            center: point(START),
            radius: DIAMETER / 2.0,
        }; CIRCLES],
    );
    for index in 1..CIRCLES {
        let (before, radius) = (circles[index - 1], circles[index - 1].radius * factor);
        angle = bisect(0.0, angle, |angle| {
            point(angle).distance(before.center) <= (before.radius + radius) * 1.015
        });
        circles[index] = Circle {
            center: point(angle),
            radius,
        };
    }
    circles
}

fn bounds(circles: &[Circle; CIRCLES]) -> Rect {
    let swept = (0..=4 * (CIRCLES - 1)).map(|step| smoothed(circles, step as f32 / 4.0));
    Polygon::new(swept.flat_map(|circle| {
        [-1.0, 1.0].map(|side| circle.center + side * (HALO + 0.01) * circle.radius)
    }))
    .bounds()
}

/// The least number between two of which something is true.
fn bisect(mut low: f32, mut high: f32, holds: impl Fn(f32) -> bool) -> f32 {
    for _ in 0..24 {
        let middle = low.midpoint(high);
        *if holds(middle) { &mut high } else { &mut low } = middle;
    }
    high
}
