//! Sums up what a column holds, judged by its header and an even sample of its cells.

use std::collections::HashSet;

use crate::source::formats::number;
use crate::source::formats::table::cells::{Row, Table, is_placeholder};
use crate::source::formats::table::keywords::header_words;

const MAX_SAMPLED_ROWS: usize = 40_000;
/// Columns beyond these are never guessed, though the user may name them.
const MAX_PROFILED_COLUMNS: usize = 64;
/// How many of a column's values, placeholders aside, must be numbers for it to be numeric.
const MIN_NUMERIC_PERCENT: usize = 60;

pub struct Profile<'a> {
    pub column: usize,
    /// In lower case.
    pub header_words: Vec<String>,
    /// One for each sampled row, blanks too.
    pub cells: Vec<&'a str>,
    /// How many of the cells are not blank. Those are the column's *values*.
    pub value_count: usize,
    pub distinct_values: HashSet<&'a str>,
    /// The values as numbers, if most of them are.
    pub numbers: Option<Vec<f64>>,
}

impl<'a> Profile<'a> {
    /// A profile of each column, from left to right. All sample the same rows.
    pub fn of_columns(table: &'a Table) -> Vec<Self> {
        let step = table.row_count().div_ceil(MAX_SAMPLED_ROWS).max(1);
        let rows: Vec<Row<'a>> = table.rows().step_by(step).collect();
        let column_count = table.names.len().min(MAX_PROFILED_COLUMNS);
        (0..column_count)
            .map(|column| Self::new(table, &rows, column))
            .collect()
    }

    fn new(table: &Table, rows: &[Row<'a>], column: usize) -> Self {
        let cells: Vec<&str> = rows.iter().map(|row| row.get(column)).collect();
        let values = || cells.iter().copied().filter(|cell| !cell.is_empty());

        let numbers: Vec<f64> = values().filter_map(number::parse_either).collect();
        let real_value_count = || values().filter(|value| !is_placeholder(value)).count();
        let is_numeric =
            !numbers.is_empty() && numbers.len() * 100 >= real_value_count() * MIN_NUMERIC_PERCENT;

        Self {
            column,
            header_words: header_words(&table.names[column]),
            value_count: values().count(),
            distinct_values: values().collect(),
            numbers: is_numeric.then_some(numbers),
            cells,
        }
    }

    pub fn is_numeric(&self) -> bool {
        self.numbers.is_some()
    }

    pub fn is_blank(&self) -> bool {
        self.value_count == 0
    }

    /// The share of the values that pass a test: from 0 to 1.
    pub fn share(&self, passes: impl Fn(&str) -> bool) -> f32 {
        let values = self.cells.iter().filter(|cell| !cell.is_empty());
        let passing = values.filter(|value| passes(value)).count();
        passing as f32 / self.value_count.max(1) as f32
    }

    /// From near 0 where values repeat to 1 where none does.
    pub fn variety(&self) -> f32 {
        self.distinct_values.len() as f32 / self.value_count.max(1) as f32
    }

    /// The place in `keywords` of the first one that the header has, in the singular or plural.
    pub fn keyword_rank(&self, keywords: &[&str]) -> Option<usize> {
        keywords.iter().position(|keyword| {
            self.header_words
                .iter()
                .any(|word| word == keyword || word.strip_suffix('s') == Some(keyword))
        })
    }

    /// Whether the header has any of these keywords.
    pub fn is_called(&self, keywords: &[&str]) -> bool {
        self.keyword_rank(keywords).is_some()
    }
}
