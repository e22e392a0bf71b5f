//! A tree as it is shown: sorted, weighed and perhaps filtered.
//!
//! A screen must cost the same whatever the size of a folder. So wide sibling sets are sorted
//! once, when the listing is made away from the event loop, and carry running totals; narrow
//! ones are sorted when they are first shown.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Branch, Collation, NodeId, Span, Totals, Tree, Unit};

/// Sibling sets larger than this are sorted in advance.
const WIDE: usize = 256;
/// How many narrow sibling sets are remembered.
const REMEMBERED: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Sort {
    Name,
    /// The heaviest first.
    Weight,
    /// As the source lists them.
    Source,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrangement {
    pub sort: Sort,
    /// Weigh by leaves although the source has a measure.
    pub by_leaves: bool,
    /// Show only these nodes, what lies below them and the way to them.
    pub only: Option<Arc<[NodeId]>>,
    pub locale: String,
}

pub struct Listing {
    tree: Arc<Tree>,
    arrangement: Arrangement,
    collation: Collation,
    /// The totals under a filter, in which a hidden node has no leaves.
    filtered: Option<Totals>,
    wide: FxHashMap<NodeId, Arc<Siblings>>,
    narrow: Mutex<FxHashMap<NodeId, Arc<Siblings>>>,
}

/// A listing is too large to compare, and equals only itself.
impl PartialEq for Listing {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// One node's shown children, in order.
pub struct Siblings {
    pub nodes: Vec<NodeId>,
    /// Entry `n` is the sum over the first `n` siblings.
    running: Totals,
}

impl Siblings {
    pub fn span(&self) -> Span {
        Span::new(0, self.nodes.len())
    }

    pub fn leaves(&self, span: Span) -> u32 {
        self.running.leaves[span.end] - self.running.leaves[span.start]
    }

    pub fn weight(&self, span: Span) -> f64 {
        self.running.weights[span.end] - self.running.weights[span.start]
    }
}

impl Listing {
    pub fn new(tree: Arc<Tree>, arrangement: Arrangement) -> Self {
        let mut listing = Self {
            collation: Collation::new(&arrangement.locale),
            filtered: arrangement.only.as_ref().map(|only| filter(&tree, only)),
            wide: FxHashMap::default(),
            narrow: Mutex::default(),
            tree,
            arrangement,
        };
        let wide = listing.tree.nodes().filter(|&node| listing.tree.children(node).len() > WIDE);
        listing.wide = wide.map(|node| (node, listing.sort_children(node))).collect();
        listing
    }

    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    pub fn unit(&self) -> Unit {
        if self.arrangement.by_leaves { Unit::Leaves } else { self.tree.unit }
    }

    pub fn shows(&self, node: NodeId) -> bool {
        node == NodeId::ROOT || self.node_leaves(node) > 0
    }

    pub fn children(&self, node: NodeId) -> Arc<Siblings> {
        if let Some(siblings) = self.wide.get(&node) {
            return siblings.clone();
        }
        let mut narrow = self.narrow.lock().unwrap_or_else(PoisonError::into_inner);
        if narrow.len() >= REMEMBERED {
            narrow.clear();
        }
        narrow.entry(node).or_insert_with(|| self.sort_children(node)).clone()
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

    /// Where a branch lies among its parent's children. The root and hidden nodes lie nowhere.
    pub fn locate(&self, branch: Branch) -> Option<(NodeId, Span)> {
        let node = match branch {
            Branch::Range(parent, span) => return Some((parent, span)),
            Branch::Node(node) => node,
        };
        let parent = self.tree.parent(node)?;
        let position = self.children(parent).nodes.binary_search_by(|&other| self.compare(other, node));
        Some((parent, Span::at(position.ok()?)))
    }

    pub fn is_leaf(&self, branch: Branch) -> bool {
        matches!(branch, Branch::Node(node) if self.tree.is_leaf(node))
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
        let by_name = || self.collation.compare(self.tree.name_bytes(left), self.tree.name_bytes(right));
        let order = match self.arrangement.sort {
            Sort::Name => by_name(),
            Sort::Weight => self.node_weight(right).total_cmp(&self.node_weight(left)).then_with(by_name),
            Sort::Source => Ordering::Equal,
        };
        order.then(left.cmp(&right))
    }

    fn sort_children(&self, node: NodeId) -> Arc<Siblings> {
        let mut nodes = self.tree.children(node).to_vec();
        nodes.retain(|&child| self.shows(child));
        nodes.sort_by(|&left, &right| self.compare(left, right));
        let mut running = Totals { leaves: vec![0], weights: vec![0.0] };
        for (position, &child) in nodes.iter().enumerate() {
            running.leaves.push(running.leaves[position] + self.node_leaves(child));
            running.weights.push((running.weights[position] + self.node_weight(child)).min(f64::MAX));
        }
        Arc::new(Siblings { nodes, running })
    }
}

fn filter(tree: &Tree, only: &[NodeId]) -> Totals {
    let mut whole = vec![false; tree.node_count()];
    only.iter().for_each(|node| whole[node.index()] = true);
    for node in tree.nodes() {
        whole[node.index()] |= whole[tree.parents[node.index()].index()];
    }
    let mut totals = Totals { leaves: vec![0; whole.len()], weights: vec![0.0; whole.len()] };
    for node in tree.nodes().rev() {
        let at = node.index();
        if whole[at] {
            (totals.leaves[at], totals.weights[at]) = (tree.leaves(node), tree.weight(node));
        }
        if let Some(parent) = tree.parent(node) {
            totals.leaves[parent.index()] += totals.leaves[at];
            totals.weights[parent.index()] += totals.weights[at];
        }
    }
    totals
}
