//! Goes from a node to the names that lead to it, and back.

use std::iter::successors;
use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::{NodeId, Tree};

/// The most steps of a path that [`Tree::find`] joins into one name.
const MAX_JOINED_STEPS: usize = 16;

/// A guess at which steps of a path make up the name of one of a node's children.
struct Attempt {
    parent: NodeId,
    steps: Range<usize>,
}

impl Tree {
    /// The node, its parent and so on up to the root.
    pub(crate) fn ancestry(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(node), |&node| self.parent(node))
    }

    /// The names below the root that lead to the node.
    pub(crate) fn path(&self, node: NodeId) -> Vec<String> {
        self.way(node)
            .map(|step| self.name(step).into_owned())
            .collect()
    }

    /// The nodes below the root that lead to the node.
    pub(crate) fn way(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        let upwards: Vec<NodeId> = self
            .ancestry(node)
            .filter(|&node| node != NodeId::ROOT)
            .collect();
        upwards.into_iter().rev()
    }

    /// Follows names down from the root. Where that leads nowhere, backslashes are taken to part
    /// names too, as on Windows. The error holds the furthest node that was found.
    pub(crate) fn find(&self, path: &[String]) -> Result<NodeId, NodeId> {
        let found = self.follow(path);
        if found.is_ok() || !path.iter().any(|step| step.contains('\\')) {
            return found;
        }
        let names = path.iter().flat_map(|step| step.split('\\'));
        // A shell completes a folder as `.\folder\`.
        let names = names.filter(|name| !matches!(*name, "" | "."));
        self.follow(&names.map(str::to_owned).collect::<Vec<_>>())
    }

    /// At a dead end a name is joined to the next with a slash, which finds `AC/DC`. Of siblings
    /// with one name it takes the first that leads on.
    fn follow(&self, path: &[String]) -> Result<NodeId, NodeId> {
        let mut furthest = NodeId::ROOT;
        let mut furthest_step = 0;
        let mut attempts = vec![Attempt {
            parent: NodeId::ROOT,
            steps: 0..1,
        }];

        while let Some(Attempt { parent, steps }) = attempts.pop() {
            if steps.start == path.len() {
                return Ok(parent);
            }
            if (steps.start, parent) > (furthest_step, furthest) {
                furthest = parent;
                furthest_step = steps.start;
            }

            // The longer name waits under the child, and is tried only if that is a dead end.
            if steps.end < path.len() && steps.len() < MAX_JOINED_STEPS {
                attempts.push(Attempt {
                    parent,
                    steps: steps.start..steps.end + 1,
                });
            }
            let name = path[steps.clone()].join("/");
            for child in self.children_named(parent, &name).rev() {
                attempts.push(Attempt {
                    parent: child,
                    steps: steps.end..steps.end + 1,
                });
            }
        }
        Err(furthest)
    }

    /// Of children that have the same name, only the last is in the map.
    pub(crate) fn children_by_name(&self, node: NodeId) -> FxHashMap<&[u8], NodeId> {
        self.children(node)
            .iter()
            .map(|&child| (self.name_bytes(child), child))
            .collect()
    }

    fn children_named(&self, node: NodeId, name: &str) -> impl DoubleEndedIterator<Item = NodeId> {
        let children = self.children(node).iter().copied();
        children.filter(move |&child| is_same_name(&self.name(child), name))
    }
}

/// An accent may be a letter of its own or part of the one before, and looks the same either way.
fn is_same_name(one: &str, other: &str) -> bool {
    let may_differ_in_form = || !one.is_ascii() && !other.is_ascii();
    one == other || may_differ_in_form() && one.nfc().eq(other.nfc())
}
