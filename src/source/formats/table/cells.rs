//! Holds a table in memory. Only cells that are not blank take room.
//!
//! The text of all cells is one string, so a million cells are not a million allocations:
//!
//! ```text
//! a,,bc        text    "abcd"
//! ,d,          cells   (column 0, end 1)  (column 2, end 3)  (column 1, end 4)
//!              rows    (number 1, cells 0..2)  (number 2, cells 2..3)
//! ```

use std::ops::Range;

use super::formula_guard::strip_guard;
use crate::source::formats::indentation::split_indent;

/// As many as a spreadsheet has.
pub const MAX_COLUMNS: usize = 16_384;
/// What people write for "as above".
const DITTO_MARKS: [&str; 4] = ["〃", "同上", "-\"-", "-//-"];
/// A mark repeats no longer text than this, so that a file cannot grow without end.
const MAX_DITTO_BYTES: usize = 200;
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
}

struct StoredCell {
    column: u16,
    /// In spaces.
    indent: u16,
    /// Where its text ends. It starts where that of the cell before ends.
    text_end: usize,
}

struct StoredRow {
    number: usize,
    cells: Range<usize>,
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
        self.find(column)
            .map_or("", |cell| self.table.cell_text(cell))
    }

    /// How far the text in a column was indented, in spaces.
    pub fn indent(self, column: usize) -> usize {
        self.find(column)
            .map_or(0, |cell| self.table.cells[cell].indent.into())
    }

    /// The column and the text of each cell that is not blank, from left to right.
    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, &'a str)> + Clone {
        (self.first_cell..self.end_cell).map(move |index| {
            let column = usize::from(self.table.cells[index].column);
            (column, self.table.cell_text(index))
        })
    }

    fn find(self, column: usize) -> Option<usize> {
        let cells = &self.table.cells[self.first_cell..self.end_cell];
        let offset = cells.binary_search_by_key(&column, |cell| usize::from(cell.column));
        Some(self.first_cell + offset.ok()?)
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
        let cells = self.cells.len()..self.cells.len();
        self.rows.push(StoredRow { number, cells });
    }

    /// Adds a cell to the last row. Columns must come in order, and exist.
    pub fn push(&mut self, column: usize, text: &str) {
        if !text.is_empty() {
            self.push_even_if_empty(column, text, 0);
        }
    }

    /// Adds a cell of another table.
    pub(super) fn push_copy(&mut self, row: Row<'_>, column: usize) {
        self.push_even_if_empty(column, row.get(column), row.indent(column));
    }

    /// Adds a cell as a spreadsheet saved it: perhaps padded, guarded, or in a new column. `indent`
    /// is what its style adds to the spaces before its text.
    pub(super) fn push_saved(
        &mut self,
        column: usize,
        cell: &str,
        indent: usize,
    ) -> Result<(), TooManyColumns> {
        let (spaces, text) = match strip_guard(cell) {
            Some(exact) => (0, exact),
            None => match split_indent(cell) {
                (_, "") => return Ok(()),
                trimmed => trimmed,
            },
        };
        while self.names.len() <= column {
            self.add_column("")?;
        }
        match self.repeated_by(text, column) {
            Some(above) => self.push_even_if_empty(column, &above, indent),
            None => self.push_even_if_empty(column, text, indent + spaces),
        }
        Ok(())
    }

    /// The name above, if this text of the last row is a ditto mark.
    fn repeated_by(&self, text: &str, column: usize) -> Option<String> {
        let row_above = self
            .row_count()
            .checked_sub(2)
            .filter(|_| DITTO_MARKS.contains(&text))?;
        let above = self.row(row_above).get(column);
        (1..=MAX_DITTO_BYTES)
            .contains(&above.len())
            .then(|| above.to_owned())
    }

    /// Takes away the last row if it has no cell.
    pub(super) fn drop_empty_row(&mut self) {
        self.rows.pop_if(|row| row.cells.is_empty());
    }

    /// Takes away the rows with these indices, which must be in order.
    pub(super) fn remove_rows(&mut self, indices: &[usize]) {
        let mut index = 0..;
        self.rows.retain(|_| {
            index
                .next()
                .is_none_or(|index| indices.binary_search(&index).is_err())
        });
    }

    /// A table with the same columns.
    pub(super) fn without_rows(&self) -> Self {
        Self {
            names: self.names.clone(),
            ..Self::default()
        }
    }

    pub(super) fn heap_bytes(&self) -> u64 {
        (self.text.len() + size_of_val(&self.cells[..]) + size_of_val(&self.rows[..])) as u64
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let StoredRow { number, cells } = &self.rows[index];
        Row {
            table: self,
            number: *number,
            first_cell: cells.start,
            end_cell: cells.end,
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    fn push_even_if_empty(&mut self, column: usize, text: &str, indent: usize) {
        self.text.push_str(text);
        self.cells.push(StoredCell {
            column: column as u16,
            indent: indent.try_into().unwrap_or(u16::MAX),
            text_end: self.text.len(),
        });
        if let Some(row) = self.rows.last_mut() {
            row.cells.end = self.cells.len();
        }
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
