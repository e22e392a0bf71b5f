//! Writes files so that none is ever half there.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Writes a new file beside the old, and puts it in its place once it is complete and synced.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return write_buffered(&fs::OpenOptions::new().write(true).open(path)?, write);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let create = |temporary: &Path| fs::File::create_new(temporary);
    let temporary = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create);
    let temporary = temporary.map_err(|error| io::Error::from(error.kind()))?;
    old.map_or(Ok(()), |old| {
        temporary.as_file().set_permissions(old.permissions())
    })?;
    write_buffered(temporary.as_file(), write)?;
    temporary.as_file().sync_all()?;
    temporary
        .persist(path)
        .map(drop)
        .map_err(|failure| failure.error)
}

fn write_buffered(
    file: &fs::File,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    buffered.flush()
}
