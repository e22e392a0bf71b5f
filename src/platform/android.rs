//! The entry point of the NativeActivity, which runs the same event loop as the desktop.

use std::ffi::OsStr;

use winit::event_loop::EventLoop;
use winit::platform::android::EventLoopBuilderExtAndroid;
use winit::platform::android::activity::AndroidApp;

use super::{Home, Launch, window};
use crate::app::{Event, Pick};

const MISSING: &str = "erelt cannot do that on Android yet";

// SAFETY: android-activity calls this symbol with this signature, and nothing else defines it.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
fn android_main(activity: AndroidApp) {
    start_logging();
    let home = activity.internal_data_path().map_or_else(Home::find, |folder| Home::inside(&folder));
    let event_loop = EventLoop::with_user_event().with_android_app(activity).build();
    let ran =
        event_loop.map_err(|error| error.to_string()).and_then(|event_loop| window::run(event_loop, Launch::new(home)));
    ran.unwrap_or_else(|error| log::error!("{error}"));
    // winit cannot make a second event loop, so the next activity needs a new process.
    std::process::exit(0);
}

pub fn start_logging() {
    android_logger::init_once(
        android_logger::Config::default().with_tag("erelt").with_max_level(log::LevelFilter::Info),
    );
}

/// The clipboard is the app's own, not the system's.
#[derive(Default)]
pub struct Host {
    clipboard: String,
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
        || Some(Event::Say(MISSING.to_owned()))
    }

    pub fn open(_: &OsStr) -> Result<(), String> {
        Err(MISSING.to_owned())
    }
}
