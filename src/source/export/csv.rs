//! Writes a tree as CSV, with a row for each node that names its parent by id.

use std::io::{self, Write};

use super::stated_weight;
use crate::source::guarded;
use crate::tree::{NodeId, Tree, Unit, Visit};

pub fn write(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    let weight_heading = match tree.unit() {
        Unit::Bytes => "bytes",
        _ => "weight",
    };
    writer.write_record(["id", "parent", "name", weight_heading])?;

    let mut id = 0;
    let mut ancestor_ids = Vec::new();
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                id += 1;
                writer.write_record(row(tree, node, id, ancestor_ids.last().copied()))?;
                ancestor_ids.push(id);
            }
            Visit::Leave(_) => {
                ancestor_ids.pop();
            }
        }
    }
    writer.flush()
}

fn row(tree: &Tree, node: NodeId, id: usize, parent_id: Option<usize>) -> [String; 4] {
    [
        id.to_string(),
        optional_cell(parent_id),
        guarded(&tree.name(node)).into_owned(),
        optional_cell(stated_weight(tree, node)),
    ]
}

fn optional_cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
