//! A listing is a tree as it is shown: sorted, weighed and perhaps filtered.
//!
//! A screen must cost the same whatever the size of a folder. So wide sibling sets are sorted
//! once, when the listing is made away from the event loop, and carry running totals; narrow
//! ones are sorted when they are first shown.

use std::cmp::Ordering;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, PoisonError};

use lru::LruCache;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::filter::filtered_totals;
use super::interest::interests;
use super::spare::with_spare_cells;
use super::{
    Arrangement, Branch, Collation, Growth, Kind, NodeId, Period, Siblings, Sort, Span, Totals,
    Tree, Unit, shared_prefix,
};
use crate::sorting::CompactSort;

/// Sibling sets larger than this are wide, and are sorted in advance.
const MAX_NARROW_SIBLINGS: usize = 256;
/// How many narrow sibling sets are remembered. They are forgotten one at a time, so that no tap
/// pays for freeing them all.
const MAX_CACHED_SETS: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

/// A tree with an [`Arrangement`] applied. The views read the tree through this.
pub struct Listing {
    tree: Arc<Tree>,
    arrangement: Arrangement,
    collation: Collation,
    growth: Option<Growth>,
    /// The totals where they are not the tree's own. A hidden node has no leaves.
    filtered: Option<Totals>,
    /// Each node's interest, where that is not just its number of leaves.
    interests: Option<Vec<f32>>,
    /// The sorted children of every node that has many.
    wide_sets: FxHashMap<NodeId, Arc<Siblings>>,
    /// The sorted children of the other nodes that were shown lately.
    narrow_sets: Mutex<LruCache<NodeId, Arc<Siblings>, FxBuildHasher>>,
}

/// A listing is too large to compare, and equals only itself.
impl PartialEq for Listing {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Listing {
    /// With an `earlier` tree, a node weighs what it has gained since.
    pub fn new(tree: Arc<Tree>, arrangement: Arrangement, earlier: Option<&Tree>) -> Self {
        let growth = earlier.map(|earlier| Growth::new(&tree, earlier));
        let mut filtered = filtered_totals(&tree, &arrangement, growth.as_ref());
        // A disk's size is nothing to set beside a count, a gain or a few matches.
        let shows_whole_disk = arrangement.shows_spare
            && !arrangement.by_leaves
            && arrangement.only.is_none()
            && growth.is_none();
        if shows_whole_disk && tree.has_spare_cells() {
            filtered = Some(with_spare_cells(&tree, filtered));
        }

        let mut listing = Self {
            collation: Collation::new(&arrangement.locale),
            filtered,
            growth,
            interests: None,
            wide_sets: FxHashMap::default(),
            narrow_sets: Mutex::new(LruCache::with_hasher(MAX_CACHED_SETS, FxBuildHasher)),
            tree,
            arrangement,
        };

        let tree = &listing.tree;
        listing.interests = interests(tree, &listing.totals().leaves);
        listing.wide_sets = tree
            .nodes()
            .filter(|&node| tree.children(node).len() > MAX_NARROW_SIBLINGS)
            .map(|node| (node, listing.sort_children(node)))
            .collect();
        listing
    }

    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    /// What this listing's weights measure, which need not be what the tree's do.
    pub fn unit(&self) -> Unit {
        if self.arrangement.by_leaves {
            Unit::Leaves
        } else if self.growth.is_some() && self.tree.unit == Unit::Bytes {
            Unit::BytesGained
        } else {
            self.tree.unit
        }
    }

    pub fn growth(&self) -> Option<&Growth> {
        self.growth.as_ref()
    }

    /// Whether the node is neither filtered out nor removed. The root is always shown.
    pub fn shows(&self, node: NodeId) -> bool {
        node == NodeId::ROOT || self.node_leaves(node) > 0
    }

    /// The node's shown children, in order.
    pub fn children(&self, node: NodeId) -> Arc<Siblings> {
        if let Some(siblings) = self.wide_sets.get(&node) {
            return siblings.clone();
        }

        let mut cache = self
            .narrow_sets
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let siblings = cache.get_or_insert(node, || self.sort_children(node));
        siblings.clone()
    }

