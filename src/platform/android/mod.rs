//! The NativeActivity, which runs the same event loop as the desktop. Every decision is made in
//! portable code; this only asks the system and tells it.

mod java;
mod sensor;

use std::ffi::OsStr;
use std::sync::OnceLock;

use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy};
use winit::platform::android::EventLoopBuilderExtAndroid;
use winit::platform::android::activity::AndroidApp;
use winit::window::Window;

use super::{Home, Launch, Opening, window};
use crate::app::{Event, Permission, Pick};
use sensor::Accelerometer;

static ACTIVITY: OnceLock<AndroidApp> = OnceLock::new();

// SAFETY: android-activity calls this symbol with this signature, and nothing else defines it.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
fn android_main(activity: AndroidApp) {
    start_logging();
    let mut home = activity
        .internal_data_path()
        .map_or_else(Home::find, |folder| Home::inside(&folder));
    home.pictures = activity.external_data_path().unwrap_or(home.pictures);
    let event_loop = EventLoop::with_user_event()
        .with_android_app(ACTIVITY.get_or_init(|| activity).clone())
        .build();
    let ran = event_loop
        .map_err(|error| error.to_string())
        .and_then(|mut event_loop| {
            window::run(
                &mut event_loop,
                Launch::new(home, Opening::LastPlace).start(),
                None,
            )
        });
    ran.unwrap_or_else(|error| log::error!("{error}"));
    // winit cannot make a second event loop, so the next activity needs a new process.
    std::process::exit(0);
}

pub fn start_logging() {
    android_logger::init_once(
        android_logger::Config::default()
            .with_tag("erelt")
            .with_max_level(log::LevelFilter::Info),
    );
    std::panic::set_hook(Box::new(|panic| log::error!("{panic}")));
}

/// The clipboard is the app's own, not the system's.
#[derive(Default)]
pub struct Host {
    clipboard: String,
    accelerometer: Option<Accelerometer>,
}

impl Host {
    pub fn copy(&mut self, text: String) -> Result<(), String> {
        self.clipboard = text;
        Ok(())
    }

    pub fn paste(&mut self) -> Result<String, String> {
        Ok(self.clipboard.clone())
    }

    pub fn pick(&self, _: Pick) -> impl FnOnce() -> Option<Event> + Send + use<> {
        || Some(Event::Say("There is no file dialog on Android".to_owned()))
    }

    pub fn open(target: &OsStr) -> Result<(), String> {
        java::view(&target.to_string_lossy())
    }

    /// The system sends no event for its insets, its dark mode or a permission.
    pub fn observe(&self, scale: f32) -> Vec<Event> {
        let observed = java::observe(scale).inspect_err(|error| log::warn!("{error}"));
        observed
            .into_iter()
            .flat_map(|(system, is_dark)| [Event::System(system), Event::SystemDark(is_dark)])
            .collect()
    }

    pub fn request(&self, permission: Permission) -> Result<(), String> {
        java::request(permission)
    }

    pub fn leave(&self) -> Result<(), String> {
        java::move_to_back()
    }

    /// Screen readers are served on the desktop only.
    pub fn serve_readers(&mut self, _: &ActiveEventLoop, _: &Window, _: &EventLoopProxy<Event>) {}

    pub fn notice(&mut self, _: &Window, _: &WindowEvent) {}

    pub fn tell_readers(&mut self, _: impl FnOnce() -> accesskit::TreeUpdate) {}

    pub fn listen_for_flicks(&mut self, is_wanted: bool, proxy: &EventLoopProxy<Event>) {
        self.accelerometer = is_wanted.then(|| {
            self.accelerometer
                .take()
                .unwrap_or_else(|| Accelerometer::start(proxy.clone()))
        });
    }
}
