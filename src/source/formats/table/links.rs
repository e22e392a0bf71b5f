//! Builds the tree of a table whose rows are linked by ids.
//!
//! Rows may come in any order, so every row's parent is found first, and the nodes are then added
//! from the top down. Whatever is wrong with the links, every row opens: one whose parent is
//! missing, or that closes a cycle, goes to the top level with a warning. But a list of pairs has
//! no rows for its top nodes, so there a parent without a row is one of those.
//!
//! Rows are known by their index here, and `parents[row]` is none for a row at the top level.

use std::borrow::Cow;
use std::collections::HashMap;

use super::block::Row;
use super::cells::is_placeholder;
use super::{Link, LinkColumns, Table, numbering};
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::reading::composed;
use crate::source::{Position, Problem, Warnings};
use crate::tree::NodeId;

/// What people write for the parent of a row that has none.
const NO_PARENT_IDS: [&str; 3] = ["", "0", "-1"];
/// What may part the ids in a list, from the least likely to be in one of them.
const ID_SEPARATORS: [char; 4] = ['\n', '|', ';', ','];

type RowsById<'t> = HashMap<Cow<'t, str>, usize>;

/// Adds a node for each row, and returns them in the rows' order.
pub fn add_nodes(
    table: &Table,
    columns: LinkColumns,
    reading: &mut Reading<'_>,
) -> Result<Vec<NodeId>, Problem> {
    let warnings = &mut reading.warnings;
    let mut unlisted_children = Vec::new();
    let mut parents = match columns.link {
        Link::Parent(column) => find_parents(table, columns.id, column, warnings),
        Link::Children(column) => {
            claim_children(table, columns.id, column, &mut unlisted_children, warnings)
        }
        Link::Numbering => numbering::find_parents(table, columns.id),
    };
    let unlisted_parents = column_of_unlisted_parents(table, columns, &parents, warnings);
    break_cycles(table, &mut parents, warnings);

    // Sorted so, the children of each parent lie together, still in the order of the file.
    let mut rows_by_parent: Vec<usize> = (0..parents.len()).collect();
    rows_by_parent.sort_by_key(|&row| parents[row]);

    reading.builder.reserve(parents.len());
    let mut nodes = vec![NodeId::ROOT; parents.len()];
    let mut waiting_parents = vec![None];
    while let Some(parent) = waiting_parents.pop() {
        let first_child = rows_by_parent.partition_point(|&row| parents[row] < parent);
        let children = rows_by_parent[first_child..]
            .iter()
            .take_while(|&&row| parents[row] == parent);

        for &child in children {
            let row = table.row(child);
            let at_row = |limit| Problem::from(limit).at(Position::Row(row.number));
            let parent_node = match parent {
                Some(parent) => nodes[parent],
                None => reading
                    .descend(unlisted_parents.map(|column| row.get(column)))
                    .map_err(at_row)?,
            };
            nodes[child] = reading
                .builder
                .add(parent_node, name_of(row, columns))
                .map_err(at_row)?;
            waiting_parents.push(Some(child));
        }
    }

    for (parent, name) in unlisted_children {
        reading.builder.add(nodes[parent], name)?;
    }
    Ok(nodes)
}

pub fn is_no_parent(cell: &str) -> bool {
    NO_PARENT_IDS.contains(&canonical_id(cell)) || is_placeholder(cell)
}

/// The ids in a cell such as `2; 3` or `[2, 3]`.
pub fn split_ids(cell: &str) -> impl Iterator<Item = &str> {
    let list = cell
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .unwrap_or(cell);
    let separator = ID_SEPARATORS
        .into_iter()
        .find(|&separator| list.contains(separator));
    let ids = list.split(separator.unwrap_or(ID_SEPARATORS[0]));
    ids.map(|id| id.trim().trim_matches(['"', '\'']))
        .filter(|id| !id.is_empty())
}

