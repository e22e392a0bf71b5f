//! OPML outlines and FreeMind or Freeplane maps, in which one kind of element nests.

use super::events::{Piece, Pieces, Tag};
use super::{collapsed, keep_attributes};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::tree::NodeId;

pub struct Dialect {
    format: &'static str,
    element: &'static str,
    naming: &'static [&'static str],
    /// Whether an attribute says something about the content, rather than its look.
    is_kept: fn(&str) -> bool,
}

pub const OPML: Dialect = Dialect {
    format: "opml",
    element: "outline",
    naming: &["text", "title", "xmlUrl"],
    is_kept: |key| key != "text",
};
pub const FREEMIND: Dialect = Dialect {
    format: "freemind",
    element: "node",
    naming: &["TEXT", "LOCALIZED_TEXT"],
    is_kept: |key| key == "LINK",
};

/// What the text that is being gathered will become.
enum Purpose {
    Name,
    Note,
}

pub fn read(
    pieces: &mut Pieces<'_>,
    dialect: &Dialect,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    reading.format = dialect.format;
    let (mut open, mut gathering) = (Vec::new(), None::<(Purpose, String)>);
    while let Some(piece) = pieces.next()? {
        let node = open.last().copied().unwrap_or(NodeId::ROOT);
        match (piece, &mut gathering) {
            (Piece::Text(more), Some((_, text))) => *text += &more,
            (Piece::End(name), Some((purpose, text)))
                if name == "richcontent" || name == "title" && open.is_empty() =>
            {
                match purpose {
                    Purpose::Name => reading.builder.set_name(node, collapsed(text))?,
                    Purpose::Note => {
                        reading.attribute(node, "note", &collapsed(text), || pieces.position())?;
                    }
                }
                gathering = None;
            }
            (Piece::End(name), Some((_, text)))
                if ["p", "br", "li", "div"].contains(&name.as_str()) =>
            {
                text.push(' ');
            }
            (Piece::Start(tag), None) if tag.is(dialect.element) => {
                let child = reading.builder.add(
                    node,
                    tag.first_of(dialect.naming).map_or("", |(_, name)| name),
                )?;
                keep_attributes(&tag, child, dialect.is_kept, &pieces.position(), reading)?;
                open.push(child);
            }
            (Piece::Start(tag), None) if tag.is("attribute") => {
                if let Some(((_, key), (_, value))) =
                    tag.first_of(&["NAME"]).zip(tag.first_of(&["VALUE"]))
                {
                    reading.attribute(node, key, value, || pieces.position())?;
                }
            }
            (Piece::Start(tag), None) => {
                gathering = purpose(&tag, open.is_empty()).map(|purpose| (purpose, String::new()));
            }
            (Piece::End(name), None) if name == dialect.element => drop(open.pop()),
            _ => {}
        }
    }
    Ok(())
}

fn purpose(tag: &Tag, is_at_top: bool) -> Option<Purpose> {
    match tag.first_of(&["TYPE"]) {
        Some((_, kind)) if tag.is("richcontent") => Some(if kind == "NODE" {
            Purpose::Name
        } else {
            Purpose::Note
        }),
        _ => (tag.is("title") && is_at_top).then_some(Purpose::Name),
    }
}
