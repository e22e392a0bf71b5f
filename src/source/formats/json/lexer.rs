//! A streaming JSON tokenizer. It keeps its own stack, so depth costs memory and not the call stack.

use std::borrow::Cow;
use std::io::{self, Read};

use crate::source::{Position, Problem};
use crate::tree::{Limit, MAX_DEPTH};

const BUFFER: usize = 64 * 1024;
/// A level of a tree takes an object and an array, and a leaf may hold a little more.
const MOST_OPEN: usize = 2 * MAX_DEPTH + 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open(Bracket),
    Close,
    /// This and the next two have a [`Lexer::text`].
    Key,
    String,
    /// A number, `true`, `false` or `null`.
    Literal,
    /// The end of the input, after any number of whole values.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Object,
    Array,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expect {
    /// A key or an element, or the closing bracket.
    First,
    Value,
    Separator,
}

pub struct Lexer<'a> {
    input: &'a mut dyn Read,
    buffer: Vec<u8>,
    at: usize,
    /// The bytes that came before the buffer, and before the current line.
    passed: usize,
    line_start: usize,
    line: usize,
    open: Vec<Bracket>,
    expect: Expect,
    text: Vec<u8>,
    /// Old versions of `tree` write a comma before a closing bracket, and controls in strings.
    pub is_lenient: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(input: &'a mut dyn Read) -> Self {
        let (buffer, open, text) = Default::default();
        Self {
            input,
            buffer,
            at: 0,
            passed: 0,
            line_start: 0,
            line: 1,
            open,
            expect: Expect::First,
            text,
            is_lenient: false,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.text
    }

    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.text)
    }

    /// How many brackets are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn position(&self) -> Position {
        Position::LineAndColumn(self.line, self.passed + self.at - self.line_start + 1)
    }

    pub fn next(&mut self) -> Result<Token, Problem> {
        let mut next = self.peek_past_space()?;
        let Some(&bracket) = self.open.last() else {
            return next.map_or(Ok(Token::End), |byte| self.value(byte));
        };
        let closer = if bracket == Bracket::Object {
            b'}'
        } else {
            b']'
        };
        let mut may_close = self.expect != Expect::Value;
        if self.expect == Expect::Separator && next != Some(closer) {
            self.take(
                next,
                b',',
                if closer == b'}' {
                    "`,` or `}`"
                } else {
                    "`,` or `]`"
                },
            )?;
            (next, may_close) = (self.peek_past_space()?, self.is_lenient);
        }
        match next {
            Some(byte) if byte == closer && may_close => {
                self.at += 1;
                self.open.pop();
                self.expect = Expect::Separator;
                Ok(Token::Close)
            }
            _ if bracket == Bracket::Object && self.expect != Expect::Value => self.key(next),
            Some(byte) => self.value(byte),
            None => Err(unexpected(None, "a value")),
        }
    }

    /// Passes over the rest of the value that starts with this token.
    pub fn skip(&mut self, first: Token) -> Result<(), Problem> {
        let outside = self.depth() - usize::from(matches!(first, Token::Open(_)));
        while self.depth() > outside {
            self.next()?;
        }
        Ok(())
    }

    fn key(&mut self, next: Option<u8>) -> Result<Token, Problem> {
        self.take(next, b'"', "a key in double quotes")?;
        self.string()?;
        let next = self.peek_past_space()?;
        self.take(next, b':', "`:`")?;
        self.expect = Expect::Value;
        Ok(Token::Key)
    }

    fn value(&mut self, first: u8) -> Result<Token, Problem> {
        self.expect = Expect::Separator;
        let bracket = match first {
            b'{' => Bracket::Object,
            b'[' => Bracket::Array,
            b'"' => {
                self.at += 1;
                return self.string().map(|()| Token::String);
            }
            _ => return self.literal(first),
        };
        if self.open.len() >= MOST_OPEN {
            return Err(Limit::Depth.into());
        }
        self.at += 1;
        self.open.push(bracket);
        self.expect = Expect::First;
        Ok(Token::Open(bracket))
    }

    fn literal(&mut self, first: u8) -> Result<Token, Problem> {
        self.text.clear();
        self.gather(|byte| !(byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'+' | b'.')))?;
        match &self.text[..] {
            [] => Err(unexpected(Some(first), "a value")),
            digits if digits.iter().all(u8::is_ascii_digit) => Ok(Token::Literal),
            b"true" | b"false" | b"null" => Ok(Token::Literal),
            _ if self.text().parse::<f64>().is_ok() => Ok(Token::Literal),
            _ => Err(Problem::new(format!(
                "`{}` is not a value; text needs double quotes",
                crate::source::formats::reading::excerpt(&self.text())
            ))),
        }
    }

    fn string(&mut self) -> Result<(), Problem> {
        self.text.clear();
        let mut units = Vec::new();
        loop {
            // A character beyond the first plane is two escapes, so a run of them is decoded together.
            if !units.is_empty() && self.peek()? != Some(b'\\') {
                self.text
                    .extend(String::from_utf16_lossy(&std::mem::take(&mut units)).bytes());
            }
            self.gather(|byte| byte == b'"' || byte == b'\\' || byte == b'\n')?;
            match self.byte("the closing `\"`")? {
                b'"' => return Ok(()),
                b'\\' => units.push(self.escape()?),
                byte if self.is_lenient => self.text.push(byte),
                _ => {
                    return Err(Problem::new(
                        "the line ends inside a string; is a `\"` missing?",
                    ));
                }
            }
        }
    }

    fn escape(&mut self) -> Result<u16, Problem> {
        Ok(match self.byte("an escape")? {
            b'b' => 8,
            b'f' => 12,
            b'n' => 10,
            b'r' => 13,
            b't' => 9,
            b'u' => (0..4).try_fold(0, |unit, _| {
                let byte = self.byte("a hexadecimal digit")?;
                char::from(byte)
                    .to_digit(16)
                    .map(|digit| unit * 16 + digit as u16)
                    .ok_or_else(|| unexpected(Some(byte), "a hexadecimal digit"))
            })?,
            byte if matches!(byte, b'"' | b'\\' | b'/') || self.is_lenient => u16::from(byte),
            byte => return Err(unexpected(Some(byte), "an escape such as \\n or \\\\")),
        })
    }

    /// Adds bytes to the text, up to the first that `stops`.
    fn gather(&mut self, stops: impl Fn(u8) -> bool) -> io::Result<()> {
        while self.peek()?.is_some() {
            let rest = &self.buffer[self.at..];
            let end = rest.iter().position(|&byte| stops(byte));
            self.text
                .extend_from_slice(&rest[..end.unwrap_or(rest.len())]);
            self.at += end.unwrap_or(rest.len());
            if end.is_some() {
                break;
            }
        }
        Ok(())
    }

    fn take(&mut self, next: Option<u8>, wanted: u8, what: &str) -> Result<(), Problem> {
        if next != Some(wanted) {
            return Err(unexpected(next, what));
        }
        self.at += 1;
        Ok(())
    }

    fn byte(&mut self, what: &str) -> Result<u8, Problem> {
        let byte = self.peek()?.ok_or_else(|| unexpected(None, what))?;
        self.at += 1;
        Ok(byte)
    }

    fn peek_past_space(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.peek()? {
                Some(b'\n') => {
                    (self.line, self.line_start) = (self.line + 1, self.passed + self.at + 1);
                }
                Some(b' ' | b'\t' | b'\r') => {}
                other => return Ok(other),
            }
            self.at += 1;
        }
    }

    #[inline]
    fn peek(&mut self) -> io::Result<Option<u8>> {
        match self.buffer.get(self.at) {
            Some(&byte) => Ok(Some(byte)),
            None => self.refill(),
        }
    }

    #[cold]
    fn refill(&mut self) -> io::Result<Option<u8>> {
        self.passed += std::mem::take(&mut self.at);
        self.buffer.clear();
        Read::take(&mut *self.input, BUFFER as u64).read_to_end(&mut self.buffer)?;
        Ok(self.buffer.first().copied())
    }
}

#[cold]
fn unexpected(found: Option<u8>, what: &str) -> Problem {
    Problem::new(match found {
        Some(byte) => format!("expected {what}, but found `{}`", byte.escape_ascii()),
        None => format!("expected {what}, but the file ends"),
    })
}
