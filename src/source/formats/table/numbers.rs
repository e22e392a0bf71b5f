//! Reads a table's numbers, which may have a decimal point or a decimal comma, and a unit.
//!
//! `1.200` could have either, but one `3.5` in the same column settles it. The first of these that
//! has an answer decides: the user, the column itself, the weights, the other columns of numbers,
//! and the convention of the kind of file.

use std::cmp::Ordering;

use super::cells::is_placeholder;
use super::keywords::{self, header_words};
use super::{Columns, Table};
use crate::source::formats::Reading;
use crate::source::formats::number::{self, Decimal};
use crate::source::formats::quantity::{self, Letters, Quantity};
use crate::source::{Position, Warnings};

/// How many of a column's numbers that imply a mark are counted.
const MAX_VOTES: usize = 1000;
/// A longer word after a number makes a name of it: `2 Bedroom`.
const MAX_UNIT_BYTES: usize = 4;

/// The decimal mark that a kind of file has, for when its numbers leave that open.
#[derive(Clone, Copy)]
pub enum DecimalConvention {
    Certain(Decimal),
    /// The user is warned if the other mark would give other weights.
    Usual(Decimal),
}

/// How each column writes its numbers.
pub struct Numbers(Vec<Notation>);

struct Notation {
    decimal: Decimal,
    letters: Letters,
    /// That of [`shared_unit`].
    unit: String,
}

impl Numbers {
    pub fn choose(
        table: &Table,
        columns: &Columns,
        convention: DecimalConvention,
        reading: &mut Reading<'_>,
    ) -> Self {
        let chosen = reading.options.decimal;
        // The weights come first, as they speak for the other columns.
        let others = columns.numeric.iter().copied();
        let others = others.filter(|&column| Some(column) != columns.weight);
        let numeric: Vec<usize> = columns.weight.into_iter().chain(others).collect();
        let implied: Vec<(usize, Decimal)> = (numeric.iter())
            .filter(|_| chosen.is_none())
            .filter_map(|&column| Some((column, implied_by_column(table, column)?)))
            .collect();

        let decimal = match (
            chosen.or(implied.first().map(|&(_, decimal)| decimal)),
            convention,
        ) {
            (Some(decimal), _) | (None, DecimalConvention::Certain(decimal)) => decimal,
            (None, DecimalConvention::Usual(decimal)) => {
                if let Some(weight) = columns.weight {
                    warn_if_ambiguous(table, weight, decimal, &mut reading.warnings);
                }
                decimal
            }
        };
        let mut notations: Vec<Notation> = (columns.names.iter())
            .map(|header| Notation {
                decimal,
                letters: letters_under(header),
                unit: String::new(),
            })
            .collect();
        for (column, decimal) in implied {
            notations[column].decimal = decimal;
        }
        for column in numeric {
            let cells = table.rows().map(|row| row.get(column));
            notations[column].unit = shared_unit(cells, notations[column].letters).to_owned();
        }
        if let Some(weight) = columns.weight {
            notations[weight].letters =
                letters_of_weights(table, weight, notations[weight].letters);
        }
        Self(notations)
    }

    pub fn parse(&self, column: usize, cell: &str) -> Option<Quantity> {
        let Notation {
            decimal,
            letters,
            unit,
        } = &self.0[column];
        let number = match unit.as_str() {
            "" => cell,
            unit => cell.strip_suffix(unit).unwrap_or(cell),
        };
        quantity::parse(number, *decimal, *letters)
    }

    /// Numbers are stored in one form, whichever way the file wrote them: `1.200,5` becomes `1200.5`.
    /// Returns nothing if the cell has that form already, or is no bare number.
    pub fn rewrite_as_plain(&self, column: usize, cell: &str) -> Option<String> {
        let decimal = self.0[column].decimal;
        let is_plain = || number::parse_short(cell).is_some() || cell.parse::<f64>().is_ok();
        if decimal == Decimal::Point && is_plain() {
            return None;
        }
        let number = number::parse(cell, decimal)?;
        let percent_sign = if cell.ends_with('%') { "%" } else { "" };
        Some(format!("{number}{percent_sign}"))
    }
}

/// The `kg` of a column in which every number has that after it, and else nothing. Grams beside
/// kilograms would not add up, so a unit that is not known counts only if there is no other.
pub fn shared_unit<'t>(cells: impl Iterator<Item = &'t str>, letters: Letters) -> &'t str {
    let unit_of = |cell: &'t str| {
        let number = quantity::without_suffix(cell);
        let unit = &cell[number.len()..];
        // The `A` of room `101A` is no unit.
        let is_set_apart = unit.starts_with(char::is_whitespace) || number.contains(['.', ',']);
        let is_unit =
            is_set_apart && unit.trim().len() <= MAX_UNIT_BYTES && number::is_number(number);
        (is_unit && quantity::parse_either(cell, letters).is_none()).then_some(unit.trim())
    };
    let mut units = cells
        .filter(|cell| !cell.is_empty() && !is_placeholder(cell))
        .map(unit_of);
    let first = units.next().flatten();
    first
        .filter(|_| units.all(|unit| unit == first))
        .unwrap_or_default()
}

/// What `4K` means under this header. Elsewhere it may be a screen or a room.
pub fn letters_under(header: &str) -> Letters {
    let words = header_words(header);
    if keywords::rank(&words, &keywords::SIZE).is_some() {
        Letters::BinaryBytes
    } else if keywords::rank(&words, &keywords::WEIGHT).is_some() {
        Letters::Thousands
    } else {
        Letters::Nothing
    }
}

/// Only bytes come in `G`.
fn letters_of_weights(table: &Table, column: usize, by_header: Letters) -> Letters {
    let mut cells = table.rows().take(MAX_VOTES).map(|row| row.get(column));
    if by_header == Letters::BinaryBytes || cells.any(|cell| cell.ends_with('G')) {
        Letters::BinaryBytes
    } else {
        Letters::Thousands
    }
}

/// The mark that more of a column's numbers must have.
fn implied_by_column(table: &Table, column: usize) -> Option<Decimal> {
    let votes = table.find_in_rows(MAX_VOTES, |index| {
        number::implied_decimal(quantity::without_suffix(table.row(index).get(column)))
    });

    let mut points = 0;
    let mut commas = 0;
    for vote in votes {
        match vote {
            Decimal::Point => points += 1,
            Decimal::Comma => commas += 1,
        }
    }
    match usize::cmp(&points, &commas) {
        Ordering::Greater => Some(Decimal::Point),
        Ordering::Less => Some(Decimal::Comma),
        Ordering::Equal => None,
    }
}

/// Warns of the first number in a column that the other mark would read differently.
fn warn_if_ambiguous(table: &Table, column: usize, decimal: Decimal, warnings: &mut Warnings) {
    let ambiguous = table.find_in_rows(1, |index| {
        let row = table.row(index);
        number::is_ambiguous(quantity::without_suffix(row.get(column))).then_some(row)
    });
    let Some(row) = ambiguous.first() else {
        return;
    };
    let cell = row.get(column);
    let value = number::parse(quantity::without_suffix(cell), decimal).unwrap_or(0.0);
    let other_mark = match decimal {
        Decimal::Comma => "point",
        Decimal::Point => "comma",
    };
    warnings.add(
        Position::Row(row.number),
        format!("`{cell}` was read as {value}; if that is wrong, give --decimal {other_mark}"),
    );
}
