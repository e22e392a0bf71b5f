//! The pipelines that draw a scene.

use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BindingResource, BufferUsages, TextureFormat};

use super::atlas::Atlas;
use super::mesh::Vertex;
use super::{Gpu, Mesh};
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Scene};
use crate::text::Typesetter;

pub struct Renderer {
    gpu: Gpu,
    /// One for each [`Shader`](super::mesh::Shader).
    pipelines: [wgpu::RenderPipeline; 2],
    frame: wgpu::Buffer,
    bindings: wgpu::BindGroup,
    atlas: Atlas,
}

impl Renderer {
    pub fn new(gpu: &Gpu, format: TextureFormat, scale: f32) -> Self {
        let (layout, atlas) = (bindings_layout(&gpu.device), Atlas::new(gpu, scale));
        let frame = buffer(
            gpu,
            &[0; 16],
            BufferUsages::UNIFORM | BufferUsages::COPY_DST,
        );
        let sampler = gpu.device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        });
        let resources = [
            frame.as_entire_binding(),
            BindingResource::TextureView(&atlas.view),
            BindingResource::Sampler(&sampler),
        ];
        let entries = (0..)
            .zip(resources)
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        let bindings = gpu.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("scene"),
            layout: &layout,
            entries: &entries.collect::<Vec<_>>(),
        });
        Self {
            gpu: gpu.clone(),
            pipelines: pipelines(&gpu.device, &layout, format),
            frame,
            bindings,
            atlas,
        }
    }

    /// `scale` is in pixels per dp.
    pub fn draw(
        &mut self,
        scene: &Scene,
        scale: f32,
        typesetter: &mut Typesetter,
        target: &wgpu::Texture,
    ) {
        let drawn = self.atlas.prepare(&self.gpu, scene, scale, typesetter);
        let mesh = Mesh::new(
            scene,
            scale,
            |label| self.atlas.sprite(label),
            |image| self.atlas.image(image),
        );
        log::trace!(
            "{drawn} labels drawn, {} texts shaped so far",
            typesetter.shaped_count()
        );
        let (size, encodes) = (
            vec2(target.width() as f32, target.height() as f32),
            target.format().is_srgb(),
        );
        self.gpu.queue.write_buffer(
            &self.frame,
            0,
            bytemuck::cast_slice(&[size.x, size.y, 0.0, 0.0]),
        );
        let view = target.create_view(&wgpu::TextureViewDescriptor::default());
        let load = wgpu::LoadOp::Clear(clear_color(scene.background, encodes));
        pass(&self.gpu, &view, load, |pass| {
            self.draw_mesh(&mesh, size, pass);
        });
    }

    fn draw_mesh(&self, mesh: &Mesh, size: Vec2, pass: &mut wgpu::RenderPass<'_>) {
        if mesh.triangles.indices.is_empty() {
            return;
        }
        let vertices = buffer(
            &self.gpu,
            bytemuck::cast_slice(&mesh.triangles.vertices),
            BufferUsages::VERTEX,
        );
        let indices = buffer(
            &self.gpu,
            bytemuck::cast_slice(&mesh.triangles.indices),
            BufferUsages::INDEX,
        );
        pass.set_bind_group(0, &self.bindings, &[]);
        pass.set_vertex_buffer(0, vertices.slice(..));
        pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
        let whole = Rect::new(Vec2::ZERO, size);
        for batch in &mesh.batches {
            let clip = batch.clip.map_or(whole, |clip| Rect {
                min: clip.min.round(),
                max: clip.max.round(),
            });
            let clip = clip.intersection(whole);
            if !clip.is_empty() {
                pass.set_pipeline(&self.pipelines[batch.shader as usize]);
                pass.set_scissor_rect(
                    clip.min.x as u32,
                    clip.min.y as u32,
                    clip.width() as u32,
                    clip.height() as u32,
                );
                pass.draw_indexed(batch.indices.clone(), 0, 0..1);
            }
        }
    }
}

/// Records one render pass and submits it.
pub(super) fn pass(
    gpu: &Gpu,
    view: &wgpu::TextureView,
    load: wgpu::LoadOp<wgpu::Color>,
    record: impl FnOnce(&mut wgpu::RenderPass<'_>),
) {
    let ops = wgpu::Operations {
        load,
        store: wgpu::StoreOp::Store,
    };
    let attachment = wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops,
    };
    let descriptor = wgpu::RenderPassDescriptor {
        color_attachments: &[Some(attachment)],
        ..Default::default()
    };
    let mut encoder = gpu
        .device
        .create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
    record(&mut encoder.begin_render_pass(&descriptor));
    gpu.queue.submit([encoder.finish()]);
}

pub(super) fn texture(
    gpu: &Gpu,
    size: [u32; 2],
    format: TextureFormat,
    usage: wgpu::TextureUsages,
) -> wgpu::Texture {
    gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d {
            width: size[0],
            height: size[1],
            depth_or_array_layers: 1,
        },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
    })
}

fn buffer(gpu: &Gpu, contents: &[u8], usage: BufferUsages) -> wgpu::Buffer {
    gpu.device.create_buffer_init(&BufferInitDescriptor {
        label: None,
        contents,
        usage,
    })
}

fn bindings_layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let types = [
        wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        },
        wgpu::BindingType::Texture {
            sample_type: Default::default(),
            view_dimension: Default::default(),
            multisampled: false,
        },
        wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering),
    ];
    let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
    let entries = (0..)
        .zip(types)
        .map(|(binding, ty)| wgpu::BindGroupLayoutEntry {
            binding,
            visibility,
            ty,
            count: None,
        });
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: None,
        entries: &entries.collect::<Vec<_>>(),
    })
}

fn pipelines(
    device: &wgpu::Device,
    bindings: &wgpu::BindGroupLayout,
    format: TextureFormat,
) -> [wgpu::RenderPipeline; 2] {
    let module = &device.create_shader_module(wgpu::include_wgsl!("../../shaders/scene.wgsl"));
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &[Some(bindings)],
        ..Default::default()
    });
    let options = wgpu::PipelineCompilationOptions {
        constants: &[("ENCODES", format.is_srgb().into())],
        ..Default::default()
    };
    let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
    ["fill", "mark"].map(|shader| {
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(shader),
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: options.clone(),
                buffers: &[Some(Vertex::LAYOUT)],
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some(shader),
                compilation_options: options.clone(),
                targets: &[Some(wgpu::ColorTargetState {
                    format,
                    blend,
                    write_mask: wgpu::ColorWrites::ALL,
                })],
            }),
            primitive: wgpu::PrimitiveState::default(),
            depth_stencil: None,
            multisample: wgpu::MultisampleState::default(),
            multiview_mask: None,
            cache: None,
        })
    })
}

fn clear_color(color: Color, encodes: bool) -> wgpu::Color {
    let srgb = palette::Srgb::<u8>::from(color.rgb).into_format::<f64>();
    let (r, g, b) = if encodes {
        srgb.into_linear::<f64>().into_components()
    } else {
        srgb.into_components()
    };
    wgpu::Color { r, g, b, a: 1.0 }
}
