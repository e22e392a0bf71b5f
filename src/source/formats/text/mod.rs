//! Formats with a node on each line.

mod counted;
mod m3u;
mod markdown;
mod outline;
mod paths;

pub use counted::{DU, KRONA};
pub use m3u::M3U;
pub use markdown::MARKDOWN;
pub use outline::OUTLINE;
pub use paths::PATHS;

use crate::tree::{Limit, NodeId, TreeBuilder};

/// The open nodes of an outline. A line goes under the last one that is ranked before it.
#[derive(Default)]
struct Indents(Vec<(usize, NodeId)>);

impl Indents {
    fn add(&mut self, builder: &mut TreeBuilder, rank: usize, name: &str) -> Result<NodeId, Limit> {
        self.0
            .truncate(self.0.partition_point(|(open, _)| *open < rank));
        let node = builder.add(self.last().unwrap_or(NodeId::ROOT), name)?;
        self.0.push((rank, node));
        Ok(node)
    }

    fn last(&self) -> Option<NodeId> {
        self.0.last().map(|(_, node)| *node)
    }
}

/// A line's indentation in columns, and the rest. The lines that `tree` draws count as indentation.
fn split_indent(line: &str) -> (usize, &str) {
    let rest =
        line.trim_start_matches(|letter: char| letter.is_whitespace() || "│├└─".contains(letter));
    let advance = |column: usize, letter: char| {
        if letter == '\t' {
            column / 4 * 4 + 4
        } else {
            column + 1
        }
    };
    (
        line[..line.len() - rest.len()].chars().fold(0, advance),
        rest.trim_end(),
    )
}

/// The text after a list's bullet.
fn after_bullet(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(['-', '*', '+', '•'])?;
    (rest.is_empty() || rest.starts_with([' ', '\t'])).then(|| rest.trim_start())
}
