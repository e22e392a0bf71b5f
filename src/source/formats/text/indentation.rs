//! Nests lines by their indentation, for outlines and Markdown.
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
/// What `tree` draws its branches with.
const BRANCH_LINES: &str = "│├└─";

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

/// A line's indentation in columns, and its text. The branches of `tree` count as indentation.
pub fn split_indent(line: &str) -> (usize, &str) {
    let is_indentation = |letter: char| letter.is_whitespace() || BRANCH_LINES.contains(letter);
    let text = line.trim_start_matches(is_indentation);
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

/// The text after a list's bullet, if it starts with one.
pub fn after_bullet(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(['-', '*', '+', '•'])?;
    let stands_alone = rest.is_empty() || rest.starts_with([' ', '\t']);
    stands_alone.then(|| rest.trim_start())
}
