//! Copying and moving one file or folder to a place that has been decided on.

use std::io;
use std::path::{Path, PathBuf};

use super::{Shortfall, Worker};
use crate::files::copy::{Collisions, Copied, Workshop, copy, refusal};
use crate::files::disk::{
    Facts, Folder, folder_facts, is_taken, name_of, parent_of, rename_to_free_name,
};
use crate::files::history::{Deed, Step};
use crate::files::inventory::{Cursor, EntryId, Inventory};
use crate::files::operation::unwatched;
use crate::files::removal::{ReadOnly, Removal, remove};
use crate::files::trouble::At;
use crate::files::{Cause, Trouble, trash};

pub struct Destination<'a> {
    pub path: PathBuf,
    /// What has that name and is to go to the trash, as the question counted it.
    pub replaces: Option<&'a Inventory>,
    /// Whether the user knows that it keeps changing.
    pub is_restless: bool,
    pub collisions: Collisions,
}

impl Destination<'_> {
    pub fn new(path: PathBuf, collisions: Collisions) -> Self {
        Self {
            path,
            replaces: None,
            is_restless: false,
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
        self.note_new_names(&copied);

        // Each file is whole, but together they are the folder only if none has changed since.
        let mut shortfall = copied.troubles;
        shortfall.extend(settled.err());
        let later = Inventory::take(from, &unwatched).ok();
        let changed = later.and_then(|later| copied.originals.first_difference(&later));
        let unreported =
            changed.filter(|path| !shortfall.iter().any(|trouble| trouble.path == *path));
        shortfall.extend(unreported.map(|path| Cause::ChangedSinceCopied.at(path)));
        Ok(shortfall)
    }

    pub(super) fn move_to(
        &mut self,
        from: &Path,
        destination: &Destination<'_>,
    ) -> Result<Shortfall, Trouble> {
        let folder = Folder::around(from).at(from)?;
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
                    let deed = Deed::Moved {
                        from: from.to_owned(),
                        device: here.device,
                    };
                    self.outcome
                        .steps
                        .push(Step::new(deed, &destination.path, file));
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
        self.note_new_names(&copied);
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
        if !removal.is_whole() {
            self.record_copy(&copied, |id| !removal.has_removed(id));
        }
        self.record_moves(&copied, &removal, device);

        let mut shortfall = copied.troubles;
        for trouble in removal.troubles {
            if !shortfall.iter().any(|known| known.path == trouble.path) {
                shortfall.push(trouble);
            }
        }
        Ok(shortfall)
    }

    /// An original goes only if it is as it was copied, and its copy is there.
    fn remove_originals(&self, copied: &Copied, mut copies: Cursor) -> Removal {
        let mut last_look = |id: EntryId, found: &Facts| {
            let is_as_copied = found.is_folder() || copied.originals[id].facts.is_unchanged(found);
            if copied.left_out.contains(&id) || !is_as_copied {
                return Err(Cause::Changed);
            }
            let copy = &copied.copies[id];
            let folder = copies
                .around(&copied.copies, id)
                .map_err(|_| Cause::CopyDisturbed)?;
            let there = folder
                .facts_of(&copy.name)
                .map_err(|_| Cause::CopyDisturbed)?;
            let is_intact = if found.is_folder() {
                there.is_folder()
            } else {
                copy.facts.is_unchanged(&there)
            };
            if is_intact {
                Ok(())
            } else {
                Err(Cause::CopyDisturbed)
            }
        };
        let read_only = if trash::holds(&copied.originals.path) {
            ReadOnly::Overrule
        } else {
            ReadOnly::Respect
        };
        remove(&copied.originals, read_only, &mut last_look, self.monitor)
    }

    /// `stays` says which entries will still be in the copy when this step's turn comes in an undo.
    fn record_copy(&mut self, copied: &Copied, stays: impl Fn(EntryId) -> bool) {
        let copies = &copied.copies;
        let contents = copies.fingerprint_of(|id| stays(id) && !copied.left_out.contains(&id));
        let deed = Deed::Added {
            origin: copies.path.clone(),
            contents,
        };
        self.outcome
            .steps
            .push(Step::new(deed, &copies.path, copies.top().facts));
    }

    /// Whatever has left its folder whole is one step, so that half a move can be undone as well.
    fn record_moves(&mut self, copied: &Copied, removal: &Removal, device: u64) {
        let Copied {
            originals, copies, ..
        } = copied;
        let has_moved = |id: EntryId| removal.has_removed(id) && !copied.left_out.contains(&id);
        let went_with_its_folder = |id: EntryId| originals[id].parent.is_some_and(has_moved);
        let step = |id: EntryId, to: PathBuf| {
            Step::new(
                Deed::Moved {
                    from: originals.path_of(id),
                    device,
                },
                to,
                copies[id].facts,
            )
        };
        // These are undone last and from the top down, once their folders are back.
        for id in copied
            .renamed()
            .rev()
            .filter(|&id| has_moved(id) && went_with_its_folder(id))
        {
            self.outcome.steps.push(step(
                id,
                originals.path_of(id).with_file_name(&copies[id].name),
            ));
        }
        for id in originals.ids().filter(|&id| has_moved(id)) {
            self.outcome
                .renewals
                .add(originals[id].facts, copies[id].facts);
            if !went_with_its_folder(id) {
                self.outcome.steps.push(step(id, copies.path_of(id)));
            }
        }
    }

    fn note_new_names(&mut self, copied: &Copied) {
        let names = copied
            .renamed()
            .map(|id| (copied.originals.path_of(id), copied.copies.path_of(id)));
        self.outcome.renamed.extend(names);
    }

    /// If it fails, nothing of the copy is left.
    fn copy_into_place(
        &mut self,
        originals: Inventory,
        destination: &Destination<'_>,
    ) -> Result<Copied, Trouble> {
        let from = originals.path.clone();
        let workshop = Workshop::open_in(parent_of(&destination.path)).at(&from)?;
        let draft = workshop.place_for(name_of(&destination.path));
        let placed =
            copy(originals, &draft, destination.collisions, self.monitor).and_then(|copied| {
                self.give_name(&draft, destination)
                    .at(&from)
                    .map(|()| copied)
            });
        workshop.close();
        placed
    }

    /// What is replaced goes to the trash at the last moment, and comes back if the rename fails.
    fn give_name(&mut self, from: &Path, destination: &Destination<'_>) -> Result<(), Cause> {
        let rename = || {
            let renamed = rename_to_free_name(from, &destination.path);
            renamed.map_err(|error| {
                if is_taken(from) {
                    refusal(error)
                } else {
                    error.into()
                }
            })
        };
        let Some(counted) = destination.replaces else {
            return rename();
        };
        let old = Inventory::take(&counted.path, self.monitor).map_err(|trouble| trouble.cause)?;
        let is_as_counted = match destination.is_restless {
            true => counted.top().facts.may_be(&old.top().facts),
            false => counted.first_difference(&old).is_none(),
        };
        if !is_as_counted {
            return Err(Cause::NameTaken);
        }
        self.trash(&old, &old.path)
            .map_err(|trouble| Cause::CannotMakeRoom(Box::new(trouble.cause)))?;
        let renamed = rename();
        if renamed.is_err()
            && let Some(trashed) = self.outcome.steps.pop()
            && self.undo(&trashed).is_err()
        {
            self.outcome.steps.push(trashed);
        }
        renamed
    }
}

/// The facts of the folder that something is to go into.
pub fn destination_folder(to: &Path) -> Result<Facts, Cause> {
    match folder_facts(parent_of(to)) {
        Err(Cause::Gone) => Err(Cause::DestinationGone),
        result => result,
    }
}
