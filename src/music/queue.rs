//! What is to be played, in order.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::source::Track;

const VERSION: u32 = 1;

/// Tells two entries of one track apart. Later entries have higher ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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
    All,
    One,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Queue {
    version: u32,
    pub entries: Vec<Entry>,
    pub repeat: Repeat,
    pub is_shuffled: bool,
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

    /// The entry some steps on, which wraps round if everything repeats.
    pub fn beside(&self, id: EntryId, steps: isize) -> Option<EntryId> {
        let position = self.position(id)? as isize + steps;
        let position = if self.repeat == Repeat::All {
            position.rem_euclid(self.entries.len() as isize)
        } else {
            position
        };
        Some(self.entries.get(usize::try_from(position).ok()?)?.id)
    }

    /// Returns the first of the new entries.
    pub fn add(&mut self, tracks: impl IntoIterator<Item = Arc<Track>>) -> Option<EntryId> {
        let first = self.entries.len();
        for track in tracks {
            self.last_id.0 = self.last_id.0.wrapping_add(1);
            self.entries.push(Entry {
                id: self.last_id,
                track,
            });
        }
        self.shuffle_from(if self.is_shuffled {
            first
        } else {
            self.entries.len()
        });
        self.entries.get(first).map(|entry| entry.id)
    }

    pub fn shift(&mut self, id: EntryId, steps: isize) {
        let places = self
            .position(id)
            .and_then(|from| Some((from, from.checked_add_signed(steps)?)));
        if let Some((from, to)) = places.filter(|&(_, to)| to < self.entries.len()) {
            self.entries.swap(from, to);
        }
    }

    /// Shuffles what comes after the current entry, or goes back to the order in which all were added.
    pub fn toggle_shuffle(&mut self, current: Option<EntryId>) {
        self.is_shuffled = !self.is_shuffled;
        match self.is_shuffled {
            true => self.shuffle_from(
                current
                    .and_then(|id| self.position(id))
                    .map_or(0, |position| position + 1),
            ),
            false => self.entries.sort_by_key(|entry| entry.id),
        }
    }

    /// The seed is the queue's own history, so that a script gives the same order on every run.
    fn shuffle_from(&mut self, first: usize) {
        self.last_id.0 = self.last_id.0.wrapping_add(1);
        fastrand::Rng::with_seed(self.last_id.0).shuffle(&mut self.entries[first..]);
    }
}
