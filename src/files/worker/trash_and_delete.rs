//! This part of the worker trashes and deletes what a question has counted, and nothing else.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Shortfall, Worker};
use crate::files::copy::is_leftover;
use crate::files::disk::Facts;
use crate::files::history::{Change, Step};
use crate::files::inventory::{EntryId, Inventory};
use crate::files::removal::{ReadOnly, remove};
use crate::files::trouble::At;
use crate::files::{Cause, Census, Duplicate, Question, Tally, Trouble, trash};

/// For each copy that a question is about, the file that is to stay.
struct KeptFiles<'a>(FxHashMap<&'a Path, &'a Duplicate>);

impl<'a> KeptFiles<'a> {
    fn of(census: &'a Census) -> Self {
        let duplicates = census.question.duplicates().iter();
        Self(duplicates.map(|pair| (pair.copy.as_path(), pair)).collect())
    }

    fn for_copy(&self, copy: &Path) -> Option<&'a Duplicate> {
        self.0.get(copy).copied()
    }
}

impl Worker<'_> {
    /// What no trash takes stays where it is, and deleting it is the next question.
    pub(super) fn trash_all(&mut self, census: &Census) {
        let kept_files = KeptFiles::of(census);
        let mut refused = Vec::new();
        for inventory in &census.inventories {
            let path = &inventory.path;
            if let Err(trouble) = self.begin_removing(path, &kept_files) {
                self.record_item(path, Err(trouble));
                continue;
            }
            let result = self.trash(inventory, path);
            if let Err(trouble) = &result
                && trouble.cause.is_specific_to_trash()
            {
                refused.push(path.clone());
            }
            self.record_item(path, result.map(|()| Vec::new()));
        }

        if refused.is_empty() {
            return;
        }
        self.ask_next(match &census.question {
            Question::TrashCopies(_) => {
                let copies = refused.iter().filter_map(|path| kept_files.for_copy(path));
                Question::DeleteCopies(copies.cloned().collect())
            }
            _ => Question::DeleteInstead(refused),
        });
    }

    /// Comes before the removal of each item. What is removed as a copy must prove to be one.
    fn begin_removing(&self, path: &Path, kept_files: &KeptFiles<'_>) -> Result<(), Trouble> {
        self.begin(path)?;
        match kept_files.for_copy(path) {
            Some(duplicate) => duplicate.verify(self.monitor).at(path),
            None => Ok(()),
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
        let kept_files = KeptFiles::of(census);
        for inventory in &census.inventories {
            let result = self
                .begin_removing(&inventory.path, &kept_files)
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
        let mut living_on = FxHashSet::default();
        let mut final_check = |id: EntryId, found: &Facts| {
            if found.has_other_names() {
                living_on.insert(id);
            }
            let is_agreed =
                may_have_changed || found.is_folder() || inventory[id].facts.is_unchanged(found);
            if is_agreed {
                Ok(())
            } else {
                Err(Cause::Changed)
            }
        };

        let mut removal = remove(inventory, read_only, &mut final_check, self.monitor);
        // A file's bytes go only with the last of its names.
        let freed = inventory.tally_of(|id| removal.has_removed(id) && !living_on.contains(&id));
        let deleted = Tally {
            items: removal.tally(inventory).items,
            ..freed
        };
        self.outcome.deleted += deleted;
        if deleted.items == 0
            && let Some(trouble) = removal.troubles.pop()
        {
            return Err(trouble);
        }
        Ok(removal.troubles)
    }
}
