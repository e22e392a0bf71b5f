//! Collects nodes one by one and turns them into a [`Tree`].
//!
//! Adding a node only pushes a value onto each column, and nodes may be added to any parent in
//! any order. The lists of children and the totals are worked out at the end, in a few passes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::limit::MAX_NODES;
use super::totals::{StatedWeight, Totals, WeightMeaning, add_up, visit_stated_weights};
use super::{Attributes, Kind, Limit, MAX_DEPTH, Names, NodeId, Timestamp, Tree, Unit, sum};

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
    /// As the source gave them, and not yet totals.
    weights: Vec<f64>,
    meanings: Vec<WeightMeaning>,
    modified: Vec<Timestamp>,
    attributes: Attributes,
    sort_names: FxHashMap<NodeId, Box<str>>,
    unit: Unit,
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
            meanings: vec![WeightMeaning::Own],
            modified: Vec::new(),
            attributes: Attributes::default(),
            sort_names: FxHashMap::default(),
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

        let node = NodeId::from_index(self.node_count());
        self.names.push(name.as_ref())?;
        self.parents.push(parent);
        self.kinds.push(Kind::Item);
        self.depths.push(depth);
        self.weights.push(0.0);
        self.meanings.push(WeightMeaning::Own);
        Ok(node)
    }

    /// Adds to the node's own weight. A negative or non-finite weight counts as 0.
    pub fn add_weight(&mut self, node: NodeId, weight: f64) {
        if self.unit == Unit::Leaves {
            self.unit = Unit::Number;
        }
        if weight.is_finite() && weight > 0.0 {
            let own = &mut self.weights[node.index()];
            *own = if *own == 0.0 {
                weight
            } else {
                sum([*own, weight])
            };
        }
    }

    /// Adds up the totals.
    pub fn finish(mut self) -> Tree {
        self.remove_descendants_of_removed();
        let rows = self.depths.iter().zip(&self.kinds);
        let depths = rows.filter_map(|(&depth, kind)| (!kind.is_detached()).then_some(depth));
        let depth = depths.max().unwrap_or(0);
        let (child_starts, children) = index_children(&self.parents, &self.kinds);
        self.shrink_to_fit();
        self.attributes.sort_by_node();

        let mut tree = Tree {
            leaf_kind: leaf_kind(&self.kinds),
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
            sort_names: self.sort_names,
            incomplete: FxHashSet::default(),
            concealed: FxHashSet::default(),
            spare_cells: Vec::new(),
            unit: self.unit,
            depth,
        };
        add_up(&mut tree, &self.meanings);
        tree
    }

    /// Has `decide` say, from the leaves up, whether each inner node's weight is its total.
    pub(crate) fn decide_meanings(
        &mut self,
        mut decide: impl FnMut(StatedWeight) -> WeightMeaning,
    ) {
        let mut inner_nodes = self.parents.iter().skip(1);
        if !inner_nodes.any(|node| self.weights[node.index()] > 0.0) {
            return;
        }
        visit_stated_weights(&self.parents, &self.weights, |stated| {
            let meaning = &mut self.meanings[stated.node.index()];
            *meaning = decide(stated);
            *meaning
        });
    }

    /// What the root would weigh if all weights had this meaning.
    pub(crate) fn total(&self, meaning: WeightMeaning) -> f64 {
        visit_stated_weights(&self.parents, &self.weights, |_| meaning)
    }

    /// Gives `onto` the facts and the descendants of another tree's node.
    pub(crate) fn copy(&mut self, tree: &Tree, top: NodeId, onto: NodeId) -> Result<(), Limit> {
        let mut waiting = vec![(top, onto)];
        while let Some((original, copy)) = waiting.pop() {
            self.add_weight(copy, tree.own_weight(original));
            self.set_kind(copy, tree.kind(original));
            if let Some(time) = tree.modified(original) {
                self.set_modified(copy, time);
            }
            for (key, value) in tree.attributes(original) {
                self.add_attribute(copy, key, value)?;
            }
            if let Some(sort_name) = tree.sort_names.get(&original) {
                self.set_sort_name(copy, sort_name);
            }

            for &child in tree.children(original) {
                let child_copy = self.add(copy, tree.name_bytes(child))?;
                waiting.push((child, child_copy));
            }
        }
        self.set_unit(tree.unit());
        Ok(())
    }

    /// Goes on from a finished tree, whose ids stay as they are.
    pub(crate) fn continuing(tree: &Tree) -> Self {
        let mut depths = vec![0; tree.node_count()];
        for node in tree.nodes_below_root() {
            let parent = tree.parents[node.index()];
            depths[node.index()] = depths[parent.index()] + 1;
        }

        Self {
            names: tree.names.clone(),
            parents: tree.parents.clone(),
            kinds: tree.kinds.clone(),
            depths,
            weights: tree.nodes().map(|node| tree.own_weight(node)).collect(),
            meanings: vec![WeightMeaning::Own; tree.node_count()],
            modified: tree.modified.clone(),
            attributes: tree.attributes.clone(),
            sort_names: tree.sort_names.clone(),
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

    pub(crate) fn weight(&self, node: NodeId) -> f64 {
        self.weights[node.index()]
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.node_count()).map(NodeId::from_index)
    }

    /// The nodes that lead down from an ancestor to a node, without the ancestor.
    pub(crate) fn way_down(&self, ancestor: NodeId, node: NodeId) -> Vec<NodeId> {
        let mut way = Vec::new();
        let mut step = node;
        while step != ancestor {
            way.push(step);
            step = self.parent(step);
        }
        way.reverse();
        way
    }

    pub(crate) fn node_count(&self) -> usize {
        self.parents.len()
    }

    pub(crate) fn name(&self, node: NodeId) -> &[u8] {
        self.names.get(node)
    }

    /// The root is its own parent.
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

    pub(crate) fn set_sort_name(&mut self, node: NodeId, sort_name: &str) {
        self.sort_names.insert(node, sort_name.into());
    }

    pub(crate) fn set_kind(&mut self, node: NodeId, kind: Kind) {
        self.kinds[node.index()] = kind;
    }

    pub(crate) fn set_unit(&mut self, unit: Unit) {
        self.unit = unit;
    }

    pub(crate) fn set_modified(&mut self, node: NodeId, time: Timestamp) {
        self.modified.resize(self.node_count(), Timestamp::UNKNOWN);
        self.modified[node.index()] = time;
    }

    /// An empty value is left out.
    pub(crate) fn add_attribute(
        &mut self,
        node: NodeId,
        key: &str,
        value: &str,
    ) -> Result<(), Limit> {
        self.attributes.push(node, key, value)
    }

    pub(crate) fn attributes_mut(&mut self) -> &mut Attributes {
        &mut self.attributes
    }

    /// Makes room for so many more nodes.
    pub(crate) fn reserve(&mut self, nodes: usize) {
        let nodes = nodes.min(MAX_NODES);
        self.names.reserve(nodes);
        self.parents.reserve(nodes);
        self.kinds.reserve(nodes);
        self.depths.reserve(nodes);
        self.weights.reserve(nodes);
        self.meanings.reserve(nodes);
    }

    /// Makes the root's only child, if it has just one and no weight of its own, the root.
    /// This changes every id.
    pub(crate) fn remove_root_above_only_child(&mut self) {
        let root = NodeId::ROOT.index();
        let mut top_level = self.depths.iter().filter(|&&depth| depth == 1);
        let has_only_child = top_level.next().is_some() && top_level.next().is_none();
        if !has_only_child || self.weights[root] > 0.0 {
            return;
        }

        self.names.remove_root();
        self.attributes.remove_root();
        self.parents.remove(root);
        self.kinds.remove(root);
        self.depths.remove(root);
        self.weights.remove(root);
        self.meanings.remove(root);
        if !self.modified.is_empty() {
            self.modified.remove(root);
        }

        for parent in &mut self.parents {
            *parent = parent.after_root_removal();
        }
        for depth in &mut self.depths {
            *depth -= 1;
        }
        let sort_names = std::mem::take(&mut self.sort_names).into_iter();
        self.sort_names = sort_names
            .map(|(node, sort_name)| (node.after_root_removal(), sort_name))
            .collect();
    }

    fn remove_descendants_of_removed(&mut self) {
        for (child, parent) in self.parents.iter().enumerate() {
            if self.kinds[parent.index()] == Kind::Removed {
                self.kinds[child] = Kind::Removed;
            }
        }
    }

    /// Frees the spare room in the columns that the tree takes over.
    fn shrink_to_fit(&mut self) {
        self.names.shrink_to_fit();
        self.parents.shrink_to_fit();
        self.kinds.shrink_to_fit();
        self.depths.shrink_to_fit();
        self.weights.shrink_to_fit();
        self.modified.shrink_to_fit();
    }
}

