//! XML and its relatives. The first element says which of them a file is.

mod bookmarks;
mod elements;
mod events;
mod outlines;

use std::io::BufRead;

use super::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};
use events::{Piece, Pieces, Rules, Tag};

pub const XML: Format = Format {
    names: &["xml", "opml", "freemind", "mm", "bookmarks", "html", "htm"],
    coding: Coding::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Likeness {
    let start = head.text.trim_start();
    let has_tags = start.starts_with("<?xml")
        || start.starts_with("<!")
        || start.contains("</")
        || start.contains("/>")
        || !head.is_whole;
    Likeness::Certain.when(start.starts_with('<') && has_tags)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let start = head.text.to_ascii_lowercase();
    let is_bookmarks = start.contains("netscape-bookmark-file")
        || start.contains("<dt><a href")
        || head.label == "bookmarks";
    let mut pieces = Pieces::new(
        input,
        if is_bookmarks {
            Rules::Html
        } else {
            Rules::Xml
        },
    );
    let result = if is_bookmarks {
        bookmarks::read(&mut pieces, reading)
    } else {
        read_xml(&mut pieces, head, reading)
    };
    result.map_err(|problem| problem.at(pieces.position()))
}

fn read_xml(
    pieces: &mut Pieces<'_>,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let is_forced = head.options.format.as_deref() == Some("xml");
    loop {
        match pieces.next()? {
            Some(Piece::Start(root)) if root.is("opml") && !is_forced => {
                return outlines::read(pieces, &outlines::OPML, reading);
            }
            Some(Piece::Start(root))
                if root.is("map") && head.text.contains("<node") && !is_forced =>
            {
                return outlines::read(pieces, &outlines::FREEMIND, reading);
            }
            Some(Piece::Start(root)) => return elements::read(root, pieces, reading),
            Some(_) => {}
            None => return Err(Problem::new("it has no element")),
        }
    }
}

/// Keeps those of a tag's attributes that are wanted.
fn keep_attributes(
    tag: &Tag,
    node: NodeId,
    wanted: impl Fn(&str) -> bool,
    position: &Position,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    let mut kept = tag.attributes.iter().filter(|(key, _)| wanted(key));
    kept.try_for_each(|(key, value)| reading.attribute(node, key, value, || position.clone()))
}

/// Text as a browser would show it, with each run of white space as one space.
fn collapsed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
