//! A branch is a place that the user can go to: a node, or a range of one node's children.
//!
//! A folder of thousands does not fit on a screen, so the views gather its children into ranges,
//! like the volumes of an encyclopedia. A range is not in the tree. It is only a [`Span`] of
//! positions, and so holds for one order and one filter.

use std::ops::Range;

use super::NodeId;

/// A run of siblings, as positions in their shown order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The span of a single sibling.
    pub fn at(position: usize) -> Self {
        Self::new(position, position + 1)
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn positions(self) -> Range<usize> {
        self.start..self.end
    }

    /// Finds by bisection the first position from which on `holds` is true, or else the end.
    pub fn first_where(self, holds: impl Fn(usize) -> bool) -> usize {
        let Self { mut start, mut end } = self;
        while start < end {
            let middle = start.midpoint(end);
            if holds(middle) {
                end = middle;
            } else {
                start = middle + 1;
            }
        }
        end
    }

    /// Whether all of `other` lies within it.
    pub fn covers(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Branch {
    Node(NodeId),
    /// Some of this node's children, which behave as if they had a parent of their own.
    Range(NodeId, Span),
}

impl Branch {
    pub const ROOT: Self = Self::Node(NodeId::ROOT);

    /// The node itself, or the parent of a range's nodes.
    pub fn node(self) -> NodeId {
        match self {
            Self::Node(node) | Self::Range(node, _) => node,
        }
    }

    /// The same place with no range, which stays valid when the order changes.
    pub fn whole(self) -> Self {
        Self::Node(self.node())
    }
}
