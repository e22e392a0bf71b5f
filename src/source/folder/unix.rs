//! Reads folders through descriptors, so that no path is ever too long or looked up twice.

use std::ffi::{CStr, OsStr};
use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use rustix::fs::{AtFlags, FileType, Mode, OFlags, Stat};
use rustix::process::{Resource, getrlimit};

use super::{Entry, Facts, FileId};
use crate::tree::{Kind, Timestamp};

const OPEN: OFlags = OFlags::RDONLY
    .union(OFlags::DIRECTORY)
    .union(OFlags::CLOEXEC);
/// The shortest `PATH_MAX` among the systems that we run on.
const LONGEST_PATH: usize = 1023;

pub type Buffer = Vec<u8>;

pub struct Directory(OwnedFd);

pub fn descriptor_limit() -> usize {
    getrlimit(Resource::Nofile)
        .current
        .map_or(usize::MAX, |limit| limit as usize)
}

pub fn name_from(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

impl Directory {
    pub fn open_root(path: &Path) -> io::Result<Self> {
        Ok(Self(rustix::fs::open(path, OPEN, Mode::empty())?))
    }

    pub fn facts(&self) -> io::Result<Facts> {
        Ok(facts(&rustix::fs::fstat(&self.0)?))
    }

    pub fn open_below(&self, route: &[Vec<u8>]) -> io::Result<Self> {
        let open = |from: &Option<OwnedFd>, path: &[u8]| {
            rustix::fs::openat(
                from.as_ref().unwrap_or(&self.0).as_fd(),
                path,
                OPEN | OFlags::NOFOLLOW,
                Mode::empty(),
            )
        };
        let (mut reached, mut path) = (None, b".".to_vec());
        for name in route {
            if path.len() + 1 + name.len() > LONGEST_PATH {
                reached = Some(open(&reached, &path)?);
                path.truncate(1);
            }
            path.push(b'/');
            path.extend(name);
        }
        Ok(Self(open(&reached, &path)?))
    }

    #[cfg(any(target_os = "linux", target_os = "android"))]
    pub fn entries(&self, buffer: &mut Buffer) -> io::Result<Vec<Entry>> {
        buffer.reserve(64 * 1024);
        let mut listing = rustix::fs::RawDir::new(&self.0, buffer.spare_capacity_mut());
        let mut entries = Vec::new();
        while let Some(listed) = listing.next() {
            entries.extend(self.entry(listed?.file_name()));
        }
        Ok(entries)
    }

    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    pub fn entries(&self, _: &mut Buffer) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for listed in rustix::fs::Dir::read_from(&self.0)? {
            entries.extend(self.entry(listed?.file_name()));
        }
        Ok(entries)
    }

    fn entry(&self, name: &CStr) -> Option<Entry> {
        (name != c"." && name != c"..").then(|| Entry {
            name: name.to_bytes().to_vec(),
            facts: rustix::fs::statat(&self.0, name, AtFlags::SYMLINK_NOFOLLOW)
                .map(|stat| facts(&stat))
                .map_err(Into::into),
        })
    }
}

#[allow(
    clippy::unnecessary_cast,
    reason = "the fields' types differ between systems"
)]
fn facts(stat: &Stat) -> Facts {
    let kind = match FileType::from_raw_mode(stat.st_mode as _) {
        FileType::Directory => Kind::Folder,
        FileType::Symlink => Kind::Link,
        _ => Kind::File,
    };
    Facts {
        kind,
        allocated: (stat.st_blocks as u64).saturating_mul(512),
        apparent: stat.st_size as u64,
        modified: Timestamp::saturating(stat.st_mtime as i64),
        id: FileId {
            device: stat.st_dev as u64,
            inode: stat.st_ino as u64,
        },
        is_linked: kind != Kind::Folder && stat.st_nlink > 1,
    }
}
