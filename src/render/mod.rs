//! Turns a [`Scene`](crate::scene::Scene) into pixels through wgpu, or into SVG.

mod atlas;
mod gpu;
mod mesh;
mod offscreen;
mod renderer;
mod svg;

pub use gpu::{Gpu, GpuError};
pub use mesh::{Mesh, Sprite};
pub use offscreen::Offscreen;
pub use renderer::Renderer;
pub use svg::svg;

#[cfg(test)]
mod tests;
