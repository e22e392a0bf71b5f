//! Everything at and below one path, as it was at one moment.
//!
//! This is the only walk that reads a tree. Counting, copying and removing all work from its list,
//! so what holds here holds for them: no link is followed, and no other mount is entered.

mod cursor;
mod summaries;

use std::ffi::{OsStr, OsString};
use std::io;
use std::ops::{Index, IndexMut};
use std::path::{Path, PathBuf};

pub use cursor::Cursor;
pub use summaries::{Fingerprint, Tally};

use super::disk::{Facts, Folder, mount_points, name_of};
use super::trouble::At;
use super::{Advance, Cause, Monitor, Trouble};

/// A folder always has a lower id than its entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntryId(usize);

#[derive(Clone, Debug)]
pub struct Inventory {
    pub path: PathBuf,
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// The top entry has none.
    pub parent: Option<EntryId>,
    pub name: OsString,
    pub facts: Facts,
    pub reach: Reach,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Whole,
    /// Something is mounted there.
    Mount,
    /// A folder of which some or all entries could not be read.
    Unreadable(io::ErrorKind),
}

impl EntryId {
    pub const TOP: Self = Self(0);
}

impl Inventory {
    /// It fails if something is mounted on the path itself.
    pub fn take(path: &Path, monitor: Monitor<'_>) -> Result<Self, Trouble> {
        let mut inventory = Self::of_top(path).at(path)?;
        inventory.read_all(monitor).at(path)?;
        Ok(inventory)
    }

    pub fn top(&self) -> &Entry {
        &self[EntryId::TOP]
    }

    /// Folders come before what they hold.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = EntryId> + use<> {
        (0..self.entries.len()).map(EntryId)
    }

    /// The entry, its folder, and so on up to the top.
    pub fn ancestry(&self, id: EntryId) -> impl Iterator<Item = EntryId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    pub fn path_of(&self, id: EntryId) -> PathBuf {
        let below_top = self.ancestry(id).filter(|&id| id != EntryId::TOP);
        let names: Vec<&OsStr> = below_top.map(|id| &*self[id].name).collect();
        let mut path = self.path.clone();
        path.extend(names.iter().rev());
        path
    }

    pub fn trouble(&self, id: EntryId, cause: impl Into<Cause>) -> Trouble {
        cause.into().at(self.path_of(id))
    }

    /// The mounts and the unreadable folders.
    pub fn gaps(&self) -> impl Iterator<Item = Trouble> {
        self.ids()
            .filter_map(|id| Some(self.trouble(id, self[id].reach.cause()?)))
    }

    /// Fails if anything is mounted in it. The system's table knows of mounts in unreadable folders.
    pub fn refuse_mounts(&self) -> Result<(), Trouble> {
        for gap in self.gaps() {
            if matches!(gap.cause, Cause::Mount) {
                return Err(gap);
            }
            if let Some(point) = mount_points()
                .into_iter()
                .find(|point| point.starts_with(&gap.path))
            {
                return Err(Cause::Mount.at(point));
            }
        }
        Ok(())
    }

    /// The path of something that has come, gone or changed, if anything has.
    pub fn first_difference(&self, later: &Self) -> Option<PathBuf> {
        for (id, (then, now)) in self.ids().zip(self.entries.iter().zip(&later.entries)) {
            if (then.parent, &then.name) != (now.parent, &now.name) {
                let path = self.path_of(id);
                let is_still_there = path.symlink_metadata().is_ok();
                return Some(if is_still_there {
                    later.path_of(id)
                } else {
                    path
                });
            }
            let is_unchanged = then.reach == Reach::Mount || then.facts.is_unchanged(&now.facts);
            if then.reach != now.reach || !is_unchanged {
                return Some(self.path_of(id));
            }
        }
        let longer = if self.entries.len() > later.entries.len() {
            self
        } else {
            later
        };
        let first_extra = longer
            .ids()
            .nth(self.entries.len().min(later.entries.len()))?;
        Some(longer.path_of(first_extra))
    }

    fn of_top(path: &Path) -> Result<Self, Cause> {
        let folder = Folder::around(path)?;
        let name = name_of(path).to_owned();
        let facts = folder.facts_of(&name)?;
        if facts.is_mounted_in(&folder.facts()?) {
            return Err(Cause::Mount);
        }
        let top = Entry {
            parent: None,
            name,
            facts,
            reach: Reach::Whole,
        };
        Ok(Self {
            path: path.to_owned(),
            entries: vec![top],
        })
    }

    fn read_all(&mut self, monitor: Monitor<'_>) -> Result<(), Cause> {
        let mut cursor = Cursor::new(self)?;
        let mut waiting = vec![EntryId::TOP];
        while let Some(id) = waiting.pop() {
            monitor(Advance::Counted)?;
            if !self[id].facts.is_folder() || self[id].reach == Reach::Mount {
                continue;
            }
            let first_new = self.entries.len();
            let read = cursor
                .enter(self, id)
                .and_then(|folder| self.read_folder(id, folder, monitor));
            match read {
                Ok(()) => {}
                Err(Cause::Stopped) => return Err(Cause::Stopped),
                Err(Cause::System(error)) => self[id].reach = Reach::Unreadable(error.kind()),
                Err(_) => self[id].reach = Reach::Unreadable(io::ErrorKind::NotFound),
            }
            let new = (first_new..self.entries.len()).map(EntryId);
            waiting.extend(new.filter(|&id| self[id].facts.is_folder()).rev());
        }
        Ok(())
    }

    /// The entries are sorted, so that two inventories of the same things are the same list.
    fn read_folder(
        &mut self,
        id: EntryId,
        folder: &Folder,
        monitor: Monitor<'_>,
    ) -> Result<(), Cause> {
        let mut names = folder.names()?;
        names.sort_unstable();
        for name in names {
            match folder.facts_of(&name) {
                Ok(facts) => {
                    if !facts.is_folder() {
                        monitor(Advance::Counted)?;
                    }
                    let reach = Reach::of(&facts, &self[id].facts);
                    self.entries.push(Entry {
                        parent: Some(id),
                        name,
                        facts,
                        reach,
                    });
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => self[id].reach = Reach::Unreadable(error.kind()),
            }
        }
        Ok(())
    }
}

/// How much lies at and below a path.
pub fn measure(path: &Path, monitor: Monitor<'_>) -> Result<Tally, Trouble> {
    Ok(Inventory::take(path, monitor)?.tally())
}

impl Reach {
    fn of(entry: &Facts, folder: &Facts) -> Self {
        if entry.is_mounted_in(folder) {
            Self::Mount
        } else {
            Self::Whole
        }
    }

    pub fn cause(self) -> Option<Cause> {
        match self {
            Self::Whole => None,
            Self::Mount => Some(Cause::Mount),
            Self::Unreadable(kind) => Some(Cause::Unreadable(kind)),
        }
    }
}

impl Index<EntryId> for Inventory {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.0]
    }
}

impl IndexMut<EntryId> for Inventory {
    fn index_mut(&mut self, id: EntryId) -> &mut Entry {
        &mut self.entries[id.0]
    }
}
