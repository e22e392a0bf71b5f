//! Walks a tree depth first, for writing it out in a nested form. The walk keeps a stack of its
//! own, because a tree may be far deeper than the call stack allows.

use std::iter::{from_fn, once};

use super::{NodeId, Tree};

/// A step of [`Tree::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    Enter(NodeId),
    Leave(NodeId),
}

impl Tree {
    /// Every node, each parent before its children and again after them.
    pub(crate) fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut entered = vec![(NodeId::ROOT, self.children(NodeId::ROOT).iter())];
        let later_visits = from_fn(move || {
            let &mut (node, ref mut unvisited_children) = entered.last_mut()?;
            if let Some(&child) = unvisited_children.next() {
                entered.push((child, self.children(child).iter()));
                Some(Visit::Enter(child))
            } else {
                entered.pop();
                Some(Visit::Leave(node))
            }
        });
        once(Visit::Enter(NodeId::ROOT)).chain(later_visits)
    }
}
