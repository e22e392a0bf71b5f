//! What it takes to time an MP3 file: where its ID3 tags end, how long a frame is, and what the
//! encoder has noted of the file's size in the first one.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

const TAG_HEADER_BYTES: u64 = 10;
/// A tag with this flag ends in a copy of its header.
const HAS_FOOTER: u8 = 0x10;
/// A tag's size has so many bits in each of its bytes.
const SIZE_BITS: u32 = 7;

/// In the second byte of a frame.
const VERSION_BITS: u8 = 0b1_1000;
const VERSION_1: u8 = 0b1_1000;
const LAYER_BITS: u8 = 0b110;
const LAYER_1: u8 = 0b110;
const LAYER_3: u8 = 0b010;

/// The encoder's header lies within so many bytes of the first frame's start.
const HEADER_REACH: u64 = 64;
const XING_HAS_FRAMES_AND_BYTES: u32 = 0b11;
/// Where the number of bytes lies in a header of each kind.
const XING_BYTES_OFFSET: usize = 12;
const VBRI_BYTES_OFFSET: usize = 10;
/// A file may differ from its header by this share, and by a tag at its end.
const SIZE_SLACK: f64 = 0.01;
const END_TAG_BYTES: f64 = 512.0;

/// How many samples a frame holds for each channel, which goes by its version and its layer.
pub fn samples_in(frame: &[u8]) -> u64 {
    let kind = frame.get(1).copied().unwrap_or_default();
    match kind & LAYER_BITS {
        LAYER_1 => 384,
        LAYER_3 if kind & VERSION_BITS != VERSION_1 => 576,
        _ => 1152,
    }
}

/// Where the sound starts. A tag is passed over unread, as a cover in it can look like sound. Other
/// formats are found with these tags too.
pub fn end_of_tags(file: &mut File) -> io::Result<u64> {
    let mut end = 0;
    loop {
        let header = read_at(file, end, TAG_HEADER_BYTES)?;
        let [b'I', b'D', b'3', _, _, flags, ref digits @ ..] = header[..] else {
            file.rewind()?;
            return Ok(end);
        };

        let mut size = 0;
        for digit in digits {
            size = size << SIZE_BITS | u64::from(digit % (1 << SIZE_BITS));
        }
        end += TAG_HEADER_BYTES + size;
        if flags & HAS_FOOTER != 0 {
            end += TAG_HEADER_BYTES;
        }
    }
}

/// Whether the file is as large as its header says, which one that was cut or joined is not. It is
/// `None` without such a header.
pub fn header_fits_file(path: &Path) -> io::Result<Option<bool>> {
    let mut file = File::open(path)?;
    let start = end_of_tags(&mut file)?;
    let actual = file.metadata()?.len().saturating_sub(start) as f64;
    let first_frame = read_at(&mut file, start, HEADER_REACH)?;

    let stated = stated_bytes(&first_frame).map(f64::from);
    Ok(stated.map(|stated| (stated - actual).abs() <= stated * SIZE_SLACK + END_TAG_BYTES))
}

fn stated_bytes(first_frame: &[u8]) -> Option<u32> {
    let find = |name: &[u8]| memchr::memmem::find(first_frame, name);
    let number_at = |offset: usize| {
        let bytes = first_frame.get(offset..)?.first_chunk()?;
        Some(u32::from_be_bytes(*bytes))
    };

    if let Some(header) = find(b"VBRI") {
        return number_at(header + VBRI_BYTES_OFFSET);
    }
    let header = find(b"Xing").or_else(|| find(b"Info"))?;
    let flags = number_at(header + b"Xing".len())?;
    if flags & XING_HAS_FRAMES_AND_BYTES != XING_HAS_FRAMES_AND_BYTES {
        return None;
    }
    number_at(header + XING_BYTES_OFFSET)
}

/// It gives fewer bytes at the end of the file.
fn read_at(file: &mut File, offset: u64, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(length as usize);
    file.seek(SeekFrom::Start(offset))?;
    file.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}
