//! A [`Folder`] on Windows is reached by its canonical path, which has no limit on its length. A
//! mounted volume is a kind of link there, and so is never entered.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File, Metadata};
use std::io;
use std::os::windows::fs::{FileTypeExt, MetadataExt, symlink_dir, symlink_file};
use std::path::{Path, PathBuf};

use windows_sys::Win32::Storage::FileSystem::{
    FILE_ATTRIBUTE_ARCHIVE, FILE_ATTRIBUTE_HIDDEN, FILE_ATTRIBUTE_NOT_CONTENT_INDEXED,
    FILE_ATTRIBUTE_READONLY, FILE_ATTRIBUTE_SPARSE_FILE, FILE_ATTRIBUTE_SYSTEM, FILE_BASIC_INFO,
    FILE_WRITE_ATTRIBUTES,
};

use super::facts::{Birth, Facts, Kind, Timestamp};
use crate::files::Cause;
use crate::os::plain_path;
use crate::os::windows::{
    NO_ACCESS, identify, is_on_ntfs, make_sparse, open_entry, set_basic_info, size_on_disk,
};

/// What a copy takes over. The other attributes say how the original is stored.
const KEPT_ATTRIBUTES: u32 = FILE_ATTRIBUTE_ARCHIVE
    | FILE_ATTRIBUTE_HIDDEN
    | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
    | FILE_ATTRIBUTE_READONLY
    | FILE_ATTRIBUTE_SYSTEM;

pub struct Folder {
    path: PathBuf,
    /// On FAT a file's number changes when it is moved, and a server's numbers may be anything.
    is_local_ntfs: bool,
}

impl Folder {
    pub(super) fn open_unchecked(path: &Path) -> io::Result<Self> {
        let is_remote = path
            .as_os_str()
            .as_encoded_bytes()
            .starts_with(br"\\?\UNC\");
        let is_local_ntfs = !is_remote && is_on_ntfs(&open_entry(path, NO_ACCESS)?);
        Self::at(path.to_owned(), is_local_ntfs)
    }

    pub fn enter(&self, name: &OsStr) -> io::Result<Self> {
        Self::at(self.path.join(name), self.is_local_ntfs)
    }

    fn at(path: PathBuf, is_local_ntfs: bool) -> io::Result<Self> {
        if !path.symlink_metadata()?.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self {
            path,
            is_local_ntfs,
        })
    }

    pub fn facts(&self) -> io::Result<Facts> {
        self.facts_of_open(&open_entry(&self.path, NO_ACCESS)?)
    }

    pub fn facts_of(&self, name: &OsStr) -> io::Result<Facts> {
        self.facts_of_open(&open_entry(&self.path.join(name), NO_ACCESS)?)
    }

    pub fn facts_of_open(&self, file: &File) -> io::Result<Facts> {
        let metadata = file.metadata()?;
        let identity = identify(file)?;
        let kind = match metadata.file_type() {
            file_type if file_type.is_symlink() => Kind::Link,
            file_type if file_type.is_dir() => Kind::Folder,
            file_type if file_type.is_file() => Kind::File,
            _ => Kind::Special,
        };
        // Any program can set the time of birth, and a new file may inherit it with a freed name.
        let born = if self.is_local_ntfs {
            Some(Birth::of_ntfs_number(identity.number))
        } else {
            let created = metadata.created().ok();
            created.map(|time| Timestamp::from(time).into())
        };
        let modified = Timestamp::from(metadata.modified()?);
        Ok(Facts {
            kind,
            device: identity.volume,
            mount: None,
            number: identity.number,
            keeps_number: self.is_local_ntfs,
            born,
            modified,
            changed: modified,
            length: metadata.len(),
            allocated: match kind {
                Kind::File => size_on_disk(file)?,
                _ => 0,
            },
            names: identity.names,
        })
    }

    pub fn names(&self) -> io::Result<Vec<OsString>> {
        fs::read_dir(&self.path)?
            .map(|entry| Ok(entry?.file_name()))
            .collect()
    }

    pub fn open_file(&self, name: &OsStr) -> io::Result<File> {
        File::open(self.path.join(name))
    }

    pub fn create_file(&self, name: &OsStr) -> io::Result<File> {
        File::create_new(self.path.join(name))
    }

    pub fn make_private_folder(&self, name: &OsStr) -> io::Result<()> {
        fs::create_dir(self.path.join(name))
    }

    /// Anyone may make a junction, but only on a local disk that has them. A symbolic link takes a
    /// privilege that most users lack.
    pub fn copy_link(&self, name: &OsStr, into: &Self, new_name: &OsStr) -> Result<(), Cause> {
        let link = self.path.join(name);
        let copy = into.path.join(new_name);
        let target = fs::read_link(&link)?;
        let made = if junction::get_target(&link).is_ok() {
            junction::create(plain_path(&target), &copy).inspect_err(|_| _ = fs::remove_dir(&copy))
        } else if link.symlink_metadata()?.file_type().is_symlink_dir() {
            symlink_dir(target, &copy)
        } else {
            symlink_file(target, &copy)
        };
        made.map_err(|_| Cause::LinkRefused)
    }

    /// A folder goes only if it is empty.
    pub fn remove(&self, name: &OsStr, kind: Kind) -> io::Result<()> {
        let path = self.path.join(name);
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
        let before = original.path.metadata()?;
        if let Ok(copy) = open_entry(&self.path, FILE_WRITE_ATTRIBUTES) {
            keep_dates_and_flags(&before, &copy);
        }
        Ok(())
    }

    /// Windows writes a folder's entries through by itself.
    pub fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}

/// Lets the copy of a sparse file be sparse too, where its disk can do that.
pub fn allow_holes(original: &Metadata, copy: &File) {
    if original.file_attributes() & FILE_ATTRIBUTE_SPARSE_FILE != 0 {
        _ = make_sparse(copy);
    }
}

pub fn keep_attributes(_: &File, before: &Metadata, copy: &File) {
    keep_dates_and_flags(before, copy);
}

/// A copy is born anew, which is how it is told from its original.
fn keep_dates_and_flags(before: &Metadata, copy: &File) {
    let info = FILE_BASIC_INFO {
        LastAccessTime: before.last_access_time().cast_signed(),
        LastWriteTime: before.last_write_time().cast_signed(),
        FileAttributes: before.file_attributes() & KEPT_ATTRIBUTES,
        ..FILE_BASIC_INFO::default()
    };
    _ = set_basic_info(copy, &info);
}
