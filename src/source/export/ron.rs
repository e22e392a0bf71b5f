//! Our own tree file, a node on each line.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::source::formats::ron_tree::{Node, VERSION, dialect};
use crate::tree::{Kind, NodeId, Tree, Unit, Visit};

pub fn write(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "(\n    version: {VERSION},\n    unit: {:?},\n    nodes: [",
        tree.unit()
    )?;
    let (dialect, mut depth) = (dialect(), 0);
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                writeln!(
                    out,
                    "        {},",
                    dialect
                        .to_string(&describe(tree, node, depth))
                        .map_err(io::Error::other)?
                )?;
                depth += 1;
            }
            Visit::Leave(_) => depth -= 1,
        }
    }
    writeln!(out, "    ],\n)")
}

fn describe(tree: &Tree, node: NodeId, depth: usize) -> Node<'_> {
    let name = tree.name(node);
    Node {
        depth,
        bytes: matches!(name, Cow::Owned(_)).then(|| tree.name_bytes(node).into()),
        name,
        weight: Some(tree.own_weight(node))
            .filter(|&weight| weight > 0.0 && tree.unit() != Unit::Leaves),
        kind: Some(tree.kind(node)).filter(|&kind| kind != Kind::Item),
        modified: tree.modified(node).map(|time| time.0),
        attributes: tree
            .attributes(node)
            .map(|(key, value)| (key.into(), value.into()))
            .collect(),
    }
}
