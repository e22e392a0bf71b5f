//! Finds the header among a table's first rows. There may be titles above it, or no header at all.
//! Rules, footnotes and repeats of the header are no rows of the table either.
//!
//! ```text
//! Budget 2024,,        a title: it fills few of the columns
//! Area,Item,Cost       the header: it has no numbers, and its cells do not recur below
//! Home,Rent,900
//! Home,Gas,80
//! ```

use std::collections::BTreeMap;
use std::ops::Range;

use super::Table;
use super::block::Row;
use super::cells::is_placeholder;
use super::keywords::is_common_header;
use crate::source::formats::head::share;
use crate::source::formats::quantity::{self, Letters};
use crate::source::{Position, Problem, Warnings};

/// How many rows at the top may be titles.
const MAX_TITLE_ROWS: usize = 50;
/// More than this are in doubt, if they outnumber the rows below them.
const MAX_USUAL_TITLES: usize = 8;
/// How many rows a possible header is compared with.
const COMPARED_ROWS: usize = 1000;
/// How many cells of each row are compared.
const COMPARED_CELLS: usize = 50;
/// How many cells show that a column has figures.
const COMPARED_FIGURES: usize = 3;
/// A line is a footnote below rows of which this share have a figure.
const MIN_FIGURE_SHARE: f32 = 0.8;
/// How many marks make a rule.
const MIN_RULE_MARKS: usize = 3;
/// The numbers that may head a column.
const YEARS: Range<u16> = 1900..2100;

impl Table {
    /// Takes the titles and the header off the top, and names the columns.
    pub(super) fn take_header(&mut self, warnings: &mut Warnings) {
        self.remove_rows_if(|row| row.cells().all(|(_, cell)| is_rule(cell)));
        for (column, name) in self.names.iter_mut().enumerate() {
            *name = unnamed(column);
        }

        // Without a header, a short first row is the top of the tree and not a title.
        let titles = self.count_titles();
        if titles < self.row_count() && self.is_header(titles) {
            if titles > MAX_USUAL_TITLES && titles > self.row_count() - titles {
                let doubt = Problem::new(format!(
                    "this was taken for the header, and the {titles} rows above it are left out as titles; \
                     if it is no table, give --format"
                ));
                warnings.doubt(doubt.at(Position::Row(self.row(titles).number)));
            }
            let header_rows = 1 + usize::from(self.continues_header(titles + 1));
            let header_end = titles + header_rows;
            let header = self.name_columns(titles..header_end);
            let unit_rows = usize::from(self.gives_units(header_end));
            self.remove_rows(&Vec::from_iter(0..header_end + unit_rows));

            if header.len() > 1 {
                self.remove_rows_if(|row| {
                    header.iter().all(|(column, name)| row.get(*column) == name)
                });
            }
            if let Some(&(last_column, _)) = header.last() {
                self.warn_of_cells_beyond(last_column, warnings);
            }
        }
        self.remove_footnotes(warnings);
    }

