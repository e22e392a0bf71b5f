//! Holds the tree of a scan that is under way, and finishes it so that every byte counts once.
//!
//! A file with hard links is found under several names. Which comes first depends on the threads,
//! so that cannot decide where its size counts. The names are only noted during the scan. At the
//! end, the first by path gets the size and the others weigh nothing.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ScannedFolder;
use super::entry::{FileId, FileStatus};
use super::scanned::ScanRoot;
use super::system::name_from;
use crate::source::{Loaded, SourceInfo};
use crate::tree::{Kind, NodeId, Tree, TreeBuilder};

/// All that a scan has found so far. A preview is a clone of it that is finished early.
#[derive(Clone)]
pub struct DraftTree {
    pub builder: TreeBuilder,
    pub info: SourceInfo,
    pub scanned: ScannedFolder,
}

impl DraftTree {
    /// Gives a node its kind, date and size. A mount point weighs nothing.
    pub fn describe(&mut self, node: NodeId, kind: Kind, status: FileStatus) {
        let size = match kind {
            Kind::Mount => 0,
            _ => self.scanned.size_of(status),
        };
        self.builder.set_kind(node, kind);
        self.builder.set_modified(node, status.modified);
        self.builder.set_weight(node, size as f64);

        if status.is_hard_linked && kind != Kind::Mount {
            self.scanned.hard_links.insert(node, status.id);
            self.scanned.hard_link_sizes.insert(status.id, size);
        } else if !self.scanned.hard_links.is_empty() {
            // It may have had other names in an earlier scan.
            self.scanned.hard_links.remove(&node);
        }
    }

    /// The names that lead down from an ancestor to a node, without the ancestor's own.
    pub fn names_between(&self, ancestor: NodeId, node: NodeId) -> impl Iterator<Item = &[u8]> {
        let way = self.way_down(ancestor, node);
        way.into_iter().map(|step| self.builder.name(step))
    }

    /// The root that a node is, or lies below.
    pub fn root_of(&self, node: NodeId) -> &ScanRoot {
        let mut step = node;
        while step != NodeId::ROOT && self.scanned.roots.len() > 1 {
            if let Some(root) = self.scanned.root_at(step) {
                return root;
            }
            step = self.builder.parent(step);
        }
        &self.scanned.roots[0]
    }

    pub fn path_of(&self, node: NodeId) -> PathBuf {
        let root = self.root_of(node);
        let mut path = root.path.clone();
        path.extend(self.names_between(root.node, node).map(name_from));
        path
    }

    pub fn finish(mut self) -> Loaded {
        self.count_hard_links_once();
        let mut tree = self.builder.finish();
        add_spare_cells(&mut tree, &self.scanned);
        self.info.scanned = Some(Arc::new(self.scanned));
        Loaded {
            tree,
            info: self.info,
        }
    }

    fn count_hard_links_once(&mut self) {
        let mut links = std::mem::take(&mut self.scanned.hard_links);
        links.retain(|&node, _| self.is_present(node));

        let path = |node| self.names_between(NodeId::ROOT, node);
        let mut first_names: FxHashMap<FileId, NodeId> = FxHashMap::default();
        for (&node, &file) in &links {
            let first = first_names.entry(file).or_insert(node);
            if *first != node && path(node).lt(path(*first)) {
                *first = node;
            }
        }

        for (&node, file) in &links {
            let size = if first_names[file] == node {
                self.scanned.hard_link_sizes[file]
            } else {
                0
            };
            self.builder.set_weight(node, size as f64);
        }
        self.scanned.hard_links = links;
    }

    /// Whether neither the node nor any folder above it has been removed.
    fn is_present(&self, node: NodeId) -> bool {
        let way = self.way_down(NodeId::ROOT, node);
        !way.iter().any(|&step| self.builder.is_removed(step))
    }

    /// The nodes that lead down from an ancestor to a node, without the ancestor.
    fn way_down(&self, ancestor: NodeId, node: NodeId) -> Vec<NodeId> {
        let mut way = Vec::new();
        let mut step = node;
        while step != ancestor {
            way.push(step);
            step = self.builder.parent(step);
        }
        way.reverse();
        way
    }
}

/// Weighs the free space of each disk that was scanned from its top, and what the scan has not found.
pub fn add_spare_cells(tree: &mut Tree, scanned: &ScannedFolder) {
    if scanned.measures_one_disk() {
        let cells_of = |root: &ScanRoot| root.volume.spare_cells(tree.weight(root.node));
        let cells = scanned.roots.iter().flat_map(cells_of).collect();
        tree.set_spare_cells(cells);
    }
}
