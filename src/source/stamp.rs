//! Tells whether a file has changed, without reading it.

use std::path::Path;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::Source;

/// A file's length and date. Two stamps of one file differ if it was written in between.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileStamp {
    length: u64,
    modified: SystemTime,
}

impl FileStamp {
    /// Only a source that is a regular file has a stamp.
    pub fn of(source: &Source) -> Option<Self> {
        match source {
            Source::Path(path) => Self::of_file(path),
            _ => None,
        }
    }

    pub fn of_file(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        if !metadata.is_file() {
            return None;
        }
        Some(Self {
            length: metadata.len(),
            modified: metadata.modified().ok()?,
        })
    }
}
