//! This part of the worker takes steps back, the last first. A step that fails is reported, and the
//! others go on.
//!
//! Undoing destroys nothing: a copy goes to the trash, and a new folder goes only if it is empty.

use std::path::Path;

use super::transfer::{Destination, destination_folder};
use super::{Shortfall, Worker};
use crate::files::copy::Collisions;
use crate::files::disk::{Facts, Folder, entry_at, name_of};
use crate::files::history::{Change, Step};
use crate::files::inventory::Inventory;
use crate::files::operation::unmonitored;
use crate::files::trouble::At;
use crate::files::{Cause, Question, Trouble, trash};

impl Worker<'_> {
    pub(super) fn undo_all(&mut self, steps: &[Step]) {
        let mut not_reached = Vec::new();
        let mut edited = Vec::new();
        let mut untrashable = Vec::new();
        for step in steps.iter().rev() {
            let mut step = step.clone();
            step.identity.add_successors(&self.outcome.successors);
            // What an edited copy has replaced can come back only after the question about that
            // copy.
            if edited.contains(&step.path) {
                self.outcome.retry.push(step);
                continue;
            }

            let result = self
                .begin(&step.path)
                .and_then(|()| self.refuse_if_held_back(&step))
                .and_then(|()| self.undo(&step));
            let item = step.former_path().to_owned();
            match result.as_ref().map_err(|trouble| &trouble.cause) {
                Err(Cause::Stopped) => not_reached.push(step),
                Err(Cause::Edited) => {
                    edited.push(step.path.clone());
                    self.outcome.retry.push(accepting_edits(step));
                }
                Err(Cause::NoTrash(_)) if matches!(step.change, Change::Added { .. }) => {
                    untrashable.push(step.path);
                }
                Err(cause) if !cause.is_final() => self.outcome.retry.push(step),
                _ => {}
            }
            self.record_item(&item, result);
        }

        self.outcome.retry.reverse();
        not_reached.reverse();
        // An undo is not itself undone, but one that was stopped can go on.
        self.outcome.steps = not_reached;

        if !edited.is_empty() {
            let steps = std::mem::take(&mut self.outcome.retry);
            self.ask_next(Question::UndoAnyway {
                copies: edited,
                steps,
            });
        } else if !untrashable.is_empty() {
            self.ask_next(Question::DeleteInstead(untrashable));
        }
    }

    /// Takes one step back. A copy goes to the trash only if it is as it was made.
    pub(super) fn undo(&mut self, step: &Step) -> Result<Shortfall, Trouble> {
        let path = &step.path;
        match &step.change {
            Change::MadeFolder => {
                let made = find(step)?;
                let parent = Folder::containing(path).at(path)?;
                parent.remove(name_of(path), made.kind).at(path)?;
            }
            Change::Added { origin, contents } => {
                find(step)?;
                let inventory = Inventory::take(path, self.monitor)?;
                if let Some(gap) = inventory.gaps().next() {
                    return Err(gap);
                }
                if inventory.fingerprint() != *contents {
                    return Err(Cause::Edited.at(path));
                }
                self.trash(&inventory, origin)?;
                self.outcome.has_trashed = true;
            }
            Change::Moved { from, device } => return self.move_back(step, from, *device),
            Change::Trashed(receipt) => trash::take_back(receipt, &step.identity, path).at(path)?,
        }
        Ok(Vec::new())
    }

    fn move_back(&mut self, step: &Step, from: &Path, device: u64) -> Result<Shortfall, Trouble> {
        let file = find(step)?;
        // What is put into the bare mount point of a stick is hidden once the stick is back.
        if destination_folder(from).at(from)?.device != device {
            return Err(Cause::DiskMissing.at(from));
        }
        match entry_at(from) {
            Some(taken) if taken == step.path => self.change_spelling(&step.path, from, file),
            Some(_) => Err(Cause::NameTaken.at(from)),
            None => {
                let destination = Destination::new(from.to_owned(), Collisions::Number);
                self.move_to(&step.path, &destination)
            }
        }
    }

    /// The copy that half a move has made must not go to the trash with the only version of a file
    /// in it.
    fn refuse_if_held_back(&self, step: &Step) -> Result<(), Trouble> {
        let is_stranded_inside = |failed: &Step| failed.path.starts_with(&step.path);
        let is_copy = matches!(step.change, Change::Added { .. });
        if is_copy && self.outcome.retry.iter().any(is_stranded_inside) {
            return Err(Cause::HeldBack.at(&step.path));
        }
        Ok(())
    }
}

/// The step for a copy as it is now. Should that change yet again, the user is asked again.
fn accepting_edits(mut step: Step) -> Step {
    if let Change::Added { contents, .. } = &mut step.change
        && let Ok(now) = Inventory::take(&step.path, &unmonitored)
    {
        *contents = now.fingerprint();
    }
    step
}

/// The file of a step, if it is still the one that has the step's path.
fn find(step: &Step) -> Result<Facts, Trouble> {
    step.identity.find_at(&step.path).at(&step.path)
}
