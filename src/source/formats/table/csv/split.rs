//! Splits a piece of a table's text into rows and cells.
//!
//! It is as lenient as a spreadsheet is. A row ends at LF, CRLF or CR. A cell that starts with a
//! quote runs to the next single one, and takes in whatever follows that.

use memchr::{memchr, memchr_iter, memchr2};

use super::pieces::QUOTE;
use crate::source::formats::table::block::Capacity;
use crate::source::formats::table::delimiter::DELIMITER_DIRECTIVE;
use crate::source::formats::table::{Table, TooManyColumns};

/// The table of one piece. Its rows are numbered by the lines on which they start, from 1.
pub struct Part {
    pub table: Table,
    /// How many lines end in the piece.
    pub lines: usize,
    pub last_row: usize,
    /// Those in which a quote runs over line ends and closes in the middle of a cell.
    pub rows_with_stray_quotes: Vec<usize>,
    pub ending: Ending,
}

/// How the last row of a piece ends.
pub enum Ending {
    Whole,
    /// With so much text that a quote has swallowed, as it was never closed.
    InQuotes {
        bytes: usize,
    },
    Stopped(TooManyColumns),
}

/// The first piece of a file may start with a line that only states the delimiter.
pub fn split(text: &str, delimiter: u8, is_first: bool) -> Part {
    // Growing would leave twice as much memory touched, which costs more than this counting.
    let count = |byte: u8| memchr_iter(byte, text.as_bytes()).count();
    let rows = count(b'\n') + 1;
    let cells = count(delimiter) + rows;
    let capacity = Capacity {
        text_bytes: text.len().saturating_sub(cells - 1 + count(QUOTE)),
        cells,
        rows,
    };

    let mut splitter = Splitter {
        text,
        delimiter,
        place: 0,
        unquoted: String::new(),
        part: Part {
            table: Table::with_capacity(&capacity),
            lines: 0,
            last_row: 0,
            rows_with_stray_quotes: Vec::new(),
            ending: Ending::Whole,
        },
    };
    let first_cell = text.trim_start_matches(char::from(QUOTE));
    if is_first && first_cell.starts_with(DELIMITER_DIRECTIVE) {
        splitter.place = text.find(['\r', '\n']).unwrap_or(text.len());
    }
    while splitter.place < text.len() {
        if let Err(error) = splitter.take_row() {
            splitter.part.ending = Ending::Stopped(error);
            break;
        }
    }
    splitter.part
}

struct Splitter<'t> {
    text: &'t str,
    delimiter: u8,
    /// The next byte to look at.
    place: usize,
    /// The last cell that had quotes within it, without those.
    unquoted: String,
    part: Part,
}

impl<'t> Splitter<'t> {
    fn take_row(&mut self) -> Result<(), TooManyColumns> {
        self.part.last_row = self.part.lines + 1;
        for column in 0.. {
            let cell = if self.skip(QUOTE) {
                self.take_quoted().unwrap_or(&self.unquoted)
            } else {
                self.take_bare()
            };
            self.part.table.push_saved(column, cell, 0)?;
            if !self.skip(self.delimiter) {
                break;
            }
        }
        self.part.table.end_row(self.part.last_row);
        self.skip(b'\r');
        self.skip(b'\n');
        self.part.lines += 1;
        Ok(())
    }

    /// Passes over the next byte if it is this one.
    #[inline(always)]
    fn skip(&mut self, byte: u8) -> bool {
        let is_next = self.text.as_bytes().get(self.place) == Some(&byte);
        self.place += usize::from(is_next);
        is_next
    }

    /// The text up to the end of the cell.
    #[inline(always)]
    fn take_bare(&mut self) -> &'t str {
        let rest = &self.text[self.place..];
        let length = bare_length(rest.as_bytes(), self.delimiter);
        self.place += length;
        &rest[..length]
    }

    /// The rest of a cell after its opening quote. One that is not all in one place in the text is
    /// left in `unquoted` instead.
    fn take_quoted(&mut self) -> Option<&'t str> {
        let lines_before = self.part.lines;
        let first = self.take_through_quote();
        if self.text.as_bytes().get(self.place) == Some(&self.delimiter) {
            return Some(first);
        }
        let mut is_doubled = self.skip(QUOTE);
        let is_in_one_place = !is_doubled;
        if is_doubled {
            first.clone_into(&mut self.unquoted);
        }
        while is_doubled {
            let next = self.take_through_quote();
            self.unquoted.push(QUOTE.into());
            self.unquoted.push_str(next);
            is_doubled = self.skip(QUOTE);
        }

        let after_quotes = self.take_bare();
        if self.part.lines > lines_before && !after_quotes.trim().is_empty() {
            self.part.rows_with_stray_quotes.push(self.part.last_row);
        }
        if is_in_one_place {
            if after_quotes.is_empty() {
                return Some(first);
            }
            first.clone_into(&mut self.unquoted);
        }
        self.unquoted.push_str(after_quotes);
        None
    }

    /// The text before the next quote, which is passed over too.
    fn take_through_quote(&mut self) -> &'t str {
        let rest = &self.text[self.place..];
        let first_line = memchr2(QUOTE, b'\n', rest.as_bytes()).unwrap_or(rest.len());
        self.place += first_line;
        if self.skip(QUOTE) || first_line == rest.len() {
            return &rest[..first_line];
        }

        let closing = memchr(QUOTE, rest.as_bytes());
        if closing.is_none() {
            self.part.ending = Ending::InQuotes { bytes: rest.len() };
        }
        let quoted = &rest[..closing.unwrap_or(rest.len())];
        self.part.lines += memchr_iter(b'\n', quoted.as_bytes()).count();
        self.place += quoted.len() - first_line;
        self.skip(QUOTE);
        quoted
    }
}

/// How many bytes come before the first delimiter or line end.
///
/// Most cells are so short that calling `memchr` takes longer than the search. This looks at eight
/// bytes at a time, as one number.
#[inline(always)]
fn bare_length(text: &[u8], delimiter: u8) -> usize {
    let ends = [delimiter, b'\n', b'\r'];
    let mut length = 0;
    while let Some(&bytes) = text[length..].first_chunk() {
        let word = u64::from_le_bytes(bytes);
        let marks = mark(word, ends[0]) | mark(word, ends[1]) | mark(word, ends[2]);
        if marks != 0 {
            return length + (marks.trailing_zeros() / u8::BITS) as usize;
        }
        length += bytes.len();
    }
    let last_bytes = text[length..].iter();
    length + last_bytes.take_while(|byte| !ends.contains(byte)).count()
}

/// Sets the top bit of the word's lowest byte that is `wanted`, and none below that.
#[inline(always)]
fn mark(word: u64, wanted: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x01; 8]);
    const TOP_BITS: u64 = u64::from_le_bytes([0x80; 8]);

    // The wanted bytes become zero, and only a zero has to borrow when 1 is taken from it.
    let difference = word ^ (LOW_BITS * u64::from(wanted));
    difference.wrapping_sub(LOW_BITS) & !difference & TOP_BITS
}
