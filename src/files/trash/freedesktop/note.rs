//! A [`Note`] is a `.trashinfo` file, which says where a thing in the trash came from and when.
//!
//! ```text
//! [Trash Info]
//! Path=/home/ann/my%20plan.txt
//! DeletionDate=2004-08-31T22:32:08
//! ```

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Component, Path, PathBuf};

use jiff::civil::DateTime;
use percent_encoding::percent_decode;

use crate::os::escaped_for_url;

const HEADER: &str = "[Trash Info]";
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
const DATE_FORMAT: &str = "%Y-%m-%dT%H:%M:%S";
const DATE_LENGTH: usize = "2000-01-01T00:00:00".len();
/// The specification's own example leaves the dashes out.
const COMPACT_DATE_FORMAT: &str = "%Y%m%dT%H:%M:%S";

#[derive(Debug, Default, PartialEq)]
pub struct Note {
    /// Absolute.
    pub origin: Option<PathBuf>,
    pub date: Option<DateTime>,
}

impl Note {
    pub fn text(origin: &Path, date: DateTime) -> String {
        format!(
            "{HEADER}\nPath={}\nDeletionDate={}\n",
            escaped_for_url(origin.as_os_str()),
            date.strftime(DATE_FORMAT)
        )
    }

    /// The first of each key counts, and other lines are ignored. A relative path starts from
    /// `base`.
    pub fn parse(text: &[u8], base: &Path) -> Self {
        let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        let mut lines = text.split(|byte| b"\r\n".contains(byte));
        if lines.next().map(<[u8]>::trim_ascii) != Some(HEADER.as_bytes()) {
            return Self::default();
        }
        let first = |key: &str| lines.clone().find_map(|line| value_of(line, key));
        Self {
            origin: first("Path").and_then(|path| parse_origin(path, base)),
            date: first("DeletionDate").and_then(parse_date),
        }
    }
}

pub fn unescaped(text: &[u8]) -> OsString {
    OsString::from_vec(percent_decode(text).collect())
}

/// As in a desktop entry, there may be spaces around the equals sign.
fn value_of<'a>(line: &'a [u8], key: &str) -> Option<&'a [u8]> {
    let after_key = line.strip_prefix(key.as_bytes())?.trim_ascii_start();
    Some(after_key.strip_prefix(b"=")?.trim_ascii_start())
}

/// A note on someone else's stick must not lead off it by way of `..`.
fn parse_origin(value: &[u8], base: &Path) -> Option<PathBuf> {
    let path = PathBuf::from(unescaped(value));
    let climbs = path.components().any(|part| part == Component::ParentDir);
    let has_nul = path.as_os_str().as_bytes().contains(&0);
    if climbs || has_nul || path.file_name().is_none() {
        return None;
    }
    Some(base.join(path).components().collect())
}

/// Some programs add fractions of a second, or a zone.
fn parse_date(value: &[u8]) -> Option<DateTime> {
    let text = str::from_utf8(value).ok()?.trim();
    if let Some(start) = text.get(..DATE_LENGTH)
        && let Ok(date) = DateTime::strptime(DATE_FORMAT, start)
    {
        return Some(date);
    }
    DateTime::strptime(COMPACT_DATE_FORMAT, text).ok()
}
