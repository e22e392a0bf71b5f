//! Scans a folder, and keeps the scan up to date. Its total is the one that `du -sxB1` gives.

mod ledger;
mod scan;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod system;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Loaded, Options, Preview, Problem, Progress, SourceInfo, Warnings};
use crate::tree::{Kind, NodeId, Timestamp, Tree};
use ledger::Ledger;
use system::Directory;

/// What is known of a scanned folder besides its tree.
#[derive(Clone, Debug)]
pub struct ScannedFolder {
    /// Absolute, and without links.
    pub root: PathBuf,
    pub space: Option<Space>,
    device: u64,
    is_apparent: bool,
    crosses_mounts: bool,
    /// The files that have several names.
    links: FxHashMap<NodeId, FileId>,
    link_sizes: FxHashMap<FileId, u64>,
}

/// A volume's bytes.
#[derive(Clone, Copy, Debug)]
pub struct Space {
    pub free: u64,
    pub total: u64,
}

/// How far below the given folders a new scan goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RescanDepth {
    /// Into the folders that are new or have another date.
    Changes,
    Everything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct FileId {
    device: u64,
    inode: u64,
}

/// What the system says about one entry.
#[derive(Clone, Copy)]
struct Facts {
    kind: Kind,
    allocated: u64,
    apparent: u64,
    modified: Timestamp,
    id: FileId,
    /// Whether it is a file with several names.
    is_linked: bool,
}

struct Entry {
    name: Vec<u8>,
    facts: io::Result<Facts>,
}

impl FileId {
    const UNKNOWN: Self = Self {
        device: 0,
        inode: 0,
    };
}

pub fn scan(
    path: &Path,
    options: &Options,
    info: SourceInfo,
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, Problem> {
    if let Some(key) = options.weight_key() {
        return Err(Problem::new(format!(
            "a folder has no `{key}` to weigh by; use --weight size, apparent or leaves"
        )));
    }
    let root = path.canonicalize()?;
    let directory = Directory::open_root(&root)?;
    let facts = directory.facts()?;
    // `.` and `..` say nothing, so such a folder goes by its real name.
    let name = path
        .file_name()
        .or(root.file_name())
        .unwrap_or(root.as_os_str())
        .to_owned();
    let scanned = ScannedFolder {
        space: space_at(&root),
        root,
        device: facts.id.device,
        is_apparent: options.wants_apparent_size(),
        crosses_mounts: options.cross_mounts,
        links: FxHashMap::default(),
        link_sizes: FxHashMap::default(),
    };
    let mut ledger = Ledger::new(
        name.as_encoded_bytes(),
        scanned,
        SourceInfo {
            format: "folder",
            ..info
        },
    )?;
    ledger.start_at(NodeId::ROOT, facts);
    scan::run(directory, ledger, &[NodeId::ROOT], progress, preview)
}

/// Reads some folders of a scanned tree again. `None` says that nothing has changed.
pub fn rescan(
    tree: &Arc<Tree>,
    info: &SourceInfo,
    folders: &[PathBuf],
    reach: RescanDepth,
    progress: &Progress,
) -> Result<Option<Loaded>, Problem> {
    let Some(scanned) = &info.scanned else {
        return Ok(None);
    };
    let root = Directory::open_root(&scanned.root)?;
    let mut nodes: Vec<NodeId> = folders
        .iter()
        .filter_map(|folder| scanned.node_at(tree, folder))
        .collect();
    nodes.sort_unstable();
    nodes.dedup();
    let changed = nodes
        .into_iter()
        .filter(|&node| tree.kind(node) != Kind::Mount)
        .filter_map(|node| {
            let route: Vec<Vec<u8>> = tree
                .way(node)
                .map(|step| tree.name_bytes(step).to_vec())
                .collect();
            let directory = root.open_below(&route).ok()?;
            (reach == RescanDepth::Everything || scanned.differs(tree, node, &directory))
                .then_some((node, directory.facts().ok()?))
        });
    let (starts, facts): (Vec<NodeId>, Vec<Facts>) = changed.unzip();
    if starts.is_empty() {
        return Ok(None);
    }
    let warnings = if reach == RescanDepth::Everything {
        Warnings::default()
    } else {
        info.warnings.clone()
    };
    let scanned = ScannedFolder {
        space: space_at(&scanned.root),
        ..ScannedFolder::clone(scanned)
    };
    let mut ledger = Ledger::continuing(
        tree.clone(),
        reach,
        scanned,
        SourceInfo {
            warnings,
            ..info.clone()
        },
    );
    starts
        .iter()
        .zip(facts)
        .for_each(|(&node, facts)| ledger.start_at(node, facts));
    scan::run(root, ledger, &starts, progress, None).map(Some)
}

impl ScannedFolder {
    /// A node's path, from the real bytes of its names.
    pub fn path_of(&self, tree: &Tree, node: NodeId) -> PathBuf {
        let mut path = self.root.clone();
        path.extend(
            tree.way(node)
                .map(|step| system::name_from(tree.name_bytes(step))),
        );
        path
    }

    fn node_at(&self, tree: &Tree, path: &Path) -> Option<NodeId> {
        path.strip_prefix(&self.root)
            .ok()?
            .iter()
            .try_fold(NodeId::ROOT, |node, name| {
                tree.children(node)
                    .iter()
                    .copied()
                    .find(|&child| tree.name_bytes(child) == name.as_encoded_bytes())
            })
    }

    fn size_of(&self, facts: Facts) -> u64 {
        if self.is_apparent {
            facts.apparent
        } else {
            facts.allocated
        }
    }

    /// Looking costs as much as the folder, while a new tree costs as much as the whole.
    fn differs(&self, tree: &Tree, node: NodeId, directory: &Directory) -> bool {
        let Ok(entries) = directory.entries(&mut system::Buffer::default()) else {
            return false;
        };
        let known = tree.children_by_name(node);
        let is_same = |entry: &Entry| match (known.get(&entry.name[..]), &entry.facts) {
            (Some(&child), Ok(facts)) if tree.kind(child) != Kind::Mount => {
                let size = self.links.get(&child).map_or_else(
                    || tree.own_weight(child),
                    |file| self.link_sizes[file] as f64,
                );
                tree.modified(child).unwrap_or_default() == facts.modified
                    && size == self.size_of(*facts) as f64
            }
            (child, _) => child.is_some(),
        };
        entries.len() != known.len() || !entries.iter().all(is_same)
    }
}

fn space_at(path: &Path) -> Option<Space> {
    let volume = fs4::statvfs(path)
        .ok()
        .filter(|volume| volume.total_space() > 0)?;
    Some(Space {
        free: volume.available_space(),
        total: volume.total_space(),
    })
}

#[cfg(all(test, unix))]
mod tests;