    fn remove_rows_if(&mut self, is_unwanted: impl Fn(Row<'_>) -> bool + Sync) {
        let unwanted = |index: usize| is_unwanted(self.row(index)).then_some(index);
        self.remove_rows(&self.find_in_rows(usize::MAX, unwanted));
    }

    /// Returns the names, in order. One in a later row replaces the one above it.
    fn name_columns(&mut self, header_rows: Range<usize>) -> Vec<(usize, String)> {
        let cells = header_rows.flat_map(|index| self.row(index).cells());
        let header: BTreeMap<usize, String> = cells
            .map(|(column, name)| (column, name.to_owned()))
            .collect();
        for (&column, name) in &header {
            self.names[column].clone_from(name);
        }
        header.into_iter().collect()
    }

    /// Whether this row has words or years above columns of figures, and fills gaps in the row above,
    /// as the second line of a header does under a cell that spans several.
    fn continues_header(&self, index: usize) -> bool {
        if index >= self.row_count() {
            return false;
        }
        let (above, row) = (self.row(index - 1), self.row(index));
        let fills_gap = |(column, _): (usize, &str)| above.get(column).is_empty();
        let heads_figures = |(column, _): (usize, &str)| self.has_figures_below(index, column);
        let is_word = |(_, cell): (usize, &str)| !is_figure(cell) || is_year(cell);
        let has_own_words = row
            .cells()
            .filter(|&cell| heads_figures(cell))
            .all(|(_, cell)| !is_placeholder(cell));
        row.cells().all(is_word)
            && row.cells().any(heads_figures)
            && row.cells().any(fills_gap)
            && has_own_words
    }

    /// Whether this row has nothing but words above figures, such as `EUR` or `(kg)`.
    fn gives_units(&self, index: usize) -> bool {
        let is_unit = |(column, cell): (usize, &str)| {
            cell == "-" || !is_figure(cell) && self.has_figures_below(index, column)
        };
        index < self.row_count() && self.row(index).cells().all(is_unit)
    }

    /// Whether the first few cells below this one are figures, and not all years.
    fn has_figures_below(&self, index: usize, column: usize) -> bool {
        let below = self.rows().skip(index + 1).take(MAX_TITLE_ROWS);
        let cells = below
            .map(|row| row.get(column))
            .filter(|cell| !cell.is_empty());
        let mut cells = cells.take(COMPARED_FIGURES);
        cells.clone().all(is_figure) && cells.any(|cell| !is_year(cell))
    }

    /// A footnote is a line of text after a blank row, at the end of a table that has figures.
    fn remove_footnotes(&mut self, warnings: &mut Warnings) {
        let is_line = |row: Row<'_>| row.cells().len() == 1 && !row.get(0).is_empty();
        let lines = (0..self.row_count())
            .rev()
            .take_while(|&index| is_line(self.row(index)))
            .count();
        let first = self.row_count() - lines;
        if lines == 0 || first == 0 || self.row(first).number == self.row(first - 1).number + 1 {
            return;
        }
        let above = self.rows().take(first.min(COMPARED_ROWS));
        if share(above, |row| row.cells().any(|(_, cell)| is_figure(cell))) >= MIN_FIGURE_SHARE {
            let warning = "from here on it has notes below the table, which are left out";
            warnings.add(Position::Row(self.row(first).number), warning);
            self.remove_rows(&Vec::from_iter(first..self.row_count()));
        }
    }

    fn count_titles(&self) -> usize {
        let top = self.rows().take(MAX_TITLE_ROWS);
        let most_cells = top.clone().map(|row| row.cells().len()).max().unwrap_or(0);
        top.take_while(|&row| is_title(row, most_cells)).count()
    }

    /// A row that looks like the rows below it is one of them. So is one that they are indented
    /// under, in the same column or in the next.
    fn is_header(&self, index: usize) -> bool {
        let row = self.row(index);
        if row.cells().any(|(_, cell)| is_common_header(cell)) || self.continues_header(index + 1) {
            return true;
        }
        if index + 1 < self.row_count() && row.cells().len() == 1 {
            let next = self.row(index + 1);
            if next.indent(0) > row.indent(0) || next.get(0).is_empty() && !row.get(0).is_empty() {
                return false;
            }
        }
        let looks_like_data = |(column, cell): (usize, &str)| {
            is_figure(cell) && !is_year(cell) || self.recurs_below(index, column, cell)
        };
        !row.cells().take(COMPARED_CELLS).any(looks_like_data)
    }

    /// Whether a cell comes again in its own column, or in one that is blank in its row, as the
    /// root's id does among the parents. A header may come again whole, at the top of each page.
    fn recurs_below(&self, index: usize, column: usize, cell: &str) -> bool {
        let first = self.row(index);
        let is_repeat = |(other_column, other): (usize, &str)| {
            other == cell && (other_column == column || first.get(other_column).is_empty())
        };
        let below = self.rows().skip(index + 1).take(COMPARED_ROWS);
        let mut others =
            below.filter(|row| first.cells().len() == 1 || !row.cells().eq(first.cells()));
        others.any(|row| row.cells().take(COMPARED_CELLS).any(is_repeat))
    }

    fn warn_of_cells_beyond(&self, last_column: usize, warnings: &mut Warnings) {
        if last_column + 1 == self.names.len() {
            return;
        }
        for row in self.rows() {
            if row.cells().any(|(column, _)| column > last_column) {
                warnings.add(
                    Position::Row(row.number),
                    "it has more cells than the header; in CSV, a cell with a separator in it needs quotes",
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

fn is_figure(cell: &str) -> bool {
    quantity::parse_either(cell, Letters::Nothing).is_some()
}

/// Such as the `:---` under a header in Markdown.
fn is_rule(cell: &str) -> bool {
    cell.len() >= MIN_RULE_MARKS && cell.bytes().all(|byte| b"-=:+".contains(&byte))
}

/// What a column without a header is called.
pub fn unnamed(column: usize) -> String {
    format!("Column {}", column + 1)
}
