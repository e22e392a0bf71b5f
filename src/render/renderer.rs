//! Draws a scene into a texture, which may be a window's or an offscreen one.

use wgpu::TextureFormat;

use super::atlas::Atlas;
use super::gpu::begin_pass;
use super::mesh_buffers::MeshBuffers;
use super::pipelines::Pipelines;
use super::pixels::{Density, PixelPoint, PixelRect, PixelSize, WholePixelSize};
use super::{Gpu, Mesh};
use crate::scene::{Color, Scene};
use crate::text::Typesetter;

pub struct Renderer {
    gpu: Gpu,
    pipelines: Pipelines,
    atlas: Atlas,
    buffers: MeshBuffers,
}

impl Renderer {
    /// `format` is that of the targets.
    pub fn new(gpu: &Gpu, format: TextureFormat) -> Self {
        let atlas = Atlas::new(gpu);
        Self {
            gpu: gpu.clone(),
            pipelines: Pipelines::new(gpu, format, &atlas.view),
            atlas,
            buffers: MeshBuffers::new(gpu),
        }
    }

    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    pub fn draw(
        &mut self,
        scene: &Scene,
        density: Density,
        typesetter: &mut Typesetter,
        target: &wgpu::TextureView,
    ) {
        let old_atlas = self.atlas.view.clone();
        let new_labels = self.atlas.prepare(&self.gpu, scene, density, typesetter);
        if self.atlas.view != old_atlas {
            self.pipelines.set_atlas(&self.gpu, &self.atlas.view);
        }

        let mesh = Mesh::new(
            scene,
            density,
            |label| self.atlas.sprite(label),
            |image| self.atlas.image_source(image),
        );
        log::trace!(
            "{new_labels} labels drawn, {} texts shaped so far",
            typesetter.shaped_count()
        );

        let texture = target.texture();
        let target_size = PixelSize::from(WholePixelSize {
            width: texture.width(),
            height: texture.height(),
        });
        self.pipelines.set_target_size(&self.gpu, target_size);

        let load = wgpu::LoadOp::Clear(clear_color(scene.background, texture.format()));
        let gpu = self.gpu.clone();
        gpu.submit(|encoder| {
            self.buffers.upload(&gpu, encoder, &mesh);
            self.draw_mesh(&mesh, target_size, &mut begin_pass(encoder, target, load));
        });
    }

    fn draw_mesh(&self, mesh: &Mesh, target_size: PixelSize, pass: &mut wgpu::RenderPass<'_>) {
        self.pipelines.bind_resources(pass);
        self.buffers.bind(pass);

        let whole_target = PixelRect::new(PixelPoint::ZERO, target_size);
        for batch in &mesh.batches {
            let clip = match batch.clip {
                Some(clip) => clip.round().intersection(whole_target),
                None => whole_target,
            };
            if !clip.is_empty() {
                pass.set_pipeline(self.pipelines.for_shader(batch.shader));
                set_scissor(pass, clip);
                pass.draw_indexed(batch.indices.clone(), 0, 0..1);
            }
        }
    }
}

fn set_scissor(pass: &mut wgpu::RenderPass<'_>, clip: PixelRect) {
    let [x, y] = clip.top_left().to_array().map(|pixels| pixels as u32);
    let [width, height] = clip.size().to_array().map(|pixels| pixels as u32);
    pass.set_scissor_rect(x, y, width, height);
}

/// An sRGB target encodes what it is given, so it must be given linear light.
fn clear_color(color: Color, target_format: TextureFormat) -> wgpu::Color {
    let srgb = palette::Srgb::<u8>::from(color.rgb).into_format::<f64>();
    let (red, green, blue) = if target_format.is_srgb() {
        srgb.into_linear::<f64>().into_components()
    } else {
        srgb.into_components()
    };
    wgpu::Color {
        r: red,
        g: green,
        b: blue,
        a: 1.0,
    }
}
