//! What was done, with what it takes to undo it.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::disk::{Facts, FileKey, parent_of};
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
    /// Copied there, or restored from the trash, where it had this origin.
    Added {
        origin: Option<PathBuf>,
    },
    /// From this path, on this device.
    Moved {
        from: PathBuf,
        device: u64,
    },
    Trashed(Receipt),
}

/// A file, and those that have taken over from it. To the user a file that was moved to another disk
/// and back is still the same one, while to the system it is the third.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Identity(Vec<Facts>);

/// The files that moves between disks have replaced, each with its successor.
#[derive(Debug, Default)]
pub(super) struct Renewals(FxHashMap<FileKey, Vec<(Facts, Facts)>>);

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
        Self { deed, path: path.into(), identity: Identity(vec![file]) }
    }

    /// The folders that it has changed, and that undoing it will.
    pub(super) fn folders(&self) -> Vec<PathBuf> {
        let mut folders = vec![parent_of(&self.path).to_owned(), parent_of(self.former_path()).to_owned()];
        if let Deed::Trashed(receipt) = &self.deed {
            folders.extend(receipt.folder());
        }
        folders
    }

    pub(super) fn former_path(&self) -> &Path {
        match &self.deed {
            Deed::Moved { from, .. } => from,
            _ => &self.path,
        }
    }
}

impl Identity {
    pub fn fits(&self, found: &Facts) -> bool {
        self.0.iter().any(|known| known.is_same_file(found))
    }

    pub fn renew(&mut self, renewals: &Renewals) {
        let successors: Vec<Facts> = self.0.iter().flat_map(|known| renewals.successors(known)).collect();
        for successor in successors {
            if !self.0.contains(&successor) {
                self.0.push(successor);
            }
        }
    }
}

impl Renewals {
    pub fn add(&mut self, original: Facts, successor: Facts) {
        self.0.entry(original.key()).or_default().push((original, successor));
    }

    fn successors(&self, known: &Facts) -> impl Iterator<Item = Facts> {
        let candidates = self.0.get(&known.key()).into_iter().flatten();
        candidates.filter(|(original, _)| known.is_same_file(original)).map(|&(_, successor)| successor)
    }
}
