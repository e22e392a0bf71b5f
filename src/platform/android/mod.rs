//! Android's entry point, and what that system offers. `desktop.rs` has the same items for a
//! desktop.
//!
//! The app is a NativeActivity that runs the same event loop as the desktop. Every decision is made
//! in portable code; this only asks the system and tells it.
//!
//! # Two threads
//!
//! Android calls the activity on its UI thread, and allows views to be touched only there. The
//! event loop has a thread of its own. The UI thread often waits for the event loop, so the event
//! loop never waits for the UI thread: it hands work over with [`activity::on_ui_thread`], and
//! hears back through [`mailbox`].
//!
//! | File | Job |
//! | --- | --- |
//! | `entry` | The native entry, which lets one event loop serve one activity after another |
//! | `lifecycle`, `activity` | What the app does as activities come and go, and the one that it has |
//! | `java`, `mailbox` | Calls to Java, and news for the event loop |
//! | `services` | What the window asks for, handed on to the files below |
//! | `state`, `decor`, `permissions` | Insets, theme and volumes; the bars and the tick; permissions |
//! | `keyboard`, `clipboard`, `talkback` | Text input and the screen reader |
//! | `intents`, `documents`, `pictures`, `content` | Other apps, their files, and the gallery |
//! | `sound`, `sensor` | Audio focus and the accelerometer |

mod activity;
mod clipboard;
mod content;
mod decor;
mod documents;
mod entry;
mod intents;
mod java;
mod keyboard;
mod lifecycle;
mod mailbox;
mod permissions;
mod pictures;
mod sensor;
mod services;
mod sound;
mod state;
mod talkback;

use std::panic::{self, AssertUnwindSafe};
use std::process;

use winit::event_loop::EventLoop;
use winit::platform::android::EventLoopBuilderExtAndroid;
use winit::platform::android::activity::AndroidApp;

pub use pictures::SavedPicture;
pub use services::SystemServices;

use super::Storage;
use super::window::{self, InitialContent, PreparedApp, WindowFailure, WindowOptions};

/// android-activity calls this on a thread of its own, once in the life of the process. It never
/// returns, since winit cannot make a second event loop, and the next activity would need one.
// SAFETY: android-activity calls this symbol with this signature, and nothing else defines it.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
fn android_main(app: AndroidApp) {
    match panic::catch_unwind(AssertUnwindSafe(|| run(app))) {
        Ok(Ok(())) => {}
        Ok(Err(failure)) => log::error!("{failure}"),
        Err(_) => process::abort(),
    }
    // Otherwise Android would start the activity again.
    java::log_failure(activity::with_current(activity::finish));
    process::exit(0);
}

fn run(app: AndroidApp) -> Result<(), WindowFailure> {
    activity::connect(app.clone());
    mailbox::connect(app.create_waker());
    let storage = match app.internal_data_path() {
        Some(folder) => {
            documents::tidy_up(folder.clone());
            Storage::inside(&folder)
        }
        None => Storage::find(),
    };

    let mut event_loop = EventLoop::with_user_event().with_android_app(app).build()?;
    let prepared = PreparedApp::new(InitialContent::LastPlace, WindowOptions::new(storage));
    window::run(&mut event_loop, prepared, None)
}

/// Sends the log, and any panic, to logcat.
pub fn start_logging() {
    let config = android_logger::Config::default()
        .with_tag("erelt")
        .with_max_level(log::LevelFilter::Info);
    android_logger::init_once(config);
    panic::set_hook(Box::new(|panic| log::error!("{panic}")));
}
