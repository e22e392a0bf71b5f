//! The tags that were read last time. It can always be made again, so any fault just discards it.

use std::ffi::OsString;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::tags::{Legacy, Track};
use crate::source::{FileStamp, write_atomically};

const VERSION: u32 = 1;

#[derive(Clone, Debug)]
pub struct TagCache {
    pub folder: PathBuf,
    /// Whether it is shown before it has been checked against the files.
    pub is_trusted: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    /// Below the library's folder.
    pub path: OsString,
    pub stamp: Option<FileStamp>,
    pub tags: Result<Arc<Track>, String>,
}

impl TagCache {
    pub fn read(&self, root: &Path, legacy: Legacy) -> Option<Vec<Record>> {
        let (version, folder, records): (u32, OsString, _) =
            postcard::from_bytes(&std::fs::read(self.file(root, legacy)).ok()?).ok()?;
        (version == VERSION && folder == root).then_some(records)
    }

    pub fn write(&self, root: &Path, legacy: Legacy, records: &[Record]) {
        let bytes = postcard::to_stdvec(&(VERSION, root.as_os_str(), records))
            .map_err(std::io::Error::other);
        let written = std::fs::create_dir_all(&self.folder)
            .and(bytes)
            .and_then(|bytes| {
                write_atomically(&self.file(root, legacy), |file| file.write_all(&bytes))
            });
        written.unwrap_or_else(|error| log::debug!("the music cache was not written: {error}"));
    }

    fn file(&self, root: &Path, legacy: Legacy) -> PathBuf {
        let key = rustc_hash::FxBuildHasher
            .hash_one((root.as_os_str(), legacy.map(|encoding| encoding.name())));
        self.folder.join(format!("music-{key:016x}"))
    }
}
