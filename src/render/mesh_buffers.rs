//! Holds a frame's triangles on the GPU, in buffers that last from one frame to the next.
//!
//! `Queue::write_buffer` would make a staging buffer on each call. A [`StagingBelt`] instead gets
//! its buffers back once the GPU has read them, so after the first few frames nothing is made.

use wgpu::util::StagingBelt;
use wgpu::{Buffer, BufferAddress, BufferSize, BufferUsages, CommandEncoder};

use super::{Gpu, Mesh};

/// In bytes. It holds a usual screen.
const FIRST_SIZE: BufferAddress = 512 * 1024;
const ALIGNMENT: BufferSize = BufferSize::new(wgpu::COPY_BUFFER_ALIGNMENT).unwrap();

pub struct MeshBuffers {
    /// In bytes. Each of the belt's buffers has this size, and so have the two that are drawn from.
    size: BufferAddress,
    belt: StagingBelt,
    vertices: Buffer,
    indices: Buffer,
}

impl MeshBuffers {
    pub fn new(gpu: &Gpu) -> Self {
        Self::with_size(gpu, FIRST_SIZE)
    }

    fn with_size(gpu: &Gpu, size: BufferAddress) -> Self {
        Self {
            size,
            belt: StagingBelt::new(gpu.device.clone(), size),
            vertices: gpu.create_buffer(size, BufferUsages::VERTEX | BufferUsages::COPY_DST),
            indices: gpu.create_buffer(size, BufferUsages::INDEX | BufferUsages::COPY_DST),
        }
    }

    /// Has `encoder` copy the mesh into the buffers, which grow if they must.
    pub fn upload(&mut self, gpu: &Gpu, encoder: &mut CommandEncoder, mesh: &Mesh) {
        let vertices: &[u8] = bytemuck::cast_slice(&mesh.vertices);
        let indices: &[u8] = bytemuck::cast_slice(&mesh.indices);

        let needed = vertices.len().max(indices.len()) as BufferAddress;
        if needed > self.size {
            *self = Self::with_size(gpu, needed.next_power_of_two());
        }

        copy(vertices, &self.vertices, &mut self.belt, encoder);
        copy(indices, &self.indices, &mut self.belt, encoder);
        self.belt.finish_and_recall_on_submit(encoder);
    }

    pub fn bind(&self, pass: &mut wgpu::RenderPass<'_>) {
        pass.set_vertex_buffer(0, self.vertices.slice(..));
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
    }
}

/// This is `StagingBelt::write_buffer`, which would panic on a device that was lost.
fn copy(bytes: &[u8], target: &Buffer, belt: &mut StagingBelt, encoder: &mut CommandEncoder) {
    let Some(size) = BufferSize::new(bytes.len() as BufferAddress) else {
        return;
    };
    let staged = belt.allocate(size, ALIGNMENT);
    if let Ok(mut memory) = staged.get_mapped_range_mut() {
        memory.copy_from_slice(bytes);
        encoder.copy_buffer_to_buffer(staged.buffer(), staged.offset(), target, 0, size.get());
    }
}
