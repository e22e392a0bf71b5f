//! Carries news from any thread to the event loop.

use std::sync::mpsc::Sender;
use std::sync::{Mutex, OnceLock, PoisonError};

use winit::platform::android::activity::AndroidAppWaker;

use crate::app::{Event, FieldState, PhoneEvent};
use crate::render::Density;

static LETTERS: Mutex<Vec<Letter>> = Mutex::new(Vec::new());
static WAKER: OnceLock<AndroidAppWaker> = OnceLock::new();

pub enum Letter {
    Event(Box<Event>),
    Density(Density),
    /// The app has moved to another activity, whose views know nothing yet.
    NewActivity,
    /// Whether the user is with the app.
    InFront(bool),
    /// What the soft keyboard has made of the text that it was given in this revision.
    Typed(Revision, FieldState),
    /// The process may be killed as soon as this is answered.
    SaveAll(Sender<()>),
}

/// Counts the times that the app has changed the keyboard's text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Revision(u64);

impl Revision {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// Letters that come before this wait for the event loop's first turn.
pub fn connect(waker: AndroidAppWaker) {
    WAKER.get_or_init(|| waker);
}

pub fn post(letter: Letter) {
    LETTERS
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .push(letter);
    if let Some(waker) = WAKER.get() {
        waker.wake();
    }
}

pub fn send(event: Event) {
    post(Letter::Event(Box::new(event)));
}

pub fn tell(event: PhoneEvent) {
    send(Event::Phone(event));
}

pub fn say(message: impl ToString) {
    send(Event::Say(message.to_string()));
}

pub fn take_all() -> Vec<Letter> {
    std::mem::take(&mut LETTERS.lock().unwrap_or_else(PoisonError::into_inner))
}
