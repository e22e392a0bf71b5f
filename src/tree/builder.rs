//! Collects nodes one by one and turns them into a [`Tree`].

use rustc_hash::FxHashSet;

use super::{Attributes, Kind, Names, NodeId, ROUNDING, Timestamp, Totals, Tree, Unit};

pub const MAX_DEPTH: usize = 100_000;
pub const MAX_NAME_BYTES: usize = 64 * 1024;
const MAX_NODES: usize = 100_000_000;

/// A bound on the size of a tree, which a source went past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// More than 100,000 levels.
    #[error("the tree is deeper than the limit of 100,000 levels")]
    Depth,
    /// More than 100 million nodes.
    #[error("the tree is larger than the limit of 100 million nodes")]
    Nodes,
    /// A name of more than 64 KiB.
    #[error("a name is longer than the limit of 64 KiB")]
    Name,
    /// More than 4 GiB of names, or of attributes.
    #[error("the tree holds more than the limit of 4 GiB of text")]
    Text,
}

/// A tree under construction.
///
/// ```
/// use erelt::{NodeId, TreeBuilder};
///
/// let mut builder = TreeBuilder::new("Fruit")?;
/// let citrus = builder.add(NodeId::ROOT, "Citrus")?;
/// for (name, kilograms) in [("Lemon", 2.0), ("Lime", 1.5)] {
///     let fruit = builder.add(citrus, name)?;
///     builder.add_weight(fruit, kilograms);
/// }
/// assert_eq!(builder.finish().weight(NodeId::ROOT), 3.5);
/// # Ok::<(), erelt::Limit>(())
/// ```
#[derive(Clone)]
pub struct TreeBuilder {
    names: Names,
    parents: Vec<NodeId>,
    kinds: Vec<Kind>,
    depths: Vec<u32>,
    weights: Vec<f64>,
    meanings: Vec<Meaning>,
    modified: Vec<Timestamp>,
    attributes: Attributes,
    unit: Unit,
}

/// Whether a node's weight already includes its children's.
#[derive(Clone, Copy)]
enum Meaning {
    Own,
    TotalIfCovering,
    Total,
}

impl TreeBuilder {
    /// Starts a tree whose root, [`NodeId::ROOT`], has this name.
    pub fn new(name: impl AsRef<[u8]>) -> Result<Self, Limit> {
        let mut names = Names::default();
        names.push(name.as_ref())?;
        Ok(Self {
            names,
            parents: vec![NodeId::ROOT],
            kinds: vec![Kind::Item],
            depths: vec![0],
            weights: vec![0.0],
            meanings: vec![Meaning::Own],
            modified: Vec::new(),
            attributes: Attributes::default(),
            unit: Unit::Leaves,
        })
    }

    /// Adds a last child to `parent`, which must come from this builder.
    pub fn add(&mut self, parent: NodeId, name: impl AsRef<[u8]>) -> Result<NodeId, Limit> {
        let depth = self.depths[parent.index()] + 1;
        // One level is spare, for a root that may yet be removed.
        if depth as usize > MAX_DEPTH + 1 {
            return Err(Limit::Depth);
        }
        if self.node_count() > MAX_NODES {
            return Err(Limit::Nodes);
        }
        self.names.push(name.as_ref())?;
        self.parents.push(parent);
        self.kinds.push(Kind::Item);
        self.depths.push(depth);
        self.weights.push(0.0);
        self.meanings.push(Meaning::Own);
        Ok(NodeId(self.node_count() as u32 - 1))
    }

    /// Adds to the node's own weight. A negative or non-finite weight counts as 0.
    pub fn add_weight(&mut self, node: NodeId, weight: f64) {
        if self.unit == Unit::Leaves {
            self.unit = Unit::Number;
        }
        if weight.is_finite() && weight > 0.0 {
            self.weights[node.index()] += weight;
        }
    }

