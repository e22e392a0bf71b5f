//! The player without its output: the queue that the user edits, and the deck that turns it into sound.

mod deck;
mod opus;
mod queue;
mod stream;
mod tune;

pub use deck::{Deck, DeckCommand, DeckEvent};
pub use queue::{Entry, EntryId, Queue, Repeat};

/// Left and right.
pub type Frame = [f32; 2];

#[cfg(test)]
mod tests;
