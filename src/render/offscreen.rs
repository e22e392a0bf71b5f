//! Draws scenes into pictures in memory.

use super::renderer::texture;
use super::{Gpu, GpuError, Renderer};
use crate::scene::Scene;
use crate::text::Typesetter;

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

pub struct Offscreen {
    gpu: Gpu,
    renderer: Renderer,
    scale: f32,
}

pub struct Picture {
    pub size: [u32; 2],
    /// Rows from the top, of red, green, blue and alpha.
    pub pixels: Vec<u8>,
}

impl Offscreen {
    pub fn new(gpu: Gpu, scale: f32) -> Self {
        Self {
            renderer: Renderer::new(&gpu, FORMAT, scale),
            gpu,
            scale,
        }
    }

    pub fn draw(
        &mut self,
        scene: &Scene,
        typesetter: &mut Typesetter,
    ) -> Result<Picture, GpuError> {
        let size = (scene.size * self.scale)
            .round()
            .to_array()
            .map(|side| (side as u32).max(1));
        let limit = self.gpu.largest_side().min(8192);
        if size[0].max(size[1]) > limit {
            return Err(GpuError::TooLarge(size[0], size[1], limit));
        }
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let target = texture(&self.gpu, size, FORMAT, usage);
        self.renderer.draw(scene, self.scale, typesetter, &target);
        Ok(Picture {
            size,
            pixels: self.read(&target)?,
        })
    }

    fn read(&self, target: &wgpu::Texture) -> Result<Vec<u8>, GpuError> {
        let (device, row) = (&self.gpu.device, target.width() * 4);
        let stride = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("picture"),
            size: u64::from(stride) * u64::from(target.height()),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(stride),
            rows_per_image: None,
        };
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: &buffer,
            layout,
        };
        encoder.copy_texture_to_buffer(target.as_image_copy(), destination, target.size());
        self.gpu.queue.submit([encoder.finish()]);
        buffer.map_async(wgpu::MapMode::Read, .., drop);
        device
            .poll(wgpu::PollType::wait_indefinitely())
            .map_err(|error| GpuError::Failed(error.to_string()))?;
        if self.gpu.is_lost() {
            return Err(GpuError::Failed("it was lost while drawing".to_owned()));
        }
        let mapped = buffer
            .get_mapped_range(..)
            .map_err(|error| GpuError::Failed(error.to_string()))?;
        Ok(mapped
            .chunks(stride as usize)
            .flat_map(|padded| &padded[..row as usize])
            .copied()
            .collect())
    }
}

impl Picture {
    pub fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size[0], self.size[1]);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        writer.finish()?;
        Ok(bytes)
    }
}
