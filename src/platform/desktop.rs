//! What a desktop offers: a terminal for the log, a clipboard, file dialogs, default applications
//! and screen readers. `android/` has the same items for Android.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::time::{Duration, Instant};
use std::{fmt, fs};

use accesskit::{ActionHandler, ActionRequest, ActivationHandler, DeactivationHandler, TreeUpdate};
use accesskit_winit::Adapter;
use arboard::Clipboard;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::Window;

use super::news::News;
use crate::app::{App, Event, Permission, Pick, PictureFormat};
use crate::geometry::Rect;
use crate::render::{Density, Pixels};
use crate::source::{describe_io_error, write_atomically};
use crate::text::printable;

/// Nobody cancels a dialog more quickly than this, so if it ends sooner there was none.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);
const NO_DIALOG: &str = "This desktop has no file dialog. Drop a file or a folder on the window.";

#[derive(Debug, thiserror::Error)]
pub enum SystemError {
    #[error(transparent)]
    Open(#[from] opener::OpenError),
    #[error("{}", describe_io_error(.0))]
    File(#[from] io::Error),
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
    /// On X11 what was copied lasts only as long as this does.
    clipboard: Option<Clipboard>,
    screen_readers: Option<Adapter>,
    /// Where the input method was last told that the caret is. `None` while no field is open.
    caret: Option<Rect>,
}

impl SystemServices {
    /// Returns what the app is to hear of it.
    pub fn copy(&mut self, text: String) -> Option<Event> {
        let copied = self
            .clipboard()
            .and_then(|clipboard| clipboard.set_text(text));
        Some(Event::Say(match copied {
            Ok(()) => "Copied".to_owned(),
            Err(error) => error.to_string(),
        }))
    }

    pub fn paste(&mut self) -> Option<Event> {
        Some(match self.clipboard().and_then(Clipboard::get_text) {
            Ok(text) => Event::Text(text),
            Err(error) => Event::Say(error.to_string()),
        })
    }

    /// Turns the input method on while a field is open, and keeps its candidates below the caret.
    pub fn follow(&mut self, app: &App, window: &Window, density: Density) {
        let caret = app.caret();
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

    /// Shows a file dialog. The function that it returns waits for the answer, on any thread.
    pub fn show_file_dialog(&self, pick: Pick) -> impl FnOnce() -> Option<Event> + Send + use<> {
        let dialog = rfd::AsyncFileDialog::new();
        let shown_at = Instant::now();
        let answer: Pin<Box<dyn Future<Output = _> + Send>> = if pick.wants_folder() {
            Box::pin(dialog.pick_folder())
        } else {
            Box::pin(dialog.pick_file())
        };

        move || match pollster::block_on(answer) {
            Some(chosen) => Some(pick.answer(chosen.path().to_owned())),
            None if shown_at.elapsed() < QUICKEST_CANCEL => Some(Event::Say(NO_DIALOG.to_owned())),
            None => None,
        }
    }

    /// Hands a link or a file to its default application. This may block.
    pub fn open(target: &OsStr) -> Result<(), SystemError> {
        Ok(opener::open(target)?)
    }

    /// Opens the folder that holds a path, with the path selected if the file manager can do that.
    /// This may block.
    pub fn show_in_file_manager(path: &Path) -> Result<(), SystemError> {
        Ok(opener::reveal(path)?)
    }

    pub fn connect_screen_readers(
        &mut self,
        event_loop: &ActiveEventLoop,
        window: &Window,
        proxy: &EventLoopProxy<Event>,
    ) {
        let relay = || ScreenReaderRelay(proxy.clone());
        let adapter = Adapter::with_direct_handlers(event_loop, window, relay(), relay(), relay());
        self.screen_readers = Some(adapter);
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

    /// Connects to the clipboard on first use.
    fn clipboard(&mut self) -> Result<&mut Clipboard, arboard::Error> {
        let clipboard = match self.clipboard.take() {
            Some(clipboard) => clipboard,
            None => Clipboard::new()?,
        };
        Ok(self.clipboard.insert(clipboard))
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
        self.0.display().fmt(formatter)
    }
}

/// Passes a screen reader's calls, which come on any thread, to the event loop.
struct ScreenReaderRelay(EventLoopProxy<Event>);

impl ActivationHandler for ScreenReaderRelay {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        _ = self.0.send_event(Event::Assist(None));
        None
    }
}

impl ActionHandler for ScreenReaderRelay {
    fn do_action(&mut self, request: ActionRequest) {
        _ = self.0.send_event(Event::Assist(Some(request)));
    }
}

impl DeactivationHandler for ScreenReaderRelay {
    fn deactivate_accessibility(&mut self) {}
}
