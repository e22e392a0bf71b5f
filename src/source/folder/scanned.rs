//! Keeps what is known of a scanned folder besides its tree: enough to find a node on disk, and to
//! scan a part of the folder again by the same rules.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::entry::{FileId, FileStatus};
use super::system;
use crate::source::Options;
use crate::tree::{NodeId, Tree};

#[derive(Clone, Debug)]
pub struct ScannedFolder {
    /// Absolute, and without links.
    pub root: PathBuf,
    /// The space on the volume that holds the root.
    pub space: Option<Space>,
    /// The nodes that are one of a file's several names.
    pub(super) hard_links: FxHashMap<NodeId, FileId>,
    /// The sizes of those files, which the tree shows under only one of the names.
    pub(super) hard_link_sizes: FxHashMap<FileId, u64>,
    /// The file system that holds the root.
    device: u64,
    uses_apparent_size: bool,
    crosses_mounts: bool,
}

impl ScannedFolder {
    pub(super) fn new(root: PathBuf, device: u64, options: &Options) -> Self {
        Self {
            space: Space::of_volume_at(&root),
            root,
            hard_links: FxHashMap::default(),
            hard_link_sizes: FxHashMap::default(),
            device,
            uses_apparent_size: options.wants_apparent_size(),
            crosses_mounts: options.cross_mounts,
        }
    }

    /// A node's path, from the real bytes of its names.
    pub fn path_of(&self, tree: &Tree, node: NodeId) -> PathBuf {
        let mut path = self.root.clone();
        for step in tree.way(node) {
            path.push(system::name_from(tree.name_bytes(step)));
        }
        path
    }

    pub(super) fn node_at(&self, tree: &Tree, path: &Path) -> Option<NodeId> {
        let mut node = NodeId::ROOT;
        for name in path.strip_prefix(&self.root).ok()? {
            let mut children = tree.children(node).iter().copied();
            node = children.find(|&child| tree.name_bytes(child) == name.as_encoded_bytes())?;
        }
        Some(node)
    }

    /// Whether the scan goes onto this file system.
    pub(super) fn includes_device(&self, device: u64) -> bool {
        self.crosses_mounts || device == self.device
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
        match self.hard_links.get(&node) {
            Some(file) => self.hard_link_sizes[file] as f64,
            None => tree.own_weight(node),
        }
    }
}

/// A volume's bytes.
#[derive(Clone, Copy, Debug)]
pub struct Space {
    pub free: u64,
    pub total: u64,
}

impl Space {
    /// A virtual file system, such as `/proc`, has none.
    pub(super) fn of_volume_at(path: &Path) -> Option<Self> {
        let volume = fs4::statvfs(path).ok()?;
        if volume.total_space() == 0 {
            return None;
        }
        Some(Self {
            free: volume.available_space(),
            total: volume.total_space(),
        })
    }
}