    /// Adds up the totals.
    pub fn finish(mut self) -> Tree {
        let depth = self.depths.iter().copied().max().unwrap_or(0);
        for (node, parent) in self.parents.iter().enumerate() {
            if self.kinds[parent.index()] == Kind::Removed {
                self.kinds[node] = Kind::Removed;
            }
        }
        let (child_starts, children) = index_children(&self.parents, &self.kinds);
        self.names.shrink_to_fit();
        self.parents.shrink_to_fit();
        self.kinds.shrink_to_fit();
        self.depths.shrink_to_fit();
        self.weights.shrink_to_fit();
        self.modified.shrink_to_fit();
        self.attributes.finish();
        let mut tree = Tree {
            names: self.names,
            parents: self.parents,
            kinds: self.kinds,
            child_starts,
            children,
            // The depths are no longer needed, and lend their memory to the leaf counts.
            totals: Totals {
                leaves: self.depths,
                weights: self.weights,
            },
            modified: self.modified,
            attributes: self.attributes,
            incomplete: FxHashSet::default(),
            unit: self.unit,
            depth,
        };
        add_up(&mut tree, &self.meanings);
        tree
    }

    /// Adds a value that is the node's total if it covers its children, and else its own weight.
    pub(crate) fn add_value(&mut self, node: NodeId, value: f64) {
        self.add_weight(node, value);
        self.meanings[node.index()] = Meaning::TotalIfCovering;
    }

    /// Adds a total, which rounding may have left below the sum of the children.
    pub(crate) fn add_total(&mut self, node: NodeId, total: f64) {
        self.add_weight(node, total);
        self.meanings[node.index()] = Meaning::Total;
    }

    /// Gives `onto` the facts and the descendants of another tree's node.
    pub(crate) fn copy(&mut self, tree: &Tree, top: NodeId, onto: NodeId) -> Result<(), Limit> {
        let mut waiting = vec![(top, onto)];
        while let Some((original, copy)) = waiting.pop() {
            self.add_weight(copy, tree.own_weight(original));
            self.set_kind(copy, tree.kind(original));
            tree.modified(original)
                .into_iter()
                .for_each(|time| self.set_modified(copy, time));
            tree.attributes(original)
                .try_for_each(|(key, value)| self.add_attribute(copy, key, value))?;
            for &child in tree.children(original) {
                waiting.push((child, self.add(copy, tree.name_bytes(child))?));
            }
        }
        self.set_unit(tree.unit());
        Ok(())
    }

    /// Goes on from a finished tree, whose ids stay as they are.
    pub(crate) fn continuing(tree: &Tree) -> Self {
        let mut depths = vec![0; tree.node_count()];
        (1..depths.len()).for_each(|node| depths[node] = depths[tree.parents[node].index()] + 1);
        Self {
            names: tree.names.clone(),
            parents: tree.parents.clone(),
            kinds: tree.kinds.clone(),
            depths,
            weights: tree.nodes().map(|node| tree.own_weight(node)).collect(),
            meanings: vec![Meaning::Own; tree.node_count()],
            modified: tree.modified.clone(),
            attributes: tree.attributes.clone(),
            unit: tree.unit,
        }
    }

    /// Takes a node and all below it out of the tree. The root stays.
    pub(crate) fn remove(&mut self, node: NodeId) {
        if node != NodeId::ROOT {
            self.set_kind(node, Kind::Removed);
        }
    }

    pub(crate) fn is_removed(&self, node: NodeId) -> bool {
        self.kinds[node.index()] == Kind::Removed
    }

    pub(crate) fn set_weight(&mut self, node: NodeId, weight: f64) {
        self.weights[node.index()] = weight;
    }

    pub(crate) fn node_count(&self) -> usize {
        self.parents.len()
    }

    pub(crate) fn name(&self, node: NodeId) -> &[u8] {
        self.names.get(node)
    }

    pub(crate) fn parent(&self, node: NodeId) -> NodeId {
        self.parents[node.index()]
    }

    /// Whether every node added after this one lies below it.
    pub(crate) fn holds_all_after(&self, node: NodeId) -> bool {
        self.parents[node.index() + 1..]
            .iter()
            .all(|&parent| parent >= node)
    }