    /// The siblings that a branch holds, and which of them.
    pub fn contents(&self, branch: Branch) -> (Arc<Siblings>, Span) {
        let siblings = self.children(branch.node());
        let span = match branch {
            Branch::Node(_) => siblings.span(),
            Branch::Range(_, span) => span,
        };
        (siblings, span)
    }

    /// How many bytes at its start the name at this position has in common with the sibling before
    /// or after it, where they are in order of name.
    pub fn start_shared_with_neighbours(&self, siblings: &Siblings, position: usize) -> usize {
        let node = siblings.nodes[position];
        if self.tree.sort_names.contains_key(&node) {
            return 0;
        }
        let with_previous = siblings.shared_prefix_length(position);
        let with_next = siblings.shared_prefix_length(position + 1);
        with_previous.max(with_next).into()
    }

    /// Where a branch lies among its parent's children. The root and hidden nodes lie nowhere.
    pub fn locate(&self, branch: Branch) -> Option<(NodeId, Span)> {
        let node = match branch {
            Branch::Range(parent, span) => return Some((parent, span)),
            Branch::Node(node) => node,
        };
        let parent = self.tree.parent(node)?;
        let siblings = self.children(parent);
        let position = siblings
            .nodes
            .binary_search_by(|&sibling| self.compare(sibling, node))
            .ok()?;
        Some((parent, Span::at(position)))
    }

    pub fn is_leaf(&self, branch: Branch) -> bool {
        matches!(branch, Branch::Node(node) if self.tree.is_leaf(node) && self.node_leaves(node) <= 1)
    }

    /// How many of a branch's leaves are spare cells, and so no files.
    pub fn spare_cells_in(&self, branch: Branch) -> u32 {
        let lies_within = |node: NodeId| match branch {
            Branch::Node(top) => self.tree.ancestry(node).any(|ancestor| ancestor == top),
            Branch::Range(parent, span) => {
                let mut places = self
                    .tree
                    .ancestry(node)
                    .map(Branch::Node)
                    .map(|step| self.locate(step));
                places.any(|place| {
                    place.is_some_and(|(above, at)| above == parent && span.covers(at))
                })
            }
        };
        let cells = self.tree.spare_cells.iter().map(|cell| cell.node);
        cells
            .filter(|&node| self.shows(node) && lies_within(node))
            .count() as u32
    }

    pub fn leaves(&self, branch: Branch) -> u32 {
        match branch {
            Branch::Node(node) => self.node_leaves(node),
            Branch::Range(node, span) => self.children(node).leaves(span),
        }
    }

    pub fn weight(&self, branch: Branch) -> f64 {
        match branch {
            Branch::Node(node) => self.node_weight(node),
            Branch::Range(node, span) => self.children(node).weight(span),
        }
    }

    /// The node's shown child, if it has just one.
    pub fn only_child(&self, node: NodeId) -> Option<NodeId> {
        if let Some(siblings) = self.wide_sets.get(&node) {
            return siblings
                .nodes
                .first()
                .copied()
                .filter(|_| siblings.nodes.len() == 1);
        }
        let mut shown = self.unsorted_children(node);
        shown.next().filter(|_| shown.next().is_none())
    }

    /// The node's children that weigh at least so much, in a listing that is sorted by weight. It
    /// costs less than [`Self::children`], as the lighter ones are never sorted.
    pub fn children_weighing(&self, node: NodeId, least: f64) -> Vec<NodeId> {
        let is_heavy = |child: &NodeId| self.shows(*child) && self.node_weight(*child) >= least;
        if let Some(siblings) = self.wide_sets.get(&node) {
            return siblings
                .nodes
                .iter()
                .copied()
                .take_while(is_heavy)
                .collect();
        }

        let mut heavy: Vec<NodeId> = self.unsorted_children(node).filter(is_heavy).collect();
        heavy.compact_sort_by(|&left, &right| self.compare(left, right));
        heavy
    }

    fn unsorted_children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let spare = self.tree.spare_cells.iter().map(|cell| cell.node);
        let own_spare = spare.filter(move |&cell| self.tree.parent(cell) == Some(node));
        let children = self.tree.children(node).iter().copied();
        children.chain(own_spare).filter(|&child| self.shows(child))
    }

