//! What `shaders/scene.wgsl` is given for each corner of a triangle.

use bytemuck::{Pod, Zeroable};

use crate::render::pixels::{PixelPoint, Pixels};

/// Red, green, blue and alpha.
pub type Rgba = [u8; 4];

#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Vertex {
    pub position: PixelPoint,
    /// Texture coordinates in the atlas, or pixels from the middle of a stroke.
    pub local: [f32; 2],
    pub stroke: Stroke,
    /// The corners of a triangle may differ in their alpha alone.
    pub color: Rgba,
}

impl Vertex {
    pub const LAYOUT: wgpu::VertexBufferLayout<'static> = wgpu::VertexBufferLayout {
        array_stride: size_of::<Self>() as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![
            0 => Float32x2,
            1 => Float32x2,
            2 => Float32x2,
            3 => Unorm8x4,
        ],
    };

    pub fn for_fill(position: PixelPoint, color: Rgba) -> Self {
        Self {
            position,
            color,
            ..Self::zeroed()
        }
    }
}

/// The line with round ends that [`Shader::Stroke`](super::Shader::Stroke) draws in a quad.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Stroke {
    pub half_length: Pixels,
    pub radius: Pixels,
}

impl Stroke {
    pub const NONE: Self = Self {
        half_length: Pixels(0.0),
        radius: Pixels(0.0),
    };
}
