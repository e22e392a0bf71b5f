//! Holds a parsed YAML file as a flat run of entries, a few bytes for each.
//!
//! An alias (`*a`) repeats what an anchor (`&a`) marked, and that may hold aliases again, so ten
//! short lines can stand for a billion nodes. On the tape an alias is only a range of it:
//!
//! ```text
//! [&a [x, y], *a]     list   list   x   y   close   alias   close
//!                            |<---------------->|     |
//!                                     '---------------'
//! ```

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::source::Problem;

/// Aliases may add this many entries, however short the file is.
const ENTRIES_ALWAYS_ALLOWED: usize = 1_000_000;
/// Beyond that, they may add this many times the file's own entries.
const MAX_EXPANSION_RATIO: usize = 10;

#[derive(Debug, thiserror::Error)]
#[error(
    "its aliases expand to more than the limit, which is a million nodes or ten times the file"
)]
pub struct TooLarge;

#[derive(Serialize, Deserialize)]
pub enum Entry<'t> {
    Scalar(&'t str),
    /// With its text, which is empty where there is only a key.
    Null(&'t str),
    List,
    Map {
        has_one_key: bool,
    },
    Close,
    /// The part of the tape that the alias stands for.
    Alias(Range<usize>),
    /// The key `<<`. It and its value are passed over, as aliases at the end of its map stand for
    /// the keys that it brings in.
    Merge,
}

/// An entry as it lies on the tape.
#[derive(Serialize, Deserialize)]
pub struct Record<'t> {
    pub line: usize,
    #[serde(borrow)]
    pub entry: Entry<'t>,
}

#[derive(Default)]
pub struct Tape {
    bytes: Vec<u8>,
    /// Those that the file itself has.
    pub entry_count: usize,
}

impl Tape {
    /// How many entries aliases may add to the file's own.
    pub fn allowance(&self) -> usize {
        ENTRIES_ALWAYS_ALLOWED.max(MAX_EXPANSION_RATIO * self.entry_count)
    }

    pub fn end(&self) -> usize {
        self.bytes.len()
    }

    pub fn whole(&self) -> Range<usize> {
        0..self.bytes.len()
    }

    /// Takes the first entry off a part of the tape, if that is not empty.
    pub fn take_first(&self, part: &mut Range<usize>) -> Option<Record<'_>> {
        let (record, rest) = postcard::take_from_bytes(&self.bytes[part.clone()]).ok()?;
        part.start = part.end - rest.len();
        Some(record)
    }

    pub fn push(&mut self, record: &Record<'_>) -> Result<(), Problem> {
        postcard::to_io(record, &mut self.bytes).map_err(Problem::new)?;
        Ok(())
    }

    /// The new entry must take the same room as the old one.
    pub fn replace(&mut self, start: usize, record: &Record<'_>) -> Result<(), Problem> {
        postcard::to_slice(record, &mut self.bytes[start..]).map_err(Problem::new)?;
        Ok(())
    }
}
