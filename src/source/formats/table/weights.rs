//! Gives each node the weight of its rows.
//!
//! Rows that share a node are netted first, so a refund lessens a payment. A bank writes payments
//! as negative amounts, so where most nodes are negative, it is their magnitude that counts.

use super::figures::Figures;
use super::groups::{Group, RowsByNode};
use super::keywords::{self, header_words};
use super::{Columns, Role, Shape, Table};
use crate::source::Position;
use crate::source::formats::{InnerWeights, Reading};
use crate::tree::{Unit, map_stretches};

/// `figures` are those of the column of weights. Returns whether they were negated.
pub fn add(
    table: &Table,
    groups: &RowsByNode,
    columns: &Columns,
    figures: &Figures,
    reading: &mut Reading<'_>,
) -> bool {
    let Some(column) = columns.weight else {
        return false;
    };
    for &index in &figures.unreadable {
        let row = table.row(index);
        reading.warn_of_weight(
            row.get(column),
            "is not a number",
            Position::Row(row.number),
        );
    }

    let net_of = |group: Group<'_>| figures.total(group).unwrap_or(0.0);
    let nets = map_stretches(groups.node_count(), |numbers| {
        Vec::from_iter(groups.among(numbers).map(net_of))
    });
    let nets = nets.iter().flatten().copied();

    let negatives = nets.clone().filter(|&net| net < 0.0).count();
    let positives = nets.clone().filter(|&net| net > 0.0).count();
    let is_negated = negatives > positives;
    for (group, net) in groups.iter().zip(nets) {
        let weight = if is_negated { -net } else { net };
        if weight < 0.0 {
            let fault = if is_negated {
                "is positive where most are negative"
            } else {
                "is negative"
            };
            let fault = if group.is_merged() {
                &format!("is the sum of all rows with this path, which {fault}")
            } else {
                fault
            };
            let position = Position::Row(group.first_row(table).number);
            reading.warn_of_weight(&net.to_string(), fault, position);
        }
        reading.builder.add_weight(group.node, weight.min(f64::MAX));
    }

    reading.inner_weights = match columns.shape {
        Shape::Levels(_) => InnerWeights::UsuallyOwn,
        _ if has_own_figures(columns, column) => InnerWeights::UsuallyOwn,
        // In these, an inner node has a row of its own, which may give its total.
        Shape::Links(_) | Shape::Outline { .. } | Shape::Path { .. } => {
            InnerWeights::TotalsIfCovering
        }
    };
    let header = header_words(&columns.names[column]);
    if figures.are_in_bytes || header.iter().any(|word| word == "bytes") {
        reading.builder.set_unit(Unit::Bytes);
    }
    is_negated
}

/// A manager may earn more than the whole team, and is still not its total.
fn has_own_figures(columns: &Columns, weight: usize) -> bool {
    let is_called = |column: usize, words| {
        keywords::rank(&header_words(&columns.names[column]), words).is_some()
    };
    let parent = columns.shape.column_of(Role::Parent);
    is_called(weight, &keywords::OWN_FIGURE[..])
        || parent.is_some_and(|parent| is_called(parent, &keywords::STAFF[..]))
}
