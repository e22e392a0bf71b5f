//! This part of the worker trashes and deletes what a question has counted, and nothing else.

use std::path::{Path, PathBuf};

use super::{Shortfall, Worker};
use crate::files::copy::is_leftover;
use crate::files::disk::Facts;
use crate::files::history::{Change, Step};
use crate::files::inventory::{EntryId, Inventory};
use crate::files::removal::{ReadOnly, remove};
use crate::files::{Cause, Census, Question, Trouble, trash};

impl Worker<'_> {
    /// What no trash takes stays where it is, and deleting it is the next question.
    pub(super) fn trash_all(&mut self, census: &Census) {
        let mut refused = Vec::new();
        for inventory in &census.inventories {
            let path = &inventory.path;
            let result = self.begin(path).and_then(|()| self.trash(inventory, path));
            if let Err(trouble) = &result
                && trouble.cause.is_specific_to_trash()
            {
                refused.push(path.clone());
            }
            self.record_item(path, result.map(|()| Vec::new()));
        }
        if !refused.is_empty() {
            self.ask_next(Question::DeleteInstead(refused));
        }
    }

    /// `origin` is where restoring will put it.
    pub(super) fn trash(&mut self, inventory: &Inventory, origin: &Path) -> Result<(), Trouble> {
        let (receipt, identity) = trash::put(inventory, origin)?;
        self.outcome.steps.push(Step {
            change: Change::Trashed(receipt),
            path: inventory.path.clone(),
            identity,
        });
        Ok(())
    }

    pub(super) fn delete_all(&mut self, census: &Census) {
        for inventory in &census.inventories {
            let result = self
                .begin(&inventory.path)
                .and_then(|()| self.delete(inventory, census));
            self.record_item(&inventory.path, result);
        }
        let paths: Vec<PathBuf> = census.paths().map(PathBuf::from).collect();
        trash::forget(&paths);
    }

    fn delete(&mut self, inventory: &Inventory, census: &Census) -> Result<Shortfall, Trouble> {
        let is_given_up = trash::holds(&inventory.path) || is_leftover(&inventory.path);
        let read_only = if is_given_up {
            ReadOnly::Overrule
        } else {
            ReadOnly::Respect
        };
        let may_have_changed = census.keeps_changing();
        let mut final_check = |id: EntryId, found: &Facts| {
            let is_agreed =
                may_have_changed || found.is_folder() || inventory[id].facts.is_unchanged(found);
            if is_agreed {
                Ok(())
            } else {
                Err(Cause::Changed)
            }
        };

        let mut removal = remove(inventory, read_only, &mut final_check, self.monitor);
        let deleted = removal.tally(inventory);
        self.outcome.deleted += deleted;
        if deleted.items == 0
            && let Some(trouble) = removal.troubles.pop()
        {
            return Err(trouble);
        }
        Ok(removal.troubles)
    }
}
