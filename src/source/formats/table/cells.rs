//! A table in memory. Only cells that are not blank take room.

use std::borrow::Cow;

use crate::source::Problem;
use crate::source::formats::number::{self, Decimal};

/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "summe", "gesamt", "итого"];

#[derive(Default)]
pub struct Table {
    pub(super) names: Vec<String>,
    text: String,
    /// Each cell's column, and where its text ends.
    cells: Vec<(u16, usize)>,
    /// Each row's number in the file, and its first cell.
    rows: Vec<(usize, usize)>,
    /// How many rows at the top are titles and header.
    pub(super) skipped: usize,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table,
    pub number: usize,
    first: usize,
    end: usize,
}

impl<'a> Row<'a> {
    pub fn get(self, column: usize) -> &'a str {
        let found = self.table.cells[self.first..self.end]
            .binary_search_by_key(&column, |cell| usize::from(cell.0));
        found.map_or("", |offset| self.table.cell(self.first + offset))
    }

    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, &'a str)> {
        (self.first..self.end).map(move |index| {
            (
                usize::from(self.table.cells[index].0),
                self.table.cell(index),
            )
        })
    }

    /// A word such as `Total`, and else only numbers.
    fn is_total(self) -> bool {
        let is_number = |cell| {
            number::parse(cell, Decimal::Point)
                .or(number::parse(cell, Decimal::Comma))
                .is_some()
        };
        let words: Vec<&str> = self
            .cells()
            .map(|(_, cell)| cell)
            .filter(|cell| !is_number(cell))
            .collect();
        matches!(words[..], [word] if TOTALS.contains(&&*word.trim_end_matches(':').to_lowercase()))
            && self.cells().len() > 1
    }
}

impl Table {
    pub fn add_column(&mut self, name: &str) -> Result<usize, Problem> {
        if self.names.len() >= MOST_COLUMNS {
            return Err(Problem::new(
                "the table has more than the limit of 16,384 columns",
            ));
        }
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    /// A row that gets no cell is dropped.
    pub fn start_row(&mut self, number: usize) {
        self.drop_empty_row();
        self.rows.push((number, self.cells.len()));
    }

    /// Adds a cell to the last row. Columns must come in order, and exist.
    pub fn push(&mut self, column: usize, text: &str) {
        if !text.is_empty() {
            self.push_even_if_empty(column, text);
        }
    }

    /// Adds a cell as a spreadsheet saved it: perhaps padded, guarded, or in a new column.
    pub(super) fn push_saved(&mut self, column: usize, text: &str) -> Result<(), Problem> {
        let bare = text.strip_prefix('\'').filter(|rest| needs_guard(rest));
        if let Some(text) = bare.or(Some(text.trim()).filter(|text| !text.is_empty())) {
            while self.names.len() <= column {
                self.add_column("")?;
            }
            self.push_even_if_empty(column, text);
        }
        Ok(())
    }

    pub(super) fn drop_empty_row(&mut self) {
        self.rows.pop_if(|(_, first)| *first == self.cells.len());
    }

    /// Takes away a last row that only adds up the others, and returns its number.
    pub(super) fn drop_totals_row(&mut self) -> Option<usize> {
        let last = self
            .row_count()
            .checked_sub(1)
            .filter(|&index| index > 1 && self.row(index).is_total())?;
        let (number, first) = self.rows.remove(self.skipped + last);
        self.cells.truncate(first);
        Some(number)
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len() - self.skipped
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let (number, first) = self.rows[self.skipped + index];
        Row {
            table: self,
            number,
            first,
            end: self
                .rows
                .get(self.skipped + index + 1)
                .map_or(self.cells.len(), |next| next.1),
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    fn push_even_if_empty(&mut self, column: usize, text: &str) {
        self.text.push_str(text);
        self.cells.push((column as u16, self.text.len()));
    }

    fn cell(&self, index: usize) -> &str {
        &self.text[index
            .checked_sub(1)
            .map_or(0, |before| self.cells[before].1)..self.cells[index].1]
    }
}

/// Text as a CSV cell that no spreadsheet takes for a formula, and that reads back unchanged.
pub fn guarded(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.is_empty() || bare.starts_with(['=', '+', '-', '@']) || bare.trim() != bare
}
