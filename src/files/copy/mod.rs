//! This module copies a file or a folder into a hidden staging folder beside its place. The caller
//! gives it its name once it is complete, so that half a copy is never taken for a whole one.
//!
//! There are two passes over the inventory. The first goes forwards and makes each entry. The
//! second goes backwards, checks each entry, and gives the folders their dates and permissions.

mod contents;
mod staging;

use std::ffi::{OsStr, OsString};
use std::path::Path;

use rustc_hash::FxHashSet;

pub use staging::{STAGING_PREFIX, StagingFolder, is_leftover};

use super::disk::{Folder, Kind, LONGEST_NAME, name_of, numbered, parent_of};
use super::inventory::{Coverage, Cursor, EntryId, Inventory};
use super::trouble::At;
use super::{Cause, Monitor, ProgressEvent, Trouble};

/// What to do with two names in one folder that the other disk takes for one, such as `a` and `A`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collisions {
    Refuse,
    Number,
}

/// Originals and their copies, under the same ids.
pub struct Copied {
    /// Each file as it was while it was read.
    pub originals: Inventory,
    pub copies: Inventory,
    /// The entries that have no copy. `troubles` says why.
    pub left_out: FxHashSet<EntryId>,
    pub troubles: Vec<Trouble>,
}

struct Copier<'a> {
    copied: Copied,
    from: Cursor,
    to: Cursor,
    collisions: Collisions,
    monitor: Monitor<'a>,
}

/// Copies the entries of an inventory to a path. What is mounted inside, what never holds still
/// and a link that Windows refuses are left out. Any other trouble ends the copy.
pub fn copy(
    originals: Inventory,
    to: &Path,
    collisions: Collisions,
    monitor: Monitor<'_>,
) -> Result<Copied, Trouble> {
    refuse_what_cannot_be_copied(&originals)?;

    let mut copies = originals.clone();
    copies.path = to.to_owned();
    copies[EntryId::TOP].name = name_of(to).to_owned();
    let from = Cursor::new(&originals).at(&originals.path)?;
    let to = Cursor::new(&copies).at(&originals.path)?;
    let copied = Copied {
        originals,
        copies,
        left_out: FxHashSet::default(),
        troubles: Vec::new(),
    };
    let mut copier = Copier {
        copied,
        from,
        to,
        collisions,
        monitor,
    };

    copier.copy_entries()?;
    copier.finish_entries()?;
    Ok(copier.copied)
}

/// Better now than after an hour of copying.
fn refuse_what_cannot_be_copied(originals: &Inventory) -> Result<(), Trouble> {
    for id in originals.ids() {
        let entry = &originals[id];
        let cause = match entry.coverage {
            Coverage::Unreadable(kind) => Cause::Unreadable(kind),
            Coverage::Whole if entry.facts.kind == Kind::Special => Cause::NotCopyable,
            Coverage::Whole | Coverage::Mount => continue,
        };
        return Err(originals.trouble(id, cause));
    }
    Ok(())
}

