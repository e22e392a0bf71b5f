//! Finds a graphics adapter, opens a device on it, and makes textures, buffers and passes there.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use wgpu::{
    Adapter, Backends, Device, Instance, InstanceDescriptor, InstanceFlags, Queue, Surface,
};

use super::WholePixelSize;

const NO_ADAPTER: &str = "there is no graphics adapter for Vulkan, Metal, DX12 or OpenGL";
const DEVICE_FAILED: &str = "the graphics device failed";

/// Vulkan, Metal and DX12 need no display, so they can be loaded before there is one.
static PRIMARY_INSTANCE: LazyLock<Instance> = LazyLock::new(|| {
    let descriptor = InstanceDescriptor::new_without_display_handle_from_env();
    create_instance(descriptor, Backends::PRIMARY)
});

#[derive(Debug, thiserror::Error)]
pub enum GpuError {
    #[error("{NO_ADAPTER} ({0})")]
    NoSurface(#[from] wgpu::CreateSurfaceError),
    #[error("{NO_ADAPTER} ({0})")]
    NoAdapter(#[from] wgpu::RequestAdapterError),
    #[error("{DEVICE_FAILED}: {0}")]
    NoDevice(#[from] wgpu::RequestDeviceError),
    #[error("{DEVICE_FAILED}: {0}")]
    Poll(#[from] wgpu::PollError),
    #[error("{DEVICE_FAILED}: {0}")]
    ReadBack(#[from] wgpu::MapRangeError),
    #[error("{DEVICE_FAILED}: it was lost while drawing")]
    Lost,
    #[error(
        "a picture of {} × {} pixels is more than the adapter's limit of {largest_side} a side",
        size.width,
        size.height
    )]
    TooLarge {
        size: WholePixelSize,
        largest_side: u32,
    },
}

/// An open graphics device. A clone shares the device.
#[derive(Clone)]
pub struct Gpu {
    pub instance: Instance,
    pub adapter: Adapter,
    pub device: Device,
    pub queue: Queue,
    is_lost: Arc<AtomicBool>,
}

impl Gpu {
    /// Opens a device on Vulkan, Metal or DX12, which a window may or may not be able to show.
    pub(super) fn without_display() -> Result<Self, GpuError> {
        Self::open(PRIMARY_INSTANCE.clone(), None)
    }

    /// Opens a device that draws into textures only.
    pub fn headless() -> Result<Self, GpuError> {
        with_gl_fallback(
            InstanceDescriptor::new_without_display_handle_from_env,
            |instance| Self::open(instance, None),
        )
    }

    /// Opens a device that can draw into a window, and that window's surface.
    pub fn with_surface(
        gl_descriptor: impl FnOnce() -> InstanceDescriptor,
        create_surface: impl Fn(&Instance) -> Result<Surface<'static>, wgpu::CreateSurfaceError>,
    ) -> Result<(Self, Surface<'static>), GpuError> {
        with_gl_fallback(gl_descriptor, |instance| {
            let surface = create_surface(&instance)?;
            let gpu = Self::open(instance, Some(&surface))?;
            Ok((gpu, surface))
        })
    }

    fn open(instance: Instance, surface: Option<&Surface<'_>>) -> Result<Self, GpuError> {
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::LowPower,
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options))?;
        log::info!("drawing with {:?}", adapter.get_info());

        let descriptor = wgpu::DeviceDescriptor {
            required_limits: wgpu::Limits::downlevel_webgl2_defaults()
                .using_resolution(adapter.limits()),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor))?;

        Ok(Self {
            is_lost: watch_for_loss(&device),
            instance,
            adapter,
            device,
            queue,
        })
    }

    /// Whether the device has failed, so that everything on it must be made again.
    pub fn is_lost(&self) -> bool {
        self.is_lost.load(Ordering::Relaxed)
    }

    /// The most pixels that a texture can have each way.
    pub fn largest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    pub(super) fn create_texture(
        &self,
        size: WholePixelSize,
        format: wgpu::TextureFormat,
        usage: wgpu::TextureUsages,
    ) -> wgpu::Texture {
        self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: size.into(),
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage,
            view_formats: &[],
        })
    }

    pub(super) fn create_buffer(
        &self,
        size: wgpu::BufferAddress,
        usage: wgpu::BufferUsages,
    ) -> wgpu::Buffer {
        self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size,
            usage,
            mapped_at_creation: false,
        })
    }

    /// Records some commands and submits them.
    pub(super) fn submit(&self, record: impl FnOnce(&mut wgpu::CommandEncoder)) {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        record(&mut encoder);
        self.queue.submit([encoder.finish()]);
    }
}

/// Begins a render pass that draws into one texture.
pub(super) fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    target: &wgpu::TextureView,
    load: wgpu::LoadOp<wgpu::Color>,
) -> wgpu::RenderPass<'a> {
    let attachment = wgpu::RenderPassColorAttachment {
        view: target,
        depth_slice: None,
        resolve_target: None,
        ops: wgpu::Operations {
            load,
            store: wgpu::StoreOp::Store,
        },
    };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(attachment)],
        ..Default::default()
    })
}

impl From<WholePixelSize> for wgpu::Extent3d {
    fn from(size: WholePixelSize) -> Self {
        Self {
            width: size.width,
            height: size.height,
            depth_or_array_layers: 1,
        }
    }
}

/// Tries Vulkan, Metal or DX12, and then OpenGL. That gets an instance of its own, as on Android a
/// window serves only one API at a time.
fn with_gl_fallback<T>(
    gl_descriptor: impl FnOnce() -> InstanceDescriptor,
    open: impl Fn(Instance) -> Result<T, GpuError>,
) -> Result<T, GpuError> {
    open(PRIMARY_INSTANCE.clone()).or_else(|_| open(create_instance(gl_descriptor(), Backends::GL)))
}

/// An instance with those of `backends` that the descriptor allows.
fn create_instance(descriptor: InstanceDescriptor, backends: Backends) -> Instance {
    // A debug build would ask for debug labels and validation, which crash some phones' drivers.
    let mut flags = descriptor.flags;
    if cfg!(target_os = "android") {
        flags.remove(InstanceFlags::debugging());
    }
    Instance::new(InstanceDescriptor {
        backends: descriptor.backends & backends,
        flags,
        ..descriptor
    })
}

/// Returns a flag that is set when the device is lost or reports an error.
fn watch_for_loss(device: &Device) -> Arc<AtomicBool> {
    let is_lost = Arc::new(AtomicBool::new(false));

    let flag = is_lost.clone();
    device.set_device_lost_callback(move |_, _| flag.store(true, Ordering::Relaxed));

    // Without a handler of its own, wgpu panics on any error.
    let flag = is_lost.clone();
    device.on_uncaptured_error(Arc::new(move |error| {
        log::error!("{error}");
        flag.store(true, Ordering::Relaxed);
    }));

    is_lost
}
