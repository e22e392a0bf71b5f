//! A question to the user, and what it is about, counted from the disk.

use std::path::{Path, PathBuf};

use super::disk::entry_at;
use super::history::Step;
use super::inventory::Inventory;
use super::route::outermost;
use super::trash::{self, Trashed, list_trash};
use super::{Cause, Clash, Monitor, Route, Tally, Trouble, Way};

/// After so many answers that came too late, what is counted is taken to be in constant use.
const CHANGES_UNTIL_RESTLESS: u32 = 2;

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    Trash(Vec<PathBuf>),
    Delete(Vec<PathBuf>),
    /// Delete what no trash has taken?
    DeleteInstead(Vec<PathBuf>),
    /// Delete what killed copies have left?
    ClearLeftovers(Vec<PathBuf>),
    /// Go on with an undo, although these copies have been changed? Its steps agree to them as they are now.
    UndoAnyway {
        copies: Vec<PathBuf>,
        steps: Vec<Step>,
    },
    DeleteFromTrash(Box<Trashed>),
    /// The trashes of these folders' disks are included, even if the system does not list the disks.
    EmptyTrash {
        near: Vec<PathBuf>,
    },
    MoveOrCopy(Vec<Route>),
    /// The names at the ends of these routes are taken, or names within them collide at that end.
    Clash {
        way: Way,
        routes: Vec<Route>,
    },
}

#[derive(Debug)]
pub struct Census {
    pub question: Question,
    /// What is left out, and why.
    pub troubles: Vec<Trouble>,
    /// How often it has been asked again.
    changes: u32,
    pub(super) inventories: Vec<Inventory>,
    /// One for each inventory. Making one takes a pass over it, which the event loop has no time for.
    tallies: Vec<Tally>,
}

/// What helps to choose between two things of one name.
pub struct Glance {
    pub is_folder: bool,
    /// In seconds since 1970.
    pub modified: i64,
    pub tally: Tally,
}

/// It fails only if the monitor stops it.
pub fn ask(question: Question, monitor: Monitor<'_>) -> Result<Census, Cause> {
    let mut census = Census {
        question,
        troubles: Vec::new(),
        changes: 0,
        inventories: Vec::new(),
        tallies: Vec::new(),
    };
    if let Question::Trash(paths) = &census.question
        && paths.iter().all(|path| trash::holds(path))
    {
        census
            .troubles
            .extend(paths.iter().map(|path| Cause::AlreadyInTrash.at(path)));
        census.question = Question::Delete(paths.clone());
    }
    for path in census.question.paths(monitor)? {
        match census.question.count(&path, monitor) {
            Ok(inventory) => {
                census.troubles.extend(inventory.gaps());
                census.tallies.push(inventory.tally());
                census.inventories.push(inventory);
            }
            Err(Trouble {
                cause: Cause::Stopped,
                ..
            }) => return Err(Cause::Stopped),
            Err(trouble) => census.troubles.push(trouble),
        }
    }
    Ok(census)
}

impl Question {
    fn paths(&self, monitor: Monitor<'_>) -> Result<Vec<PathBuf>, Cause> {
        Ok(match self {
            Self::Trash(paths)
            | Self::Delete(paths)
            | Self::DeleteInstead(paths)
            | Self::ClearLeftovers(paths) => outermost(paths),
            Self::UndoAnyway { copies, .. } => copies.clone(),
            Self::DeleteFromTrash(item) => vec![item.path.clone()],
            Self::EmptyTrash { near } => {
                let items =
                    list_trash(near, monitor)?.map_or(Vec::new(), |contents| contents.items);
                items.into_iter().map(|item| item.path).collect()
            }
            Self::MoveOrCopy(routes) => routes.iter().map(|route| route.from.clone()).collect(),
            Self::Clash { routes, .. } => {
                let rivals = routes
                    .iter()
                    .filter(|route| route.clash == Some(Clash::Rival))
                    .filter_map(|route| entry_at(&route.to));
                let mut paths: Vec<PathBuf> = routes
                    .iter()
                    .map(|route| route.from.clone())
                    .chain(rivals)
                    .collect();
                paths.sort_unstable();
                paths.dedup();
                paths
            }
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

    pub fn tally(&self) -> Tally {
        self.tally_of(|_| true)
    }

    pub fn tally_of(&self, is_counted: impl Fn(&Path) -> bool) -> Tally {
        let mut total = Tally::default();
        for (path, &tally) in self.paths().zip(&self.tallies) {
            if is_counted(path) {
                total += tally;
            }
        }
        total
    }

    pub fn glance_at(&self, path: &Path) -> Option<Glance> {
        let top = &self.inventory_of(path)?.top().facts;
        let tally = self.tally_of(|counted| counted == path);
        Some(Glance {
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
    pub fn is_restless(&self) -> bool {
        self.changes >= CHANGES_UNTIL_RESTLESS
    }

    /// Counts again, and gives the new census if the user must be asked again.
    pub(super) fn recount(&self, monitor: Monitor<'_>) -> Result<Option<Self>, Cause> {
        let later = ask(self.question.clone(), monitor)?;
        let is_same = if self.is_restless() {
            self.mounts().eq(later.mounts())
        } else {
            self.has_entries_of(&later)
        };
        Ok((!is_same).then_some(Self {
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
        let mounts = self
            .troubles
            .iter()
            .filter(|trouble| matches!(trouble.cause, Cause::Mount));
        mounts.map(|mount| mount.path.as_path())
    }
}

/// A census is one act of asking, so another is not the same even if it found the same.
impl PartialEq for Census {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
