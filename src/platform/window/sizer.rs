//! How many pixels a dp takes. A device too large for the monitor is shown smaller, not cropped.

use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::monitor::MonitorHandle;
use winit::window::Window;

use crate::geometry::{Vec2, vec2};

/// The room left for a title bar and a panel, in the monitor's logical pixels.
const CHROME: f32 = 56.0;

pub struct Fit {
    /// The device's size in dp.
    size: Vec2,
    chosen_scale: Option<f32>,
    shrink: f32,
}

impl Fit {
    pub fn new(size: Vec2, chosen_scale: Option<f32>) -> Self {
        Self {
            size,
            chosen_scale,
            shrink: 1.0,
        }
    }

    pub fn scale(&self, window: &Window) -> f32 {
        self.chosen_scale.unwrap_or(window.scale_factor() as f32) * self.shrink
    }

    pub fn first_size(&mut self, event_loop: &ActiveEventLoop) -> PhysicalSize<f32> {
        let monitor = event_loop
            .primary_monitor()
            .or_else(|| event_loop.available_monitors().next());
        self.pixels(self.size, monitor.filter(|_| !cfg!(target_os = "android")))
    }

    /// The window size that shows a device on a monitor.
    pub fn pixels(&mut self, size: Vec2, monitor: Option<MonitorHandle>) -> PhysicalSize<f32> {
        let density = monitor
            .as_ref()
            .map_or(1.0, |monitor| monitor.scale_factor() as f32);
        let wanted = size * self.chosen_scale.unwrap_or(density);
        let room = monitor.map(|monitor| {
            vec2(
                monitor.size().width as f32,
                monitor.size().height as f32 - CHROME * density,
            )
        });
        self.shrink = room
            .filter(|room| room.min_element() > 100.0)
            .map_or(1.0, |room| (room / wanted).min_element().min(1.0));
        (wanted * self.shrink)
            .round()
            .max(Vec2::ONE)
            .to_array()
            .into()
    }
}
