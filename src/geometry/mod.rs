//! Points, rectangles, polygons and the fan of rays that the radial views share.
//!
//! Lengths are in **dp**, density-independent pixels; only the renderer and the window know real
//! pixels. The origin is the top left, x runs right and y down. **Angles** are in radians and
//! run clockwise on screen from the x axis, as do the corners of a polygon.

mod fan;
mod measures;
mod outline;
mod polygon;
mod rect;
mod spokes;

pub use fan::{Bearing, Fan, Sector, Spacing};
pub use glam::{FloatExt, Vec2, vec2};
pub use polygon::{Axis, Polygon};
pub use rect::Rect;
pub use spokes::Spokes;

pub type Point = Vec2;

/// Two points closer than this are the same point.
const TINY: f32 = 1e-3;

#[cfg(test)]
mod tests;
