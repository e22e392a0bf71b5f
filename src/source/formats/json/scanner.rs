//! Takes the bytes of a stream of JSON a buffer at a time. It passes over spaces and comments,
//! reads strings and words, and counts the lines.

use std::cell::Cell;
use std::io::{self, Read};
use std::ops::Range;

use super::error::JsonError;
use crate::source::Position;

pub const BUFFER_BYTES: u64 = 64 * 1024;

const BACKSPACE: u8 = 0x08;
const FORM_FEED: u8 = 0x0c;
/// How many digits follow a `\u`.
const UNICODE_ESCAPE_DIGITS: usize = 4;
const HEXADECIMAL: u32 = 16;
/// The bytes that follow the first one of a letter.
const UTF8_CONTINUATIONS: Range<u8> = 0x80..0xc0;

/// A place in the input, and its column in letters.
#[derive(Clone, Copy)]
struct Counted {
    offset: usize,
    column: usize,
}

impl Counted {
    fn line_start(offset: usize) -> Self {
        Self { offset, column: 1 }
    }
}

pub struct Scanner<'a> {
    input: &'a mut dyn Read,
    buffer: Vec<u8>,
    /// Where the next byte is in the buffer.
    cursor: usize,
    /// Where the buffer starts in the input.
    buffer_start: usize,
    /// The last place in the current line whose column was worked out.
    counted: Cell<Counted>,
    line: usize,
    /// Where the last key, string or literal is in the buffer, if it is there whole and as it reads.
    text_in_buffer: Option<Range<usize>>,
    /// Any other, with its escapes undone.
    text: Vec<u8>,
    /// Whether a string may hold line ends and unknown escapes.
    pub is_lenient: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(input: &'a mut dyn Read) -> Self {
        Self {
            input,
            buffer: Vec::new(),
            cursor: 0,
            buffer_start: 0,
            counted: Cell::new(Counted::line_start(0)),
            line: 1,
            text_in_buffer: None,
            text: Vec::new(),
            is_lenient: false,
        }
    }

    pub fn has_run_out(&self) -> bool {
        self.buffer.is_empty()
    }

    pub fn position(&self) -> Position {
        self.count_columns();
        Position::LineAndColumn(self.line, self.counted.get().column)
    }

    pub fn line(&self) -> usize {
        self.line
    }

    /// Counts on to the cursor, so that no byte of a long line is looked at twice.
    fn count_columns(&self) {
        let Counted { offset, column } = self.counted.get();
        let bytes = &self.buffer[offset - self.buffer_start..self.cursor];
        let letters = if bytes.is_ascii() {
            bytes.len()
        } else {
            let starts_letter = |byte: &&u8| !UTF8_CONTINUATIONS.contains(*byte);
            bytes.iter().filter(starts_letter).count()
        };
        self.counted.set(Counted {
            offset: self.offset(),
            column: column + letters,
        });
    }

    /// The last string or word.
    #[inline(always)]
    pub fn text(&self) -> &[u8] {
        match self.text_in_buffer.clone() {
            Some(text) => &self.buffer[text],
            None => &self.text,
        }
    }

    #[inline(always)]
    pub fn take_peeked(&mut self) {
        self.cursor += 1;
    }

    /// Reads what may be a number, or a word such as `true`.
    #[inline(always)]
    pub fn word(&mut self) -> io::Result<()> {
        let stops = |byte: u8| !byte.is_ascii_alphanumeric() && !matches!(byte, b'-' | b'+' | b'.');
        let Some(end) = self.find_in_buffer(stops) else {
            self.clear_text();
            return self.take_text_until(stops);
        };
        self.text_in_buffer = Some(self.cursor..end);
        self.cursor = end;
        Ok(())
    }

    /// Reads a string whose opening quote has been taken.
    #[inline(always)]
    pub fn string(&mut self) -> Result<(), JsonError> {
        match self.find_in_buffer(interrupts_string) {
            Some(end) if self.buffer[end] == b'"' => {
                self.text_in_buffer = Some(self.cursor..end);
                self.cursor = end + 1;
                Ok(())
            }
            _ => self.copy_string(),
        }
    }

    /// The same for one that has escapes, or that runs on past the buffer.
    #[inline(never)]
    fn copy_string(&mut self) -> Result<(), JsonError> {
        self.clear_text();
        // An emoji takes two escapes, so a run of escapes is collected and decoded together.
        let mut escaped_utf16 = Vec::new();
        loop {
            if !escaped_utf16.is_empty() && self.peek()? != Some(b'\\') {
                let decoded = String::from_utf16_lossy(&escaped_utf16);
                self.text.extend(decoded.bytes());
                escaped_utf16.clear();
            }

            self.take_text_until(interrupts_string)?;
            match self.take_byte("the closing `\"`")? {
                b'"' => return Ok(()),
                b'\\' => escaped_utf16.push(self.escape()?),
                line_end if self.is_lenient => self.text.push(line_end),
                _ => return Err(JsonError::UnclosedString),
            }
        }
    }

    /// Reads what follows a backslash, as a unit of UTF-16.
    fn escape(&mut self) -> Result<u16, JsonError> {
        let byte = match self.take_byte("an escape")? {
            b'u' => return self.unicode_escape(),
            b'b' => BACKSPACE,
            b'f' => FORM_FEED,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            byte @ (b'"' | b'\\' | b'/') => byte,
            byte if self.is_lenient => byte,
            byte => {
                let expected = "an escape such as \\n or \\\\";
                return Err(JsonError::unexpected(Some(byte), expected));
            }
        };
        Ok(u16::from(byte))
    }

    fn unicode_escape(&mut self) -> Result<u16, JsonError> {
        let expected = "a hexadecimal digit";
        let mut unit = 0;
        for _ in 0..UNICODE_ESCAPE_DIGITS {
            let byte = self.take_byte(expected)?;
            let Some(digit) = char::from(byte).to_digit(HEXADECIMAL) else {
                return Err(JsonError::unexpected(Some(byte), expected));
            };
            unit = unit * HEXADECIMAL + digit;
        }
        Ok(unit as u16)
    }

    fn clear_text(&mut self) {
        self.text_in_buffer = None;
        self.text.clear();
    }

    /// Where the next byte that `stops` is in the buffer.
    #[inline(always)]
    fn find_in_buffer(&self, stops: impl Fn(u8) -> bool) -> Option<usize> {
        let mut place = self.cursor;
        while !stops(*self.buffer.get(place)?) {
            place += 1;
        }
        Some(place)
    }

    /// Adds bytes to the text, up to the first that `stops`.
    fn take_text_until(&mut self, stops: impl Fn(u8) -> bool) -> io::Result<()> {
        while self.peek()?.is_some() {
            let stop = self.find_in_buffer(&stops);
            let end = stop.unwrap_or(self.buffer.len());
            self.text.extend_from_slice(&self.buffer[self.cursor..end]);
            self.cursor = end;
            if stop.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// Takes the byte that was just peeked at, which has to be the wanted one.
    #[inline(always)]
    pub fn require(
        &mut self,
        peeked: Option<u8>,
        wanted: u8,
        expected: &'static str,
    ) -> Result<(), JsonError> {
        if peeked != Some(wanted) {
            return Err(JsonError::unexpected(peeked, expected));
        }
        self.cursor += 1;
        Ok(())
    }

    fn take_byte(&mut self, expected: &'static str) -> Result<u8, JsonError> {
        let Some(byte) = self.peek()? else {
            return Err(JsonError::unexpected(None, expected));
        };
        self.cursor += 1;
        Ok(byte)
    }

    /// How many bytes of the input have been taken.
    fn offset(&self) -> usize {
        self.buffer_start + self.cursor
    }

    /// Most tokens follow the last one at once.
    #[inline(always)]
    pub fn peek_past_space(&mut self) -> Result<Option<u8>, JsonError> {
        match self.buffer.get(self.cursor) {
            Some(&byte) if byte > b' ' && byte != b'/' => Ok(Some(byte)),
            _ => self.skip_space_and_peek(),
        }
    }

    fn skip_space_and_peek(&mut self) -> Result<Option<u8>, JsonError> {
        loop {
            match self.peek()? {
                Some(b'\n') => {
                    self.cursor += 1;
                    self.start_line();
                }
                Some(b'\r') => {
                    self.cursor += 1;
                    self.follow_return()?;
                }
                Some(b' ' | b'\t') => self.cursor += 1,
                Some(b'/') => self.skip_comment()?,
                other => return Ok(other),
            }
        }
    }

    fn start_line(&mut self) {
        self.line += 1;
        self.counted.set(Counted::line_start(self.offset()));
    }

    /// A carriage return ends a line by itself, unless a line feed follows.
    fn follow_return(&mut self) -> io::Result<()> {
        if self.peek()? != Some(b'\n') {
            self.start_line();
        }
        Ok(())
    }

    /// Passes over `// …` up to the end of its line, or over `/* … */`.
    #[cold]
    fn skip_comment(&mut self) -> Result<(), JsonError> {
        self.cursor += 1;
        match self.take_byte("a comment")? {
            b'/' => {
                while self
                    .peek()?
                    .is_some_and(|byte| byte != b'\n' && byte != b'\r')
                {
                    self.cursor += 1;
                }
            }
            b'*' => {
                let mut previous = 0;
                loop {
                    match self.take_byte("the `*/` that ends a comment")? {
                        b'/' if previous == b'*' => break,
                        b'\n' => {
                            self.start_line();
                            previous = b'\n';
                        }
                        b'\r' => {
                            self.follow_return()?;
                            previous = b'\r';
                        }
                        other => previous = other,
                    }
                }
            }
            other => return Err(JsonError::unexpected(Some(other), "`//` or `/*`")),
        }
        Ok(())
    }

    #[inline]
    fn peek(&mut self) -> io::Result<Option<u8>> {
        match self.buffer.get(self.cursor) {
            Some(&byte) => Ok(Some(byte)),
            None => self.refill(),
        }
    }

    /// Reads the next stretch of the input, and returns its first byte.
    #[cold]
    fn refill(&mut self) -> io::Result<Option<u8>> {
        if let Some(text) = self.text_in_buffer.take() {
            self.buffer[text].clone_into(&mut self.text);
        }
        self.count_columns();
        self.buffer_start += self.cursor;
        self.cursor = 0;
        self.buffer.clear();
        Read::take(&mut *self.input, BUFFER_BYTES).read_to_end(&mut self.buffer)?;
        Ok(self.buffer.first().copied())
    }
}

#[inline(always)]
fn interrupts_string(byte: u8) -> bool {
    matches!(byte, b'"' | b'\\' | b'\n')
}
