//! Undoes gzip, zstd, xz and bzip2, and stops a small file from expanding until it fills the
//! memory.

mod zstd;

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, Read};
use std::rc::Rc;

use bzip2::read::MultiBzDecoder;
use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

use super::head::read_head;
use zstd::ZstdReader;

/// Packed data may expand to this size, however small it is.
const BYTES_ALWAYS_ALLOWED: u64 = 64 << 20;
/// Beyond that, it may expand to this many times its own size.
const MAX_EXPANSION_RATIO: u64 = 200;
/// The memory that xz may ask for. `xz -9` needs a quarter of it.
const MAX_XZ_KIBIBYTES: u32 = 256 << 10;

const EXTENSIONS: [&str; 5] = [".gz", ".zst", ".zstd", ".xz", ".bz2"];

#[derive(Debug, thiserror::Error)]
pub enum UnpackError {
    #[error("its {method} data cannot be unpacked at byte {offset}: {cause}")]
    Broken {
        method: &'static str,
        offset: u64,
        cause: io::Error,
    },
    #[error(
        "it unpacks to more than the limit of 64 MiB and 200 times its size; unpack it first if it is sound"
    )]
    TooLarge,
}

/// How far data of this size may expand.
pub fn max_unpacked_bytes(packed_bytes: u64) -> u64 {
    BYTES_ALWAYS_ALLOWED.max(packed_bytes.saturating_mul(MAX_EXPANSION_RATIO))
}

/// A file's name as it was before it was compressed.
pub fn without_extension(file_name: &str) -> &str {
    let mut names = EXTENSIONS.iter();
    let shorter = names.find_map(|extension| file_name.strip_suffix(extension));
    shorter.unwrap_or(file_name)
}

#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Zstd,
    Xz,
    Bzip2,
}

impl Compression {
    fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // The second is a frame to be skipped, with which `pzstd` starts.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
        }
    }

    /// Each takes any number of streams, one after the other.
    fn decoder<'a>(self, input: impl Read + 'a) -> Box<dyn Read + 'a> {
        match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(input)),
            Self::Zstd => Box::new(ZstdReader::new(BufReader::new(input))),
            Self::Xz => {
                let input = BufReader::new(input);
                Box::new(XzReader::new_mem_limit(input, true, MAX_XZ_KIBIBYTES))
            }
            Self::Bzip2 => Box::new(MultiBzDecoder::new(input)),
        }
    }
}

/// A file as it was before any compression.
pub struct Unpacked<'a> {
    /// A copy of the start of the content.
    pub head: Vec<u8>,
    pub content: Box<dyn Read + 'a>,
    pub was_compressed: bool,
}

impl<'a> Unpacked<'a> {
    /// Copies the head, and puts it back in front of the rest.
    fn peek(mut input: impl Read + 'a) -> io::Result<Self> {
        let head = read_head(&mut input)?;
        let content = Box::new(Cursor::new(head.clone()).chain(input));
        Ok(Self {
            head,
            content,
            was_compressed: false,
        })
    }
}

/// Unpacks the input as it is read if it is compressed, and else passes it on as it is.
pub fn unpack<'a>(input: Box<dyn Read + 'a>) -> io::Result<Unpacked<'a>> {
    let file = Unpacked::peek(input)?;
    let Some(compression) = Compression::of(&file.head) else {
        return Ok(file);
    };
    Ok(Unpacked {
        was_compressed: true,
        ..Unpacked::peek(LimitedReader::new(compression, file.content))?
    })
}

/// Unpacks, and fails once it has given out too much for what it has taken in.
struct LimitedReader<'a> {
    compression: Compression,
    decoder: Box<dyn Read + 'a>,
    packed_bytes: Rc<Cell<u64>>,
    unpacked_bytes: u64,
}

impl<'a> LimitedReader<'a> {
    fn new(compression: Compression, input: impl Read + 'a) -> Self {
        let packed_bytes = Rc::new(Cell::new(0));
        let counted = CountingReader {
            input,
            bytes_read: Rc::clone(&packed_bytes),
        };
        Self {
            compression,
            decoder: compression.decoder(counted),
            packed_bytes,
            unpacked_bytes: 0,
        }
    }
}

impl Read for LimitedReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|cause| {
            io::Error::other(UnpackError::Broken {
                method: self.compression.name(),
                offset: self.packed_bytes.get(),
                cause,
            })
        })?;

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
