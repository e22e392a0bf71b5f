//! Writes a tree as the JSON that `ncdu -f` reads.
//!
//! A file is an object. A folder is an array of its own object and then its entries:
//!
//! ```text
//! [1,2,{"progname":"erelt", ...},
//! [{"name":"folder", ...},
//! {"name":"file", ...}]]
//! ```

use std::io::{self, Write};

use super::json::write_string;
use crate::tree::{Kind, NodeId, Timestamp, Tree, Visit};

/// The major and minor version of ncdu's format.
const FORMAT_VERSION: &str = "1,2";

pub fn write(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let version = env!("CARGO_PKG_VERSION");
    write!(
        out,
        r#"[{FORMAT_VERSION},{{"progname":"erelt","progver":"{version}"}}"#
    )?;

    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                out.write_all(b",\n")?;
                if is_folder(tree, node) {
                    out.write_all(b"[")?;
                }
                write_object(tree, node, out)?;
            }
            Visit::Leave(node) if is_folder(tree, node) => out.write_all(b"]")?,
            Visit::Leave(_) => {}
        }
    }
    writeln!(out, "]")
}

fn is_folder(tree: &Tree, node: NodeId) -> bool {
    node == NodeId::ROOT || !tree.is_leaf(node) || tree.kind(node).is_folder()
}

fn write_object(tree: &Tree, node: NodeId, out: &mut dyn Write) -> io::Result<()> {
    // ncdu takes no empty name, and its sizes are whole numbers.
    let name: &[u8] = match tree.name_bytes(node) {
        [] => b" ",
        name => name,
    };
    let size = tree.own_weight(node).round() as i64;

    out.write_all(b"{\"name\":")?;
    write_string(name, out)?;
    write!(out, ",\"asize\":{size},\"dsize\":{size}")?;
    if let Some(Timestamp(seconds)) = tree.modified(node) {
        write!(out, ",\"mtime\":{seconds}")?;
    }
    match tree.kind(node) {
        Kind::Restricted | Kind::Unread => out.write_all(b",\"read_error\":true")?,
        Kind::Mount => out.write_all(b",\"excluded\":\"othfs\"")?,
        _ => {}
    }
    out.write_all(b"}")
}
