//! The trash of Linux desktops, after the freedesktop.org specification.
//!
//! It only ever renames. The `trash` crate falls back on copying between devices, where it follows
//! links and removes the original before the copy is synced.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::rename::{numbered, rename_to_free_name};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
/// A name in the trash must leave room for a number and for `.trashinfo`.
const LONGEST_NAME: usize = 230;

#[derive(Clone, Debug, PartialEq)]
pub struct Receipt {
    file: PathBuf,
    info: PathBuf,
}

pub fn put(path: &Path) -> io::Result<Receipt> {
    let can = can_for(path)?;
    let name = path.file_name().unwrap_or_default().as_bytes();
    let wanted = can.join("files").join(std::ffi::OsStr::from_bytes(&name[..name.len().min(LONGEST_NAME)]));
    let mut attempts = numbered(&wanted).map(|file| {
        let info = can.join("info").join(file.file_name().unwrap_or_default()).with_added_extension("trashinfo");
        put_as(path, Receipt { file, info })
    });
    let is_clash =
        |result: &io::Result<Receipt>| result.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::AlreadyExists);
    attempts.find(|result| !is_clash(result)).unwrap_or_else(|| Err(io::ErrorKind::AlreadyExists.into()))
}

pub fn restore(receipt: &Receipt, to: &Path) -> io::Result<()> {
    rename_to_free_name(&receipt.file, to)?;
    drop(fs::remove_file(&receipt.info));
    Ok(())
}

/// Creating the note first claims the name.
fn put_as(path: &Path, receipt: Receipt) -> io::Result<Receipt> {
    let (escaped, now) = (percent_encode(path.as_os_str().as_bytes(), ESCAPED), jiff::ZonedDateTime::now());
    let note = format!("[Trash Info]\nPath={escaped}\nDeletionDate={}\n", now.strftime("%Y-%m-%dT%H:%M:%S"));
    let moved = File::create_new(&receipt.info)?
        .write_all(note.as_bytes())
        .and_then(|()| rename_to_free_name(path, &receipt.file));
    moved.inspect_err(|_| drop(fs::remove_file(&receipt.info)))?;
    Ok(receipt)
}

/// The user's own trash if it is on the path's device, and else one at the top of that device.
fn can_for(path: &Path) -> io::Result<PathBuf> {
    if cfg!(target_os = "android") {
        return prepare(super::own_trash(path).ok_or_else(|| io::Error::other("it is not on shared storage"))?);
    }
    let device_of = |path: &Path| path.ancestors().find_map(|existing| Some(existing.metadata().ok()?.dev()));
    let (folder, user) = (path.parent().unwrap_or(path), rustix::process::getuid().as_raw());
    let home = directories::BaseDirs::new().map(|home| home.data_dir().join("Trash"));
    if let Some(home) = home.filter(|home| device_of(home) == device_of(folder)) {
        return prepare(home);
    }
    let top = folder.ancestors().take_while(|ancestor| device_of(ancestor) == device_of(folder)).last();
    let can = top.unwrap_or(folder).join(format!(".Trash-{user}"));
    if can.symlink_metadata().is_ok_and(|facts| !facts.is_dir() || facts.uid() != user) {
        return Err(io::Error::other(format!("{} is not a folder of yours", can.display())));
    }
    prepare(can)
}

fn prepare(can: PathBuf) -> io::Result<PathBuf> {
    ["files", "info"]
        .iter()
        .try_for_each(|part| DirBuilder::new().recursive(true).mode(0o700).create(can.join(part)))?;
    Ok(can)
}
