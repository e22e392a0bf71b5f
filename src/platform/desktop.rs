//! What a desktop offers: a terminal for the log, a clipboard, file dialogs, a browser and screen readers.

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
use crate::text::printable;

/// Nobody cancels a dialog this quickly, so there was none.
const AT_ONCE: Duration = Duration::from_millis(400);

/// `ERELT_LOG` takes env_logger's filters, such as `erelt=trace`.
pub fn start_logging() {
    let mut logger =
        env_logger::Builder::from_env(env_logger::Env::new().filter_or("ERELT_LOG", "erelt=warn"));
    logger.format(|out, record| writeln!(out, "erelt: {}", printable(&record.args().to_string())));
    drop(logger.try_init());
}

#[derive(Default)]
pub struct Host {
    /// On X11 what was copied lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
    readers: Option<Adapter>,
}

impl Host {
    pub fn copy(&mut self, text: String) -> Result<(), String> {
        self.clipboard()
            .and_then(|clipboard| clipboard.set_text(text))
            .map_err(|error| error.to_string())
    }

    pub fn paste(&mut self) -> Result<String, String> {
        self.clipboard()
            .and_then(arboard::Clipboard::get_text)
            .map_err(|error| error.to_string())
    }

    /// Shows the dialog. The result waits for its answer, on any thread.
    pub fn pick(&self, pick: Pick) -> impl FnOnce() -> Option<Event> + Send + use<> {
        let (dialog, asked) = (rfd::AsyncFileDialog::new(), Instant::now());
        let answer: Pin<Box<dyn Future<Output = _> + Send>> = if pick.wants_folder() {
            Box::pin(dialog.pick_folder())
        } else {
            Box::pin(dialog.pick_file())
        };
        move || match pollster::block_on(answer) {
            Some(chosen) => Some(pick.answer(chosen.path().to_owned())),
            None => (asked.elapsed() < AT_ONCE).then(|| {
                Event::Say(
                    "This desktop has no file dialog. Drop a file or a folder on the window."
                        .to_owned(),
                )
            }),
        }
    }

    /// Hands a link or a file to its default application. This may block.
    pub fn open(target: &OsStr) -> Result<(), String> {
        opener::open(target).map_err(|error| error.to_string())
    }

    /// A desktop reports its changes as events.
    pub fn observe(&self, _: f32) -> Vec<Event> {
        Vec::new()
    }

    pub fn request(&self, _: Permission) -> Result<(), String> {
        Err("A desktop has no such permission".to_owned())
    }

    /// Back at the top does not close a desktop's window.
    pub fn leave(&self) -> Result<(), String> {
        Ok(())
    }

    pub fn serve_readers(
        &mut self,
        event_loop: &ActiveEventLoop,
        window: &Window,
        proxy: &EventLoopProxy<Event>,
    ) {
        let relay = || Relay(proxy.clone());
        self.readers = Some(Adapter::with_direct_handlers(
            event_loop,
            window,
            relay(),
            relay(),
            relay(),
        ));
    }

    pub fn notice(&mut self, window: &Window, event: &WindowEvent) {
        self.readers
            .iter_mut()
            .for_each(|readers| readers.process_event(window, event));
    }

    /// The description is only made while a screen reader listens.
    pub fn tell_readers(&mut self, describe: impl FnOnce() -> TreeUpdate) {
        if let Some(readers) = &mut self.readers {
            readers.update_if_active(describe);
        }
    }

    /// A desktop has no accelerometer.
    pub fn listen_for_flicks(&mut self, _: bool, _: &EventLoopProxy<Event>) {}

    fn clipboard(&mut self) -> Result<&mut arboard::Clipboard, arboard::Error> {
        let clipboard = self
            .clipboard
            .take()
            .map_or_else(arboard::Clipboard::new, Ok)?;
        Ok(self.clipboard.insert(clipboard))
    }
}

/// Passes a screen reader's calls, which come on any thread, to the event loop.
struct Relay(EventLoopProxy<Event>);

impl ActivationHandler for Relay {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        drop(self.0.send_event(Event::Assist(None)));
        None
    }
}

impl ActionHandler for Relay {
    fn do_action(&mut self, request: ActionRequest) {
        drop(self.0.send_event(Event::Assist(Some(request))));
    }
}

impl DeactivationHandler for Relay {
    fn deactivate_accessibility(&mut self) {}
}
