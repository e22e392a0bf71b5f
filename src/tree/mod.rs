//! Holds the hierarchy, and sorts, filters, shades and searches it.
//!
//! # Columns
//!
//! A tree may have millions of nodes. An object for each, with a string and a list of children,
//! would spend most of its memory on pointers and allocations. So a node is only a number, its
//! [`NodeId`], and each fact about nodes is one vector, a *column*, which that number indexes.
//!
//! ```text
//! Fruit          id            0      1       2      3      4
//! ├─ Citrus      names         Fruit  Citrus  Apple  Lemon  Lime
//! │  ├─ Lemon    parents       0      0       0      1      1
//! │  └─ Lime     leaves        3      2       1      1      1
//! └─ Apple       child_starts  0      2       4      4      4      4
//!
//!                children      [1, 2, 3, 4]
//! ```
//!
//! All the lists of children lie end to end in one vector. A node's list runs from its entry in
//! `child_starts` to the next node's, so Citrus has `children[2..4]`, which are Lemon and Lime.
//! The names lie end to end in the same way. A node takes at most 40 bytes beside its name.
//!
//! # Parents come first
//!
//! A node can only be added to a parent that exists, so a parent's id is lower than its
//! children's. A loop over the ids therefore meets parents first, and can hand something down,
//! such as being hidden. The same loop backwards meets children first, and can add something up.
//! Nothing needs to recurse, however deep the tree is.
//!
//! # Snapshots
//!
//! A [`Tree`] never changes, so threads share it freely. A source that grows while it is shown
//! publishes snapshots of its [`TreeBuilder`], and an id means the same node in all of them. For
//! that reason a node that is removed keeps its row, as [`Kind::Removed`].
//!
//! What depends on the user's choices lies beside the tree: a [`Listing`] has the order and the
//! filter, and [`Shades`] have what the colours show.

mod arrangement;
mod attributes;
mod branch;
mod builder;
mod collation;
mod cores;
mod file_type;
mod filter;
mod glob;
mod growth;
mod heaviest;
mod interest;
mod limit;
mod listing;
mod names;
mod node;
mod paths;
mod period;
mod search;
mod shades;
mod siblings;
mod spare;
mod sum;
mod totals;
mod unit;
mod unnamed;
mod walk;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

pub use arrangement::{Arrangement, Sort};
pub use attributes::{Attributes, NameKey};
pub use branch::{Branch, Span};
pub use builder::TreeBuilder;
pub use collation::{Collation, shared_prefix};
pub use cores::{
    core_count, drop_aside, map_on_cores, map_stream_on_cores, map_stretches, on_two_cores,
    share_among_cores,
};
pub use file_type::{FileType, extension_of};
pub use glob::Glob;
pub use growth::Growth;
pub use heaviest::heaviest_leaves;
pub use interest::is_seldom_sought;
pub use limit::{Limit, MAX_DEPTH, MAX_NAME_BYTES};
pub use listing::Listing;
pub use node::{Kind, NodeId, Timestamp};
pub use period::Period;
pub use search::{
    Artists, HardLinks, Hit, MarkedName, Originals, Query, Scope, SearchResults, Spotlight, Step,
    exact_matches, search,
};
pub use shades::{CLASS_COLORS, Legend, Shade, ShadeBy, Shades};
pub use siblings::Siblings;
pub use spare::SpareCell;
pub use sum::sum;
pub use totals::{StatedWeight, WeightMeaning};
pub use unit::{Unit, count, counted, percent};
pub use unnamed::made_up_name;
pub use walk::Visit;

use names::Names;
use totals::{SUM_ROUNDING, Totals};

/// A finished hierarchy, made by a [`TreeBuilder`].
pub struct Tree {
    names: Names,
    /// The root is its own parent here.
    parents: Vec<NodeId>,
    kinds: Vec<Kind>,
    /// Node `n`'s children are `children[child_starts[n]..child_starts[n + 1]]`.
    child_starts: Vec<u32>,
    children: Vec<NodeId>,
    /// What each node holds, itself included.
    totals: Totals,
    /// Empty where the source has no dates.
    modified: Vec<Timestamp>,
    attributes: Attributes,
    /// For the few nodes that are not sorted by their names.
    sort_names: FxHashMap<NodeId, Box<str>>,
    /// The nodes at or above something that was not read.
    incomplete: FxHashSet<NodeId>,
    /// What the system marks as hidden, and the files whose hidden folder is not above them here.
    concealed: FxHashSet<NodeId>,
    spare_cells: Vec<SpareCell>,
    unit: Unit,
    leaf_kind: Kind,
    depth: u32,
}

impl Tree {
    /// How many nodes there are, the root included.
    pub fn node_count(&self) -> usize {
        self.parents.len()
    }

