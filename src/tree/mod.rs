//! The hierarchy: index-addressed columns and one arena of names.
//!
//! A [`Tree`] never changes, so threads share it freely. A source that grows while it is shown
//! publishes snapshots of its [`TreeBuilder`]; a [`NodeId`] means the same node in all of them.
//! A parent's id is always lower than its children's, so a total is one backward pass over a
//! column and nothing needs to recurse.

mod attributes;
mod branch;
mod builder;
mod collation;
mod growth;
mod listing;
mod names;
mod search;
mod shades;
mod unit;

use std::borrow::Cow;
use std::iter::successors;
use std::time::SystemTime;

use rustc_hash::FxHashSet;

pub use branch::{Branch, Span};
pub use builder::{Limit, MAX_DEPTH, MAX_NAME_BYTES, TreeBuilder};
pub use collation::{Collation, shared_prefix};
pub use growth::Growth;
pub use listing::{Arrangement, Listing, Siblings, Sort};
pub use search::{SearchResults, heaviest_leaves, search};
pub use shades::{Legend, Shade, ShadeBy, Shades};
pub use unit::{Unit, count, counted};

use attributes::Attributes;
use names::Names;

/// A node of one [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// The top of every tree.
    pub const ROOT: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Kind {
    /// An entry in a data file.
    #[default]
    Item,
    File,
    Folder,
    /// A piece of music whose place among its siblings matters more than its name.
    Track,
    /// A symbolic link, which is never followed.
    Link,
    /// A folder that could not be read.
    Restricted,
    /// A folder that was not entered: it is on another file system, or was met before.
    Mount,
    /// A folder that a scan was stopped before.
    Unread,
    /// What a later scan no longer found. It keeps its id, but is nobody's child.
    #[serde(skip)]
    Removed,
}

impl Kind {
    /// Whether it is a folder that was, or was to be, entered.
    pub fn is_folder(self) -> bool {
        matches!(self, Self::Folder | Self::Restricted | Self::Unread)
    }
}

/// Seconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Timestamp(pub u32);

impl Timestamp {
    pub fn saturating(seconds: i64) -> Self {
        Self(seconds.clamp(0, u32::MAX.into()) as u32)
    }
}

impl From<SystemTime> for Timestamp {
    fn from(time: SystemTime) -> Self {
        Self::saturating(
            time.duration_since(SystemTime::UNIX_EPOCH)
                .map_or(0, |since| since.as_secs() as i64),
        )
    }
}

/// A finished hierarchy, made by a [`TreeBuilder`].
pub struct Tree {
    names: Names,
    parents: Vec<NodeId>,
    kinds: Vec<Kind>,
    /// Node `n`'s children are `children[child_starts[n]..child_starts[n + 1]]`.
    child_starts: Vec<u32>,
    children: Vec<NodeId>,
    totals: Totals,
    /// Empty where the source has no dates.
    modified: Vec<Timestamp>,
    attributes: Attributes,
    /// The nodes at or above something that was not read.
    incomplete: FxHashSet<NodeId>,
    unit: Unit,
    depth: u32,
}

