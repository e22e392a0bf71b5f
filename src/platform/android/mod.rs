//! Android's entry point, and what that system offers. `desktop.rs` has the same items for a
//! desktop.
//!
//! The app is a NativeActivity that runs the same event loop as the desktop. Every decision is made
//! in portable code; this only asks the system and tells it.

mod java;
mod sensor;

use std::ffi::OsStr;
use std::sync::OnceLock;

use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy};
use winit::platform::android::EventLoopBuilderExtAndroid;
use winit::platform::android::activity::AndroidApp;
use winit::window::Window;

use super::Storage;
use super::window::{self, InitialContent, PreparedApp, WindowFailure, WindowOptions};
use crate::app::{Event, Permission, Pick};
use crate::render::Density;
use sensor::Accelerometer;

static ACTIVITY: OnceLock<AndroidApp> = OnceLock::new();

#[derive(Debug, thiserror::Error)]
pub enum SystemError {
    #[error("there is no activity")]
    NoActivity,
    #[error(transparent)]
    Java(#[from] jni::errors::Error),
    #[error("No app here opens that")]
    NoViewer,
}

// SAFETY: android-activity calls this symbol with this signature, and nothing else defines it.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
fn android_main(activity: AndroidApp) {
    start_logging();
    if let Err(failure) = run(activity) {
        log::error!("{failure}");
    }
    // winit cannot make a second event loop, so the next activity needs a new process.
    std::process::exit(0);
}

fn run(activity: AndroidApp) -> Result<(), WindowFailure> {
    let mut storage = match activity.internal_data_path() {
        Some(folder) => Storage::inside(&folder),
        None => Storage::find(),
    };
    if let Some(folder) = activity.external_data_path() {
        storage.pictures_folder = folder;
    }

    let activity = ACTIVITY.get_or_init(|| activity);
    let mut event_loop = EventLoop::with_user_event()
        .with_android_app(activity.clone())
        .build()?;
    let prepared = PreparedApp::new(InitialContent::LastPlace, WindowOptions::new(storage));
    window::run(&mut event_loop, prepared, None)
}

/// Sends the log, and any panic, to logcat.
pub fn start_logging() {
    let config = android_logger::Config::default()
        .with_tag("erelt")
        .with_max_level(log::LevelFilter::Info);
    android_logger::init_once(config);
    std::panic::set_hook(Box::new(|panic| log::error!("{panic}")));
}

/// What the window asks of the operating system, beyond what winit offers.
#[derive(Default)]
pub struct SystemServices {
    /// The clipboard is the app's own, not the system's.
    clipboard: String,
    accelerometer: Option<Accelerometer>,
}

impl SystemServices {
    pub fn copy(&mut self, text: String) -> Result<(), SystemError> {
        self.clipboard = text;
        Ok(())
    }

    pub fn paste(&mut self) -> Result<String, SystemError> {
        Ok(self.clipboard.clone())
    }

    pub fn show_file_dialog(&self, _: Pick) -> impl FnOnce() -> Option<Event> + Send + use<> {
        || Some(Event::Say("There is no file dialog on Android".to_owned()))
    }

    /// Hands a link or a file to another app.
    pub fn open(target: &OsStr) -> Result<(), SystemError> {
        java::view(&target.to_string_lossy())
    }

    /// The system sends no event for its insets, its dark mode or a permission, so they are asked
    /// for.
    pub fn query_state(&self, density: Density) -> Vec<Event> {
        match java::query_state(density) {
            Ok(state) => vec![
                Event::System(state.system),
                Event::SystemDark(state.is_dark),
            ],
            Err(error) => {
                log::warn!("{error}");
                Vec::new()
            }
        }
    }

    pub fn request_permission(&self, permission: Permission) -> Result<(), SystemError> {
        java::request_permission(permission)
    }

    pub fn move_to_background(&self) -> Result<(), SystemError> {
        java::move_to_background()
    }

    /// Screen readers are served on the desktop only.
    pub fn connect_screen_readers(
        &mut self,
        _: &ActiveEventLoop,
        _: &Window,
        _: &EventLoopProxy<Event>,
    ) {
    }

    pub fn forward_to_screen_readers(&mut self, _: &Window, _: &WindowEvent) {}

    pub fn update_screen_readers(&mut self, _: impl FnOnce() -> accesskit::TreeUpdate) {}

    /// Does nothing if it is running already.
    pub fn start_accelerometer(&mut self, proxy: &EventLoopProxy<Event>) {
        if self.accelerometer.is_none() {
            self.accelerometer = Some(Accelerometer::start(proxy.clone()));
        }
    }

    pub fn stop_accelerometer(&mut self) {
        self.accelerometer = None;
    }
}
