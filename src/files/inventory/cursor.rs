//! A [`Cursor`] finds an inventory's folders on the disk, and makes sure that they are still the
//! ones listed.
//!
//! It opens each folder from the one above it, never by a whole path, so a link that is swapped in
//! on the way cannot lead it elsewhere. The folders on the way stay open, as the next entry is
//! nearly always close by: from `a/b/c` to `a/b/d`, it closes `c` and opens only `d`.

use std::collections::VecDeque;

use super::{EntryId, Inventory};
use crate::files::Cause;
use crate::files::disk::Folder;

/// How many folders stay open. A deep tree must not use up the descriptors.
const MOST_OPEN: usize = 24;

pub struct Cursor {
    /// The folder that the top entry lies in.
    base: Folder,
    /// The last folder that was entered, and its nearest ancestors before it.
    open: VecDeque<OpenFolder>,
}

struct OpenFolder {
    id: EntryId,
    folder: Folder,
}

impl Cursor {
    pub fn new(inventory: &Inventory) -> Result<Self, Cause> {
        Ok(Self {
            base: Folder::containing(&inventory.path)?,
            open: VecDeque::new(),
        })
    }

    /// The folder that an entry lies in.
    pub fn containing(&mut self, inventory: &Inventory, id: EntryId) -> Result<&Folder, Cause> {
        match inventory[id].parent {
            Some(parent) => self.enter(inventory, parent),
            None => {
                self.open.clear();
                Ok(&self.base)
            }
        }
    }

    /// The folder that an entry is.
    pub fn enter(&mut self, inventory: &Inventory, id: EntryId) -> Result<&Folder, Cause> {
        let mut way_down = Vec::new();
        let mut still_useful = 0;
        for ancestor in inventory.ancestry(id) {
            if let Some(position) = self.open.iter().rposition(|open| open.id == ancestor) {
                still_useful = position + 1;
                break;
            }
            way_down.push(ancestor);
        }

        self.open.truncate(still_useful);
        for &next in way_down.iter().rev() {
            self.step_into(inventory, next)?;
        }
        Ok(self.current())
    }

    fn step_into(&mut self, inventory: &Inventory, id: EntryId) -> Result<(), Cause> {
        let entry = &inventory[id];
        let folder = self.current().enter(&entry.name)?;
        let found = folder.facts()?;
        if !found.shares_mount_with(&entry.facts) {
            return Err(Cause::Mount);
        }
        if !entry.facts.may_be(&found) {
            return Err(Cause::Replaced);
        }

        self.open.push_back(OpenFolder { id, folder });
        if self.open.len() > MOST_OPEN {
            self.open.pop_front();
        }
        Ok(())
    }

    fn current(&self) -> &Folder {
        match self.open.back() {
            Some(open) => &open.folder,
            None => &self.base,
        }
    }
}
