//! The selected nodes.

use crate::tree::NodeId;

#[derive(Default)]
pub struct Selection {
    /// In the order in which they were selected.
    nodes: Vec<NodeId>,
    is_multiple: bool,
}

impl Selection {
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.nodes.contains(&node)
    }

    /// Whether a tap adds to the selection, rather than replaces it.
    pub fn is_multiple(&self) -> bool {
        self.is_multiple
    }

    /// Starts with nothing selected, unless several are being selected already.
    pub fn begin_multiple(&mut self) {
        if !self.is_multiple {
            self.is_multiple = true;
            self.clear();
        }
    }

    pub fn end_multiple(&mut self) {
        self.is_multiple = false;
        self.clear();
    }

    /// Does what a tap does: selects this node alone or, among several, adds or removes it.
    pub fn choose(&mut self, node: NodeId) {
        if !self.is_multiple {
            self.nodes = vec![node];
        } else if self.contains(node) {
            self.retain(|other| other != node);
        } else if node != NodeId::ROOT {
            self.nodes.push(node);
        }
    }

    pub fn add(&mut self, node: NodeId) {
        if !self.contains(node) {
            self.nodes.push(node);
        }
    }

    pub fn retain(&mut self, keeps: impl Fn(NodeId) -> bool) {
        self.nodes.retain(|&node| keeps(node));
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
    }
}
