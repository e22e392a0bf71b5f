//! Standard input as a source.
//!
//! A pipe gives its bytes only once, but the user may want the same table read again with other
//! options. So what comes in is recorded, up to a limit, and later readers start on the recording.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, PoisonError};

const MAX_RECORDED_BYTES: usize = 64 * 1024 * 1024;

/// Standard input. Clones share one recording, and are equal.
#[derive(Clone, Debug, Default)]
pub struct Pipe(Arc<Mutex<Recording>>);

impl Pipe {
    /// Reads from the very start of the input.
    pub(super) fn reader(&self) -> Box<dyn Read> {
        Box::new(PipeReader {
            pipe: self.clone(),
            position: 0,
        })
    }
}

impl PartialEq for Pipe {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Debug, Default)]
struct Recording {
    bytes: Vec<u8>,
    /// Whether the input outgrew the limit, so that `bytes` was given up.
    has_overflowed: bool,
}

impl Recording {
    fn append(&mut self, bytes: &[u8]) {
        self.has_overflowed |= self.bytes.len() + bytes.len() > MAX_RECORDED_BYTES;
        if self.has_overflowed {
            self.bytes = Vec::new();
        } else {
            self.bytes.extend(bytes);
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("it was too long to keep, so it cannot be read again; save it to a file")]
struct TooLongToReadAgain;

struct PipeReader {
    pipe: Pipe,
    /// How many bytes this reader has given.
    position: usize,
}

impl Read for PipeReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut recording = self.pipe.0.lock().unwrap_or_else(PoisonError::into_inner);
        if recording.has_overflowed && self.position == 0 {
            return Err(io::Error::other(TooLongToReadAgain));
        }

        let count = if self.position < recording.bytes.len() {
            let mut unread = &recording.bytes[self.position..];
            unread.read(buffer)?
        } else {
            let count = io::stdin().read(buffer)?;
            recording.append(&buffer[..count]);
            count
        };
        self.position += count;
        Ok(count)
    }
}
