//! The queue lists what is to be played, in order. It does not know which entry is playing.
//!
//! The app edits it, stores it between runs, and sends a copy to the deck. Shuffling reorders
//! the entries, so the list that the user sees is the order in which they will be heard.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::source::Track;

/// The version of the stored format.
const VERSION: u32 = 1;

/// Tells two entries of one track apart. Later entries have higher ids.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct EntryId(u64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub id: EntryId,
    pub track: Arc<Track>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Repeat {
    #[default]
    Off,
    /// The first entry follows the last.
    All,
    /// A track that ends starts again.
    One,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Queue {
    version: u32,
    pub entries: Vec<Entry>,
    pub repeat: Repeat,
    pub is_shuffled: bool,
    /// Counts the entries that were added and the shuffles, so that it gives ids and seeds alike.
    last_id: EntryId,
}

impl Default for Queue {
    fn default() -> Self {
        Self {
            version: VERSION,
            entries: Vec::new(),
            repeat: Repeat::Off,
            is_shuffled: false,
            last_id: EntryId(0),
        }
    }
}

impl Queue {
    pub fn is_from_a_newer_version(&self) -> bool {
        self.version > VERSION
    }

    pub fn position(&self, id: EntryId) -> Option<usize> {
        self.entries.iter().position(|entry| entry.id == id)
    }

    pub fn get(&self, id: EntryId) -> Option<&Entry> {
        self.entries.get(self.position(id)?)
    }

    /// The entry some steps on or back. The steps wrap round if everything repeats.
    pub fn neighbor(&self, id: EntryId, steps: isize) -> Option<EntryId> {
        self.neighbor_of_position(self.position(id)?, steps)
    }

    /// The same for a caller that knows where the entry is, and need not have it looked for.
    pub fn neighbor_of_position(&self, position: usize, steps: isize) -> Option<EntryId> {
        let mut position = position as isize + steps;
        if self.repeat == Repeat::All {
            position = position.rem_euclid(self.entries.len() as isize);
        }
        let entry = self.entries.get(usize::try_from(position).ok()?)?;
        Some(entry.id)
    }

    /// Adds tracks at the end, shuffled if the queue is, and returns the first of the new entries.
    pub fn add(&mut self, tracks: impl IntoIterator<Item = Arc<Track>>) -> Option<EntryId> {
        let first_new = self.entries.len();
        for track in tracks {
            let id = EntryId(self.next_number());
            self.entries.push(Entry { id, track });
        }

        let seed = self.next_number();
        if self.is_shuffled {
            self.shuffle_from(first_new, seed);
        }
        self.entries.get(first_new).map(|entry| entry.id)
    }

    /// Swaps an entry with the one some steps on or back, if there is one.
    pub fn shift(&mut self, id: EntryId, steps: isize) {
        if let Some(from) = self.position(id)
            && let Some(to) = from.checked_add_signed(steps)
            && to < self.entries.len()
        {
            self.entries.swap(from, to);
        }
    }

    /// Shuffles what comes after the current entry, or goes back to the order of adding.
    pub fn toggle_shuffle(&mut self, current: Option<EntryId>) {
        self.is_shuffled = !self.is_shuffled;
        if self.is_shuffled {
            let current_position = current.and_then(|id| self.position(id));
            let first_unplayed = current_position.map_or(0, |position| position + 1);
            let seed = self.next_number();
            self.shuffle_from(first_unplayed, seed);
        } else {
            self.entries.sort_by_key(|entry| entry.id);
        }
    }

    fn shuffle_from(&mut self, first: usize, seed: u64) {
        fastrand::Rng::with_seed(seed).shuffle(&mut self.entries[first..]);
    }

    /// The next id or seed. As seeds come from the queue's own history, a script gives the same
    /// order on every run.
    fn next_number(&mut self) -> u64 {
        self.last_id.0 = self.last_id.0.wrapping_add(1);
        self.last_id.0
    }
}
