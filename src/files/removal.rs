//! This file removes the entries of an inventory, and nothing else. No other code destroys a user's
//! file.
//!
//! It goes through the list backwards, so that a folder's entries go before it, and checks each
//! entry once more just before removing it. A file that has come since the list was made is not on
//! it, so it stays, and the system then refuses to remove the folders above it.

use std::io;
use std::path::PathBuf;

use rustc_hash::FxHashSet;

use super::disk::{Facts, Folder, parent_of};
use super::inventory::{Coverage, Cursor, Entry, EntryId, Inventory};
use super::operation::unmonitored;
use super::{Cause, Monitor, ProgressEvent, Tally, Trouble};

/// Nobody reads more troubles than this about one item.
const MOST_TROUBLES: usize = 20;

/// Is given an entry's facts just before it is removed, and can keep it by returning an error.
pub type FinalCheck<'a> = &'a mut dyn FnMut(EntryId, &Facts) -> Result<(), Cause>;

/// What to do about a folder within the inventory that forbids changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ReadOnly {
    Respect,
    /// What lies in the trash or in an unfinished copy has been given up already.
    Overrule,
}

/// How far a removal got.
#[derive(Default)]
pub struct Removal {
    /// The entries that are still there, and so the folders above them too.
    remaining: FxHashSet<EntryId>,
    pub troubles: Vec<Trouble>,
}

/// An entry that stays does not keep the others from going.
pub fn remove(
    inventory: &Inventory,
    read_only: ReadOnly,
    final_check: FinalCheck<'_>,
    monitor: Monitor<'_>,
) -> Removal {
    let mut removal = Removal::default();
    let mut cursor = match Cursor::new(inventory) {
        Ok(cursor) => cursor,
        Err(cause) => return removal.give_up(inventory, inventory.ids(), cause),
    };

    let mut ids = inventory.ids().rev();
    while let Some(id) = ids.next() {
        if removal.remaining.contains(&id) {
            continue;
        }
        let removed = monitor(ProgressEvent::Entry).and_then(|()| {
            let folder = cursor.containing(inventory, id)?;
            remove_entry(folder, &inventory[id], read_only, |found| {
                final_check(id, found)
            })
        });
        match removed {
            Ok(()) => {}
            Err(Cause::Stopped) => {
                return removal.give_up(inventory, ids.chain([id]), Cause::Stopped);
            }
            Err(cause) => removal.keep(inventory, id, cause),
        }
    }

    if !removal.is_complete() {
        removal.name_newcomers(inventory);
    }
    removal
}

fn remove_entry(
    folder: &Folder,
    entry: &Entry,
    read_only: ReadOnly,
    final_check: impl FnOnce(&Facts) -> Result<(), Cause>,
) -> Result<(), Cause> {
    if entry.coverage == Coverage::Mount {
        return Err(Cause::Mount);
    }
    let found = match folder.facts_of(&entry.name) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        result => result?,
    };
    if !entry.facts.may_be(&found) {
        return Err(Cause::Replaced);
    }
    final_check(&found)?;

    let mut removed = folder.remove(&entry.name, found.kind);
    // The folder around the top entry is not ours to change.
    let may_overrule = read_only == ReadOnly::Overrule && entry.parent.is_some();
    if let Err(error) = &removed
        && error.kind() == io::ErrorKind::PermissionDenied
        && may_overrule
        && folder.make_writable().is_ok()
    {
        removed = folder.remove(&entry.name, found.kind);
    }

    // A folder that could not be read fails as "not empty", which would hide the real cause.
    removed.map_err(|error| entry.coverage.cause().unwrap_or_else(|| error.into()))
}

impl Removal {
    pub fn is_complete(&self) -> bool {
        self.remaining.is_empty()
    }

    pub fn has_removed(&self, id: EntryId) -> bool {
        !self.remaining.contains(&id)
    }

    /// How much was removed.
    pub fn tally(&self, inventory: &Inventory) -> Tally {
        inventory.tally_of(|id| self.has_removed(id))
    }

    fn keep(&mut self, inventory: &Inventory, id: EntryId, cause: Cause) {
        for above in inventory.ancestry(id) {
            let is_new = self.remaining.insert(above);
            if !is_new {
                break;
            }
        }
        if self.troubles.len() < MOST_TROUBLES {
            self.troubles.push(inventory.trouble(id, cause));
        }
    }

    /// Names the files that have come since the inventory was taken, in place of the folders that
    /// they kept from going.
    fn name_newcomers(&mut self, inventory: &Inventory) {
        let Ok(left) = Inventory::take(&inventory.path, &unmonitored) else {
            return;
        };
        let remaining: FxHashSet<PathBuf> = self
            .remaining
            .iter()
            .map(|&id| inventory.path_of(id))
            .collect();
        let is_new =
            |path: &PathBuf| !remaining.contains(path) && remaining.contains(parent_of(path));
        let newcomers: Vec<PathBuf> = left
            .ids()
            .map(|id| left.path_of(id))
            .filter(is_new)
            .take(MOST_TROUBLES)
            .collect();

        if !newcomers.is_empty() {
            self.troubles
                .retain(|trouble| !matches!(trouble.cause, Cause::Refilled));
            self.troubles
                .extend(newcomers.into_iter().map(|path| Cause::Arrived.at(path)));
        }
    }

    /// Gives up, and leaves the rest of the entries where they are.
    fn give_up(
        mut self,
        inventory: &Inventory,
        rest: impl Iterator<Item = EntryId>,
        cause: Cause,
    ) -> Self {
        self.remaining.extend(rest);
        self.troubles.push(cause.at(&inventory.path));
        self
    }
}
