//! These sum an inventory up: a [`Tally`] says how much it holds, and a [`Fingerprint`] tells later
//! whether that has changed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::AddAssign;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Coverage, EntryId, Inventory};
use crate::files::disk::Facts;

/// How much there is. As in the tree on screen, a folder is an item only if it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub items: usize,
    /// The bytes that it takes on the disk.
    pub allocated: u64,
    /// The bytes that it holds, which for a sparse file are more.
    pub length: u64,
}

/// How much several inventories hold together.
#[derive(Clone, Copy, Debug, Default)]
pub struct JointTally {
    /// A file that has names in several of them takes its space once.
    pub all: Tally,
    /// The files that also have names in none of them, and so outlive their removal.
    pub linked_elsewhere: Tally,
}

/// A hash of the names, lengths and dates below a path. It stays the same when that is moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fingerprint(u64);

impl Inventory {
    pub fn tally(&self) -> Tally {
        self.tally_of(|id| self[id].coverage != Coverage::Mount)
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
            let is_counted_already =
                facts.has_other_names() && !linked.insert((facts.device, facts.number));
            if is_counted_already {
                tally.items += items;
            } else {
                tally += Tally {
                    items,
                    ..Tally::of_entry(facts)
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
        // A path is hashed as its name together with the hash of its folder's path. The top's own
        // name is left out.
        let mut path_hashes: Vec<u64> = Vec::with_capacity(self.entries.len());
        let mut sum = 0_u64;
        for (id, entry) in self.ids().zip(&self.entries) {
            let mut hasher = DefaultHasher::new();
            let path = entry
                .parent
                .map(|parent| (path_hashes[parent.0], &entry.name));
            path.hash(&mut hasher);
            path_hashes.push(hasher.finish());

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

impl JointTally {
    /// There is one of the `tallies` for each inventory.
    pub fn of(inventories: &[Inventory], tallies: &[Tally]) -> Self {
        let mut joint = Self::default();
        let mut names_found: FxHashMap<(u64, u64), (&Facts, u64)> = FxHashMap::default();
        let entries = inventories.iter().flat_map(|inventory| &inventory.entries);
        for entry in entries.filter(|entry| entry.coverage != Coverage::Mount) {
            let facts = &entry.facts;
            if facts.has_other_names() {
                let file = names_found.entry((facts.device, facts.number));
                let (_, found) = file.or_insert((facts, 0));
                *found += 1;
            } else {
                joint.all += Tally::of_entry(facts);
            }
        }

        for (facts, found) in names_found.into_values() {
            joint.all += Tally::of_entry(facts);
            if found < facts.names {
                joint.linked_elsewhere += Tally::of_entry(facts);
            }
        }
        joint.all.items = tallies.iter().map(|tally| tally.items).sum();
        joint
    }
}

impl Tally {
    fn of_entry(facts: &Facts) -> Self {
        Self {
            items: 1,
            allocated: facts.allocated,
            length: facts.length,
        }
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.items += other.items;
        self.allocated = self.allocated.saturating_add(other.allocated);
        self.length = self.length.saturating_add(other.length);
    }
}
