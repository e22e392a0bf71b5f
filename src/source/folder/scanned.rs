//! Keeps what is known of a scan besides its tree: enough to find a node on disk, and to scan a
//! part of it again by the same rules.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::entry::{Entry, FileId, FileStatus};
use super::exclusions::{Exclusions, LeftOut};
use super::hard_links::LinkedFiles;
use super::system::{self, Directory};
use super::volume::{Space, Volume};
use crate::source::Options;
use crate::tree::{HardLinks, NodeId, Tree};

#[derive(Clone, Debug)]
pub struct ScannedFolder {
    /// In the order of their nodes. There is at least one.
    pub roots: Vec<ScanRoot>,
    /// Whether every folder has been read. It is not so in a preview, or after a stop.
    pub is_complete: bool,
    pub(super) exclusions: Exclusions,
    pub(super) linked: LinkedFiles,
    /// The nodes that the system marks as hidden.
    pub(super) hidden: FxHashSet<NodeId>,
    uses_apparent_size: bool,
    crosses_mounts: bool,
}

/// One of the folders that were asked for.
#[derive(Clone, Debug)]
pub struct ScanRoot {
    /// Absolute, and without links.
    pub path: PathBuf,
    pub node: NodeId,
    pub(super) id: FileId,
    pub(super) volume: Volume,
}

impl ScannedFolder {
    pub(super) fn new(roots: Vec<ScanRoot>, options: &Options) -> Self {
        let mut scanned = Self {
            roots,
            is_complete: false,
            exclusions: Exclusions::new(&options.exclude, Vec::new()),
            linked: LinkedFiles::default(),
            hidden: FxHashSet::default(),
            uses_apparent_size: options.wants_apparent_size(),
            crosses_mounts: options.cross_mounts,
        };
        scanned.exclusions.left_out = scanned.own(&options.left_out).cloned().collect();
        scanned
    }

    /// The scanned folder, unless there are several.
    pub fn only_root(&self) -> Option<&Path> {
        match self.roots.as_slice() {
            [only] => Some(&only.path),
            _ => None,
        }
    }

    /// The root that a node is, or lies below. The node above several roots has none.
    pub fn root_of(&self, tree: &Tree, node: NodeId) -> Option<&ScanRoot> {
        tree.ancestry(node).find_map(|step| self.root_at(step))
    }

    pub fn root_at(&self, node: NodeId) -> Option<&ScanRoot> {
        let position = self.roots.binary_search_by_key(&node, |root| root.node);
        Some(&self.roots[position.ok()?])
    }

    /// A node's path, from the real bytes of its names.
    pub fn path_of(&self, tree: &Tree, node: NodeId) -> Option<PathBuf> {
        if tree.kind(node).is_spare() {
            return None;
        }
        let root = self.root_of(tree, node)?;
        let mut path = root.path.clone();
        for step in tree.way(node).filter(|&step| step > root.node) {
            path.push(system::name_from(tree.name_bytes(step)));
        }
        Some(path)
    }

    /// The space on the volumes that hold the roots, together.
    pub fn space(&self) -> Option<Space> {
        let by_device = self
            .roots
            .iter()
            .map(|root| (root.id.device, root.volume.space));
        let volumes: FxHashMap<u64, Option<Space>> = by_device.collect();
        volumes.into_values().flatten().reduce(Space::plus)
    }

    /// The folders that the user had left out when this was scanned.
    pub fn left_out(&self) -> &[LeftOut] {
        &self.exclusions.left_out
    }

    /// Whether it leaves out just those of these folders that belong to it.
    pub fn leaves_out(&self, all: &[LeftOut]) -> bool {
        self.own(all).eq(self.left_out())
    }

    pub(super) fn own<'a>(&self, all: &'a [LeftOut]) -> impl Iterator<Item = &'a LeftOut> {
        let is_own = |chosen: &&LeftOut| self.roots.iter().any(|root| root.path == chosen.scan);
        all.iter().filter(is_own)
    }

    /// A root that lies below another is on a disk of its own, and the deeper one holds the path.
    pub(super) fn node_at(&self, tree: &Tree, path: &Path) -> Option<NodeId> {
        let holders = self
            .roots
            .iter()
            .filter(|root| path.starts_with(&root.path));
        let root = holders.max_by_key(|root| root.path.as_os_str().len())?;
        let mut node = root.node;
        for name in path.strip_prefix(&root.path).ok()? {
            let mut children = tree.children(node).iter().copied();
            node = children.find(|&child| tree.name_bytes(child) == name.as_encoded_bytes())?;
        }
        Some(node)
    }

    /// Opens the folder that a node stands for, however long its path is.
    pub(super) fn open_folder(&self, tree: &Tree, node: NodeId) -> Option<Directory> {
        let root = self.root_of(tree, node)?;
        let steps = tree.way(node).filter(|&step| step > root.node);
        let route: Vec<Vec<u8>> = steps.map(|step| tree.name_bytes(step).to_vec()).collect();
        let top = Directory::open_root(&root.path).ok()?;
        top.open_below(&route).ok()
    }

    /// Takes what is left out from the entries of a folder.
    pub(super) fn drop_excluded(&self, folder: &Path, entries: &mut Vec<Entry>) {
        entries.retain(|entry| {
            !self
                .exclusions
                .covers(folder, system::name_from(&entry.name))
        });
    }

    /// Whether the scan goes onto this file system.
    pub(super) fn includes_device(&self, device: u64) -> bool {
        self.crosses_mounts || self.roots.iter().any(|root| root.id.device == device)
    }

    /// Whether its sizes can be set beside those of a disk.
    pub(super) fn measures_one_disk(&self) -> bool {
        !self.uses_apparent_size && !self.crosses_mounts
    }

    /// The size that this scan goes by.
    pub(super) fn size_of(&self, status: FileStatus) -> u64 {
        if self.uses_apparent_size {
            status.apparent_size
        } else {
            status.allocated_size
        }
    }

    /// The size that the scan found for a node, even if it counts under another of its names.
    pub(super) fn recorded_size(&self, tree: &Tree, node: NodeId) -> f64 {
        self.size_of_linked(node).unwrap_or(tree.own_weight(node))
    }
}

impl HardLinks for ScannedFolder {
    fn size_of_linked(&self, node: NodeId) -> Option<f64> {
        Some(self.linked.size_of(node)? as f64)
    }
}
