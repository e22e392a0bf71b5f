//! The queue lists what is to be played, in order. It does not know which entry is playing.
//!
//! The app edits it, stores it between runs, and sends a copy to the deck. Shuffling reorders
//! the entries, so the list that the user sees is the order in which they will be heard.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::sorting::CompactSort;
use crate::source::Track;

/// The version of the stored format.
const VERSION: u32 = 1;

/// Tells two entries of one track apart. Later entries have higher ids.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct EntryId(u64);

impl fmt::Display for EntryId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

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
    /// While it is shuffled, the order to go back to. Entries that are not in it follow in the
    /// order of their ids.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unshuffled: Vec<EntryId>,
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
            unshuffled: Vec::new(),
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

    /// The same, but the tracks follow the current entry. Without one they come first.
    pub fn add_next(
        &mut self,
        tracks: impl IntoIterator<Item = Arc<Track>>,
        current: Option<EntryId>,
    ) -> Option<EntryId> {
        let mut plain_order = self.plain_order();
        let old_length = self.entries.len();
        let first = self.add(tracks);
        let added = self.entries.split_off(old_length);
        let after_current = |position: Option<usize>| position.map_or(0, |position| position + 1);

        if self.is_shuffled {
            let mut ids: Vec<EntryId> = added.iter().map(|entry| entry.id).collect();
            ids.compact_sort();
            let place = after_current(plain_order.iter().position(|&id| Some(id) == current));
            plain_order.splice(place..place, ids);
            self.unshuffled = plain_order;
        }
        let place = after_current(current.and_then(|id| self.position(id)));
        self.entries.splice(place..place, added);
        first
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.unshuffled.clear();
    }

    /// Moves an entry some steps on or back, but no further than to an end.
    pub fn shift(&mut self, id: EntryId, steps: isize) {
        if let Some(from) = self.position(id) {
            let entry = self.entries.remove(from);
            let to = from.saturating_add_signed(steps).min(self.entries.len());
            self.entries.insert(to, entry);
        }
    }

    /// Shuffles what comes after the current entry, or goes back to the order from before that.
    pub fn toggle_shuffle(&mut self, current: Option<EntryId>) {
        if self.is_shuffled {
            let ranks = ranks_in(&self.plain_order());
            self.entries.compact_sort_by_key(|entry| ranks[&entry.id]);
            self.unshuffled.clear();
        } else {
            self.unshuffled = self.plain_order();
            let current_position = current.and_then(|id| self.position(id));
            let first_unplayed = current_position.map_or(0, |position| position + 1);
            let seed = self.next_number();
            self.shuffle_from(first_unplayed, seed);
        }
        self.is_shuffled = !self.is_shuffled;
    }

    /// The order of the entries while they are not shuffled.
    fn plain_order(&self) -> Vec<EntryId> {
        let mut ids: Vec<EntryId> = self.entries.iter().map(|entry| entry.id).collect();
        if self.is_shuffled {
            let ranks = ranks_in(&self.unshuffled);
            ids.compact_sort_by_key(|id| (ranks.get(id).copied().unwrap_or(usize::MAX), *id));
        }
        ids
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

fn ranks_in(order: &[EntryId]) -> FxHashMap<EntryId, usize> {
    order.iter().copied().zip(0..).collect()
}
