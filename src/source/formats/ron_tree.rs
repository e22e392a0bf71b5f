//! Our own tree file. It lists the nodes flat, each with its depth, so that no tree is too deep
//! to read or write.

use std::borrow::Cow;
use std::io::BufRead;

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

use super::reading::whole_text;
use super::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Kind, NodeId, Timestamp, Unit};

pub const RON: Format = Format {
    names: &["ron"],
    coding: Coding::Text,
    sniff,
    read,
};

pub const VERSION: u32 = 1;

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

fn sniff(head: &Head<'_>) -> Likeness {
    Likeness::Certain.when(stated_version(head).is_some())
}

fn stated_version(head: &Head<'_>) -> Option<u32> {
    let start: String = head
        .lines()
        .filter(|line| !line.starts_with("//"))
        .flat_map(str::split_whitespace)
        .take(8)
        .collect();
    start
        .strip_prefix("(version:")?
        .split(',')
        .next()?
        .parse()
        .ok()
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    check_version(stated_version(head).unwrap_or(VERSION))?;
    let file: File = dialect().from_str(&whole_text(input)?)?;
    check_version(file.version)?;
    reading.builder.set_unit(file.unit);
    let mut open = vec![NodeId::ROOT];
    for (index, node) in file.nodes.iter().enumerate() {
        let position = || Position::Path(format!("node {}", index + 1));
        let no_parent = || {
            Problem::new(format!(
                "its depth is {}, but no node before it is at depth {}",
                node.depth,
                node.depth - 1
            ))
        };
        let parent = *open
            .get(node.depth)
            .ok_or_else(|| no_parent().at(position()))?;
        open.truncate(node.depth + 1);
        open.push(add(node, parent, reading, position).map_err(|problem| problem.at(position()))?);
    }
    Ok(())
}

fn check_version(version: u32) -> Result<(), Problem> {
    let cause = format!(
        "it is a tree file of version {version}, and this erelt reads version {VERSION}; a newer erelt may read it"
    );
    if version == VERSION {
        Ok(())
    } else {
        Err(Problem::new(cause))
    }
}

fn add(
    node: &Node<'_>,
    parent: NodeId,
    reading: &mut Reading<'_>,
    position: impl Fn() -> Position,
) -> Result<NodeId, Problem> {
    let id = reading.builder.add(
        parent,
        node.bytes.as_deref().unwrap_or(node.name.as_bytes()),
    )?;
    reading.builder.set_kind(id, node.kind.unwrap_or_default());
    node.modified
        .into_iter()
        .for_each(|time| reading.builder.set_modified(id, Timestamp(time)));
    match node
        .weight
        .filter(|_| reading.options.weight_key().is_none())
    {
        Some(weight) if weight >= 0.0 && weight.is_finite() => {
            reading.builder.add_weight(id, weight);
        }
        Some(weight) => reading
            .warnings
            .add(position(), format!("the weight {weight} counts as 0")),
        None => {}
    }
    node.attributes
        .iter()
        .try_for_each(|(key, value)| reading.attribute(id, key, value, &position))?;
    Ok(id)
}
