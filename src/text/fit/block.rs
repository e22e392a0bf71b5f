//! Places the rectangle that all the lines of a label share, and each line within it.
//!
//! Inside the block, x runs in the direction of reading and y down the lines, so whoever lays the
//! lines out need not know at what angle the label stands.

use std::ops::Range;

use super::{Align, Room};
use crate::geometry::{Axis, Vec2, vec2};
use crate::text::{Line, Style};

pub struct Block {
    /// Through the block's centre, in the direction of reading.
    axis: Axis,
    pub size: Vec2,
    justification: Justification,
}

/// Where a line goes that is narrower than its block.
#[derive(Clone, Copy)]
enum Justification {
    Left,
    Center,
    Right,
}

impl Block {
    /// `None` if it is longer than the `free` part of the room's axis.
    pub fn new(room: &Room<'_>, free: Range<f32>, size: Vec2) -> Option<Self> {
        if size.x > free.end - free.start {
            return None;
        }

        let first_center = free.start + size.x / 2.0;
        let last_center = free.end - size.x / 2.0;
        let center = match room.align {
            Align::Center => free.start.midpoint(free.end),
            Align::Origin => 0.0_f32.min(last_center).max(first_center),
            Align::End => last_center,
        };

        // Text that would be upside down is turned round, and then starts at the axis's far end.
        let direction = Vec2::from_angle(room.axis.reading_angle());
        let justification = match room.align {
            Align::Center | Align::Origin => Justification::Center,
            Align::End if direction.dot(room.axis.direction) > 0.0 => Justification::Right,
            Align::End => Justification::Left,
        };

        let origin = room.axis.at(center);
        Some(Self {
            axis: Axis { origin, direction },
            size,
            justification,
        })
    }

    /// How far from the block's left edge a line of this width starts.
    pub fn indent(&self, width: f32) -> f32 {
        let spare = self.size.x - width;
        match self.justification {
            Justification::Left => 0.0,
            Justification::Center => spare / 2.0,
            Justification::Right => spare,
        }
    }

    /// A line whose top left corner lies this far from the block's. It is not marked as cut.
    pub fn line(&self, text: &str, style: Style, width: f32, corner: Vec2) -> Line {
        let from_center = corner + (vec2(width, style.height()) - self.size) / 2.0;
        Line {
            text: text.to_owned(),
            style,
            center: self.axis.origin + self.axis.direction.rotate(from_center),
            angle: self.axis.reading_angle(),
            width,
            cut: false,
        }
    }
}
