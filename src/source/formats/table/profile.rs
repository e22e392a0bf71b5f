//! Sums up what a column holds, judged by its header and an even sample of its cells.

use std::ops::Deref;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::Row;
use super::cells::{Table, is_placeholder};
use super::keywords::{self, header_words};
use super::numbers::{letters_under, shared_unit};
use crate::source::formats::head::share;
use crate::source::formats::number::{is_digits, is_number};
use crate::source::formats::quantity::{self, Quantity};
use crate::tree::{Unit, map_on_cores};

const MAX_SAMPLED_ROWS: usize = 40_000;
/// A sample takes runs of so many rows, as it is neighbours that share their inner levels.
const RUN_ROWS: usize = 50;
/// A share of a column's values is judged by so many of them, which is right to a percent or two.
const MAX_TESTED_VALUES: usize = 2000;
/// How many rows are looked at by the guesses that compare each with the next.
const MAX_FIRST_ROWS: usize = 2000;
/// Columns beyond these are never guessed, though the user may name them.
const MAX_PROFILED_COLUMNS: usize = 64;
/// How many of a column's values, placeholders aside, must be numbers for it to be numeric.
const MIN_NUMERIC_PERCENT: usize = 60;
/// This share of a column's values speak for the whole.
const MOST: f32 = 0.5;

/// Prose has more letters than this, in more words than the next.
const MAX_NAME_LETTERS: usize = 120;
const MAX_NAME_WORDS: usize = 11;
/// A date or a time has this many separators: `2024-05-01`, `12:30:00`.
const DATE_SEPARATORS: usize = 2;
const TRUTH_VALUES: [&str; 4] = ["true", "false", "yes", "no"];
const MAX_EXTENSION_BYTES: usize = 4;

/// A profile of each column, from left to right. All sample the same rows.
pub struct Profiles<'a> {
    pub table: &'a Table,
    columns: Vec<Profile<'a>>,
    /// The top of the table, without gaps.
    pub first_rows: Vec<Row<'a>>,
}

pub struct Profile<'a> {
    table: &'a Table,
    pub column: usize,
    /// In lower case.
    pub header_words: Vec<String>,
    /// One for each sampled row, blanks too.
    pub cells: Vec<&'a str>,
    /// How many of the cells are not blank. Those are the column's *values*.
    pub value_count: usize,
    /// Each with its number.
    pub distinct_values: FxHashMap<&'a str, ValueNumber>,
    /// That of each of the cells.
    pub value_numbers: Vec<ValueNumber>,
    /// An even sample of the values.
    tested_values: Vec<&'a str>,
    /// The values as numbers, if most of them are.
    pub numbers: Option<Vec<f64>>,
    /// Whether those are written with a unit, such as `16 GB`.
    pub has_units: bool,
    /// Those of the whole table, if they are needed.
    all_values: OnceLock<FxHashSet<&'a str>>,
}

/// Stands for one of a column's different values, and is far quicker to compare. They count from 1.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ValueNumber(u32);

impl ValueNumber {
    pub const BLANK: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<'a> Profiles<'a> {
    /// `unseen` are the indices of the rows to pass over, in order.
    pub fn of(table: &'a Table, unseen: &[usize]) -> Self {
        let row_count = table.row_count();
        let is_seen = |index: &usize| unseen.binary_search(index).is_err();
        let row = |index| table.row(index);
        let step = row_count.div_ceil(MAX_SAMPLED_ROWS).max(1);
        let run_starts = (0..row_count).step_by(step * RUN_ROWS);
        let sampled = run_starts.flat_map(|start| start..row_count.min(start + RUN_ROWS));
        let sample: Vec<Row<'a>> = sampled.filter(is_seen).map(row).collect();
        let seen = (0..row_count).filter(is_seen);

        let column_count = table.names.len().min(MAX_PROFILED_COLUMNS);
        Self {
            table,
            columns: map_on_cores(column_count, |column| Profile::new(table, &sample, column)),
            first_rows: seen.take(MAX_FIRST_ROWS).map(row).collect(),
        }
    }

    pub fn sampled_rows(&self) -> usize {
        self.columns
            .first()
            .map_or(0, |profile| profile.cells.len())
    }
}

impl<'a> Deref for Profiles<'a> {
    type Target = [Profile<'a>];

    fn deref(&self) -> &Self::Target {
        &self.columns
    }
}

impl<'a> Profile<'a> {
    fn new(table: &'a Table, rows: &[Row<'a>], column: usize) -> Self {
        let cells: Vec<&str> = rows.iter().map(|row| row.get(column)).collect();
        let values: Vec<&str> = cells
            .iter()
            .copied()
            .filter(|cell| !cell.is_empty())
            .collect();
        let step = values.len().div_ceil(MAX_TESTED_VALUES).max(1);
        let tested_values =
            Vec::from_iter(values.chunks(RUN_ROWS).step_by(step).flatten().copied());

        let mut distinct_values = FxHashMap::default();
        let number_of = |&cell: &&'a str| match cell {
            "" => ValueNumber::BLANK,
            value => {
                let next = ValueNumber(distinct_values.len() as u32 + 1);
                *distinct_values.entry(value).or_insert(next)
            }
        };
        let value_numbers = cells.iter().map(number_of).collect();

        let letters = letters_under(&table.names[column]);
        // The first column is where the names are, even ones such as `5 Star`.
        let unit = if column == 0 {
            ""
        } else {
            shared_unit(values.iter().copied(), letters)
        };
        let quantity_of = |value: &&str| {
            quantity::parse_either(value.strip_suffix(unit).unwrap_or(value), letters)
        };
        let mut quantities: Vec<Quantity> = Vec::new();
        if tested_values
            .iter()
            .any(|value| quantity_of(value).is_some())
        {
            quantities.extend(values.iter().filter_map(quantity_of));
        }
        let real_value_count = || values.iter().filter(|value| !is_placeholder(value)).count();
        let is_numeric = !quantities.is_empty()
            && quantities.len() * 100 >= real_value_count() * MIN_NUMERIC_PERCENT;

