//! Where the nodes of a scanned document lie on disk. Its tree may be the scan itself, or the same
//! files in other groups.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Document;
use crate::source::{LeftOut, Regrouped, volume_name};
use crate::tree::{NodeId, Tree};

impl Document {
    /// The folders as they are on disk, which is the tree itself unless that is regrouped.
    pub fn scan(&self) -> &Arc<Tree> {
        match &self.info.regrouped {
            Some(regrouped) => &regrouped.scan,
            None => self.tree(),
        }
    }

    /// A node's counterpart in [`Self::scan`]. A group has none.
    pub fn node_in_scan(&self, node: NodeId) -> Option<NodeId> {
        match &self.info.regrouped {
            Some(regrouped) => regrouped.original(node),
            None => Some(node),
        }
    }

    /// What is known of the groups, if they are those of equal files.
    pub fn duplicates(&self) -> Option<&Regrouped> {
        let regrouped = self.info.regrouped.as_deref();
        regrouped.filter(|regrouped| regrouped.is_of_duplicates())
    }

    /// A node's path, if it is a file or a folder that was scanned here.
    pub fn path(&self, node: NodeId) -> Option<PathBuf> {
        self.path_in_scan(self.node_in_scan(node)?)
    }

    pub fn path_in_scan(&self, scanned_node: NodeId) -> Option<PathBuf> {
        let scanned = self.info.scanned.as_ref()?;
        scanned.path_of(self.scan(), scanned_node)
    }

    /// The folders that the scan started from.
    pub fn root_folders(&self) -> Vec<PathBuf> {
        let roots = self.info.scanned.iter().flat_map(|scanned| &scanned.roots);
        roots.map(|root| root.path.clone()).collect()
    }

    /// Whether a node is a file or a folder within one of the scanned folders.
    pub fn is_inside_scan(&self, node: NodeId) -> bool {
        let inner = self.node_in_scan(node);
        inner.is_some_and(|inner| self.root_above(inner).is_some())
    }

    /// What the user would leave out by leaving out this node of the scan.
    pub fn leaving_out(&self, scanned_node: NodeId) -> Option<LeftOut> {
        Some(LeftOut {
            scan: self.root_above(scanned_node)?.to_owned(),
            folder: self.path_in_scan(scanned_node)?,
        })
    }

    /// The scanned folder, unless there are several.
    pub fn only_root_folder(&self) -> Option<&Path> {
        self.info.scanned.as_ref()?.only_root()
    }

    /// The folder above the scanned one.
    pub fn parent_folder(&self) -> Option<&Path> {
        let root = self.only_root_folder()?;
        // No app may list what lies above a phone's volume.
        let can_be_left = volume_name(root).is_none() && self.info.regrouped.is_none();
        root.parent().filter(|_| can_be_left)
    }

    fn root_above(&self, scanned_node: NodeId) -> Option<&Path> {
        let scan = self.scan();
        let parent = scan.parent(scanned_node)?;
        let root = self.info.scanned.as_ref()?.root_of(scan, parent)?;
        let is_on_disk = !scan.kind(scanned_node).is_spare();
        is_on_disk.then_some(&root.path)
    }
}
