//! Chooses the window's size and its density.
//!
//! A desktop window stands in for a device of so many dp. If that is too large for the monitor, the
//! density is lowered, so that the device is shown smaller and not cropped.

use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::monitor::MonitorHandle;
use winit::window::Window;

use crate::geometry::Vec2;
use crate::render::{Density, PixelSize, Pixels, WholePixelSize};

/// The room left for a title bar and a panel, in dp at the monitor's own density.
const DESKTOP_BARS_HEIGHT: f32 = 56.0;
/// A monitor that claims no more room than this is taken not to know its size.
const SMALLEST_CREDIBLE_ROOM: Pixels = Pixels(100.0);

pub struct WindowSizer {
    /// The device's size at the start, in dp.
    initial_size: Vec2,
    /// What the user asked for, or a phone has reported, in place of the monitor's density.
    chosen_density: Option<Density>,
    /// The factor, 1 at most, that makes the device fit on the monitor.
    shrink_factor: f32,
}

impl WindowSizer {
    pub fn new(initial_size: Vec2, chosen_density: Option<Density>) -> Self {
        Self {
            initial_size,
            chosen_density,
            shrink_factor: 1.0,
        }
    }

    pub fn density(&self, window: &Window) -> Density {
        let system_density = Density::new(window.scale_factor() as f32);
        self.chosen_density.unwrap_or(system_density) * self.shrink_factor
    }

    pub fn choose_density(&mut self, density: Density) {
        self.chosen_density = Some(density);
    }

    pub fn initial_size(&mut self, event_loop: &ActiveEventLoop) -> PhysicalSize<u32> {
        // Android's window is the whole screen, whatever is asked for, so nothing must shrink.
        let monitor = if cfg!(target_os = "android") {
            None
        } else {
            let primary = event_loop.primary_monitor();
            primary.or_else(|| event_loop.available_monitors().next())
        };
        self.fit(self.initial_size, monitor)
    }

    /// Sets the density so that a device of this size fits, and returns the window size to ask for.
    pub fn fit(&mut self, device_size: Vec2, monitor: Option<MonitorHandle>) -> PhysicalSize<u32> {
        let system_density = monitor.as_ref().map_or(Density::ONE, monitor_density);
        let density = self.chosen_density.unwrap_or(system_density);
        let full_size = density.size_to_pixels(device_size);

        self.shrink_factor = match monitor.as_ref().and_then(room_on) {
            Some(room) => full_size.factor_to_fit(room).min(1.0),
            None => 1.0,
        };

        let size = (full_size * self.shrink_factor).to_whole();
        PhysicalSize::new(size.width, size.height)
    }
}

impl From<PhysicalSize<u32>> for WholePixelSize {
    fn from(PhysicalSize { width, height }: PhysicalSize<u32>) -> Self {
        Self { width, height }
    }
}

fn monitor_density(monitor: &MonitorHandle) -> Density {
    Density::new(monitor.scale_factor() as f32)
}

/// The largest window that the monitor has room for, if that is known.
fn room_on(monitor: &MonitorHandle) -> Option<PixelSize> {
    let width = Pixels(monitor.size().width as f32);
    let height = Pixels(monitor.size().height as f32);
    let bars_height = monitor_density(monitor).length_to_pixels(DESKTOP_BARS_HEIGHT);

    let room = PixelSize::new(width, height - bars_height);
    (room.shorter_side() > SMALLEST_CREDIBLE_ROOM).then_some(room)
}
