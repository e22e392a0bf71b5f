//! Tells whether a row's figure is the sum of some rows above or below it.

use crate::source::formats::inner_weights::Agreement;
use crate::source::formats::table::Table;
use crate::source::formats::table::figures::Figures;
use crate::source::formats::table::numbers::Numbers;
use crate::source::formats::total_label::TotalLabel;
use crate::tree::sum;

use super::MIN_TOTALLED_ROWS;

/// How many places are tried, on each side of a total, for the start of what it adds up.
const MAX_TRIED_STARTS: usize = 256;
const MIN_TRIED_STARTS: usize = 16;
/// Many totals share this many tries between them.
const MAX_TRIES: usize = 1_000_000;

/// The stretches of rows that a candidate might add up. Each has the candidate at one end.
pub struct Runs {
    index: usize,
    /// The other ends, the likeliest first.
    ends: Vec<usize>,
    /// One row can be a total's only part, but it can also be equal to its neighbour by chance.
    min_rows: usize,
}

impl Runs {
    /// A stretch reaches to another total or to an end of the table. That of a total which names
    /// its group may start anywhere.
    pub fn around(
        candidates: &[usize],
        place: usize,
        row_count: usize,
        has_form: bool,
        label: &TotalLabel,
    ) -> Self {
        let index = candidates[place];
        let tries = (MAX_TRIES / candidates.len()).clamp(MIN_TRIED_STARTS, MAX_TRIED_STARTS);
        let is_grand_total = index + 1 == row_count && *label == TotalLabel::Bare;
        let mut ends = Vec::from_iter(is_grand_total.then_some(0));
        ends.extend(candidates[..place].iter().rev().take(tries));
        ends.push(0);
        ends.extend(candidates[place + 1..].iter().take(tries));
        ends.push(row_count);
        if has_form && *label != TotalLabel::Bare {
            ends.extend(index.saturating_sub(tries)..row_count.min(index + tries));
        }

        let is_one_of_many = *label == TotalLabel::Bare && candidates.len() > 1;
        let min_rows = if has_form || is_one_of_many {
            1
        } else {
            MIN_TOTALLED_ROWS
        };
        Self {
            index,
            ends,
            min_rows,
        }
    }
}

/// What one column adds up to above each row, without the candidates.
pub struct RunningSums {
    pub column: usize,
    figures: Figures,
    above: Vec<Sums>,
}

#[derive(Clone, Copy, Default)]
struct Sums {
    /// This is the total if inner rows state their own totals.
    of_leaves: f64,
    of_all: f64,
    rows: usize,
}

impl RunningSums {
    pub fn of(
        table: &Table,
        column: usize,
        numbers: &Numbers,
        candidates: &[usize],
        is_inner: &[bool],
    ) -> Self {
        let figures = Figures::of(table, column, numbers);

        let mut sums = Sums::default();
        let mut above = Vec::with_capacity(is_inner.len() + 1);
        above.push(sums);
        for (index, &is_inner) in is_inner.iter().enumerate() {
            let is_candidate = candidates.binary_search(&index).is_ok();
            if let Some(figure) = figures.get(index).filter(|_| !is_candidate) {
                sums.of_all = sum([sums.of_all, figure]);
                sums.rows += 1;
                if !is_inner {
                    sums.of_leaves = sum([sums.of_leaves, figure]);
                }
            }
            above.push(sums);
        }
        Self {
            column,
            figures,
            above,
        }
    }

    /// The sums of each run that is long enough.
    fn of_runs(&self, runs: &Runs) -> impl Iterator<Item = Sums> {
        let sums = runs.ends.iter().map(|&end| {
            let before = self.above[end.min(runs.index)];
            let after = self.above[end.max(runs.index)];
            Sums {
                of_leaves: sum([after.of_leaves, -before.of_leaves]),
                of_all: sum([after.of_all, -before.of_all]),
                rows: after.rows - before.rows,
            }
        });
        sums.filter(|sums| sums.rows >= runs.min_rows)
    }

    /// How well the candidate's figure agrees with the best run, if it has a figure.
    pub fn agreement(&self, runs: &Runs) -> Option<Agreement> {
        let stated = self.figures.get(runs.index)?;
        let mut best = Agreement::None;
        for sums in self.of_runs(runs) {
            for sum in [sums.of_leaves, sums.of_all] {
                match Agreement::between(stated, sum, sums.rows) {
                    Agreement::Exact => return Some(Agreement::Exact),
                    Agreement::Rounded => best = Agreement::Rounded,
                    Agreement::None => {}
                }
            }
        }
        Some(best)
    }

    pub fn likeliest_sum(&self, runs: &Runs) -> f64 {
        self.of_runs(runs).next().map_or(0.0, |sums| sums.of_leaves)
    }
}
