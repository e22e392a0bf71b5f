//! Some sources leave their inner nodes unnamed, as most phylogenies do.
//!
//! A path needs a name at every step, so a reader makes one up from the node's first leaf and the
//! number of its other leaves: `Cat + 2`. A picture should not spend room on that. Such a name is
//! recognised by its form, so it stays unnamed when the tree is exported and read again.

use super::{NodeId, Tree, count};

const JOINT: &str = " + ";

/// The name for an inner node that has so many `leaves`, of which this is the first.
pub fn made_up_name(first_leaf: &str, leaves: usize) -> String {
    format!("{first_leaf}{JOINT}{}", count(leaves - 1))
}

impl Tree {
    /// Whether this is an inner node to which the source gave no name.
    pub(crate) fn is_unnamed(&self, node: NodeId) -> bool {
        let is_blank = self.name_bytes(node).trim_ascii().is_empty();
        !self.is_leaf(node) && (is_blank || self.namesake(node).is_some())
    }

    /// The name of the leaf that a made-up name was taken from.
    pub(crate) fn namesake(&self, node: NodeId) -> Option<String> {
        if self.is_leaf(node) {
            return None;
        }
        let name = self.name(node);
        let (first_leaf, others) = name.rsplit_once(JOINT)?;
        let is_made_up = others == count(self.leaves(node) as usize - 1);
        is_made_up.then(|| first_leaf.to_owned())
    }
}
