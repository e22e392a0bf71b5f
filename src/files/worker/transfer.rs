//! This part of the worker copies or moves one file or folder to a place that has been decided on.
//!
//! Within one mount, a move is a rename. To another, it goes in an order that a kill can break off
//! at any point without loss:
//!
//! 1. Everything is copied into a hidden folder beside the destination, and synced.
//! 2. What the copy replaces, if anything, goes to the trash, and the copy takes its name.
//! 3. Each original is removed, if it is still as it was copied and its copy is still there.
//!
//! A plain copy ends after the second step.

use std::io;
use std::path::{Path, PathBuf};

use super::{Shortfall, Worker};
use crate::files::copy::{Collisions, Copied, StagingFolder, copy};
use crate::files::disk::{
    Facts, Folder, folder_facts, is_taken, name_of, parent_of, rename_to_free_name,
};
use crate::files::history::{Change, Step};
use crate::files::inventory::{Cursor, EntryId, Inventory};
use crate::files::operation::unmonitored;
use crate::files::removal::{ReadOnly, Removal, remove};
use crate::files::trouble::At;
use crate::files::{Cause, Trouble, trash};

/// Where a file is to go, and what to do about names that are taken there.
pub struct Destination<'a> {
    pub path: PathBuf,
    /// What has that name and is to go to the trash, as the question counted it.
    pub replaces: Option<&'a Inventory>,
    /// Whether the user knows that what is replaced keeps changing.
    pub keeps_changing: bool,
    pub collisions: Collisions,
}

impl Destination<'_> {
    pub fn new(path: PathBuf, collisions: Collisions) -> Self {
        Self {
            path,
            replaces: None,
            keeps_changing: false,
            collisions,
        }
    }
}

impl Worker<'_> {
    pub(super) fn copy(
        &mut self,
        from: &Path,
        destination: &Destination<'_>,
    ) -> Result<Shortfall, Trouble> {
        let originals = Inventory::take(from, self.monitor)?;
        let mut copied = self.copy_into_place(originals, destination)?;
        let settled = copied.settle_at(&destination.path).at(from);
        self.record_copy(&copied, |_| true);
        self.record_new_names(&copied);

        let mut shortfall = copied.troubles;
        if let Err(trouble) = settled {
            shortfall.push(trouble);
        }
        // Each file is whole, but together they are the folder only if none has changed since.
        if let Ok(later) = Inventory::take(from, &unmonitored)
            && let Some(changed) = copied.originals.first_difference(&later)
        {
            add_unless_reported(&mut shortfall, Cause::ChangedSinceCopied.at(changed));
        }
        Ok(shortfall)
    }

    pub(super) fn move_to(
        &mut self,
        from: &Path,
        destination: &Destination<'_>,
    ) -> Result<Shortfall, Trouble> {
        let folder = Folder::containing(from).at(from)?;
        let here = folder.facts().at(from)?;
        let file = folder.facts_of(name_of(from)).at(from)?;
        if file.is_mounted_in(&here) {
            return Err(Cause::Mount.at(from));
        }

        let there = destination_folder(&destination.path).at(from)?;
        if here.shares_mount_with(&there) {
            match self.give_name(from, destination) {
                // An overlay, or a quota, can forbid a rename within one mount.
                Err(Cause::System(error)) if error.kind() == io::ErrorKind::CrossesDevices => {}
                result => {
                    result.at(from)?;
                    let change = Change::Moved {
                        from: from.to_owned(),
                        device: here.device,
                    };
                    let step = Step::new(change, &destination.path, file);
                    self.outcome.steps.push(step);
                    return Ok(Vec::new());
                }
            }
        }
        self.move_by_copying(from, here.device, destination)
    }

    fn move_by_copying(
        &mut self,
        from: &Path,
        device: u64,
        destination: &Destination<'_>,
    ) -> Result<Shortfall, Trouble> {
        let originals = Inventory::take(from, self.monitor)?;
        originals.refuse_mounts()?;
        let mut copied = self.copy_into_place(originals, destination)?;
        self.record_new_names(&copied);

        let settled = copied
            .settle_at(&destination.path)
            .and_then(|()| Cursor::new(&copied.copies));
        let removal = match settled {
            Ok(copies) => self.remove_originals(&copied, copies),
            Err(cause) => {
                self.record_copy(&copied, |_| true);
                return Ok(vec![cause.at(from)]);
            }
        };

        if !removal.is_complete() {
            self.record_copy(&copied, |id| !removal.has_removed(id));
        }
        self.record_moves(&copied, &removal, device);

        let mut shortfall = copied.troubles;
        for trouble in removal.troubles {
            add_unless_reported(&mut shortfall, trouble);
        }
        Ok(shortfall)
    }

    fn remove_originals(&self, copied: &Copied, mut copies: Cursor) -> Removal {
        let mut final_check = |id, found: &Facts| check_is_copied(copied, &mut copies, id, found);
        let read_only = if trash::holds(&copied.originals.path) {
            ReadOnly::Overrule
        } else {
            ReadOnly::Respect
        };
        remove(&copied.originals, read_only, &mut final_check, self.monitor)
    }

    /// Records the step that undoes a copy. `stays` says which entries will still be in the copy
    /// when this step's turn comes in an undo.
    fn record_copy(&mut self, copied: &Copied, stays: impl Fn(EntryId) -> bool) {
        let copies = &copied.copies;
        let contents = copies.fingerprint_of(|id| stays(id) && !copied.left_out.contains(&id));
        let change = Change::Added {
            origin: copies.path.clone(),
            contents,
        };
        let step = Step::new(change, &copies.path, copies.top().facts);
        self.outcome.steps.push(step);
    }

    /// Whatever has left its folder whole is one step, so that half a move can be undone as well.
    fn record_moves(&mut self, copied: &Copied, removal: &Removal, device: u64) {
        let Copied {
            originals, copies, ..
        } = copied;
        let has_moved = |id: EntryId| removal.has_removed(id) && !copied.left_out.contains(&id);
        let went_with_its_folder = |id: EntryId| originals[id].parent.is_some_and(has_moved);
        let move_step = |id: EntryId, to: PathBuf| {
            let from = originals.path_of(id);
            Step::new(Change::Moved { from, device }, to, copies[id].facts)
        };

        // Entries that were given other names get their own back last and from the top down, once
        // their folders are back.
        for id in copied.renamed().rev() {
            if has_moved(id) && went_with_its_folder(id) {
                let under_new_name = originals.path_of(id).with_file_name(&copies[id].name);
                self.outcome.steps.push(move_step(id, under_new_name));
            }
        }

        for id in originals.ids().filter(|&id| has_moved(id)) {
            self.outcome
                .successors
                .add(originals[id].facts, copies[id].facts);
            if !went_with_its_folder(id) {
                self.outcome.steps.push(move_step(id, copies.path_of(id)));
            }
        }
    }

    fn record_new_names(&mut self, copied: &Copied) {
        for id in copied.renamed() {
            let original = copied.originals.path_of(id);
            let copy = copied.copies.path_of(id);
            self.outcome.renamed.push((original, copy));
        }
    }

    /// If it fails, nothing of the copy is left.
    fn copy_into_place(
        &mut self,
        originals: Inventory,
        destination: &Destination<'_>,
    ) -> Result<Copied, Trouble> {
        let from = originals.path.clone();
        let staging = StagingFolder::open_in(parent_of(&destination.path)).at(&from)?;
        let draft = staging.place_for(name_of(&destination.path));
        let drafted = copy(originals, &draft, destination.collisions, self.monitor);
        let placed = drafted.and_then(|copied| {
            self.give_name(&draft, destination).at(&from)?;
            Ok(copied)
        });
        staging.close();
        placed
    }

    /// Renames a file to its destination. What is replaced goes to the trash at the last moment,
    /// and comes back if the rename fails.
    fn give_name(&mut self, from: &Path, destination: &Destination<'_>) -> Result<(), Cause> {
        let Some(counted) = destination.replaces else {
            return rename(from, &destination.path);
        };

        let old = Inventory::take(&counted.path, self.monitor).map_err(|trouble| trouble.cause)?;
        let is_as_counted = if destination.keeps_changing {
            counted.top().facts.may_be(&old.top().facts)
        } else {
            counted.first_difference(&old).is_none()
        };
        if !is_as_counted {
            return Err(Cause::NameTaken);
        }
        self.trash(&old, &old.path)
            .map_err(|trouble| Cause::CannotMakeRoom(Box::new(trouble.cause)))?;

        let renamed = rename(from, &destination.path);
        if renamed.is_err()
            && let Some(trashed) = self.outcome.steps.pop()
            && self.undo(&trashed).is_err()
        {
            self.outcome.steps.push(trashed);
        }
        renamed
    }
}

