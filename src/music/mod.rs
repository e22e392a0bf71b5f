//! This is the music player without its output and its controls.
//!
//! The user edits a [`Queue`], and a [`Deck`] turns it into sound. The deck plays a track through
//! a `stream`, which gets its samples from `decode` for a file, or from `tune` for the sample
//! library. Nothing here knows of threads or devices: the platform asks the deck for sound, and
//! takes it to the speakers.

mod deck;
mod decode;
mod queue;
mod stream;
mod tune;

pub use deck::{Deck, DeckCommand, DeckEvent};
pub use queue::{Entry, EntryId, Queue, Repeat};

/// One instant of sound: a sample for the left and one for the right, each from -1 to 1.
pub type Frame = [f32; 2];

/// Some frames that follow each other.
#[derive(Default)]
pub struct Block {
    /// Frames a second.
    pub rate: u32,
    pub frames: Vec<Frame>,
}

#[cfg(test)]
mod tests;
