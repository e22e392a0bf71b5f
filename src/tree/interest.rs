//! Estimates how likely each node is to hold what the user is looking for.
//!
//! Every leaf is as likely as any other, so a node's **interest** is its number of leaves. Folders
//! that programs fill are the exception: people seldom look in `.git` or `node_modules`, however
//! many files those have. Such a folder counts as a root of its interest, so 10,000 files in it
//! count as about 250, and the folders above it lose as much.

use super::{NodeId, Tree};

/// Caches, dependencies and build output. Case does not matter.
const SELDOM_SOUGHT: [&str; 13] = [
    "__pycache__",
    "bower_components",
    "build",
    "cache",
    "caches",
    "CMakeFiles",
    "DerivedData",
    "dist",
    "node_modules",
    "obj",
    "Pods",
    "target",
    "venv",
];
/// The power that the interest of such a folder is raised to.
const SELDOM_SOUGHT_POWER: f32 = 0.6;

/// A column of interests, or `None` where it would be the same as that of the `leaves`.
pub fn interests(tree: &Tree, leaves: &[u32]) -> Option<Vec<f32>> {
    let is_discounted = |node| node != NodeId::ROOT && is_seldom_sought(tree, node);
    if !tree.nodes().any(is_discounted) {
        return None;
    }

    let mut interests = vec![0.0_f32; tree.node_count()];
    for node in tree.nodes().rev() {
        let is_hidden = leaves[node.index()] == 0;
        if is_hidden {
            continue;
        }

        let mut interest = interests[node.index()].max(1.0);
        if is_discounted(node) {
            interest = interest.powf(SELDOM_SOUGHT_POWER);
        }
        interests[node.index()] = interest;
        if let Some(parent) = tree.parent(node) {
            interests[parent.index()] += interest;
        }
    }
    Some(interests)
}

pub fn is_seldom_sought(tree: &Tree, node: NodeId) -> bool {
    if !tree.kind(node).is_folder() {
        return false;
    }
    let name = tree.name_bytes(node);
    let is_listed = |listed: &&str| name.eq_ignore_ascii_case(listed.as_bytes());
    name.starts_with(b".") || SELDOM_SOUGHT.iter().any(is_listed)
}
