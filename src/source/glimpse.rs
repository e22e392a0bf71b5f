//! Takes a quick look at a file, to say what it holds without reading all of it.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use super::folder::open_file;
use super::formats::{is_recognised, text_of_start};

/// Enough for the first block of every kind of compression.
const START_BYTES: u64 = 1024 * 1024;
/// How much of that is decoded, to be read.
const TEXT_BYTES: usize = 8 * 1024;

pub struct Glimpse {
    /// It is open at its start.
    pub file: File,
    pub length: u64,
    /// How it begins, if it is text.
    pub text: Option<String>,
    /// Whether one of the readers takes it.
    pub holds_tree: bool,
}

impl Glimpse {
    /// `None` for what is no plain file. A device or a pipe is not even opened.
    pub fn of(path: &Path) -> io::Result<Option<Self>> {
        let metadata = path.symlink_metadata()?;
        if !metadata.is_file() {
            return Ok(None);
        }
        let mut file = open_file(path)?;
        let mut start = Vec::new();
        file.by_ref().take(START_BYTES).read_to_end(&mut start)?;
        file.rewind()?;

        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok(Some(Self {
            file,
            length: metadata.len(),
            text: text_of_start(&start[..start.len().min(TEXT_BYTES)]),
            holds_tree: is_recognised(&name, &start),
        }))
    }
}
