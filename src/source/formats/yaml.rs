//! Reads YAML, which holds the same shapes as JSON.
//!
//! An alias (`*a`) repeats what an anchor (`&a`) marked, and that may hold aliases again, so ten
//! short lines can stand for a billion nodes. The file is therefore first parsed into a flat list
//! of entries, in which an alias is only a range of earlier ones:
//!
//! ```text
//! [&a [x, y], *a]     0 list   1 list   2 x   3 y   4 close   5 alias 1..5   6 close
//! ```
//!
//! The list is then played back, jumping into each such range, for as long as a budget lasts.

use std::io::BufRead;
use std::ops::Range;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Parser, ScalarStyle, ScanError};

use super::document::{self, Bracket, FormatNames, Sample, Token, Tokens};
use super::lines::whole_text;
use super::review::TRY_ANOTHER_FORMAT;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const YAML: Format = Format {
    names: &["yaml", "yml", NAMES.document],
    input: Input::Text,
    sniff,
    read,
};

const NAMES: FormatNames = FormatNames {
    nested: "yaml",
    records: "yaml",
    record_lines: "yaml",
    document: "yaml-document",
};

/// The share of the lines that must have a key.
const MIN_KEY_SHARE: f32 = 0.25;
/// The share of the lines that must have a key or be an element of a list.
const MIN_ENTRY_SHARE: f32 = 0.7;
/// What comes before a colon is prose, and no key, from this length on.
const PROSE_BYTES: usize = 60;

/// Aliases may add this many tokens, however short the file is.
const TOKENS_ALWAYS_ALLOWED: usize = 1_000_000;
/// Beyond that, they may add this many times the file's own tokens.
const MAX_EXPANSION_RATIO: usize = 10;
/// A scalar that an alias repeats counts as one more token for each stretch of this length.
const SCALAR_BYTES_PER_TOKEN: usize = 256;

#[derive(Debug, thiserror::Error)]
enum AliasError {
    #[error("an alias lies inside what it stands for")]
    Recursive,
    #[error("its aliases expand to more than the limit of a million nodes and ten times its own")]
    TooLarge,
}

fn sniff(head: &Head<'_>) -> Confidence {
    let is_entry = |line: &str| has_key(line) || line.trim_start().starts_with('-');
    let looks_right =
        head.share(has_key) >= MIN_KEY_SHARE && head.share(is_entry) >= MIN_ENTRY_SHARE;
    let may_parse =
        || !head.is_whole || Parser::new_from_str(&head.text).all(|event| event.is_ok());
    Confidence::Likely.when(looks_right && may_parse())
}

fn has_key(line: &str) -> bool {
    let line = line.trim().trim_start_matches("- ");
    let key = match line.split_once(": ") {
        Some((key, _)) => Some(key),
        None => line.strip_suffix(':'),
    };
    key.is_some_and(|key| key.len() < PROSE_BYTES && !key.contains([',', '\t', '>', ':']))
}

enum Entry {
    Scalar(String),
    /// With its text, which is empty where there is only a key.
    Null(String),
    /// With the number of its keys and values.
    Open(Bracket, usize),
    Close,
    /// The entries that the alias stands for.
    Alias(Range<usize>),
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let entries = parse(&whole_text(input)?)?;
    if !YAML.names.contains(&head.format_hint) {
        reading.advice.if_flat = Some(TRY_ANOTHER_FORMAT);
    }
    let sample = Sample::take(&mut Playback::new(&entries));
    document::read(&mut Playback::new(&entries), &sample, &NAMES, head, reading)?;
    reading.format = YAML.name();
    Ok(())
}

/// Each entry comes with its line.
fn parse(text: &str) -> Result<Vec<(Entry, usize)>, Problem> {
    let mut entries = Vec::new();
    // The anchor and the first entry of each list or map that is open.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut anchored_ranges = FxHashMap::default();

    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(syntax_problem)?;
        let index = entries.len();
        let line = span.start.line();
        let parent = open.last().map(|&(_, start)| start);

        let entry = match event {
            Event::Scalar(value, style, anchor, _) => {
                anchored_ranges.insert(anchor, index..index + 1);
                match &*value {
                    _ if style != ScalarStyle::Plain => Entry::Scalar(value.into_owned()),
                    _ if span.is_empty() => Entry::Null(String::new()),
                    "" | "~" | "null" => Entry::Null(value.into_owned()),
                    _ => Entry::Scalar(value.into_owned()),
                }
            }
            Event::MappingStart(anchor, _) => {
                open.push((anchor, index));
                Entry::Open(Bracket::Object, 0)
            }
            Event::SequenceStart(anchor, _) => {
                open.push((anchor, index));
                Entry::Open(Bracket::Array, 0)
            }
            Event::MappingEnd | Event::SequenceEnd => {
                if let Some((anchor, start)) = open.pop() {
                    anchored_ranges.insert(anchor, start..index + 1);
                }
                Entry::Close
            }
            Event::Alias(anchor) => match anchored_ranges.get(&anchor) {
                Some(range) => Entry::Alias(range.clone()),
                None => return Err(Problem::new(AliasError::Recursive).at(Position::Line(line))),
            },
            _ => continue,
        };

        if let Some(parent) = parent
            && !matches!(entry, Entry::Close)
            && let (Entry::Open(_, members), _) = &mut entries[parent]
        {
            *members += 1;
        }
        entries.push((entry, line));
    }
    Ok(entries)
}

