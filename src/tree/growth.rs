//! What has changed between an earlier tree and this one. Nodes are matched by their paths.

use rustc_hash::FxHashMap;

use super::{NodeId, Tree};

pub struct Growth {
    /// Each node's match in the earlier tree.
    matches: Vec<Option<NodeId>>,
    /// What each node gained by itself. A loss elsewhere does not hide it.
    gains: Vec<f64>,
    earlier_weights: Vec<f64>,
    /// The topmost of what is gone, the heaviest first.
    pub gone: Vec<Gone>,
}

pub struct Gone {
    /// The node that held it.
    pub parent: NodeId,
    pub name: String,
    pub weight: f64,
}

impl Growth {
    pub fn new(tree: &Tree, earlier: &Tree) -> Self {
        let (mut matches, mut gone) = (vec![None; tree.node_count()], Vec::new());
        matches[0] = Some(NodeId::ROOT);
        for node in tree.nodes() {
            let Some(then) = matches[node.index()] else {
                continue;
            };
            let mut unmatched = earlier.children_by_name(then);
            tree.children(node).iter().for_each(|&child| {
                matches[child.index()] = unmatched.remove(tree.name_bytes(child));
            });
            let lost = |then| Gone {
                parent: node,
                name: earlier.name(then).into_owned(),
                weight: earlier.weight(then),
            };
            gone.extend(unmatched.into_values().map(lost));
        }
        gone.sort_by(|a, b| {
            b.weight
                .total_cmp(&a.weight)
                .then_with(|| (a.parent, &a.name).cmp(&(b.parent, &b.name)))
        });
        let before = |node: NodeId, weigh: fn(&Tree, NodeId) -> f64| {
            matches[node.index()].map_or(0.0, |then| weigh(earlier, then))
        };
        Self {
            gains: tree
                .nodes()
                .map(|node| (tree.own_weight(node) - before(node, Tree::own_weight)).max(0.0))
                .collect(),
            earlier_weights: tree
                .nodes()
                .map(|node| before(node, Tree::weight))
                .collect(),
            matches,
            gone,
        }
    }

    /// What the node weighed then, or `None` if it is new.
    pub fn before(&self, node: NodeId) -> Option<f64> {
        self.matches[node.index()].map(|_| self.earlier_weights[node.index()])
    }

    pub fn own_gain(&self, node: NodeId) -> f64 {
        self.gains[node.index()]
    }
}

impl Tree {
    pub(crate) fn children_by_name(&self, node: NodeId) -> FxHashMap<&[u8], NodeId> {
        self.children(node)
            .iter()
            .map(|&child| (self.name_bytes(child), child))
            .collect()
    }
}
