//! Reads OPML outlines and the maps of FreeMind and XMind 8, in which one kind of element nests.
//!
//! ```text
//! <outline text="News"><outline text="Sport"/></outline>
//! <node TEXT="Idea"><node TEXT="Detail"/></node>
//! ```
//!
//! A map may also give a node's name or note as HTML inside a `<richcontent>`. Of that, only the
//! text is kept.

use super::tokens::{Tag, Token, Tokenizer};
use super::{XmlError, collapse_white_space, keep_attributes};
use crate::source::formats::Reading;
use crate::tree::{Limit, NodeId};

/// The HTML elements whose end parts two words.
const BLOCK_TAGS: [&str; 4] = ["p", "br", "li", "div"];

pub struct Dialect {
    format: &'static str,
    /// The element that is a node.
    element: &'static str,
    /// The attributes that name a node, the best first.
    naming_keys: &'static [&'static str],
    /// Whether an attribute says something about the content, rather than its look.
    is_kept: fn(&str) -> bool,
    /// Whether a `<title>` names the node around it, as opposed to the whole document.
    titles_nodes: bool,
}

pub const OPML: Dialect = Dialect {
    format: "opml",
    element: "outline",
    naming_keys: &["text", "title", "xmlUrl"],
    is_kept: |key| key != "text",
    titles_nodes: false,
};

pub const FREEMIND: Dialect = Dialect {
    format: "freemind",
    element: "node",
    naming_keys: &["TEXT", "LOCALIZED_TEXT"],
    is_kept: |key| key == "LINK",
    titles_nodes: false,
};

pub const XMIND: Dialect = Dialect {
    format: "xmind",
    element: "topic",
    naming_keys: &[],
    is_kept: |key| key == "xlink:href",
    titles_nodes: true,
};

/// What the text inside an element is to the node around it.
enum TextRole {
    Name,
    Note,
}

pub fn read(
    tokens: &mut Tokenizer<'_>,
    dialect: &Dialect,
    reading: &mut Reading<'_>,
) -> Result<(), XmlError> {
    reading.format = dialect.format;
    reading.advice.if_names_are_blank =
        Some("--format xml shows its elements as they are").filter(|_| !dialect.titles_nodes);
    let mut open = Vec::new();
    while let Some(token) = tokens.next()? {
        let node = open.last().copied().unwrap_or(NodeId::ROOT);
        match token {
            Token::Start(tag) if tag.is(dialect.element) => {
                open.push(add_node(&tag, node, dialect, tokens, reading)?);
            }
            Token::Start(tag) if tag.is("attribute") => {
                if let Some(key) = tag.value("NAME")
                    && let Some(value) = tag.value("VALUE")
                {
                    reading.attribute(node, key, value, || tokens.position())?;
                }
            }
            Token::Start(tag) => {
                // In XMind the boundaries around a topic's children have titles too.
                let is_titled = dialect.titles_nodes && !reading.builder.name(node).is_empty();
                if let Some(role) = text_role(&tag, node, dialect).filter(|_| !is_titled) {
                    read_text(role, &tag, node, tokens, reading)?;
                }
            }
            Token::End(name) if name == dialect.element => {
                open.pop();
            }
            Token::End(_) | Token::Text(_) => {}
        }
    }
    Ok(())
}

fn add_node(
    tag: &Tag,
    parent: NodeId,
    dialect: &Dialect,
    tokens: &Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<NodeId, Limit> {
    let naming = tag.first_of(dialect.naming_keys);
    let name = naming.map_or("", |attribute| &attribute.value);
    let node = reading.builder.add(parent, name)?;
    keep_attributes(tag, node, dialect.is_kept, &tokens.position(), reading)?;
    Ok(node)
}

/// A `<title>` outside every node is the document's, and names the root.
fn text_role(tag: &Tag, node: NodeId, dialect: &Dialect) -> Option<TextRole> {
    if tag.is("richcontent") {
        return match tag.value("TYPE")? {
            "NODE" => Some(TextRole::Name),
            _ => Some(TextRole::Note),
        };
    }
    (tag.is("title") && (node == NodeId::ROOT || dialect.titles_nodes)).then_some(TextRole::Name)
}

/// Reads to the end of a `<richcontent>` or a `<title>`, and gives the node its text.
fn read_text(
    role: TextRole,
    tag: &Tag,
    node: NodeId,
    tokens: &mut Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), XmlError> {
    let mut text = String::new();
    loop {
        match tokens.next()? {
            Some(Token::Text(more)) => text += &more,
            Some(Token::End(name)) if tag.is(&name) => break,
            Some(Token::End(name)) if BLOCK_TAGS.contains(&name.as_str()) => text.push(' '),
            Some(_) => {}
            None => return Ok(()),
        }
    }

    let text = collapse_white_space(&text);
    match role {
        TextRole::Name => reading.builder.set_name(node, text)?,
        TextRole::Note => reading.attribute(node, "note", &text, || tokens.position())?,
    }
    Ok(())
}
