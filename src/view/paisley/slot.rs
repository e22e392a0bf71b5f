//! Divides the focus's circle into slots, one for each petal, and gives a petal its shape.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

use super::spiral::Circle;
use crate::geometry::{Axis, FloatExt, Polygon, Vec2};

/// A petal is never wider than if there were this many.
const FEWEST_SLOTS: usize = 6;
/// A petal whose half angle is more than this, in radians, has a tip beyond its shoulders. The tip
/// takes this share of its width.
const WIDE_HALF_ANGLE: f32 = 0.2;
const TIP_WIDTH: f32 = 0.45;
/// The shoulders sit back by this share of the tip's radius, times the square of the half angle.
const SHOULDER_SETBACK: f32 = 0.55;

/// A petal's place around the circle.
#[derive(Clone, Copy)]
pub struct Slot {
    pub circle: Circle,
    /// The angle of its middle, and that from there to either side.
    pub angle: f32,
    pub half_angle: f32,
    /// How far round the circle it lies, from 0 to 1.
    along: f32,
}

impl Slot {
    /// One of `count` slots, which run clockwise from the top.
    pub fn new(circle: Circle, index: usize, count: usize) -> Self {
        let along = (index as f32 + 0.5) / count as f32;
        Self {
            circle,
            angle: TAU * along - FRAC_PI_2,
            half_angle: TAU / 2.0 / count.max(FEWEST_SLOTS) as f32,
            along,
        }
    }

    /// The line from the circle's centre through its middle.
    pub fn axis(self) -> Axis {
        Axis {
            origin: self.circle.center,
            direction: Vec2::from_angle(self.angle),
        }
    }

    /// Where a turn of the spiral passes it, in radii.
    pub fn on_turn(self, turn: Range<f32>) -> f32 {
        turn.start.lerp(turn.end, self.along)
    }

    pub fn petal_shape(self, radii: Range<f32>) -> Polygon {
        // `side` runs from -1 at one edge of the slot to 1 at the other.
        let corner =
            |side: f32, radii: f32| self.circle.at(self.angle + side * self.half_angle, radii);
        // The shoulders sit back from the tip, so that a wide petal is as round as a narrow one.
        let shoulder = radii.end * (1.0 - SHOULDER_SETBACK * self.half_angle * self.half_angle);
        // The base is straight, so its corners lie further out than its middle.
        let base = radii.start / self.half_angle.cos();

        if self.half_angle > WIDE_HALF_ANGLE {
            Polygon::new([
                corner(-1.0, shoulder),
                corner(-TIP_WIDTH, radii.end),
                corner(TIP_WIDTH, radii.end),
                corner(1.0, shoulder),
                corner(1.0, base),
                corner(-1.0, base),
            ])
        } else {
            Polygon::new([
                corner(-1.0, shoulder),
                corner(1.0, shoulder),
                corner(1.0, base),
                corner(-1.0, base),
            ])
        }
    }
}
