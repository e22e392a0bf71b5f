//! What went wrong in a source, and where.

use std::{fmt, io};

use crate::tree::{Limit, count};

/// Further warnings are only counted.
const KEPT_WARNINGS: usize = 100;

/// A place in a source. Lines, columns and rows count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Position {
    Line(usize),
    LineAndColumn(usize, usize),
    Row(usize),
    Path(String),
}

impl Position {
    /// The place just after this start of a text.
    pub fn after(text: &str) -> Self {
        let column = text.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        Self::LineAndColumn(text.matches('\n').count() + 1, column)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub position: Option<Position>,
    pub cause: String,
}

impl Problem {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self {
            position: None,
            cause: cause.to_string(),
        }
    }

    /// Gives the problem a place, unless it has one.
    pub fn at(self, position: Position) -> Self {
        Self {
            position: self.position.or(Some(position)),
            ..self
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
        let text = error.to_string();
        Self::new(text.split(" (os error").next().unwrap_or_default())
    }
}

impl From<ron::error::SpannedError> for Problem {
    fn from(error: ron::error::SpannedError) -> Self {
        Self::new(error.code).at(Position::LineAndColumn(
            error.span.end.line,
            error.span.end.col,
        ))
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

#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot open {source_name}: {problem}")]
pub struct LoadError {
    pub source_name: String,
    pub problem: Problem,
}

/// Problems that the rest of the source survived.
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    kept: Vec<Problem>,
    total: usize,
}

impl Warnings {
    pub fn push(&mut self, problem: Problem) {
        self.total += 1;
        if self.kept.len() < KEPT_WARNINGS {
            self.kept.push(problem);
        }
    }

    pub fn add(&mut self, position: Position, cause: impl fmt::Display) {
        self.push(Problem::new(cause).at(position));
    }

    pub fn total(&self) -> usize {
        self.total
    }

    pub fn lines(&self) -> Vec<String> {
        let left_out = self.total - self.kept.len();
        let rest = (left_out > 0).then(|| format!("and {} more", count(left_out)));
        self.kept
            .iter()
            .map(Problem::to_string)
            .chain(rest)
            .collect()
    }
}
