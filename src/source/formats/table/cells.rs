//! Holds a table in memory. Only cells that are not blank take room.
//!
//! The text of all cells is one string, so a million cells are not a million allocations:
//!
//! ```text
//! a,,bc        text    "abcd"
//! ,d,          cells   (column 0, end 1)  (column 2, end 3)  (column 1, end 4)
//!              rows    (number 1, first cell 0)  (number 2, first cell 2)
//! ```

use super::formula_guard::strip_guard;
use crate::source::formats::number::is_number;

/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// What a row of totals is called.
const TOTAL_LABELS: [&str; 6] = ["total", "totals", "grand total", "summe", "gesamt", "итого"];
/// A row can be a total only of this many others or more.
const MIN_TOTALLED_ROWS: usize = 2;
/// What people write where there is no value.
const PLACEHOLDERS: [&str; 9] = [
    "null", "none", "na", "n/a", "nan", "nil", "-", "#n/a", "\\n",
];

#[derive(Debug, thiserror::Error)]
#[error("the table has more than the limit of 16,384 columns")]
pub struct TooManyColumns;

#[derive(Default)]
pub struct Table {
    /// The name of each column.
    pub(super) names: Vec<String>,
    text: String,
    cells: Vec<StoredCell>,
    rows: Vec<StoredRow>,
    /// How many rows at the top are titles and header. All methods pass over them.
    pub(super) skipped_rows: usize,
}

struct StoredCell {
    column: u16,
    /// Where its text ends. It starts where that of the cell before ends.
    text_end: usize,
}

struct StoredRow {
    number: usize,
    /// Its cells reach from this one to the next row's first.
    first_cell: usize,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table,
    /// Its number in the file, for messages.
    pub number: usize,
    first_cell: usize,
    end_cell: usize,
}

impl<'a> Row<'a> {
    /// The text in a column, which is empty for a blank cell.
    pub fn get(self, column: usize) -> &'a str {
        let cells = &self.table.cells[self.first_cell..self.end_cell];
        match cells.binary_search_by_key(&column, |cell| usize::from(cell.column)) {
            Ok(offset) => self.table.cell_text(self.first_cell + offset),
            Err(_) => "",
        }
    }

    /// The column and the text of each cell that is not blank, from left to right.
    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, &'a str)> {
        (self.first_cell..self.end_cell).map(move |index| {
            let column = usize::from(self.table.cells[index].column);
            (column, self.table.cell_text(index))
        })
    }

    /// Whether it holds a word such as `Total`, some numbers, and nothing else.
    fn is_total(self) -> bool {
        let texts = self.cells().map(|(_, text)| text);
        let words: Vec<&str> = texts.filter(|text| !is_number(text)).collect();
        let [word] = words[..] else {
            return false;
        };
        let label = word.trim_end_matches(':').to_lowercase();
        TOTAL_LABELS.contains(&label.as_str()) && self.cells().len() > 1
    }
}

impl Table {
    /// Adds a column at the right, and returns its index.
    pub fn add_column(&mut self, name: &str) -> Result<usize, TooManyColumns> {
        if self.names.len() >= MAX_COLUMNS {
            return Err(TooManyColumns);
        }
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    /// Starts the row that has this number in the file. A row that gets no cell is dropped.
    pub fn start_row(&mut self, number: usize) {
        self.drop_empty_row();
        let first_cell = self.cells.len();
        self.rows.push(StoredRow { number, first_cell });
    }

    /// Adds a cell to the last row. Columns must come in order, and exist.
    pub fn push(&mut self, column: usize, text: &str) {
        if !text.is_empty() {
            self.push_even_if_empty(column, text);
        }
    }

    /// Adds a cell as a spreadsheet saved it: perhaps padded, guarded, or in a new column.
    pub(super) fn push_saved(&mut self, column: usize, cell: &str) -> Result<(), TooManyColumns> {
        let text = match strip_guard(cell) {
            Some(exact) => exact,
            None => match cell.trim() {
                "" => return Ok(()),
                trimmed => trimmed,
            },
        };
        while self.names.len() <= column {
            self.add_column("")?;
        }
        self.push_even_if_empty(column, text);
        Ok(())
    }

    /// Takes away the last row if it has no cell.
    pub(super) fn drop_empty_row(&mut self) {
        self.rows.pop_if(|row| row.first_cell == self.cells.len());
    }

    /// Takes away a last row that only adds up the others, and returns its number.
    pub(super) fn drop_totals_row(&mut self) -> Option<usize> {
        let rows_above = self.row_count().checked_sub(1)?;
        if rows_above < MIN_TOTALLED_ROWS || !self.row(rows_above).is_total() {
            return None;
        }
        let totals = self.rows.pop()?;
        self.cells.truncate(totals.first_cell);
        Some(totals.number)
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len() - self.skipped_rows
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let index = self.skipped_rows + index;
        let StoredRow { number, first_cell } = self.rows[index];
        let end_cell = match self.rows.get(index + 1) {
            Some(next) => next.first_cell,
            None => self.cells.len(),
        };
        Row {
            table: self,
            number,
            first_cell,
            end_cell,
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    fn push_even_if_empty(&mut self, column: usize, text: &str) {
        self.text.push_str(text);
        self.cells.push(StoredCell {
            column: column as u16,
            text_end: self.text.len(),
        });
    }

    fn cell_text(&self, index: usize) -> &str {
        let start = match index {
            0 => 0,
            _ => self.cells[index - 1].text_end,
        };
        &self.text[start..self.cells[index].text_end]
    }
}

/// Whether a cell only says that it has no value, as `N/A` does.
pub fn is_placeholder(cell: &str) -> bool {
    PLACEHOLDERS
        .iter()
        .any(|placeholder| cell.eq_ignore_ascii_case(placeholder))
}
