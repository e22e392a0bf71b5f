//! Gives each node the weight of its rows.
//!
//! Rows that share a node are netted first, so a refund lessens a payment. A bank writes payments
//! as negative amounts, so where most nodes are negative, it is their magnitude that counts.

use super::keywords::{self, header_words};
use super::nodes::RowsByNode;
use super::numbers::Numbers;
use super::{Columns, Role, Shape, Table};
use crate::source::Position;
use crate::source::formats::{InnerWeights, Reading};
use crate::tree::{NodeId, Unit, sum};

struct Net {
    node: NodeId,
    amount: f64,
    first_row: usize,
}

/// Returns whether the weights were negated.
pub fn add(
    table: &Table,
    groups: &RowsByNode,
    columns: &Columns,
    numbers: &Numbers,
    reading: &mut Reading<'_>,
) -> bool {
    let Some(column) = columns.weight else {
        return false;
    };
    let mut is_in_bytes = header_words(&columns.names[column])
        .iter()
        .any(|word| word == "bytes");

    let mut nets = Vec::new();
    for (node, rows) in groups.iter(table) {
        let first_row = rows.clone().next().map_or(0, |row| row.number);
        let amounts = rows.filter_map(|row| {
            let cell = row.get(column);
            let quantity = numbers.parse(column, cell);
            if quantity.is_none() && !cell.is_empty() {
                reading.warn_of_weight(cell, "is not a number", Position::Row(row.number));
            }
            is_in_bytes |= quantity?.unit == Unit::Bytes;
            Some(quantity?.amount)
        });
        let amount = sum(amounts);
        nets.push(Net {
            node,
            amount,
            first_row,
        });
    }

    let negatives = nets.iter().filter(|net| net.amount < 0.0).count();
    let positives = nets.iter().filter(|net| net.amount > 0.0).count();
    let is_negated = negatives > positives;
    for net in nets {
        let weight = if is_negated { -net.amount } else { net.amount };
        if weight < 0.0 {
            let fault = if is_negated {
                "is positive where most are negative"
            } else {
                "is negative"
            };
            reading.warn_of_weight(&net.amount.to_string(), fault, Position::Row(net.first_row));
        }
        reading.builder.add_weight(net.node, weight.min(f64::MAX));
    }

    reading.inner_weights = match columns.shape {
        Shape::Levels(_) => InnerWeights::UsuallyOwn,
        _ if has_own_figures(columns, column) => InnerWeights::UsuallyOwn,
        // In these, an inner node has a row of its own, which may give its total.
        Shape::Links(_) | Shape::Outline { .. } | Shape::Path { .. } => {
            InnerWeights::TotalsIfCovering
        }
    };
    if is_in_bytes {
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
