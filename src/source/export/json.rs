//! Nested JSON, and the JSON that ncdu reads.

use std::io::{self, Write};

use super::value;
use crate::tree::{Kind, NodeId, Tree, Visit};

pub fn write_nested(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let mut follows_sibling = false;
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                out.write_all(if follows_sibling {
                    b",\n{\"name\":"
                } else {
                    b"{\"name\":"
                })?;
                write_string(tree.name(node).as_bytes(), out)?;
                value(tree, node)
                    .into_iter()
                    .try_for_each(|value| write!(out, ",\"value\":{value}"))?;
                out.write_all(if tree.is_leaf(node) {
                    b""
                } else {
                    b",\"children\":[\n"
                })?;
            }
            Visit::Leave(node) => out.write_all(if tree.is_leaf(node) { b"}" } else { b"]}" })?,
        }
        follows_sibling = matches!(visit, Visit::Leave(_));
    }
    writeln!(out)
}

/// ncdu's sizes are whole numbers, and it takes no empty name.
pub fn write_ncdu(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let is_folder =
        |node| node == NodeId::ROOT || !tree.is_leaf(node) || tree.kind(node).is_folder();
    write!(
        out,
        r#"[1,2,{{"progname":"erelt","progver":"{}"}}"#,
        env!("CARGO_PKG_VERSION")
    )?;
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                out.write_all(if is_folder(node) {
                    b",\n[{\"name\":"
                } else {
                    b",\n{\"name\":"
                })?;
                write_string(
                    Some(tree.name_bytes(node))
                        .filter(|name| !name.is_empty())
                        .unwrap_or(b" "),
                    out,
                )?;
                let size = tree.own_weight(node).round() as i64;
                write!(out, ",\"asize\":{size},\"dsize\":{size}")?;
                tree.modified(node)
                    .into_iter()
                    .try_for_each(|time| write!(out, ",\"mtime\":{}", time.0))?;
                out.write_all(match tree.kind(node) {
                    Kind::Restricted | Kind::Unread => b",\"read_error\":true}",
                    Kind::Mount => b",\"excluded\":\"othfs\"}",
                    _ => b"}",
                })?;
            }
            Visit::Leave(node) => out.write_all(if is_folder(node) { b"]" } else { b"" })?,
        }
    }
    writeln!(out, "]")
}

/// Bytes that are not UTF-8 pass through, as ncdu expects of file names.
fn write_string(text: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let is_special = |byte: &u8| byte.is_ascii_control() || matches!(byte, b'"' | b'\\');
    out.write_all(b"\"")?;
    for run in text.split_inclusive(is_special) {
        match run.split_last().filter(|(last, _)| is_special(last)) {
            Some((&last, plain)) => {
                out.write_all(plain)?;
                if last.is_ascii_control() {
                    write!(out, "\\u{last:04x}")
                } else {
                    out.write_all(&[b'\\', last])
                }
            }
            None => out.write_all(run),
        }?;
    }
    out.write_all(b"\"")
}
