//! Reads Newick, the format of evolutionary trees, with quotes, comments and NHX.
//!
//! A node's children come first, in brackets, and its label and branch length after them:
//!
//! ```text
//! ((Cat:1,Dog:2)Pets:3,Owl)Animals;      Animals
//!                                          Pets
//!                                            Cat
//!                                            Dog
//!                                          Owl
//! ```
//!
//! So a node is added without a name where it starts, and is named once its children are read.

mod cursor;

use std::io::BufRead;

use super::excerpt::excerpt;
use super::lines::whole_text;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::Problem;
use crate::tree::{Limit, NodeId, made_up_name};
use cursor::Cursor;

pub const NEWICK: Format = Format {
    names: &["newick", "nwk", "nhx", "tre", "treefile"],
    input: Input::Text,
    sniff,
    read,
};

#[derive(Debug, thiserror::Error)]
pub enum NewickError {
    #[error("expected {expected}, but found `{found}`")]
    Unexpected { expected: &'static str, found: char },
    #[error("expected {expected}, but the file ends")]
    EndOfFile { expected: &'static str },
    #[error("this quote is never closed")]
    UnclosedQuote,
    #[error("this comment is never closed")]
    UnclosedComment,
    #[error(transparent)]
    Limit(#[from] Limit),
}

fn sniff(head: &Head<'_>) -> Confidence {
    let mut cursor = Cursor::new(&head.text);
    while cursor.peek() == Some('[') {
        if cursor.comment().is_err() {
            return Confidence::No;
        }
    }
    if cursor.peek() != Some('(') {
        return Confidence::No;
    }

    let ends_well = !head.is_whole || head.text.trim_end().ends_with(';');
    if ends_well && head.text.contains(',') {
        return Confidence::Certain;
    }
    let is_cut_short = head.text.matches('(').count() > head.text.matches(')').count();
    Confidence::Likely.when(ends_well || is_cut_short)
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let text = whole_text(input)?;
    let mut parser = Parser {
        cursor: Cursor::new(&text),
        reading,
        unnamed_leaves: 0,
    };
    let result = parser.read_tree();

    let cursor = parser.cursor;
    result.map_err(|error| Problem::new(error).at(cursor.position()))?;
    if cursor.rest().contains('(') {
        let warning = "more trees follow, and only the first is shown";
        reading.warnings.add(cursor.position(), warning);
    }
    Ok(())
}

/// A node whose label is still to come, and what is known of the leaves below it.
struct Clade {
    node: NodeId,
    first_leaf: Option<NodeId>,
    leaves: usize,
}

impl Clade {
    fn has_children(&self) -> bool {
        self.leaves > 0
    }

    fn count_child(&mut self, child: &Self) {
        if self.first_leaf.is_none() {
            self.first_leaf = Some(child.first_leaf.unwrap_or(child.node));
        }
        self.leaves += child.leaves.max(1);
    }
}

struct Parser<'t, 'r, 'a> {
    cursor: Cursor<'t>,
    reading: &'r mut Reading<'a>,
    unnamed_leaves: usize,
}

impl Parser<'_, '_, '_> {
    fn read_tree(&mut self) -> Result<(), NewickError> {
        let mut ancestors = Vec::new();
        let mut current = self.start_clade(NodeId::ROOT)?;
        loop {
            // Go down through the opening brackets, unless the children have been read already.
            if !current.has_children() {
                while self.cursor.peek() == Some('[') {
                    self.read_comment(current.node)?;
                }
                if self.cursor.eat('(') {
                    let child = self.start_clade(current.node)?;
                    ancestors.push(current);
                    current = child;
                    continue;
                }
            }

            self.finish_clade(&current)?;
            let Some(mut parent) = ancestors.pop() else {
                break;
            };
            parent.count_child(&current);

            // Go on to a sibling, or back up to the parent.
            if self.cursor.eat(',') {
                current = self.start_clade(parent.node)?;
                ancestors.push(parent);
            } else if self.cursor.eat(')') {
                current = parent;
            } else {
                return Err(self.cursor.unexpected("`,` or `)`"));
            }
        }

        if self.cursor.eat(';') || self.cursor.peek().is_none() {
            Ok(())
        } else {
            Err(self.cursor.unexpected("`;` at the end of the tree"))
        }
    }

    fn start_clade(&mut self, parent: NodeId) -> Result<Clade, Limit> {
        Ok(Clade {
            node: self.reading.builder.add(parent, "")?,
            first_leaf: None,
            leaves: 0,
        })
    }

    /// Reads what follows a clade's children, and names the clade.
    fn finish_clade(&mut self, clade: &Clade) -> Result<(), NewickError> {
        let mut label = self.read_label(clade.node)?;
        if clade.has_children() && is_support_value(&label) {
            self.attribute(clade.node, "support", &label)?;
            label.clear();
        }
        if label.is_empty() {
            label = self.make_up_name(clade);
        }
        self.reading.builder.set_name(clade.node, label)?;
        Ok(())
    }

    /// Returns a node's label, and keeps the branch length and the comments that stand around it.
    fn read_label(&mut self, node: NodeId) -> Result<String, NewickError> {
        let mut label = String::new();
        loop {
            match self.cursor.peek() {
                Some('[') => self.read_comment(node)?,
                Some(':') => {
                    self.cursor.eat(':');
                    let length = self.cursor.word();
                    self.attribute(node, "length", length)?;
                }
                Some('\'' | '"') if label.is_empty() => label = self.cursor.quoted()?,
                Some(_) if label.is_empty() && self.cursor.is_at_word() => {
                    label = self.cursor.word().replace('_', " ");
                }
                _ => return Ok(label),
            }
        }
    }

    /// An unnamed clade is called after its first leaf, as in `Cat + 2`. A leaf gets a number.
    fn make_up_name(&mut self, clade: &Clade) -> String {
        let Some(first_leaf) = clade.first_leaf else {
            self.unnamed_leaves += 1;
            return format!("Leaf {}", self.unnamed_leaves);
        };
        let first_name = String::from_utf8_lossy(self.reading.builder.name(first_leaf));
        made_up_name(&excerpt(&first_name), clade.leaves)
    }

    /// Keeps the pairs in `[&&NHX:S=human:B=90]` and `[&rate=0.1,height=2]`. Other comments have
    /// nothing to keep.
    fn read_comment(&mut self, node: NodeId) -> Result<(), NewickError> {
        let comment = self.cursor.comment()?;
        let (pairs, separator) = match comment.strip_prefix("&&NHX") {
            Some(pairs) => (pairs, ':'),
            None => (comment.strip_prefix('&').unwrap_or_default(), ','),
        };
        for pair in pairs.split(separator) {
            if let Some((key, value)) = pair.split_once('=') {
                self.attribute(node, key, value)?;
            }
        }
        Ok(())
    }

    fn attribute(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        let position = || self.cursor.byte_position();
        self.reading.attribute(node, key, value, position)
    }
}

/// In place of an inner node's name, programs write how sure they are of it: `95` or `80.5/99`.
fn is_support_value(label: &str) -> bool {
    let is_number = |part: &str| part.parse::<f64>().is_ok_and(f64::is_finite);
    label.split('/').all(is_number)
}
