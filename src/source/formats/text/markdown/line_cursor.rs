//! Tells on which line, and in which column, the parser's offsets lie.

use std::ops::Range;

use crate::source::Position;
use crate::source::formats::indentation::split_indent;

/// Follows the parser through the text, so that finding a line never means searching back.
pub struct LineCursor<'t> {
    text: &'t str,
    line: Range<usize>,
    number: usize,
    /// The number of the last line that [`Self::is_new`] was asked about.
    last_asked: usize,
}

impl<'t> LineCursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            line: 0..text.find('\n').unwrap_or(text.len()),
            number: 1,
            last_asked: 0,
        }
    }

    /// Goes on to the line that holds this offset. The parser starts an item that follows a tab at
    /// the end of the line before, so that end counts as the next line's.
    pub fn go_to(&mut self, offset: usize) {
        while self.line.end <= offset && self.line.end < self.text.len() {
            let start = self.line.end + 1;
            let length = self.text[start..].find('\n');
            self.line = start..length.map_or(self.text.len(), |length| start + length);
            self.number += 1;
        }
    }

    pub fn text(&self) -> &'t str {
        &self.text[self.line.clone()]
    }

    /// The nearest line above this one that is not blank.
    pub fn text_above(&self) -> &'t str {
        let above = self.text[..self.line.start].trim_end();
        above.rsplit('\n').next().unwrap_or_default()
    }

    pub fn end(&self) -> usize {
        self.line.end
    }

    pub fn is_new(&mut self) -> bool {
        std::mem::replace(&mut self.last_asked, self.number) != self.number
    }

    /// The column of an item that starts at this offset. In `- - a`, two share a line.
    pub fn item_column(&self, offset: usize) -> usize {
        let (indent, text) = split_indent(self.text());
        let text_start = self.line.start + self.text().trim_end().len().saturating_sub(text.len());
        indent + offset.saturating_sub(text_start)
    }

    pub fn position(&self) -> Position {
        Position::Line(self.number)
    }
}
