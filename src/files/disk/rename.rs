//! The system's ordinary rename silently replaces whatever has the new name. The one here never
//! does.

use std::io;
use std::path::Path;

/// Fails with [`io::ErrorKind::AlreadyExists`] if the name is taken.
pub fn rename_to_free_name(from: &Path, to: &Path) -> io::Result<()> {
    let renamed = rename_in_one_step(from, to);
    #[cfg(unix)]
    if let Err(error) = &renamed
        && error.kind() == io::ErrorKind::PermissionDenied
        && let Some(renamed) = rename_read_only_folder(from, to)
    {
        return renamed;
    }
    renamed
}

/// A folder's `..` changes when it moves, which takes the right to write to it. Its owner can have
/// that for a moment. `None` says that it is no such folder.
#[cfg(unix)]
fn rename_read_only_folder(from: &Path, to: &Path) -> Option<io::Result<()>> {
    use std::os::unix::fs::PermissionsExt;

    const OWNER_WRITES: u32 = 0o200;
    let metadata = from.symlink_metadata().ok()?;
    let before = metadata.permissions();
    if !metadata.is_dir() || before.mode() & OWNER_WRITES != 0 {
        return None;
    }

    let folder = std::fs::File::open(from).ok()?;
    let writable = PermissionsExt::from_mode(before.mode() | OWNER_WRITES);
    folder.set_permissions(writable).ok()?;
    let renamed = rename_in_one_step(from, to);
    _ = folder.set_permissions(before);
    Some(renamed)
}

#[cfg(any(target_os = "linux", target_os = "android", target_os = "macos"))]
fn rename_in_one_step(from: &Path, to: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    use rustix::io::Errno;
    match renameat_with(CWD, from, CWD, to, RenameFlags::NOREPLACE) {
        // Some file systems, such as NFS, cannot check and rename in one step.
        Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP) => check_and_rename(from, to),
        result => Ok(result?),
    }
}

#[cfg(windows)]
use atomicwrites::move_atomic as rename_in_one_step;

#[cfg(not(any(
    target_os = "linux",
    target_os = "android",
    target_os = "macos",
    windows
)))]
use check_and_rename as rename_in_one_step;

#[cfg(not(windows))]
fn check_and_rename(from: &Path, to: &Path) -> io::Result<()> {
    if is_taken(to) {
        Err(io::ErrorKind::AlreadyExists.into())
    } else {
        std::fs::rename(from, to)
    }
}

/// A broken link takes a name too.
pub fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}
