//! The HTML file that every browser exports its bookmarks to: a heading, then a list of its items.

use super::collapsed;
use super::events::{Piece, Pieces, Tag};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::tree::{Kind, NodeId, Timestamp};

pub fn read(pieces: &mut Pieces<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    reading.format = "bookmarks";
    let (mut open, mut heading, mut named) = (Vec::new(), None, None::<(NodeId, String)>);
    while let Some(piece) = pieces.next()? {
        let folder = open.last().copied().unwrap_or(NodeId::ROOT);
        match piece {
            Piece::Start(tag) if tag.is("dl") => open.push(heading.take().unwrap_or(folder)),
            Piece::End(name) if name == "dl" => drop(open.pop()),
            Piece::Start(tag) if tag.is("h1") => named = Some((NodeId::ROOT, String::new())),
            Piece::Start(tag) if tag.is("h3") || tag.is("a") => {
                let node = add(&tag, folder, pieces, reading)?;
                (heading, named) = (tag.is("h3").then_some(node), Some((node, String::new())));
            }
            Piece::Text(more) => named.iter_mut().for_each(|(_, text)| *text += &more),
            Piece::End(name) if ["h1", "h3", "a"].contains(&name.as_str()) => {
                if let Some((node, text)) = named.take().filter(|(_, text)| !text.trim().is_empty())
                {
                    reading.builder.set_name(node, collapsed(&text))?;
                }
            }
            _ => {}
        }
    }
    if !open.is_empty() {
        reading.warnings.add(
            pieces.position(),
            "the file ends inside a list, so some bookmarks may be missing",
        );
    }
    Ok(())
}

/// A bookmark goes by its address until its title is read.
fn add(
    tag: &Tag,
    folder: NodeId,
    pieces: &Pieces<'_>,
    reading: &mut Reading<'_>,
) -> Result<NodeId, Problem> {
    let value = |key: &str| tag.first_of(&[key]).map_or("", |(_, value)| value);
    let address = value("href");
    let node = reading
        .builder
        .add(folder, &address[..address.floor_char_boundary(200)])?;
    reading.builder.set_kind(
        node,
        if tag.is("h3") {
            Kind::Folder
        } else {
            Kind::Item
        },
    );
    reading.attribute(node, "url", address, || pieces.position())?;
    reading.attribute(node, "tags", value("tags"), || pieces.position())?;
    if let Ok(seconds) = value("add_date").parse() {
        reading
            .builder
            .set_modified(node, Timestamp::saturating(seconds));
    }
    Ok(node)
}