impl Copier<'_> {
    fn copy_entries(&mut self) -> Result<(), Trouble> {
        for id in self.copied.originals.ids() {
            let Err(cause) = self.copy_entry(id) else {
                continue;
            };
            let can_be_left_out = id != EntryId::TOP
                && matches!(
                    cause,
                    Cause::Mount | Cause::KeptChanging | Cause::Missing | Cause::LinkRefused
                );
            let trouble = self.copied.originals.trouble(id, cause);
            if !can_be_left_out {
                return Err(trouble);
            }
            self.copied.left_out.insert(id);
            self.copied.troubles.push(trouble);
        }
        Ok(())
    }

    /// Filling a folder changes its date and needs the right to write, so folders are finished
    /// last.
    fn finish_entries(&mut self) -> Result<(), Trouble> {
        for id in self.copied.originals.ids().rev() {
            if let Err(cause) = self.finish_entry(id) {
                return Err(self.copied.originals.trouble(id, cause));
            }
        }
        Ok(())
    }

    fn copy_entry(&mut self, id: EntryId) -> Result<(), Cause> {
        (self.monitor)(ProgressEvent::Entry)?;
        let Copied {
            originals, copies, ..
        } = &mut self.copied;
        if originals[id].coverage == Coverage::Mount {
            return Err(Cause::Mount);
        }
        let from = self.from.containing(originals, id)?;
        let to = self
            .to
            .containing(copies, id)
            .map_err(|_| Cause::CopyDisturbed)?;
        let new_name = free_name(to, &copies[id].name, self.collisions)?;

        let original = &mut originals[id];
        match original.facts.kind {
            Kind::Folder => to
                .make_private_folder(&new_name)
                .map_err(Cause::of_creation)?,
            Kind::Link => {
                original.facts = from.facts_of(&original.name)?;
                from.copy_link(&original.name, to, &new_name)?;
            }
            Kind::File => {
                original.facts =
                    contents::copy_file(from, &original.name, to, &new_name, self.monitor)?;
            }
            Kind::Special => return Err(Cause::NotCopyable),
        }
        copies[id].facts = to.facts_of(&new_name).map_err(|_| Cause::CopyDisturbed)?;
        copies[id].name = new_name;
        Ok(())
    }

    /// It also makes sure that nothing has been taken out of the staging folder.
    fn finish_entry(&mut self, id: EntryId) -> Result<(), Cause> {
        let Copied {
            originals,
            copies,
            left_out,
            ..
        } = &mut self.copied;
        if left_out.contains(&id) {
            return Ok(());
        }

        if copies[id].facts.is_folder() {
            let folder = self
                .to
                .enter(copies, id)
                .map_err(|_| Cause::CopyDisturbed)?;
            // Moving a folder needs the right to write to it, so the top one waits until it has its
            // name.
            if let Ok(original) = self.from.enter(originals, id)
                && id != EntryId::TOP
            {
                folder.keep_attributes_of(original)?;
            }
            folder.sync()?;
        }

        let folder = self
            .to
            .containing(copies, id)
            .map_err(|_| Cause::CopyDisturbed)?;
        let found = folder
            .facts_of(&copies[id].name)
            .map_err(|_| Cause::CopyDisturbed)?;
        if found.kind == Kind::File && found.length != originals[id].facts.length {
            return Err(Cause::CopyDisturbed);
        }
        copies[id].facts = found;
        Ok(())
    }
}

impl Copied {
    /// Notes that the copy has been given its name, finishes its top, and syncs the name.
    pub fn settle_at(&mut self, path: &Path) -> Result<(), Cause> {
        self.copies.path = path.to_owned();
        self.copies[EntryId::TOP].name = name_of(path).to_owned();
        let folder = Folder::open(parent_of(path))?;
        if self.copies.top().facts.is_folder()
            && let Ok(original) = Folder::open(&self.originals.path)
        {
            let top = folder.enter(name_of(path))?;
            top.keep_attributes_of(&original)?;
            top.sync()?;
        }
        self.copies[EntryId::TOP].facts = folder.facts_of(name_of(path))?;
        Ok(folder.sync()?)
    }

    /// The entries below the top whose copies have another name.
    pub fn renamed(&self) -> impl DoubleEndedIterator<Item = EntryId> {
        let is_renamed =
            |&id: &EntryId| id != EntryId::TOP && self.originals[id].name != self.copies[id].name;
        self.originals.ids().filter(is_renamed)
    }
}

/// The folder is new, so whatever answers to the name is a sibling that is spelled otherwise.
fn free_name(folder: &Folder, wanted: &OsStr, collisions: Collisions) -> Result<OsString, Cause> {
    let is_free = |name: &OsStr| folder.facts_of(name).is_err();
    if is_free(wanted) {
        return Ok(wanted.to_owned());
    }
    match numbered(wanted, LONGEST_NAME).find(|name| is_free(name)) {
        Some(free) if collisions == Collisions::Number => Ok(free),
        _ => Err(Cause::NamesCollide),
    }
}
