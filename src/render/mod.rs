//! Turns a [`Scene`](crate::scene::Scene) into pixels through wgpu, or into SVG.
//!
//! A frame takes three steps:
//!
//! 1. The [`atlas`] draws the labels that it has not seen before into a texture.
//! 2. The [`mesh`] turns the scene into triangles. A label is two of them, which show its part of
//!    the atlas.
//! 3. The [`Renderer`] draws the triangles into a window or an [`Offscreen`] picture.
//!
//! A scene is in dp, and all that is drawn is in [`pixels`]. A [`Density`] converts between the
//! two.

mod atlas;
mod gpu;
mod mesh;
mod mesh_buffers;
mod offscreen;
mod pipelines;
mod pixels;
mod renderer;
mod svg;
mod warm_up;

pub use atlas::Sprite;
pub use gpu::{Gpu, GpuError};
pub use mesh::Mesh;
pub use offscreen::Offscreen;
pub use pixels::{Density, PixelPoint, PixelSize, Pixels, WholePixelSize};
pub use renderer::Renderer;
pub use svg::svg;
pub use warm_up::WarmUp;

/// Textures and pictures hold a byte each of red, green, blue and alpha.
const BYTES_PER_PIXEL: u32 = 4;

#[cfg(test)]
mod tests;
