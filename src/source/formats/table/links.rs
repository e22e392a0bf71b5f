//! Rows that name their parent by its id. Whatever is wrong with the links, every row opens.

use std::collections::HashMap;

use super::Table;
use super::profile::is_nothing;
use crate::source::formats::Reading;
use crate::source::formats::reading::excerpt;
use crate::source::{Position, Problem, Warnings};
use crate::tree::NodeId;

/// Adds a node for each row, and returns them in the rows' order.
pub fn add(
    table: &Table,
    id: usize,
    parent: usize,
    name: usize,
    reading: &mut Reading<'_>,
) -> Result<Vec<NodeId>, Problem> {
    let mut parents = find_parents(table, id, parent, &mut reading.warnings);
    break_cycles(table, &mut parents, &mut reading.warnings);
    let mut by_parent: Vec<usize> = (0..parents.len()).collect();
    by_parent.sort_by_key(|&row| parents[row]);
    let (mut nodes, mut waiting) = (vec![NodeId::ROOT; parents.len()], vec![None]);
    while let Some(parent) = waiting.pop() {
        let first = by_parent.partition_point(|&row| parents[row] < parent);
        for &index in by_parent[first..]
            .iter()
            .take_while(|&&row| parents[row] == parent)
        {
            let row = table.row(index);
            let label = row
                .cells()
                .find(|(column, _)| *column == name)
                .map_or(row.get(id), |(_, label)| label);
            let added = reading
                .builder
                .add(parent.map_or(NodeId::ROOT, |parent| nodes[parent]), label);
            nodes[index] =
                added.map_err(|limit| Problem::from(limit).at(Position::Row(row.number)))?;
            waiting.push(Some(index));
        }
    }
    Ok(nodes)
}

/// A column with blanks in it often comes out of a data frame as `1.0`, `2.0`.
fn canonical(id: &str) -> &str {
    id.strip_suffix(".0")
        .filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(id)
}

fn find_parents(
    table: &Table,
    id: usize,
    parent: usize,
    warnings: &mut Warnings,
) -> Vec<Option<usize>> {
    let mut by_id = HashMap::with_capacity(table.row_count());
    for (index, row) in table
        .rows()
        .enumerate()
        .filter(|(_, row)| !row.get(id).is_empty())
    {
        let first = *by_id.entry(row.get(id)).or_insert(index);
        if first != index {
            let cause = format!(
                "the id `{}` is a duplicate of row {}'s, which keeps the children",
                excerpt(row.get(id)),
                table.row(first).number
            );
            warnings.add(Position::Row(row.number), cause);
        }
    }
    let parent_of = |row: super::cells::Row<'_>| {
        let wanted = row.get(parent);
        let found = by_id
            .get(wanted)
            .or_else(|| by_id.get(canonical(wanted)))
            .copied();
        if found.is_none() && !["", "0", "-1"].contains(&canonical(wanted)) && !is_nothing(wanted) {
            warnings.add(
                Position::Row(row.number),
                format!(
                    "its parent `{}` is missing, so it is shown at the top",
                    excerpt(wanted)
                ),
            );
        }
        found.filter(|_| canonical(wanted) != canonical(row.get(id)))
    };
    table.rows().map(parent_of).collect()
}

/// Climbs from each row in turn. A climb that meets its own track has gone round a cycle.
fn break_cycles(table: &Table, parents: &mut [Option<usize>], warnings: &mut Warnings) {
    let mut climbed_from = vec![None; parents.len()];
    for start in 0..parents.len() {
        let mut next = Some(start);
        while let Some(row) = next.filter(|&row| climbed_from[row].is_none()) {
            climbed_from[row] = Some(start);
            next = parents[row];
        }
        if let Some(row) = next.filter(|&row| climbed_from[row] == Some(start)) {
            parents[row] = None;
            warnings.add(
                Position::Row(table.row(row).number),
                "its parents form a cycle that leads back to it, so it is shown at the top",
            );
        }
    }
}
