//! Writes a tree out, in forms that read back to the same names, structure and weights.

mod csv;
mod json;
mod ncdu;
mod ron;

use std::io::{self, Write};

use crate::tree::{NodeId, Tree, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ExportFormat {
    /// Nested `name`, `children` and `value`.
    Json,
    /// A row for each node, with its id and its parent's.
    Csv,
    /// erelt's own format, which keeps everything.
    Ron,
    /// For `ncdu -f`.
    Ncdu,
}

pub fn export(tree: &Tree, format: ExportFormat, out: &mut dyn Write) -> io::Result<()> {
    match format {
        ExportFormat::Json => json::write(tree, out),
        ExportFormat::Csv => csv::write(tree, out),
        ExportFormat::Ron => ron::write(tree, out),
        ExportFormat::Ncdu => ncdu::write(tree, out),
    }
}

/// The weight to write for a node, unless a reader can work it out by counting or adding up.
///
/// That leaves the weight of a leaf, and the total of an inner node that outweighs its children.
fn stated_weight(tree: &Tree, node: NodeId) -> Option<f64> {
    if tree.unit() == Unit::Leaves {
        return None;
    }
    let has_own_weight = tree.is_leaf(node) || tree.own_weight(node) > 0.0;
    has_own_weight.then(|| tree.weight(node))
}
