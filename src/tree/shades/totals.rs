//! Adds up what each entry of a legend stands for.

use super::{Legend, Shade};
use crate::tree::{Branch, Listing, NodeId};

/// For each entry, the weight of the shown leaves that have its shade, in words.
pub fn legend_totals(listing: &Listing, legend: &Legend, shades: &[Shade]) -> Vec<String> {
    let tree = listing.tree();
    let is_counted = |&node: &NodeId| {
        let is_empty_folder = tree.kind(node).is_folder();
        tree.is_leaf(node) && tree.is_present(node) && !is_empty_folder && listing.shows(node)
    };

    let mut totals = vec![0.0; legend.len()];
    for leaf in tree.nodes().filter(is_counted) {
        let mut entries = legend.iter();
        if let Some(entry) = entries.position(|(_, shade)| *shade == shades[leaf.index()]) {
            totals[entry] += listing.weight(Branch::Node(leaf));
        }
    }
    let unit = listing.unit();
    totals.into_iter().map(|total| unit.brief(total)).collect()
}
