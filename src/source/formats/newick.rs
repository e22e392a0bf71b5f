//! Newick, the format of evolutionary trees, with quotes, comments and NHX.

use std::io::BufRead;

use super::reading::{excerpt, whole_text};
use super::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};
use crate::tree::{NodeId, count};

pub const NEWICK: Format = Format {
    names: &["newick", "nwk", "nhx", "tre", "treefile"],
    coding: Coding::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Likeness {
    let mut cursor = Cursor {
        text: head.text,
        at: 0,
    };
    while cursor.peek() == Some('[') && cursor.comment().is_ok() {}
    let ends_well = !head.is_whole || head.text.trim_end().ends_with(';');
    match cursor.peek() {
        Some('(') if ends_well && head.text.contains(',') => Likeness::Certain,
        Some('(') => Likeness::Likely
            .when(ends_well || head.text.matches('(').count() > head.text.matches(')').count()),
        _ => Likeness::No,
    }
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let text = whole_text(input)?;
    let mut cursor = Cursor { text: &text, at: 0 };
    read_tree(&mut cursor, reading).map_err(|problem| problem.at(cursor.position()))?;
    if text[cursor.at..].contains('(') {
        reading.warnings.add(
            cursor.position(),
            "more trees follow, and only the first is shown",
        );
    }
    Ok(())
}

/// A node whose label is still to come.
struct Clade {
    node: NodeId,
    first_leaf: Option<NodeId>,
    leaves: usize,
}

fn read_tree(cursor: &mut Cursor<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let start = |reading: &mut Reading<'_>, parent| {
        reading.builder.add(parent, "").map(|node| Clade {
            node,
            first_leaf: None,
            leaves: 0,
        })
    };
    let (mut open, mut current, mut unnamed) = (Vec::new(), start(reading, NodeId::ROOT)?, 0);
    loop {
        while cursor.peek() == Some('[') && current.leaves == 0 {
            annotate(cursor.comment()?, current.node, cursor, reading)?;
        }
        if current.leaves == 0 && cursor.eat('(') {
            let child = start(reading, current.node)?;
            open.push(std::mem::replace(&mut current, child));
            continue;
        }
        describe(&current, &mut unnamed, cursor, reading)?;
        let Some(mut parent) = open.pop() else {
            return if cursor.eat(';') || cursor.peek().is_none() {
                Ok(())
            } else {
                Err(cursor.expected("`;` at the end of the tree"))
            };
        };
        parent.first_leaf = parent
            .first_leaf
            .or(current.first_leaf)
            .or(Some(current.node));
        parent.leaves += current.leaves.max(1);
        if cursor.eat(',') {
            current = start(reading, parent.node)?;
            open.push(parent);
        } else if cursor.eat(')') {
            current = parent;
        } else {
            return Err(cursor.expected("`,` or `)`"));
        }
    }
}

/// Reads a node's label, length and comments. An unnamed clade is called after its first leaf.
fn describe(
    clade: &Clade,
    unnamed: &mut usize,
    cursor: &mut Cursor<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut label = String::new();
    loop {
        match cursor.peek() {
            Some('[') => annotate(cursor.comment()?, clade.node, cursor, reading)?,
            Some(':') if cursor.eat(':') => {
                let length = cursor.word();
                reading.attribute(clade.node, "length", length, || cursor.rough_spot())?;
            }
            Some('\'' | '"') if label.is_empty() => label = cursor.quoted()?,
            Some(_) if label.is_empty() && cursor.starts_word() => {
                label = cursor.word().replace('_', " ");
            }
            _ => break,
        }
    }
    if clade.leaves > 0
        && label
            .split('/')
            .all(|part| part.parse::<f64>().is_ok_and(f64::is_finite))
    {
        reading.attribute(clade.node, "support", &std::mem::take(&mut label), || {
            cursor.rough_spot()
        })?;
    }
    if label.is_empty() {
        *unnamed += usize::from(clade.leaves == 0);
        label = match clade.first_leaf {
            Some(leaf) => format!(
                "{} + {}",
                excerpt(&String::from_utf8_lossy(reading.builder.name(leaf))),
                count(clade.leaves - 1)
            ),
            None => format!("Leaf {unnamed}"),
        };
    }
    Ok(reading.builder.set_name(clade.node, label)?)
}

/// Takes the keys of `[&&NHX:S=human:B=90]` and of `[&rate=0.1,height=2]`.
fn annotate(
    comment: &str,
    node: NodeId,
    cursor: &Cursor<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let (pairs, separator) = match comment.strip_prefix("&&NHX") {
        Some(pairs) => (pairs, ':'),
        None => (comment.strip_prefix('&').unwrap_or_default(), ','),
    };
    let mut pairs = pairs
        .split(separator)
        .filter_map(|pair| pair.split_once('='));
    Ok(pairs
        .try_for_each(|(key, value)| reading.attribute(node, key, value, || cursor.rough_spot()))?)
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    const PUNCTUATION: [char; 6] = ['(', ')', ',', ':', ';', '['];

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn eat(&mut self, letter: char) -> bool {
        let is_next = self.peek() == Some(letter);
        self.at += usize::from(is_next);
        is_next
    }

    fn starts_word(&self) -> bool {
        !self.rest().starts_with(Self::PUNCTUATION)
    }

    fn word(&mut self) -> &'a str {
        let word = self
            .rest()
            .split(Self::PUNCTUATION)
            .next()
            .unwrap_or_default();
        self.at += word.len();
        word.trim()
    }

    /// A doubled quote inside stands for one.
    fn quoted(&mut self) -> Result<String, Problem> {
        let quote = if self.rest().starts_with('"') {
            "\""
        } else {
            "'"
        };
        let mut pieces = Vec::new();
        while let Some(inside) = self.rest().strip_prefix(quote) {
            let (piece, _) = inside
                .split_once(quote)
                .ok_or_else(|| Problem::new("this quote is never closed"))?;
            self.at += piece.len() + 2;
            pieces.push(piece);
        }
        Ok(pieces.join(quote))
    }

    fn comment(&mut self) -> Result<&'a str, Problem> {
        let (rest, mut depth) = (self.rest(), 0);
        let closes = |byte: u8| {
            depth += i64::from(byte == b'[') - i64::from(byte == b']');
            depth == 0
        };
        let end = rest
            .bytes()
            .position(closes)
            .ok_or_else(|| Problem::new("this comment is never closed"))?;
        self.at += end + 1;
        Ok(&rest[1..end])
    }

    fn expected(&mut self, what: &str) -> Problem {
        Problem::new(match self.peek() {
            Some(found) => format!("expected {what}, but found `{found}`"),
            None => format!("expected {what}, but the file ends"),
        })
    }

    fn position(&self) -> Position {
        Position::after(&self.text[..self.at])
    }

    /// Counting lines for each of many warnings would take quadratic time.
    fn rough_spot(&self) -> Position {
        Position::Path(format!("byte {}", self.at))
    }
}
