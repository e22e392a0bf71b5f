//! Reads folders through the standard library, which knows neither blocks nor hard links.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::{Entry, Facts};
use crate::tree::{Kind, Timestamp};

pub type Buffer = Vec<u8>;

pub struct Directory(PathBuf);

pub fn descriptor_limit() -> usize {
    usize::MAX
}

impl Directory {
    pub fn open_root(path: &Path) -> io::Result<(Self, Facts)> {
        drop(fs::read_dir(path)?);
        // On Windows the canonical form lifts the limit on a path's length.
        Ok((Self(path.canonicalize()?), facts(&fs::metadata(path)?)))
    }

    #[allow(unsafe_code)]
    pub fn open_below(&self, route: &[Vec<u8>]) -> io::Result<Self> {
        // SAFETY: each name is the whole of what `into_encoded_bytes` gave in `entries`.
        let names = route.iter().map(|name| unsafe { OsStr::from_encoded_bytes_unchecked(name) });
        Ok(Self(names.fold(self.0.clone(), |path, name| path.join(name))))
    }

    pub fn entries(&self, _: &mut Buffer) -> io::Result<Vec<Entry>> {
        let entry = |listed: fs::DirEntry| Entry {
            name: listed.file_name().into_encoded_bytes(),
            facts: listed.metadata().map(|metadata| facts(&metadata)),
        };
        fs::read_dir(&self.0)?.map(|listed| listed.map(entry)).collect()
    }
}

fn facts(metadata: &Metadata) -> Facts {
    let kind = match metadata.file_type() {
        kind if kind.is_symlink() => Kind::Link,
        kind if kind.is_dir() => Kind::Folder,
        _ => Kind::File,
    };
    let modified = metadata.modified().map_or_else(|_| Timestamp::default(), Timestamp::from);
    Facts { kind, allocated: metadata.len(), apparent: metadata.len(), modified, device: 0, inode: None }
}
