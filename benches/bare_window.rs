//! The least that a winit and wgpu program can do: it fills a phone-sized window with one colour,
//! and says so after each frame. `cargo xtask bench frame` holds the app against it.

use std::error::Error;
use std::sync::Arc;

use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

const SIZE: PhysicalSize<u32> = PhysicalSize::new(390, 844);
/// The program ends after this many frames.
const FRAMES: usize = 600;

struct Screen {
    surface: wgpu::Surface<'static>,
    device: wgpu::Device,
    queue: wgpu::Queue,
    window: Arc<Window>,
}

impl Screen {
    async fn open(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let attributes = Window::default_attributes().with_inner_size(SIZE);
        let window = Arc::new(event_loop.create_window(attributes)?);

        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
            backends: wgpu::Backends::PRIMARY,
            ..wgpu::InstanceDescriptor::new_with_display_handle(display)
        });
        let surface = instance.create_surface(window.clone())?;

        let options = wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        };
        let adapter = instance.request_adapter(&options).await?;
        let (device, queue) = adapter
            .request_device(&wgpu::DeviceDescriptor::default())
            .await?;

        let mut config = surface
            .get_default_config(&adapter, SIZE.width, SIZE.height)
            .ok_or(UnsupportedSurface)?;
        config.format = config.format.remove_srgb_suffix();
        config.present_mode = wgpu::PresentMode::AutoVsync;
        surface.configure(&device, &config);

        Ok(Self {
            surface,
            device,
            queue,
            window,
        })
    }

    fn draw(&self) {
        let wgpu::CurrentSurfaceTexture::Success(frame) = self.surface.get_current_texture() else {
            return;
        };
        let view = frame
            .texture
            .create_view(&wgpu::TextureViewDescriptor::default());
        let attachment = wgpu::RenderPassColorAttachment {
            view: &view,
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations {
                load: wgpu::LoadOp::Clear(wgpu::Color::BLUE),
                store: wgpu::StoreOp::Store,
            },
        };

        // The pass draws nothing, and only clears.
        let mut encoder = self
            .device
            .create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(attachment)],
            ..Default::default()
        });

        self.queue.submit([encoder.finish()]);
        self.queue.present(frame);
        eprintln!("frame:");
    }
}

#[derive(Debug, thiserror::Error)]
#[error("no configuration")]
struct UnsupportedSurface;

#[derive(Default)]
struct BareApp {
    screen: Option<Screen>,
    frames_drawn: usize,
}

impl ApplicationHandler for BareApp {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let screen = pollster::block_on(Screen::open(event_loop)).expect("a window");
        self.screen = Some(screen);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let WindowEvent::RedrawRequested = event
            && let Some(screen) = &self.screen
        {
            screen.draw();
            screen.window.request_redraw();
            self.frames_drawn += 1;
        }

        if self.frames_drawn == FRAMES {
            self.screen = None;
            event_loop.exit();
        }
    }
}

fn main() -> Result<(), winit::error::EventLoopError> {
    EventLoop::new()?.run_app(&mut BareApp::default())
}
