//! Describes the space that a cell offers to its label.

use std::ops::Range;

use crate::geometry::{Axis, Polygon, Vec2, vec2};

const USUAL_MARGIN: Vec2 = vec2(4.0, 1.25);

/// Where a label goes on an axis that is longer than it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Center,
    /// As near to the axis's origin as there is room.
    Origin,
    /// At the far end of the axis.
    End,
}

/// A cell, and the line through it that the text is centred on.
#[derive(Clone, Debug)]
pub struct Room<'a> {
    pub polygon: &'a Polygon,
    pub axis: Axis,
    /// The part of the axis that the text may use.
    pub stretch: Range<f32>,
    pub align: Align,
    /// The space kept clear before and after the text, and above and below it, in dp.
    pub margin: Vec2,
}

impl<'a> Room<'a> {
    /// The text may use all of the axis that lies inside the polygon.
    pub fn new(polygon: &'a Polygon, axis: Axis, align: Align) -> Self {
        Self {
            polygon,
            axis,
            stretch: f32::MIN..f32::MAX,
            align,
            margin: USUAL_MARGIN,
        }
    }

    /// Where along the axis something of this height can lie.
    pub fn free(&self, height: f32) -> Option<Range<f32>> {
        let thickness = height + 2.0 * self.margin.y;
        let inside = self.polygon.room_along(self.axis, thickness)?;

        let start = (inside.start + self.margin.x).max(self.stretch.start);
        let end = (inside.end - self.margin.x).min(self.stretch.end);
        (start < end).then_some(start..end)
    }

    /// How long something of this height can be.
    pub(super) fn length(&self, height: f32) -> f32 {
        self.free(height).map_or(0.0, |free| free.end - free.start)
    }
}
