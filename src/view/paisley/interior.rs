//! Says where everything lies inside a circle. All circles are alike in this, whatever their size.
//!
//! The children are dots on a spiral of two turns: leaves on the inner turn, and the others on the
//! outer. Each has a **slot**, a wedge of the circle that holds its dot, its name and, on the rim,
//! the dots of its own children.
//!
//! ```text
//!                                     __..--+ .
//!                          __..--''         | .
//!   name    o  leaf        O  child ========= .    grandchildren, each on a thread
//!                          ''--..__         | .
//!        inner turn    outer turn    ''--..__+ .
//! ```

use std::f32::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

use crate::geometry::{Axis, Circle, FloatExt, Point, Polygon, Vec2};

// These lengths are in radii of the circle.
/// Where the spiral starts and ends.
const SPIRAL: Range<f32> = 0.26..0.5;
/// The room for the circle's own name, inside the spiral.
pub const HUB: f32 = 0.26;
/// How far out a child's name may reach, and where its children lie.
const LABELS_END: f32 = 0.95;
const RIM: f32 = 0.962;
const LEAF_DOT: f32 = 0.02;
const INNER_DOT: f32 = 0.03;
const ELLIPSIS_DOT: f32 = 0.05;
const RIM_DOT: f32 = 0.013;
/// Dots on the rim are no further apart than this.
const RIM_SPACING: f32 = 0.062;

/// No dot has a smaller radius, in dp.
const SMALLEST_DOT: f32 = 0.75;
/// The share of its slot that a child's children spread over.
const RIM_SHARE: f32 = 0.84;
/// A name keeps within this angle of its ray, however wide its slot is.
const WIDEST_LABEL_ANGLE: f32 = 0.5;
/// A slot that reaches this far to either side has room for two lines right beside its dot.
const ROOMY_ANGLE: f32 = 0.25;
/// How many straight pieces a turn of the spiral has, and a thread.
const TURN_STEPS: u8 = 56;
const THREAD_STEPS: u8 = 7;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Inner,
    Outer,
}

#[derive(Clone, Copy)]
pub struct Slot {
    circle: Circle,
    /// How far round the circle its middle lies, from 0 to 1.
    along: f32,
    /// The angle from there to either side.
    half_angle: f32,
}

/// The spiral's line.
pub fn spiral(circle: Circle) -> Vec<Point> {
    let turns = |step: u8| f32::from(step) / f32::from(TURN_STEPS);
    (0..=2 * TURN_STEPS)
        .map(|step| on_spiral(circle, turns(step)))
        .collect()
}

/// The spiral starts at the top, and runs clockwise.
fn on_spiral(circle: Circle, turns: f32) -> Point {
    circle.at(
        TAU * turns - FRAC_PI_2,
        SPIRAL.start.lerp(SPIRAL.end, turns / 2.0),
    )
}

impl Slot {
    /// An only child lies to the right, as the first of two does, where its name is level.
    pub fn new(circle: Circle, index: usize, count: usize) -> Self {
        let count = count.max(2) as f32;
        Self {
            circle,
            along: (index as f32 + 0.5) / count,
            half_angle: TAU / 2.0 / count,
        }
    }

    pub fn dot(self, turn: Turn) -> Circle {
        match turn {
            Turn::Inner => self.dot_of_size(turn, LEAF_DOT),
            Turn::Outer => self.dot_of_size(turn, INNER_DOT),
        }
    }

    /// The shape that stands for children which are left out, at one end of the spiral.
    pub fn ellipsis(self, turn: Turn) -> Circle {
        self.dot_of_size(turn, ELLIPSIS_DOT)
    }

    /// The line that runs outwards from a dot.
    pub fn axis(self, dot: Circle) -> Axis {
        Axis {
            origin: dot.center,
            direction: Vec2::from_angle(self.angle()),
        }
    }

    /// The part of the slot that lies beyond a dot, up to the rim's dots.
    pub fn room(self, dot: Circle) -> Polygon {
        let half_angle = self.half_angle.min(WIDEST_LABEL_ANGLE);
        let at = |side: f32, radii: f32| self.circle.at(self.angle() + side * half_angle, radii);
        let start = self.circle.radii_to(dot.center) / half_angle.cos();

        let far_edge = [-1.0, -0.5, 0.0, 0.5, 1.0].map(|side| at(side, LABELS_END));
        Polygon::new(
            far_edge
                .into_iter()
                .chain([at(1.0, start), at(-1.0, start)]),
        )
    }

    pub fn is_roomy(self) -> bool {
        self.half_angle >= ROOMY_ANGLE
    }

    pub fn contains(self, point: Point) -> bool {
        let direction = Vec2::from_angle(self.angle());
        let angle = direction.angle_to(point - self.circle.center).abs();
        angle <= self.half_angle.min(WIDEST_LABEL_ANGLE)
    }

    /// How long its part of the rim is, in dp.
    pub fn rim_length(self) -> f32 {
        2.0 * self.half_angle * RIM_SHARE * RIM * self.circle.radius
    }

    /// The dots of so many children on the rim. The closer they are, the smaller.
    pub fn rim_dots(self, count: usize) -> impl Iterator<Item = Circle> {
        let radius = self.circle.radius;
        let spacing = (self.rim_length() / count as f32).min(RIM_SPACING * radius);
        let size = (RIM_DOT * radius).min(0.4 * spacing).max(SMALLEST_DOT);
        (0..count).map(move |index| {
            let from_middle = (index as f32 + 0.5 - count as f32 / 2.0) * spacing;
            let angle = self.angle() + from_middle / (RIM * radius).max(1.0);
            Circle::new(self.circle.at(angle, RIM), size)
        })
    }

    /// A curve from a child's dot to one on the rim. It leaves and arrives along a ray.
    pub fn thread(self, from: Point, to: Point) -> Vec<Point> {
        let center = self.circle.center;
        let swing = (from - center).angle_to(to - center);
        let start = self.circle.radii_to(from);
        let point = |step: u8| {
            let out = f32::from(step) / f32::from(THREAD_STEPS);
            let round = out * out * (3.0 - 2.0 * out);
            self.circle
                .at(self.angle() + swing * round, start.lerp(RIM, out))
        };
        (0..=THREAD_STEPS).map(point).collect()
    }

    fn angle(self) -> f32 {
        TAU * self.along - FRAC_PI_2
    }

    fn dot_of_size(self, turn: Turn, radii: f32) -> Circle {
        let turns = match turn {
            Turn::Inner => self.along,
            Turn::Outer => self.along + 1.0,
        };
        let radius = (radii * self.circle.radius).max(SMALLEST_DOT);
        Circle::new(on_spiral(self.circle, turns), radius)
    }
}
