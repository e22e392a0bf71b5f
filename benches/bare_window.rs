//! The least that a winit and wgpu program can do: it fills a phone-sized window with one colour,
//! and says so after each frame. `cargo xtask bench frame` holds the app against it.

use std::sync::Arc;

use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

const SIZE: PhysicalSize<u32> = PhysicalSize::new(390, 844);
const FRAMES: usize = 600;

struct Screen {
    surface: wgpu::Surface<'static>,
    device: wgpu::Device,
    queue: wgpu::Queue,
    window: Arc<Window>,
}

impl Screen {
    async fn open(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn std::error::Error>> {
        let window =
            Arc::new(event_loop.create_window(Window::default_attributes().with_inner_size(SIZE))?);
        let usual = wgpu::InstanceDescriptor::new_with_display_handle(Box::new(
            event_loop.owned_display_handle(),
        ));
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
            backends: wgpu::Backends::PRIMARY,
            ..usual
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
        let usual = surface
            .get_default_config(&adapter, SIZE.width, SIZE.height)
            .ok_or("no configuration")?;
        let (format, present_mode) = (
            usual.format.remove_srgb_suffix(),
            wgpu::PresentMode::AutoVsync,
        );
        surface.configure(
            &device,
            &wgpu::SurfaceConfiguration {
                format,
                present_mode,
                ..usual
            },
        );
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
        let view = &frame
            .texture
            .create_view(&wgpu::TextureViewDescriptor::default());
        let ops = wgpu::Operations {
            load: wgpu::LoadOp::Clear(wgpu::Color::BLUE),
            store: wgpu::StoreOp::Store,
        };
        let attachment = wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops,
        };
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

#[derive(Default)]
struct Bare {
    screen: Option<Screen>,
    frames: usize,
}

impl ApplicationHandler for Bare {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.screen = Some(pollster::block_on(Screen::open(event_loop)).expect("a window"));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let (WindowEvent::RedrawRequested, Some(screen)) = (event, &self.screen) {
            screen.draw();
            screen.window.request_redraw();
            self.frames += 1;
        }
        if self.frames == FRAMES {
            self.screen = None;
            event_loop.exit();
        }
    }
}

fn main() -> Result<(), winit::error::EventLoopError> {
    EventLoop::new()?.run_app(&mut Bare::default())
}
