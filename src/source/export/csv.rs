//! A row for each node, which names its parent by id.

use std::io::{self, Write};

use super::value;
use crate::source::formats::table::guarded;
use crate::tree::{NodeId, Tree, Unit, Visit};

pub fn write(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record([
        "id",
        "parent",
        "name",
        if tree.unit() == Unit::Bytes {
            "bytes"
        } else {
            "weight"
        },
    ])?;
    let (mut open, mut rows) = (Vec::new(), 0_usize);
    for visit in tree.walk() {
        let Visit::Enter(node) = visit else {
            open.pop();
            continue;
        };
        rows += 1;
        writer.write_record(row(tree, node, rows, open.last()))?;
        open.push(rows);
    }
    writer.flush()
}

fn row(tree: &Tree, node: NodeId, id: usize, parent: Option<&usize>) -> [String; 4] {
    let weight = value(tree, node).map(|value| value.to_string());
    [
        id.to_string(),
        parent.map(usize::to_string).unwrap_or_default(),
        guarded(&tree.name(node)).into_owned(),
        weight.unwrap_or_default(),
    ]
}
