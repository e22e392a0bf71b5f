//! The queue with what it takes to draw a screen without passing over it, and its edits.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tracks::Tracks;
use crate::music::{Entry, EntryId, Queue, Repeat};
use crate::source::Location;

/// It never changes. An edit makes another.
#[derive(Default)]
pub struct IndexedQueue {
    queue: Arc<Queue>,
    positions: FxHashMap<EntryId, usize>,
    locations: FxHashSet<Location>,
}

#[derive(Clone)]
pub enum QueueEdit {
    Replace(Tracks),
    Append(Tracks),
    AddNext(Tracks),
    /// Moves an entry by so many places.
    Shift(EntryId, isize),
    Remove(EntryId),
    Clear,
    ToggleShuffle,
    SetShuffle(bool),
    NextRepeatMode,
    SetRepeat(Repeat),
}

/// What playback must make of an edit.
pub enum QueueChange {
    Replaced {
        first: Option<EntryId>,
    },
    Added {
        first: Option<EntryId>,
        tracks: usize,
        is_next: bool,
    },
    Removed {
        entry: EntryId,
        successor: Option<EntryId>,
    },
    Cleared,
    Reordered,
}

impl IndexedQueue {
    pub fn new(queue: Queue) -> Self {
        let mut positions = FxHashMap::default();
        let mut locations = FxHashSet::default();
        for (position, entry) in queue.entries.iter().enumerate() {
            positions.entry(entry.id).or_insert(position);
            locations.insert(entry.track.location.clone());
        }
        Self {
            queue: Arc::new(queue),
            positions,
            locations,
        }
    }

    pub fn queue(&self) -> &Arc<Queue> {
        &self.queue
    }

    pub fn entries(&self) -> &[Entry] {
        &self.queue.entries
    }

    pub fn position(&self, entry: EntryId) -> Option<usize> {
        self.positions.get(&entry).copied()
    }

    pub fn holds(&self, location: &Location) -> bool {
        self.locations.contains(location)
    }

    /// The entry some steps on, which wraps round if everything repeats.
    pub fn neighbor(&self, entry: EntryId, steps: isize) -> Option<EntryId> {
        self.queue
            .neighbor_of_position(self.position(entry)?, steps)
    }

    /// Passes over all entries, so it belongs in a job. A shuffle leaves the `current` one in
    /// place.
    pub fn edited(&self, edit: QueueEdit, current: Option<EntryId>) -> (Self, QueueChange) {
        let mut queue = Queue::clone(&self.queue);
        let change = match edit {
            QueueEdit::Replace(tracks) => {
                queue.clear();
                let first = queue.add(tracks.collect());
                QueueChange::Replaced { first }
            }
            QueueEdit::Append(tracks) => {
                let tracks = tracks.collect();
                QueueChange::Added {
                    tracks: tracks.len(),
                    first: queue.add(tracks),
                    is_next: false,
                }
            }
            QueueEdit::AddNext(tracks) => {
                let tracks = tracks.collect();
                QueueChange::Added {
                    tracks: tracks.len(),
                    first: queue.add_next(tracks, current),
                    is_next: true,
                }
            }
            QueueEdit::Remove(entry) => {
                let successor = self.neighbor(entry, 1).filter(|&next| next != entry);
                queue.entries.retain(|other| other.id != entry);
                QueueChange::Removed { entry, successor }
            }
            QueueEdit::Clear => {
                queue.clear();
                QueueChange::Cleared
            }
            QueueEdit::Shift(entry, steps) => {
                queue.shift(entry, steps);
                QueueChange::Reordered
            }
            QueueEdit::ToggleShuffle => {
                queue.toggle_shuffle(current);
                QueueChange::Reordered
            }
            QueueEdit::SetShuffle(is_wanted) => {
                if queue.is_shuffled != is_wanted {
                    queue.toggle_shuffle(current);
                }
                QueueChange::Reordered
            }
            QueueEdit::SetRepeat(repeat) => {
                queue.repeat = repeat;
                QueueChange::Reordered
            }
            QueueEdit::NextRepeatMode => {
                queue.repeat = match queue.repeat {
                    Repeat::Off => Repeat::All,
                    Repeat::All => Repeat::One,
                    Repeat::One => Repeat::Off,
                };
                QueueChange::Reordered
            }
        };
        (Self::new(queue), change)
    }
}
