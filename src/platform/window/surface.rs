//! Shows frames in the window.
//!
//! Android takes a window's surface away on suspend, and any driver may lose one. The device and
//! the atlas outlast that, so only the surface is made again.

use std::sync::Arc;
use std::time::Duration;

use wgpu::{CurrentSurfaceTexture, InstanceDescriptor, Surface, SurfaceConfiguration};
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

use super::WindowFailure;
use crate::render::{Density, Gpu, Renderer, WarmUp, WholePixelSize};
use crate::scene::Scene;
use crate::text::Typesetter;

/// The longest that the event loop waits for a device that gave no frame.
const POLL_TIMEOUT: Duration = Duration::from_millis(250);

pub struct WindowSurface {
    /// There is none while the app is suspended.
    surface: Option<Surface<'static>>,
    configuration: SurfaceConfiguration,
    /// There is none while the surface is yet to be configured.
    configured_size: Option<WholePixelSize>,
    renderer: Renderer,
}

impl WindowSurface {
    /// It takes over the renderer that was warmed up, if the window can show what that draws.
    pub fn new(
        window: Arc<Window>,
        display: OwnedDisplayHandle,
        warm_up: &mut WarmUp,
    ) -> Result<Self, WindowFailure> {
        if let Some(renderer) = warm_up.finish()
            && let Ok(surface) = renderer.gpu().instance.create_surface(window.clone())
            && let Some(configuration) = choose_configuration(&surface, renderer.gpu())
            && configuration.format == WarmUp::FORMAT
        {
            return Ok(Self::unconfigured(surface, configuration, renderer));
        }

        let (gpu, surface) = Gpu::with_surface(
            || InstanceDescriptor::new_with_display_handle_from_env(Box::new(display)),
            |instance| instance.create_surface(window.clone()),
        )?;
        let Some(configuration) = choose_configuration(&surface, &gpu) else {
            return Err(WindowFailure::UnsupportedSurface);
        };
        let renderer = Renderer::new(&gpu, configuration.format);
        Ok(Self::unconfigured(surface, configuration, renderer))
    }

    fn unconfigured(
        surface: Surface<'static>,
        configuration: SurfaceConfiguration,
        renderer: Renderer,
    ) -> Self {
        Self {
            surface: Some(surface),
            configuration,
            configured_size: None,
            renderer,
        }
    }

    pub fn gpu(&self) -> &Gpu {
        self.renderer.gpu()
    }

    pub fn suspend(&mut self) {
        self.surface = None;
    }

    pub fn resume(&mut self, window: Arc<Window>) -> Result<(), wgpu::CreateSurfaceError> {
        // A window has one surface at a time, so the old one goes first.
        self.suspend();
        self.surface = Some(self.gpu().instance.create_surface(window)?);
        self.configured_size = None;
        Ok(())
    }

    /// Returns whether a frame was shown. If none was, it asks for another where that can help.
    pub fn draw(
        &mut self,
        window: &Arc<Window>,
        scene: &Scene,
        density: Density,
        typesetter: &mut Typesetter,
    ) -> bool {
        let Some(frame) = self.next_frame(window) else {
            // A device that has gone may say so only when it is polled.
            _ = self.gpu().device.poll(wgpu::PollType::Wait {
                submission_index: None,
                timeout: Some(POLL_TIMEOUT),
            });
            return false;
        };

        let target = frame.texture.create_view(&Default::default());
        self.renderer.draw(scene, density, typesetter, &target);
        window.pre_present_notify();
        self.gpu().queue.present(frame);
        log::trace!("frame: {} items", scene.items.len());
        true
    }

    fn next_frame(&mut self, window: &Arc<Window>) -> Option<wgpu::SurfaceTexture> {
        let surface = self.surface.as_ref()?;
        let largest = WholePixelSize::square(self.gpu().largest_side());
        let size = WholePixelSize::from(window.inner_size()).min(largest);
        if size.is_empty() {
            return None;
        }

        if self.configured_size != Some(size) {
            self.configuration.width = size.width;
            self.configuration.height = size.height;
            surface.configure(&self.gpu().device, &self.configuration);
            self.configured_size = Some(size);
        }

        match surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => {
                Some(frame)
            }
            CurrentSurfaceTexture::Occluded | CurrentSurfaceTexture::Validation => None,
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Outdated => {
                self.configured_size = None;
                window.request_redraw();
                None
            }
            CurrentSurfaceTexture::Lost => {
                if self.resume(window.clone()).is_ok() {
                    window.request_redraw();
                }
                None
            }
        }
    }
}

/// Chooses all but the size, which each frame checks. An adapter that cannot draw there has none.
fn choose_configuration(surface: &Surface<'_>, gpu: &Gpu) -> Option<SurfaceConfiguration> {
    use wgpu::TextureFormat::{Bgra8Unorm, Rgba8Unorm};

    let default = surface.get_default_config(&gpu.adapter, 0, 0)?;
    // Colours are blended as sRGB, so a format that does not convert them is best.
    let formats = surface.get_capabilities(&gpu.adapter).formats;
    let unconverted = [WarmUp::FORMAT, Bgra8Unorm, Rgba8Unorm]
        .into_iter()
        .find(|format| formats.contains(format));

    Some(SurfaceConfiguration {
        format: unconverted.unwrap_or(default.format),
        present_mode: wgpu::PresentMode::AutoVsync,
        ..default
    })
}
