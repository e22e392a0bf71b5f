//! Brings a scanned tree up to date by reading some of its folders again.
//!
//! A new tree costs as much as the whole, while a look at one folder costs only as much as that
//! folder. So a folder that may have changed is first compared with the tree, and if none differs,
//! no new tree is made.

use std::path::PathBuf;
use std::sync::Arc;

use super::entry::{Entry, FileStatus};
use super::recorder::{EarlierScan, Recorder};
use super::scanned::{ScannedFolder, Space};
use super::system::{self, Directory};
use super::workers;
use crate::source::{Loaded, Problem, Progress, SourceInfo, Warnings};
use crate::tree::{Kind, NodeId, Tree};

/// How far below the given folders a new scan goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RescanDepth {
    /// Into the folders that are new or have another date.
    Changes,
    Everything,
}

/// Reads some folders of a scanned tree again. `None` says that nothing has changed.
pub fn rescan(
    tree: &Arc<Tree>,
    info: &SourceInfo,
    folders: &[PathBuf],
    depth: RescanDepth,
    progress: &Progress,
) -> Result<Option<Loaded>, Problem> {
    let Some(scanned) = &info.scanned else {
        return Ok(None);
    };
    let root = Directory::open_root(&scanned.root)?;
    let starts = folders_to_read(tree, scanned, &root, folders, depth);
    if starts.is_empty() {
        return Ok(None);
    }

    let mut scanned = ScannedFolder::clone(scanned);
    scanned.space = Space::of_volume_at(&scanned.root);
    let mut info = info.clone();
    if depth == RescanDepth::Everything {
        info.warnings = Warnings::default();
    }

    let earlier = EarlierScan {
        tree: tree.clone(),
        depth,
    };
    let mut recorder = Recorder::continuing(earlier, scanned, info);
    let mut start_nodes = Vec::new();
    for (node, status) in starts {
        recorder.start_at(node, status);
        start_nodes.push(node);
    }
    workers::run(root, recorder, &start_nodes, progress, None).map(Some)
}

/// Those of `folders` that are in the tree, are still on disk, and need reading.
fn folders_to_read(
    tree: &Tree,
    scanned: &ScannedFolder,
    root: &Directory,
    folders: &[PathBuf],
    depth: RescanDepth,
) -> Vec<(NodeId, FileStatus)> {
    let mut nodes: Vec<NodeId> = folders
        .iter()
        .filter_map(|folder| scanned.node_at(tree, folder))
        .filter(|&node| tree.kind(node) != Kind::Mount)
        .collect();
    nodes.sort_unstable();
    nodes.dedup();

    let mut to_read = Vec::new();
    for node in nodes {
        let route: Vec<Vec<u8>> = tree
            .way(node)
            .map(|step| tree.name_bytes(step).to_vec())
            .collect();
        let Ok(directory) = root.open_below(&route) else {
            continue;
        };
        if depth == RescanDepth::Changes && !has_changed(tree, scanned, node, &directory) {
            continue;
        }
        if let Ok(status) = directory.status() {
            to_read.push((node, status));
        }
    }
    to_read
}

/// Whether a folder's entries on disk differ from its children in the tree.
fn has_changed(
    tree: &Tree,
    scanned: &ScannedFolder,
    folder: NodeId,
    directory: &Directory,
) -> bool {
    let Ok(entries) = directory.entries(&mut system::Buffer::default()) else {
        return false;
    };
    let children = tree.children_by_name(folder);
    if entries.len() != children.len() {
        return true;
    }

    entries
        .iter()
        .any(|entry| match children.get(entry.name.as_slice()) {
            Some(&child) => has_other_date_or_size(tree, scanned, child, entry),
            None => true,
        })
}

/// A mount point, or an entry that cannot be examined, has nothing to compare but its name.
fn has_other_date_or_size(
    tree: &Tree,
    scanned: &ScannedFolder,
    node: NodeId,
    entry: &Entry,
) -> bool {
    let Ok(status) = entry.status else {
        return false;
    };
    if tree.kind(node) == Kind::Mount {
        return false;
    }
    tree.modified(node).unwrap_or_default() != status.modified
        || scanned.recorded_size(tree, node) != scanned.size_of(status) as f64
}
