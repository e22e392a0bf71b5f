//! What was done, with what it takes to undo it.

use std::path::{Path, PathBuf};

use super::disk::{Facts, parent_of};
use super::identity::Identity;
use super::inventory::Fingerprint;
use super::trash::Receipt;
use super::{Operation, Outcome};

/// How many operations can be undone.
const REMEMBERED: usize = 50;

/// The steps of each operation, the latest last.
#[derive(Default)]
pub struct History(Vec<Vec<Step>>);

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub(super) deed: Deed,
    /// Where the file is now or, if it is in the trash, where it was.
    pub(super) path: PathBuf,
    pub(super) identity: Identity,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Deed {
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
        self.0.is_empty()
    }

    pub fn record(&mut self, outcome: &Outcome) {
        for step in self.0.iter_mut().flatten() {
            step.identity.renew(&outcome.renewals);
        }
        if outcome.can_be_undone() {
            self.0.push(outcome.steps.clone());
        }
        self.0.drain(..self.0.len().saturating_sub(REMEMBERED));
    }

    /// It leaves the history whether it will work or not, so that it cannot block the earlier ones.
    pub fn take_undo(&mut self) -> Option<Operation> {
        self.0.pop().map(Operation::Undo)
    }
}

impl Step {
    pub(super) fn new(deed: Deed, path: impl Into<PathBuf>, file: Facts) -> Self {
        let path = path.into();
        Self {
            deed,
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
        if let Deed::Trashed(receipt) = &self.deed {
            folders.extend(receipt.folder());
        }
        folders
    }

    /// Where the file was before, or has been put if it is new.
    pub fn former_path(&self) -> &Path {
        match &self.deed {
            Deed::Moved { from, .. } => from,
            _ => &self.path,
        }
    }
}
