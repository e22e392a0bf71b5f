//! Writes a tree out, in forms that read back to the same names, structure and weights.

mod csv;
mod json;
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
        ExportFormat::Json => json::write_nested(tree, out),
        ExportFormat::Csv => csv::write(tree, out),
        ExportFormat::Ron => ron::write(tree, out),
        ExportFormat::Ncdu => json::write_ncdu(tree, out),
    }
}

/// A leaf's weight, or the total of an inner node that weighs more than its children.
fn value(tree: &Tree, node: NodeId) -> Option<f64> {
    let says_something =
        tree.unit() != Unit::Leaves && (tree.is_leaf(node) || tree.own_weight(node) > 0.0);
    says_something.then(|| tree.weight(node))
}
