//! Holds some of a table's rows. Only cells that are not blank take room.
//!
//! The text of all cells is one string, so a million cells are not a million allocations:
//!
//! ```text
//! a,,bc        text        "abcd"
//! ,d,          cell_ends   1  3  4
//!              places      column 0, column 2, column 1
//!              rows        (number 1, ends at cell 2)  (number 2, ends at cell 3)
//! ```

use std::ops::Range;

/// With more text or cells than this, a block takes no further row.
const FULL: usize = 1 << 20;

/// One row has more text than a block can hold, which is more than a tree can.
pub struct Overflow;

#[derive(Default)]
pub struct Block {
    /// What the numbers of its rows count on from.
    pub rows_before: usize,
    text: String,
    /// Where the text of each cell ends. It starts where that of the cell before ends.
    cell_ends: Vec<u32>,
    /// That of each cell. There are none while no row has a gap or an indent, as in most tables.
    places: Vec<Place>,
    rows: Vec<StoredRow>,
    /// The first cell of the row that is being added, which is not among the rows yet.
    open_row_start: usize,
}

#[derive(Clone, Copy)]
struct Place {
    column: u16,
    /// In spaces.
    indent: u16,
}

struct StoredRow {
    number: u32,
    /// It starts where the row before ends.
    end_cell: u32,
}

/// How much a block is expected to hold.
pub struct Capacity {
    pub text_bytes: usize,
    pub cells: usize,
    pub rows: usize,
}

impl Block {
    pub fn with_capacity(capacity: &Capacity) -> Self {
        Self {
            text: String::with_capacity(capacity.text_bytes),
            cell_ends: Vec::with_capacity(capacity.cells.min(FULL)),
            rows: Vec::with_capacity(capacity.rows.min(FULL)),
            ..Self::default()
        }
    }

    pub fn has_room(&self) -> bool {
        self.text.len() < FULL && self.cell_ends.len() < FULL
    }

    /// Adds a cell to the open row. Columns must come in order.
    #[inline(always)]
    pub fn push(&mut self, column: usize, text: &str, indent: usize) -> Result<(), Overflow> {
        let end = u32::try_from(self.text.len() + text.len()).map_err(|_| Overflow)?;
        let is_in_line = indent == 0 && column == self.cell_ends.len() - self.open_row_start;
        if !is_in_line || !self.places.is_empty() {
            self.push_place(column, indent);
        }
        self.text.push_str(text);
        self.cell_ends.push(end);
        Ok(())
    }

    /// Makes a row of the cells since the last one, if there are any, and returns its index.
    #[inline(always)]
    pub fn end_row(&mut self, number: usize) -> Option<usize> {
        if self.open_row_start == self.cell_ends.len() {
            return None;
        }
        self.open_row_start = self.cell_ends.len();
        self.rows.push(StoredRow {
            number: number.try_into().unwrap_or(u32::MAX),
            end_cell: self.open_row_start as u32,
        });
        Some(self.rows.len() - 1)
    }

    #[inline(always)]
    pub fn row(&self, index: usize) -> Row<'_> {
        let Range { start, end } = self.cells_of(index);
        Row {
            number: self.rows_before + self.rows[index].number as usize,
            block: self,
            first_cell: start,
            end_cell: end,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        let cells = size_of_val(&self.cell_ends[..]) + size_of_val(&self.places[..]);
        self.text.len() + cells + size_of_val(&self.rows[..])
    }

    #[inline(always)]
    fn cells_of(&self, row: usize) -> Range<usize> {
        let above = row.checked_sub(1);
        let start = above.map_or(0, |above| self.rows[above].end_cell);
        start as usize..self.rows[row].end_cell as usize
    }

    #[inline(always)]
    fn cell_text(&self, cell: usize) -> &str {
        let before = cell.checked_sub(1);
        let start = before.map_or(0, |before| self.cell_ends[before]);
        &self.text[start as usize..self.cell_ends[cell] as usize]
    }

    /// The first place is preceded by those that have gone without saying.
    fn push_place(&mut self, column: usize, indent: usize) {
        let place = |column: usize, indent: usize| Place {
            column: column as u16,
            indent: indent.try_into().unwrap_or(u16::MAX),
        };
        if self.places.is_empty() {
            let lengths = (0..self.rows.len()).map(|row| self.cells_of(row).len());
            let lengths = lengths.chain([self.cell_ends.len() - self.open_row_start]);
            let columns = lengths.flat_map(|length| 0..length);
            self.places = columns.map(|column| place(column, 0)).collect();
        }
        self.places.push(place(column, indent));
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Its number in the file, for messages.
    pub number: usize,
    block: &'a Block,
    first_cell: usize,
    end_cell: usize,
}

impl<'a> Row<'a> {
    /// The text in a column, which is empty for a blank cell.
    #[inline(always)]
    pub fn get(self, column: usize) -> &'a str {
        self.find(column)
            .map_or("", |cell| self.block.cell_text(cell))
    }

    /// How far the text in a column was indented, in spaces.
    pub fn indent(self, column: usize) -> usize {
        let place = self
            .find(column)
            .and_then(|cell| self.block.places.get(cell));
        place.map_or(0, |place| place.indent.into())
    }

    /// The column and the text of each cell that is not blank, from left to right.
    #[inline(always)]
    pub fn cells(self) -> RowCells<'a> {
        RowCells {
            row: self,
            next_cell: self.first_cell,
        }
    }

    #[inline(always)]
    fn find(self, column: usize) -> Option<usize> {
        if self.block.places.is_empty() {
            let is_filled = column < self.end_cell - self.first_cell;
            return is_filled.then(|| self.first_cell + column);
        }
        let places = &self.block.places[self.first_cell..self.end_cell];
        let offset = places.binary_search_by_key(&column, |place| place.column.into());
        Some(self.first_cell + offset.ok()?)
    }
}

/// What [`Row::cells`] gives. A closure would not be inlined into the loops over a million rows.
#[derive(Clone)]
pub struct RowCells<'a> {
    row: Row<'a>,
    next_cell: usize,
}

impl<'a> Iterator for RowCells<'a> {
    type Item = (usize, &'a str);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let cell = self.next_cell;
        if cell == self.row.end_cell {
            return None;
        }
        self.next_cell += 1;
        let column = match self.row.block.places.get(cell) {
            Some(place) => place.column.into(),
            None => cell - self.row.first_cell,
        };
        Some((column, self.row.block.cell_text(cell)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.row.end_cell - self.next_cell;
        (left, Some(left))
    }
}

impl ExactSizeIterator for RowCells<'_> {}
