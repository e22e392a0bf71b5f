//! A node as a row of a list, as in the results of a search.

use super::found::SEPARATOR;
use super::{FoundRow, Part};
use crate::app::action::Action;
use crate::tree::{Branch, Hit, Listing, NodeId};
use crate::view::{Row, figure_of, name_of, symbol_of};

pub(super) const RESULT: &str = "result";
const NAMED_ANCESTORS: usize = 6;

/// A node with the way to it. A tap flies there.
pub fn node_row(listing: &Listing, node: NodeId) -> Part {
    let row = row_of(listing, node, way_to(listing, node));
    Part::row(RESULT, row, Action::Reveal(node))
}

/// The same, with the letters that a search has matched.
pub fn found_row(listing: &Listing, hit: &Hit) -> Part {
    let names: Vec<&str> = hit.way.iter().map(|step| step.name.text.as_str()).collect();
    Part::Found(Box::new(FoundRow {
        id: RESULT,
        row: row_of(listing, hit.node, names.join(SEPARATOR)),
        name: hit.name.clone(),
        way: hit.way.clone(),
        action: Action::Reveal(hit.node),
    }))
}

fn row_of(listing: &Listing, node: NodeId, way: String) -> Row {
    let branch = Branch::Node(node);
    let mut row = Row::new(name_of(listing, branch));
    row.symbol = symbol_of(listing, node);
    row.subtitle = Some(way);
    if listing.shows(node) {
        row.figure = figure_of(listing, branch);
    }
    row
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
    names.join(SEPARATOR)
}
