//! Removes the entries of an inventory, and nothing else. No other code destroys a user's file.

use std::io;
use std::path::PathBuf;

use rustc_hash::FxHashSet;

use super::disk::{Facts, Folder, parent_of};
use super::inventory::{Cursor, Entry, EntryId, Inventory, Reach};
use super::operation::unwatched;
use super::{Advance, Cause, Monitor, Tally, Trouble};

/// Nobody reads more about one item.
const MOST_TROUBLES: usize = 20;

/// Has the last word on a file, given its facts as they are now.
pub type LastLook<'a> = &'a mut dyn FnMut(EntryId, &Facts) -> Result<(), Cause>;

/// What to do about a folder within the inventory that forbids changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ReadOnly {
    Respect,
    /// What lies in the trash or in an unfinished copy has been given up already.
    Overrule,
}

#[derive(Default)]
pub struct Removal {
    /// The entries that are still there, and so the folders above them too.
    kept: FxHashSet<EntryId>,
    pub troubles: Vec<Trouble>,
}

/// An entry that stays does not keep the others from going.
pub fn remove(
    inventory: &Inventory,
    read_only: ReadOnly,
    last_look: LastLook<'_>,
    monitor: Monitor<'_>,
) -> Removal {
    let mut removal = Removal::default();
    let mut cursor = match Cursor::new(inventory) {
        Ok(cursor) => cursor,
        Err(cause) => return removal.ending_at(inventory, inventory.ids(), cause),
    };
    let mut ids = inventory.ids().rev();
    while let Some(id) = ids.next() {
        if removal.kept.contains(&id) {
            continue;
        }
        let removed = monitor(Advance::Entry).and_then(|()| {
            let folder = cursor.around(inventory, id)?;
            remove_entry(folder, &inventory[id], read_only, |found| {
                last_look(id, found)
            })
        });
        match removed {
            Ok(()) => {}
            Err(Cause::Stopped) => {
                return removal.ending_at(inventory, ids.chain([id]), Cause::Stopped);
            }
            Err(cause) => removal.keep(inventory, id, cause),
        }
    }
    if !removal.is_whole() {
        removal.name_newcomers(inventory);
    }
    removal
}

fn remove_entry(
    folder: &Folder,
    entry: &Entry,
    read_only: ReadOnly,
    last_look: impl FnOnce(&Facts) -> Result<(), Cause>,
) -> Result<(), Cause> {
    if entry.reach == Reach::Mount {
        return Err(Cause::Mount);
    }
    let found = match folder.facts_of(&entry.name) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        result => result?,
    };
    if !entry.facts.may_be(&found) {
        return Err(Cause::Replaced);
    }
    last_look(&found)?;

    let mut removed = folder.remove(&entry.name, found.kind);
    let is_denied = removed
        .as_ref()
        .is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied);
    if is_denied
        && read_only == ReadOnly::Overrule
        && entry.parent.is_some()
        && folder.make_writable().is_ok()
    {
        removed = folder.remove(&entry.name, found.kind);
    }
    removed.map_err(|error| entry.reach.cause().unwrap_or_else(|| error.into()))
}

impl Removal {
    pub fn is_whole(&self) -> bool {
        self.kept.is_empty()
    }

    pub fn has_removed(&self, id: EntryId) -> bool {
        !self.kept.contains(&id)
    }

    pub fn tally(&self, inventory: &Inventory) -> Tally {
        inventory.tally_of(|id| self.has_removed(id))
    }

    fn keep(&mut self, inventory: &Inventory, id: EntryId, cause: Cause) {
        for above in inventory.ancestry(id) {
            if !self.kept.insert(above) {
                break;
            }
        }
        if self.troubles.len() < MOST_TROUBLES {
            self.troubles.push(inventory.trouble(id, cause));
        }
    }

    /// What is there besides the kept entries has come since the inventory was taken.
    fn name_newcomers(&mut self, inventory: &Inventory) {
        let Ok(left) = Inventory::take(&inventory.path, &unwatched) else {
            return;
        };
        let kept: FxHashSet<PathBuf> = self.kept.iter().map(|&id| inventory.path_of(id)).collect();
        let is_new = |path: &PathBuf| !kept.contains(path) && kept.contains(parent_of(path));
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

    fn ending_at(
        mut self,
        inventory: &Inventory,
        rest: impl Iterator<Item = EntryId>,
        cause: Cause,
    ) -> Self {
        self.kept.extend(rest);
        self.troubles.push(cause.at(&inventory.path));
        self
    }
}
