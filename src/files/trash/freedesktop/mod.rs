//! This backend keeps the trash of Linux desktops, after version 1.0 of the freedesktop.org
//! specification.
//!
//! Each disk has a trash can, with the things themselves in `files` and a note on each in `info`.
//!
//! ```text
//! ~/.local/share/Trash/         or .Trash-1000 at the top of another disk
//!     files/plan.txt
//!     info/plan.txt.trashinfo   where it came from, and when
//!     directorysizes            a cache of how large the folders in `files` are
//! ```
//!
//! Trashing only ever renames. The `trash` crate falls back on copying between devices, where it
//! follows links and removes the original before the copy is synced.

mod can;
mod note;
mod places;
mod sizes;

use std::cmp::Reverse;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use can::TrashCan;
use places::FoundCans;

use super::TrashContents;
use crate::files::disk::{Folder, is_taken, name_of, parent_of, rename_to_free_name};
use crate::files::identity::Identity;
use crate::files::{Cause, Monitor};
use crate::os::ShowPath;
use crate::sorting::CompactSort;

/// Why there is no trash can that could take something.
#[derive(Debug, thiserror::Error)]
pub enum TrashError {
    #[error("the trash itself lies in it")]
    ContainsTrash,
    #[error("its disk has no trash")]
    NoneOnDisk,
    #[error("its disk has no trash that can be used ({0})")]
    Unusable(Box<Cause>),
    #[error("{} is not a folder", .0.shown())]
    NotAFolder(PathBuf),
    #[error("{} is not a safe folder of yours", .0.shown())]
    Untrusted(PathBuf),
}

/// Where something was put in the trash, for its undo to find it.
#[derive(Clone, Debug, PartialEq)]
pub struct Receipt {
    can: TrashCan,
    name: OsString,
}

impl Receipt {
    /// The folder that the thing lies in now.
    pub fn folder(&self) -> Option<PathBuf> {
        Some(self.can.files())
    }

    /// The path that the thing has now.
    pub fn path(&self) -> Option<PathBuf> {
        Some(self.can.file(&self.name))
    }
}

pub fn put(path: &Path, origin: &Path, bytes: u64) -> Result<Receipt, Cause> {
    let can = places::can_for(path)?;
    if can.folder.starts_with(path) {
        return Err(Cause::NoTrash(TrashError::ContainsTrash));
    }
    let name = can.put(path, origin, bytes)?;
    Ok(Receipt { can, name })
}

/// Moves something out of the trash again. Another file may have its name there by now, and it may
/// have been trashed anew under another.
pub fn take_back(receipt: &Receipt, identity: &Identity, to: &Path) -> Result<(), Cause> {
    let can = &receipt.can;
    let fits = |name: &OsString| {
        let is_same_file = identity.find_at(&can.file(name)).is_ok();
        is_same_file && can.note(name).origin.as_deref() == Some(to)
    };
    let file = if fits(&receipt.name) {
        can.file(&receipt.name)
    } else {
        let name = can.names().into_iter().find(fits);
        can.file(&name.ok_or(Cause::NotInTrash)?)
    };

    // Opening the nearest folder that still exists makes sure that no link lies on the way.
    let nearest = parent_of(to).ancestors().find(|folder| is_taken(folder));
    Folder::open(nearest.ok_or(Cause::Missing)?)?;
    fs::create_dir_all(parent_of(to))?;
    rename_to_free_name(&file, to)?;
    forget(&[file]);
    Ok(())
}

/// What is in all the user's trash cans.
pub fn list(near: &[PathBuf], monitor: Monitor<'_>) -> Result<Option<TrashContents>, Cause> {
    let FoundCans { cans, distrusted } = places::all_cans(near);
    let mut items = Vec::new();
    for can in cans {
        items.extend(can.items(monitor)?);
    }
    // Notes count in seconds. Within one, the time of the rename tells the order.
    items.compact_sort_by_key(|item| (Reverse((item.date, item.facts.changed)), item.path.clone()));
    Ok(Some(TrashContents { items, distrusted }))
}

/// Whether the path is one of the user's trash cans, or lies in one.
pub fn holds(path: &Path) -> bool {
    places::can_containing(path).is_some()
}

/// Brings the notes and the cached sizes up to date, after these paths were removed in whole or in
/// part.
pub fn forget(paths: &[PathBuf]) {
    let mut touched: Vec<(TrashCan, Vec<OsString>)> = Vec::new();
    for path in paths {
        let Some(can) = places::can_containing(path) else {
            continue;
        };
        let files = can.files();
        let names = match path.ancestors().find(|item| item.parent() == Some(&files)) {
            Some(item) => vec![name_of(item).to_owned()],
            None if *path == files => can.noted_names(),
            None => continue,
        };
        match touched.iter_mut().find(|(other, _)| *other == can) {
            Some((_, known)) => known.extend(names),
            None => touched.push((can, names)),
        }
    }

    for (can, names) in touched {
        can.forget(&names);
    }
}
