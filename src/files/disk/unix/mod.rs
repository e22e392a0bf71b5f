//! A [`Folder`] on Unix is an open descriptor. Its entries are reached through that, so no path is
//! too long, and no link that appears on the way can lead elsewhere.

mod attributes;
mod stat;

use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use rustix::fs::{AtFlags, Mode, OFlags, Timespec, Timestamps};
use rustix::io::Errno;

pub use attributes::keep_attributes;
use stat::{keeps_numbers, read_facts};

use super::facts::{Facts, Kind};
use crate::files::Cause;

const READ: OFlags = OFlags::RDONLY
    .union(OFlags::NOFOLLOW)
    .union(OFlags::CLOEXEC);
const PERMISSION_BITS: u32 = 0o7777;
const OWNER_MAY_DO_ALL: u32 = 0o700;

pub struct Folder {
    file: File,
    /// Whether its file system stores the numbers of files, rather than making them up.
    keeps_numbers: bool,
}

impl Folder {
    pub(super) fn open_unchecked(path: &Path) -> io::Result<Self> {
        let flags = READ | OFlags::DIRECTORY;
        let file = File::from(rustix::fs::open(path, flags, Mode::empty())?);
        Ok(Self {
            keeps_numbers: keeps_numbers(&file),
            file,
        })
    }

    /// The caller checks that this has not led into another mount.
    pub fn enter(&self, name: &OsStr) -> io::Result<Self> {
        let flags = READ | OFlags::DIRECTORY;
        let file = File::from(rustix::fs::openat(&self.file, name, flags, Mode::empty())?);
        Ok(Self {
            file,
            keeps_numbers: self.keeps_numbers,
        })
    }

    pub fn facts(&self) -> io::Result<Facts> {
        self.facts_of_open(&self.file)
    }

    pub fn facts_of(&self, name: &OsStr) -> io::Result<Facts> {
        read_facts(&self.file, Some(name), self.keeps_numbers)
    }

    pub fn facts_of_open(&self, file: &File) -> io::Result<Facts> {
        read_facts(file, None, self.keeps_numbers)
    }

    pub fn names(&self) -> io::Result<Vec<OsString>> {
        let mut names = Vec::new();
        for entry in rustix::fs::Dir::read_from(&self.file)? {
            let name = OsStr::from_bytes(entry?.file_name().to_bytes()).to_owned();
            if name != "." && name != ".." {
                names.push(name);
            }
        }
        Ok(names)
    }

    /// It does not wait for a writer, should the file have become a pipe.
    pub fn open_file(&self, name: &OsStr) -> io::Result<File> {
        let flags = READ | OFlags::NONBLOCK;
        Ok(rustix::fs::openat(&self.file, name, flags, Mode::empty())?.into())
    }

    /// Fails if the name is taken.
    pub fn create_file(&self, name: &OsStr) -> io::Result<File> {
        let flags = OFlags::RDWR | OFlags::CREATE | OFlags::EXCL | OFlags::CLOEXEC;
        Ok(rustix::fs::openat(&self.file, name, flags, Mode::RUSR | Mode::WUSR)?.into())
    }

    /// Only its owner can enter it, until it is given other permissions.
    pub fn make_private_folder(&self, name: &OsStr) -> io::Result<()> {
        Ok(rustix::fs::mkdirat(&self.file, name, Mode::RWXU)?)
    }

    #[allow(
        clippy::unnecessary_cast,
        reason = "the fields' types differ between systems"
    )]
    pub fn copy_link(&self, name: &OsStr, into: &Self, new_name: &OsStr) -> Result<(), Cause> {
        let stat = rustix::fs::statat(&self.file, name, AtFlags::SYMLINK_NOFOLLOW)
            .map_err(io::Error::from)?;
        let target =
            rustix::fs::readlinkat(&self.file, name, Vec::new()).map_err(io::Error::from)?;
        match rustix::fs::symlinkat(&target, &into.file, new_name) {
            Err(Errno::PERM | Errno::NOSYS | Errno::NOTSUP) => return Err(Cause::LinkNotAllowed),
            result => result.map_err(|error| Cause::of_creation(error.into()))?,
        }

        let times = Timestamps {
            last_access: Timespec {
                tv_sec: stat.st_atime as _,
                tv_nsec: stat.st_atime_nsec as _,
            },
            last_modification: Timespec {
                tv_sec: stat.st_mtime as _,
                tv_nsec: stat.st_mtime_nsec as _,
            },
        };
        _ = rustix::fs::utimensat(&into.file, new_name, &times, AtFlags::SYMLINK_NOFOLLOW);
        Ok(())
    }

    /// A folder goes only if it is empty.
    pub fn remove(&self, name: &OsStr, kind: Kind) -> io::Result<()> {
        let flags = if kind == Kind::Folder {
            AtFlags::REMOVEDIR
        } else {
            AtFlags::empty()
        };
        Ok(rustix::fs::unlinkat(&self.file, name, flags)?)
    }

    pub fn make_writable(&self) -> io::Result<()> {
        let mode = self.file.metadata()?.mode() & PERMISSION_BITS;
        self.file
            .set_permissions(Permissions::from_mode(mode | OWNER_MAY_DO_ALL))
    }

    pub fn keep_attributes_of(&self, original: &Self) -> io::Result<()> {
        keep_attributes(&original.file, &original.file.metadata()?, &self.file);
        Ok(())
    }

    /// Some file systems cannot sync a folder, and say so.
    pub fn sync(&self) -> io::Result<()> {
        match rustix::fs::fsync(&self.file) {
            Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP) => Ok(()),
            result => Ok(result?),
        }
    }
}

/// Any file can have holes here, if its file system has them.
pub fn allow_holes(_original: &Metadata, _copy: &File) {}
