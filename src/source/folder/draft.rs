//! Holds the tree of a scan that is under way, and finishes it.

use std::path::PathBuf;
use std::sync::Arc;

use super::ScannedFolder;
use super::entry::{FileStatus, Names};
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

        let names = match kind {
            Kind::Mount => Names::One,
            _ => status.names,
        };
        self.scanned.linked.note(node, status.id, names, size);
    }

    /// Notes whether the system marks a node as hidden.
    pub fn set_hidden(&mut self, node: NodeId, is_hidden: bool) {
        if is_hidden {
            self.scanned.hidden.insert(node);
        } else if !self.scanned.hidden.is_empty() {
            self.scanned.hidden.remove(&node);
        }
    }

    /// The names that lead down from an ancestor to a node, without the ancestor's own.
    pub fn names_between(&self, ancestor: NodeId, node: NodeId) -> impl Iterator<Item = &[u8]> {
        let way = self.builder.way_down(ancestor, node);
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
        self.scanned.linked.count_once(&mut self.builder);
        let mut tree = self.builder.finish();
        tree.conceal(self.scanned.hidden.clone());
        add_spare_cells(&mut tree, &self.scanned);
        self.info.scanned = Some(Arc::new(self.scanned));
        Loaded {
            tree,
            info: self.info,
        }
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
