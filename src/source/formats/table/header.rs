//! Finds the header among a table's first rows. There may be titles above it, or no header at all.
//!
//! ```text
//! Budget 2024,,        a title: it fills few of the columns
//! Area,Item,Cost       the header: it has no numbers, and its cells do not recur below
//! Home,Rent,900
//! Home,Gas,80
//! ```

use std::ops::Range;

use super::Table;
use super::cells::Row;
use super::keywords::is_common_header;
use crate::source::formats::number::is_number;
use crate::source::{Position, Warnings};

/// How many rows at the top may be titles.
const MAX_TITLE_ROWS: usize = 50;
/// How many rows a possible header is compared with.
const COMPARED_ROWS: usize = 1000;
/// How many cells of each row are compared.
const COMPARED_CELLS: usize = 50;
/// The numbers that may head a column.
const YEARS: Range<u16> = 1900..2100;

impl Table {
    /// Takes the titles and the header off the top, and names the columns.
    pub(super) fn take_header(&mut self, warnings: &mut Warnings) {
        self.drop_empty_row();
        for (column, name) in self.names.iter_mut().enumerate() {
            *name = format!("Column {}", column + 1);
        }

        self.skipped_rows = self.count_titles();
        if self.row_count() == 0 || !self.starts_with_header() {
            // Without a header, a short first row is the top of the tree and not a title.
            self.skipped_rows = 0;
            return;
        }

        let header: Vec<(usize, String)> = self
            .row(0)
            .cells()
            .map(|(column, name)| (column, name.to_owned()))
            .collect();
        self.skipped_rows += 1;
        if let Some(&(last_column, _)) = header.last() {
            self.warn_of_cells_beyond(last_column, warnings);
        }
        for (column, name) in header {
            self.names[column] = name;
        }
    }

    fn count_titles(&self) -> usize {
        let top = self.rows().take(MAX_TITLE_ROWS);
        let most_cells = top.clone().map(|row| row.cells().len()).max().unwrap_or(0);
        top.take_while(|&row| is_title(row, most_cells)).count()
    }

    /// A first row that looks like the rows below it is one of them.
    fn starts_with_header(&self) -> bool {
        let first = self.row(0);
        if first.cells().any(|(_, cell)| is_common_header(cell)) {
            return true;
        }
        let looks_like_data = |(column, cell): (usize, &str)| {
            is_number(cell) && !is_year(cell) || self.recurs_below_first_row(column, cell)
        };
        !first.cells().take(COMPARED_CELLS).any(looks_like_data)
    }

    /// Whether a cell of the first row comes again in its own column, or in one that is blank in
    /// the first row, as the root's id does among the parents.
    fn recurs_below_first_row(&self, column: usize, cell: &str) -> bool {
        let first = self.row(0);
        let is_repeat = |(other_column, other): (usize, &str)| {
            other == cell && (other_column == column || first.get(other_column).is_empty())
        };
        let mut below = self.rows().skip(1).take(COMPARED_ROWS);
        below.any(|row| row.cells().take(COMPARED_CELLS).any(is_repeat))
    }

    fn warn_of_cells_beyond(&self, last_column: usize, warnings: &mut Warnings) {
        for row in self.rows() {
            if row.cells().any(|(column, _)| column > last_column) {
                warnings.add(
                    Position::Row(row.number),
                    "it has more cells than the header; is a separator inside a cell without quotes?",
                );
            }
        }
    }
}

/// A title fills half of the columns at most. A header may leave out the first, above a row index.
fn is_title(row: Row<'_>, most_cells: usize) -> bool {
    let filled = row.cells().len();
    let lacks_only_first = row.get(0).is_empty() && filled + 1 == most_cells;
    filled <= most_cells / 2 && !lacks_only_first
}

fn is_year(cell: &str) -> bool {
    cell.parse().is_ok_and(|year: u16| YEARS.contains(&year))
}
