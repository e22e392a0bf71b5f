//! Works out a tree's totals again for a listing that hides some nodes, or weighs them by growth.
//!
//! Nothing is copied or taken out of the tree. A hidden node simply has no leaves in the new
//! totals. One pass forwards hands each node's [`Visibility`] down to its children, and one pass
//! backwards adds up what is shown.

use super::totals::Totals;
use super::{Arrangement, Growth, NodeId, Tree, TreeBuilder};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visibility {
    Shown,
    /// Shown only if something below it is, and then with no weight of its own.
    OnlyAsAncestor,
    Hidden,
}

/// `None` where the tree's own totals are right.
pub fn filtered_totals(
    tree: &Tree,
    arrangement: &Arrangement,
    growth: Option<&Growth>,
) -> Option<Totals> {
    if arrangement.only.is_none() && !arrangement.hides_dotfiles && growth.is_none() {
        return None;
    }
    let visibilities = visibilities(tree, arrangement);
    let mut leaves = vec![0_u32; tree.node_count()];
    let mut weights = vec![0.0_f64; tree.node_count()];

    for node in tree.nodes().rev() {
        let index = node.index();
        if visibilities[index] == Visibility::Shown {
            let own_weight = match growth {
                Some(growth) => growth.own_gain(node),
                None => tree.own_weight(node),
            };
            leaves[index] = leaves[index].max(1);
            weights[index] += own_weight;
        }
        if let Some(parent) = tree.parent(node) {
            let parent = parent.index();
            leaves[parent] += leaves[index];
            weights[parent] = (weights[parent] + weights[index]).min(f64::MAX);
        }
    }
    Some(Totals { leaves, weights })
}

/// The tree without what a filter that keeps these nodes would hide. The ids stay as they are.
pub fn pruned(tree: &Tree, kept: &[NodeId]) -> Tree {
    let arrangement = Arrangement {
        only: Some(kept.into()),
        ..Arrangement::default()
    };
    let visibilities = visibilities(tree, &arrangement);
    let mut builder = TreeBuilder::continuing(tree);
    let mut leads_to_kept = vec![false; tree.node_count()];

    for node in tree.nodes().rev() {
        let is_shown = visibilities[node.index()] == Visibility::Shown;
        if !is_shown {
            builder.set_weight(node, 0.0);
        }
        if is_shown || leads_to_kept[node.index()] {
            leads_to_kept[tree.parents[node.index()].index()] = true;
        } else {
            builder.remove(node);
        }
    }
    builder.finish()
}

fn visibilities(tree: &Tree, arrangement: &Arrangement) -> Vec<Visibility> {
    let mut visibilities = match &arrangement.only {
        Some(matches) => showing_only(tree, matches),
        None => vec![Visibility::Shown; tree.node_count()],
    };

    for node in tree.nodes_below_root() {
        let is_hidden =
            tree.kind(node).is_detached() || (arrangement.hides_dotfiles && tree.is_hidden(node));
        let parent = tree.parents[node.index()];
        let inherited = visibilities[parent.index()];

        if is_hidden {
            visibilities[node.index()] = Visibility::Hidden;
        } else if inherited != Visibility::OnlyAsAncestor {
            visibilities[node.index()] = inherited;
        }
    }
    visibilities
}

fn showing_only(tree: &Tree, matches: &[NodeId]) -> Vec<Visibility> {
    let mut visibilities = vec![Visibility::OnlyAsAncestor; tree.node_count()];
    for &node in matches {
        if tree.contains(node) {
            visibilities[node.index()] = Visibility::Shown;
        }
    }
    visibilities
}
