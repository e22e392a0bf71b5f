//! Drives the app and carries out its effects: in a window, on Android, or from a script.

mod audio;
mod headless;
mod home;
#[cfg_attr(target_os = "android", path = "android/mod.rs")]
#[cfg_attr(not(target_os = "android"), path = "desktop.rs")]
mod host;
mod picture;
mod script;
mod window;

pub use headless::{Headless, ScriptError};
pub use home::{Home, read_settings};
pub use host::start_logging;
pub use script::{Command, parse_size};
pub use window::{Launch, Opening, open_window};

/// The user's language and region, which set the order of names and the choice of fonts.
pub fn locale() -> String {
    sys_locale::get_locale().unwrap_or_else(|| "en".to_owned())
}
