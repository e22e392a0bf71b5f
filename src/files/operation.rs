//! An [`Operation`] says what is to be done to files, and a [`Monitor`] follows it while it runs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::parent_of;
use super::history::Step;
use super::{Cause, Census, Route};

/// Every path is absolute, with no link among its folders.
#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    MakeFolder(PathBuf),
    /// Gives files another place or name.
    Place {
        placement: Placement,
        routes: Vec<Route>,
        on_clash: OnClash,
        /// What the question counted, if this is the answer to one.
        asked: Option<Arc<Census>>,
    },
    Trash(Arc<Census>),
    Delete(Arc<Census>),
    Undo(Vec<Step>),
}

/// How files get to their new place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Copy,
    Move,
    Rename,
    /// Out of the trash.
    Restore,
}

/// What to do where the name is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnClash {
    Ask,
    KeepBoth,
    /// What had the name goes to the trash, provided that the question counted it.
    Replace,
}

/// A piece of work that is about to be done, or has just been.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProgressEvent {
    /// An entry is counted.
    Counted,
    /// An entry is copied or removed.
    Entry,
    /// So many more bytes have been copied.
    Bytes(u64),
}

/// Hears of each advance, and can break off the work, as a rule with [`Cause::Stopped`].
pub type Monitor<'a> = &'a dyn Fn(ProgressEvent) -> Result<(), Cause>;

impl Operation {
    /// The copies that it removes as such.
    pub fn duplicates(&self) -> &[super::Duplicate] {
        match self {
            Self::Trash(census) | Self::Delete(census) => census.question.duplicates(),
            _ => &[],
        }
    }

    /// It asks about any name that is taken.
    pub fn place(placement: Placement, routes: Vec<Route>) -> Self {
        Self::Place {
            placement,
            routes,
            on_clash: OnClash::Ask,
            asked: None,
        }
    }

    pub fn is_irreversible(&self) -> bool {
        matches!(self, Self::Delete(_))
    }

    /// The folders whose entries it may have changed.
    pub fn folders(&self) -> Vec<PathBuf> {
        let folder_of = |path: &Path| parent_of(path).to_owned();
        match self {
            Self::MakeFolder(path) => vec![folder_of(path)],
            Self::Place { routes, .. } => routes
                .iter()
                .flat_map(|route| [folder_of(&route.from), folder_of(&route.to)])
                .collect(),
            Self::Trash(census) | Self::Delete(census) => census.paths().map(folder_of).collect(),
            Self::Undo(steps) => steps.iter().flat_map(Step::folders).collect(),
        }
    }

    /// What the question before it counted.
    pub(super) fn census(&self) -> Option<&Census> {
        match self {
            Self::Trash(census) | Self::Delete(census) => Some(census),
            Self::Place { asked, .. } => asked.as_deref(),
            Self::MakeFolder(_) | Self::Undo(_) => None,
        }
    }
}

/// The monitor for tidying up and taking stock, which go on even after a stop.
pub fn unmonitored(_: ProgressEvent) -> Result<(), Cause> {
    Ok(())
}
