//! Connects the app to the world. The app has no clock, thread or window of its own, so a *driver*
//! sends it events and carries out the effects that it asks for.
//!
//! There are two drivers: [`window`] for the desktop and Android, and [`Headless`] for scripts and
//! tests. The other modules serve them. What differs between a desktop and Android is in
//! [`system`], which has one version for each.

#![cfg_attr(
    target_os = "android",
    allow(
        clippy::missing_const_for_thread_local,
        reason = "on Android it also reports those that are const"
    )
)]

mod audio;
mod headless;
mod news;
mod own_places;
mod picture;
#[cfg(any(target_os = "android", test))]
mod received;
mod script;
mod storage;
#[cfg_attr(target_os = "android", path = "android/mod.rs")]
#[cfg_attr(not(target_os = "android"), path = "desktop/mod.rs")]
mod system;
mod window;

#[cfg(test)]
pub use headless::Scheduler;
pub use headless::{Headless, ScriptError};
pub use own_places::own_places;
pub use script::{Command, Moment, parse_size, split_path};
pub use storage::{OpenStudyError, ReadError, Storage, read_settings};
pub use system::start_logging;
#[cfg(windows)]
pub use system::{leave_own_console, tell_without_terminal};
pub use window::{InitialContent, WindowFailure, WindowOptions, open_window};

/// The user's language and region, which set the order of names and the choice of fonts.
pub fn locale() -> String {
    sys_locale::get_locale().unwrap_or_else(|| "en".to_owned())
}
