//! Trashing and deleting what a question has counted.

use std::path::{Path, PathBuf};

use super::{Shortfall, Worker};
use crate::files::copy::is_leftover;
use crate::files::disk::Facts;
use crate::files::history::{Deed, Step};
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
            if result
                .as_ref()
                .is_err_and(|trouble| trouble.cause.is_the_trashs_fault())
            {
                refused.push(path.clone());
            }
            self.note(path, result.map(|()| Vec::new()));
        }
        if !refused.is_empty() {
            self.ask_next(Question::DeleteInstead(refused));
        }
    }

    pub(super) fn trash(&mut self, inventory: &Inventory, origin: &Path) -> Result<(), Trouble> {
        let (receipt, identity) = trash::put(inventory, origin)?;
        self.outcome.steps.push(Step {
            deed: Deed::Trashed(receipt),
            path: inventory.path.clone(),
            identity,
        });
        Ok(())
    }

    pub(super) fn delete_all(&mut self, census: &Census) {
        for inventory in &census.inventories {
            let result = self
                .begin(&inventory.path)
                .and_then(|()| self.delete(inventory, census.is_restless()));
            self.note(&inventory.path, result);
        }
        let paths: Vec<PathBuf> = census.paths().map(PathBuf::from).collect();
        trash::forget(&paths);
    }

    fn delete(
        &mut self,
        inventory: &Inventory,
        may_have_changed: bool,
    ) -> Result<Shortfall, Trouble> {
        let is_given_up = trash::holds(&inventory.path) || is_leftover(&inventory.path);
        let read_only = if is_given_up {
            ReadOnly::Overrule
        } else {
            ReadOnly::Respect
        };
        let mut last_look = |id: EntryId, found: &Facts| {
            let is_agreed =
                may_have_changed || found.is_folder() || inventory[id].facts.is_unchanged(found);
            if is_agreed {
                Ok(())
            } else {
                Err(Cause::Changed)
            }
        };
        let mut removal = remove(inventory, read_only, &mut last_look, self.monitor);
        let deleted = removal.tally(inventory);
        self.outcome.deleted += deleted;
        match removal.troubles.pop_if(|_| deleted.items == 0) {
            Some(trouble) => Err(trouble),
            None => Ok(removal.troubles),
        }
    }
}
