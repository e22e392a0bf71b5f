//! A tree that is being read from a file, with the help that every format needs.

use std::hash::{BuildHasher, RandomState};
use std::io::BufRead;

use hashbrown::HashTable;

use super::number::{self, Decimal};
use super::{Format, Head};
use crate::source::{Columns, Loaded, Options, Position, Problem, SourceInfo, Warnings};
use crate::tree::{Limit, NodeId, TreeBuilder};

/// An attribute is for reading in a sheet, and is cut to this many bytes.
const LONGEST_ATTRIBUTE: usize = 4096;

/// Top-level items go under [`NodeId::ROOT`], which is named after the file. If there is only
/// one, it becomes the root at the end.
pub struct Reading<'a> {
    pub builder: TreeBuilder,
    pub options: &'a Options,
    pub warnings: Warnings,
    /// A reader may say more exactly what it found.
    pub format: &'static str,
    pub columns: Option<Columns>,
    /// Set by a reader whose root is the source's own, and so stays even above an only child.
    pub keeps_root: bool,
    /// Whether the column or key that the user asked to weigh by has been seen.
    pub found_weight: bool,
    by_name: HashTable<NodeId>,
    hasher: RandomState,
}

impl<'a> Reading<'a> {
    pub fn new(name: &str, options: &'a Options) -> Result<Self, Limit> {
        Ok(Self {
            builder: TreeBuilder::new(name)?,
            options,
            warnings: Warnings::default(),
            format: "",
            columns: None,
            keeps_root: false,
            found_weight: false,
            by_name: HashTable::new(),
            hasher: RandomState::new(),
        })
    }

    pub(super) fn read(
        &mut self,
        format: &Format,
        input: &mut dyn BufRead,
        head: &Head<'_>,
    ) -> Result<(), Problem> {
        self.format = format.names[0];
        (format.read)(input, head, self)
    }

    /// The child of this name, which is added if this method has not made it before.
    pub fn child(&mut self, parent: NodeId, name: &str) -> Result<NodeId, Limit> {
        let Self {
            builder,
            by_name,
            hasher,
            ..
        } = self;
        let key = (parent, name.as_bytes());
        let hash = hasher.hash_one(key);
        if let Some(&known) = by_name.find(hash, |&node| {
            (builder.parent(node), builder.name(node)) == key
        }) {
            return Ok(known);
        }
        let node = builder.add(parent, name)?;
        by_name.insert_unique(hash, node, |&node| {
            hasher.hash_one((builder.parent(node), builder.name(node)))
        });
        Ok(node)
    }

    /// The node at the end of these names. Blank ones are skipped.
    pub fn descend<'n>(
        &mut self,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Result<NodeId, Limit> {
        let mut names = names.into_iter().filter(|name| !name.is_empty());
        names.try_fold(NodeId::ROOT, |parent, name| self.child(parent, name))
    }

    /// Records a fact about a node, and weighs the node by it if the user asked for that.
    pub fn attribute(
        &mut self,
        node: NodeId,
        key: &str,
        value: &str,
        position: impl FnOnce() -> Position,
    ) -> Result<(), Limit> {
        if self
            .options
            .weight_key()
            .is_some_and(|wanted| wanted.eq_ignore_ascii_case(key))
        {
            self.found_weight = true;
            self.weight(value, Decimal::Point, position)
                .into_iter()
                .for_each(|weight| self.builder.add_value(node, weight));
        }
        self.note(node, key, value)
    }

    /// Records a fact about a node.
    pub fn note(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        self.builder.add_attribute(
            node,
            key,
            &value[..value.floor_char_boundary(LONGEST_ATTRIBUTE)],
        )
    }

    /// Reads a weight. A blank is none; a negative or unreadable one is reported, and is none too.
    pub fn weight(
        &mut self,
        text: &str,
        decimal: Decimal,
        position: impl FnOnce() -> Position,
    ) -> Option<f64> {
        let fault = match number::parse(text, decimal) {
            Some(weight) if weight >= 0.0 => return Some(weight),
            _ if text.trim().is_empty() => return None,
            Some(_) => "is negative",
            None => "is not a number",
        };
        self.warnings.add(
            position(),
            format!("the weight `{}` {fault}, and counts as 0", excerpt(text)),
        );
        None
    }

    pub(super) fn finish(mut self) -> Result<Loaded, Problem> {
        if let Some(key) = self.options.weight_key().filter(|_| !self.found_weight) {
            return Err(Problem::new(format!(
                "nothing in it has a `{key}` to weigh by; change --weight"
            )));
        }
        if !self.options.levels.is_empty() && self.columns.is_none() {
            return Err(Problem::new(format!(
                "--path names the columns of a table, but this is {}; give --format csv if it is a table",
                self.format
            )));
        }
        if !self.keeps_root {
            self.builder.remove_root_above_only_child();
        }
        drop(self.by_name);
        Ok(Loaded {
            tree: self.builder.finish(),
            info: SourceInfo {
                format: self.format,
                warnings: self.warnings,
                columns: self.columns,
                ..SourceInfo::default()
            },
        })
    }
}

/// The start of a text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The whole of a text, for the formats whose parsers cannot stream.
pub fn whole_text(input: &mut dyn BufRead) -> Result<String, Problem> {
    let text = std::io::read_to_string(input)?;
    // Old Macs end a line with a carriage return alone.
    Ok(if text.contains('\n') {
        text
    } else {
        text.replace('\r', "\n")
    })
}
