//! Turns a table's rows into nodes.

use super::cells::Row;
use super::{Depth, Shape, Table, links};
use crate::source::formats::Reading;
use crate::source::formats::indentation::OutlineStack;
use crate::source::formats::reading::composed;
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};

/// The rows of each node, by their index. Rows with the same path share one.
pub struct RowsByNode(Vec<(NodeId, usize)>);

impl RowsByNode {
    /// Each node, in the order in which they were added, with its rows.
    pub fn iter<'t>(
        &self,
        table: &'t Table,
    ) -> impl Iterator<Item = (NodeId, impl ExactSizeIterator<Item = Row<'t>> + Clone)> {
        let groups = self.0.chunk_by(|(one, _), (other, _)| one == other);
        // The rows that end at the root name no level, and are left out.
        let groups = groups.filter(|group| group[0].0 != NodeId::ROOT);
        groups.map(move |group| {
            (
                group[0].0,
                group.iter().map(move |&(_, index)| table.row(index)),
            )
        })
    }
}

/// `nodes` has the node of each row.
pub fn rows_by_node(nodes: &[NodeId]) -> RowsByNode {
    let mut pairs: Vec<(NodeId, usize)> = nodes.iter().copied().zip(0..).collect();
    pairs.sort_unstable();
    RowsByNode(pairs)
}

/// Returns the node of each row, in the rows' order.
pub fn add(
    table: &Table,
    shape: &Shape,
    reading: &mut Reading<'_>,
) -> Result<Vec<NodeId>, Problem> {
    match shape {
        Shape::Links(columns) => links::add_nodes(table, *columns, reading),
        Shape::Outline { name, depth } => {
            let mut outline = OutlineStack::default();
            let mut rank = 0;
            add_each(table, reading, |row, reading| {
                if row.get(*name).is_empty() {
                    return Ok(NodeId::ROOT);
                }
                rank = rank_of(row, *name, *depth).unwrap_or(rank);
                let text = match depth {
                    Depth::Marks => split_marks(row.get(*name)).1,
                    _ => row.get(*name),
                };
                outline.add(&mut reading.builder, rank, text)
            })
        }
        Shape::Path {
            column,
            separator,
            leaf,
        } => add_each(table, reading, |row, reading| {
            let path = row.get(*column).split(separator).map(str::trim);
            reading.descend(path.chain(leaf.map(|leaf| row.get(leaf))))
        }),
        Shape::Levels(levels) => add_each(table, reading, |row, reading| {
            add_levels(row, levels, &table.names, reading)
        }),
    }
}

fn add_each(
    table: &Table,
    reading: &mut Reading<'_>,
    mut add_row: impl FnMut(Row<'_>, &mut Reading<'_>) -> Result<NodeId, Limit>,
) -> Result<Vec<NodeId>, Problem> {
    let mut nodes = Vec::with_capacity(table.row_count());
    for row in table.rows() {
        let position = Position::Row(row.number);
        let node =
            add_row(row, reading).map_err(|limit| Problem::from(limit).at(position.clone()))?;
        if node == NodeId::ROOT {
            reading
                .warnings
                .add(position, "it names no level, and is left out");
        }
        nodes.push(node);
    }
    Ok(nodes)
}

/// A new node keeps its name as the value of its column, so that the column can be the colour too.
fn add_levels(
    row: Row<'_>,
    levels: &[usize],
    headers: &[String],
    reading: &mut Reading<'_>,
) -> Result<NodeId, Limit> {
    let mut node = NodeId::ROOT;
    for &level in levels {
        let name = row.get(level);
        if name.is_empty() {
            continue;
        }
        let known_nodes = reading.builder.node_count();
        node = reading.child(node, name)?;
        if reading.builder.node_count() > known_nodes {
            reading.store_attribute(node, &headers[level], &composed(name))?;
        }
    }
    Ok(node)
}

/// How deep a row is, by a number that is larger for a child than for its parent.
pub fn rank_of(row: Row<'_>, name: usize, depth: Depth) -> Option<usize> {
    match depth {
        Depth::Indentation => Some(row.indent(name)),
        Depth::Marks => Some(split_marks(row.get(name)).0),
        Depth::CodeLength(column) => Some(row.get(column).len()).filter(|&length| length > 0),
        Depth::Column(column) => parse_depth(row.get(column)),
        Depth::Headings => Some(usize::from(row.cells().len() > 1)),
    }
}

/// How many dots or dashes a name is indented with, and the name without them.
pub fn split_marks(cell: &str) -> (usize, &str) {
    let name = cell.trim_start_matches(['.', '-', '–', '—', ' ']);
    let marks = cell[..cell.len() - name.len()].chars();
    (marks.filter(|&mark| mark != ' ').count(), name)
}

/// Reads `2`, a data frame's `2.0`, the `..2` of a bill of materials, `L2` and `Level 2`.
pub fn parse_depth(cell: &str) -> Option<usize> {
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    let is_prefix = |letter: char| letter.is_alphabetic() || ". *+".contains(letter);
    cell.trim_start_matches(is_prefix).parse().ok()
}
