//! Reads XMind's maps, which are zip archives. Their topics are in `content.json`, or in
//! `content.xml` if XMind 8 wrote them. Each sheet has one topic at its top.
//!
//! ```text
//! [{"title": "Map 1", "rootTopic": {"title": "Garden", "children": {"attached": […]}}}]
//! <sheet><topic><title>Garden</title><children><topics>…</topics></children></topic></sheet>
//! ```

use std::io::{BufRead, BufReader};

use super::archive::Package;
use super::document::{Bracket, Token, Tokens};
use super::json::Lexer;
use super::{Confidence, Format, Head, Input, Reading, xml};
use crate::source::Problem;
use crate::tree::NodeId;

pub const XMIND: Format = Format {
    names: &["xmind"],
    input: Input::Bytes,
    // The reader of zip archives knows it by its parts.
    sniff: |_| Confidence::No,
    read,
};

const JSON_PART: &str = "content.json";
const XML_PART: &str = "content.xml";

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    read_package(&mut Package::open(input, head)?, reading)
}

pub fn is_map(package: &Package<'_>) -> bool {
    let has_json =
        package.has(JSON_PART) && package.has("manifest.json") && package.has("metadata.json");
    has_json
        || package.has(XML_PART) && package.has("META-INF/manifest.xml") && !package.has("mimetype")
}

/// A new map has a `content.xml` too, which only tells XMind 8 that it cannot open it.
pub fn read_package(package: &mut Package<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    reading.format = XMIND.name();
    package.check_expansion()?;
    if package.has(JSON_PART) {
        let mut part = package.part(JSON_PART)?;
        let mut lexer = Lexer::new(&mut part);
        let result = read_topics(&mut lexer, reading);
        result.map_err(|problem| problem.at(lexer.position()).within(JSON_PART))
    } else {
        let mut part = BufReader::new(package.part(XML_PART)?);
        xml::read_xmind(&mut part, reading).map_err(|problem| problem.within(XML_PART))
    }
}

/// What a bracket holds.
#[derive(Clone, Copy)]
enum Frame {
    /// The sheets, or one of them.
    Sheets,
    Topic(NodeId),
    /// The groups of this topic's children, or one of those lists.
    Children(NodeId),
}

fn read_topics(lexer: &mut Lexer<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut open = Vec::new();
    let mut key = Vec::new();
    loop {
        let token = lexer.next()?;
        let frame = open.last().copied().unwrap_or(Frame::Sheets);
        match (token, frame, &key[..]) {
            (Token::End, ..) => return Ok(()),
            (Token::Close, ..) => _ = open.pop(),
            (Token::Key, ..) => {
                lexer.bytes().clone_into(&mut key);
                continue;
            }
            (Token::Open(_), Frame::Sheets, b"") => open.push(Frame::Sheets),
            (Token::Open(Bracket::Object), Frame::Sheets, b"rootTopic") => {
                open.push(Frame::Topic(reading.builder.add(NodeId::ROOT, "")?));
            }
            (Token::Open(_), Frame::Topic(node), b"children") => open.push(Frame::Children(node)),
            (Token::Open(Bracket::Array), Frame::Children(_), _) => open.push(frame),
            (Token::Open(Bracket::Object), Frame::Children(parent), _) => {
                open.push(Frame::Topic(reading.builder.add(parent, "")?));
            }
            (Token::String, Frame::Topic(node), b"title") => {
                let title = xml::collapse_white_space(&lexer.text());
                reading.builder.set_name(node, title)?;
            }
            (Token::String, Frame::Topic(node), b"href") => {
                reading.store_attribute(node, "url", &lexer.text())?;
            }
            _ => _ = lexer.skip(token)?,
        }
        key.clear();
    }
}