        Self {
            table,
            column,
            header_words: header_words(&table.names[column]),
            value_count: values.len(),
            distinct_values,
            value_numbers,
            tested_values,
            numbers: is_numeric
                .then(|| quantities.iter().map(|quantity| quantity.amount).collect()),
            has_units: !unit.is_empty()
                || quantities
                    .iter()
                    .any(|quantity| quantity.unit == Unit::Bytes),
            cells,
            all_values: OnceLock::new(),
        }
    }

    pub fn is_numeric(&self) -> bool {
        self.numbers.is_some()
    }

    pub fn is_blank(&self) -> bool {
        self.value_count == 0
    }

    pub fn is_text(&self) -> bool {
        !self.is_numeric() && !self.is_blank()
    }

    pub fn table_rows(&self) -> usize {
        self.table.row_count()
    }

    /// The 2 of the header `Level 2`.
    pub fn level_number(&self) -> Option<u32> {
        let number = self.header_words.last()?.parse().ok();
        number.filter(|_| self.is_called(&keywords::LEVEL))
    }

    /// Whether any row of the table has this value here, sampled or not.
    pub fn has_value(&self, value: &str) -> bool {
        let is_sampled = self.table.row_count() > MAX_SAMPLED_ROWS;
        let all_values = || self.table.rows().map(|row| row.get(self.column)).collect();
        self.distinct_values.contains_key(value)
            || is_sampled && self.all_values.get_or_init(all_values).contains(value)
    }

    /// The share of the values that pass a test: from 0 to 1.
    pub fn share(&self, passes: impl Fn(&str) -> bool) -> f32 {
        share(self.tested_values.iter().copied(), passes)
    }

    /// The share of the rows that have a value.
    pub fn fullness(&self) -> f32 {
        self.value_count as f32 / self.cells.len().max(1) as f32
    }

    /// From near 0 where values repeat to 1 where none does.
    pub fn variety(&self) -> f32 {
        self.distinct_values.len() as f32 / self.value_count.max(1) as f32
    }

    /// The place in `keywords` of the first one that the header has, in the singular or plural.
    pub fn keyword_rank(&self, keywords: &[&str]) -> Option<usize> {
        keywords::rank(&self.header_words, keywords)
    }

    /// Whether the header has any of these keywords.
    pub fn is_called(&self, keywords: &[&str]) -> bool {
        self.keyword_rank(keywords).is_some()
    }

    /// The same, in the singular only: a `day` is a date, but `days` are an amount.
    pub fn is_called_exactly(&self, keywords: &[&str]) -> bool {
        keywords::has_exactly(&self.header_words, keywords)
    }

    /// Whether its values are for machines: numbers, `E-1043`, or addresses.
    pub fn holds_codes(&self) -> bool {
        let is_code = |value: &str| {
            !value.contains(' ')
                && value.contains(|letter: char| letter.is_ascii_digit() || letter == '@')
        };
        self.is_numeric() || self.is_called(&keywords::ID) || self.share(is_code) > MOST
    }

    pub fn holds_dates(&self) -> bool {
        self.share(is_date) >= MOST
    }

    /// Whether it is text that says something about a row, as opposed to naming it or its group.
    /// Prose that repeats is a long name.
    pub fn describes(&self) -> bool {
        let is_description = |value: &str| {
            let is_truth_value = TRUTH_VALUES
                .iter()
                .any(|truth| value.eq_ignore_ascii_case(truth));
            is_date(value) || is_truth_value || is_address(value) || is_version(value)
        };
        let is_named = self
            .header_words
            .last()
            .is_some_and(|word| keywords::NAME.contains(&word.as_str()));
        (self.is_called(&keywords::REMARK) || self.is_called(&keywords::DETAIL)) && !is_named
            || self.share(is_description) >= MOST
            || self.is_called(&keywords::WEIGHT) && self.share(is_measurement) >= MOST
            || self.share(is_prose) >= MOST && self.variety() > MOST
    }
}

pub fn is_prose(value: &str) -> bool {
    value.len() > MAX_NAME_LETTERS
        && value.chars().count() > MAX_NAME_LETTERS
        && value.split_whitespace().count() > MAX_NAME_WORDS
}

fn is_date(value: &str) -> bool {
    let is_dotted = || {
        value.len() == "01.02.2024".len()
            && value.matches('.').count() == DATE_SEPARATORS
            && !value.contains(char::is_alphabetic)
    };
    value.starts_with(|first: char| first.is_ascii_digit())
        && (value.matches(['-', '/', ':']).count() >= DATE_SEPARATORS || is_dotted())
}

/// Such as `1.2.3`, or the address of a machine.
fn is_version(value: &str) -> bool {
    value.matches('.').count() > 1 && value.split('.').all(is_digits)
}

/// A number with any unit.
pub fn is_measurement(value: &str) -> bool {
    is_number(quantity::without_suffix(value))
}

/// That of a page, or of a file such as `img/1.jpg`.
fn is_address(value: &str) -> bool {
    let is_extension = |(_, end): (&str, &str)| {
        (1..=MAX_EXTENSION_BYTES).contains(&end.len())
            && end.starts_with(char::is_alphabetic)
            && end.chars().all(char::is_alphanumeric)
    };
    value.contains("://")
        || value.contains(['/', '\\']) && value.rsplit_once('.').is_some_and(is_extension)
}
