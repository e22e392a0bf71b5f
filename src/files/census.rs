//! Before anything is taken away, the user is asked a [`Question`]. Its [`Census`] lists from the
//! disk what the answer would act on.
//!
//! The tree on screen may be hours old, so the question cannot rest on it. And the user may take
//! minutes to answer, so the census is counted again before the work starts. If a file has come,
//! gone or changed in between, the user is asked again.

use std::path::{Path, PathBuf};

use super::disk::entry_at;
use super::history::Step;
use super::inventory::{Inventory, JointTally};
use super::route::outermost;
use super::trash::{self, Trashed, list_trash};
use super::{Cause, Clash, Duplicate, Monitor, Placement, Route, Tally, Trouble};
use crate::sorting::CompactSort;

/// After so many answers that came too late, what is counted is taken to be in constant use.
const CHANGES_UNTIL_ACCEPTED: u32 = 2;

/// What the user is to be asked.
#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    Trash(Vec<PathBuf>),
    Delete(Vec<PathBuf>),
    /// Delete what no trash has taken?
    DeleteInstead(Vec<PathBuf>),
    /// Put these copies into the trash, each if it still equals the file that is kept?
    TrashCopies(Vec<Duplicate>),
    /// Delete them on the same condition? They are in the trash by now, or no trash takes them.
    DeleteCopies(Vec<Duplicate>),
    /// Delete what killed copies have left?
    ClearLeftovers(Vec<PathBuf>),
    /// Go on with an undo, although these copies have been changed? Its steps agree to them as they
    /// are now.
    UndoAnyway {
        copies: Vec<PathBuf>,
        steps: Vec<Step>,
    },
    DeleteFromTrash(Box<Trashed>),
    EmptyTrash {
        /// The trashes of these folders' disks are included, even if the system does not list the
        /// disks.
        near: Vec<PathBuf>,
    },
    MoveOrCopy(Vec<Route>),
    /// The names at the ends of these routes are taken, or names within them collide at that end.
    Clash {
        placement: Placement,
        routes: Vec<Route>,
    },
}

/// A question, with everything that it is about as it was when it was asked.
#[derive(Debug)]
pub struct Census {
    pub question: Question,
    /// What is left out, and why.
    pub troubles: Vec<Trouble>,
    /// How often it has been asked again.
    changes: u32,
    pub(super) inventories: Vec<Inventory>,
    /// One for each inventory. Making one takes a pass over it, which the event loop has no time
    /// for.
    tallies: Vec<Tally>,
    joint: JointTally,
}

/// What helps to choose between two things of one name.
pub struct ItemSummary {
    pub is_folder: bool,
    /// In seconds since 1970.
    pub modified: i64,
    pub tally: Tally,
}

/// Counts what a question is about. It fails only if the monitor stops it.
pub fn ask(question: Question, monitor: Monitor<'_>) -> Result<Census, Cause> {
    let mut census = Census {
        question,
        troubles: Vec::new(),
        changes: 0,
        inventories: Vec::new(),
        tallies: Vec::new(),
        joint: JointTally::default(),
    };

    // What lies in the trash already can only be deleted.
    if let Question::Trash(paths) = &census.question
        && paths.iter().all(|path| trash::holds(path))
    {
        for path in paths {
            census.troubles.push(Cause::AlreadyInTrash.at(path));
        }
        census.question = Question::Delete(paths.clone());
    }

    for path in census.question.paths(monitor)? {
        match census.question.count(&path, monitor) {
            Ok(inventory) => {
                census.troubles.extend(inventory.gaps());
                census.tallies.push(inventory.tally());
                census.inventories.push(inventory);
            }
            Err(trouble) if trouble.is_stop() => return Err(Cause::Stopped),
            Err(trouble) => census.troubles.push(trouble),
        }
    }
    census.joint = JointTally::of(&census.inventories, &census.tallies);
    Ok(census)
}

impl Question {
    /// The copies that it is about, if it is about any.
    pub fn duplicates(&self) -> &[Duplicate] {
        match self {
            Self::TrashCopies(duplicates) | Self::DeleteCopies(duplicates) => duplicates,
            _ => &[],
        }
    }

    /// The paths that must be counted for it.
    fn paths(&self, monitor: Monitor<'_>) -> Result<Vec<PathBuf>, Cause> {
        Ok(match self {
            Self::Trash(paths)
            | Self::Delete(paths)
            | Self::DeleteInstead(paths)
            | Self::ClearLeftovers(paths) => outermost(paths),
            Self::TrashCopies(duplicates) | Self::DeleteCopies(duplicates) => {
                duplicates.iter().map(|pair| pair.copy.clone()).collect()
            }
            Self::UndoAnyway { copies, .. } => copies.clone(),
            Self::DeleteFromTrash(item) => vec![item.path.clone()],
            Self::EmptyTrash { near } => {
                let contents = list_trash(near, monitor)?.unwrap_or_default();
                contents.items.into_iter().map(|item| item.path).collect()
            }
            Self::MoveOrCopy(routes) => routes.iter().map(|route| route.from.clone()).collect(),
            Self::Clash { routes, .. } => sources_and_rivals(routes),
        })
    }

