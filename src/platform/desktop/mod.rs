//! What a desktop offers: a terminal for the log, a clipboard, file dialogs, default applications
//! and screen readers. `android/` has the same items for Android.

mod clipboard;
#[cfg(windows)]
mod console;
mod dialog;
#[cfg(target_os = "linux")]
mod mpris;
#[cfg(target_os = "linux")]
mod portal;
mod screen_readers;
#[cfg(target_os = "linux")]
mod wayland;

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use accesskit::TreeUpdate;
use accesskit_winit::Adapter;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::Window;

#[cfg(windows)]
pub use console::{leave_own_console, tell_without_terminal};
#[cfg(target_os = "linux")]
pub use wayland::silence_missing_display;

use super::news::News;
use crate::app::{App, Event, Permission, Pick, PictureFormat, PlayerStatus};
use crate::geometry::Rect;
use crate::os::{ShowPath, describe_io_error, plain_path};
use crate::render::{Density, Pixels};
use crate::source::write_atomically;
use crate::text::printable;
use clipboard::Clipboard;

#[derive(Debug, thiserror::Error)]
pub enum SystemError {
    #[error(transparent)]
    Open(opener::OpenError),
    #[error("{}", describe_io_error(.0))]
    File(#[from] io::Error),
}

impl From<opener::OpenError> for SystemError {
    fn from(error: opener::OpenError) -> Self {
        match error {
            opener::OpenError::Io(error) => Self::File(error),
            other => Self::Open(other),
        }
    }
}

/// Sends the log to standard error. `ERELT_LOG` takes env_logger's filters, such as `erelt=trace`.
pub fn start_logging() {
    let filter = env_logger::Env::new().filter_or("ERELT_LOG", "erelt=warn");
    let mut logger = env_logger::Builder::from_env(filter);
    logger.format(|out, record| writeln!(out, "erelt: {}", printable(&record.args().to_string())));
    // A program that has a logger already keeps it.
    _ = logger.try_init();
}

/// What the window asks of the operating system, beyond what winit offers.
#[derive(Default)]
pub struct SystemServices {
    clipboard: Clipboard,
    screen_readers: Option<Adapter>,
    /// Where the input method was last told that the caret is. `None` while no field is open.
    caret: Option<Rect>,
    /// Whether the title bar was last told to be dark.
    #[cfg(target_os = "linux")]
    is_dark: Option<bool>,
    #[cfg(target_os = "linux")]
    media_controls: Option<mpris::MediaControls>,
}

impl SystemServices {
    /// For a window that is yet to be seen, as screen readers must learn of it before that.
    pub fn attach(
        &mut self,
        event_loop: &ActiveEventLoop,
        window: &Window,
        proxy: &EventLoopProxy<Event>,
    ) {
        self.screen_readers = Some(screen_readers::connect(event_loop, window, proxy));
        self.clipboard = Clipboard::new(event_loop);
        #[cfg(target_os = "linux")]
        portal::follow_dark_mode(proxy.clone());
    }

    /// Returns what the app is to hear of it.
    pub fn copy(&mut self, text: String) -> Option<Event> {
        Some(Event::Say(match self.clipboard.copy(text) {
            Ok(()) => "Copied".to_owned(),
            Err(error) => error.to_string(),
        }))
    }

    pub fn paste(&mut self) -> Option<Event> {
        Some(match self.clipboard.paste() {
            Ok(text) => Event::Text(text),
            Err(error) => Event::Say(error.to_string()),
        })
    }

    /// Keeps the input method and the title bar in step with the app.
    pub fn follow(&mut self, app: &App, window: &Window, density: Density) {
        self.follow_caret(app.caret(), window, density);

        // Elsewhere the title bar follows the system, and setting it would end the news of that.
        #[cfg(target_os = "linux")]
        if self.is_dark.replace(app.is_dark()) != Some(app.is_dark()) {
            use winit::window::Theme::{Dark, Light};
            window.set_theme(Some(if app.is_dark() { Dark } else { Light }));
        }
    }

