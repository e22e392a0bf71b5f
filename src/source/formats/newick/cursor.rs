//! Steps through Newick text, taking its punctuation, words, quoted labels and comments.

use super::NewickError;
use crate::source::Position;

/// What ends a word.
const PUNCTUATION: [char; 6] = ['(', ')', ',', ':', ';', '['];

pub struct Cursor<'a> {
    text: &'a str,
    /// How many bytes have been taken.
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Passes over white space, and returns the letter after it.
    pub fn peek(&mut self) -> Option<char> {
        self.offset = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    /// Takes this punctuation if it comes next, and says whether it did.
    pub fn eat(&mut self, punctuation: char) -> bool {
        let is_next = self.peek() == Some(punctuation);
        if is_next {
            self.offset += punctuation.len_utf8();
        }
        is_next
    }

    pub fn is_at_word(&self) -> bool {
        !self.rest().starts_with(PUNCTUATION)
    }

    /// Takes all up to the next punctuation.
    pub fn word(&mut self) -> &'a str {
        self.take_until(|letter| PUNCTUATION.contains(&letter))
            .trim()
    }

    pub fn take_until(&mut self, stops: impl Fn(char) -> bool) -> &'a str {
        let taken = self.rest().split(stops).next().unwrap_or_default();
        self.offset += taken.len();
        taken
    }

    /// Takes a label in quotes. A doubled quote inside stands for one.
    pub fn quoted(&mut self) -> Result<String, NewickError> {
        let quote = if self.rest().starts_with('"') {
            "\""
        } else {
            "'"
        };
        let mut pieces = Vec::new();
        while let Some(inside) = self.rest().strip_prefix(quote) {
            let Some((piece, after)) = inside.split_once(quote) else {
                return Err(NewickError::UnclosedQuote);
            };
            self.offset = self.text.len() - after.len();
            pieces.push(piece);
        }
        Ok(pieces.join(quote))
    }

    /// Takes the comment that starts here, and returns what is inside its brackets. Comments nest.
    pub fn comment(&mut self) -> Result<&'a str, NewickError> {
        let rest = self.rest();
        let mut depth: i64 = 0;
        for (index, byte) in rest.bytes().enumerate() {
            match byte {
                b'[' => depth += 1,
                b']' => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                self.offset += index + 1;
                return Ok(&rest[1..index]);
            }
        }
        Err(NewickError::UnclosedComment)
    }

    /// The error for finding whatever comes next in place of what was expected.
    pub fn unexpected(&mut self, expected: &'static str) -> NewickError {
        match self.peek() {
            Some(found) => NewickError::Unexpected { expected, found },
            None => NewickError::EndOfFile { expected },
        }
    }

    pub fn position(&self) -> Position {
        Position::after(&self.text[..self.offset])
    }

    /// A position that is quick to find. Counting lines for each of many warnings would take
    /// quadratic time.
    pub fn byte_position(&self) -> Position {
        Position::Path(format!("byte {}", self.offset))
    }
}
