//! Finds the header among a table's first rows: under any title, if there is one at all.

use super::Table;
use super::cells::Row;
use super::guess::is_known_header;
use super::profile::is_number;
use crate::source::{Position, Warnings};

/// How many rows are looked at.
const TOP: usize = 50;

impl Table {
    /// Takes the titles and the header off the top, and names the columns.
    pub(super) fn take_header(&mut self, warnings: &mut Warnings) {
        self.drop_empty_row();
        let widest = self
            .rows()
            .take(TOP)
            .map(|row| row.cells().len())
            .max()
            .unwrap_or(0);
        let titles = self
            .rows()
            .take(TOP)
            .take_while(|&row| is_title(row, widest))
            .count();
        self.skipped = titles;
        let has_header = self.row_count() > 0 && self.starts_with_header();
        // Without a header, a short first row is the top of the tree and not a title.
        self.skipped = if has_header { titles } else { 0 };
        let named: Vec<(usize, String)> = self
            .rows()
            .take(has_header.into())
            .flat_map(Row::cells)
            .map(|(at, name)| (at, name.to_owned()))
            .collect();
        self.skipped += usize::from(has_header);
        self.names = (1..=self.names.len())
            .map(|number| format!("Column {number}"))
            .collect();
        if let Some(&(last, _)) = named.last() {
            for row in self
                .rows()
                .filter(|row| row.cells().any(|(column, _)| column > last))
            {
                warnings.add(
                    Position::Row(row.number),
                    "it has more cells than the header; is a separator inside a cell without quotes?",
                );
            }
        }
        named
            .into_iter()
            .for_each(|(column, name)| self.names[column] = name);
    }

    /// A first row that looks like the rows below it is one of them.
    fn starts_with_header(&self) -> bool {
        let (first, below) = (self.row(0), self.rows().skip(1).take(20 * TOP));
        let looks_like_data = |(column, cell): (usize, &str)| {
            let is_year = cell
                .parse::<u16>()
                .is_ok_and(|year| (1900..2100).contains(&year));
            let recurs = |row: Row<'_>| {
                row.cells()
                    .take(TOP)
                    .any(|(at, other)| other == cell && (at == column || first.get(at).is_empty()))
            };
            is_number(cell) && !is_year || below.clone().any(recurs)
        };
        first.cells().any(|(_, cell)| is_known_header(cell))
            || !first.cells().take(TOP).any(looks_like_data)
    }
}

/// A title fills few of the columns. A header may leave out the first, above a row index.
fn is_title(row: Row<'_>, widest: usize) -> bool {
    let lacks_only_first = row.get(0).is_empty() && row.cells().len() + 1 == widest;
    row.cells().len() * 2 <= widest && !lacks_only_first
}
