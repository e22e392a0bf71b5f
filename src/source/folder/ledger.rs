//! Enters what a scan finds into the tree, so that every byte counts once.

use std::collections::hash_map::Entry as Slot;
use std::io;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::{Entry, Facts};
use crate::source::{About, Loaded, Options, Problem, Spot, Warnings};
use crate::tree::{Kind, Limit, NodeId, TreeBuilder, Unit, counted};

pub struct Ledger {
    builder: TreeBuilder,
    warnings: Warnings,
    device: u64,
    apparent: bool,
    /// The node that bears the size of each folder, and of each file with several names.
    bearers: FxHashMap<u64, NodeId>,
}

impl Ledger {
    pub fn new(path: &Path, facts: Facts, options: &Options) -> Result<Self, Problem> {
        // `.` and `..` say nothing, so such a folder goes by its real name.
        let named = if path.file_name().is_some() { path.to_owned() } else { path.canonicalize()? };
        let mut builder = TreeBuilder::new(named.file_name().unwrap_or(named.as_os_str()).as_encoded_bytes())?;
        builder.set_unit(Unit::Bytes);
        let apparent = options.wants_apparent_size();
        let mut ledger = Self {
            builder,
            warnings: Warnings::default(),
            device: facts.device,
            apparent,
            bearers: FxHashMap::default(),
        };
        ledger.describe(NodeId::ROOT, facts);
        Ok(ledger)
    }

    pub fn node_count(&self) -> usize {
        self.builder.node_count()
    }

    /// Adds a folder's entries, and returns those that are folders to read.
    pub fn enter(&mut self, folder: NodeId, entries: &[Entry]) -> Result<Vec<NodeId>, Limit> {
        let mut folders = Vec::new();
        for entry in entries {
            if entry.facts.as_ref().is_err_and(has_vanished) {
                continue;
            }
            let node = self.builder.add(folder, &entry.name)?;
            match &entry.facts {
                Ok(facts) => folders.extend(self.describe(node, *facts).then_some(node)),
                Err(error) => self.restrict(node, error),
            }
        }
        Ok(folders)
    }

    pub fn restrict(&mut self, node: NodeId, error: &io::Error) {
        if !has_vanished(error) {
            self.builder.set_kind(node, Kind::Restricted);
            let names: Vec<_> =
                self.route(NodeId::ROOT, node).iter().map(|name| String::from_utf8_lossy(name).into_owned()).collect();
            let cause = Problem::from(io::Error::other(error.to_string())).cause;
            self.warnings.add(
                Spot::Path(format!("./{}", names.join("/"))),
                format!("{cause}, so the totals above it are incomplete"),
            );
        }
    }

    /// The names that lead down from one node to another.
    pub fn route(&self, from: NodeId, to: NodeId) -> Vec<Vec<u8>> {
        let ancestry = std::iter::successors(Some(to), |&node| Some(self.builder.parent(node)));
        let mut names: Vec<_> =
            ancestry.take_while(|&node| node != from).map(|node| self.builder.name(node).to_vec()).collect();
        names.reverse();
        names
    }

    /// Copies what is known now. The costlier adding up happens when the result is called.
    pub fn snapshot(&self) -> impl FnOnce() -> Loaded + use<> {
        let (builder, warnings) = (self.builder.clone(), self.warnings.clone());
        move || Loaded { tree: builder.finish(), about: About { format: "folder", warnings, columns: None } }
    }

    pub fn finish(mut self, unread: usize) -> Loaded {
        if unread > 0 {
            let cause = format!(
                "the scan was stopped with {} unread, so the totals are incomplete",
                counted(unread, "folder", "folders")
            );
            self.warnings.push(Problem::new(cause));
        }
        Loaded {
            tree: self.builder.finish(),
            about: About { format: "folder", warnings: self.warnings, columns: None },
        }
    }

    /// Returns whether the node is a folder to read.
    fn describe(&mut self, node: NodeId, facts: Facts) -> bool {
        let (is_folder, is_here) = (facts.kind == Kind::Folder, facts.device == self.device);
        let counts = is_here && facts.inode.is_none_or(|inode| self.claim(inode, node, is_folder));
        self.builder.set_kind(node, if is_folder && !counts { Kind::Mount } else { facts.kind });
        self.builder.set_modified(node, facts.modified);
        if counts {
            self.builder.add_weight(node, if self.apparent { facts.apparent } else { facts.allocated } as f64);
        }
        is_folder && counts
    }

    /// Of a file's several names the first by path bears its size, whichever thread comes first.
    fn claim(&mut self, inode: u64, node: NodeId, is_folder: bool) -> bool {
        let bearer = match self.bearers.entry(inode) {
            Slot::Vacant(slot) => return *slot.insert(node) == node,
            Slot::Occupied(slot) => *slot.get(),
        };
        let takes_over = !is_folder && self.route(NodeId::ROOT, node) < self.route(NodeId::ROOT, bearer);
        if takes_over {
            self.builder.clear_weight(bearer);
            self.bearers.insert(inode, node);
        }
        takes_over
    }
}

fn has_vanished(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::NotFound
}
