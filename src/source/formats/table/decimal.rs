//! Decides whether a table's numbers have a decimal point or a decimal comma.
//!
//! `1.200` could have either, but one `3.5` in the same column settles it. The first of these that
//! has an answer decides: the user, the weights, the other columns of numbers, and the convention
//! of the kind of file.

use std::cmp::Ordering;

use super::{Columns, Table};
use crate::source::formats::Reading;
use crate::source::formats::number::{self, Decimal};
use crate::source::{Position, Warnings};

/// How many of a column's numbers that imply a mark are counted.
const MAX_VOTES: usize = 1000;

/// The decimal mark that a kind of file has, for when its numbers leave that open.
#[derive(Clone, Copy)]
pub enum DecimalConvention {
    Certain(Decimal),
    /// The user is warned if the other mark would give other weights.
    Usual(Decimal),
}

pub fn choose_decimal(
    table: &Table,
    columns: &Columns,
    convention: DecimalConvention,
    reading: &mut Reading<'_>,
) -> Decimal {
    if let Some(decimal) = reading.options.decimal {
        return decimal;
    }
    if let Some(weight) = columns.weight
        && let Some(decimal) = implied_by_column(table, weight)
    {
        return decimal;
    }
    for &column in &columns.numeric {
        if let Some(decimal) = implied_by_column(table, column) {
            return decimal;
        }
    }

    match convention {
        DecimalConvention::Certain(decimal) => decimal,
        DecimalConvention::Usual(decimal) => {
            if let Some(weight) = columns.weight {
                warn_if_ambiguous(table, weight, decimal, &mut reading.warnings);
            }
            decimal
        }
    }
}

/// The mark that more of a column's numbers must have.
fn implied_by_column(table: &Table, column: usize) -> Option<Decimal> {
    let votes = table
        .rows()
        .filter_map(|row| number::implied_decimal(row.get(column)))
        .take(MAX_VOTES);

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
    let Some(row) = table
        .rows()
        .find(|row| number::is_ambiguous(row.get(column)))
    else {
        return;
    };
    let cell = row.get(column);
    let value = number::parse(cell, decimal).unwrap_or(0.0);
    let other_mark = match decimal {
        Decimal::Comma => "point",
        Decimal::Point => "comma",
    };
    warnings.add(
        Position::Row(row.number),
        format!("`{cell}` was read as {value}; if that is wrong, give --decimal {other_mark}"),
    );
}
