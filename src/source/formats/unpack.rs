//! Undoes gzip, and stops a small file from expanding without end.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

use super::first_bytes;
use crate::source::Problem;

/// Packed data may always expand to this many bytes, and to [`MOST_RATIO`] times its own size.
const ALWAYS_ALLOWED: u64 = 64 << 20;
const MOST_RATIO: u64 = 200;

pub const TOO_PACKED: &str = "it unpacks to more than the limit of 64 MiB and 200 times its size; unpack it first if it is sound";

pub fn most_unpacked(packed: u64) -> u64 {
    ALWAYS_ALLOWED.max(packed.saturating_mul(MOST_RATIO))
}

/// The start of the content, and the whole of it.
pub fn unpacked<'a>(
    mut input: Box<dyn Read + 'a>,
) -> Result<(Vec<u8>, Box<dyn Read + 'a>), Problem> {
    let head = first_bytes(&mut input)?;
    let input = Cursor::new(head.clone()).chain(input);
    if !head.starts_with(&[0x1f, 0x8b]) {
        return Ok((head, Box::new(input)));
    }
    let packed = Rc::new(Cell::new(0));
    let mut input = Capped {
        decoder: MultiGzDecoder::new(Counted {
            input,
            count: packed.clone(),
        }),
        packed,
        unpacked: 0,
    };
    let head = first_bytes(&mut input)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

struct Counted<R> {
    input: R,
    count: Rc<Cell<u64>>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input
            .read(buffer)
            .inspect(|&count| self.count.set(self.count.get() + count as u64))
    }
}

struct Capped<R> {
    decoder: R,
    packed: Rc<Cell<u64>>,
    unpacked: u64,
}

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| {
            io::Error::other(format!("its gzip data cannot be unpacked: {error}"))
        })?;
        self.unpacked += count as u64;
        if self.unpacked > most_unpacked(self.packed.get()) {
            Err(io::Error::other(TOO_PACKED))
        } else {
            Ok(count)
        }
    }
}
