//! Merges a list of paths into a tree, and makes the folder that they were listed from its root.
//!
//! ```text
//! /home/ann             /home/ann
//! /home/ann/a.txt         a.txt
//! /home/ann/b/c.txt       b
//!                           c.txt
//! ```

use super::Reading;
use crate::tree::{Limit, NodeId};

/// A start that every path shares is joined into the root's name, up to this many names.
const MAX_ROOT_DEPTH: usize = 64;

pub struct PathTree {
    separator: &'static str,
    is_on_windows: bool,
    /// The path of fewest names so far, which may be the folder that was listed.
    shortest: Option<AddedPath>,
    /// The nodes along the last path. The next path shares most of them, which saves looking
    /// them up.
    last_nodes: Vec<NodeId>,
}

struct AddedPath {
    text: String,
    node: NodeId,
    /// How many names it has.
    depth: usize,
}

impl PathTree {
    pub fn new(separator: &'static str) -> Self {
        Self {
            separator,
            is_on_windows: false,
            shortest: None,
            last_nodes: Vec::new(),
        }
    }

    /// For the paths of files, of which this text has some.
    pub fn of_files(sample: &str) -> Self {
        let is_on_windows =
            sample.contains(":\\") || sample.contains('\\') && !sample.contains('/');
        Self {
            is_on_windows,
            ..Self::new(if is_on_windows { "\\" } else { "/" })
        }
    }

    pub fn separator(&self) -> &'static str {
        self.separator
    }

    /// Returns the node at the end of a path, and adds what is missing on the way there.
    pub fn add(&mut self, path: &str, reading: &mut Reading<'_>) -> Result<NodeId, Limit> {
        let mut node = NodeId::ROOT;
        let mut depth = 0;
        for name in path.split(self.separator) {
            // A file's name may begin or end with a space.
            let name = if self.lists_files() {
                name
            } else {
                name.trim()
            };
            if name.is_empty() {
                continue;
            }

            node = match self.last_nodes.get(depth) {
                Some(&shared) if reading.builder.name(shared) == name.as_bytes() => shared,
                _ => {
                    let child = reading.child(node, name)?;
                    self.last_nodes.truncate(depth);
                    self.last_nodes.push(child);
                    child
                }
            };
            depth += 1;
        }

        let shortest = self.shortest.as_ref();
        if shortest.is_none_or(|shortest| depth < shortest.depth) {
            let text = path.to_owned();
            self.shortest = Some(AddedPath { text, node, depth });
        }
        Ok(node)
    }

    /// Makes the shortest path the root, if it is a folder that all the others lie in.
    pub fn finish(self, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let Some(top) = &self.shortest else {
            return Ok(());
        };
        if !self.lists_files() || top.depth > MAX_ROOT_DEPTH {
            return Ok(());
        }

        // Nodes are numbered as they are added, so this says that only its ancestors came before.
        let came_first = top.node.index() == top.depth;
        if came_first && reading.builder.holds_all_after(top.node) {
            for _ in 0..top.depth {
                reading.builder.remove_root_above_only_child();
            }
            reading.builder.set_name(NodeId::ROOT, &top.text)?;
            reading.keeps_root = true;
        }
        Ok(())
    }

    fn lists_files(&self) -> bool {
        self.separator == "/" || self.is_on_windows
    }
}