/// What each node holds, itself included.
struct Totals {
    leaves: Vec<u32>,
    weights: Vec<f64>,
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
        let starts = &self.child_starts[node.index()..];
        &self.children[starts[0] as usize..starts[1] as usize]
    }

    /// How many leaves lie at or below the node.
    pub fn leaves(&self, node: NodeId) -> u32 {
        self.totals.leaves[node.index()]
    }

    /// The node's total weight, or its leaves where the source has no measure.
    pub fn weight(&self, node: NodeId) -> f64 {
        self.totals.weights[node.index()]
    }

    pub(crate) fn name_bytes(&self, node: NodeId) -> &[u8] {
        self.names.get(node)
    }

    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.parents.len() as u32).map(NodeId)
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    pub(crate) fn kind(&self, node: NodeId) -> Kind {
        self.kinds[node.index()]
    }

    /// Whether the id, which may be from a later snapshot, is one of this tree's.
    pub(crate) fn holds(&self, node: NodeId) -> bool {
        node.index() < self.node_count()
    }

    pub(crate) fn is_incomplete(&self, node: NodeId) -> bool {
        self.incomplete.contains(&node)
    }

    pub(crate) fn is_leaf(&self, node: NodeId) -> bool {
        self.children(node).is_empty()
    }

    pub(crate) fn modified(&self, node: NodeId) -> Option<Timestamp> {
        let time = self.modified.get(node.index()).copied();
        time.filter(|time| *time != Timestamp::default())
    }

    /// The part of the node's weight that none of its children accounts for.
    pub(crate) fn own_weight(&self, node: NodeId) -> f64 {
        let below: f64 = self
            .children(node)
            .iter()
            .map(|&child| self.weight(child))
            .sum();
        let own = self.weight(node) - below;
        if own > below * ROUNDING { own } else { 0.0 }
    }

    /// The source's other facts about the node, as keys and values.
    pub(crate) fn attributes(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        self.attributes.of(node)
    }

    pub(crate) fn attribute_keys(&self) -> &[String] {
        self.attributes.keys()
    }

    /// The node, its parent and so on up to the root.
    pub(crate) fn ancestry(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(node), |&node| self.parent(node))
    }

    /// The names below the root that lead to the node.
    pub(crate) fn path(&self, node: NodeId) -> Vec<String> {
        self.way(node)
            .map(|step| self.name(step).into_owned())
            .collect()
    }

    /// The nodes below the root that lead to the node.
    pub(crate) fn way(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        self.ancestry(node)
            .filter(|&node| node != NodeId::ROOT)
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
    }

    /// Follows names down from the root. Where that leads nowhere, a name is joined to the next
    /// with a slash, which finds `AC/DC`. The error holds the furthest node that was found.
    pub(crate) fn find(&self, path: &[String]) -> Result<NodeId, NodeId> {
        const MOST_JOINED: usize = 16;
        let (mut attempts, mut furthest) = (vec![(NodeId::ROOT, 0..1)], (0, NodeId::ROOT));
        while let Some((node, names)) = attempts.pop() {
            if names.start == path.len() {
                return Ok(node);
            }
            furthest = furthest.max((names.start, node));
            if names.end < path.len() && names.len() < MOST_JOINED {
                attempts.push((node, names.start..names.end + 1));
            }
            let child = self.child_named(node, &path[names.clone()].join("/"));
            attempts.extend(child.map(|child| (child, names.end..names.end + 1)));
        }
        Err(furthest.1)
    }

    fn child_named(&self, node: NodeId, name: &str) -> Option<NodeId> {
        self.children(node)
            .iter()
            .copied()
            .find(|&child| self.name(child) == name)
    }

    /// Whether every id means a node of the same name and place in both.
    pub(crate) fn has_shape_of(&self, other: &Self) -> bool {
        self.parents == other.parents
            && self
                .nodes()
                .all(|node| self.name_bytes(node) == other.name_bytes(node))
    }

    /// A copy of a node and all that lies below it.
    pub(crate) fn subtree(&self, top: NodeId) -> Result<Self, Limit> {
        let mut builder = TreeBuilder::new(self.name_bytes(top))?;
        builder.copy(self, top, NodeId::ROOT)?;
        Ok(builder.finish())
    }

    /// Every node, each parent before its children and again after them.
    pub(crate) fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut open = vec![(NodeId::ROOT, self.children(NodeId::ROOT).iter())];
        let below_root = std::iter::from_fn(move || match open.last_mut()?.1.next() {
            Some(&child) => {
                open.push((child, self.children(child).iter()));
                Some(Visit::Enter(child))
            }
            None => open.pop().map(|(node, _)| Visit::Leave(node)),
        });
        std::iter::once(Visit::Enter(NodeId::ROOT)).chain(below_root)
    }
}

/// A step of [`Tree::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    Enter(NodeId),
    Leave(NodeId),
}

/// The relative error that adding weights in another order can cause.
const ROUNDING: f64 = 1e-13;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
