//! Tells the user what went wrong in a source, and where.
//!
//! Each reader has errors of its own. A [`Problem`] is what they all become on the way to the user:
//! a cause in words, with the line, row or path that it concerns. One that ends the load is put in
//! a [`LoadError`], and the others are collected in [`Warnings`].

use std::{fmt, io};

use super::Source;
use crate::os::describe_io_error;
use crate::tree::{Limit, count};

/// Further warnings are only counted.
const MAX_LISTED_WARNINGS: usize = 100;

/// A place in a source. Lines, columns and rows count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Position {
    Line(usize),
    LineAndColumn(usize, usize),
    Row(usize),
    Path(String),
}

impl Position {
    /// The position just after this start of a text.
    pub fn after(text: &str) -> Self {
        let last_line = text.rsplit('\n').next().unwrap_or_default();
        let line = text.matches('\n').count() + 1;
        let column = last_line.chars().count() + 1;
        Self::LineAndColumn(line, column)
    }
}

/// Something that is wrong with a source, as the user is told it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub position: Option<Position>,
    pub cause: String,
}

/// A stored file has a version that this release does not know.
#[derive(Debug, thiserror::Error)]
#[error("it is from a newer erelt")]
pub struct NewerVersion;

impl Problem {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self {
            position: None,
            cause: cause.to_string(),
        }
    }

    /// Gives the problem a position, unless it has one.
    pub fn at(self, position: Position) -> Self {
        Self {
            position: self.position.or(Some(position)),
            ..self
        }
    }

    /// Says in which part of a file, or on which sheet, the problem lies.
    pub fn within(self, part: &str) -> Self {
        Self {
            cause: self.to_string(),
            position: Some(Position::Path(part.to_owned())),
        }
    }
}

impl From<Limit> for Problem {
    fn from(limit: Limit) -> Self {
        Self::new(limit)
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::new(describe_io_error(&error))
    }
}

impl From<ron::error::SpannedError> for Problem {
    fn from(error: ron::error::SpannedError) -> Self {
        let end = error.span.end;
        Self::new(error.code).at(Position::LineAndColumn(end.line, end.col))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.position {
            Some(Position::Line(line)) => write!(formatter, "line {line}: ")?,
            Some(Position::LineAndColumn(line, column)) => {
                write!(formatter, "line {line}, column {column}: ")?;
            }
            Some(Position::Row(row)) => write!(formatter, "row {row}: ")?,
            Some(Position::Path(path)) => write!(formatter, "{path}: ")?,
            None => {}
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for Problem {}

/// A source could not be read at all.
#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot open {source_name}: {problem}")]
pub struct LoadError {
    pub source_name: String,
    pub problem: Problem,
}

impl LoadError {
    pub fn new(source: &Source, problem: Problem) -> Self {
        Self {
            source_name: source.to_string(),
            problem,
        }
    }
}

/// Problems that the rest of the source survived.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Warnings {
    listed: Vec<Problem>,
    total: usize,
    /// How many at the start of the list are doubts.
    doubts: usize,
}

impl Warnings {
    pub fn push(&mut self, problem: Problem) {
        self.total += 1;
        if self.listed.len() < MAX_LISTED_WARNINGS {
            self.listed.push(problem);
        }
    }

    pub fn add(&mut self, position: Position, cause: impl fmt::Display) {
        self.push(Problem::new(cause).at(position));
    }

    /// Adds a reason to think that the tree as a whole is not the one that the file holds. It
    /// goes before the other warnings, and should name the flag that settles it.
    pub fn doubt(&mut self, problem: Problem) {
        self.total += 1;
        if self.doubts < MAX_LISTED_WARNINGS {
            self.listed.insert(self.doubts, problem);
            self.listed.truncate(MAX_LISTED_WARNINGS);
            self.doubts += 1;
        }
    }

    pub fn has_doubt(&self) -> bool {
        self.doubts > 0
    }

    pub fn total(&self) -> usize {
        self.total
    }

    /// A line for each of the first warnings, and then one that counts the rest.
    pub fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = self.listed.iter().map(Problem::to_string).collect();
        let left_out = self.total - self.listed.len();
        if left_out > 0 {
            lines.push(format!("and {} more", count(left_out)));
        }
        lines
    }
}
