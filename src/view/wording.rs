//! This module gives a branch its name, its figure and its icon, so that it reads the same in every
//! view, in search and to a screen reader.

use super::range_name::range_name;
use crate::scene::Symbol;
use crate::tree::{Branch, Kind, Listing, NodeId, Unit, counted};

/// The name of a node or a range. It is never blank.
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
    let weighs_one = listing.unit() == Unit::Leaves && listing.is_leaf(branch);
    if weighs_one && is_read(listing, branch) {
        return None;
    }
    Some(weight_text(listing, branch))
}

/// A branch's weight in words. A total that leaves something out is marked, and what was not read
/// never looks empty.
pub fn weight_text(listing: &Listing, branch: Branch) -> String {
    let weight = listing.unit().brief(listing.weight(branch));
    let Branch::Node(node) = branch else {
        return weight;
    };

    match listing.tree().kind(node) {
        Kind::Restricted => "restricted".to_owned(),
        Kind::Original => "the original".to_owned(),
        Kind::Mount => "not entered".to_owned(),
        Kind::Unread if listing.is_leaf(branch) => "not read".to_owned(),
        _ if is_new(listing, node) => format!("new {weight}"),
        _ if listing.tree().is_incomplete(node) => format!("over {weight}"),
        _ => weight,
    }
}

/// How many leaves a branch holds, in the word that people use for them: `1,204 files`.
pub fn contents_text(listing: &Listing, branch: Branch) -> String {
    let leaves = (listing.leaves(branch) - listing.spare_cells_in(branch)) as usize;
    match listing.tree().leaf_kind() {
        Kind::File => counted(leaves, "file", "files"),
        Kind::Track => counted(leaves, "track", "tracks"),
        _ => counted(leaves, "item", "items"),
    }
}

/// Whether the tree is compared with an earlier one, which did not have the node.
fn is_new(listing: &Listing, node: NodeId) -> bool {
    listing
        .growth()
        .is_some_and(|growth| growth.before(node).is_none())
}

/// Whether the source has looked inside the branch, so that its weight means something.
pub fn is_read(listing: &Listing, branch: Branch) -> bool {
    !matches!(
        listing.tree().kind(branch.node()),
        Kind::Restricted | Kind::Mount | Kind::Unread
    )
}

/// The icon that tells what kind of thing a node is, where the source says.
pub fn symbol_of(listing: &Listing, node: NodeId) -> Option<Symbol> {
    match listing.tree().kind(node) {
        Kind::Item | Kind::Removed | Kind::Period => None,
        Kind::Track => Some(Symbol::Note),
        Kind::File | Kind::Original => Some(Symbol::File),
        Kind::Folder | Kind::Unread => Some(Symbol::Folder),
        Kind::Mount | Kind::FreeSpace => Some(Symbol::Disk),
        Kind::Unaccounted => Some(Symbol::Help),
        Kind::Link => Some(Symbol::Link),
        Kind::Restricted | Kind::Reserved => Some(Symbol::Lock),
    }
}
