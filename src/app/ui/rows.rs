//! A node as a row of a list, as in the results of a search.

use super::Part;
use crate::app::action::Action;
use crate::tree::{Branch, Listing, NodeId};
use crate::view::{Row, figure_of, name_of, symbol_of};

const NAMED_ANCESTORS: usize = 6;

/// A node with the way to it. A tap flies there.
pub fn node_row(listing: &Listing, node: NodeId) -> Part {
    let branch = Branch::Node(node);
    let mut row = Row::new(name_of(listing, branch));
    row.symbol = symbol_of(listing, node);
    row.subtitle = Some(way_to(listing, node));
    if listing.shows(node) {
        row.figure = figure_of(listing, branch);
    }
    Part::row("result", row, Action::Reveal(node))
}

/// The nearest ancestors. The root is named only for its own children.
fn way_to(listing: &Listing, node: NodeId) -> String {
    let mut names = Vec::new();
    for ancestor in listing.tree().ancestry(node).skip(1).take(NAMED_ANCESTORS) {
        if ancestor != NodeId::ROOT || names.is_empty() {
            names.push(name_of(listing, Branch::Node(ancestor)));
        }
    }
    names.reverse();
    names.join(" › ")
}
