//! The [`History`] remembers what the latest operations did, as [`Step`]s that an undo takes back.

use std::path::{Path, PathBuf};

use super::disk::{Facts, parent_of};
use super::identity::Identity;
use super::inventory::Fingerprint;
use super::trash::Receipt;
use super::{Operation, Outcome};

/// How many operations can be undone.
const UNDO_LIMIT: usize = 50;

#[derive(Default)]
pub struct History {
    /// The steps of each operation, the latest last.
    operations: Vec<Vec<Step>>,
}

/// One change to one file or folder.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub(super) change: Change,
    /// Where the file is now or, if it is in the trash, where it was.
    pub(super) path: PathBuf,
    pub(super) identity: Identity,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Change {
    MadeFolder,
    /// Copied there with these contents, or restored. In the trash it would have this origin.
    Added {
        origin: PathBuf,
        contents: Fingerprint,
    },
    /// From this path, on this device.
    Moved {
        from: PathBuf,
        device: u64,
    },
    Trashed(Receipt),
}

impl History {
    pub fn is_empty(&self) -> bool {
        self.operations.is_empty()
    }

    /// Takes note of an outcome. Even one that cannot be undone may have moved files that earlier
    /// steps must find again.
    pub fn record(&mut self, outcome: &Outcome) {
        for step in self.operations.iter_mut().flatten() {
            step.identity.add_successors(&outcome.successors);
        }
        if outcome.can_be_undone() {
            self.operations.push(outcome.steps.clone());
        }

        let too_old = self.operations.len().saturating_sub(UNDO_LIMIT);
        self.operations.drain(..too_old);
    }

    /// The undo of the latest operation. That leaves the history whether the undo will work or not,
    /// so that it cannot block the earlier ones.
    pub fn take_undo(&mut self) -> Option<Operation> {
        self.operations.pop().map(Operation::Undo)
    }
}

impl Step {
    pub(super) fn new(change: Change, path: impl Into<PathBuf>, file: Facts) -> Self {
        let path = path.into();
        Self {
            change,
            identity: Identity::of(&path, file),
            path,
        }
    }

    /// The folders that it has changed, and that undoing it will.
    pub(super) fn folders(&self) -> Vec<PathBuf> {
        let mut folders = vec![
            parent_of(&self.path).to_owned(),
            parent_of(self.former_path()).to_owned(),
        ];
        if let Change::Trashed(receipt) = &self.change
            && let Some(trash) = receipt.folder()
        {
            folders.push(trash);
        }
        folders
    }

    /// Where the file was before, or has been put if it is new.
    pub fn former_path(&self) -> &Path {
        match &self.change {
            Change::Moved { from, .. } => from,
            _ => &self.path,
        }
    }
}