/// If the source is still there after a failure, the fault lies with the new name.
fn rename(from: &Path, to: &Path) -> Result<(), Cause> {
    match rename_to_free_name(from, to) {
        Ok(()) => Ok(()),
        Err(error) if is_taken(from) => Err(Cause::of_creation(error)),
        Err(error) => Err(error.into()),
    }
}

/// Fails unless an original, whose facts are `found` by now, is as it was copied and its copy is
/// still there. Only then may it be removed.
fn check_is_copied(
    copied: &Copied,
    copies: &mut Cursor,
    id: EntryId,
    found: &Facts,
) -> Result<(), Cause> {
    let is_as_copied = found.is_folder() || copied.originals[id].facts.is_unchanged(found);
    if copied.left_out.contains(&id) || !is_as_copied {
        return Err(Cause::Changed);
    }

    let copy = &copied.copies[id];
    let folder = copies
        .containing(&copied.copies, id)
        .map_err(|_| Cause::CopyDisturbed)?;
    let there = folder
        .facts_of(&copy.name)
        .map_err(|_| Cause::CopyDisturbed)?;
    let is_intact = if found.is_folder() {
        there.is_folder()
    } else {
        copy.facts.is_unchanged(&there)
    };
    if !is_intact {
        return Err(Cause::CopyDisturbed);
    }
    Ok(())
}

/// One trouble about a path is enough.
fn add_unless_reported(shortfall: &mut Shortfall, trouble: Trouble) {
    if !shortfall.iter().any(|known| known.path == trouble.path) {
        shortfall.push(trouble);
    }
}

/// The facts of the folder that something is to go into.
pub fn destination_folder(to: &Path) -> Result<Facts, Cause> {
    match folder_facts(parent_of(to)) {
        Err(Cause::Missing) => Err(Cause::DestinationMissing),
        result => result,
    }
}
