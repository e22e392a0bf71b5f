//! What can stop a JSON file from being read: its syntax, its shape or its size.

use std::io;

use crate::source::formats::table::TooManyColumns;
use crate::source::{Position, Problem};
use crate::tree::Limit;

#[derive(Debug, thiserror::Error)]
pub enum JsonError {
    #[error("expected {expected}, but found `{}`", .found.escape_ascii())]
    Unexpected { expected: &'static str, found: u8 },
    #[error("expected {expected}, but the file ends")]
    EndOfFile { expected: &'static str },
    #[error("`{word}` is not a value; text needs double quotes")]
    UnquotedText { word: String },
    #[error("the line ends inside a string; is a `\"` missing?")]
    UnclosedString,

    #[error("`children` must be an array")]
    ChildrenNotAnArray,
    #[error("something follows the end of the tree")]
    ValueAfterTree,
    #[error("expected a record, which is an object")]
    NotARecord,
    #[error("an ncdu export starts with its version and a description")]
    NoNcduHeader,
    #[error("expected a file or a folder")]
    NotAnNcduEntry,

    #[error(transparent)]
    TooManyColumns(#[from] TooManyColumns),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl JsonError {
    /// The error for finding this byte, or the end of the file, in place of what was expected.
    #[cold]
    pub fn unexpected(found: Option<u8>, expected: &'static str) -> Self {
        match found {
            Some(found) => Self::Unexpected { expected, found },
            None => Self::EndOfFile { expected },
        }
    }

    /// The problem that the user is shown.
    pub fn at(self, position: Position) -> Problem {
        let problem = match self {
            Self::Io(error) => Problem::from(error),
            other => Problem::new(other),
        };
        problem.at(position)
    }
}
