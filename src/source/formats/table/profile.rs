//! What a column holds, judged by a sample of its cells.

use std::collections::HashSet;

use super::Table;
use super::cells::Row;
use crate::source::formats::number::{self, Decimal};

const SAMPLED_ROWS: usize = 40_000;
/// Columns beyond these are never guessed, though the user may name them.
const PROFILED_COLUMNS: usize = 64;
/// What people write where there is no value.
const NOTHING: [&str; 9] = [
    "null", "none", "na", "n/a", "nan", "nil", "-", "#n/a", "\\n",
];

pub struct Profile<'a> {
    pub column: usize,
    /// The header's words, in lower case.
    pub words: Vec<String>,
    /// One for each sampled row, blanks too.
    pub cells: Vec<&'a str>,
    pub filled: usize,
    pub distinct: HashSet<&'a str>,
    /// The cells as numbers, if most of them are.
    pub numbers: Option<Vec<f64>>,
}

impl<'a> Profile<'a> {
    pub fn all(table: &'a Table) -> Vec<Self> {
        let rows: Vec<Row<'a>> = table
            .rows()
            .step_by(table.row_count().div_ceil(SAMPLED_ROWS).max(1))
            .collect();
        (0..table.names.len().min(PROFILED_COLUMNS))
            .map(|column| Self::new(table, &rows, column))
            .collect()
    }

    pub fn new(table: &Table, rows: &[Row<'a>], column: usize) -> Self {
        let cells: Vec<&str> = rows.iter().map(|row| row.get(column)).collect();
        let values = || cells.iter().copied().filter(|cell| !cell.is_empty());
        let numbers: Vec<f64> = values().filter_map(any_number).collect();
        let is_numeric = !numbers.is_empty()
            && numbers.len() * 5 >= values().filter(|cell| !is_nothing(cell)).count() * 3;
        let (filled, distinct) = (values().count(), values().collect());
        Self {
            column,
            words: words(&table.names[column]),
            filled,
            distinct,
            numbers: is_numeric.then_some(numbers),
            cells,
        }
    }

    pub fn values(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub fn share(&self, holds: impl Fn(&str) -> bool) -> f32 {
        self.values().filter(|value| holds(value)).count() as f32 / self.filled.max(1) as f32
    }

    /// From near 0 where values repeat to 1 where none does.
    pub fn variety(&self) -> f32 {
        self.distinct.len() as f32 / self.filled.max(1) as f32
    }

    /// The place in `known` of the first word that the header has.
    pub fn rank(&self, known: &[&str]) -> Option<usize> {
        known.iter().position(|word| {
            self.words
                .iter()
                .any(|own| own == word || own.strip_suffix('s') == Some(word))
        })
    }

    pub fn says(&self, known: &[&str]) -> bool {
        self.rank(known).is_some()
    }
}

/// Splits `ParentID`, `parent_id` and `Level2` into their words.
pub fn words(header: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (letter, before) in header
        .chars()
        .zip(std::iter::once(' ').chain(header.chars()))
    {
        let starts_word = letter.is_uppercase() && before.is_lowercase()
            || letter.is_numeric() != before.is_numeric();
        spaced.extend(
            starts_word
                .then_some(' ')
                .into_iter()
                .chain(letter.to_lowercase()),
        );
    }
    spaced
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

pub fn is_number(cell: &str) -> bool {
    any_number(cell).is_some()
}

pub fn is_nothing(cell: &str) -> bool {
    NOTHING
        .iter()
        .any(|nothing| cell.eq_ignore_ascii_case(nothing))
}

fn any_number(cell: &str) -> Option<f64> {
    let has_digit = cell.bytes().any(|byte| byte.is_ascii_digit());
    [Decimal::Point, Decimal::Comma]
        .into_iter()
        .filter(|_| has_digit)
        .find_map(|decimal| number::parse(cell, decimal))
}
