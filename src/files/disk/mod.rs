//! This module gives the operations what they need of the system, in one form on every system: open
//! folders, facts about entries, names and mounts.

mod facts;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod folder;
mod mounts;
mod names;
mod rename;

use std::ffi::OsStr;
use std::path::Path;

pub use facts::{Facts, FileKey, Kind};
pub use folder::{Folder, allow_holes, keep_attributes};
pub use mounts::{mount_points, mounted_disks};
pub use names::{LONGEST_NAME, entry_at, numbered};
pub use rename::{is_taken, rename_to_free_name};

use super::Cause;

impl Folder {
    /// Fails if any part of the path is a link. A folder that was scanned may since have been
    /// swapped for a link to somewhere else.
    pub fn open(path: &Path) -> Result<Self, Cause> {
        if path.canonicalize()? != path {
            return Err(Cause::LinkOnTheWay);
        }
        Ok(Self::open_unchecked(path)?)
    }

    /// The folder that a path lies in.
    pub fn containing(path: &Path) -> Result<Self, Cause> {
        Self::open(parent_of(path))
    }
}

/// The facts of what has this path, and not of what a link there leads to.
pub fn facts_at(path: &Path) -> Result<Facts, Cause> {
    Ok(Folder::containing(path)?.facts_of(name_of(path))?)
}

pub fn folder_facts(folder: &Path) -> Result<Facts, Cause> {
    Ok(Folder::open(folder)?.facts()?)
}

/// The root is its own parent.
pub fn parent_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// The root's name is empty.
pub fn name_of(path: &Path) -> &OsStr {
    path.file_name().unwrap_or_default()
}
