//! Finds an adapter and opens a device on it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use wgpu::{Adapter, Backends, Device, Instance, InstanceDescriptor, Queue, Surface};

/// Vulkan, Metal and DX12 need no display, so they can be loaded before there is one.
static PRIMARY: LazyLock<Instance> = LazyLock::new(|| {
    instance(
        InstanceDescriptor::new_without_display_handle_from_env(),
        Backends::PRIMARY,
    )
});

#[derive(Debug, thiserror::Error)]
pub enum GpuError {
    #[error("there is no graphics adapter for Vulkan, Metal, DX12 or OpenGL ({0})")]
    NoAdapter(String),
    #[error("the graphics device failed: {0}")]
    Failed(String),
    #[error("a picture of {0} × {1} pixels is more than the adapter's limit of {2} a side")]
    TooLarge(u32, u32, u32),
}

#[derive(Clone)]
pub struct Gpu {
    pub instance: Instance,
    pub adapter: Adapter,
    pub device: Device,
    pub queue: Queue,
    lost: Arc<AtomicBool>,
}

impl Gpu {
    pub fn headless() -> Result<Self, GpuError> {
        Self::open(
            InstanceDescriptor::new_without_display_handle_from_env,
            |_| Ok(None),
        )
        .map(|(gpu, _)| gpu)
    }

    /// OpenGL gets an instance of its own, as on Android a window serves only one API at a time.
    pub fn open(
        for_gl: impl FnOnce() -> InstanceDescriptor,
        make_surface: impl Fn(&Instance) -> Result<Option<Surface<'static>>, wgpu::CreateSurfaceError>,
    ) -> Result<(Self, Option<Surface<'static>>), GpuError> {
        let attempt = |instance: Instance| {
            let surface =
                make_surface(&instance).map_err(|error| GpuError::NoAdapter(error.to_string()))?;
            Ok((
                pollster::block_on(Self::on(instance, surface.as_ref()))?,
                surface,
            ))
        };
        attempt(PRIMARY.clone()).or_else(|_: GpuError| attempt(instance(for_gl(), Backends::GL)))
    }

    /// Starts loading the drivers on another thread.
    pub fn warm_up() {
        std::thread::spawn(|| pollster::block_on(PRIMARY.enumerate_adapters(Backends::all())));
    }

    /// Whether the device has failed, so that everything on it must be made again.
    pub fn is_lost(&self) -> bool {
        self.lost.load(Ordering::Relaxed)
    }

    pub fn largest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    async fn on(instance: Instance, surface: Option<&Surface<'_>>) -> Result<Self, GpuError> {
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::LowPower,
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = instance.request_adapter(&options).await;
        let adapter = adapter.map_err(|error| GpuError::NoAdapter(error.to_string()))?;
        log::info!("drawing with {:?}", adapter.get_info());
        let descriptor = wgpu::DeviceDescriptor {
            required_limits: wgpu::Limits::downlevel_webgl2_defaults()
                .using_resolution(adapter.limits()),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let opened = adapter.request_device(&descriptor).await;
        let (device, queue) = opened.map_err(|error| GpuError::Failed(error.to_string()))?;
        Ok(Self {
            lost: watch_for_loss(&device),
            instance,
            adapter,
            device,
            queue,
        })
    }
}

fn instance(wanted: InstanceDescriptor, backends: Backends) -> Instance {
    Instance::new(InstanceDescriptor {
        backends: wanted.backends & backends,
        ..wanted
    })
}

/// Without a handler of its own, wgpu panics on any error.
fn watch_for_loss(device: &Device) -> Arc<AtomicBool> {
    let lost = Arc::new(AtomicBool::new(false));
    let (on_loss, on_error) = (lost.clone(), lost.clone());
    device.set_device_lost_callback(move |_, _| on_loss.store(true, Ordering::Relaxed));
    device.on_uncaptured_error(Arc::new(move |error| {
        log::error!("{error}");
        on_error.store(true, Ordering::Relaxed);
    }));
    lost
}
