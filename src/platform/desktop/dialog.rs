//! The system's dialog for choosing a file or a folder.

use std::pin::Pin;
use std::time::{Duration, Instant};

use winit::window::Window;

use crate::app::{Event, Pick};

/// Nobody cancels a dialog more quickly than this, so if it ends sooner there was none.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);
const NO_DIALOG: &str = "This desktop has no file dialog. Drop a file or a folder on the window.";

/// The function that it returns waits for the answer.
pub fn show(pick: Pick, parent: &Window) -> impl FnOnce() -> Option<Event> + Send + use<> {
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(pick.title())
        .set_parent(parent);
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
