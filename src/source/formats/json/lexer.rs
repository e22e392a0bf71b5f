//! Turns a stream of JSON into tokens, and checks its grammar on the way.
//!
//! Commas and colons are checked, but are not tokens, and neither are comments. The open brackets
//! are kept in a list, so depth costs memory and not the call stack.

use std::io::Read;

use super::error::JsonError;
use super::scanner::Scanner;
use crate::source::formats::document::{Bracket, Token, Tokens};
use crate::source::formats::excerpt::excerpt;
use crate::source::{Position, Problem};
use crate::tree::{Limit, MAX_DEPTH};

/// A level of a tree takes an object and an array.
const BRACKETS_PER_LEVEL: usize = 2;
/// Room for what the deepest leaf itself holds.
const SPARE_BRACKETS: usize = 64;
const MAX_OPEN_BRACKETS: usize = BRACKETS_PER_LEVEL * MAX_DEPTH + SPARE_BRACKETS;

impl Bracket {
    fn closer(self) -> u8 {
        match self {
            Self::Object => b'}',
            Self::Array => b']',
        }
    }

    /// What may follow a value inside these brackets, as a message puts it.
    fn expected_after_value(self) -> &'static str {
        match self {
            Self::Object => "`,` or `}`",
            Self::Array => "`,` or `]`",
        }
    }
}

/// What may come next inside the innermost brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expect {
    /// The first key or element, or the closing bracket.
    First,
    /// The value that belongs to a key.
    Value,
    /// A comma, or the closing bracket.
    Separator,
}

pub struct Lexer<'a> {
    scanner: Scanner<'a>,
    open: Vec<Bracket>,
    expect: Expect,
    /// How many values have started outside any brackets, as the records of JSON Lines do.
    record_count: usize,
    /// The line on which the last of them started.
    record_line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(input: &'a mut dyn Read) -> Self {
        Self {
            scanner: Scanner::new(input),
            open: Vec::new(),
            expect: Expect::First,
            record_count: 0,
            record_line: 0,
        }
    }

    /// Says whether to accept what old versions of `tree` write: line ends and unknown escapes in
    /// strings.
    pub fn set_lenient(&mut self, is_lenient: bool) {
        self.scanner.is_lenient = is_lenient;
    }

    /// Whether the input ended, as opposed to holding something wrong.
    pub fn has_run_out(&self) -> bool {
        self.scanner.has_run_out()
    }

    #[inline(always)]
    fn next_token(&mut self) -> Result<Token, JsonError> {
        let mut next = self.scanner.peek_past_space()?;
        let Some(&bracket) = self.open.last() else {
            return match next {
                Some(byte) => {
                    self.record_count += 1;
                    self.record_line = self.scanner.line();
                    self.value(byte)
                }
                None => Ok(Token::End),
            };
        };

        let closer = bracket.closer();
        let may_close = self.expect != Expect::Value;
        if self.expect == Expect::Separator && next != Some(closer) {
            self.scanner
                .require(next, b',', bracket.expected_after_value())?;
            next = self.scanner.peek_past_space()?;
        }

        match next {
            Some(byte) if byte == closer && may_close => {
                self.scanner.take_peeked();
                self.open.pop();
                self.expect = Expect::Separator;
                Ok(Token::Close)
            }
            _ if bracket == Bracket::Object && self.expect != Expect::Value => self.key(next),
            Some(byte) => self.value(byte),
            None => Err(JsonError::unexpected(None, "a value")),
        }
    }

    /// A record that is left open takes in the next lines, so its fault is found on a sound one.
    #[cold]
    fn describe(&self, error: JsonError) -> Problem {
        let mut problem = Problem::from(error);
        let is_in_record = self.record_count > 1 && !self.open.is_empty();
        if is_in_record && self.record_line < self.scanner.line() {
            problem.cause += &format!(" (the record starts on line {})", self.record_line);
        }
        problem
    }

    #[inline(always)]
    fn key(&mut self, first: Option<u8>) -> Result<Token, JsonError> {
        self.scanner
            .require(first, b'"', "a key in double quotes")?;
        self.scanner.string()?;

        let next = self.scanner.peek_past_space()?;
        self.scanner.require(next, b':', "`:`")?;
        self.expect = Expect::Value;
        Ok(Token::Key)
    }

    #[inline(always)]
    fn value(&mut self, first: u8) -> Result<Token, JsonError> {
        self.expect = Expect::Separator;
        let bracket = match first {
            b'{' => Bracket::Object,
            b'[' => Bracket::Array,
            b'"' => {
                self.scanner.take_peeked();
                self.scanner.string()?;
                return Ok(Token::String);
            }
            _ => return self.literal(first),
        };

        if self.open.len() >= MAX_OPEN_BRACKETS {
            return Err(Limit::Depth.into());
        }
        self.scanner.take_peeked();
        self.open.push(bracket);
        self.expect = Expect::First;
        Ok(Token::Open(bracket))
    }

    fn literal(&mut self, first: u8) -> Result<Token, JsonError> {
        self.scanner.word()?;
        match self.bytes() {
            [] => Err(JsonError::unexpected(Some(first), "a value")),
            digits if digits.iter().all(u8::is_ascii_digit) => Ok(Token::Literal),
            b"true" | b"false" => Ok(Token::Literal),
            b"null" => Ok(Token::Null),
            _ if self.text().parse::<f64>().is_ok() => Ok(Token::Literal),
            _ => Err(JsonError::UnquotedText {
                word: excerpt(&self.text()),
            }),
        }
    }
}

