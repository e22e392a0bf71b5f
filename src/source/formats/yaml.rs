//! Reads YAML, which is shown by its keys and values.
//!
//! An alias (`*a`) repeats what an anchor (`&a`) marked, and that may hold aliases again, so ten
//! short lines can stand for a billion nodes. The file is therefore first parsed into a flat list
//! of tokens, in which an alias is only a range of earlier ones:
//!
//! ```text
//! [&a [x, y], *a]     0 list   1 list   2 x   3 y   4 close   5 alias 1..5   6 close
//! ```
//!
//! The list is then played back, jumping into each such range, for as long as a budget lasts.

use std::io::BufRead;
use std::ops::Range;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Parser, ScanError};

use super::key_value::KeyValueBuilder;
use super::lines::whole_text;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::Limit;

pub const YAML: Format = Format {
    names: &["yaml", "yml"],
    input: Input::Text,
    sniff,
    read,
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

enum Token {
    Scalar(String),
    OpenMap,
    OpenList,
    Close,
    /// The tokens that the alias stands for.
    Alias(Range<usize>),
}

/// A parsed file.
#[derive(Default)]
struct Stream {
    /// Each with its line.
    tokens: Vec<(Token, usize)>,
    /// How many lists and maps are at the top level.
    document_count: usize,
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let Stream {
        tokens,
        document_count,
    } = parse(&whole_text(input)?)?;
    let mut budget = tokens.len() + TOKENS_ALWAYS_ALLOWED.max(MAX_EXPANSION_RATIO * tokens.len());
    let mut consumer = TokenConsumer {
        builder: KeyValueBuilder::new(document_count),
        next_roles: Vec::new(),
    };

    // What is left of the file, and on top of that of each alias that is being played back.
    let whole_file = 0..tokens.len();
    let mut ranges = vec![whole_file];
    while let Some(range) = ranges.last_mut() {
        let Some(index) = range.next() else {
            ranges.pop();
            continue;
        };
        let (token, line) = &tokens[index];

        let is_in_alias = ranges.len() > 1;
        let cost = match token {
            Token::Scalar(text) if is_in_alias => 1 + text.len() / SCALAR_BYTES_PER_TOKEN,
            _ => 1,
        };
        if cost > budget {
            return Err(Problem::new(AliasError::TooLarge).at(Position::Line(*line)));
        }
        budget -= cost;

        match token {
            Token::Alias(target) => ranges.push(target.clone()),
            token => consumer
                .add(token, *line, reading)
                .map_err(|limit| Problem::from(limit).at(Position::Line(*line)))?,
        }
    }
    Ok(())
}

fn parse(text: &str) -> Result<Stream, Problem> {
    let mut stream = Stream::default();
    // The anchor and the first token of each list or map that is open.
    let mut open = Vec::new();
    let mut anchored_ranges = FxHashMap::default();

    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(syntax_problem)?;
        let index = stream.tokens.len();
        let line = span.start.line();
        if open.is_empty() && matches!(event, Event::MappingStart(..) | Event::SequenceStart(..)) {
            stream.document_count += 1;
        }

        let token = match event {
            Event::Scalar(value, _, anchor, _) => {
                anchored_ranges.insert(anchor, index..index + 1);
                Token::Scalar(value.into_owned())
            }
            Event::MappingStart(anchor, _) => {
                open.push((anchor, index));
                Token::OpenMap
            }
            Event::SequenceStart(anchor, _) => {
                open.push((anchor, index));
                Token::OpenList
            }
            Event::MappingEnd | Event::SequenceEnd => {
                if let Some((anchor, start)) = open.pop() {
                    anchored_ranges.insert(anchor, start..index + 1);
                }
                Token::Close
            }
            Event::Alias(anchor) => match anchored_ranges.get(&anchor) {
                Some(range) => Token::Alias(range.clone()),
                None => return Err(Problem::new(AliasError::Recursive).at(Position::Line(line))),
            },
            _ => continue,
        };
        stream.tokens.push((token, line));
    }
    Ok(stream)
}

fn syntax_problem(error: ScanError) -> Problem {
    let marker = error.marker();
    let position = Position::LineAndColumn(marker.line(), marker.col() + 1);
    Problem::new(error.info()).at(position)
}

/// What a token is to the list or map that it lies in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Element,
    Key,
    Value,
}

/// Passes tokens on to the builder. It tells keys from values, which in a map simply take turns.
struct TokenConsumer {
    builder: KeyValueBuilder,
    /// The role of the next token in each list or map that is open.
    next_roles: Vec<Role>,
}

impl TokenConsumer {
    fn add(&mut self, token: &Token, line: usize, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let role = self.take_role();
        match token {
            Token::Scalar(key) if role == Role::Key => self.builder.key(key),
            Token::Scalar(value) => self
                .builder
                .scalar(reading, value, || Position::Line(line))?,
            Token::OpenMap => {
                self.builder.open(reading)?;
                self.next_roles.push(Role::Key);
            }
            Token::OpenList => {
                self.builder.open(reading)?;
                self.next_roles.push(Role::Element);
            }
            Token::Close | Token::Alias(_) => {
                self.builder.close();
                self.next_roles.pop();
            }
        }
        Ok(())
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
}
