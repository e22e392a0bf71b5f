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
mod nexus;

use std::collections::HashMap;
use std::io::BufRead;

pub use nexus::NEXUS;

use super::clade::{Clade, Namer};
use super::lines::whole_text;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::Problem;
use crate::tree::{Limit, NodeId};
use cursor::Cursor;

pub const MORE_TREES: &str = "more trees follow, and only the first is shown";

/// The names that the labels of leaves stand for.
type Translation = HashMap<String, String>;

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
    #[error("it has no tree; in Nexus that is a `tree` command in a `trees` block")]
    NoTree,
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
    let mut cursor = Cursor::new(&text);
    read_first_tree(&mut cursor, &Translation::new(), reading)?;
    if cursor.rest().contains('(') {
        reading.warnings.add(cursor.position(), MORE_TREES);
    }
    Ok(())
}

/// Reads up to the next semicolon.
fn read_first_tree(
    cursor: &mut Cursor<'_>,
    translation: &Translation,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut parser = Parser {
        cursor,
        translation,
        reading,
        namer: Namer::default(),
    };
    let result = parser.read_tree();
    result.map_err(|error| Problem::new(error).at(cursor.position()))
}

struct Parser<'t, 'r, 'a> {
    cursor: &'r mut Cursor<'t>,
    translation: &'r Translation,
    reading: &'r mut Reading<'a>,
    namer: Namer,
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
        Clade::start(parent, &mut self.reading.builder)
    }

    /// Reads what follows a clade's children, and names the clade.
    fn finish_clade(&mut self, clade: &Clade) -> Result<(), NewickError> {
        let mut label = self.read_label(clade.node)?;
        if clade.has_children() && is_support_value(&label) {
            self.attribute(clade.node, "support", &label)?;
            label.clear();
        }
        let name = match self.translation.get(&label) {
            Some(name) if !clade.has_children() => name,
            _ => &label,
        };
        self.namer.name(clade, name, &mut self.reading.builder)?;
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
