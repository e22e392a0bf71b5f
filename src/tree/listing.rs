//! A tree as it is shown: sorted, weighed and perhaps filtered.
//!
//! A screen must cost the same whatever the size of a folder. So wide sibling sets are sorted
//! once, when the listing is made away from the event loop, and carry running totals; narrow
//! ones are sorted when they are first shown.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Branch, Collation, Growth, Kind, NodeId, Span, Totals, Tree, Unit, shared_prefix};

/// Sibling sets larger than this are sorted in advance.
const WIDE: usize = 256;
/// How many narrow sibling sets are remembered.
const REMEMBERED: usize = 4096;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Sort {
    #[default]
    Name,
    /// The heaviest first.
    Weight,
    /// The latest first.
    Date,
    /// As the source lists them.
    Source,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    pub sort: Sort,
    /// Weigh by leaves although the source has a measure.
    pub by_leaves: bool,
    /// Show only these nodes, what lies below them and the way to them.
    pub only: Option<Arc<[NodeId]>>,
    /// Leave out the files and folders whose names start with a dot.
    pub hides_dotfiles: bool,
    pub locale: String,
}

pub struct Listing {
    tree: Arc<Tree>,
    arrangement: Arrangement,
    collation: Collation,
    growth: Option<Growth>,
    /// The totals where they are not the tree's own. A hidden node has no leaves.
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
    /// In order of name, how many bytes each name shares with the one before.
    likenesses: Vec<u8>,
}

impl Siblings {
    pub fn span(&self) -> Span {
        Span::new(0, self.nodes.len())
    }

    pub fn likeness(&self, position: usize) -> u8 {
        self.likenesses.get(position).copied().unwrap_or(0)
    }

    pub fn leaves(&self, span: Span) -> u32 {
        self.running.leaves[span.end] - self.running.leaves[span.start]
    }

    pub fn weight(&self, span: Span) -> f64 {
        self.running.weights[span.end] - self.running.weights[span.start]
    }
}

impl Listing {
    /// With an `earlier` tree, a node weighs what it has gained since.
    pub fn new(tree: Arc<Tree>, arrangement: Arrangement, earlier: Option<&Tree>) -> Self {
        let growth = earlier.map(|earlier| Growth::new(&tree, earlier));
        let mut listing = Self {
            collation: Collation::new(&arrangement.locale),
            filtered: own_totals(&tree, &arrangement, growth.as_ref()),
            growth,
            wide: FxHashMap::default(),
            narrow: Mutex::default(),
            tree,
            arrangement,
        };
        let wide = listing
            .tree
            .nodes()
            .filter(|&node| listing.tree.children(node).len() > WIDE);
        listing.wide = wide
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

    pub fn unit(&self) -> Unit {
        match self.growth {
            _ if self.arrangement.by_leaves => Unit::Leaves,
            Some(_) if self.tree.unit == Unit::Bytes => Unit::BytesGained,
            _ => self.tree.unit,
        }
    }

    pub fn growth(&self) -> Option<&Growth> {
        self.growth.as_ref()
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
        narrow
            .entry(node)
            .or_insert_with(|| self.sort_children(node))
            .clone()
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
        let position = self
            .children(parent)
            .nodes
            .binary_search_by(|&other| self.compare(other, node));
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
        let by_name = || {
            self.collation
                .compare(self.tree.name_bytes(left), self.tree.name_bytes(right))
        };
        let order = match self.arrangement.sort {
            Sort::Name => match [left, right].map(|node| self.tree.kind(node) == Kind::Track) {
                [false, false] => by_name(),
                [left, right] => left.cmp(&right),
            },
            Sort::Weight => self
                .node_weight(right)
                .total_cmp(&self.node_weight(left))
                .then_with(by_name),
            Sort::Date => self
                .tree
                .modified(right)
                .cmp(&self.tree.modified(left))
                .then_with(by_name),
            Sort::Source => Ordering::Equal,
        };
        order.then(left.cmp(&right))
    }

    fn sort_children(&self, node: NodeId) -> Arc<Siblings> {
        let mut nodes = self.tree.children(node).to_vec();
        nodes.retain(|&child| self.shows(child));
        nodes.sort_by(|&left, &right| self.compare(left, right));
        let mut running = Totals {
            leaves: vec![0],
            weights: vec![0.0],
        };
        for (position, &child) in nodes.iter().enumerate() {
            running
                .leaves
                .push(running.leaves[position] + self.node_leaves(child));
            running
                .weights
                .push((running.weights[position] + self.node_weight(child)).min(f64::MAX));
        }
        let pairs = nodes
            .windows(2)
            .take_while(|_| self.arrangement.sort == Sort::Name);
        let shared = pairs.map(|pair| {
            shared_prefix(&self.tree.name(pair[1]), &self.tree.name(pair[0])).min(255) as u8
        });
        Arc::new(Siblings {
            likenesses: std::iter::once(0).chain(shared).collect(),
            nodes,
            running,
        })
    }
}

/// What a filter does with a node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Kept,
    /// Shown only if something below it is kept.
    Passed,
    Hidden,
}

fn own_totals(tree: &Tree, arrangement: &Arrangement, growth: Option<&Growth>) -> Option<Totals> {
    if arrangement.only.is_none() && !arrangement.hides_dotfiles && growth.is_none() {
        return None;
    }
    let fates = fates(tree, arrangement);
    let mut totals = Totals {
        leaves: vec![0; fates.len()],
        weights: vec![0.0; fates.len()],
    };
    for node in tree.nodes().rev() {
        let at = node.index();
        if fates[at] == Fate::Kept {
            totals.leaves[at] = totals.leaves[at].max(1);
            totals.weights[at] +=
                growth.map_or_else(|| tree.own_weight(node), |growth| growth.own_gain(node));
        }
        if let Some(parent) = tree.parent(node) {
            totals.leaves[parent.index()] += totals.leaves[at];
            totals.weights[parent.index()] =
                (totals.weights[parent.index()] + totals.weights[at]).min(f64::MAX);
        }
    }
    Some(totals)
}

fn fates(tree: &Tree, arrangement: &Arrangement) -> Vec<Fate> {
    let mut fates = vec![
        if arrangement.only.is_some() {
            Fate::Passed
        } else {
            Fate::Kept
        };
        tree.node_count()
    ];
    let matches = arrangement.only.iter().flat_map(|only| only.iter());
    matches
        .filter(|&&node| tree.holds(node))
        .for_each(|node| fates[node.index()] = Fate::Kept);
    for node in tree.nodes().skip(1) {
        let is_dotfile = !matches!(tree.kind(node), Kind::Item | Kind::Track)
            && tree.name_bytes(node).starts_with(b".");
        fates[node.index()] = match fates[tree.parents[node.index()].index()] {
            _ if tree.kind(node) == Kind::Removed || arrangement.hides_dotfiles && is_dotfile => {
                Fate::Hidden
            }
            Fate::Passed => fates[node.index()],
            inherited => inherited,
        };
    }
    fates
}
