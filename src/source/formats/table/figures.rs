//! Reads a whole column as numbers, once and on all cores.

use super::Table;
use super::groups::{Group, RowsByNode};
use super::numbers::Numbers;
use crate::tree::{Unit, map_stretches, sum};

/// What stands for a cell that is no number, in half the room that an option would take.
const NO_FIGURE: f64 = f64::NAN;

/// The numbers in one column.
#[derive(Default)]
pub struct Figures {
    amounts: Vec<f64>,
    /// That of each node, if any node has several rows.
    totals: Vec<f64>,
    /// The indices of the rows whose cells are neither numbers nor blank.
    pub unreadable: Vec<usize>,
    pub are_in_bytes: bool,
    /// Whether any cell has a sign or a percent sign.
    pub have_marks: bool,
}

impl Figures {
    pub fn of(table: &Table, column: usize, numbers: &Numbers) -> Self {
        let stretches = map_stretches(table.row_count(), |indices| {
            let mut figures = Self::default();
            figures.amounts.reserve_exact(indices.len());
            for index in indices {
                let cell = table.row(index).get(column);
                let quantity = numbers.parse(column, cell);
                let amount = quantity.map_or(NO_FIGURE, |quantity| quantity.amount);
                figures.amounts.push(amount);
                if quantity.is_none() && !cell.is_empty() {
                    figures.unreadable.push(index);
                }
                figures.are_in_bytes |= quantity.is_some_and(|found| found.unit == Unit::Bytes);
                figures.have_marks |= is_signed(cell) || is_percentage(cell);
            }
            figures
        });
        let joined = stretches.into_iter().reduce(Self::followed_by);
        joined.unwrap_or_default()
    }

    /// That of the row with this index.
    pub fn get(&self, index: usize) -> Option<f64> {
        Some(self.amounts[index]).filter(|amount| !amount.is_nan())
    }

    /// Finds the total of each node's rows. They lie all over the table, so this is done only once.
    pub fn added_up(mut self, groups: &RowsByNode) -> Self {
        if !groups.iter().any(Group::is_merged) {
            return self;
        }
        let total_of = |group: Group<'_>| {
            let figures = group.indices().filter_map(|index| self.get(index));
            let has_any = figures.clone().next().is_some();
            if has_any { sum(figures) } else { NO_FIGURE }
        };
        let stretches = map_stretches(groups.node_count(), |numbers| {
            let mut totals = vec![NO_FIGURE; numbers.len()];
            for group in groups.among(numbers.clone()) {
                totals[group.node.index() - numbers.start] = total_of(group);
            }
            totals
        });
        self.totals = stretches.concat();
        self
    }

    /// That of a node's rows, once they are [added up](Self::added_up).
    #[inline(always)]
    pub fn total(&self, group: Group<'_>) -> Option<f64> {
        if !group.is_merged() {
            return self.get(group.first_index());
        }
        Some(self.totals[group.node.index()]).filter(|total| !total.is_nan())
    }

    fn followed_by(mut self, later: Self) -> Self {
        self.amounts.extend(later.amounts);
        self.unreadable.extend(later.unreadable);
        self.are_in_bytes |= later.are_in_bytes;
        self.have_marks |= later.have_marks;
        self
    }
}

pub fn is_signed(cell: &str) -> bool {
    cell.starts_with(['+', '-', '−'])
}

pub fn is_percentage(cell: &str) -> bool {
    cell.ends_with('%')
}
