//! Lists folders on systems other than Unix, with the same items as `unix.rs`. It goes through the
//! standard library, which knows neither blocks nor hard links.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::entry::{Entry, FileId, FileStatus};
use crate::tree::{Kind, Timestamp};

/// Only Unix needs room for a listing.
pub type Buffer = Vec<u8>;

/// A folder, which here is only a path and holds nothing open.
pub struct Directory(PathBuf);

pub fn descriptor_limit() -> usize {
    usize::MAX
}

/// The name of a node below the root, as the system spells it.
#[allow(unsafe_code)]
pub fn name_from(bytes: &[u8]) -> &OsStr {
    // SAFETY: every name that is asked for is that of an entry, and so the whole of what `into_encoded_bytes` gave in
    // `entries`.
    unsafe { OsStr::from_encoded_bytes_unchecked(bytes) }
}

pub fn open_file(path: &Path) -> io::Result<File> {
    File::open(path)
}

impl Directory {
    /// `path` is canonical, and so has no limit on its length on Windows.
    pub fn open_root(path: &Path) -> io::Result<Self> {
        // A root that cannot be listed is an error, and not a warning as any other folder is.
        fs::read_dir(path)?;
        Ok(Self(path.to_owned()))
    }

    pub fn status(&self) -> io::Result<FileStatus> {
        let metadata = fs::metadata(&self.0)?;
        Ok(status_from(&metadata))
    }

    /// The folder that these names lead down to.
    pub fn open_below(&self, route: &[Vec<u8>]) -> io::Result<Self> {
        let mut path = self.0.clone();
        for name in route {
            path.push(name_from(name));
        }
        Ok(Self(path))
    }

    pub fn entries(&self, _: &mut Buffer) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for listed in fs::read_dir(&self.0)? {
            let listed = listed?;
            entries.push(Entry {
                name: listed.file_name().into_encoded_bytes(),
                status: listed.metadata().map(|metadata| status_from(&metadata)),
            });
        }
        Ok(entries)
    }
}

fn status_from(metadata: &Metadata) -> FileStatus {
    let kind = if metadata.is_symlink() {
        Kind::Link
    } else if metadata.is_dir() {
        Kind::Folder
    } else {
        Kind::File
    };
    FileStatus {
        kind,
        allocated_size: metadata.len(),
        apparent_size: metadata.len(),
        modified: metadata.modified().map(Timestamp::from).unwrap_or_default(),
        id: FileId::UNKNOWN,
        is_hard_linked: false,
    }
}
