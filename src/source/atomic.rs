//! Writes a file so that it is never half there, even if the program or the machine stops midway.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Writes a new file beside the old, and puts it in its place once it is complete and synced.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe, such as /dev/stdout, must not be replaced.
        let device = OpenOptions::new().write(true).open(path)?;
        return write_buffered(&device, write);
    }

    // Links are followed, so that their target is replaced and they are not.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // Only the system's own error is kept, as the crate's also names the temporary file.
    let mut code = None;
    let create =
        |name: &Path| File::create_new(name).inspect_err(|error| code = error.raw_os_error());
    let made = tempfile::Builder::new().make_in(folder, create);
    let temporary =
        made.map_err(|error| code.map_or(error.kind().into(), io::Error::from_raw_os_error))?;

    let file = temporary.as_file();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    write_buffered(file, write)?;
    file.sync_all()?;

    temporary.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}

fn write_buffered(
    file: &File,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    buffered.flush()
}