    fn totals(&self) -> &Totals {
        self.filtered.as_ref().unwrap_or(&self.tree.totals)
    }

    fn node_leaves(&self, node: NodeId) -> u32 {
        self.totals().leaves[node.index()]
    }

    fn node_weight(&self, node: NodeId) -> f64 {
        match self.unit() {
            Unit::Leaves => f64::from(self.node_leaves(node)),
            _ => self.totals().weights[node.index()],
        }
    }

    /// A total order, so that a node's position can be found by bisection.
    fn compare(&self, left: NodeId, right: NodeId) -> Ordering {
        let order = match self.arrangement.sort {
            Sort::Name => {
                let periods_in_order = self.period_of(left).cmp(&self.period_of(right));
                periods_in_order.then_with(|| self.compare_names_with_tracks_last(left, right))
            }
            Sort::Weight => {
                let heaviest_first = self.node_weight(right).total_cmp(&self.node_weight(left));
                heaviest_first.then_with(|| self.compare_names(left, right))
            }
            Sort::Date => {
                let latest_first = self.tree.modified(right).cmp(&self.tree.modified(left));
                latest_first.then_with(|| self.compare_names(left, right))
            }
            Sort::Source => Ordering::Equal,
        };
        order.then(left.cmp(&right))
    }

    fn period_of(&self, node: NodeId) -> Option<usize> {
        if self.tree.kind(node) != Kind::Period {
            return None;
        }
        Period::position_named(self.tree.name_bytes(node))
    }

    /// Tracks are equal among themselves, which leaves them in the source's order.
    fn compare_names_with_tracks_last(&self, left: NodeId, right: NodeId) -> Ordering {
        let left_is_track = self.tree.kind(left) == Kind::Track;
        let right_is_track = self.tree.kind(right) == Kind::Track;
        if left_is_track || right_is_track {
            left_is_track.cmp(&right_is_track)
        } else {
            self.compare_names(left, right)
        }
    }

    fn compare_names(&self, left: NodeId, right: NodeId) -> Ordering {
        let left_name = self.tree.sort_name_bytes(left);
        let right_name = self.tree.sort_name_bytes(right);
        self.collation.compare(left_name, right_name)
    }

    fn sort_children(&self, node: NodeId) -> Arc<Siblings> {
        let mut nodes: Vec<NodeId> = self.unsorted_children(node).collect();
        nodes.sort_by(|&left, &right| self.compare(left, right));

        Arc::new(Siblings {
            running: self.running_totals(&nodes),
            running_interest: self.running_interest(&nodes),
            shared_prefixes: self.shared_prefixes(&nodes),
            nodes,
        })
    }

    fn running_totals(&self, nodes: &[NodeId]) -> Totals {
        let mut leaves = 0;
        let mut weight = 0.0;
        let mut running = Totals {
            leaves: Vec::with_capacity(nodes.len() + 1),
            weights: Vec::with_capacity(nodes.len() + 1),
        };
        running.leaves.push(leaves);
        running.weights.push(weight);
        for &node in nodes {
            leaves += self.node_leaves(node);
            weight = f64::min(weight + self.node_weight(node), f64::MAX);
            running.leaves.push(leaves);
            running.weights.push(weight);
        }
        running
    }

    fn running_interest(&self, nodes: &[NodeId]) -> Option<Vec<f64>> {
        let interests = self.interests.as_ref()?;
        let mut running = vec![0.0];
        for node in nodes {
            running.push(running[running.len() - 1] + f64::from(interests[node.index()]));
        }
        Some(running)
    }

    /// How many bytes each name shares with the one before, up to the most that a byte can count.
    fn shared_prefixes(&self, nodes: &[NodeId]) -> Vec<u8> {
        if self.arrangement.sort != Sort::Name {
            return Vec::new();
        }
        let after_first = nodes.array_windows().map(|&[previous, node]| {
            let shared = shared_prefix(&self.tree.sort_name(node), &self.tree.sort_name(previous));
            u8::try_from(shared).unwrap_or(u8::MAX)
        });
        std::iter::once(0).chain(after_first).collect()
    }
}
