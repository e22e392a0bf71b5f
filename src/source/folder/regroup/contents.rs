//! Reads files to hash their contents, with BLAKE3.

use std::io::{self, Read};
use std::path::Path;

use crate::source::Progress;
use crate::source::folder::system::open_file;

/// Files that differ at all mostly differ in their first block.
pub const FIRST_BLOCK_BYTES: u64 = 4096;
const BUFFER_BYTES: usize = 128 * 1024;

pub type Digest = [u8; blake3::OUT_LEN];

/// How much of a file is hashed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extent {
    FirstBlock,
    Whole,
}

#[derive(Debug, thiserror::Error)]
#[error("it changed while it was read")]
struct Changed;

/// Room to read into, which a thread uses for one file after another.
#[derive(Default)]
pub struct Reader(Vec<u8>);

impl Extent {
    pub fn bytes_of(self, length: u64) -> u64 {
        match self {
            Self::FirstBlock => length.min(FIRST_BLOCK_BYTES),
            Self::Whole => length,
        }
    }
}

impl Reader {
    /// `None` if the work was cancelled. It fails if the file does not have the `length` expected.
    pub fn digest(
        &mut self,
        path: &Path,
        length: u64,
        extent: Extent,
        progress: &Progress,
    ) -> io::Result<Option<Digest>> {
        let expected = extent.bytes_of(length);
        // One byte more shows whether the file has grown.
        let limit = expected + u64::from(expected == length);
        let mut file = open_file(path)?.take(limit);
        self.0.resize(BUFFER_BYTES, 0);

        let mut hasher = blake3::Hasher::new();
        while !progress.is_cancelled() {
            match file.read(&mut self.0) {
                Ok(0) if hasher.count() == expected => return Ok(Some(hasher.finalize().into())),
                Ok(0) => return Err(io::Error::other(Changed)),
                Ok(count) => {
                    hasher.update(&self.0[..count]);
                    progress.add_bytes(count as u64);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }
}