    fn count(&self, path: &Path, monitor: Monitor<'_>) -> Result<Inventory, Trouble> {
        let inventory = Inventory::take(path, monitor)?;
        match self {
            // The trash cannot take a folder without what is mounted in it.
            Self::Trash(_) => inventory.refuse_mounts()?,
            Self::DeleteFromTrash(item) if !item.facts.is_same_file(&inventory.top().facts) => {
                return Err(Cause::NotInTrash.at(path));
            }
            _ => {}
        }
        Ok(inventory)
    }
}

/// Where the routes start, and whatever they could replace at their ends.
fn sources_and_rivals(routes: &[Route]) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = routes.iter().map(|route| route.from.clone()).collect();
    for route in routes {
        if route.clash == Some(Clash::Existing)
            && let Some(rival) = entry_at(&route.to)
        {
            paths.push(rival);
        }
    }
    paths.compact_sort();
    paths.dedup();
    paths
}

impl Census {
    /// What an answer would act on.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.inventories
            .iter()
            .map(|inventory| inventory.path.as_path())
    }

    pub fn is_empty(&self) -> bool {
        self.inventories.is_empty()
    }

    /// Whether any of its items is a folder.
    pub fn has_folder(&self) -> bool {
        let mut items = self.inventories.iter();
        items.any(|item| item.top().facts.is_folder())
    }

    pub fn tally(&self) -> Tally {
        self.joint.all
    }

    /// The part of it whose space stays in use, as those files have further names.
    pub fn linked_elsewhere(&self) -> Tally {
        self.joint.linked_elsewhere
    }

    /// Each item that is no folder, with the seconds from 1970 to its last change.
    pub fn file_dates(&self) -> impl Iterator<Item = (&Path, i64)> {
        let items = self.inventories.iter();
        let files = items.filter(|item| !item.top().facts.is_folder());
        files.map(|file| (file.path.as_path(), file.top().facts.modified.seconds()))
    }

    /// Each item counts for itself, even if it is another name of an earlier one.
    pub fn tally_of(&self, is_counted: impl Fn(&Path) -> bool) -> Tally {
        let mut total = Tally::default();
        for (path, &tally) in self.paths().zip(&self.tallies) {
            if is_counted(path) {
                total += tally;
            }
        }
        total
    }

    pub fn summary_of(&self, path: &Path) -> Option<ItemSummary> {
        let top = &self.inventory_of(path)?.top().facts;
        let tally = self.tally_of(|counted| counted == path);
        Some(ItemSummary {
            is_folder: top.is_folder(),
            modified: top.modified.seconds(),
            tally,
        })
    }

    /// Whether it is asked again, because something differed by the time of the last answer.
    pub fn has_changed(&self) -> bool {
        self.changes > 0
    }

    /// Whether it changes faster than anyone can answer, as the log that fills a disk does. The
    /// question must then say so, and its answer holds for the counted files whatever they hold.
    pub fn keeps_changing(&self) -> bool {
        self.changes >= CHANGES_UNTIL_ACCEPTED
    }

    /// Counts again, and gives the new census if the user must be asked again.
    pub(super) fn recount(&self, monitor: Monitor<'_>) -> Result<Option<Self>, Cause> {
        let later = ask(self.question.clone(), monitor)?;
        let is_same = if self.keeps_changing() {
            self.mounts().eq(later.mounts())
        } else {
            self.has_entries_of(&later)
        };
        if is_same {
            return Ok(None);
        }
        Ok(Some(Self {
            changes: self.changes + 1,
            ..later
        }))
    }

    pub(super) fn inventory_of(&self, path: &Path) -> Option<&Inventory> {
        self.inventories
            .iter()
            .find(|inventory| inventory.path == path)
    }

    fn has_entries_of(&self, later: &Self) -> bool {
        let mut pairs = self.inventories.iter().zip(&later.inventories);
        self.paths().eq(later.paths())
            && pairs.all(|(then, now)| then.first_difference(now).is_none())
    }

    /// What is mounted on or in the things that were asked about.
    pub fn mounts(&self) -> impl Iterator<Item = &Path> {
        self.troubles
            .iter()
            .filter(|trouble| matches!(trouble.cause, Cause::Mount))
            .map(|mount| mount.path.as_path())
    }
}

/// A census is one act of asking, so another is not the same even if it found the same.
impl PartialEq for Census {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
