//! Keeps the cells that the tree does not show as the attributes of their nodes.

use super::block::Row;
use super::cells::is_placeholder;
use super::groups::RowsByNode;
use super::merge::{Cells, Merger};
use crate::source::formats::Reading;
use crate::source::formats::reading::cut_to_attribute;
use crate::tree::{Attributes, Limit, NodeId, map_stretches};

/// Room is made for no more attributes of a node than this, as a wide table is mostly blank.
const MOST_RESERVED: usize = 4;

pub fn add(cells: &Cells<'_>, groups: &RowsByNode, reading: &mut Reading<'_>) -> Result<(), Limit> {
    let names = &cells.columns.names;
    let are_shown =
        Vec::from_iter((0..names.len()).map(|column| cells.columns.shape.shows(column)));
    let other_columns = are_shown.iter().filter(|&&is_shown| !is_shown).count();
    let usual_count = other_columns.min(MOST_RESERVED);
    let shares = map_stretches(groups.node_count(), |numbers| {
        // A list that grew would leave its old copies behind in the heap.
        let mut attributes = Attributes::with_capacity(numbers.len() * usual_count);
        let mut store = |node: NodeId, column: usize, value: &str| {
            attributes.push(node, &names[column], cut_to_attribute(value))
        };
        let mut merger = Merger::new(cells);
        for group in groups.among(numbers) {
            let store = |column: usize, value: &str| store(group.node, column, value);
            if group.is_merged() {
                merger.merge(group, store)?;
            } else {
                copy_row(group.first_row(cells.table), cells, &are_shown, store)?;
            }
        }
        Ok(attributes)
    });
    for share in shares {
        reading.builder.attributes_mut().append(share?);
    }
    Ok(())
}

/// `are_shown` says of each column whether the tree shows it already.
fn copy_row(
    row: Row<'_>,
    cells: &Cells<'_>,
    are_shown: &[bool],
    mut store: impl FnMut(usize, &str) -> Result<(), Limit>,
) -> Result<(), Limit> {
    for (column, cell) in row.cells() {
        if are_shown[column] || is_placeholder(cell) {
            continue;
        }
        if cells.columns.numeric.contains(&column)
            && let Some(plain) = cells.numbers.rewrite_as_plain(column, cell)
        {
            store(column, &plain)?;
        } else {
            store(column, cell)?;
        }
    }
    Ok(())
}
