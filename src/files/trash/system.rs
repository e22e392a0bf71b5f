//! On Windows and macOS the system keeps the trash, and its own file manager shows and empties it.
//! This backend only hands things over, and on Windows asks for them back.

use std::path::{Path, PathBuf};

use super::TrashContents;
use crate::files::identity::Identity;
use crate::files::{Cause, Monitor};

/// Why the system's trash did not take something, or did not give it back.
#[derive(Debug, thiserror::Error)]
pub enum TrashError {
    #[error("the system's trash failed: {}", describe(.0))]
    System(trash::Error),
    #[cfg(windows)]
    #[error("the Recycle Bin would take its path for that of another file")]
    AmbiguousPath,
    #[cfg(target_os = "macos")]
    #[error("only the Finder can take it out of the trash, with Put Back")]
    OnlyFinderRestores,
}

/// The system finds an item again by where it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Receipt;

impl Receipt {
    /// Only the system knows the folder that the thing lies in now.
    pub fn folder(&self) -> Option<PathBuf> {
        None
    }

    pub fn path(&self) -> Option<PathBuf> {
        None
    }
}

pub fn put(path: &Path, _origin: &Path, _bytes: u64) -> Result<Receipt, Cause> {
    // The bin knows only ordinary paths, in which `x.` means `x`.
    #[cfg(windows)]
    if crate::os::plain_path(path) == path {
        return Err(Cause::NoTrash(TrashError::AmbiguousPath));
    }
    trash::delete(path).map_err(system_failure)?;
    Ok(Receipt)
}

/// Several items may have come from one path. An item's id is the path of its file in the bin.
#[cfg(windows)]
pub fn take_back(_: &Receipt, identity: &Identity, to: &Path) -> Result<(), Cause> {
    use crate::files::disk::is_taken;

    let came_from_there = |item: &trash::TrashItem| {
        item.original_parent.canonicalize().ok().as_deref() == to.parent()
    };
    let is_same_file = |item: &trash::TrashItem| {
        let path = Path::new(&item.id).canonicalize();
        path.is_ok_and(|path| identity.find_at(&path).is_ok())
    };
    let items = trash::os_limited::list().map_err(system_failure)?;
    let item = items
        .into_iter()
        .filter(came_from_there)
        .find(is_same_file)
        .ok_or(Cause::NotInTrash)?;
    if is_taken(to) {
        return Err(Cause::NameTaken);
    }
    trash::os_limited::restore_all([item]).map_err(system_failure)
}

#[cfg(target_os = "macos")]
pub fn take_back(_: &Receipt, _: &Identity, _: &Path) -> Result<(), Cause> {
    Err(Cause::NoTrash(TrashError::OnlyFinderRestores))
}

/// We do not list the system's trash.
pub fn list(_near: &[PathBuf], _: Monitor<'_>) -> Result<Option<TrashContents>, Cause> {
    Ok(None)
}

/// Whether the path is a trash, or lies in one.
pub fn holds(path: &Path) -> bool {
    let names: &[&str] = if cfg!(windows) {
        &["$Recycle.Bin"]
    } else {
        &[".Trash", ".Trashes"]
    };
    path.iter()
        .any(|part| names.iter().any(|name| part.eq_ignore_ascii_case(name)))
}

/// The system tidies its own notes.
pub fn forget(_: &[PathBuf]) {}

fn system_failure(error: trash::Error) -> Cause {
    Cause::NoTrash(TrashError::System(error))
}

/// The crate prints its errors as Rust values.
fn describe(error: &trash::Error) -> String {
    let reason = match error {
        trash::Error::Os { description, .. } | trash::Error::Unknown { description } => {
            return without_codes(description);
        }
        trash::Error::TargetedRoot => "it takes no whole disk",
        trash::Error::CouldNotAccess { .. } | trash::Error::CanonicalizePath { .. } => {
            "it cannot reach the file"
        }
        trash::Error::ConvertOsString { .. } => "it cannot read the name",
        trash::Error::RestoreCollision { .. } | trash::Error::RestoreTwins { .. } => {
            "the name is taken"
        }
    };
    reason.to_owned()
}

/// Windows' message comes as in `windows error: Access is denied. (0x80070005)`.
fn without_codes(description: &str) -> String {
    let message = description.trim_start_matches("windows error: ");
    let message = message.split(" (0x").next().unwrap_or(message);
    message.trim().trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_of_the_trash_is_told_in_words() {
        let cause = system_failure(trash::Error::Os {
            code: -2_147_024_891,
            description: "windows error: Access is denied. (0x80070005)".to_owned(),
        });
        let expected = "the system's trash failed: Access is denied";
        assert_eq!(cause.to_string(), expected);
    }
}
