//! Collects the cells of a sheet into a table, and gives each row of a merged cell its text.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::source::formats::number::is_number;
use crate::source::formats::table::Table;
use crate::source::formats::unpack::{UnpackError, max_unpacked_bytes};
use crate::source::{Position, Problem};

/// How many spaces one step of a cell's indentation counts as.
const SPACES_PER_INDENT: usize = 2;

/// The last row of each merged cell, by the row and the column in which it starts.
pub type Merges = FxHashMap<(usize, usize), usize>;

pub struct Cell {
    pub column: usize,
    pub text: String,
    /// In steps of the button that indents.
    pub indent: usize,
}

pub struct SheetBuilder {
    table: Table,
    /// The merged cells that reach into later rows, by column, each with its last row.
    merged: BTreeMap<usize, (String, usize)>,
    /// One long text can be shared by every cell, or repeated in every row.
    allowed_bytes: u64,
}

impl SheetBuilder {
    pub fn new(packed_bytes: u64) -> Self {
        Self {
            table: Table::default(),
            merged: BTreeMap::new(),
            allowed_bytes: max_unpacked_bytes(packed_bytes),
        }
    }

    /// Adds the row of this number, from 1. Its cells must be in order, and none blank.
    pub fn add_row(
        &mut self,
        number: usize,
        cells: &[Cell],
        merges: &Merges,
    ) -> Result<(), Problem> {
        let at_row = |problem: Problem| problem.at(Position::Row(number));
        if cells.is_empty() {
            return Ok(());
        }
        self.merged
            .retain(|_, &mut (_, last_row)| last_row >= number);

        let mut next_column = 0;
        for cell in cells.iter().map(Some).chain([None]) {
            let end = cell.map_or(usize::MAX, |cell| cell.column);
            if end < next_column {
                continue;
            }
            for (&column, (text, _)) in self.merged.range(next_column..end) {
                self.table
                    .push_saved(column, text, 0)
                    .map_err(Problem::new)
                    .map_err(at_row)?;
            }
            if let Some(cell) = cell {
                let indent = SPACES_PER_INDENT * cell.indent;
                self.table
                    .push_saved(cell.column, &cell.text, indent)
                    .map_err(Problem::new)
                    .map_err(at_row)?;
                next_column = cell.column + 1;
            }
            if self.table.heap_bytes() > self.allowed_bytes {
                return Err(at_row(Problem::new(UnpackError::TooLarge)));
            }
        }

        self.table.end_row(number);

        // A figure after the names belongs to its rows together, and must not count once for each.
        let last_name = cells.iter().rposition(|cell| !is_number(&cell.text));
        for cell in &cells[..last_name.map_or(0, |last| last + 1)] {
            if let Some(&last_row) = merges.get(&(number, cell.column)) {
                self.merged
                    .insert(cell.column, (cell.text.clone(), last_row));
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Table {
        self.table
    }
}
