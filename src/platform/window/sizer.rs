//! Chooses the window's size and its density.
//!
//! A desktop window stands in for a device of so many dp. If that is too large for the monitor, the
//! density is lowered, so that the device is shown smaller and not cropped.
//!
//! Sizes are asked for in the system's *points*, which are its pixels at a scale of 1. On Wayland a
//! window has no scale until it is open, so pixels would be taken for points.

use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event_loop::ActiveEventLoop;
use winit::monitor::MonitorHandle;
use winit::window::{Window, WindowAttributes};

use crate::app::SavedWindow;
use crate::geometry::{Vec2, vec2};
use crate::render::{Density, WholePixelSize};

/// The room left for a title bar and a panel, in points.
const DESKTOP_BARS: Vec2 = vec2(0.0, 56.0);
/// A monitor that claims no more points than this is taken not to know its size.
const SMALLEST_CREDIBLE_ROOM: f32 = 100.0;
/// In dp. Below this the bars leave no room for the tree.
const SMALLEST_WINDOW: Vec2 = vec2(280.0, 280.0);
/// In dp. A stored size beyond this is none that a user has left.
const LARGEST_WINDOW: Vec2 = vec2(16_384.0, 16_384.0);

pub struct WindowSizer {
    /// The device's size at the start, in dp.
    device_size: Vec2,
    /// What the user asked for, or a phone has reported, in place of the monitor's density.
    chosen_density: Option<Density>,
    /// The factor, 1 at most, that makes the device fit on the monitor.
    shrink_factor: f32,
    is_remembered: bool,
    saved: Option<SavedWindow>,
}

/// Where a window is to fit.
#[derive(Clone, Copy)]
struct Screen {
    /// Pixels per point.
    scale: f32,
    /// In points, if that is known.
    room: Option<Vec2>,
}

impl WindowSizer {
    pub fn new(device_size: Vec2, chosen_density: Option<Density>) -> Self {
        Self {
            device_size,
            chosen_density,
            shrink_factor: 1.0,
            is_remembered: false,
            saved: None,
        }
    }

    /// Has the window open as the user left it, and its size kept for the next.
    pub fn remember(&mut self, saved: Option<SavedWindow>) {
        self.is_remembered = true;
        self.saved = saved.filter(|saved| Vec2::from(saved.size).is_finite());
    }

    pub fn is_remembered(&self) -> bool {
        self.is_remembered
    }

    pub fn is_shrunk(&self) -> bool {
        self.shrink_factor < 1.0
    }

    pub fn density(&self, window: &Window) -> Density {
        let system_density = Density::new(window.scale_factor() as f32);
        self.chosen_density.unwrap_or(system_density) * self.shrink_factor
    }

    pub fn choose_density(&mut self, density: Density) {
        self.chosen_density = Some(density);
    }

    pub fn with_initial_size(
        &mut self,
        attributes: WindowAttributes,
        event_loop: &ActiveEventLoop,
    ) -> WindowAttributes {
        // Android's window is the whole screen, whatever is asked for, so nothing must shrink.
        if cfg!(target_os = "android") {
            return attributes;
        }
        let primary = event_loop.primary_monitor();
        let monitor = primary.or_else(|| event_loop.available_monitors().next());
        let scale = monitor.as_ref().map_or(1.0, MonitorHandle::scale_factor);
        let screen = Screen::new(monitor, scale);

        let size = self.initial_size(screen);
        let least = (SMALLEST_WINDOW * self.points_per_dp(screen) * self.shrink_factor).min(size);
        attributes
            .with_inner_size(logical(size, screen))
            .with_min_inner_size(logical(least, screen))
    }

    pub fn was_maximized(&self) -> bool {
        self.saved.is_some_and(|saved| saved.is_maximized)
    }

    /// Sets the density so that a device of this size fits, and returns the window size to ask for.
    pub fn refit(&mut self, device_size: Vec2, window: &Window) -> LogicalSize<f64> {
        let screen = Screen::new(window.current_monitor(), window.scale_factor());
        self.shrink_factor = self.factor_to_fit(device_size, screen);
        logical(self.in_points(device_size, screen), screen)
    }

    /// A window that the user has enlarged is cropped to the monitor, and keeps its text size.
    fn initial_size(&mut self, screen: Screen) -> Vec2 {
        let wanted = self.saved.map_or(self.device_size, |saved| {
            Vec2::from(saved.size).clamp(SMALLEST_WINDOW, LARGEST_WINDOW)
        });
        let device_factor = self.factor_to_fit(self.device_size, screen);
        self.shrink_factor = self.factor_to_fit(wanted, screen).max(device_factor);
        self.in_points(wanted, screen)
    }

    fn factor_to_fit(&self, size: Vec2, screen: Screen) -> f32 {
        let full_size = size * self.points_per_dp(screen);
        let factor = screen.room.map(|room| (room / full_size).min_element());
        factor.unwrap_or(1.0).min(1.0)
    }

    fn in_points(&self, size: Vec2, screen: Screen) -> Vec2 {
        let points = size * self.points_per_dp(screen) * self.shrink_factor;
        screen.room.map_or(points, |room| points.min(room))
    }

    fn points_per_dp(&self, screen: Screen) -> f32 {
        let chosen = self.chosen_density.map(Density::pixels_per_dp);
        chosen.map_or(1.0, |pixels| pixels / screen.scale)
    }
}

impl Screen {
    fn new(monitor: Option<MonitorHandle>, scale: f64) -> Self {
        let room = monitor.map(|monitor| {
            let LogicalSize { width, height } = monitor.size().to_logical(scale);
            vec2(width, height) - DESKTOP_BARS
        });
        Self {
            scale: scale as f32,
            room: room.filter(|room| room.min_element() > SMALLEST_CREDIBLE_ROOM),
        }
    }
}

/// It comes to whole pixels, and at least one.
fn logical(points: Vec2, screen: Screen) -> LogicalSize<f64> {
    let pixels = (points * screen.scale).round().max(Vec2::ONE);
    PhysicalSize::new(pixels.x, pixels.y).to_logical(screen.scale.into())
}

impl From<PhysicalSize<u32>> for WholePixelSize {
    fn from(PhysicalSize { width, height }: PhysicalSize<u32>) -> Self {
        Self { width, height }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::Device;

    fn first_size(saved_size: (f32, f32), room: Vec2) -> (Vec2, f32) {
        let mut sizer = WindowSizer::new(Device::Phone.size(), None);
        sizer.remember(Some(SavedWindow {
            device: Device::Phone,
            size: saved_size,
            is_maximized: false,
        }));
        let room = Some(room);
        let size = sizer.initial_size(Screen { scale: 2.0, room });
        (size.round(), sizer.shrink_factor)
    }

    #[test]
    fn a_remembered_size_is_kept_within_the_monitor_and_within_reason() {
        let room = vec2(1920.0, 1024.0);
        for (saved, expected) in [
            ((700.0, 500.0), vec2(700.0, 500.0)),
            ((3000.0, 1400.0), room),
            ((-5.0, 0.0), SMALLEST_WINDOW),
            ((f32::NAN, 500.0), Device::Phone.size()),
        ] {
            assert_eq!(first_size(saved, room), (expected, 1.0), "{saved:?}");
        }
        let halved = first_size((800.0, 844.0), vec2(1024.0, 422.0));
        assert_eq!(halved, (vec2(400.0, 422.0), 0.5));
    }
}
