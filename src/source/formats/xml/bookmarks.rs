//! Reads the HTML file that every browser exports its bookmarks to.
//!
//! A folder is a heading, and its items are in the list that follows it:
//!
//! ```text
//! <H1>Bookmarks</H1>
//! <DL>
//!   <DT><H3>News</H3>
//!   <DL>
//!     <DT><A HREF="https://example.org">Example</A>
//!   </DL>
//! </DL>
//! ```

use super::tokens::{Tag, Token, Tokenizer};
use super::{XmlError, collapse_white_space};
use crate::source::formats::Reading;
use crate::tree::{Kind, Limit, NodeId, Timestamp};

/// How much of its address names a bookmark that has no title.
const SHOWN_ADDRESS_BYTES: usize = 200;

/// The text of a heading or a link whose end is still to come.
struct Title {
    node: NodeId,
    text: String,
}

impl Title {
    fn of(node: NodeId) -> Self {
        let text = String::new();
        Self { node, text }
    }
}

pub fn read(tokens: &mut Tokenizer<'_>, reading: &mut Reading<'_>) -> Result<(), XmlError> {
    reading.format = "bookmarks";
    let mut open_folders = Vec::new();
    // The folder whose heading has been read, and whose list is still to come.
    let mut next_folder = None;
    let mut title = None;

    while let Some(token) = tokens.next()? {
        let folder = open_folders.last().copied().unwrap_or(NodeId::ROOT);
        match token {
            Token::Start(tag) if tag.is("dl") => {
                open_folders.push(next_folder.take().unwrap_or(folder));
            }
            Token::End(name) if name == "dl" => {
                open_folders.pop();
            }
            Token::Start(tag) if tag.is("h1") => title = Some(Title::of(NodeId::ROOT)),
            Token::Start(tag) if tag.is("h3") => {
                let node = add_node(&tag, Kind::Folder, folder, tokens, reading)?;
                next_folder = Some(node);
                title = Some(Title::of(node));
            }
            Token::Start(tag) if tag.is("a") => {
                let node = add_node(&tag, Kind::Item, folder, tokens, reading)?;
                next_folder = None;
                title = Some(Title::of(node));
            }
            Token::Text(text) => {
                if let Some(title) = &mut title {
                    title.text += &text;
                }
            }
            Token::End(name) if matches!(name.as_str(), "h1" | "h3" | "a") => {
                if let Some(Title { node, text }) = title.take()
                    && !text.trim().is_empty()
                {
                    reading
                        .builder
                        .set_name(node, collapse_white_space(&text))?;
                }
            }
            _ => {}
        }
    }

    if !open_folders.is_empty() {
        let warning = "the file ends inside a list, so some bookmarks may be missing";
        reading.warnings.add(tokens.position(), warning);
    }
    Ok(())
}

/// Adds a folder or a bookmark, which goes by its address until its title is read.
fn add_node(
    tag: &Tag,
    kind: Kind,
    folder: NodeId,
    tokens: &Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<NodeId, Limit> {
    let value = |key: &str| tag.value(key).unwrap_or_default();
    let address = value("href");
    let name = &address[..address.floor_char_boundary(SHOWN_ADDRESS_BYTES)];
    let node = reading.builder.add(folder, name)?;
    reading.builder.set_kind(node, kind);

    reading.attribute(node, "url", address, || tokens.position())?;
    reading.attribute(node, "tags", value("tags"), || tokens.position())?;
    if let Ok(seconds) = value("add_date").parse() {
        let added = Timestamp::saturating(seconds);
        reading.builder.set_modified(node, added);
    }
    Ok(node)
}
