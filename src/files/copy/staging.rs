//! A copy is made in a hidden staging folder. This file makes such folders, and clears those that
//! a killed copy has left.
//!
//! ```text
//! .erelt-copying-x7Kq2p/
//!     lock        locked for as long as the copy runs, and the system unlocks it if that dies
//!     copy/NAME   the copy so far
//! ```
//!
//! Originals are removed only after the copy has left the staging folder, so nothing in one is
//! needed.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use crate::files::Cause;
use crate::files::disk::{Facts, Folder, name_of};
use crate::files::inventory::Inventory;
use crate::files::operation::unmonitored;
use crate::files::removal::{ReadOnly, remove};

/// How the name of a staging folder starts. Some random letters follow.
pub const STAGING_PREFIX: &str = ".erelt-copying-";
const RANDOM_LETTERS: usize = 6;
const LOCK: &str = "lock";
const COPY: &str = "copy";
/// It is written only once the lock is held, so an unlocked file that says it has been abandoned.
const NOTICE: &[u8] =
    b"erelt makes a copy here. If erelt is not running, this folder can be deleted.\n";

pub struct StagingFolder {
    path: PathBuf,
    lock: Option<File>,
}

#[derive(PartialEq, Eq)]
enum State {
    InUse,
    Abandoned,
    /// It has no lock to tell by: the file system has none, or erelt 0.1 made it.
    Unknown,
}

impl StagingFolder {
    /// Makes one in a folder. It first clears the abandoned ones there, whose space the new copy
    /// may need.
    pub fn open_in(path: &Path) -> Result<Self, Cause> {
        let folder = Folder::open(path)?;
        for name in folder.names()? {
            let other = path.join(name);
            if state_of(&other) == Some(State::Abandoned) {
                clear(&other);
            }
        }

        let letters: String = std::iter::repeat_with(fastrand::alphanumeric)
            .take(RANDOM_LETTERS)
            .collect();
        let mut staging = Self {
            path: path.join(format!("{STAGING_PREFIX}{letters}")),
            lock: None,
        };
        folder.make_private_folder(name_of(&staging.path))?;
        match staging.lock_and_prepare(&folder) {
            Ok(()) => Ok(staging),
            Err(cause) => {
                staging.close();
                Err(cause)
            }
        }
    }

    /// Where a copy that is to have this name is made.
    pub fn place_for(&self, name: &OsStr) -> PathBuf {
        self.path.join(COPY).join(name)
    }

    /// Removes it with all that is still in it.
    pub fn close(self) {
        // Windows and NFS keep a file, and so its folder, for as long as it is open.
        drop(self.lock);
        clear(&self.path);
    }

    fn lock_and_prepare(&mut self, parent: &Folder) -> Result<(), Cause> {
        let folder = parent.enter(name_of(&self.path))?;
        let mut lock = folder.create_file(LOCK.as_ref())?;
        if fs4::FileExt::lock(&lock).is_ok() {
            lock.write_all(NOTICE)?;
        }
        self.lock = Some(lock);
        Ok(folder.make_private_folder(COPY.as_ref())?)
    }
}

/// Whether the path is a staging folder in which, as far as can be told, no copy is being made.
pub fn is_leftover(path: &Path) -> bool {
    state_of(path).is_some_and(|state| state != State::InUse)
}

/// `None` if it is no staging folder.
fn state_of(path: &Path) -> Option<State> {
    let letters = name_of(path).to_str()?.strip_prefix(STAGING_PREFIX)?;
    let folder = Folder::open(path).ok()?;
    let names = folder.names().ok()?;
    let has_only_our_entries = names.iter().all(|name| name == LOCK || name == COPY);
    if letters.len() != RANDOM_LETTERS || !has_only_our_entries {
        return None;
    }

    let Ok(lock) = folder.open_file(LOCK.as_ref()) else {
        return Some(State::Unknown);
    };
    match fs4::FileExt::try_lock_shared(&lock) {
        Ok(()) => {}
        Err(fs4::TryLockError::WouldBlock) => return Some(State::InUse),
        Err(_) => return Some(State::Unknown),
    }
    if holds_notice(&lock) {
        Some(State::Abandoned)
    } else {
        Some(State::Unknown)
    }
}

fn holds_notice(lock: &File) -> bool {
    // One byte more shows whether anything follows it.
    let mut start = lock.take(NOTICE.len() as u64 + 1);
    let mut text = Vec::new();
    start.read_to_end(&mut text).is_ok() && text == NOTICE
}

/// The lock goes last, so that a clearing that is killed in its turn is taken up again.
fn clear(staging: &Path) {
    for path in [&staging.join(COPY), staging] {
        if let Ok(inventory) = Inventory::take(path, &unmonitored) {
            let mut accept_all = |_, _: &Facts| Ok(());
            remove(
                &inventory,
                ReadOnly::Overrule,
                &mut accept_all,
                &unmonitored,
            );
        }
    }
}
