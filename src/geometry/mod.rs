//! Points, rectangles, polygons and the fan of rays that the radial views share.
//!
//! Lengths are in **dp**, density-independent pixels; only the renderer and the window know real
//! pixels. The origin is the top left, x runs right and y down. **Angles** are in radians and
//! run clockwise on screen from the x axis, as do the corners of a polygon.

mod axis;
mod circle;
mod fan;
mod inset;
mod measures;
mod morph;
mod polygon;
mod rect;
mod rounding;
mod sector;
mod split;
mod spokes;
mod stretch;

pub use axis::Axis;
pub use circle::Circle;
pub use fan::{Bearing, Fan, Polar, Spacing};
pub use glam::{FloatExt, Vec2, vec2};
pub use polygon::Polygon;
pub use rect::Rect;
pub use sector::Sector;
pub use spokes::Spokes;
pub use stretch::Stretch;

/// A position, as opposed to a size or a direction.
pub type Point = Vec2;

/// Two points or angles that differ by less than this are the same.
const TINY: f32 = 1e-3;

#[cfg(test)]
mod tests;
