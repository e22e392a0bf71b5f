//! Holds the updates of one run until its owner looks.
//!
//! Nobody ever waits here. A channel of the standard library would do, but the program would get
//! its whole code once for each type of result.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The owner and everyone who may still post have a clone.
pub struct Mailbox<T>(Arc<Mutex<VecDeque<T>>>);

impl<T> Mailbox<T> {
    pub fn new() -> Self {
        Self(Arc::default())
    }

    pub fn post(&self, letter: T) {
        self.letters().push_back(letter);
    }

    /// The oldest letter.
    pub fn take(&self) -> Option<T> {
        self.letters().pop_front()
    }

    /// Whether nobody else is left who could post.
    pub fn is_deserted(&self) -> bool {
        Arc::strong_count(&self.0) == 1
    }

    fn letters(&self) -> MutexGuard<'_, VecDeque<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Clone for Mailbox<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
