//! What a branch is called, wherever it is shown.

use super::ranges::range_name;
use crate::scene::Symbol;
use crate::tree::{Branch, Kind, Listing, NodeId, Unit};

pub fn name_of(listing: &Listing, branch: Branch) -> String {
    match branch {
        Branch::Range(parent, span) => range_name(listing, parent, span),
        Branch::Node(node) => match listing.tree().name(node) {
            name if name.trim().is_empty() => "(no name)".to_owned(),
            name => name.into_owned(),
        },
    }
}

/// The figure beside a name: its weight, unless that is just the 1 that every leaf weighs.
pub fn figure_of(listing: &Listing, branch: Branch) -> Option<String> {
    let says_nothing = listing.unit() == Unit::Leaves && listing.is_leaf(branch);
    (!says_nothing).then(|| listing.unit().brief(listing.weight(branch)))
}

/// The icon that tells what kind of thing a node is, where the source says.
pub fn symbol_of(listing: &Listing, node: NodeId) -> Option<Symbol> {
    match listing.tree().kind(node) {
        Kind::Item => None,
        Kind::File => Some(Symbol::File),
        Kind::Folder | Kind::Mount => Some(Symbol::Folder),
        Kind::Link => Some(Symbol::Link),
        Kind::Restricted => Some(Symbol::Lock),
    }
}
