//! An inventory in a few numbers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::AddAssign;

use rustc_hash::FxHashSet;

use super::{EntryId, Inventory, Reach};

/// How much there is. As in the tree on screen, a folder is an item only if it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub items: usize,
    pub allocated: u64,
    pub length: u64,
}

/// A hash of the names, lengths and dates below a path. It stays the same when that is moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fingerprint(u64);

impl Inventory {
    pub fn tally(&self) -> Tally {
        self.tally_of(|id| self[id].reach != Reach::Mount)
    }

    /// A file with several names takes its space once.
    pub fn tally_of(&self, is_counted: impl Fn(EntryId) -> bool) -> Tally {
        let parents: FxHashSet<EntryId> = self
            .entries
            .iter()
            .filter_map(|entry| entry.parent)
            .collect();
        let mut linked = FxHashSet::default();
        let mut tally = Tally::default();
        for id in self.ids().filter(|&id| is_counted(id)) {
            let facts = &self[id].facts;
            let items = usize::from(!parents.contains(&id));
            if facts.has_other_names && !linked.insert((facts.device, facts.number)) {
                tally.items += items;
            } else {
                tally += Tally {
                    items,
                    allocated: facts.allocated,
                    length: facts.length,
                };
            }
        }
        tally
    }

    pub fn fingerprint(&self) -> Fingerprint {
        self.fingerprint_of(|_| true)
    }

    /// The entries' hashes are added up, so their order does not matter.
    pub fn fingerprint_of(&self, is_counted: impl Fn(EntryId) -> bool) -> Fingerprint {
        let mut places: Vec<u64> = Vec::with_capacity(self.entries.len());
        let mut sum = 0_u64;
        for (id, entry) in self.ids().zip(&self.entries) {
            let mut hasher = DefaultHasher::new();
            entry
                .parent
                .map(|parent| (places[parent.0], &entry.name))
                .hash(&mut hasher);
            places.push(hasher.finish());
            if !entry.facts.is_folder() {
                (entry.facts.length, entry.facts.modified).hash(&mut hasher);
            }
            if is_counted(id) {
                sum = sum.wrapping_add(hasher.finish());
            }
        }
        Fingerprint(sum)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.items += other.items;
        self.allocated = self.allocated.saturating_add(other.allocated);
        self.length = self.length.saturating_add(other.length);
    }
}
