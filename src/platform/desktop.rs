//! What a desktop offers: a terminal for the log, a clipboard, file dialogs, default applications
//! and screen readers. `android/mod.rs` has the same items for Android.

use std::ffi::OsStr;
use std::io::Write;
use std::pin::Pin;
use std::time::{Duration, Instant};

use accesskit::{ActionHandler, ActionRequest, ActivationHandler, DeactivationHandler, TreeUpdate};
use accesskit_winit::Adapter;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::Window;

use crate::app::{Event, Permission, Pick};
use crate::render::Density;
use crate::text::printable;

/// Nobody cancels a dialog more quickly than this, so if it ends sooner there was none.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);
const NO_DIALOG: &str = "This desktop has no file dialog. Drop a file or a folder on the window.";

#[derive(Debug, thiserror::Error)]
pub enum SystemError {
    #[error(transparent)]
    Clipboard(#[from] arboard::Error),
    #[error(transparent)]
    Open(#[from] opener::OpenError),
    #[error("A desktop has no such permission")]
    NoSuchPermission,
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
    clipboard: Option<arboard::Clipboard>,
    screen_readers: Option<Adapter>,
}

impl SystemServices {
    pub fn copy(&mut self, text: String) -> Result<(), SystemError> {
        Ok(self.clipboard()?.set_text(text)?)
    }

    pub fn paste(&mut self) -> Result<String, SystemError> {
        Ok(self.clipboard()?.get_text()?)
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

    /// There is nothing to ask for, as a desktop reports its changes as window events.
    pub fn query_state(&self, _: Density) -> Vec<Event> {
        Vec::new()
    }

    pub fn request_permission(&self, _: Permission) -> Result<(), SystemError> {
        Err(SystemError::NoSuchPermission)
    }

    /// Back at the top of the tree leaves a desktop's window as it is.
    pub fn move_to_background(&self) -> Result<(), SystemError> {
        Ok(())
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

    /// A desktop has no accelerometer.
    pub fn start_accelerometer(&mut self, _: &EventLoopProxy<Event>) {}

    pub fn stop_accelerometer(&mut self) {}

    /// Connects to the clipboard on first use.
    fn clipboard(&mut self) -> Result<&mut arboard::Clipboard, arboard::Error> {
        let clipboard = match self.clipboard.take() {
            Some(clipboard) => clipboard,
            None => arboard::Clipboard::new()?,
        };
        Ok(self.clipboard.insert(clipboard))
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
