//! Reads XML and its relatives: OPML outlines, FreeMind maps, phyloXML, and the HTML of exported bookmarks.
//!
//! All are read from the same stream of [`Token`]s. Bookmarks are known by the start of the file,
//! and the others by their first element.

mod bookmarks;
mod elements;
mod entities;
mod outlines;
mod phyloxml;
mod tokens;

use std::io::BufRead;

use quick_xml::events::attributes::AttrError;

pub use entities::expand as expand_entities;

use super::{Confidence, Format, Head, Input, Reading, json, table};
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};
pub use tokens::{Attribute, Syntax, Tag, Token, Tokenizer};

pub const XML: Format = Format {
    names: &[
        "xml",
        "opml",
        "freemind",
        "mm",
        "bookmarks",
        "html",
        "htm",
        "phyloxml",
    ],
    input: Input::Text,
    sniff,
    read,
};

#[derive(Debug, thiserror::Error)]
pub enum XmlError {
    #[error("it has no element")]
    NoElement,
    #[error("the file ends before its elements are closed")]
    UnclosedElements,
    #[error(transparent)]
    Syntax(#[from] quick_xml::Error),
    #[error(transparent)]
    Attribute(#[from] AttrError),
    #[error(transparent)]
    Limit(#[from] Limit),
}

fn sniff(head: &Head<'_>) -> Confidence {
    let start = head.text.trim_start();
    let has_declaration = start.starts_with("<?xml") || start.starts_with("<!");
    let may_close_a_tag = start.contains("</") || start.contains("/>") || !head.is_whole;
    Confidence::Certain.when(start.starts_with('<') && (has_declaration || may_close_a_tag))
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    // Chrome keeps its bookmarks as JSON.
    if head.text.trim_start().starts_with('{') && head.format_hint == "bookmarks" {
        return json::read(input, head, reading);
    }
    let is_flat_ods =
        head.text.contains("<office:document ") && head.text.contains("opendocument.spreadsheet");
    if is_flat_ods && head.is_guess() {
        return table::read_flat_ods(input, reading);
    }

    let syntax = if is_bookmarks(head) {
        Syntax::Html
    } else {
        Syntax::Xml
    };
    let mut tokens = Tokenizer::new(input, syntax);
    let result = match syntax {
        Syntax::Html => bookmarks::read(&mut tokens, reading),
        Syntax::Xml => read_xml(&mut tokens, head, reading),
    };
    result.map_err(|error| Problem::new(error).at(tokens.position()))
}

/// Reads the `content.xml` of XMind 8.
pub fn read_xmind(input: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut tokens = Tokenizer::new(input, Syntax::Xml);
    let result = outlines::read(&mut tokens, &outlines::XMIND, reading);
    result.map_err(|error| Problem::new(error).at(tokens.position()))
}

fn is_bookmarks(head: &Head<'_>) -> bool {
    let start = head.text.to_ascii_lowercase();
    start.contains("netscape-bookmark-file")
        || start.contains("<dt><a href")
        || head.format_hint == "bookmarks"
}

fn read_xml(
    tokens: &mut Tokenizer<'_>,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), XmlError> {
    let root = first_element(tokens)?;
    let wants_plain_xml = head.options.format.as_deref() == Some("xml");
    if root.is("opml") && !wants_plain_xml {
        outlines::read(tokens, &outlines::OPML, reading)
    } else if root.is("map") && head.text.contains("<node") && !wants_plain_xml {
        outlines::read(tokens, &outlines::FREEMIND, reading)
    } else if root.is("phyloxml") && !wants_plain_xml {
        phyloxml::read(tokens, reading)
    } else {
        elements::read(root, tokens, reading)
    }
}

fn first_element(tokens: &mut Tokenizer<'_>) -> Result<Tag, XmlError> {
    while let Some(token) = tokens.next()? {
        if let Token::Start(tag) = token {
            return Ok(tag);
        }
    }
    Err(XmlError::NoElement)
}

/// Gives a node those of a tag's attributes whose keys are wanted.
fn keep_attributes(
    tag: &Tag,
    node: NodeId,
    is_wanted: impl Fn(&str) -> bool,
    position: &Position,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    for Attribute { key, value } in &tag.attributes {
        if is_wanted(key) {
            reading.attribute(node, key, value, || position.clone())?;
        }
    }
    Ok(())
}

/// Text as a browser would show it, with each run of white space as one space.
pub fn collapse_white_space(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
