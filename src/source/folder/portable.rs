//! Reads folders through the standard library, which knows neither blocks nor hard links.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::{Entry, Facts, FileId};
use crate::tree::{Kind, Timestamp};

pub type Buffer = Vec<u8>;

pub struct Directory(PathBuf);

pub fn descriptor_limit() -> usize {
    usize::MAX
}

#[allow(unsafe_code)]
pub fn name_from(bytes: &[u8]) -> &OsStr {
    // SAFETY: every name below a scan's root is the whole of what `into_encoded_bytes` gave in `entries`.
    unsafe { OsStr::from_encoded_bytes_unchecked(bytes) }
}

impl Directory {
    /// On Windows a canonical path has no limit on its length.
    pub fn open_root(path: &Path) -> io::Result<Self> {
        fs::read_dir(path).map(|_| Self(path.to_owned()))
    }

    pub fn facts(&self) -> io::Result<Facts> {
        Ok(facts(&fs::metadata(&self.0)?))
    }

    pub fn open_below(&self, route: &[Vec<u8>]) -> io::Result<Self> {
        Ok(Self(route.iter().fold(self.0.clone(), |path, name| {
            path.join(name_from(name))
        })))
    }

    pub fn entries(&self, _: &mut Buffer) -> io::Result<Vec<Entry>> {
        let entry = |listed: fs::DirEntry| Entry {
            name: listed.file_name().into_encoded_bytes(),
            facts: listed.metadata().map(|metadata| facts(&metadata)),
        };
        fs::read_dir(&self.0)?
            .map(|listed| listed.map(entry))
            .collect()
    }
}

fn facts(metadata: &Metadata) -> Facts {
    let kind = match metadata.file_type() {
        kind if kind.is_symlink() => Kind::Link,
        kind if kind.is_dir() => Kind::Folder,
        _ => Kind::File,
    };
    let modified = metadata
        .modified()
        .map_or_else(|_| Timestamp::default(), Timestamp::from);
    Facts {
        kind,
        allocated: metadata.len(),
        apparent: metadata.len(),
        modified,
        id: FileId::UNKNOWN,
        is_linked: false,
    }
}
