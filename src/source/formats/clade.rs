//! Names the nodes of an evolutionary tree, most of which have no name in the file.

use super::excerpt::excerpt;
use crate::tree::{Limit, NodeId, TreeBuilder, made_up_name};

/// A node whose name is still to come, and what is known of the leaves below it.
pub struct Clade {
    pub node: NodeId,
    first_leaf: Option<NodeId>,
    leaves: usize,
}

impl Clade {
    pub fn start(parent: NodeId, builder: &mut TreeBuilder) -> Result<Self, Limit> {
        Ok(Self {
            node: builder.add(parent, "")?,
            first_leaf: None,
            leaves: 0,
        })
    }

    pub fn has_children(&self) -> bool {
        self.leaves > 0
    }

    pub fn count_child(&mut self, child: &Self) {
        if self.first_leaf.is_none() {
            self.first_leaf = Some(child.first_leaf.unwrap_or(child.node));
        }
        self.leaves += child.leaves.max(1);
    }
}

/// Gives each clade its label, or makes a name up.
#[derive(Default)]
pub struct Namer {
    unnamed_leaves: usize,
}

impl Namer {
    /// An unnamed clade is called after its first leaf, as in `Cat + 2`. A leaf gets a number.
    pub fn name(
        &mut self,
        clade: &Clade,
        label: &str,
        builder: &mut TreeBuilder,
    ) -> Result<(), Limit> {
        if !label.is_empty() {
            return builder.set_name(clade.node, label);
        }
        let name = if let Some(first_leaf) = clade.first_leaf {
            let first_name = String::from_utf8_lossy(builder.name(first_leaf));
            made_up_name(&excerpt(&first_name), clade.leaves)
        } else {
            self.unnamed_leaves += 1;
            format!("Leaf {}", self.unnamed_leaves)
        };
        builder.set_name(clade.node, name)
    }
}
