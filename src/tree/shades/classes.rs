//! Shades nodes by which of a few classes they belong to, for file types and attributes alike.

use super::{Legend, Shade, Shades};
use crate::tree::{NodeId, Tree};

/// More classes than this could not be told apart by colour.
pub const MAX_CLASSES: usize = 7;

/// `class_of` gives a position in `names`. An inner node with no class of its own takes its
/// heaviest child's, and the legend lists only the classes that occur.
pub fn by_class<'a>(
    tree: &Tree,
    names: impl Iterator<Item = &'a str>,
    class_of: impl Fn(NodeId) -> Option<u8>,
) -> Shades {
    let mut shades = vec![Shade::Unknown; tree.node_count()];
    for node in tree.nodes().rev() {
        if let Some(class) = class_of(node) {
            shades[node.index()] = Shade::Class(class);
        } else if let Some(child) = heaviest_child(tree, node) {
            shades[node.index()] = shades[child.index()];
        }
    }

    let mut legend: Legend = names
        .zip(0..)
        .map(|(name, class)| (name.to_owned(), Shade::Class(class)))
        .collect();
    legend.push(("Other".to_owned(), Shade::Unknown));
    legend.retain(|(_, shade)| shades.contains(shade));

    Shades {
        shades,
        changes: None,
        legend,
    }
}

fn heaviest_child(tree: &Tree, node: NodeId) -> Option<NodeId> {
    let children = tree.children(node).iter().copied();
    children.max_by(|&left, &right| tree.weight(left).total_cmp(&tree.weight(right)))
}
