//! Turns a table's rows into nodes.

use super::block::Row;
use super::paths::{Name, Paths};
use super::{Depth, Shape, Table, links};
use crate::source::formats::Reading;
use crate::source::formats::indentation::OutlineStack;
use crate::source::{Position, Problem};
use crate::tree::{NameKey, NodeId};

/// Returns the node of each row, in the rows' order.
pub fn add<'t>(
    table: &'t Table,
    shape: &Shape,
    reading: &mut Reading<'_>,
) -> Result<Vec<NodeId>, Problem> {
    let nodes = match *shape {
        Shape::Links(columns) => links::add_nodes(table, columns, reading),
        Shape::Outline { name, depth } => add_outline(table, name, depth, reading),
        Shape::Path {
            column,
            separator,
            leaf,
        } => {
            let path_of = |row: Row<'t>| {
                let names = row.get(column).split(separator).map(str::trim);
                let names = names.chain(leaf.map(|leaf| row.get(leaf)));
                names.filter_map(|text| Name::new(text, None))
            };
            Paths::find(table, path_of)?.add_nodes(&mut reading.builder)
        }
        Shape::Levels(ref levels) => {
            let attributes = reading.builder.attributes_mut();
            let with_key = |&level: &usize| (level, attributes.name_key(&table.names[level]));
            let levels: Vec<(usize, NameKey)> = levels.iter().map(with_key).collect();
            let path_of = |row: Row<'t>| {
                let levels = levels.iter();
                levels.filter_map(move |&(level, key)| Name::new(row.get(level), Some(key)))
            };
            Paths::find(table, path_of)?.add_nodes(&mut reading.builder)
        }
    }?;

    for (index, &node) in nodes.iter().enumerate() {
        if node == NodeId::ROOT {
            let position = Position::Row(table.row(index).number);
            let warning = "it names no level, and is left out";
            reading.warnings.add(position, warning);
        }
    }
    Ok(nodes)
}

fn add_outline(
    table: &Table,
    name: usize,
    depth: Depth,
    reading: &mut Reading<'_>,
) -> Result<Vec<NodeId>, Problem> {
    let mut outline = OutlineStack::default();
    let mut rank = 0;
    let add_row = |row: Row<'_>| {
        if row.get(name).is_empty() {
            return Ok(NodeId::ROOT);
        }
        rank = rank_of(row, name, depth).unwrap_or(rank);
        let text = match depth {
            Depth::Marks => split_marks(row.get(name)).1,
            _ => row.get(name),
        };
        let node = outline.add(&mut reading.builder, rank, text);
        node.map_err(|limit| Problem::from(limit).at(Position::Row(row.number)))
    };
    table.rows().map(add_row).collect()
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
