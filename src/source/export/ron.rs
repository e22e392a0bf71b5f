//! Writes a tree in erelt's own format, which keeps everything. Each node has a line, and gives its
//! depth in place of being nested.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::source::formats::ron_tree::{Node, VERSION, dialect};
use crate::tree::{Kind, NodeId, Tree, Unit, Visit};

pub fn write(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "(")?;
    writeln!(out, "    version: {VERSION},")?;
    writeln!(out, "    unit: {:?},", tree.unit())?;
    writeln!(out, "    nodes: [")?;

    let dialect = dialect();
    let mut depth = 0;
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                let stored = stored_node(tree, node, depth);
                let line = dialect.to_string(&stored).map_err(io::Error::other)?;
                writeln!(out, "        {line},")?;
                depth += 1;
            }
            Visit::Leave(_) => depth -= 1,
        }
    }

    writeln!(out, "    ],")?;
    writeln!(out, ")")
}

/// Whatever a reader would assume anyway is left out.
fn stored_node(tree: &Tree, node: NodeId, depth: usize) -> Node<'_> {
    let name = tree.name(node);
    // A name is only ever copied in order to replace bytes that are not UTF-8.
    let is_name_lossy = matches!(name, Cow::Owned(_));
    let weight = tree.own_weight(node);
    let has_weight = weight > 0.0 && tree.unit() != Unit::Leaves;
    let kind = tree.kind(node).stored();

    Node {
        depth,
        name,
        bytes: is_name_lossy.then(|| tree.name_bytes(node).into()),
        weight: has_weight.then_some(weight),
        kind: (kind != Kind::Item).then_some(kind),
        modified: tree.modified(node).map(|time| time.0),
        attributes: tree
            .attributes(node)
            .map(|(key, value)| (key.into(), value.into()))
            .collect(),
    }
}
