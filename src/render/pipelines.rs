//! Connects to `shaders/scene.wgsl`: a pipeline for each of its fragment shaders, and the
//! resources that they share. The numbers and names here must agree with that file.

use bytemuck::{Pod, Zeroable};
use wgpu::{BindingResource, BindingType, BufferUsages};

use super::mesh::{Shader, Vertex};
use super::{Gpu, PixelSize};

const BIND_GROUP: u32 = 0;
const FRAME_BINDING: u32 = 0;
const ATLAS_BINDING: u32 = 1;
const SAMPLER_BINDING: u32 = 2;

/// The shader's `frame`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct FrameUniform {
    target_size: [f32; 2],
    /// OpenGL wants a uniform's size to be a multiple of 16 bytes.
    padding: [f32; 2],
}

pub struct Pipelines {
    /// One for each of [`Shader::ALL`].
    pipelines: [wgpu::RenderPipeline; Shader::ALL.len()],
    frame_uniform: wgpu::Buffer,
    /// What that was last given.
    target_size: Option<PixelSize>,
    bind_group: wgpu::BindGroup,
}

impl Pipelines {
    /// `format` is that of the textures that will be drawn into.
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat, atlas: &wgpu::TextureView) -> Self {
        let device = &gpu.device;
        let usage = BufferUsages::UNIFORM | BufferUsages::COPY_DST;
        let frame_uniform = gpu.create_buffer(size_of::<FrameUniform>() as u64, usage);
        let bind_group_layout = create_bind_group_layout(device);
        let bind_group = create_bind_group(device, &bind_group_layout, &frame_uniform, atlas);

        let module = device.create_shader_module(wgpu::include_wgsl!("../../shaders/scene.wgsl"));
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&bind_group_layout)],
            ..Default::default()
        });
        Self {
            pipelines: Shader::ALL
                .map(|shader| create_pipeline(device, &layout, &module, shader, format)),
            frame_uniform,
            target_size: None,
            bind_group,
        }
    }

    pub fn for_shader(&self, shader: Shader) -> &wgpu::RenderPipeline {
        &self.pipelines[shader as usize]
    }

    /// Has the shaders read another texture as the atlas.
    pub fn set_atlas(&mut self, gpu: &Gpu, atlas: &wgpu::TextureView) {
        let layout = self
            .for_shader(Shader::Sprite)
            .get_bind_group_layout(BIND_GROUP);
        self.bind_group = create_bind_group(&gpu.device, &layout, &self.frame_uniform, atlas);
    }

    pub fn set_target_size(&mut self, gpu: &Gpu, size: PixelSize) {
        if self.target_size.replace(size) == Some(size) {
            return;
        }
        let frame = FrameUniform {
            target_size: size.to_array(),
            ..FrameUniform::zeroed()
        };
        gpu.queue
            .write_buffer(&self.frame_uniform, 0, bytemuck::bytes_of(&frame));
    }

    pub fn bind_resources(&self, pass: &mut wgpu::RenderPass<'_>) {
        pass.set_bind_group(BIND_GROUP, &self.bind_group, &[]);
    }
}

fn create_bind_group_layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let frame = BindingType::Buffer {
        ty: wgpu::BufferBindingType::Uniform,
        has_dynamic_offset: false,
        min_binding_size: None,
    };
    let atlas = BindingType::Texture {
        sample_type: Default::default(),
        view_dimension: Default::default(),
        multisampled: false,
    };
    let sampler = BindingType::Sampler(wgpu::SamplerBindingType::Filtering);

    let entry = |binding, ty| wgpu::BindGroupLayoutEntry {
        binding,
        visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
        ty,
        count: None,
    };
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: None,
        entries: &[
            entry(FRAME_BINDING, frame),
            entry(ATLAS_BINDING, atlas),
            entry(SAMPLER_BINDING, sampler),
        ],
    })
}

fn create_bind_group(
    device: &wgpu::Device,
    layout: &wgpu::BindGroupLayout,
    frame_uniform: &wgpu::Buffer,
    atlas: &wgpu::TextureView,
) -> wgpu::BindGroup {
    let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        ..Default::default()
    });

    let entry = |binding, resource| wgpu::BindGroupEntry { binding, resource };
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: Some("scene"),
        layout,
        entries: &[
            entry(FRAME_BINDING, frame_uniform.as_entire_binding()),
            entry(ATLAS_BINDING, BindingResource::TextureView(atlas)),
            entry(SAMPLER_BINDING, BindingResource::Sampler(&sampler)),
        ],
    })
}

fn create_pipeline(
    device: &wgpu::Device,
    layout: &wgpu::PipelineLayout,
    module: &wgpu::ShaderModule,
    shader: Shader,
    format: wgpu::TextureFormat,
) -> wgpu::RenderPipeline {
    let fragment_shader = match shader {
        Shader::Fill => "fill",
        Shader::Sprite => "sprite",
        Shader::Stroke => "stroke",
    };
    let options = wgpu::PipelineCompilationOptions {
        constants: &[("ENCODES", format.is_srgb().into())],
        ..Default::default()
    };
    let target = wgpu::ColorTargetState {
        format,
        blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
        write_mask: wgpu::ColorWrites::ALL,
    };

    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(fragment_shader),
        layout: Some(layout),
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: options.clone(),
            buffers: &[Some(Vertex::LAYOUT)],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(fragment_shader),
            compilation_options: options,
            targets: &[Some(target)],
        }),
        primitive: wgpu::PrimitiveState::default(),
        depth_stencil: None,
        multisample: wgpu::MultisampleState::default(),
        multiview_mask: None,
        cache: None,
    })
}