/// The first node that is a file, a folder or a track speaks for all.
fn leaf_kind(kinds: &[Kind]) -> Kind {
    let telling = kinds.iter().find_map(|&kind| match kind {
        Kind::Track => Some(Kind::Track),
        Kind::File | Kind::Folder => Some(Kind::File),
        _ => None,
    });
    telling.unwrap_or(Kind::Item)
}

/// Makes a tree's `child_starts` and `children`. It is a counting sort of the nodes by parent,
/// which keeps siblings in the order they came.
fn index_children(parents: &[NodeId], kinds: &[Kind]) -> (Vec<u32>, Vec<NodeId>) {
    let below_root = parents.iter().enumerate().skip(1);
    let links = below_root.filter(|&(child, _)| !kinds[child].is_detached());

    // Each node's offset starts as the number of its children.
    let mut offsets = vec![0_u32; parents.len() + 1];
    for (_, parent) in links.clone() {
        offsets[parent.index()] += 1;
    }

    // A running sum turns that into where its list ends.
    let mut total = 0;
    for offset in &mut offsets {
        total += *offset;
        *offset = total;
    }

    // Filling each list from its end leaves the offset at its start.
    let mut children = vec![NodeId::ROOT; total as usize];
    for (child, parent) in links.rev() {
        let offset = &mut offsets[parent.index()];
        *offset -= 1;
        children[*offset as usize] = NodeId::from_index(child);
    }
    (offsets, children)
}
