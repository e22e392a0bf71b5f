//! Undoes gzip, and stops a small file from expanding until it fills the memory.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

use super::head::read_head;

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
/// Packed data may expand to this size, however small it is.
const BYTES_ALWAYS_ALLOWED: u64 = 64 << 20;
/// Beyond that, it may expand to this many times its own size.
const MAX_EXPANSION_RATIO: u64 = 200;

#[derive(Debug, thiserror::Error)]
pub enum UnpackError {
    #[error("its gzip data cannot be unpacked: {0}")]
    BrokenGzip(io::Error),
    #[error(
        "it unpacks to more than the limit of 64 MiB and 200 times its size; unpack it first if it is sound"
    )]
    TooLarge,
}

/// How far data of this size may expand.
pub fn max_unpacked_bytes(packed_bytes: u64) -> u64 {
    BYTES_ALWAYS_ALLOWED.max(packed_bytes.saturating_mul(MAX_EXPANSION_RATIO))
}

/// A file as it was before any gzip.
pub struct Unpacked<'a> {
    /// A copy of the start of the content.
    pub head: Vec<u8>,
    pub content: Box<dyn Read + 'a>,
}

impl<'a> Unpacked<'a> {
    /// Copies the head, and puts it back in front of the rest.
    fn peek(mut input: impl Read + 'a) -> io::Result<Self> {
        let head = read_head(&mut input)?;
        let content = Box::new(Cursor::new(head.clone()).chain(input));
        Ok(Self { head, content })
    }
}

/// Unpacks the input as it is read if it is gzipped, and else passes it on as it is.
pub fn unpack<'a>(input: Box<dyn Read + 'a>) -> io::Result<Unpacked<'a>> {
    let file = Unpacked::peek(input)?;
    if file.head.starts_with(&GZIP_MAGIC) {
        Unpacked::peek(LimitedGzipReader::new(file.content))
    } else {
        Ok(file)
    }
}

/// Unpacks gzip, and fails once it has given out too much for what it has taken in.
struct LimitedGzipReader<R> {
    decoder: MultiGzDecoder<CountingReader<R>>,
    packed_bytes: Rc<Cell<u64>>,
    unpacked_bytes: u64,
}

impl<R: Read> LimitedGzipReader<R> {
    fn new(input: R) -> Self {
        let packed_bytes = Rc::new(Cell::new(0));
        let counted = CountingReader {
            input,
            bytes_read: Rc::clone(&packed_bytes),
        };
        Self {
            decoder: MultiGzDecoder::new(counted),
            packed_bytes,
            unpacked_bytes: 0,
        }
    }
}

impl<R: Read> Read for LimitedGzipReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self
            .decoder
            .read(buffer)
            .map_err(|error| io::Error::other(UnpackError::BrokenGzip(error)))?;

        self.unpacked_bytes += count as u64;
        if self.unpacked_bytes > max_unpacked_bytes(self.packed_bytes.get()) {
            return Err(io::Error::other(UnpackError::TooLarge));
        }
        Ok(count)
    }
}

struct CountingReader<R> {
    input: R,
    bytes_read: Rc<Cell<u64>>,
}

impl<R: Read> Read for CountingReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.bytes_read.set(self.bytes_read.get() + count as u64);
        Ok(count)
    }
}
