//! Runs the app in a window, on the winit event loop that the desktop and Android share.
//!
//! ```text
//! winit --> handler --> input --Event--> App --Effect--> effects --> threads, the system
//!                                         |  ^                          |
//!                     surface <--Scene----+  +----------Event-----------+
//! ```
//!
//! [`WindowDriver`] holds all of these. Other threads reach the app by sending an event through
//! winit's proxy. That fails only once the window has closed, when nobody wants the event any more.
//! The loop sleeps whenever the app does.

mod background_writer;
mod dress;
mod driver;
mod early_jobs;
mod effects;
mod handler;
mod input;
mod keyboard;
mod launch;
mod sizer;
mod surface;
mod watcher;

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::Duration;

use winit::error::{EventLoopError, OsError};
use winit::event_loop::EventLoop;
use winit::platform::pump_events::{EventLoopExtPumpEvents, PumpStatus};
use winit::platform::run_on_demand::EventLoopExtRunOnDemand;

pub use launch::{InitialContent, PreparedApp, WindowOptions};

use crate::app::Event;
use crate::render::GpuError;
use crate::tree::NodeId;
use driver::WindowDriver;

/// Hears of each leaf that is chosen in another program's tree, and says whether the window should
/// close.
pub type OnChoose<'a> = &'a mut dyn FnMut(NodeId) -> ControlFlow<()>;

/// Why a window could not be opened, or had to close.
#[derive(Debug, thiserror::Error)]
pub enum WindowFailure {
    #[error("there is no display to open a window on, or its libraries are missing")]
    NoDisplay,
    #[error(transparent)]
    EventLoop(#[from] EventLoopError),
    #[error("cannot open a window: {0}")]
    NoWindow(#[from] OsError),
    #[error(transparent)]
    Gpu(#[from] GpuError),
    #[error(transparent)]
    NoSurface(#[from] wgpu::CreateSurfaceError),
    #[error("the graphics adapter cannot draw into this window")]
    UnsupportedSurface,
}

thread_local! {
    /// winit makes only one in a process, so it is kept for the next window.
    static EVENT_LOOP: Cell<Option<EventLoop<Event>>> = const { Cell::new(None) };
}

/// Opens a window, and returns when that closes.
pub fn open_window(
    content: InitialContent,
    options: WindowOptions,
    on_choose: Option<OnChoose<'_>>,
) -> Result<(), WindowFailure> {
    #[cfg(target_os = "linux")]
    super::system::silence_missing_display();

    let prepared = PreparedApp::new(content, options);
    let mut event_loop = match EVENT_LOOP.take() {
        Some(event_loop) => event_loop,
        None => connect_to_display()?,
    };

    let outcome = run(&mut event_loop, prepared, on_choose);
    EVENT_LOOP.set(Some(event_loop));
    outcome
}

/// Runs the app on this event loop until its window closes.
pub fn run(
    event_loop: &mut EventLoop<Event>,
    prepared: PreparedApp,
    on_choose: Option<OnChoose<'_>>,
) -> Result<(), WindowFailure> {
    let mut driver = WindowDriver::new(prepared, on_choose, event_loop.create_proxy());
    if cfg!(target_os = "android") {
        run_without_missing_wakes(event_loop, &mut driver);
    } else {
        event_loop.run_app_on_demand(&mut driver)?;
    }
    driver.failure.map_or(Ok(()), Err)
}

/// On Android winit drops every wake-up while the app is paused, though music plays on and its
/// place must be saved, and at any time those for the system's news. It still answers a timeout, so
/// one of no length follows each wake-up that it has dropped.
fn run_without_missing_wakes(event_loop: &mut EventLoop<Event>, driver: &mut WindowDriver<'_>) {
    let mut timeout = None;
    while let PumpStatus::Continue = event_loop.pump_app_events(timeout, driver) {
        let was_dropped = !std::mem::take(&mut driver.has_been_called);
        timeout = was_dropped.then_some(Duration::ZERO);
    }
}

fn connect_to_display() -> Result<EventLoop<Event>, WindowFailure> {
    EventLoop::with_user_event().build().map_err(|error| {
        log::debug!("{error}");
        WindowFailure::NoDisplay
    })
}

#[cfg(all(test, target_os = "linux"))]
mod tests;