    /// Turns the input method on while a field is open, and keeps its candidates below the caret.
    fn follow_caret(&mut self, caret: Option<Rect>, window: &Window, density: Density) {
        if caret.is_some() != self.caret.is_some() {
            window.set_ime_allowed(caret.is_some());
        }
        if caret != self.caret
            && let Some(caret) = caret
        {
            // X11 takes only a point, and puts the list just there. At the top it would hide the
            // text.
            let Pixels(x) = density.length_to_pixels(caret.min.x);
            let Pixels(y) = density.length_to_pixels(caret.max.y);
            window.set_ime_cursor_area(PhysicalPosition::new(x, y), PhysicalSize::new(1, 1));
        }
        self.caret = caret;
    }

    #[cfg(target_os = "linux")]
    pub fn show_player(&mut self, status: Option<PlayerStatus>, app: &EventLoopProxy<Event>) {
        let start = || mpris::MediaControls::start(app.clone());
        self.media_controls.get_or_insert_with(start).show(status);
    }

    #[cfg(not(target_os = "linux"))]
    pub fn show_player(&mut self, _: Option<PlayerStatus>, _: &EventLoopProxy<Event>) {}

    /// Shows a file dialog. The function that it returns waits for the answer, on any thread.
    pub fn show_file_dialog(
        &self,
        pick: Pick,
        parent: &Window,
    ) -> impl FnOnce() -> Option<Event> + Send + use<> {
        dialog::show(pick, parent)
    }

    /// Hands a link or a file to its default application. This may block.
    pub fn open(target: &OsStr) -> Result<(), SystemError> {
        Ok(opener::open(plain_path(target.as_ref()).as_os_str())?)
    }

    /// Opens the folder that holds a path, with the path selected if the file manager can do that.
    /// This may block.
    pub fn show_in_file_manager(path: &Path) -> Result<(), SystemError> {
        Ok(opener::reveal(plain_path(path))?)
    }

    /// Screen readers follow the window's place and focus.
    pub fn forward_to_screen_readers(&mut self, window: &Window, event: &WindowEvent) {
        if let Some(screen_readers) = &mut self.screen_readers {
            screen_readers.process_event(window, event);
        }
    }

    /// The description is only made while a screen reader listens.
    pub fn update_screen_readers(&mut self, describe: impl FnOnce() -> TreeUpdate) {
        if let Some(screen_readers) = &mut self.screen_readers {
            screen_readers.update_if_active(describe);
        }
    }
}

/// What only a phone has to do. A desktop reports its changes through winit, mixes all sounds, asks
/// for no permission, and stays where it is on Back.
impl SystemServices {
    pub fn take_news(&mut self) -> News {
        News::default()
    }

    pub fn claim_sound(&mut self) -> bool {
        true
    }

    pub fn release_sound(&mut self) {}

    pub fn request_permission(&self, _: Permission) {}

    pub fn show_app_settings(&self) {}

    pub fn show_keyboard(&self) {}

    pub fn tick(&self) {}

    pub fn leave(&self) {}
}

/// It displays as the place where the user finds it.
pub struct SavedPicture(PathBuf);

impl SavedPicture {
    pub fn save(
        folder: &Path,
        name: &str,
        _: PictureFormat,
        bytes: &[u8],
    ) -> Result<Self, SystemError> {
        let path = folder.join(name);
        fs::create_dir_all(folder)?;
        write_atomically(&path, |file| file.write_all(bytes))?;
        Ok(Self(path))
    }

    /// The nearest that a desktop has to sharing is to open it.
    pub fn share(&self) -> Result<(), SystemError> {
        SystemServices::open(self.0.as_os_str())
    }
}

impl fmt::Display for SavedPicture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.shown().fmt(formatter)
    }
}
