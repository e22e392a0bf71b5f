//! A tree that is being read from a file, with the help that every format's reader needs: merging
//! paths, reading weights, and keeping attributes and warnings.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::io::BufRead;

use hashbrown::{DefaultHashBuilder, HashTable};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::excerpt::excerpt;
use super::number::Decimal;
use super::quantity::{self, Letters};
use super::review::{Advice, review};
use super::{Format, Head, InnerWeights};
use crate::source::{Columns, Loaded, Options, Position, Problem, SourceInfo, Warnings};
use crate::tree::{Limit, NodeId, TreeBuilder, Unit};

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
    #[error("{flag} names a column of a table or a key of JSON or YAML, but this is {format}")]
    NoKeys {
        flag: &'static str,
        format: &'static str,
    },
    #[error("--sheet chooses a sheet of a workbook, but this is {format}")]
    NoSheets { format: &'static str },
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
    /// Set by a reader that has followed `--id`, `--parent`, `--name` and `--children`.
    pub used_keys: bool,
    /// Set by a reader that has followed `--sheet`.
    pub used_sheet: bool,
    pub inner_weights: InnerWeights,
    pub advice: Advice,
    /// The nodes that [`Self::child`] made, by parent and name. Those keys stay in the builder,
    /// so that no name is stored twice.
    children: HashTable<Child>,
    hasher: DefaultHashBuilder,
}

/// With the hash at hand, the table can grow without fetching each name from all over the memory.
struct Child {
    node: NodeId,
    hash: ShortHash,
}

#[derive(Clone, Copy)]
struct ShortHash(u32);

impl ShortHash {
    /// The table looks at the lowest and the highest bits.
    fn widened(self) -> u64 {
        u64::from(self.0) << u32::BITS | u64::from(self.0)
    }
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
            used_keys: false,
            used_sheet: false,
            inner_weights: InnerWeights::Own,
            advice: Advice::default(),
            children: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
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
        let name = &*composed(name);
        let key = (parent, name.as_bytes());
        let hash = ShortHash(self.hasher.hash_one(key) as u32);
        let has_key = |child: &Child| parent_and_name(&self.builder, child.node) == key;
        if let Some(known) = self.children.find(hash.widened(), has_key) {
            return Ok(known.node);
        }

        let node = self.builder.add(parent, name)?;
        let hash_of = |child: &Child| child.hash.widened();
        self.children
            .insert_unique(hash.widened(), Child { node, hash }, hash_of);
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
                self.add_value(node, weight);
            }
        }
        self.store_attribute(node, key, value)
    }

    /// Adds a figure that is a leaf's weight, and that may be an inner node's total.
    pub fn add_value(&mut self, node: NodeId, value: f64) {
        self.builder.add_weight(node, value);
        if self.inner_weights == InnerWeights::Own {
            self.inner_weights = InnerWeights::TotalsIfCovering;
        }
    }

    /// Records a fact about a node, and never weighs the node by it.
    pub fn store_attribute(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        self.builder
            .add_attribute(node, key, cut_to_attribute(value))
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
        let fault = match quantity::parse(text, decimal, Letters::Thousands) {
            Some(weight) if weight.amount >= 0.0 => {
                if weight.unit == Unit::Bytes {
                    self.builder.set_unit(Unit::Bytes);
                }
                return Some(weight.amount);
            }
            _ if text.trim().is_empty() => return None,
            Some(_) => "is negative",
            None => "is not a number",
        };
        self.warn_of_weight(text, fault, position());
        None
    }

    pub fn warn_of_weight(&mut self, text: &str, fault: &str, position: Position) {
        let warning = format!("the weight `{}` {fault}, and counts as 0", excerpt(text));
        self.warnings.add(position, warning);
    }

    pub(super) fn finish(mut self) -> Result<Loaded, Problem> {
        self.check_options_applied().map_err(Problem::new)?;
        self.settle_inner_weights();
        let node_count = self.builder.node_count();
        if !self.keeps_root {
            self.builder.remove_root_above_only_child();
        }
        // A root that the file names is a level, even above nothing but leaves.
        if self.keeps_root || self.builder.node_count() < node_count {
            self.advice.if_flat = None;
        }

        // Finishing the tree takes memory of its own, so this is given back first.
        drop(self.children);
        let tree = self.builder.finish();
        review(&tree, self.advice, &mut self.warnings);
        Ok(Loaded {
            tree,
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

        let format = self.format;
        if !self.options.levels.is_empty() && self.columns.is_none() {
            return Err(OptionError::NotATable { format });
        }
        if let Some(flag) = self.options.keys.first_flag()
            && !self.used_keys
        {
            return Err(OptionError::NoKeys { flag, format });
        }
        if self.options.sheet.is_some() && !self.used_sheet {
            return Err(OptionError::NoSheets { format });
        }
        Ok(())
    }
}

/// A name with each accent joined to its letter. A Mac keeps them apart, and a file that has been
/// on both kinds of computer has one name in both forms.
#[inline(always)]
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(name.nfc().collect())
    }
}

/// As much of a value as a node keeps.
pub fn cut_to_attribute(value: &str) -> &str {
    &value[..value.floor_char_boundary(MAX_ATTRIBUTE_BYTES)]
}

fn parent_and_name(builder: &TreeBuilder, node: NodeId) -> (NodeId, &[u8]) {
    (builder.parent(node), builder.name(node))
}
