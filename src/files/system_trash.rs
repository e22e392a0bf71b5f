//! The trash of Windows and macOS.

use std::io;
use std::path::Path;

/// The system finds an item again by where it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Receipt;

pub fn put(path: &Path) -> io::Result<Receipt> {
    trash::delete(path).map(|()| Receipt).map_err(io::Error::other)
}

#[cfg(windows)]
pub fn restore(_: &Receipt, to: &Path) -> io::Result<()> {
    let folder = to.parent().map(Path::to_owned);
    let is_it = |item: &trash::TrashItem| {
        Some(item.name.as_os_str()) == to.file_name() && item.original_parent.canonicalize().ok() == folder
    };
    let items = trash::os_limited::list().map_err(io::Error::other)?;
    let latest = items.into_iter().filter(is_it).max_by_key(|item| item.time_deleted).ok_or(io::ErrorKind::NotFound)?;
    trash::os_limited::restore_all([latest]).map_err(io::Error::other)
}

#[cfg(target_os = "macos")]
pub fn restore(_: &Receipt, _: &Path) -> io::Result<()> {
    Err(io::Error::other("only the Finder can take it out of the trash, with Put Back"))
}
