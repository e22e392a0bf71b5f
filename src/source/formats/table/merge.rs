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

use rustc_hash::FxHashMap;

use super::cells::is_placeholder;
use super::figures::{Figures, is_percentage, is_signed};
use super::groups::Group;
use super::numbers::Numbers;
use super::{Columns, Table, keywords};
use crate::tree::Limit;

/// A mean keeps this many significant digits, which hides the noise of adding up.
const SIGNIFICANT_DIGITS: usize = 12;

/// A table, with all that has been found out about its cells.
pub struct Cells<'t> {
    pub table: &'t Table,
    pub columns: &'t Columns,
    pub numbers: &'t Numbers,
    pub weights: Option<&'t Figures>,
}

/// What stands for the cells of one column.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Summary {
    /// Nothing, as the tree shows them.
    None,
    Sum,
    Mean,
    Heaviest,
}

/// A cell that is not blank, and the weight of its row.
struct Value<'t> {
    text: &'t str,
    weight: f64,
}

/// Merges one node's rows after another's, in the same memory.
pub struct Merger<'t> {
    cells: &'t Cells<'t>,
    /// That of each column.
    summaries: Vec<Summary>,
    /// The column of the weights, if their bare sum is all that there is to find.
    lone_weight: Option<usize>,
    /// Those of each column, in the rows that are being merged.
    values: Vec<Vec<Value<'t>>>,
    /// The columns that have any.
    filled_columns: Vec<usize>,
}

impl<'t> Merger<'t> {
    pub fn new(cells: &'t Cells<'t>) -> Self {
        let columns = cells.columns;
        let all_columns = 0..columns.names.len();
        let summaries: Vec<Summary> = (all_columns.clone())
            .map(|column| summary_of(column, columns))
            .collect();

        let are_bare = |weights: &Figures| !weights.have_marks && weights.unreadable.is_empty();
        let needs_cells = |summary: &Summary| matches!(summary, Summary::Mean | Summary::Heaviest);
        let is_lone = cells.weights.is_some_and(are_bare) && !summaries.iter().any(needs_cells);
        let summed = summaries
            .iter()
            .position(|&summary| summary == Summary::Sum);
        Self {
            cells,
            summaries,
            lone_weight: summed.filter(|_| is_lone),
            values: all_columns.map(|_| Vec::new()).collect(),
            filled_columns: Vec::new(),
        }
    }

    /// Stores one value for each column that the tree does not show already, from left to right.
    pub fn merge(
        &mut self,
        group: Group<'_>,
        mut store: impl FnMut(usize, &str) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        // A node's rows lie all over the table, and fetching them costs more than all the rest.
        if let Some(column) = self.lone_weight
            && let Some(total) = self.total_weight(group)
        {
            return store(column, &total.to_string());
        }

        self.gather(group);
        for &column in &self.filled_columns {
            let values = &self.values[column];
            let number = match self.summaries[column] {
                Summary::Sum => self.total_weight(group),
                Summary::Mean => self.mean(column, values),
                Summary::Heaviest | Summary::None => None,
            };
            match number {
                Some(number) => store(column, &written_like(values, number))?,
                None => store(column, heaviest(values))?,
            }
        }
        Ok(())
    }

    fn gather(&mut self, group: Group<'_>) {
        for column in self.filled_columns.drain(..) {
            self.values[column].clear();
        }
        for index in group.indices() {
            let weight = match self.cells.weights {
                Some(weights) => weights.get(index).map_or(0.0, f64::abs),
                None => 1.0,
            };
            for (column, text) in self.cells.table.row(index).cells() {
                if self.summaries[column] == Summary::None || is_placeholder(text) {
                    continue;
                }
                if self.values[column].is_empty() {
                    self.filled_columns.push(column);
                }
                self.values[column].push(Value { text, weight });
            }
        }
        self.filled_columns.sort_unstable();
    }

    fn total_weight(&self, group: Group<'_>) -> Option<f64> {
        let total = self.cells.weights?.total(group);
        total.filter(|total| total.is_finite())
    }

    fn mean(&self, column: usize, values: &[Value<'_>]) -> Option<f64> {
        let with_weight = |value: &Value<'_>| {
            let quantity = self.cells.numbers.parse(column, value.text)?;
            Some((quantity.amount, value.weight))
        };
        let figures: Vec<(f64, f64)> = values.iter().filter_map(with_weight).collect();
        let mean = weighted_mean(&figures);
        if figures.is_empty() || !mean.is_finite() {
            return None;
        }
        format!("{mean:.*e}", SIGNIFICANT_DIGITS - 1).parse().ok()
    }
}

/// Weights add up, and other numbers have a mean. Ids have neither.
fn summary_of(column: usize, columns: &Columns) -> Summary {
    if columns.shape.shows(column) {
        Summary::None
    } else if columns.weight == Some(column) {
        Summary::Sum
    } else if columns.numeric.contains(&column) && !keywords::is_id(&columns.names[column]) {
        Summary::Mean
    } else {
        Summary::Heaviest
    }
}

fn written_like(values: &[Value<'_>], number: f64) -> String {
    let mut texts = values.iter().map(|value| value.text);
    // A sign marks a column of changes, and must not get lost where all the means are rises.
    let has_plus = number > 0.0 && texts.clone().any(is_signed);
    let sign = if has_plus { "+" } else { "" };
    let suffix = if texts.any(is_percentage) { "%" } else { "" };
    format!("{sign}{number}{suffix}")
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
