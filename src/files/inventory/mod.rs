//! An [`Inventory`] lists everything at and below one path, as it was at one moment.
//!
//! This is the only walk that reads a tree. Counting, copying and removing all work from its list,
//! so what holds here holds for them: no link is followed, and no other mount is entered.
//!
//! The list is flat, and each entry names its folder, which comes earlier. So no work on it
//! recurses: copying goes through it forwards, and removing backwards.
//!
//! ```text
//! id  parent  name
//! 0   -       photos        photos
//! 1   0       2001          ├─ 2001
//! 2   0       index.txt     │  └─ lake.jpg
//! 3   1       lake.jpg      └─ index.txt
//! ```

mod cursor;
mod summaries;

use std::cmp::Ordering;
use std::ffi::{OsStr, OsString};
use std::io;
use std::ops::{Index, IndexMut};
use std::path::{Path, PathBuf};

pub use cursor::Cursor;
pub use summaries::{Fingerprint, JointTally, Tally};

use super::disk::{Facts, Folder, is_taken, mount_points, name_of};
use super::trouble::At;
use super::{Cause, Monitor, ProgressEvent, Trouble};
use crate::sorting::CompactSort;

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
    pub coverage: Coverage,
}

/// Whether the inventory holds all that lies in an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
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
    /// Reads the tree at a path. It fails if something is mounted on the path itself.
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
            .filter_map(|id| Some(self.trouble(id, self[id].coverage.cause()?)))
    }

    /// Fails if anything is mounted in it.
    pub fn refuse_mounts(&self) -> Result<(), Trouble> {
        for gap in self.gaps() {
            if matches!(gap.cause, Cause::Mount) {
                return Err(gap);
            }
            // The system's table knows of mounts in unreadable folders.
            let mut points = mount_points().into_iter();
            if let Some(point) = points.find(|point| point.starts_with(&gap.path)) {
                return Err(Cause::Mount.at(point));
            }
        }
        Ok(())
    }

    /// The path of something that has come, gone or changed, if anything has.
    pub fn first_difference(&self, later: &Self) -> Option<PathBuf> {
        for (id, now) in self.ids().zip(&later.entries) {
            let then = &self[id];
            if then.parent != now.parent || then.name != now.name {
                // Either the earlier entry has gone, or a new one has come before it.
                let path = self.path_of(id);
                if is_taken(&path) {
                    return Some(later.path_of(id));
                }
                return Some(path);
            }
            let is_unchanged =
                then.coverage == Coverage::Mount || then.facts.is_unchanged(&now.facts);
            if then.coverage != now.coverage || !is_unchanged {
                return Some(self.path_of(id));
            }
        }

        // The lists agree as far as the shorter one goes.
        match self.entries.len().cmp(&later.entries.len()) {
            Ordering::Less => Some(later.path_of(EntryId(self.entries.len()))),
            Ordering::Equal => None,
            Ordering::Greater => Some(self.path_of(EntryId(later.entries.len()))),
        }
    }

    /// An inventory of only the entry at the path itself.
    fn of_top(path: &Path) -> Result<Self, Cause> {
        let folder = Folder::containing(path)?;
        let name = name_of(path).to_owned();
        let facts = folder.facts_of(&name)?;
        if facts.is_mounted_in(&folder.facts()?) {
            return Err(Cause::Mount);
        }

        let top = Entry {
            parent: None,
            name,
            facts,
            coverage: Coverage::Whole,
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
            monitor(ProgressEvent::Counted)?;
            if !self[id].facts.is_folder() || self[id].coverage == Coverage::Mount {
                continue;
            }

            let first_new = self.entries.len();
            let read = cursor
                .enter(self, id)
                .and_then(|folder| self.read_folder(id, folder, monitor));
            match read {
                Ok(()) => {}
                Err(Cause::Stopped) => return Err(Cause::Stopped),
                Err(Cause::System(error)) => self[id].coverage = Coverage::Unreadable(error.kind()),
                Err(_) => self[id].coverage = Coverage::Unreadable(io::ErrorKind::NotFound),
            }

            // In reverse, so that the first of the new folders is the next to be read.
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
        names.compact_sort();
        for name in names {
            match folder.facts_of(&name) {
                Ok(facts) => {
                    if !facts.is_folder() {
                        monitor(ProgressEvent::Counted)?;
                    }
                    let coverage = Coverage::of(&facts, &self[id].facts);
                    self.entries.push(Entry {
                        parent: Some(id),
                        name,
                        facts,
                        coverage,
                    });
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => self[id].coverage = Coverage::Unreadable(error.kind()),
            }
        }
        Ok(())
    }
}

/// How much lies at and below a path.
pub fn measure(path: &Path, monitor: Monitor<'_>) -> Result<Tally, Trouble> {
    Ok(Inventory::take(path, monitor)?.tally())
}

impl Coverage {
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
