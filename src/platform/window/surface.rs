//! The window's surface. Android takes it away on suspend; the device and the atlas stay.

use std::sync::Arc;
use std::time::Duration;

use wgpu::{CurrentSurfaceTexture, InstanceDescriptor, Surface, SurfaceConfiguration};
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

use crate::render::{Gpu, Renderer};
use crate::scene::Scene;
use crate::text::Typesetter;

/// The longest that the event loop waits for a device that gave no frame.
const PATIENCE: Duration = Duration::from_millis(250);

pub struct Canvas {
    surface: Option<Surface<'static>>,
    /// Its width is 0 while the surface is yet to be configured.
    configuration: SurfaceConfiguration,
    renderer: Renderer,
    pub gpu: Gpu,
}

impl Canvas {
    pub fn new(
        window: Arc<Window>,
        display: OwnedDisplayHandle,
        scale: f32,
    ) -> Result<Self, String> {
        let describe =
            || InstanceDescriptor::new_with_display_handle_from_env(Box::new(display.clone()));
        let opened = Gpu::open(describe, |instance| {
            instance.create_surface(window.clone()).map(Some)
        });
        let (gpu, surface) = opened.map_err(|error| error.to_string())?;
        let configuration = surface
            .as_ref()
            .and_then(|surface| configuration(surface, &gpu));
        let configuration =
            configuration.ok_or("the graphics adapter cannot draw into this window")?;
        Ok(Self {
            surface,
            renderer: Renderer::new(&gpu, configuration.format, scale),
            configuration,
            gpu,
        })
    }

    pub fn suspend(&mut self) {
        self.surface = None;
    }

    pub fn resume(&mut self, window: Arc<Window>) -> Result<(), String> {
        self.suspend();
        self.surface = Some(
            self.gpu
                .instance
                .create_surface(window)
                .map_err(|error| error.to_string())?,
        );
        self.configuration.width = 0;
        Ok(())
    }

    /// Returns whether a frame was shown. If none was, it asks for another where that can help.
    pub fn draw(
        &mut self,
        window: &Arc<Window>,
        scene: &Scene,
        scale: f32,
        typesetter: &mut Typesetter,
    ) -> bool {
        let Some(frame) = self.next_frame(window) else {
            // A device that has gone may say so only when it is polled.
            drop(self.gpu.device.poll(wgpu::PollType::Wait {
                submission_index: None,
                timeout: Some(PATIENCE),
            }));
            return false;
        };
        self.renderer.draw(scene, scale, typesetter, &frame.texture);
        window.pre_present_notify();
        self.gpu.queue.present(frame);
        log::trace!("frame: {} items", scene.items.len());
        true
    }

    fn next_frame(&mut self, window: &Arc<Window>) -> Option<wgpu::SurfaceTexture> {
        let size =
            <[u32; 2]>::from(window.inner_size()).map(|side| side.min(self.gpu.largest_side()));
        let surface = self.surface.as_ref().filter(|_| !size.contains(&0))?;
        if [self.configuration.width, self.configuration.height] != size {
            [self.configuration.width, self.configuration.height] = size;
            surface.configure(&self.gpu.device, &self.configuration);
        }
        match surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => {
                return Some(frame);
            }
            CurrentSurfaceTexture::Occluded | CurrentSurfaceTexture::Validation => return None,
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Outdated => {
                self.configuration.width = 0;
            }
            CurrentSurfaceTexture::Lost => self.resume(window.clone()).ok()?,
        }
        window.request_redraw();
        None
    }
}

/// Colours are blended as sRGB, so a format that does not convert them is best.
fn configuration(surface: &Surface<'_>, gpu: &Gpu) -> Option<SurfaceConfiguration> {
    use wgpu::TextureFormat::{Bgra8Unorm, Rgba8Unorm};
    let usual = surface.get_default_config(&gpu.adapter, 0, 0)?;
    let plain = surface
        .get_capabilities(&gpu.adapter)
        .formats
        .into_iter()
        .find(|format| matches!(format, Bgra8Unorm | Rgba8Unorm));
    Some(SurfaceConfiguration {
        format: plain.unwrap_or(usual.format),
        present_mode: wgpu::PresentMode::AutoVsync,
        ..usual
    })
}
