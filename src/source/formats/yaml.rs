//! YAML, shown by its keys and values, with aliases expanded up to a limit.

use std::io::BufRead;
use std::ops::Range;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Parser};

use super::keyed::Keyed;
use super::reading::whole_text;
use super::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};

pub const YAML: Format = Format {
    names: &["yaml", "yml"],
    coding: Coding::Text,
    sniff,
    read,
};

/// Aliases may always add this many nodes, and [`MOST_RATIO`] times the document's own.
const ALWAYS_ALLOWED: usize = 1_000_000;
const MOST_RATIO: usize = 10;

fn sniff(head: &Head<'_>) -> Likeness {
    let has_key = |line: &str| {
        let line = line.trim().trim_start_matches("- ");
        let key = line
            .split_once(": ")
            .map(|(key, _)| key)
            .or(line.strip_suffix(':'));
        key.is_some_and(|key| key.len() < 60 && !key.contains([',', '\t', '>', ':']))
    };
    let is_entry = |line: &str| has_key(line) || line.trim_start().starts_with('-');
    let parses = || !head.is_whole || Parser::new_from_str(head.text).all(|event| event.is_ok());
    Likeness::Likely.when(head.share(has_key) >= 0.25 && head.share(is_entry) >= 0.7 && parses())
}

enum Piece {
    Scalar(String),
    Open {
        is_map: bool,
    },
    Close,
    /// The pieces that the alias stands for.
    Alias(Range<usize>),
}

#[derive(Default)]
struct Documents {
    pieces: Vec<(Piece, usize)>,
    count: usize,
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let documents = parse(&whole_text(input)?)?;
    let mut budget =
        documents.pieces.len() + ALWAYS_ALLOWED.max(MOST_RATIO * documents.pieces.len());
    let mut walk = Walk {
        keyed: Keyed::new(documents.count > 1),
        open: Vec::new(),
    };
    let mut runs = Vec::from_iter(std::iter::once(0..documents.pieces.len()));
    while let Some(run) = runs.last_mut() {
        let Some((piece, line)) = run.next().map(|index| &documents.pieces[index]) else {
            runs.pop();
            continue;
        };
        let too_many = || {
            Problem::new(
                "its aliases expand to more than the limit of a million nodes and ten times its own",
            )
        };
        let cost = if let Piece::Scalar(text) = piece {
            1 + text.len() / 256 * usize::from(runs.len() > 1)
        } else {
            1
        };
        budget = budget
            .checked_sub(cost)
            .ok_or_else(|| too_many().at(Position::Line(*line)))?;
        match piece {
            Piece::Alias(target) => runs.push(target.clone()),
            piece => walk
                .take(piece, *line, reading)
                .map_err(|problem| problem.at(Position::Line(*line)))?,
        }
    }
    Ok(())
}

fn parse(text: &str) -> Result<Documents, Problem> {
    let (mut documents, mut open, mut anchors) =
        (Documents::default(), Vec::new(), FxHashMap::default());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            Problem::new(error.info()).at(Position::LineAndColumn(
                error.marker().line(),
                error.marker().col() + 1,
            ))
        })?;
        let (at, line) = (documents.pieces.len(), span.start.line());
        documents.count += usize::from(
            open.is_empty() && matches!(event, Event::MappingStart(..) | Event::SequenceStart(..)),
        );
        let piece = match event {
            Event::Scalar(value, _, anchor, _) => {
                anchors.insert(anchor, at..at + 1);
                Piece::Scalar(value.into_owned())
            }
            Event::MappingStart(anchor, _) | Event::SequenceStart(anchor, _) => {
                open.push((anchor, at));
                Piece::Open {
                    is_map: matches!(event, Event::MappingStart(..)),
                }
            }
            Event::MappingEnd | Event::SequenceEnd => {
                anchors.extend(open.pop().map(|(anchor, start)| (anchor, start..at + 1)));
                Piece::Close
            }
            Event::Alias(anchor) => {
                let inside_itself = || {
                    Problem::new("an alias lies inside what it stands for").at(Position::Line(line))
                };
                Piece::Alias(anchors.get(&anchor).cloned().ok_or_else(inside_itself)?)
            }
            _ => continue,
        };
        documents.pieces.push((piece, line));
    }
    Ok(documents)
}

/// What the next piece of a collection is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Element,
    Key,
    Value,
}

struct Walk {
    keyed: Keyed,
    open: Vec<Next>,
}

impl Walk {
    fn take(
        &mut self,
        piece: &Piece,
        line: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Problem> {
        let role = self.open.last().copied().unwrap_or(Next::Element);
        if let Some(next) = self.open.last_mut().filter(|_| role != Next::Element) {
            *next = if role == Next::Key {
                Next::Value
            } else {
                Next::Key
            };
        }
        match piece {
            Piece::Scalar(key) if role == Next::Key => self.keyed.key(key),
            Piece::Scalar(value) => self.keyed.scalar(reading, value, || Position::Line(line))?,
            Piece::Open { is_map } => {
                self.keyed.open(reading)?;
                self.open
                    .push(if *is_map { Next::Key } else { Next::Element });
            }
            Piece::Close | Piece::Alias(_) => {
                self.keyed.close();
                self.open.pop();
            }
        }
        Ok(())
    }
}
