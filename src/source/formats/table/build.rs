//! Turns a table's rows into nodes, and their cells into weights and attributes.

use super::cells::{Row, is_placeholder};
use super::decimal::choose_decimal;
use super::guess::choose_columns;
use super::keywords::header_words;
use super::merge::merged_cells;
use super::{Columns, DecimalConvention, Shape, Table, links};
use crate::source::formats::Reading;
use crate::source::formats::number::{self, Decimal};
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId, Unit};

#[derive(Debug, thiserror::Error)]
#[error("the table has no rows under its header")]
struct NoRows;

impl Table {
    /// Adds the tree that the table holds to the reading. The columns must have their names.
    pub fn build(
        mut self,
        convention: DecimalConvention,
        reading: &mut Reading<'_>,
    ) -> Result<(), Problem> {
        self.drop_empty_row();
        if let Some(number) = self.drop_totals_row() {
            let warning = "it is a row of totals, and is left out";
            reading.warnings.add(Position::Row(number), warning);
        }
        if self.row_count() == 0 {
            return Err(Problem::new(NoRows));
        }

        let columns = choose_columns(&self, reading.options).map_err(Problem::new)?;
        let decimal = choose_decimal(&self, &columns, convention, reading);
        let nodes = self.add_nodes(&columns.shape, reading)?;

        for (row, &node) in self.rows().zip(&nodes) {
            add_weight(row, node, &columns, decimal, reading);
        }
        self.add_all_attributes(&nodes, &columns, decimal, reading)?;

        if weighs_bytes(&columns) {
            reading.builder.set_unit(Unit::Bytes);
        }
        reading.found_weight = true;
        reading.columns = Some(columns);
        Ok(())
    }

    /// `nodes` has the node of each row.
    fn add_all_attributes(
        &self,
        nodes: &[NodeId],
        columns: &Columns,
        decimal: Decimal,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let mut by_node: Vec<usize> = (0..nodes.len()).collect();
        by_node.sort_by_key(|&index| nodes[index]);

        for indices in by_node.chunk_by(|&one, &other| nodes[one] == nodes[other]) {
            let node = nodes[indices[0]];
            // The rows that end at the root are left out, and have nothing in common.
            if indices.len() == 1 || node == NodeId::ROOT {
                add_attributes(self.row(indices[0]), node, columns, decimal, reading)?;
                continue;
            }
            let rows = indices.iter().map(|&index| self.row(index));
            for (column, value) in merged_cells(rows, columns, decimal) {
                reading.store_attribute(node, &columns.names[column], &value)?;
            }
        }
        Ok(())
    }

    /// Returns the node of each row, in the rows' order.
    fn add_nodes(&self, shape: &Shape, reading: &mut Reading<'_>) -> Result<Vec<NodeId>, Problem> {
        match shape {
            Shape::Links(columns) => links::add_nodes(self, *columns, reading),
            Shape::Path { column, separator } => self.add_paths(reading, |row| {
                row.get(*column).split(separator).map(str::trim).collect()
            }),
            Shape::Levels(levels) => self.add_paths(reading, |row| {
                levels.iter().map(|&level| row.get(level)).collect()
            }),
        }
    }

    /// Returns the node at the end of each row's path, which is the root if the path is blank.
    fn add_paths<'t>(
        &'t self,
        reading: &mut Reading<'_>,
        path_of: impl Fn(Row<'t>) -> Vec<&'t str>,
    ) -> Result<Vec<NodeId>, Problem> {
        let mut nodes = Vec::new();
        for row in self.rows() {
            let node = reading
                .descend(path_of(row))
                .map_err(|limit| Problem::from(limit).at(Position::Row(row.number)))?;
            if node == NodeId::ROOT {
                let warning = "it names no level, and is left out";
                reading.warnings.add(Position::Row(row.number), warning);
            }
            nodes.push(node);
        }
        Ok(nodes)
    }
}

fn weighs_bytes(columns: &Columns) -> bool {
    let Some(weight) = columns.weight else {
        return false;
    };
    let words = header_words(&columns.names[weight]);
    words.iter().any(|word| word == "bytes")
}

fn add_weight(
    row: Row<'_>,
    node: NodeId,
    columns: &Columns,
    decimal: Decimal,
    reading: &mut Reading<'_>,
) {
    let Some(column) = columns.weight else {
        return;
    };
    if node == NodeId::ROOT {
        return;
    }

    let weight = reading
        .parse_weight(row.get(column), decimal, || Position::Row(row.number))
        .unwrap_or(0.0);
    match columns.shape {
        Shape::Levels(_) => reading.builder.add_weight(node, weight),
        // In these, an inner node has a row of its own, which may give its total.
        Shape::Links(_) | Shape::Path { .. } => reading.builder.add_value(node, weight),
    }
}

/// Keeps the cells that the tree does not show already.
fn add_attributes(
    row: Row<'_>,
    node: NodeId,
    columns: &Columns,
    decimal: Decimal,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    for (column, cell) in row.cells() {
        if columns.shape.shows(column) || is_placeholder(cell) {
            continue;
        }
        let key = &columns.names[column];
        if columns.numeric.contains(&column)
            && let Some(plain) = rewrite_as_plain_number(cell, decimal)
        {
            reading.store_attribute(node, key, &plain)?;
        } else {
            reading.store_attribute(node, key, cell)?;
        }
    }
    Ok(())
}

/// Numbers are stored in one form, whichever way the file wrote them: `1.200,5` becomes `1200.5`.
/// Returns nothing if the cell has that form already, or is no number.
fn rewrite_as_plain_number(cell: &str, decimal: Decimal) -> Option<String> {
    if decimal == Decimal::Point && cell.parse::<f64>().is_ok() {
        return None;
    }
    let number = number::parse(cell, decimal)?;
    let percent_sign = if cell.ends_with('%') { "%" } else { "" };
    Some(format!("{number}{percent_sign}"))
}
