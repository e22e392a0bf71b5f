//! Finds out which encoding a text is in: from a name, from its first bytes, or by a guess.
//!
//! These are only the pieces of evidence. `decode` weighs them against each other.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// The byte-order marks of UTF-32, little-endian and big-endian.
const UTF_32_MARKS: [[u8; 4]; 2] = [[0xff, 0xfe, 0, 0], [0, 0, 0xfe, 0xff]];
/// In UTF-16, more than one in this many bytes is the zero half of an ASCII character.
const UTF_16_BYTES_PER_ZERO: usize = 5;
/// In UTF-16, zeros are over this many times as common in the high halves as in the low ones.
const UTF_16_HIGH_ZEROS_PER_LOW: usize = 8;
/// How far into a text its declaration is looked for.
const DECLARATION_BYTES: usize = 1024;
/// Legacy text forms a valid UTF-8 sequence now and then by chance, but never this many for each
/// invalid one.
const UTF_8_VALID_PER_INVALID: usize = 2;

#[derive(Debug, thiserror::Error)]
#[error("`{label}` is not an encoding; try utf-8, utf-16le, windows-1252 or shift_jis")]
pub struct UnknownEncoding {
    label: String,
}

/// The encoding that the user named.
pub fn require(label: &str) -> Result<&'static Encoding, UnknownEncoding> {
    named(label).ok_or_else(|| UnknownEncoding {
        label: label.to_owned(),
    })
}

/// Takes the web's labels, and the spellings that Python and iconv add.
pub fn named(label: &str) -> Option<&'static Encoding> {
    let label = label.to_ascii_lowercase();
    let spellings = [
        label.clone(),
        label.replace('-', ""),
        label.replace('_', "-"),
        label.replace("cp932", "sjis"),
        label.replace("cp936", "gbk"),
    ];
    spellings
        .iter()
        .find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes()))
}

pub fn is_utf32(head: &[u8]) -> bool {
    UTF_32_MARKS.iter().any(|mark| head.starts_with(mark))
}

/// The encoding that the start of a text leaves no doubt about.
pub fn evident(head: &[u8]) -> Option<&'static Encoding> {
    match Encoding::for_bom(head) {
        Some((encoding, _mark_length)) => Some(encoding),
        None => unmarked_utf16(head),
    }
}

/// Every format has some ASCII in it, which in UTF-16 leaves a zero in every other byte.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let even_zeros = count_zeros(head.iter().step_by(2));
    let odd_zeros = count_zeros(head.iter().skip(1).step_by(2));
    let is_utf16 = |high_zeros: usize, low_zeros: usize| {
        high_zeros * UTF_16_BYTES_PER_ZERO > head.len()
            && low_zeros * UTF_16_HIGH_ZEROS_PER_LOW < high_zeros
    };

    if is_utf16(odd_zeros, even_zeros) {
        Some(UTF_16LE)
    } else if is_utf16(even_zeros, odd_zeros) {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn count_zeros<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    bytes.filter(|&&byte| byte == 0).count()
}

/// The encoding in an XML declaration or an HTML `meta` element.
pub fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let start = &head[..head.len().min(DECLARATION_BYTES)];
    let start = String::from_utf8_lossy(start).to_ascii_lowercase();
    if !start.starts_with('<') {
        return None;
    }

    let (_, value) = start
        .split_once("encoding=")
        .or_else(|| start.split_once("charset="))?;
    let label = value
        .trim_start_matches(['"', '\''])
        .split(['"', '\'', '>', ' '])
        .next()?;

    // The declaration was just read as ASCII, so it is wrong if it names anything else.
    named(label).filter(|encoding| encoding.is_ascii_compatible())
}

/// Whether these bytes are UTF-8, if perhaps with some damage.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        let letters = chunk.valid().chars();
        valid += letters.filter(|letter| !letter.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            invalid += 1;
        }
    }
    valid >= UTF_8_VALID_PER_INVALID * invalid
}

/// The legacy code page in which a part of a text makes the most sense.
pub fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let is_end_of_text = false;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, is_end_of_text);
    detector.guess(None, Utf8Detection::Deny)
}
