//! Finds the attributes of a node that several rows make up.
//!
//! Any column may be chosen as the colour later on, so each must speak for all the rows:
//!
//! ```text
//! sector  cap  change  exchange
//! Tech    300    +2%   Nasdaq
//! Tech    100    -2%   NYSE
//! -----------------------------
//! Tech    400    +1%   Nasdaq      the sum, the mean by weight, and the heaviest value
//! ```

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Columns;
use super::cells::{Row, is_placeholder};
use super::keywords;
use super::numbers::Numbers;
use crate::tree::sum;

/// A mean keeps this many significant digits, which hides the noise of adding up.
const SIGNIFICANT_DIGITS: usize = 12;

/// A cell that is not blank, and the weight of its row.
struct Value<'t> {
    text: &'t str,
    weight: f64,
}

/// One value for each column that the tree does not show already, from left to right.
pub fn merged_cells<'t>(
    rows: impl Iterator<Item = Row<'t>>,
    columns: &Columns,
    numbers: &Numbers,
) -> Vec<(usize, Cow<'t, str>)> {
    let mut values_by_column: BTreeMap<usize, Vec<Value<'t>>> = BTreeMap::new();
    for row in rows {
        let weight = weight_of(row, columns, numbers);
        for (column, text) in row.cells() {
            if !columns.shape.shows(column) && !is_placeholder(text) {
                let values = values_by_column.entry(column).or_default();
                values.push(Value { text, weight });
            }
        }
    }

    let merge = |(column, values): (usize, Vec<Value<'t>>)| {
        let merged = match merged_number(column, &values, columns, numbers) {
            Some(number) => Cow::Owned(number),
            None => Cow::Borrowed(heaviest(&values)),
        };
        (column, merged)
    };
    values_by_column.into_iter().map(merge).collect()
}

fn weight_of(row: Row<'_>, columns: &Columns, numbers: &Numbers) -> f64 {
    match columns.weight {
        Some(column) => numbers
            .parse(column, row.get(column))
            .map_or(0.0, |cell| cell.amount.abs()),
        None => 1.0,
    }
}

/// The sum of the weights, or the mean of any other numbers. Ids have neither.
fn merged_number(
    column: usize,
    values: &[Value<'_>],
    columns: &Columns,
    numbers: &Numbers,
) -> Option<String> {
    let is_weight = columns.weight == Some(column);
    let is_quantity = columns.numeric.contains(&column) && !keywords::is_id(&columns.names[column]);
    if !is_weight && !is_quantity {
        return None;
    }

    let figures: Vec<(f64, f64)> = values
        .iter()
        .filter_map(|value| Some((numbers.parse(column, value.text)?.amount, value.weight)))
        .collect();
    let merged = if is_weight {
        sum(figures.iter().map(|&(figure, _)| figure))
    } else {
        weighted_mean(&figures)
    };
    if figures.is_empty() || !merged.is_finite() {
        return None;
    }

    let rounded = if is_weight {
        merged
    } else {
        format!("{merged:.*e}", SIGNIFICANT_DIGITS - 1)
            .parse()
            .ok()?
    };
    // A sign marks a column of changes, and must not get lost where all the means are rises.
    let is_signed = values
        .iter()
        .any(|value| value.text.starts_with(['+', '-', '−']));
    let sign = if is_signed && rounded > 0.0 { "+" } else { "" };
    let is_percentage = values.iter().any(|value| value.text.ends_with('%'));
    let suffix = if is_percentage { "%" } else { "" };
    Some(format!("{sign}{rounded}{suffix}"))
}

/// Of pairs of a number and its weight. Where nothing has any weight, all count alike.
fn weighted_mean(numbers: &[(f64, f64)]) -> f64 {
    let total: f64 = numbers.iter().map(|(_, weight)| weight).sum();
    let share_of = |weight: f64| {
        if total > 0.0 {
            weight / total
        } else {
            1.0 / numbers.len() as f64
        }
    };
    numbers
        .iter()
        .map(|&(number, weight)| number * share_of(weight))
        .sum()
}

/// The text whose rows weigh the most together, and of equals the first.
fn heaviest<'t>(values: &[Value<'t>]) -> &'t str {
    let mut weights: FxHashMap<&str, f64> = FxHashMap::default();
    for value in values {
        *weights.entry(value.text).or_default() += value.weight;
    }
    let texts = values.iter().rev().map(|value| value.text);
    let heaviest = texts.max_by(|one, other| weights[one].total_cmp(&weights[other]));
    heaviest.unwrap_or_default()
}
