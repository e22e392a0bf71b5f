//! Lists folders on Unix. It goes through file descriptors, so that no path is ever too long or
//! looked up twice.

use std::ffi::{CStr, OsStr};
use std::fs::File;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use rustix::fs::{AtFlags, FileType, Mode, OFlags, Stat};
use rustix::process::{Resource, getrlimit};

use super::entry::{Entry, FileId, FileStatus, Names};
use crate::os::check_is_local;
use crate::tree::{Kind, Timestamp};

const OPEN_FLAGS: OFlags = OFlags::RDONLY
    .union(OFlags::DIRECTORY)
    .union(OFlags::CLOEXEC);
/// What fits in the shortest `PATH_MAX` among the systems that we run on.
const MAX_PATH_BYTES: usize = 1023;
/// The unit of `st_blocks`, whatever the size of the file system's own blocks.
const BLOCK_BYTES: u64 = 512;
const THIS_FOLDER: &[u8] = b".";

/// Room for the system to write a listing in, which a thread uses for one folder after another.
pub type Buffer = Vec<u8>;

/// An open folder.
pub struct Directory(OwnedFd);

/// How many files this process may have open.
pub fn descriptor_limit() -> usize {
    let limit = getrlimit(Resource::Nofile).current;
    limit.map_or(usize::MAX, |limit| limit as usize)
}

/// The name of a node below the root, as the system spells it.
pub fn name_from(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

/// Opens a file for reading. It follows no link and waits for no writer, should the name have come
/// to mean something else.
pub fn open_file(path: &Path) -> io::Result<File> {
    check_is_local(path)?;
    let flags = OFlags::RDONLY | OFlags::CLOEXEC | OFlags::NOFOLLOW | OFlags::NONBLOCK;
    Ok(rustix::fs::open(path, flags, Mode::empty())?.into())
}

impl Directory {
    pub fn open_root(path: &Path) -> io::Result<Self> {
        Ok(Self(rustix::fs::open(path, OPEN_FLAGS, Mode::empty())?))
    }

    pub fn status(&self) -> io::Result<FileStatus> {
        let stat = rustix::fs::fstat(&self.0)?;
        Ok(status_from(&stat))
    }

    /// Opens the folder that these names lead down to, in stages if they are too long for one path.
    pub fn open_below(&self, route: &[Vec<u8>]) -> io::Result<Self> {
        let mut stage: Option<Self> = None;
        let mut path = THIS_FOLDER.to_vec();
        for name in route {
            if path.len() + "/".len() + name.len() > MAX_PATH_BYTES {
                let start = stage.as_ref().unwrap_or(self);
                stage = Some(start.open_relative(&path)?);
                path.truncate(THIS_FOLDER.len());
            }
            path.push(b'/');
            path.extend(name);
        }
        let start = stage.as_ref().unwrap_or(self);
        start.open_relative(&path)
    }

    fn open_relative(&self, path: &[u8]) -> io::Result<Self> {
        let flags = OPEN_FLAGS | OFlags::NOFOLLOW;
        let descriptor = rustix::fs::openat(&self.0, path, flags, Mode::empty())?;
        Ok(Self(descriptor))
    }

    #[cfg(any(target_os = "linux", target_os = "android"))]
    pub fn entries(&self, buffer: &mut Buffer) -> io::Result<Vec<Entry>> {
        /// How much of a listing one system call fetches.
        const BUFFER_BYTES: usize = 64 * 1024;

        buffer.reserve(BUFFER_BYTES);
        let mut listing = rustix::fs::RawDir::new(&self.0, buffer.spare_capacity_mut());
        let mut entries = Vec::new();
        while let Some(listed) = listing.next() {
            if let Some(entry) = self.entry(listed?.file_name()) {
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    pub fn entries(&self, _: &mut Buffer) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for listed in rustix::fs::Dir::read_from(&self.0)? {
            if let Some(entry) = self.entry(listed?.file_name()) {
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    /// Looks up a name in this folder, without following a link. `.` and `..` are no entries.
    fn entry(&self, name: &CStr) -> Option<Entry> {
        if name == c"." || name == c".." {
            return None;
        }
        let stat = rustix::fs::statat(&self.0, name, AtFlags::SYMLINK_NOFOLLOW);
        Some(Entry {
            name: name.to_bytes().to_vec(),
            is_hidden: stat.as_ref().is_ok_and(is_marked_hidden),
            status: match &stat {
                Ok(stat) => Ok(status_from(stat)),
                Err(error) => Err((*error).into()),
            },
        })
    }
}

#[cfg(target_os = "macos")]
fn is_marked_hidden(stat: &Stat) -> bool {
    const UF_HIDDEN: u32 = 0x8000;
    stat.st_flags & UF_HIDDEN != 0
}

#[cfg(not(target_os = "macos"))]
fn is_marked_hidden(_: &Stat) -> bool {
    false
}

#[allow(
    clippy::unnecessary_cast,
    reason = "the fields' types differ between systems"
)]
fn status_from(stat: &Stat) -> FileStatus {
    let kind = match FileType::from_raw_mode(stat.st_mode as _) {
        FileType::Directory => Kind::Folder,
        FileType::Symlink => Kind::Link,
        _ => Kind::File,
    };
    FileStatus {
        kind,
        allocated_size: (stat.st_blocks as u64).saturating_mul(BLOCK_BYTES),
        apparent_size: stat.st_size as u64,
        modified: Timestamp::saturating(stat.st_mtime as i64),
        id: FileId {
            device: stat.st_dev as u64,
            inode: stat.st_ino as u64,
        },
        names: if kind != Kind::Folder && stat.st_nlink > 1 {
            Names::Several
        } else {
            Names::One
        },
    }
}
