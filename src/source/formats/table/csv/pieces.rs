//! Cuts a table's text into pieces that each end where a row does.
//!
//! A line end between quotes ends no row, so the quotes have to be followed from the very start.
//! That is much less work than finding the cells, and next to none where there are no quotes.

use std::io::{self, BufRead, Read};

use memchr::{memchr_iter, memrchr};

pub const QUOTE: u8 = b'"';

pub struct Pieces<'a> {
    input: &'a mut dyn BufRead,
    delimiter: u8,
    piece_bytes: usize,
    /// The start of the next piece, which has been read already.
    rest: Vec<u8>,
    has_ended: bool,
}

impl<'a> Pieces<'a> {
    /// A piece has about `piece_bytes`, unless one row is longer.
    pub fn new(input: &'a mut dyn BufRead, delimiter: u8, piece_bytes: usize) -> Self {
        Self {
            input,
            delimiter,
            piece_bytes,
            rest: Vec::new(),
            has_ended: false,
        }
    }

    fn read_piece(&mut self) -> io::Result<Vec<u8>> {
        let mut piece = std::mem::take(&mut self.rest);
        loop {
            // Each try starts at the top again, so doubling keeps a row without end cheap.
            let wanted = self.piece_bytes.max(piece.len());
            piece.reserve(wanted);
            let mut next_bytes = self.input.take(wanted as u64);
            if next_bytes.read_to_end(&mut piece)? < wanted {
                self.has_ended = true;
                return Ok(piece);
            }
            if let Some(end) = end_of_last_row(&piece, self.delimiter) {
                self.rest = piece.split_off(end);
                return Ok(piece);
            }
        }
    }
}

impl Iterator for Pieces<'_> {
    type Item = io::Result<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let piece = self.read_piece();
        self.has_ended |= piece.is_err();
        Some(piece)
    }
}

/// The place after the last line feed that is not between quotes. The text starts with a row.
fn end_of_last_row(text: &[u8], delimiter: u8) -> Option<usize> {
    let mut end = memrchr(b'\n', text)?;
    let mut quoted = Vec::new();
    let mut quotes = memchr_iter(QUOTE, &text[..end]);
    let mut last_closing = None;
    while let Some(opening) = quotes.next() {
        // A quote in the middle of a cell is a letter like any other, as in `5" nails`. Two in a
        // row stand for one, which is as if the quotes closed and opened again.
        let opens = opening.checked_sub(1).is_none_or(|before| {
            [delimiter, b'\n', b'\r'].contains(&text[before]) || last_closing == Some(before)
        });
        if opens {
            last_closing = quotes.next();
            quoted.push(opening..last_closing.unwrap_or(text.len()));
        }
    }

    for stretch in quoted.iter().rev() {
        if stretch.end < end {
            break;
        }
        if stretch.start < end {
            end = memrchr(b'\n', &text[..stretch.start])?;
        }
    }
    Some(end + 1)
}
