//! Turns the listings of folders into nodes, and decides which folders are listed next.
//!
//! A rescan starts from the earlier tree and matches each listing with it by name. An entry that is
//! still there keeps its id, a new one gets a new id, and the node of one that has gone is removed.
//! So whatever holds an id, such as the selection or the history, stays right.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::DraftTree;
use super::entry::{Entry, FileId, FileStatus};
use super::{RescanDepth, ScannedFolder};
use crate::os::describe_io_error;
use crate::source::{Loaded, Position, Problem, SourceInfo};
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder, counted};

/// Records what one scan finds. The threads of the scan take turns at it.
pub struct Recorder {
    draft: DraftTree,
    earlier: Option<EarlierScan>,
    /// The folders met in this scan, which a bind mount can show again.
    visited: FxHashSet<FileId>,
    /// The folders that the scan starts from.
    starts: FxHashSet<NodeId>,
}

/// The tree that a rescan starts from, and how much of it is read again.
pub struct EarlierScan {
    pub tree: Arc<Tree>,
    pub depth: RescanDepth,
}

impl Recorder {
    /// Starts with the nodes of the roots alone.
    pub fn new(draft: DraftTree) -> Self {
        Self::with_draft(draft, None)
    }

    /// Starts with all the nodes of an earlier scan.
    pub fn continuing(earlier: EarlierScan, scanned: ScannedFolder, info: SourceInfo) -> Self {
        let draft = DraftTree {
            builder: TreeBuilder::continuing(&earlier.tree),
            info,
            scanned,
        };
        Self::with_draft(draft, Some(earlier))
    }

    fn with_draft(draft: DraftTree, earlier: Option<EarlierScan>) -> Self {
        Self {
            // One root may be mounted below another.
            visited: draft.scanned.roots.iter().map(|root| root.id).collect(),
            draft,
            earlier,
            starts: FxHashSet::default(),
        }
    }

    pub fn node_count(&self) -> usize {
        self.draft.builder.node_count()
    }

    /// Records a folder that the scan starts from.
    pub fn start_at(&mut self, folder: NodeId, status: FileStatus) {
        self.starts.insert(folder);
        self.visited.insert(status.id);
        self.draft.describe(folder, Kind::Folder, status);
    }

    /// Brings a folder's children up to date, and returns those that are folders to read.
    pub fn record_listing(
        &mut self,
        folder: NodeId,
        entries: &mut Vec<Entry>,
    ) -> Result<Vec<NodeId>, Limit> {
        if !self.draft.scanned.exclusions.is_empty() {
            let path = self.draft.path_of(folder);
            self.draft.scanned.drop_excluded(&path, entries);
        }
        let earlier_tree = self.earlier_tree_with(folder);
        let mut unmatched = match &earlier_tree {
            Some(tree) => tree.children_by_name(folder),
            None => FxHashMap::default(),
        };

        let mut to_read = Vec::new();
        for entry in &*entries {
            if entry.status.as_ref().is_err_and(has_vanished) {
                continue;
            }
            let node = match unmatched.remove(entry.name.as_slice()) {
                Some(node) => node,
                None => self.draft.builder.add(folder, &entry.name)?,
            };
            self.draft.set_hidden(node, entry.is_hidden);
            match &entry.status {
                // It is recorded already, and is read in any case.
                Ok(_) if self.starts.contains(&node) => {}
                Ok(status) => self.record_entry(node, *status, &mut to_read),
                Err(error) => self.record_failure(node, error),
            }
        }

        for node in unmatched.into_values() {
            self.draft.builder.remove(node);
        }
        Ok(to_read)
    }

    /// Marks a node that cannot be read, and warns of it. One that has vanished is just removed.
    pub fn record_failure(&mut self, node: NodeId, error: &io::Error) {
        self.remove_earlier_children(node);
        if has_vanished(error) {
            self.draft.builder.remove(node);
            return;
        }
        self.draft.builder.set_kind(node, Kind::Restricted);

        let path = self.route(NodeId::ROOT, node).join(&b'/');
        let position = Position::Path(format!("./{}", String::from_utf8_lossy(&path)));
        let cause = describe_io_error(error);
        let warning = format!("{cause}, so the totals above it are incomplete");
        self.draft.info.warnings.add(position, warning);
    }

    /// The names that lead down from an ancestor to a node.
    pub fn route(&self, ancestor: NodeId, node: NodeId) -> Vec<Vec<u8>> {
        let names = self.draft.names_between(ancestor, node);
        names.map(<[u8]>::to_vec).collect()
    }

    /// The node and the path of the root that a node is, or lies below.
    pub fn root_of(&self, node: NodeId) -> (NodeId, PathBuf) {
        let root = self.draft.root_of(node);
        (root.node, root.path.clone())
    }

    /// A copy of what has been found so far.
    pub fn snapshot(&self) -> DraftTree {
        self.draft.clone()
    }

    /// `unread` are the folders that were still waiting when the scan was stopped.
    pub fn finish(mut self, unread: Vec<NodeId>) -> Loaded {
        let is_rescan = self.earlier.is_some();
        let scanned = &mut self.draft.scanned;
        scanned.is_complete = unread.is_empty() && (scanned.is_complete || !is_rescan);
        if !unread.is_empty() {
            let folders = counted(unread.len(), "folder", "folders");
            self.draft.info.warnings.push(Problem::new(format!(
                "the scan was stopped with {folders} unread, so the totals are incomplete"
            )));
        }
        for node in unread {
            self.draft.builder.set_kind(node, Kind::Unread);
        }
        self.draft.finish()
    }

    /// Describes a node, and adds it to `to_read` if it is a folder that needs reading.
    fn record_entry(&mut self, node: NodeId, status: FileStatus, to_read: &mut Vec<NodeId>) {
        let kind = self.visit(status);
        if kind != Kind::Folder {
            self.remove_earlier_children(node);
            self.draft.describe(node, kind, status);
        } else if !self.can_skip(node, status) {
            self.draft.describe(node, kind, status);
            to_read.push(node);
        }
    }

    /// Notes that an entry has been met, and returns the kind of node that it makes.
    ///
    /// What the scan must not enter is a mount point: another file system, or a folder that has
    /// been met under another path.
    fn visit(&mut self, status: FileStatus) -> Kind {
        if status.kind == Kind::Folder && status.id.is_known() {
            let is_first_visit = self.visited.insert(status.id);
            if !is_first_visit {
                return Kind::Mount;
            }
        }
        if self.draft.scanned.includes_device(status.id.device) {
            status.kind
        } else {
            Kind::Mount
        }
    }

    /// Whether only changes are looked for, and this folder still has its earlier date.
    fn can_skip(&self, folder: NodeId, status: FileStatus) -> bool {
        let Some(EarlierScan { tree, depth }) = &self.earlier else {
            return false;
        };
        *depth == RescanDepth::Changes
            && tree.contains(folder)
            && tree.kind(folder).is_folder()
            && tree.modified(folder) == Some(status.modified)
    }

    fn remove_earlier_children(&mut self, node: NodeId) {
        if let Some(EarlierScan { tree, .. }) = &self.earlier
            && tree.contains(node)
        {
            for &child in tree.children(node) {
                self.draft.builder.remove(child);
            }
        }
    }

    /// The earlier tree, if there is one and this node was in it.
    fn earlier_tree_with(&self, node: NodeId) -> Option<Arc<Tree>> {
        let tree = &self.earlier.as_ref()?.tree;
        tree.contains(node).then(|| tree.clone())
    }
}

/// Other programs go on deleting files during a scan, and that is no fault.
fn has_vanished(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::NotFound
}
