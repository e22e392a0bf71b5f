//! Builds the tree of a table whose rows name their parent by its id.
//!
//! Rows may come in any order, so every row's parent is found first, and the nodes are then added
//! from the top down. Whatever is wrong with the links, every row opens: one whose parent is
//! missing, or that closes a cycle, goes to the top level with a warning.
//!
//! Rows are known by their index here, and `parents[row]` is none for a row at the top level.

use std::collections::HashMap;

use super::cells::{Row, is_placeholder};
use super::{LinkColumns, Table};
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::source::{Position, Problem, Warnings};
use crate::tree::NodeId;

/// What people write for the parent of a row that has none.
const NO_PARENT_IDS: [&str; 3] = ["", "0", "-1"];

/// Adds a node for each row, and returns them in the rows' order.
pub fn add_nodes(
    table: &Table,
    columns: LinkColumns,
    reading: &mut Reading<'_>,
) -> Result<Vec<NodeId>, Problem> {
    let mut parents = find_parents(table, columns, &mut reading.warnings);
    break_cycles(table, &mut parents, &mut reading.warnings);

    // Sorted so, the children of each parent lie together, still in the order of the file.
    let mut rows_by_parent: Vec<usize> = (0..parents.len()).collect();
    rows_by_parent.sort_by_key(|&row| parents[row]);

    let mut nodes = vec![NodeId::ROOT; parents.len()];
    let mut waiting_parents = vec![None];
    while let Some(parent) = waiting_parents.pop() {
        let parent_node = parent.map_or(NodeId::ROOT, |row| nodes[row]);
        let first_child = rows_by_parent.partition_point(|&row| parents[row] < parent);
        let children = rows_by_parent[first_child..]
            .iter()
            .take_while(|&&row| parents[row] == parent);

        for &child in children {
            let row = table.row(child);
            nodes[child] = reading
                .builder
                .add(parent_node, name_of(row, columns))
                .map_err(|limit| Problem::from(limit).at(Position::Row(row.number)))?;
            waiting_parents.push(Some(child));
        }
    }
    Ok(nodes)
}

/// A row whose name is blank goes by its id. A guarded empty name is not blank, and stays.
fn name_of(row: Row<'_>, columns: LinkColumns) -> &str {
    match row.cells().find(|&(column, _)| column == columns.name) {
        Some((_, name)) => name,
        None => row.get(columns.id),
    }
}

fn find_parents(
    table: &Table,
    columns: LinkColumns,
    warnings: &mut Warnings,
) -> Vec<Option<usize>> {
    let rows_by_id = index_by_id(table, columns.id, warnings);
    let mut parents = Vec::with_capacity(table.row_count());
    for row in table.rows() {
        let written_id = row.get(columns.parent);
        let parent_id = canonical_id(written_id);
        let parent = rows_by_id
            .get(written_id)
            .or_else(|| rows_by_id.get(parent_id));

        if parent.is_none() && !NO_PARENT_IDS.contains(&parent_id) && !is_placeholder(written_id) {
            let id = excerpt(written_id);
            let warning = format!("its parent `{id}` is missing, so it is shown at the top");
            warnings.add(Position::Row(row.number), warning);
        }

        // Some tables mark a root by making it its own parent.
        let is_own_parent = parent_id == canonical_id(row.get(columns.id));
        if is_own_parent {
            parents.push(None);
        } else {
            parents.push(parent.copied());
        }
    }
    parents
}

/// The first row that has each id.
fn index_by_id<'t>(
    table: &'t Table,
    id_column: usize,
    warnings: &mut Warnings,
) -> HashMap<&'t str, usize> {
    let mut rows_by_id = HashMap::with_capacity(table.row_count());
    for (index, row) in table.rows().enumerate() {
        let id = row.get(id_column);
        if id.is_empty() {
            continue;
        }
        let first = *rows_by_id.entry(id).or_insert(index);
        if first != index {
            let warning = format!(
                "the id `{}` is a duplicate of row {}'s, which keeps the children",
                excerpt(id),
                table.row(first).number
            );
            warnings.add(Position::Row(row.number), warning);
        }
    }
    rows_by_id
}

/// A column with blanks in it often comes out of a data frame as `1.0`, `2.0`.
fn canonical_id(id: &str) -> &str {
    match id.strip_suffix(".0") {
        Some(whole) if whole.bytes().all(|byte| byte.is_ascii_digit()) => whole,
        _ => id,
    }
}

/// Climbs towards the top from each row in turn, marking the rows on the way. A climb that meets
/// its own mark has gone round a cycle. One that meets an earlier climb's can stop, so each row is
/// passed only once.
fn break_cycles(table: &Table, parents: &mut [Option<usize>], warnings: &mut Warnings) {
    let mut climbed_from = vec![None; parents.len()];
    for start in 0..parents.len() {
        let mut next = Some(start);
        while let Some(row) = next
            && climbed_from[row].is_none()
        {
            climbed_from[row] = Some(start);
            next = parents[row];
        }

        if let Some(row) = next
            && climbed_from[row] == Some(start)
        {
            parents[row] = None;
            warnings.add(
                Position::Row(table.row(row).number),
                "its parents form a cycle that leads back to it, so it is shown at the top",
            );
        }
    }
}
