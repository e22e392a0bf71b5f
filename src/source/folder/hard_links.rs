//! Knows which nodes are names of one file, so that every byte counts once.
//!
//! Which name a scan meets first depends on its threads, so that cannot decide where the size
//! counts. The names are only noted during the scan. At the end, the first by path gets the size
//! and the others weigh nothing.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::entry::{FileId, Names};
use crate::tree::{NodeId, TreeBuilder};

#[derive(Clone, Debug, Default)]
pub struct LinkedFiles {
    /// The nodes that are one of a file's several names.
    files: FxHashMap<NodeId, FileId>,
    /// The sizes of those files, which the tree shows under only one of the names.
    sizes: FxHashMap<FileId, u64>,
    /// For each node whose file may have other names, that file. It is empty on Unix.
    suspects: Vec<FileId>,
}

impl LinkedFiles {
    /// Replaces what an earlier scan has noted of the node.
    pub fn note(&mut self, node: NodeId, file: FileId, names: Names, size: u64) {
        if names == Names::Several {
            self.files.insert(node, file);
            self.sizes.insert(file, size);
        } else if !self.files.is_empty() {
            self.files.remove(&node);
        }

        if names == Names::Unknown {
            let length = self.suspects.len().max(node.index() + 1);
            self.suspects.resize(length, FileId::UNKNOWN);
            self.suspects[node.index()] = file;
        } else if let Some(suspect) = self.suspects.get_mut(node.index()) {
            *suspect = FileId::UNKNOWN;
        }
    }

    /// The size of the file that a node is one of several names of.
    pub fn size_of(&self, node: NodeId) -> Option<u64> {
        Some(self.sizes[self.files.get(&node)?])
    }

    /// Gives each file's size to one of its names.
    pub fn count_once(&mut self, builder: &mut TreeBuilder) {
        self.confirm_suspects(builder);
        self.files.retain(|&node, _| is_present(node, builder));

        let mut first_names: FxHashMap<FileId, NodeId> = FxHashMap::default();
        for (&node, &file) in &self.files {
            let first = first_names.entry(file).or_insert(node);
            if *first != node && compare_paths(node, *first, builder).is_lt() {
                *first = node;
            }
        }

        for (&node, file) in &self.files {
            let size = if first_names[file] == node {
                self.sizes[file]
            } else {
                0
            };
            builder.set_weight(node, size as f64);
        }
    }

    /// The suspects that share a file are its names. Windows keeps a size with each name, and
    /// updates only the one that was written through, so the largest is taken.
    fn confirm_suspects(&mut self, builder: &TreeBuilder) {
        let with_nodes = self.suspects.iter().copied().zip(builder.nodes());
        let mut suspects: Vec<(FileId, NodeId)> = with_nodes
            .filter(|&(file, node)| file.is_known() && !builder.is_removed(node))
            .collect();
        suspects.sort_unstable();

        for names in suspects.chunk_by(|(one, _), (other, _)| one == other) {
            let &[(file, _), _, ..] = names else { continue };
            let fresh = names
                .iter()
                .filter(|(_, node)| !self.files.contains_key(node));
            let Some(size) = fresh.map(|&(_, node)| builder.weight(node) as u64).max() else {
                continue;
            };
            self.sizes.insert(file, size);
            self.files
                .extend(names.iter().map(|&(_, node)| (node, file)));
        }
    }
}

/// Whether neither the node nor any folder above it has been removed.
fn is_present(node: NodeId, builder: &TreeBuilder) -> bool {
    let way = builder.way_down(NodeId::ROOT, node);
    !way.iter().any(|&step| builder.is_removed(step))
}

fn compare_paths(one: NodeId, other: NodeId, builder: &TreeBuilder) -> Ordering {
    let path = |node| {
        let way = builder.way_down(NodeId::ROOT, node);
        way.into_iter().map(|step| builder.name(step))
    };
    path(one).cmp(path(other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_share_an_id_count_once_also_after_the_first_has_gone() {
        let file = |inode| FileId { device: 1, inode };
        let mut builder = TreeBuilder::new("top").unwrap();
        let mut linked = LinkedFiles::default();
        let entries = [("c", 7), ("a", 7), ("b", 7), ("d", 8), ("e", 0), ("f", 0)];
        let nodes = entries.map(|(name, number)| {
            let node = builder.add(NodeId::ROOT, name).unwrap();
            builder.set_weight(node, 100.0);
            linked.note(node, file(number), Names::Unknown, 100);
            node
        });
        let weights = |builder: &TreeBuilder| nodes.map(|node| builder.weight(node) as u64);

        linked.count_once(&mut builder);
        assert_eq!(weights(&builder), [0, 100, 0, 100, 100, 100]);

        builder.remove(nodes[1]);
        linked.count_once(&mut builder);
        assert_eq!(weights(&builder)[0], 0);
        assert_eq!(weights(&builder)[2], 100);
    }
}
