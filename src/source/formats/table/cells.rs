//! Holds a table in memory.
//!
//! The rows lie in [`Block`]s, so that each core can fill a table of its own, and the tables can be
//! joined without copying.

use super::block::{Block, Capacity, Row};
use super::formula_guard::strip_guard;
use crate::source::formats::indentation::split_indent;
use crate::tree::map_stretches;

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
const MAX_PLACEHOLDER_BYTES: usize = 4;

#[derive(Debug, thiserror::Error)]
#[error("the table has more than the limit of 16,384 columns")]
pub struct TooManyColumns;

#[derive(Default)]
pub struct Table {
    /// The name of each column.
    pub(super) names: Vec<String>,
    /// Whether one row had more text than a block can hold, which is more than a tree can.
    pub(super) has_overflowed: bool,
    blocks: Vec<Block>,
    /// Those that have not been taken away.
    rows: Vec<RowAddress>,
    /// Of all blocks but the last.
    earlier_bytes: usize,
}

struct RowAddress {
    block: u32,
    index: u32,
}

impl Table {
    pub(super) fn with_capacity(capacity: &Capacity) -> Self {
        Self {
            blocks: vec![Block::with_capacity(capacity)],
            rows: Vec::with_capacity(capacity.rows),
            ..Self::default()
        }
    }

    /// Adds a column at the right, and returns its index.
    pub fn add_column(&mut self, name: &str) -> Result<usize, TooManyColumns> {
        if self.names.len() >= MAX_COLUMNS {
            return Err(TooManyColumns);
        }
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    /// Makes the cells since the last row into the row that has this number in the file. Without
    /// cells there is no row.
    #[inline(always)]
    pub fn end_row(&mut self, number: usize) {
        let Some(block) = self.blocks.last_mut() else {
            return;
        };
        let Some(index) = block.end_row(number) else {
            return;
        };
        let has_room = block.has_room();
        self.rows.push(RowAddress {
            block: self.blocks.len() as u32 - 1,
            index: index as u32,
        });
        if !has_room {
            self.push_block(Block::default());
        }
    }

    /// Adds a cell to the next row. Columns must come in order, and exist.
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
    #[inline(always)]
    pub(super) fn push_saved(
        &mut self,
        column: usize,
        cell: &str,
        indent: usize,
    ) -> Result<(), TooManyColumns> {
        if column < self.names.len() && is_bare(cell) {
            self.push_even_if_empty(column, cell, indent);
            return Ok(());
        }
        self.push_unwrapped(column, cell, indent)
    }

    /// Adds the rows of a table that was read from further down in the same file. Their numbers
    /// count on from `rows_before`.
    pub(super) fn append(&mut self, later: Self, rows_before: usize) {
        if later.names.len() > self.names.len() {
            self.names.clone_from(&later.names);
        }
        self.has_overflowed |= later.has_overflowed;

        let has_ditto_mark =
            |row: Row<'_>| row.cells().any(|(_, cell)| DITTO_MARKS.contains(&cell));
        if later.rows().next().is_some_and(has_ditto_mark) {
            // Only now is the row above known, whose names may be repeated all the way down.
            self.push_block(Block::default());
            for row in later.rows() {
                for (column, text) in row.cells() {
                    self.push_or_repeat(column, text, row.indent(column));
                }
                self.end_row(rows_before + row.number);
            }
            return;
        }

        let blocks_before = self.blocks.len() as u32;
        self.rows.extend(later.rows.iter().map(|row| RowAddress {
            block: blocks_before + row.block,
            index: row.index,
        }));
        for mut block in later.blocks {
            block.rows_before += rows_before;
            self.push_block(block);
        }
    }

    fn push_block(&mut self, block: Block) {
        self.earlier_bytes += self.blocks.last().map_or(0, Block::heap_bytes);
        self.blocks.push(block);
    }

    fn push_unwrapped(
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
        // A mark is set in the middle of its column, which says nothing of its level.
        let is_ditto_mark = DITTO_MARKS.contains(&text);
        let spaces = if is_ditto_mark { 0 } else { spaces };
        self.push_or_repeat(column, text, indent + spaces);
        Ok(())
    }

    fn push_or_repeat(&mut self, column: usize, text: &str, indent: usize) {
        let above = self.repeated_by(text, column);
        self.push_even_if_empty(column, above.as_deref().unwrap_or(text), indent);
    }

    /// The name above, if this text of the next row is a ditto mark.
    fn repeated_by(&self, text: &str, column: usize) -> Option<String> {
        let row_above = self
            .row_count()
            .checked_sub(1)
            .filter(|_| DITTO_MARKS.contains(&text))?;
        let above = self.row(row_above).get(column);
        (1..=MAX_DITTO_BYTES)
            .contains(&above.len())
            .then(|| above.to_owned())
    }

    /// Takes away the rows with these indices, which must be in order.
    pub(super) fn remove_rows(&mut self, indices: &[usize]) {
        if indices.is_empty() {
            return;
        }
        let mut unwanted = indices.iter().copied().peekable();
        let mut index = 0;
        self.rows.retain(|_| {
            let is_wanted = unwanted.next_if_eq(&index).is_none();
            index += 1;
            is_wanted
        });
    }

    /// A table with the same columns.
    pub(super) fn without_rows(&self) -> Self {
        Self {
            names: self.names.clone(),
            has_overflowed: self.has_overflowed,
            ..Self::default()
        }
    }

    pub(super) fn heap_bytes(&self) -> u64 {
        let last_bytes = self.blocks.last().map_or(0, Block::heap_bytes);
        (self.earlier_bytes + last_bytes + size_of_val(&self.rows[..])) as u64
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let address = &self.rows[index];
        self.blocks[address.block as usize].row(address.index as usize)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    /// Asks `find` about the index of every row, on all cores, and returns its first finds in the
    /// order of the rows.
    pub(super) fn find_in_rows<T: Send>(
        &self,
        most_finds: usize,
        find: impl Fn(usize) -> Option<T> + Sync,
    ) -> Vec<T> {
        let finds = map_stretches(self.row_count(), |indices| {
            Vec::from_iter(indices.filter_map(&find).take(most_finds))
        });
        finds.into_iter().flatten().take(most_finds).collect()
    }

    #[inline(always)]
    fn push_even_if_empty(&mut self, column: usize, text: &str, indent: usize) {
        if self.blocks.is_empty() {
            self.blocks.push(Block::default());
        }
        if let Some(block) = self.blocks.last_mut() {
            self.has_overflowed |= block.push(column, text, indent).is_err();
        }
    }
}

/// Whether a cell shows at a glance that it has no padding, no guard and no ditto mark.
#[inline(always)]
fn is_bare(cell: &str) -> bool {
    let bytes = cell.as_bytes();
    bytes.first().is_some_and(u8::is_ascii_alphanumeric)
        && bytes.last().is_some_and(u8::is_ascii_graphic)
}

/// Whether a cell only says that it has no value, as `N/A` does.
pub fn is_placeholder(cell: &str) -> bool {
    let is_cell = |placeholder: &&str| cell.eq_ignore_ascii_case(placeholder);
    cell.len() <= MAX_PLACEHOLDER_BYTES && PLACEHOLDERS.iter().any(is_cell)
}
