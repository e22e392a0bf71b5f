//! Brings a scanned tree up to date by reading some of its folders again.
//!
//! A new tree costs as much as the whole, while a look at one folder costs only as much as that
//! folder. So a folder that may have changed is first compared with the tree, and if none differs,
//! no new tree is made.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::entry::{Entry, FileStatus};
use super::recorder::{EarlierScan, Recorder};
use super::regroup::Earlier;
use super::system::{self, Directory};
use super::{LeftOut, ScannedFolder, workers};
use crate::sorting::CompactSort;
use crate::source::{Loaded, Problem, Progress, SourceInfo, Warnings};
use crate::tree::{Kind, NodeId, Tree};

/// What is to be read again.
#[derive(Clone, Copy)]
pub struct Rescan<'a> {
    pub folders: &'a [PathBuf],
    pub depth: RescanDepth,
    /// What the user leaves out by now, of this scan and of others.
    pub left_out: &'a [LeftOut],
}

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
    request: Rescan<'_>,
    progress: &Progress,
) -> Result<Option<Loaded>, Problem> {
    let (scan, scan_info) = info.scan_alone(tree);
    let Some(loaded) = rescan_folders(scan, scan_info, request, progress)? else {
        return Ok(None);
    };
    let Some(regrouped) = &info.regrouped else {
        return Ok(Some(loaded));
    };

    let earlier = Earlier {
        tree,
        regrouped,
        is_trusted: request.depth == RescanDepth::Changes,
    };
    let grouping = regrouped.grouping.clone();
    let regrouped = grouping.apply(loaded.tree.into(), loaded.info, Some(earlier), progress)?;
    Ok(Some(regrouped))
}

fn rescan_folders(
    tree: Arc<Tree>,
    mut info: SourceInfo,
    request: Rescan<'_>,
    progress: &Progress,
) -> Result<Option<Loaded>, Problem> {
    let Some(before) = info.scanned.clone() else {
        return Ok(None);
    };
    let mut scanned = ScannedFolder::clone(&before);
    if let Some(root) = scanned.only_root() {
        Directory::open_root(root)?;
    }
    let mut has_other_space = false;
    for root in &mut scanned.roots {
        has_other_space |= root.volume.measure_again(&root.path);
    }

    let mut folders: Vec<&Path> = request.folders.iter().map(PathBuf::as_path).collect();
    let has_other_rules = !before.leaves_out(request.left_out);
    if has_other_rules {
        scanned.exclusions.left_out = before.own(request.left_out).cloned().collect();
        let concerned = before.left_out().iter().chain(before.own(request.left_out));
        folders.extend(concerned.filter_map(|chosen| chosen.folder.parent()));
    }
    let starts = folders_to_read(&tree, &scanned, &folders, request.depth);
    if starts.is_empty() && !has_other_rules && !has_other_space {
        return Ok(None);
    }

    let depth = request.depth;
    if depth == RescanDepth::Everything {
        info.warnings = Warnings::default();
        scanned.is_complete = true;
    }
    let mut recorder = Recorder::continuing(EarlierScan { tree, depth }, scanned, info);
    let mut start_nodes = Vec::new();
    for (node, status) in starts {
        recorder.start_at(node, status);
        start_nodes.push(node);
    }
    workers::run(recorder, &start_nodes, progress, None).map(Some)
}

/// Those of `folders` that are in the tree, are still on disk, and need reading.
fn folders_to_read(
    tree: &Tree,
    scanned: &ScannedFolder,
    folders: &[&Path],
    depth: RescanDepth,
) -> Vec<(NodeId, FileStatus)> {
    let mut folders = folders.to_vec();
    folders.compact_sort();
    folders.dedup();
    let nodes = folders
        .iter()
        .filter_map(|folder| scanned.node_at(tree, folder))
        .filter(|&node| tree.kind(node) != Kind::Mount);

    let mut to_read = Vec::new();
    for node in nodes {
        let Some(directory) = scanned.open_folder(tree, node) else {
            continue;
        };
        if depth == RescanDepth::Changes && !has_changed(tree, scanned, node, &directory) {
            continue;
        }
        if let Ok(status) = directory.status() {
            to_read.push((node, status));
        }
    }
    to_read.compact_sort_by_key(|&(node, _)| node);
    to_read
}

/// Whether a folder's entries on disk differ from its children in the tree.
fn has_changed(
    tree: &Tree,
    scanned: &ScannedFolder,
    folder: NodeId,
    directory: &Directory,
) -> bool {
    let Ok(mut entries) = directory.entries(&mut system::Buffer::default()) else {
        return false;
    };
    if let Some(path) = scanned.path_of(tree, folder) {
        scanned.drop_excluded(&path, &mut entries);
    }
    let children = tree.children_by_name(folder);
    if entries.len() != children.len() {
        return true;
    }

    entries
        .iter()
        .any(|entry| match children.get(entry.name.as_slice()) {
            Some(&child) => {
                entry.is_hidden != scanned.hidden.contains(&child)
                    || has_other_date_or_size(tree, scanned, child, entry)
            }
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
