//! This module puts things into the trash, lists them, and takes them back. On Linux and Android we
//! keep the trash ourselves, and on Windows and macOS the system does. Both backends have the same
//! functions.

#[cfg_attr(any(windows, target_os = "macos"), path = "system.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "freedesktop/mod.rs")]
mod backend;

use std::path::{Path, PathBuf};

pub use backend::{Receipt, TrashError, forget, holds, list as list_trash, take_back};

use super::disk::{Facts, facts_at};
use super::identity::Identity;
use super::inventory::Inventory;
use super::trouble::At;
use super::{Cause, Route, Trouble};

/// What is in all of the user's trashes.
#[derive(Debug, Default)]
pub struct TrashContents {
    /// The latest first.
    pub items: Vec<Trashed>,
    /// Folders that have the name of a trash, and are not safe to use as one.
    pub distrusted: Vec<PathBuf>,
}

/// One thing in the trash, whichever program put it there.
#[derive(Clone, Debug, PartialEq)]
pub struct Trashed {
    /// Where it lies now.
    pub path: PathBuf,
    /// `None` if its note is missing or broken.
    pub origin: Option<PathBuf>,
    /// In local time.
    pub date: Option<jiff::civil::DateTime>,
    /// On the disk.
    pub bytes: u64,
    pub(super) facts: Facts,
}

impl TrashContents {
    pub fn bytes(&self) -> u64 {
        self.items
            .iter()
            .fold(0, |bytes, item| bytes.saturating_add(item.bytes))
    }
}

impl Trashed {
    pub fn is_folder(&self) -> bool {
        self.facts.is_folder()
    }

    /// The path whose last part is its name to the user.
    pub fn shown_path(&self) -> &Path {
        self.origin.as_deref().unwrap_or(&self.path)
    }

    /// The way out of the trash to this path.
    pub fn route_to(&self, to: PathBuf) -> Route {
        Route {
            known_as: Some(Identity::of_facts(self.facts)),
            ..Route::new(self.path.clone(), to)
        }
    }
}

/// Puts what was counted into the trash, if it is still the same file or folder. `origin` is
/// where restoring will put it.
///
/// A mount would go along into the trash, where any program that empties it might wipe that disk.
pub fn put(inventory: &Inventory, origin: &Path) -> Result<(Receipt, Identity), Trouble> {
    let path = &inventory.path;
    inventory.refuse_mounts()?;
    let found = facts_at(path).at(path)?;
    if !inventory.top().facts.may_be(&found) {
        return Err(Cause::Replaced.at(path));
    }
    if holds(path) {
        return Err(Cause::AlreadyInTrash.at(path));
    }

    let identity = Identity::of(path, found);
    let receipt = backend::put(path, origin, inventory.tally().allocated).at(path)?;
    Ok((receipt, identity))
}
