//! An [`Outcome`] tells the app what an operation did, what it did not, and what to ask next.

use std::path::{Path, PathBuf};

use super::history::{Change, Step};
use super::identity::Successors;
use super::{Census, Tally, Trouble};

#[derive(Debug, Default)]
pub struct Outcome {
    /// Each item that was asked for, but for those that `question` is about.
    pub items: Vec<ItemOutcome>,
    /// What only the user can decide.
    pub question: Option<Census>,
    /// What was destroyed.
    pub deleted: Tally,
    /// Files whose copies had to be given another name, and that name.
    pub renamed: Vec<(PathBuf, PathBuf)>,
    /// The steps of an undo that failed, and may work once the cause is removed.
    pub retry: Vec<Step>,
    /// Whether an undo has put something into the trash.
    pub has_trashed: bool,
    pub was_stopped: bool,
    /// What the next undo takes back.
    pub(super) steps: Vec<Step>,
    /// The copies that stand for files which were moved to another disk.
    pub(super) successors: Successors,
}

/// What became of one of the files or folders that an operation was given.
#[derive(Debug)]
pub struct ItemOutcome {
    pub path: PathBuf,
    pub completion: Completion,
    pub troubles: Vec<Trouble>,
}

/// How much of the work on one item was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completion {
    Done,
    Partly,
    Untouched,
}

impl Outcome {
    pub fn paths_that_are(&self, completion: Completion) -> Vec<PathBuf> {
        self.items
            .iter()
            .filter(|item| item.completion == completion)
            .map(|item| item.path.clone())
            .collect()
    }

    pub fn all_are(&self, completion: Completion) -> bool {
        self.items.iter().all(|item| item.completion == completion)
    }

    /// The folders that its steps have changed, such as those of the trash.
    pub fn folders(&self) -> Vec<PathBuf> {
        self.steps.iter().flat_map(Step::folders).collect()
    }

    /// The old and the new path of each thing that went into a trash that we can look into.
    pub fn trashed(&self) -> impl Iterator<Item = (&Path, PathBuf)> {
        self.steps.iter().filter_map(|step| match &step.change {
            Change::Trashed(receipt) => Some((step.path.as_path(), receipt.path()?)),
            _ => None,
        })
    }

    pub fn can_be_undone(&self) -> bool {
        !self.steps.is_empty()
    }
}
