//! Enters what a scan finds into the tree, so that every byte counts once.
//!
//! A scan that starts from an earlier tree keeps the ids of the nodes that are still there.

use std::io;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Entry, Facts, FileId, RescanDepth, ScannedFolder};
use crate::source::{Loaded, Position, Problem, SourceInfo};
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder, Unit, counted};

pub struct Ledger {
    books: Books,
    earlier: Option<(Arc<Tree>, RescanDepth)>,
    /// The folders met in this scan, which a bind mount can show again.
    met: FxHashSet<FileId>,
    /// The folders that the scan starts from.
    starts: FxHashSet<NodeId>,
}

/// All that a tree is made from.
#[derive(Clone)]
pub struct Books {
    builder: TreeBuilder,
    info: SourceInfo,
    scanned: ScannedFolder,
}

impl Ledger {
    pub fn new(name: &[u8], scanned: ScannedFolder, info: SourceInfo) -> Result<Self, Limit> {
        let mut builder = TreeBuilder::new(name)?;
        builder.set_unit(Unit::Bytes);
        Ok(Self {
            books: Books {
                builder,
                info,
                scanned,
            },
            earlier: None,
            met: FxHashSet::default(),
            starts: FxHashSet::default(),
        })
    }

    pub fn continuing(
        tree: Arc<Tree>,
        reach: RescanDepth,
        scanned: ScannedFolder,
        info: SourceInfo,
    ) -> Self {
        let books = Books {
            builder: TreeBuilder::continuing(&tree),
            info,
            scanned,
        };
        Self {
            books,
            earlier: Some((tree, reach)),
            met: FxHashSet::default(),
            starts: FxHashSet::default(),
        }
    }

    pub fn node_count(&self) -> usize {
        self.books.builder.node_count()
    }

    pub fn start_at(&mut self, folder: NodeId, facts: Facts) {
        self.starts.insert(folder);
        self.met.insert(facts.id);
        self.books.record(folder, Kind::Folder, facts);
    }

    /// Brings a folder's entries up to date, and returns those that are folders to read.
    pub fn enter(&mut self, folder: NodeId, entries: &[Entry]) -> Result<Vec<NodeId>, Limit> {
        let earlier = self
            .earlier
            .clone()
            .map(|(tree, _)| tree)
            .filter(|tree| tree.holds(folder));
        let mut known = earlier
            .as_ref()
            .map(|tree| tree.children_by_name(folder))
            .unwrap_or_default();
        let mut folders = Vec::new();
        for entry in entries
            .iter()
            .filter(|entry| !entry.facts.as_ref().is_err_and(has_vanished))
        {
            let node = known
                .remove(&entry.name[..])
                .map_or_else(|| self.books.builder.add(folder, &entry.name), Ok)?;
            match &entry.facts {
                Ok(_) if self.starts.contains(&node) => {}
                Ok(facts) => folders.extend(self.describe(node, *facts).then_some(node)),
                Err(error) => self.restrict(node, error),
            }
        }
        known
            .into_values()
            .for_each(|node| self.books.builder.remove(node));
        Ok(folders)
    }

    pub fn restrict(&mut self, node: NodeId, error: &io::Error) {
        self.empty(node);
        if has_vanished(error) {
            return self.books.builder.remove(node);
        }
        self.books.builder.set_kind(node, Kind::Restricted);
        let path =
            String::from_utf8_lossy(&self.route(NodeId::ROOT, node).join(&b'/')).into_owned();
        let cause = Problem::from(io::Error::other(error.to_string())).cause;
        self.books.info.warnings.add(
            Position::Path(format!("./{path}")),
            format!("{cause}, so the totals above it are incomplete"),
        );
    }

    /// The names that lead down from one node to another.
    pub fn route(&self, from: NodeId, to: NodeId) -> Vec<Vec<u8>> {
        self.books
            .way(from, to)
            .into_iter()
            .map(|node| self.books.builder.name(node).to_vec())
            .collect()
    }

    /// A copy of what is known now.
    pub fn snapshot(&self) -> Books {
        self.books.clone()
    }