fn syntax_problem(error: ScanError) -> Problem {
    let marker = error.marker();
    let position = Position::LineAndColumn(marker.line(), marker.col() + 1);
    Problem::new(error.info()).at(position)
}

/// What an entry is to the list or map that it lies in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Element,
    Key,
    Value,
}

/// Gives the entries as tokens. It tells keys from values, which in a map simply take turns.
struct Playback<'e> {
    entries: &'e [(Entry, usize)],
    /// What is left of the file, and on top of that of each alias that is being played back.
    ranges: Vec<Range<usize>>,
    budget: usize,
    /// The role of the next entry in each list or map that is open.
    next_roles: Vec<Role>,
    text: String,
    line: usize,
    key_count: usize,
}

impl<'e> Playback<'e> {
    fn new(entries: &'e [(Entry, usize)]) -> Self {
        let whole_file = 0..entries.len();
        Self {
            entries,
            ranges: vec![whole_file],
            budget: entries.len() + TOKENS_ALWAYS_ALLOWED.max(MAX_EXPANSION_RATIO * entries.len()),
            next_roles: Vec::new(),
            text: String::new(),
            line: 1,
            key_count: 0,
        }
    }

    /// The next entry that is no alias.
    fn next_entry(&mut self) -> Result<Option<&'e Entry>, Problem> {
        while let Some(range) = self.ranges.last_mut() {
            let Some(index) = range.next() else {
                self.ranges.pop();
                continue;
            };
            let (entry, line) = &self.entries[index];
            self.line = *line;

            let is_in_alias = self.ranges.len() > 1;
            let cost = match entry {
                Entry::Scalar(text) if is_in_alias => 1 + text.len() / SCALAR_BYTES_PER_TOKEN,
                _ => 1,
            };
            let left = self.budget.checked_sub(cost);
            self.budget = left.ok_or_else(|| Problem::new(AliasError::TooLarge))?;

            match entry {
                Entry::Alias(target) => self.ranges.push(target.clone()),
                _ => return Ok(Some(entry)),
            }
        }
        Ok(None)
    }

    fn take_role(&mut self) -> Role {
        let Some(next_role) = self.next_roles.last_mut() else {
            return Role::Element;
        };
        let role = *next_role;
        *next_role = match role {
            Role::Element => Role::Element,
            Role::Key => Role::Value,
            Role::Value => Role::Key,
        };
        role
    }

    /// A key may itself be a list or a map. Its text is then the scalars in it.
    fn read_compound_key(&mut self) -> Result<(), Problem> {
        let mut scalars = Vec::new();
        let mut depth = 1;
        while depth > 0
            && let Some(entry) = self.next_entry()?
        {
            match entry {
                Entry::Open(..) => depth += 1,
                Entry::Close => depth -= 1,
                Entry::Scalar(text) => scalars.push(text.as_str()),
                Entry::Null(_) | Entry::Alias(_) => {}
            }
        }
        self.text = scalars.join(", ");
        Ok(())
    }
}

impl Tokens for Playback<'_> {
    fn next(&mut self) -> Result<Token, Problem> {
        let Some(entry) = self.next_entry()? else {
            return Ok(Token::End);
        };
        let role = self.take_role();
        if let Entry::Scalar(text) | Entry::Null(text) = entry {
            self.text.clone_from(text);
        }

        Ok(match entry {
            Entry::Close | Entry::Alias(_) => {
                self.next_roles.pop();
                Token::Close
            }
            Entry::Open(..) if role == Role::Key => {
                self.read_compound_key()?;
                Token::Key
            }
            &Entry::Open(bracket, members) => {
                self.key_count = members / 2;
                self.next_roles.push(match bracket {
                    Bracket::Object => Role::Key,
                    Bracket::Array => Role::Element,
                });
                Token::Open(bracket)
            }
            _ if role == Role::Key => Token::Key,
            Entry::Scalar(_) => Token::String,
            Entry::Null(_) => Token::Null,
        })
    }

    fn bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    fn depth(&self) -> usize {
        self.next_roles.len()
    }

    fn position(&self) -> Position {
        Position::Line(self.line)
    }

    fn key_count(&self) -> Option<usize> {
        Some(self.key_count)
    }
}
