//! File operations that never lose anything.
//!
//! Nothing is overwritten, a link is never followed, a copy gets its name only once it is complete
//! and synced, and whatever was done can be undone. Only [`Operation::Delete`] destroys.

mod copy;
mod rename;
#[cfg_attr(any(windows, target_os = "macos"), path = "system_trash.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "freedesktop_trash.rs")]
mod trash;
mod worker;

use std::io;
use std::ops::ControlFlow;
use std::path::{Component, Path, PathBuf};

pub use worker::run;

/// Every path is absolute, with no link among its folders.
#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    MakeFolder(PathBuf),
    Rename { from: PathBuf, to: PathBuf },
    Transfer { way: Transfer, sources: Vec<PathBuf>, into: PathBuf, on_clash: OnClash },
    Trash(Vec<PathBuf>),
    Delete(Vec<PathBuf>),
    Undo(Vec<Step>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Copy,
    Move,
}

/// What to do where the name is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnClash {
    Ask,
    KeepBoth,
    /// What had the name goes to the trash.
    Replace,
}

/// One thing that was done, with what it takes to undo it.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    MadeFolder(PathBuf),
    Copied(PathBuf),
    Moved { from: PathBuf, to: PathBuf },
    Trashed { from: PathBuf, receipt: trash::Receipt },
}

#[derive(Debug, Default)]
pub struct Outcome {
    /// How many of the items that were asked for are done.
    pub finished: usize,
    pub steps: Vec<Step>,
    /// The sources whose names were taken, which wait for an answer.
    pub clashes: Vec<PathBuf>,
    pub failures: Vec<(PathBuf, io::Error)>,
    /// Still where they were, as no trash takes them.
    pub untrashed: Vec<(PathBuf, io::Error)>,
    /// Steps that an undo could not take back, and may yet.
    pub not_undone: Vec<Step>,
    pub was_cancelled: bool,
}

/// Is told of the bytes copied since it was last called, and can break off the work.
pub type Monitor<'a> = &'a dyn Fn(u64) -> ControlFlow<()>;

impl Operation {
    /// The folders whose entries it can change.
    pub fn folders(&self) -> Vec<PathBuf> {
        let (paths, into): (Vec<&PathBuf>, _) = match self {
            Self::MakeFolder(path) | Self::Rename { from: path, .. } => (vec![path], None),
            Self::Transfer { sources, into, .. } => (sources.iter().collect(), Some(into.as_path())),
            Self::Trash(paths) | Self::Delete(paths) => (paths.iter().collect(), None),
            Self::Undo(steps) => (steps.iter().flat_map(Step::paths).collect(), None),
        };
        paths.iter().filter_map(|path| path.parent()).chain(into).map(Path::to_owned).collect()
    }
}

impl Step {
    fn paths(&self) -> Vec<&PathBuf> {
        match self {
            Self::MadeFolder(path) | Self::Copied(path) | Self::Trashed { from: path, .. } => vec![path],
            Self::Moved { from, to } => vec![from, to],
        }
    }
}

/// Android has no trash of its own, so ours lies at the top of each volume of shared storage.
pub fn own_trash(path: &Path) -> Option<PathBuf> {
    let is_volume = |folder: &&Path| {
        *folder != Path::new("/storage/emulated")
            && folder.parent().is_some_and(|above| ["/storage", "/storage/emulated"].map(Path::new).contains(&above))
    };
    Some(path.ancestors().find(is_volume)?.join(".erelt-trash"))
}

/// Whether a typed name is one entry of a folder, rather than a way out of it.
pub fn is_plain_name(name: &str) -> bool {
    let is_one_part = matches!(Path::new(name).components().next(), Some(Component::Normal(part)) if part == name);
    is_one_part && !name.trim().is_empty() && !name.contains('\0')
}

#[cfg(all(test, unix))]
mod tests;
