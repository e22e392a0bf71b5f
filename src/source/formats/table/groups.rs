//! Gathers the rows of each node. Rows with the same path share one.

use super::Table;
use super::block::Row;
use crate::tree::NodeId;

/// The indices of the rows, sorted by node.
pub struct RowsByNode {
    /// Where the rows of each node start, and after those where the last end.
    starts: Vec<u32>,
    indices: Vec<u32>,
}

/// One node and its rows, of which it has one at least.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub node: NodeId,
    indices: &'a [u32],
}

impl RowsByNode {
    /// `nodes` has the node of each row. This is a counting sort, which keeps the rows in order.
    pub fn new(nodes: &[NodeId]) -> Self {
        let node_count = nodes.iter().max().map_or(0, |last| last.index() + 1);
        let mut starts = vec![0_u32; node_count + 1];
        for node in nodes {
            starts[node.index()] += 1;
        }
        let mut rows_so_far = 0;
        for start in &mut starts {
            rows_so_far += *start;
            *start = rows_so_far;
        }

        // Each offset is now the end of its rows, and filling them from there leaves their start.
        let mut indices = vec![0; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            let start = &mut starts[node.index()];
            *start -= 1;
            indices[*start as usize] = index as u32;
        }
        Self { starts, indices }
    }

    /// All nodes that have rows are numbered below this.
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Each node that has rows, in the order in which they were added.
    pub fn iter(&self) -> impl Iterator<Item = Group<'_>> {
        self.among(0..self.node_count())
    }

    /// The same for the nodes with these numbers. The rows at the root name no level, and are left
    /// out.
    pub fn among(&self, numbers: impl Iterator<Item = usize>) -> impl Iterator<Item = Group<'_>> {
        let groups = numbers.map(|number| Group {
            node: NodeId::from_index(number),
            indices: &self.indices[self.starts[number] as usize..self.starts[number + 1] as usize],
        });
        groups.filter(|group| group.node != NodeId::ROOT && !group.indices.is_empty())
    }
}

impl Group<'_> {
    pub fn is_merged(self) -> bool {
        self.indices.len() > 1
    }

    pub fn first_row(self, table: &Table) -> Row<'_> {
        table.row(self.first_index())
    }

    pub fn first_index(self) -> usize {
        self.indices[0] as usize
    }

    pub fn indices(self) -> impl Iterator<Item = usize> + Clone {
        self.indices.iter().map(|&index| index as usize)
    }

    pub fn rows(self, table: &Table) -> impl Iterator<Item = Row<'_>> + Clone {
        self.indices().map(|index| table.row(index))
    }
}