/// A row whose name is blank goes by its id. A guarded empty name is not blank, and stays.
fn name_of(row: Row<'_>, columns: LinkColumns) -> &str {
    match row.cells().find(|&(column, _)| column == columns.name) {
        Some((_, cell)) if columns.link == Link::Numbering && columns.name == columns.id => {
            let name = numbering::split(cell).map(|(_, name)| name);
            name.filter(|name| !name.is_empty()).unwrap_or(cell)
        }
        Some((_, name)) => name,
        None => row.get(columns.id),
    }
}

fn find_parents(
    table: &Table,
    id_column: usize,
    parent_column: usize,
    warnings: &mut Warnings,
) -> Vec<Option<usize>> {
    let rows_by_id = index_by_id(table, id_column, warnings);
    let parent_of = |row: Row<'_>| {
        let written_id = row.get(parent_column);
        // Some tables mark a root by making it its own parent.
        let is_own_parent = canonical_id(written_id) == canonical_id(row.get(id_column));
        row_with_id(&rows_by_id, written_id).filter(|_| !is_own_parent)
    };
    table.rows().map(parent_of).collect()
}

/// Returns the column of parents if the table is a list of pairs, which has ids for names and no row
/// that says it is at the top. In any other table a parent without a row is missing.
fn column_of_unlisted_parents(
    table: &Table,
    columns: LinkColumns,
    parents: &[Option<usize>],
    warnings: &mut Warnings,
) -> Option<usize> {
    let Link::Parent(column) = columns.link else {
        return None;
    };
    let top_rows = table
        .rows()
        .zip(parents)
        .filter(|(_, parent)| parent.is_none())
        .map(|(row, _)| row);
    let names_parent = |row: &Row<'_>| {
        !is_no_parent(row.get(column))
            && canonical_id(row.get(column)) != canonical_id(row.get(columns.id))
    };
    if columns.id == columns.name && top_rows.clone().all(|row| names_parent(&row)) {
        return Some(column);
    }

    for row in top_rows.filter(names_parent) {
        let id = excerpt(row.get(column));
        let warning = format!("its parent `{id}` is missing, so it is shown at the top");
        warnings.add(Position::Row(row.number), warning);
    }
    None
}

/// A child that has no row is a leaf, and goes into `unlisted` with its parent.
fn claim_children<'t>(
    table: &'t Table,
    id_column: usize,
    children_column: usize,
    unlisted: &mut Vec<(usize, &'t str)>,
    warnings: &mut Warnings,
) -> Vec<Option<usize>> {
    let rows_by_id = index_by_id(table, id_column, warnings);
    let mut parents = vec![None; table.row_count()];
    for (index, row) in table.rows().enumerate() {
        for id in split_ids(row.get(children_column)).filter(|id| !is_placeholder(id)) {
            let Some(child) = row_with_id(&rows_by_id, id) else {
                unlisted.push((index, id));
                continue;
            };
            if *parents[child].get_or_insert(index) != index {
                let warning = format!(
                    "its child `{}` is an earlier row's too, and stays there",
                    excerpt(id)
                );
                warnings.add(Position::Row(row.number), warning);
            }
        }
    }
    parents
}

fn row_with_id(rows_by_id: &RowsById<'_>, written_id: &str) -> Option<usize> {
    let id = composed(written_id);
    rows_by_id
        .get(&*id)
        .or_else(|| rows_by_id.get(canonical_id(&id)))
        .copied()
}

/// The first row that has each id.
fn index_by_id<'t>(table: &'t Table, id_column: usize, warnings: &mut Warnings) -> RowsById<'t> {
    let mut rows_by_id = HashMap::with_capacity(table.row_count());
    for (index, row) in table.rows().enumerate() {
        let id = row.get(id_column);
        if id.is_empty() {
            continue;
        }
        let first = *rows_by_id.entry(composed(id)).or_insert(index);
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
pub fn canonical_id(id: &str) -> &str {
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