    pub(crate) fn set_name(&mut self, node: NodeId, name: impl AsRef<[u8]>) -> Result<(), Limit> {
        self.names.replace(node, name.as_ref())
    }

    pub(crate) fn set_kind(&mut self, node: NodeId, kind: Kind) {
        self.kinds[node.index()] = kind;
    }

    pub(crate) fn set_unit(&mut self, unit: Unit) {
        self.unit = unit;
    }

    pub(crate) fn set_modified(&mut self, node: NodeId, time: Timestamp) {
        self.modified
            .resize(self.node_count(), Timestamp::default());
        self.modified[node.index()] = time;
    }

    pub(crate) fn add_attribute(
        &mut self,
        node: NodeId,
        key: &str,
        value: &str,
    ) -> Result<(), Limit> {
        if value.is_empty() {
            Ok(())
        } else {
            self.attributes.push(node, key, value)
        }
    }

    /// Makes the root's only child, if it has just one and no weight of its own, the root.
    /// This changes every id.
    pub(crate) fn remove_root_above_only_child(&mut self) {
        let top_level = self.depths.iter().filter(|&&depth| depth == 1);
        if top_level.take(2).count() != 1 || self.weights[0] > 0.0 {
            return;
        }
        self.names.remove_first();
        self.attributes.remove_first_node();
        self.parents.remove(0);
        self.kinds.remove(0);
        self.depths.remove(0);
        self.weights.remove(0);
        self.meanings.remove(0);
        self.modified.drain(..self.modified.len().min(1));
        self.parents
            .iter_mut()
            .for_each(|parent| parent.0 = parent.0.saturating_sub(1));
        self.depths.iter_mut().for_each(|depth| *depth -= 1);
    }
}

/// A counting sort of the nodes by parent, which keeps siblings in the order they came.
fn index_children(parents: &[NodeId], kinds: &[Kind]) -> (Vec<u32>, Vec<NodeId>) {
    let links = || {
        parents
            .iter()
            .enumerate()
            .skip(1)
            .filter(|&(child, _)| kinds[child] != Kind::Removed)
    };
    let mut starts = vec![0u32; parents.len() + 1];
    links().for_each(|(_, parent)| starts[parent.index()] += 1);
    let mut end = 0;
    for start in &mut starts {
        end += *start;
        *start = end;
    }
    let mut children = vec![NodeId::ROOT; end as usize];
    for (child, parent) in links().rev() {
        starts[parent.index()] -= 1;
        children[starts[parent.index()] as usize] = NodeId(child as u32);
    }
    (starts, children)
}

fn add_up(tree: &mut Tree, meanings: &[Meaning]) {
    for node in tree.nodes().rev() {
        if tree.kind(node) == Kind::Removed {
            (
                tree.totals.leaves[node.index()],
                tree.totals.weights[node.index()],
            ) = (0, 0.0);
            continue;
        }
        if matches!(tree.kind(node), Kind::Restricted | Kind::Unread) || tree.is_incomplete(node) {
            tree.incomplete.extend([node, tree.parents[node.index()]]);
        }
        let children = tree.children(node);
        let leaves = children
            .iter()
            .map(|&child| tree.leaves(child))
            .sum::<u32>()
            .max(1);
        let below: f64 = children.iter().map(|&child| tree.weight(child)).sum();
        let given = tree.weight(node);
        let weight = match meanings[node.index()] {
            _ if tree.unit == Unit::Leaves => f64::from(leaves),
            Meaning::Total => given.max(below),
            Meaning::TotalIfCovering if covers(given, below) => given.max(below),
            Meaning::TotalIfCovering | Meaning::Own => given + below,
        };
        tree.totals.leaves[node.index()] = leaves;
        tree.totals.weights[node.index()] = weight.min(f64::MAX);
    }
}

/// A total that was rounded when it was written may fall a little short of its parts.
fn covers(total: f64, parts: f64) -> bool {
    let slack = if total.fract() == 0.0 && parts.fract() == 0.0 {
        ROUNDING
    } else {
        1e-3
    };
    total >= parts * (1.0 - slack)
}
