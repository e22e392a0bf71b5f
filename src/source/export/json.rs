//! Writes a tree as nested JSON objects with `name`, `value` and `children`.
//!
//! The text is put together here, as serde would recurse, and a tree can be deeper than the stack.

use std::io::{self, Write};

use super::stated_weight;
use crate::tree::{NodeId, Tree, Visit};

pub fn write(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let mut follows_sibling = false;
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                if follows_sibling {
                    out.write_all(b",\n")?;
                }
                open_node(tree, node, out)?;
                follows_sibling = false;
            }
            Visit::Leave(node) => {
                close_node(tree, node, out)?;
                follows_sibling = true;
            }
        }
    }
    writeln!(out)
}

/// Writes all of a node that comes before its children.
fn open_node(tree: &Tree, node: NodeId, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"{\"name\":")?;
    write_string(tree.name(node).as_bytes(), out)?;
    if let Some(weight) = stated_weight(tree, node) {
        write!(out, ",\"value\":{weight}")?;
    }
    if !tree.is_leaf(node) {
        out.write_all(b",\"children\":[\n")?;
    }
    Ok(())
}

fn close_node(tree: &Tree, node: NodeId, out: &mut dyn Write) -> io::Result<()> {
    if !tree.is_leaf(node) {
        out.write_all(b"]")?;
    }
    out.write_all(b"}")
}

/// Writes a quoted string. Bytes that are not UTF-8 pass through, as ncdu expects of file names.
pub fn write_string(text: &[u8], out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"\"")?;
    for run in text.split_inclusive(|&byte| needs_escape(byte)) {
        match run {
            [plain @ .., last] if needs_escape(*last) => {
                out.write_all(plain)?;
                write_escaped(*last, out)?;
            }
            plain => out.write_all(plain)?,
        }
    }
    out.write_all(b"\"")
}

fn needs_escape(byte: u8) -> bool {
    byte.is_ascii_control() || matches!(byte, b'"' | b'\\')
}

fn write_escaped(byte: u8, out: &mut dyn Write) -> io::Result<()> {
    if byte.is_ascii_control() {
        write!(out, "\\u{byte:04x}")
    } else {
        out.write_all(&[b'\\', byte])
    }
}
