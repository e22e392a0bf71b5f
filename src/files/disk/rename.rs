//! Renaming that never replaces anything.

#[cfg(not(windows))]
use std::io;
use std::path::Path;

/// Fails with [`io::ErrorKind::AlreadyExists`] if the name is taken.
#[cfg(any(target_os = "linux", target_os = "android", target_os = "macos"))]
pub fn rename_to_free_name(from: &Path, to: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    use rustix::io::Errno;
    match renameat_with(CWD, from, CWD, to, RenameFlags::NOREPLACE) {
        // Some file systems, such as NFS, cannot check and rename in one step.
        Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP) => check_and_rename(from, to),
        result => Ok(result?),
    }
}

#[cfg(windows)]
pub use atomicwrites::move_atomic as rename_to_free_name;

#[cfg(not(any(target_os = "linux", target_os = "android", target_os = "macos", windows)))]
pub use check_and_rename as rename_to_free_name;

#[cfg(not(windows))]
pub fn check_and_rename(from: &Path, to: &Path) -> io::Result<()> {
    if is_taken(to) { Err(io::ErrorKind::AlreadyExists.into()) } else { std::fs::rename(from, to) }
}

/// A broken link takes a name too.
pub fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}
