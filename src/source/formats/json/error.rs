//! What can stop a JSON file from being read: its syntax, or its size.

use std::io;

use crate::source::Problem;
use crate::tree::Limit;

#[derive(Debug, thiserror::Error)]
pub enum JsonError {
    #[error("expected {expected}, but found `{}`", shown(*.found))]
    Unexpected { expected: &'static str, found: u8 },
    #[error("expected {expected}, but the file ends")]
    EndOfFile { expected: &'static str },
    #[error("`{word}` is not a value; text needs double quotes")]
    UnquotedText { word: String },
    #[error("the line ends inside a string; is a `\"` missing?")]
    UnclosedString,

    #[error("an ncdu export starts with its version and a description")]
    NoNcduHeader,
    #[error("expected a file or a folder")]
    NotAnNcduEntry,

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
}

/// A quote or a backslash stands for itself, and a byte that cannot be seen is escaped.
fn shown(byte: u8) -> String {
    if byte.is_ascii_graphic() {
        char::from(byte).to_string()
    } else {
        byte.escape_ascii().to_string()
    }
}

impl From<JsonError> for Problem {
    #[cold]
    fn from(error: JsonError) -> Self {
        match error {
            JsonError::Io(error) => Self::from(error),
            other => Self::new(other),
        }
    }
}
