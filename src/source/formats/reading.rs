//! A tree that is being read from a file, with the help that every format's reader needs: merging
//! paths, reading weights, and keeping attributes and warnings.

use std::hash::{BuildHasher, RandomState};
use std::io::BufRead;

use hashbrown::HashTable;

use super::excerpt::excerpt;
use super::number::{self, Decimal};
use super::{Format, Head};
use crate::source::{Columns, Loaded, Options, Position, Problem, SourceInfo, Warnings};
use crate::tree::{Limit, NodeId, TreeBuilder};

/// An attribute is for reading in a sheet, and is cut to this length.
const MAX_ATTRIBUTE_BYTES: usize = 4096;

/// An option that the user gave, and that turned out not to apply to the file.
#[derive(Debug, thiserror::Error)]
enum OptionError {
    #[error("nothing in it has a `{key}` to weigh by; change --weight")]
    NoSuchWeight { key: String },
    #[error(
        "--path names the columns of a table, but this is {format}; give --format csv if it is a table"
    )]
    NotATable { format: &'static str },
}

/// All that a reader has found so far.
///
/// Top-level items go under [`NodeId::ROOT`], which is named after the file. If there is only
/// one, it becomes the root at the end.
///
/// Positions are passed as closures, as they are needed only for the rare warning.
pub struct Reading<'a> {
    pub builder: TreeBuilder,
    pub options: &'a Options,
    pub warnings: Warnings,
    /// The format's name. A reader may say more exactly what it found.
    pub format: &'static str,
    /// How the file was read, if it is a table.
    pub columns: Option<Columns>,
    /// Set by a reader whose root is the source's own, and so stays even above an only child.
    pub keeps_root: bool,
    /// Whether the column or key that the user asked to weigh by has been seen.
    pub found_weight: bool,
    /// The nodes that [`Self::child`] made, by parent and name. Those keys stay in the builder,
    /// so that no name is stored twice.
    children: HashTable<NodeId>,
    hasher: RandomState,
}

impl<'a> Reading<'a> {
    pub fn new(root_name: &str, options: &'a Options) -> Result<Self, Limit> {
        Ok(Self {
            builder: TreeBuilder::new(root_name)?,
            options,
            warnings: Warnings::default(),
            format: "",
            columns: None,
            keeps_root: false,
            found_weight: false,
            children: HashTable::new(),
            hasher: RandomState::new(),
        })
    }

    /// Runs a format's reader on the input.
    pub(super) fn read(
        &mut self,
        format: &Format,
        input: &mut dyn BufRead,
        head: &Head<'_>,
    ) -> Result<(), Problem> {
        self.format = format.name();
        (format.read)(input, head, self)
    }

    /// The child of this name, which is added if this method has not made it before.
    pub fn child(&mut self, parent: NodeId, name: &str) -> Result<NodeId, Limit> {
        let key = (parent, name.as_bytes());
        let hash = self.hasher.hash_one(key);
        let has_key = |&node: &NodeId| parent_and_name(&self.builder, node) == key;
        if let Some(&known) = self.children.find(hash, has_key) {
            return Ok(known);
        }

        let node = self.builder.add(parent, name)?;
        let hash_of = |&node: &NodeId| self.hasher.hash_one(parent_and_name(&self.builder, node));
        self.children.insert_unique(hash, node, hash_of);
        Ok(node)
    }

    /// The node that these names lead to from the root, added if need be. Blank names are skipped.
    pub fn descend<'n>(
        &mut self,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Result<NodeId, Limit> {
        let mut node = NodeId::ROOT;
        for name in names {
            if !name.is_empty() {
                node = self.child(node, name)?;
            }
        }
        Ok(node)
    }

    /// Records a fact about a node, and weighs the node by it if the user asked for that.
    pub fn attribute(
        &mut self,
        node: NodeId,
        key: &str,
        value: &str,
        position: impl FnOnce() -> Position,
    ) -> Result<(), Limit> {
        if self.is_weight_key(key) {
            self.found_weight = true;
            if let Some(weight) = self.parse_weight(value, Decimal::Point, position) {
                self.builder.add_value(node, weight);
            }
        }
        self.store_attribute(node, key, value)
    }

    /// Records a fact about a node, and never weighs the node by it.
    pub fn store_attribute(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        let end = value.floor_char_boundary(MAX_ATTRIBUTE_BYTES);
        self.builder.add_attribute(node, key, &value[..end])
    }

    /// Whether the user asked to weigh by this key.
    pub fn is_weight_key(&self, key: &str) -> bool {
        let wanted = self.options.weight_key();
        wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(key))
    }

    /// A blank is no weight. A negative or unreadable one is none either, and gets a warning.
    pub fn parse_weight(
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
        let warning = format!("the weight `{}` {fault}, and counts as 0", excerpt(text));
        self.warnings.add(position(), warning);
        None
    }

    pub(super) fn finish(mut self) -> Result<Loaded, Problem> {
        self.check_options_applied().map_err(Problem::new)?;
        if !self.keeps_root {
            self.builder.remove_root_above_only_child();
        }

        // Finishing the tree takes memory of its own, so this is given back first.
        drop(self.children);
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

    fn check_options_applied(&self) -> Result<(), OptionError> {
        if let Some(key) = self.options.weight_key()
            && !self.found_weight
        {
            return Err(OptionError::NoSuchWeight {
                key: key.to_owned(),
            });
        }
        if !self.options.levels.is_empty() && self.columns.is_none() {
            return Err(OptionError::NotATable {
                format: self.format,
            });
        }
        Ok(())
    }
}

fn parent_and_name(builder: &TreeBuilder, node: NodeId) -> (NodeId, &[u8]) {
    (builder.parent(node), builder.name(node))
}
