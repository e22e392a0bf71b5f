//! OneDrive, iCloud and their like leave a *placeholder* where a file is kept online. Reading one
//! downloads it, and so fills the disk that the user came to clear.

use std::io;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
#[error("it is kept online, and erelt does not download it")]
struct KeptOnline;

/// Fails for a placeholder. Whatever reads a file that the user has not asked for calls this first.
pub fn check_is_local(path: &Path) -> io::Result<()> {
    if is_placeholder(path) {
        return Err(io::Error::other(KeptOnline));
    }
    Ok(())
}

#[cfg(windows)]
fn is_placeholder(path: &Path) -> bool {
    use std::os::windows::fs::MetadataExt;

    let metadata = path.symlink_metadata();
    metadata.is_ok_and(|metadata| super::windows::marks_placeholder(metadata.file_attributes()))
}

#[cfg(target_os = "macos")]
fn is_placeholder(path: &Path) -> bool {
    use std::os::macos::fs::MetadataExt;

    const SF_DATALESS: u32 = 0x4000_0000;
    let metadata = path.symlink_metadata();
    metadata.is_ok_and(|metadata| metadata.st_flags() & SF_DATALESS != 0)
}

#[cfg(not(any(windows, target_os = "macos")))]
fn is_placeholder(_: &Path) -> bool {
    false
}
