//! Nests lines by their indentation, for outlines and all that is like them.
//!
//! Each line has a rank, such as the column that it starts in, and goes under the nearest line
//! above it whose rank is lower. So the steps need not be even:
//!
//! ```text
//! Fruit         rank 0
//!     Citrus    rank 4, under Fruit
//!       Lime    rank 6, under Citrus
//!   Pear        rank 2, under Fruit
//! ```

use crate::tree::{Limit, NodeId, TreeBuilder};

/// How many columns lie between tab stops.
const TAB_WIDTH: usize = 4;
const CHECKBOXES: [&str; 4] = ["[ ] ", "[x] ", "[X] ", "[-] "];

/// The nodes that the next line could go under, from the outermost to the last one added.
#[derive(Default)]
pub struct OutlineStack {
    open: Vec<OpenNode>,
}

struct OpenNode {
    rank: usize,
    node: NodeId,
}

impl OutlineStack {
    pub fn add(
        &mut self,
        builder: &mut TreeBuilder,
        rank: usize,
        name: &str,
    ) -> Result<NodeId, Limit> {
        let ancestors = self.open.partition_point(|open| open.rank < rank);
        self.open.truncate(ancestors);

        let parent = self.last().unwrap_or(NodeId::ROOT);
        let node = builder.add(parent, name)?;
        self.open.push(OpenNode { rank, node });
        Ok(node)
    }

    pub fn last(&self) -> Option<NodeId> {
        self.open.last().map(|open| open.node)
    }
}

/// A line's indentation in columns, and its text.
pub fn split_indent(line: &str) -> (usize, &str) {
    let text = line.trim_start();
    let indentation = &line[..line.len() - text.len()];

    let mut columns = 0;
    for letter in indentation.chars() {
        columns += match letter {
            '\t' => TAB_WIDTH - columns % TAB_WIDTH,
            _ => 1,
        };
    }
    (columns, text.trim_end())
}

/// The text of a list's item without the box that it is ticked off in.
pub fn after_checkbox(text: &str) -> &str {
    let mut boxes = CHECKBOXES.iter();
    let rest = boxes.find_map(|checkbox| text.strip_prefix(checkbox));
    rest.unwrap_or(text)
}
