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

use granit_parser::{Event, Parser, ScalarStyle, ScanError, StrInput};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::source::{Position, Problem};
use crate::tree::MAX_DEPTH;

/// The number that the parser gives where there is no anchor.
const NO_ANCHOR: usize = 0;
/// A key and its value.
const MEMBERS_OF_ONE_KEY: usize = 2;
/// A level of a tree can be a map, a list and another map. So the tree's own limit is met first.
const MAX_NESTING: usize = 4 * MAX_DEPTH;
/// Anything may turn out to be a key, so the parser holds back up to so many letters.
const MAX_KEY_LETTERS: usize = 64 * 1024;

#[derive(Debug, thiserror::Error)]
#[error("an alias lies inside what it stands for")]
struct RecursiveAlias;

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
    pub entry_count: usize,
}

/// A list or a map whose end is still to come.
struct Collection {
    anchor: usize,
    start: usize,
    line: usize,
    is_map: bool,
    /// Keys and values both count.
    members: usize,
}

impl Tape {
    pub fn record(text: &str) -> Result<Self, Problem> {
        let mut tape = Self::default();
        let mut open: Vec<Collection> = Vec::new();
        let mut anchored_ranges: FxHashMap<usize, Range<usize>> = FxHashMap::default();

        for event in events_of(text) {
            let (event, span) = event.map_err(syntax_problem)?;
            let start = tape.bytes.len();
            let line = span.start.line();
            let entry = match &event {
                Event::Scalar { value, style, .. } => scalar(value, *style, span.is_empty()),
                Event::MappingStart { .. } => Entry::Map { has_one_key: false },
                Event::SequenceStart { .. } => Entry::List,
                Event::MappingEnd { .. } | Event::SequenceEnd { .. } => Entry::Close,
                Event::Alias { anchor_id, .. } => match anchored_ranges.get(anchor_id) {
                    Some(range) => Entry::Alias(range.clone()),
                    None => return Err(Problem::new(RecursiveAlias).at(Position::Line(line))),
                },
                _ => continue,
            };
            if !matches!(entry, Entry::Close)
                && let Some(parent) = open.last_mut()
            {
                parent.members += 1;
            }
            tape.push(&Record { line, entry })?;

            let (anchor, start) = match event {
                Event::Scalar { anchor_id, .. } => (anchor_id, start),
                Event::MappingStart { anchor_id, .. } | Event::SequenceStart { anchor_id, .. } => {
                    open.push(Collection {
                        anchor: anchor_id,
                        start,
                        line,
                        is_map: matches!(event, Event::MappingStart { .. }),
                        members: 0,
                    });
                    continue;
                }
                Event::MappingEnd { .. } | Event::SequenceEnd { .. }
                    if let Some(ended) = open.pop() =>
                {
                    tape.note_one_key(&ended)?;
                    (ended.anchor, ended.start)
                }
                _ => continue,
            };
            if anchor != NO_ANCHOR {
                anchored_ranges.insert(anchor, start..tape.bytes.len());
            }
        }
        Ok(tape)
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

    fn push(&mut self, record: &Record<'_>) -> Result<(), Problem> {
        postcard::to_io(record, &mut self.bytes).map_err(Problem::new)?;
        self.entry_count += 1;
        Ok(())
    }

    /// Writes a map's first entry again, now that its keys are counted. It takes the same room.
    fn note_one_key(&mut self, ended: &Collection) -> Result<(), Problem> {
        if ended.is_map && ended.members == MEMBERS_OF_ONE_KEY {
            let record = Record {
                line: ended.line,
                entry: Entry::Map { has_one_key: true },
            };
            postcard::to_slice(&record, &mut self.bytes[ended.start..]).map_err(Problem::new)?;
        }
        Ok(())
    }
}

pub fn events_of(text: &str) -> Parser<'_, StrInput<'_>> {
    let options = granit_parser::options! {
        flow_nesting_limit: MAX_NESTING,
        block_nesting_limit: MAX_NESTING,
        simple_key_max_lookahead: MAX_KEY_LETTERS,
    };
    Parser::new_from_str_with_options(text, options)
}

fn scalar(value: &str, style: ScalarStyle, is_unwritten: bool) -> Entry<'_> {
    match value {
        _ if !matches!(style, ScalarStyle::Plain { .. }) => Entry::Scalar(value),
        _ if is_unwritten => Entry::Null(""),
        "" | "~" | "null" => Entry::Null(value),
        _ => Entry::Scalar(value),
    }
}

fn syntax_problem(error: ScanError) -> Problem {
    let marker = error.marker();
    let position = Position::LineAndColumn(marker.line(), marker.col() + 1);
    Problem::new(error.info()).at(position)
}
