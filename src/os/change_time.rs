//! When anything about a file last changed. Unlike its date, this is not a program's to set.

use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};

/// In the system's own units, so it is only good for comparing.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChangeTime(i64);

#[cfg(unix)]
pub fn change_time(path: &Path) -> io::Result<ChangeTime> {
    use std::os::unix::fs::MetadataExt;

    const NANOSECONDS_PER_SECOND: i64 = 1_000_000_000;
    let metadata = path.metadata()?;
    let whole_seconds = metadata.ctime().wrapping_mul(NANOSECONDS_PER_SECOND);
    Ok(ChangeTime(
        whole_seconds.wrapping_add(metadata.ctime_nsec()),
    ))
}

#[cfg(windows)]
pub fn change_time(path: &Path) -> io::Result<ChangeTime> {
    use windows_sys::Win32::Storage::FileSystem::FILE_READ_ATTRIBUTES;

    let file = super::windows::open_entry(path, FILE_READ_ATTRIBUTES)?;
    Ok(ChangeTime(super::windows::basic_info(&file)?.ChangeTime))
}
