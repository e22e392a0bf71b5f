//! A [`Folder`] on Windows is reached by its canonical path, which has no limit on its length. A
//! mounted volume is a kind of link there, and so is never entered.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File, FileTimes, Metadata};
use std::io;
use std::os::windows::fs::{FileTypeExt, OpenOptionsExt, symlink_dir, symlink_file};
use std::path::{Path, PathBuf};

use super::facts::{Facts, Kind, Timestamp};

/// No right to read or write, which is enough to ask for an entry's facts.
const NO_ACCESS: u32 = 0;
const FILE_WRITE_ATTRIBUTES: u32 = 0x100;
/// It opens a link itself, rather than what the link leads to.
const FILE_FLAG_OPEN_REPARSE_POINT: u32 = 0x0020_0000;
/// Without it a folder cannot be opened.
const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;

pub struct Folder(PathBuf);

impl Folder {
    pub(super) fn open_unchecked(path: &Path) -> io::Result<Self> {
        if !path.symlink_metadata()?.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self(path.to_owned()))
    }

    pub fn enter(&self, name: &OsStr) -> io::Result<Self> {
        Self::open_unchecked(&self.0.join(name))
    }

    pub fn facts(&self) -> io::Result<Facts> {
        self.facts_of_open(&open_entry(&self.0, NO_ACCESS)?)
    }

    pub fn facts_of(&self, name: &OsStr) -> io::Result<Facts> {
        self.facts_of_open(&open_entry(&self.0.join(name), NO_ACCESS)?)
    }

    pub fn facts_of_open(&self, file: &File) -> io::Result<Facts> {
        let metadata = file.metadata()?;
        let information = winapi_util::file::information(file)?;
        let kind = match metadata.file_type() {
            file_type if file_type.is_symlink() => Kind::Link,
            file_type if file_type.is_dir() => Kind::Folder,
            file_type if file_type.is_file() => Kind::File,
            _ => Kind::Special,
        };
        let modified = Timestamp::from(metadata.modified()?);
        Ok(Facts {
            kind,
            device: information.volume_serial_number(),
            mount: None,
            number: information.file_index(),
            // On FAT a file's index changes when it is moved.
            keeps_number: false,
            born: metadata.created().ok().map(Timestamp::from),
            modified,
            changed: modified,
            length: metadata.len(),
            allocated: metadata.len(),
            names: information.number_of_links(),
        })
    }

    pub fn names(&self) -> io::Result<Vec<OsString>> {
        fs::read_dir(&self.0)?
            .map(|entry| Ok(entry?.file_name()))
            .collect()
    }

    pub fn open_file(&self, name: &OsStr) -> io::Result<File> {
        File::open(self.0.join(name))
    }

    pub fn create_file(&self, name: &OsStr) -> io::Result<File> {
        File::create_new(self.0.join(name))
    }

    pub fn make_private_folder(&self, name: &OsStr) -> io::Result<()> {
        fs::create_dir(self.0.join(name))
    }

    pub fn copy_link(&self, name: &OsStr, into: &Self, new_name: &OsStr) -> io::Result<()> {
        let link = self.0.join(name);
        let target = fs::read_link(&link)?;
        if link.symlink_metadata()?.file_type().is_symlink_dir() {
            symlink_dir(target, into.0.join(new_name))
        } else {
            symlink_file(target, into.0.join(new_name))
        }
    }

    /// A folder goes only if it is empty.
    pub fn remove(&self, name: &OsStr, kind: Kind) -> io::Result<()> {
        let path = self.0.join(name);
        if kind == Kind::Folder || path.symlink_metadata()?.file_type().is_symlink_dir() {
            fs::remove_dir(path)
        } else {
            fs::remove_file(path)
        }
    }

    /// A folder that is marked read-only does not protect its entries here.
    pub fn make_writable(&self) -> io::Result<()> {
        Ok(())
    }

    pub fn keep_attributes_of(&self, original: &Self) -> io::Result<()> {
        let before = original.0.metadata()?;
        if let Ok(copy) = open_entry(&self.0, FILE_WRITE_ATTRIBUTES) {
            keep_dates(&before, &copy);
        }
        Ok(())
    }

    /// Windows writes a folder's entries through by itself.
    pub fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}

pub fn keep_attributes(_: &File, before: &Metadata, copy: &File) {
    keep_dates(before, copy);
    _ = copy.set_permissions(before.permissions());
}

fn keep_dates(before: &Metadata, copy: &File) {
    if let Ok(accessed) = before.accessed()
        && let Ok(modified) = before.modified()
    {
        let times = FileTimes::new()
            .set_accessed(accessed)
            .set_modified(modified);
        _ = copy.set_times(times);
    }
}

/// Opens a file, a folder or a link itself.
fn open_entry(path: &Path, access: u32) -> io::Result<File> {
    let flags = FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT;
    File::options()
        .access_mode(access)
        .custom_flags(flags)
        .open(path)
}