    /// The depth of the deepest node; the root's is 0.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    /// The name as text, with U+FFFD for bytes that are not UTF-8.
    pub fn name(&self, node: NodeId) -> Cow<'_, str> {
        String::from_utf8_lossy(self.name_bytes(node))
    }

    /// The node's parent; the root has none.
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        (node != NodeId::ROOT).then(|| self.parents[node.index()])
    }

    /// The node's children, in the source's order.
    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let start = self.child_starts[node.index()] as usize;
        let end = self.child_starts[node.index() + 1] as usize;
        &self.children[start..end]
    }

    /// How many leaves lie at or below the node.
    pub fn leaves(&self, node: NodeId) -> u32 {
        self.totals.leaves[node.index()]
    }

    /// The node's total weight, or its leaves where the source has no measure.
    pub fn weight(&self, node: NodeId) -> f64 {
        self.totals.weights[node.index()]
    }

    #[inline]
    pub(crate) fn name_bytes(&self, node: NodeId) -> &[u8] {
        self.names.get(node)
    }

    /// What the node is sorted by, such as `Kinks` for `The Kinks`. Mostly that is its name.
    pub(crate) fn sort_name(&self, node: NodeId) -> Cow<'_, str> {
        String::from_utf8_lossy(self.sort_name_bytes(node))
    }

    #[inline]
    fn sort_name_bytes(&self, node: NodeId) -> &[u8] {
        match self.sort_names.get(&node) {
            Some(sort_name) => sort_name.as_bytes(),
            None => self.name_bytes(node),
        }
    }

    /// Every id, parents before their children. Removed nodes are among them.
    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.node_count()).map(NodeId::from_index)
    }

    fn nodes_below_root(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.nodes().skip(1)
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    pub(crate) fn kind(&self, node: NodeId) -> Kind {
        self.kinds[node.index()]
    }

    /// What the tree is a collection of: files, tracks or plain items.
    pub(crate) fn leaf_kind(&self) -> Kind {
        self.leaf_kind
    }

    /// Whether the id, which may be from a later snapshot, is one of this tree's.
    pub(crate) fn contains(&self, node: NodeId) -> bool {
        node.index() < self.node_count()
    }

    /// Whether something at or below the node was not read, so that its totals may be too low.
    pub(crate) fn is_incomplete(&self, node: NodeId) -> bool {
        self.incomplete.contains(&node)
    }

    /// Whether the node is part of the tree, and not a row that is only kept for its id.
    pub(crate) fn is_present(&self, node: NodeId) -> bool {
        self.leaves(node) > 0
    }

    /// How large a leaf is. That is its weight, but the original of some copies weighs nothing.
    #[inline]
    pub(crate) fn size(&self, node: NodeId) -> f64 {
        if self.kind(node) != Kind::Original {
            return self.weight(node);
        }
        let copies = self.children(self.parents[node.index()]).iter();
        let mut weights = copies.map(|&copy| self.weight(copy));
        weights.find(|&weight| weight > 0.0).unwrap_or(0.0)
    }

    /// The type that a leaf's name gives it, unless it is known to be no file.
    pub(crate) fn file_type(&self, node: NodeId) -> Option<FileType> {
        let may_be_file = self.kind(node).is_file() || self.kind(node) == Kind::Item;
        if !may_be_file || !self.is_leaf(node) {
            return None;
        }
        FileType::of(self.name_bytes(node))
    }

    /// Whether the node is a file or a folder whose name starts with a dot, or that is concealed.
    pub(crate) fn is_hidden(&self, node: NodeId) -> bool {
        let has_file_name = !matches!(self.kind(node), Kind::Item | Kind::Track);
        (has_file_name && self.name_bytes(node).starts_with(b".")) || self.concealed.contains(&node)
    }

    /// Has these files hidden whenever names that start with a dot are.
    pub(crate) fn conceal(&mut self, files: FxHashSet<NodeId>) {
        self.concealed = files;
    }

    pub(crate) fn is_leaf(&self, node: NodeId) -> bool {
        self.children(node).is_empty()
    }

    pub(crate) fn modified(&self, node: NodeId) -> Option<Timestamp> {
        let time = *self.modified.get(node.index())?;
        (time != Timestamp::UNKNOWN).then_some(time)
    }

    /// The part of the node's weight that none of its children accounts for.
    pub(crate) fn own_weight(&self, node: NodeId) -> f64 {
        let below = self.weight_below(node);
        if below == 0.0 {
            return self.weight(node);
        }
        let own = sum([self.weight(node), -below]);
        if own > below * SUM_ROUNDING { own } else { 0.0 }
    }

    fn weight_below(&self, node: NodeId) -> f64 {
        let children = self.children(node);
        sum(children.iter().map(|&child| self.weight(child)))
    }

    /// The source's other facts about the node, as keys and values.
    pub(crate) fn attributes(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        self.attributes.of(node, self.name_bytes(node))
    }

    pub(crate) fn attribute_keys(&self) -> &[String] {
        self.attributes.keys()
    }

    /// Whether every id means a node of the same name and place in both.
    pub(crate) fn has_shape_of(&self, other: &Self) -> bool {
        let has_same_name = |node| self.name_bytes(node) == other.name_bytes(node);
        self.parents == other.parents && self.nodes().all(has_same_name)
    }

    /// A copy of a node and all that lies below it.
    pub(crate) fn subtree(&self, top: NodeId) -> Result<Self, Limit> {
        let mut builder = TreeBuilder::new(self.name_bytes(top))?;
        builder.copy(self, top, NodeId::ROOT)?;
        Ok(builder.finish())
    }

    /// A copy of what a filter that keeps these nodes would show at and below `top`.
    pub(crate) fn only(&self, kept: &[NodeId], top: NodeId) -> Result<Self, Limit> {
        filter::pruned(self, kept).subtree(top)
    }
}

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
