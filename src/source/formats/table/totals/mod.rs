//! Takes out the rows that only add up others, which would count everything twice.
//!
//! A label such as `Parks Total` makes a row a *candidate*. But `Total Recall` is a film, so a
//! candidate is left out only if its figure is the sum of the rows beside it, or if it has the form
//! of a total. One of that form whose figure is no such sum casts doubt on the whole reading.

mod sums;
mod unlabelled;

use std::collections::HashSet;

use super::block::Row;
use super::nodes::NodePlan;
use super::numbers::Numbers;
use super::{Columns, Depth, Link, Shape, Table};
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::inner_weights::Agreement;
use crate::source::formats::quantity::{self, Letters};
use crate::source::formats::total_label::TotalLabel;
use crate::source::{Position, Problem};
use crate::tree::{NodeId, Unit};
use sums::{RunningSums, Runs};
use unlabelled::{remove_results, remove_unlabelled_total};

/// A table needs this many other rows for one to be their total.
const MIN_TOTALLED_ROWS: usize = 2;
/// If more of the rows than this are called totals, that is just what the table is about.
const MAX_TOTALS_PERCENT: usize = 75;
/// How many rows show what an ordinary one looks like.
const COMPARED_ROWS: usize = 256;
/// How many columns of numbers besides the weight are tried.
const MAX_TRIED_COLUMNS: usize = 4;

struct Candidate {
    index: usize,
    label: TotalLabel,
    /// That of the label.
    column: usize,
    /// How many of its cells are no figures.
    words: usize,
}

/// The candidates, in the order of the rows.
pub struct TotalRows(Vec<Candidate>);

impl TotalRows {
    pub fn find(table: &Table) -> Self {
        let candidates = table.find_in_rows(usize::MAX, |index| candidate_at(table, index));
        let other_rows = table.row_count() - candidates.len();
        let are_too_many = candidates.len() * 100 > table.row_count() * MAX_TOTALS_PERCENT;
        if other_rows < MIN_TOTALLED_ROWS || are_too_many {
            return Self(Vec::new());
        }
        Self(candidates)
    }

    pub fn indices(&self) -> Vec<usize> {
        self.0.iter().map(|candidate| candidate.index).collect()
    }

    /// A row that has a parent is a node, whatever it is called.
    pub fn keep_only_unlinked(&mut self, table: &Table, shape: &Shape) {
        if let Shape::Links(links) = shape
            && let Link::Parent(parent) = links.link
        {
            self.0.retain(|candidate| {
                let row = table.row(candidate.index);
                let has_own_id = links.id != links.name
                    && !row.get(links.id).is_empty()
                    && !row.get(links.name).is_empty();
                row.get(parent).is_empty() && !has_own_id
            });
        }
    }

    /// Removes the rows that are totals, and returns how many those were.
    pub fn take_out(
        self,
        table: &mut Table,
        columns: &Columns,
        numbers: &Numbers,
        reading: &mut Reading<'_>,
    ) -> Result<usize, Problem> {
        let row_count = table.row_count();
        self.remove_candidates(table, columns, numbers, reading)?;
        match (&columns.shape, columns.weight) {
            (
                &Shape::Outline {
                    name,
                    depth: Depth::Indentation,
                },
                _,
            ) => remove_results(table, name),
            (Shape::Levels(levels), Some(weight)) => {
                remove_unlabelled_total(table, levels, weight, numbers, reading);
            }
            _ => {}
        }
        Ok(row_count - table.row_count())
    }

    fn remove_candidates(
        mut self,
        table: &mut Table,
        columns: &Columns,
        numbers: &Numbers,
        reading: &mut Reading<'_>,
    ) -> Result<(), Problem> {
        // `All` among the sizes of a shirt says nothing of its row.
        self.0
            .retain(|candidate| candidate.words <= 1 || columns.shape.shows(candidate.column));
        if self.0.is_empty() || columns.numeric.is_empty() {
            return Ok(());
        }
        let trial = Trial::build(table, &columns.shape, &self.indices(), reading)?;
        self.0.retain(|candidate| !trial.is_inner[candidate.index]);

        let indices = self.indices();
        let others = columns.numeric.iter().copied().take(MAX_TRIED_COLUMNS);
        let others = others.filter(|&column| Some(column) != columns.weight);
        let sums: Vec<RunningSums> = (columns.weight.into_iter().chain(others))
            .map(|column| RunningSums::of(table, column, numbers, &indices, &trial.is_inner))
            .collect();

        let mut totals = Vec::new();
        for (place, candidate) in self.0.iter().enumerate() {
            let is_last = candidate.index + 1 == table.row_count();
            let has_form = match &candidate.label {
                TotalLabel::Bare => {
                    candidate.words < trial.most_words || is_last && candidate.words == 1
                }
                TotalLabel::Of(name) => trial.inner_names.contains(name),
            };
            let runs = Runs::around(
                &indices,
                place,
                table.row_count(),
                has_form,
                &candidate.label,
            );
            let agreement = |sums: &RunningSums| sums.agreement(&runs);
            let adds_up = sums
                .iter()
                .any(|sums| agreement(sums) == Some(Agreement::Exact));
            if !has_form && !adds_up {
                continue;
            }

            totals.push(candidate.index);
            if columns.weight.is_some()
                && let Some(weights) = sums.first()
            {
                warn_unless_sum(table.row(candidate.index), weights, &runs, reading);
            }
        }
        table.remove_rows(&totals);
        Ok(())
    }
}

