//! Draws scenes into pictures in memory, for PNG files and for tests. It needs no window.

use super::{BYTES_PER_PIXEL, Density, Gpu, GpuError, Renderer, WholePixelSize};
use crate::scene::Scene;
use crate::text::Typesetter;

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
/// In pixels. A square picture of this side just fills the largest buffer that the device allows.
const LARGEST_SIDE: u32 = 8192;

pub struct Offscreen {
    gpu: Gpu,
    renderer: Renderer,
    format: wgpu::TextureFormat,
    density: Density,
}

pub struct Picture {
    pub size: WholePixelSize,
    /// Rows from the top, of red, green, blue and alpha.
    pub pixels: Vec<u8>,
}

impl Offscreen {
    pub fn new(gpu: Gpu, density: Density) -> Self {
        Self::in_format(gpu, FORMAT, density)
    }

    /// Its pictures have their channels in the order of the format.
    pub(super) fn in_format(gpu: Gpu, format: wgpu::TextureFormat, density: Density) -> Self {
        Self {
            renderer: Renderer::new(&gpu, format),
            format,
            gpu,
            density,
        }
    }

    pub fn draw(
        &mut self,
        scene: &Scene,
        typesetter: &mut Typesetter,
    ) -> Result<Picture, GpuError> {
        let size = self.density.size_to_pixels(scene.size).to_whole();
        let largest_side = self.gpu.largest_side().min(LARGEST_SIDE);
        if size.width.max(size.height) > largest_side {
            return Err(GpuError::TooLarge { size, largest_side });
        }

        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let target = self.gpu.create_texture(size, self.format, usage);
        let view = target.create_view(&Default::default());
        self.renderer.draw(scene, self.density, typesetter, &view);

        let pixels = self.read_pixels(&target)?;
        Ok(Picture { size, pixels })
    }

    /// Waits for the GPU, and copies the texture into memory.
    fn read_pixels(&self, texture: &wgpu::Texture) -> Result<Vec<u8>, GpuError> {
        let row_bytes = texture.width() * BYTES_PER_PIXEL;
        let padded_row_bytes = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = self.copy_to_buffer(texture, padded_row_bytes);

        // A failure to map shows below, when the range is asked for.
        buffer.map_async(wgpu::MapMode::Read, .., drop);
        self.gpu.device.poll(wgpu::PollType::wait_indefinitely())?;
        if self.gpu.is_lost() {
            return Err(GpuError::Lost);
        }

        let padded_rows = buffer.get_mapped_range(..)?;
        Ok(padded_rows
            .chunks(padded_row_bytes as usize)
            .flat_map(|row| &row[..row_bytes as usize])
            .copied()
            .collect())
    }

    fn copy_to_buffer(&self, texture: &wgpu::Texture, bytes_per_row: u32) -> wgpu::Buffer {
        let size = u64::from(bytes_per_row) * u64::from(texture.height());
        let usage = wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ;
        let buffer = self.gpu.create_buffer(size, usage);
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: &buffer,
            layout: wgpu::TexelCopyBufferLayout {
                offset: 0,
                bytes_per_row: Some(bytes_per_row),
                rows_per_image: None,
            },
        };

        self.gpu.submit(|encoder| {
            encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
        });
        buffer
    }
}

impl Picture {
    pub fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size.width, self.size.height);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);

        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        writer.finish()?;
        Ok(bytes)
    }
}
