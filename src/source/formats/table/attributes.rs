//! Keeps the cells that the tree does not show as the attributes of their nodes.

use super::cells::{Row, is_placeholder};
use super::merge::merged_cells;
use super::nodes::RowsByNode;
use super::numbers::Numbers;
use super::{Columns, Table};
use crate::source::formats::Reading;
use crate::tree::{Limit, NodeId};

pub fn add(
    table: &Table,
    groups: &RowsByNode,
    columns: &Columns,
    numbers: &Numbers,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    for (node, mut rows) in groups.iter(table) {
        if rows.len() > 1 {
            for (column, value) in merged_cells(rows, columns, numbers) {
                reading.store_attribute(node, &columns.names[column], &value)?;
            }
        } else if let Some(row) = rows.next() {
            add_row(row, node, columns, numbers, reading)?;
        }
    }
    Ok(())
}

fn add_row(
    row: Row<'_>,
    node: NodeId,
    columns: &Columns,
    numbers: &Numbers,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    for (column, cell) in row.cells() {
        if columns.shape.shows(column) || is_placeholder(cell) {
            continue;
        }
        let key = &columns.names[column];
        if columns.numeric.contains(&column)
            && let Some(plain) = numbers.rewrite_as_plain(column, cell)
        {
            reading.store_attribute(node, key, &plain)?;
        } else {
            reading.store_attribute(node, key, cell)?;
        }
    }
    Ok(())
}
