//! Turns a table's rows into nodes.

use super::block::Row;
use super::paths::{PathColumns, Paths};
use super::{Depth, LinkColumns, Shape, Table, links};
use crate::source::formats::Reading;
use crate::source::formats::indentation::OutlineStack;
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};

/// What is known of a table's nodes before the first is added. All cores can work that out, while
/// only one can add them.
pub enum NodePlan<'t> {
    Links(LinkColumns),
    Outline { name: usize, depth: Depth },
    Paths(Paths<'t>),
}

impl<'t> NodePlan<'t> {
    pub fn new(table: &'t Table, shape: &Shape, reading: &mut Reading<'_>) -> Result<Self, Limit> {
        let columns = match *shape {
            Shape::Links(columns) => return Ok(Self::Links(columns)),
            Shape::Outline { name, depth } => return Ok(Self::Outline { name, depth }),
            Shape::Path {
                column,
                separator,
                leaf,
            } => PathColumns::Joined {
                column,
                separator,
                leaf,
            },
            Shape::Levels(ref levels) => {
                let attributes = reading.builder.attributes_mut();
                let with_key = |&level: &usize| (level, attributes.name_key(&table.names[level]));
                PathColumns::Levels(levels.iter().map(with_key).collect())
            }
        };
        Paths::find(table, columns).map(Self::Paths)
    }

    /// Returns the node of each row, in the rows' order.
    pub fn add(self, table: &Table, reading: &mut Reading<'_>) -> Result<Vec<NodeId>, Problem> {
        let nodes = match self {
            Self::Links(columns) => links::add_nodes(table, columns, reading),
            Self::Outline { name, depth } => add_outline(table, name, depth, reading),
            Self::Paths(paths) => paths.add_nodes(&mut reading.builder),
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