    pub fn finish(mut self, unread: Vec<NodeId>) -> Loaded {
        if !unread.is_empty() {
            let unread = counted(unread.len(), "folder", "folders");
            self.books.info.warnings.push(Problem::new(format!(
                "the scan was stopped with {unread} unread, so the totals are incomplete"
            )));
        }
        unread
            .into_iter()
            .for_each(|node| self.books.builder.set_kind(node, Kind::Unread));
        self.books.close()
    }

    /// Returns whether the node is a folder to read.
    fn describe(&mut self, node: NodeId, facts: Facts) -> bool {
        let scanned = &self.books.scanned;
        let is_here = scanned.crosses_mounts || facts.id.device == scanned.device;
        let is_met_again =
            facts.kind == Kind::Folder && facts.id != FileId::UNKNOWN && !self.met.insert(facts.id);
        let kind = if is_here && !is_met_again {
            facts.kind
        } else {
            Kind::Mount
        };
        let unchanged = self.earlier.as_ref().filter(|(tree, reach)| {
            *reach == RescanDepth::Changes
                && tree.holds(node)
                && tree.kind(node).is_folder()
                && tree.modified(node) == Some(facts.modified)
        });
        if kind == Kind::Folder && unchanged.is_some() {
            return false;
        }
        if kind != Kind::Folder {
            self.empty(node);
        }
        self.books.record(node, kind, facts);
        kind == Kind::Folder
    }

    /// Removes what a node held before.
    fn empty(&mut self, node: NodeId) {
        let earlier = self.earlier.iter().filter(|(tree, _)| tree.holds(node));
        earlier
            .flat_map(|(tree, _)| tree.children(node))
            .for_each(|&child| self.books.builder.remove(child));
    }
}

impl Books {
    pub fn close(mut self) -> Loaded {
        self.share_out_links();
        Loaded {
            tree: self.builder.finish(),
            info: SourceInfo {
                scanned: Some(Arc::new(self.scanned)),
                ..self.info
            },
        }
    }

    fn record(&mut self, node: NodeId, kind: Kind, facts: Facts) {
        let size = if kind == Kind::Mount {
            0
        } else {
            self.scanned.size_of(facts)
        };
        self.builder.set_kind(node, kind);
        self.builder.set_modified(node, facts.modified);
        self.builder.set_weight(node, size as f64);
        if facts.is_linked && kind != Kind::Mount {
            self.scanned.links.insert(node, facts.id);
            self.scanned.link_sizes.insert(facts.id, size);
        } else if !self.scanned.links.is_empty() {
            self.scanned.links.remove(&node);
        }
    }

    /// Of a file's several names the first by path bears its size, whichever thread came first.
    fn share_out_links(&mut self) {
        let mut links = std::mem::take(&mut self.scanned.links);
        links.retain(|&node, _| {
            !self
                .way(NodeId::ROOT, node)
                .iter()
                .any(|&step| self.builder.is_removed(step))
        });
        let path = |node| {
            self.way(NodeId::ROOT, node)
                .into_iter()
                .map(|step| self.builder.name(step))
        };
        let mut bearers: FxHashMap<FileId, NodeId> = FxHashMap::default();
        for (&node, &file) in &links {
            bearers
                .entry(file)
                .and_modify(|bearer| {
                    *bearer = if path(node).lt(path(*bearer)) {
                        node
                    } else {
                        *bearer
                    }
                })
                .or_insert(node);
        }
        for (&node, file) in &links {
            self.builder.set_weight(
                node,
                if bearers[file] == node {
                    self.scanned.link_sizes[file] as f64
                } else {
                    0.0
                },
            );
        }
        self.scanned.links = links;
    }

    fn way(&self, from: NodeId, to: NodeId) -> Vec<NodeId> {
        let ancestry = std::iter::successors(Some(to), |&node| Some(self.builder.parent(node)));
        let mut way: Vec<NodeId> = ancestry.take_while(|&node| node != from).collect();
        way.reverse();
        way
    }
}

fn has_vanished(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::NotFound
}