impl Tokens for Lexer<'_> {
    #[inline]
    fn next(&mut self) -> Result<Token, Problem> {
        self.next_token().map_err(|error| self.describe(error))
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.scanner.text()
    }

    fn depth(&self) -> usize {
        self.open.len()
    }

    fn position(&self) -> Position {
        self.scanner.position()
    }
}

#[cfg(test)]
mod tests {
    use super::super::scanner::BUFFER_BYTES;
    use super::*;

    fn texts_in(json: &str) -> Vec<String> {
        let mut input = json.as_bytes();
        let mut lexer = Lexer::new(&mut input);
        let mut texts = Vec::new();
        loop {
            match lexer.next().unwrap() {
                Token::End => return texts,
                Token::Key | Token::String | Token::Literal => texts.push(lexer.text().into()),
                _ => {}
            }
        }
    }

    fn first_problem(json: &str) -> String {
        let mut input = json.as_bytes();
        let mut lexer = Lexer::new(&mut input);
        let problem = (0..json.len()).find_map(|_| lexer.next().err()).unwrap();
        problem.at(lexer.position()).to_string()
    }

    #[test]
    fn columns_count_letters_after_any_line_end() {
        for line_end in ["\n", "\r\n", "\r"] {
            for letters in [3, BUFFER_BYTES as usize] {
                let name = "語".repeat(letters);
                let problem = first_problem(&format!("[/*{line_end}*/{line_end}\"{name}\" x]"));
                let place = format!("line 3, column {}:", letters + 4);
                assert!(problem.starts_with(&place), "{line_end:?} {problem}");
            }
        }
    }

    #[test]
    fn a_record_that_is_left_open_is_named() {
        let problem = first_problem("{}\n{\"a\":\n{}\n{}\n");
        assert!(problem.starts_with("line 4"), "{problem}");
        assert!(problem.ends_with("(the record starts on line 2)"));
        assert!(!first_problem("{\n\"a\" 1}").contains("record"));
    }

    #[test]
    fn a_quote_in_place_of_a_comma_is_shown_as_it_is() {
        let problem = first_problem(r#"[1 "a"]"#);
        assert!(problem.ends_with(r#"expected `,` or `]`, but found `"`"#));
    }

    #[test]
    fn the_buffer_may_end_anywhere_in_a_token_or_after_it() {
        let json = r#"{"key" /* note */ : "a\tb", "größe":-12.5, "": ["plain", true]} 7"#;
        let texts = ["key", "a\tb", "größe", "-12.5", "", "plain", "true", "7"];
        for bytes_in_first in 0..=json.len() {
            let padding = " ".repeat(BUFFER_BYTES as usize - bytes_in_first);
            assert_eq!(texts_in(&(padding + json)), texts, "{bytes_in_first}");
        }
    }
}
