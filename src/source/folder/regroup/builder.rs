//! Builds a tree of groups and files, on top of the last one. A group or a file that is filed where
//! it was before gets its old id, and what is not filed again is removed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Earlier;
use super::whereabouts::{Whereabouts, whereabouts};
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder, Unit};

/// What each node of a regrouped tree stands for.
#[derive(Clone, Default)]
pub struct Nodes {
    /// For each node of the tree, its file's in the scan.
    pub originals: Vec<Option<NodeId>>,
    /// For each node of the scan, its leaf in the tree.
    leaves: Vec<Option<NodeId>>,
    /// For each group, those within it by their keys.
    groups: FxHashMap<NodeId, FxHashMap<Box<[u8]>, NodeId>>,
}

pub struct GroupBuilder<'a> {
    pub scan: &'a Tree,
    whereabouts: Vec<Whereabouts>,
    builder: TreeBuilder,
    nodes: Nodes,
    is_filed: Vec<bool>,
    hidden_files: FxHashSet<NodeId>,
}

/// A file as it is to be shown.
pub struct Leaf<'a> {
    pub original: NodeId,
    pub name: &'a [u8],
    pub kind: Kind,
    pub weight: f64,
}

impl Nodes {
    pub fn original(&self, node: NodeId) -> Option<NodeId> {
        *self.originals.get(node.index())?
    }
}

impl<'a> GroupBuilder<'a> {
    pub fn new(scan: &'a Tree, earlier: Option<Earlier<'_>>) -> Result<Self, Limit> {
        let (mut builder, mut nodes) = match earlier {
            Some(Earlier {
                tree, regrouped, ..
            }) => (TreeBuilder::continuing(tree), regrouped.nodes.clone()),
            None => {
                let name = scan.name_bytes(NodeId::ROOT);
                (TreeBuilder::new(name)?, Nodes::default())
            }
        };
        builder.set_unit(Unit::Bytes);
        if let Some(time) = scan.modified(NodeId::ROOT) {
            builder.set_modified(NodeId::ROOT, time);
        }
        nodes.originals.resize(builder.node_count(), None);
        nodes.leaves.resize(scan.node_count(), None);

        Ok(Self {
            scan,
            whereabouts: whereabouts(scan),
            is_filed: vec![false; builder.node_count()],
            builder,
            nodes,
            hidden_files: FxHashSet::default(),
        })
    }

    pub fn is_in_trash(&self, original: NodeId) -> bool {
        self.whereabouts[original.index()].is_in_trash
    }

    /// Whether a file lies where its user would not look, or where programs clear up.
    pub fn is_out_of_sight(&self, original: NodeId) -> bool {
        let whereabouts = self.whereabouts[original.index()];
        whereabouts.is_hidden || whereabouts.is_seldom_sought
    }

    /// The group within `parent` that has this key, which is made if need be.
    pub fn group(
        &mut self,
        parent: NodeId,
        key: &[u8],
        name: &[u8],
        kind: Kind,
    ) -> Result<NodeId, Limit> {
        let siblings = self.nodes.groups.get(&parent);
        let known = siblings.and_then(|siblings| siblings.get(key)).copied();
        let group = self.keep_or_add(known, parent, name)?;
        if known != Some(group) {
            let siblings = self.nodes.groups.entry(parent).or_default();
            siblings.insert(key.into(), group);
        }
        self.builder.set_kind(group, kind);
        Ok(group)
    }

    pub fn file(&mut self, group: NodeId, leaf: Leaf<'_>) -> Result<(), Limit> {
        let original = leaf.original;
        let node = self.keep_or_add(self.nodes.leaves[original.index()], group, leaf.name)?;
        self.nodes.leaves[original.index()] = Some(node);
        self.nodes.originals[node.index()] = Some(original);

        self.builder.set_kind(node, leaf.kind);
        self.builder.set_weight(node, leaf.weight);
        if let Some(time) = self.scan.modified(original) {
            self.builder.set_modified(node, time);
        }
        if self.whereabouts[original.index()].is_hidden {
            self.hidden_files.insert(node);
        }
        Ok(())
    }

    pub fn finish(mut self) -> (Tree, Nodes) {
        let leaves = self.nodes.leaves.iter().flatten();
        let groups = self.nodes.groups.values().flat_map(FxHashMap::values);
        for &node in leaves.chain(groups) {
            if !self.is_filed[node.index()] {
                self.builder.remove(node);
            }
        }
        let mut tree = self.builder.finish();
        tree.conceal(self.hidden_files);
        (tree, self.nodes)
    }

    /// `known` is the node that stood for the same thing before.
    fn keep_or_add(
        &mut self,
        known: Option<NodeId>,
        parent: NodeId,
        name: &[u8],
    ) -> Result<NodeId, Limit> {
        if let Some(node) = known {
            if self.builder.parent(node) == parent {
                if self.builder.name(node) != name {
                    self.builder.set_name(node, name)?;
                }
                self.is_filed[node.index()] = true;
                return Ok(node);
            }
            self.builder.remove(node);
        }

        let node = self.builder.add(parent, name)?;
        self.nodes.originals.push(None);
        self.is_filed.push(true);
        Ok(node)
    }
}
