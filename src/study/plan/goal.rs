//! A goal says which leaves a participant has to choose to finish a task.
//!
//! In a library of languages, genres and tracks, "play all Spanish rock" and "play two folk songs
//! in different languages" are:
//!
//! ```text
//! All(["Spanish", "Rock"])
//! Any(count: 2, within: "Folk", differing_at: 1)
//! ```

use serde::Deserialize;

use crate::tree::{NodeId, Tree};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Goal {
    /// Every leaf at or below this path.
    All(Vec<String>),
    /// Some leaves below any nodes that are named `within`.
    Any {
        count: usize,
        within: String,
        /// A depth at which no two of the leaves may share an ancestor. The root's children are
        /// at depth 1.
        #[serde(default)]
        differing_at: Option<usize>,
    },
}

impl Goal {
    /// Whether choosing this leaf, after those already chosen, brings the goal nearer.
    pub fn accepts(&self, tree: &Tree, chosen: &[NodeId], leaf: NodeId) -> bool {
        if chosen.contains(&leaf) || !tree.is_leaf(leaf) {
            return false;
        }

        match self {
            Self::All(path) => match tree.find(path) {
                Ok(top) => tree.ancestry(leaf).any(|node| node == top),
                Err(_) => false,
            },
            Self::Any {
                within,
                differing_at,
                ..
            } => {
                let is_within = tree.ancestry(leaf).any(|node| tree.name(node) == *within);
                is_within
                    && differing_at.is_none_or(|depth| differs_from_all(tree, leaf, chosen, depth))
            }
        }
    }

    /// How many leaves have to be chosen.
    pub fn leaves_needed(&self, tree: &Tree) -> usize {
        match self {
            Self::All(path) => tree.find(path).map_or(0, |top| tree.leaves(top) as usize),
            Self::Any { count, .. } => *count,
        }
    }

    /// The first leaves in the source's order that meet the goal, or too few if none do.
    pub fn solution(&self, tree: &Tree) -> Vec<NodeId> {
        let needed = self.leaves_needed(tree);
        let mut chosen = Vec::new();
        for node in tree.nodes() {
            if chosen.len() < needed && self.accepts(tree, &chosen, node) {
                chosen.push(node);
            }
        }
        chosen
    }
}

/// Whether none of the other leaves has the same ancestor at this depth as `leaf`.
fn differs_from_all(tree: &Tree, leaf: NodeId, others: &[NodeId], depth: usize) -> bool {
    let ancestor_of = |node| tree.way(node).nth(depth.saturating_sub(1));
    let ancestor = ancestor_of(leaf);
    others.iter().all(|&other| ancestor_of(other) != ancestor)
}