fn is_figure(cell: &str) -> bool {
    quantity::parse_either(cell, Letters::Thousands).is_some()
}

fn count_words(row: Row<'_>) -> usize {
    row.cells().filter(|(_, cell)| !is_figure(cell)).count()
}

/// A row of nothing but figures needs no label. One with indented rows below it is their parent.
fn candidate_at(table: &Table, index: usize) -> Option<Candidate> {
    let row = table.row(index);
    let is_last = index + 1 == table.row_count();
    let (column, label) = match first_label(row) {
        Some((column, _))
            if !is_last && table.row(index + 1).indent(column) > row.indent(column) =>
        {
            return None;
        }
        Some(labelled) => labelled,
        None if row.get(0).is_empty() && count_words(row) == 0 => (0, TotalLabel::Bare),
        None => return None,
    };
    let words = count_words(row);
    Some(Candidate {
        index,
        label,
        column,
        words,
    })
}

/// With its column.
fn first_label(row: Row<'_>) -> Option<(usize, TotalLabel)> {
    for (column, cell) in row.cells() {
        if let Some(label) = TotalLabel::parse(cell) {
            return Some((column, label));
        }
    }
    None
}

fn warn_unless_sum(row: Row<'_>, weights: &RunningSums, runs: &Runs, reading: &mut Reading<'_>) {
    let Some(agreement) = weights
        .agreement(runs)
        .filter(|&found| found != Agreement::Exact)
    else {
        return;
    };
    let stated = excerpt(row.get(weights.column));
    let found = Unit::Number.exact(weights.likeliest_sum(runs));
    let problem = Problem::new(format!(
        "this total is {stated}, but the rows that it stands for add up to {found}; if they were \
         misread, give --weight, --decimal or --path"
    ));
    let problem = problem.at(Position::Row(row.number));
    match agreement {
        Agreement::None => reading.warnings.doubt(problem),
        _ => reading.warnings.push(problem),
    }
}

/// What the tree would be if every row were in it.
struct Trial {
    /// Whether each row's node has children.
    is_inner: Vec<bool>,
    /// In lower case.
    inner_names: HashSet<String>,
    /// The most cells that are no figures in one of the first rows that are no candidates.
    most_words: usize,
}

impl Trial {
    fn build(
        table: &Table,
        shape: &Shape,
        candidates: &[usize],
        reading: &Reading<'_>,
    ) -> Result<Self, Problem> {
        let mut trial = Reading::new("", reading.options)?;
        let nodes = NodePlan::new(table, shape, &mut trial)?.add(table, &mut trial)?;
        let tree = trial.builder.finish();
        let is_inner = |&node: &NodeId| node != NodeId::ROOT && !tree.is_leaf(node);

        // A total without a label in its last level, `Parks,,30`, lands on its group's node.
        let is_own_node = |index: usize, node: NodeId| {
            candidates.binary_search(&index).is_err()
                || TotalLabel::parse(&tree.name(node)).is_some()
        };
        let others =
            (0..table.row_count()).filter(|index| candidates.binary_search(index).is_err());
        Ok(Self {
            is_inner: (0..)
                .zip(&nodes)
                .map(|(index, node)| is_inner(node) && is_own_node(index, *node))
                .collect(),
            inner_names: tree
                .nodes()
                .filter(is_inner)
                .map(|node| tree.name(node).to_lowercase())
                .collect(),
            most_words: others
                .take(COMPARED_ROWS)
                .map(|index| count_words(table.row(index)))
                .max()
                .unwrap_or(0),
        })
    }
}
