//! Reads erelt's own tree file, whose types the export shares.
//!
//! The file lists the nodes flat, each with its depth, so that no tree is too deep to read or
//! write:
//!
//! ```text
//! (version: 1, unit: Bytes, nodes: [
//!     (depth: 0, name: "Photos", kind: Folder),
//!     (depth: 1, name: "coast.jpg", weight: 2048000, kind: File),
//! ])
//! ```

use std::borrow::Cow;
use std::io::BufRead;

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

use super::lines::whole_text;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Kind, Limit, NodeId, Timestamp, Unit};

pub const RON: Format = Format {
    names: &["ron"],
    input: Input::Text,
    sniff,
    read,
};

pub const VERSION: u32 = 1;
/// How many words of a file hold its version, however they are spaced.
const VERSION_WORDS: usize = 8;

#[derive(Debug, thiserror::Error)]
enum TreeFileError {
    #[error(
        "it is a tree file of version {version}, and this erelt reads version {VERSION}; a newer erelt may read it"
    )]
    OtherVersion { version: u32 },
    #[error("its depth is {depth}, but no node before it is at depth {}", .depth - 1)]
    NoParent { depth: usize },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    version: u32,
    #[serde(default)]
    unit: Unit,
    nodes: Vec<Node<'static>>,
}

/// A node's parent is the last one before it that is one level higher.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Node<'a> {
    pub depth: usize,
    pub name: Cow<'a, str>,
    /// The name's real bytes, where they are not UTF-8.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bytes: Option<Cow<'a, [u8]>>,
    /// Without the children's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kind: Option<Kind>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modified: Option<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attributes: Vec<(Cow<'a, str>, Cow<'a, str>)>,
}

/// Lets `weight: 3` stand for `weight: Some(3)`.
pub fn dialect() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn sniff(head: &Head<'_>) -> Confidence {
    Confidence::Certain.when(stated_version(head).is_some())
}

/// The version, found without parsing the file, which fails if it is of another version.
fn stated_version(head: &Head<'_>) -> Option<u32> {
    let start: String = head
        .lines()
        .filter(|line| !line.starts_with("//"))
        .flat_map(str::split_whitespace)
        .take(VERSION_WORDS)
        .collect();
    let version = start.strip_prefix("(version:")?.split(',').next()?;
    version.parse().ok()
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    if let Some(version) = stated_version(head) {
        check_version(version)?;
    }
    let file: File = dialect().from_str(&whole_text(input)?)?;
    check_version(file.version)?;
    reading.builder.set_unit(file.unit);

    // The parent that the next node gets, for each depth that it may have.
    let mut parents = vec![NodeId::ROOT];
    for (index, node) in file.nodes.iter().enumerate() {
        let position = || Position::Path(format!("node {}", index + 1));
        let Some(&parent) = parents.get(node.depth) else {
            let error = TreeFileError::NoParent { depth: node.depth };
            return Err(Problem::new(error).at(position()));
        };
        let id = add_node(node, parent, reading, position)
            .map_err(|limit| Problem::from(limit).at(position()))?;
        parents.truncate(node.depth + 1);
        parents.push(id);
    }
    Ok(())
}

fn check_version(version: u32) -> Result<(), Problem> {
    if version != VERSION {
        return Err(Problem::new(TreeFileError::OtherVersion { version }));
    }
    Ok(())
}

fn add_node(
    node: &Node<'_>,
    parent: NodeId,
    reading: &mut Reading<'_>,
    position: impl Fn() -> Position,
) -> Result<NodeId, Limit> {
    let name = node.bytes.as_deref().unwrap_or(node.name.as_bytes());
    let id = reading.builder.add(parent, name)?;
    reading.builder.set_kind(id, node.kind.unwrap_or_default());
    if let Some(time) = node.modified {
        reading.builder.set_modified(id, Timestamp(time));
    }

    if let Some(weight) = node.weight
        && reading.options.weight_key().is_none()
    {
        if weight >= 0.0 && weight.is_finite() {
            reading.builder.add_weight(id, weight);
        } else {
            let warning = format!("the weight {weight} counts as 0");
            reading.warnings.add(position(), warning);
        }
    }

    for (key, value) in &node.attributes {
        reading.attribute(id, key, value, &position)?;
    }
    Ok(id)
}
