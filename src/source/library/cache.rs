//! Stores the tags that were read last time, so that a library opens without reading each file.
//!
//! The cache can always be made again, so any fault just discards it. It is written with postcard,
//! which stores no names, only fields and variants in their order. So a change to the shape of
//! [`Record`] or of anything in it needs a new [`VERSION`].

use std::ffi::OsString;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::song::Song;
use super::tags::CodePage;
use crate::os::{ChangeTime, change_time};
use crate::source::{FileStamp, write_atomically};

const VERSION: u32 = 2;

/// Where the tags of all libraries are kept, in a file each.
#[derive(Clone, Debug)]
pub struct TagCache {
    pub folder: PathBuf,
    /// Whether it is shown before it has been checked against the files.
    pub is_trusted: bool,
}

/// What is remembered of one audio file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    /// Relative to the library's folder.
    pub path: OsString,
    /// The record holds for as long as the file has this stamp.
    pub stamp: Stamp,
    pub contents: Contents,
}

/// Taggers can keep a file's length and its date, but not the time of its last change.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    file: Option<FileStamp>,
    changed: Option<ChangeTime>,
}

/// What was found in an audio file.
#[derive(Clone, Serialize, Deserialize)]
pub enum Contents {
    Song(Song),
    /// It is no music, and nothing is wrong with that.
    Video,
    /// The tag reader's errors cannot be stored, so this is what the user was told.
    Unreadable {
        reason: String,
    },
}

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self {
            file: FileStamp::of_file(path),
            changed: change_time(path).ok(),
        }
    }
}

impl Contents {
    /// Why the file, or only its tags, could not be read.
    pub fn fault(&self) -> Option<&str> {
        match self {
            Self::Song(song) => song.tag_fault.as_deref(),
            Self::Video => None,
            Self::Unreadable { reason } => Some(reason),
        }
    }
}

impl TagCache {
    /// The records of the library at `root`, if there are any that can be used.
    pub fn read(&self, root: &Path, code_page: CodePage) -> Option<Vec<Record>> {
        let bytes = fs::read(self.file_for(root, code_page)).ok()?;
        let (version, stored_root, records): (u32, OsString, Vec<Record>) =
            postcard::from_bytes(&bytes).ok()?;
        // Two folders can have the same hash, and so the same file.
        (version == VERSION && stored_root == root).then_some(records)
    }

    /// A failure is only logged, as it costs nothing but time.
    pub fn write(&self, root: &Path, code_page: CodePage, records: &[Record]) {
        if let Err(error) = self.try_write(root, code_page, records) {
            log::debug!("the music cache was not written: {error}");
        }
    }

    fn try_write(&self, root: &Path, code_page: CodePage, records: &[Record]) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let stored = (VERSION, root.as_os_str(), records);
        let bytes = postcard::to_stdvec(&stored).map_err(io::Error::other)?;
        let path = self.file_for(root, code_page);
        write_atomically(&path, |file| file.write_all(&bytes))
    }

    /// The same files give other tags in another code page, so that is part of the key.
    fn file_for(&self, root: &Path, code_page: CodePage) -> PathBuf {
        let key = (root.as_os_str(), code_page.map(|encoding| encoding.name()));
        let hash = FxBuildHasher.hash_one(key);
        self.folder.join(format!("music-{hash:016x}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cache_of_another_version_is_not_used() {
        let folder = tempfile::TempDir::new().unwrap();
        let cache = TagCache {
            folder: folder.path().to_owned(),
            is_trusted: true,
        };
        let root = Path::new("music");
        for (version, is_used) in [(VERSION - 1, false), (VERSION, true)] {
            let records: &[Record] = &[];
            let bytes = postcard::to_stdvec(&(version, root.as_os_str(), records)).unwrap();
            fs::write(cache.file_for(root, None), bytes).unwrap();
            assert_eq!(cache.read(root, None).is_some(), is_used);
        }
    }
}
