//! Reads the exports of ncdu and gdu.
//!
//! After a header, a file is an object, and a folder is an array that starts with the object that
//! describes it:
//!
//! ```text
//! [1, 2, {"progname": "ncdu"},
//!   [{"name": "/home"},
//!     {"name": "notes.txt", "dsize": 4096},
//!     [{"name": "empty folder"}]]]
//! ```
//!
//! Names are raw bytes, so the file is decoded only if it was saved as UTF-16.

use std::io::BufRead;

use rustc_hash::FxHashSet;

use super::error::JsonError;
use super::lexer::Lexer;
use crate::source::Problem;
use crate::source::formats::document::{Bracket, Token, Tokens};
use crate::source::formats::number::Decimal;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::tree::{Kind, NodeId, Timestamp, Unit};

pub const NCDU: Format = Format {
    names: &["ncdu", "gdu"],
    input: Input::Either,
    sniff,
    read,
};

const BYTE_ORDER_MARK: &str = "\u{feff}";
/// How many letters, white space aside, are searched for the header.
const HEADER_LETTERS: usize = 200;

fn sniff(head: &Head<'_>) -> Confidence {
    let start: String = head
        .text
        .trim_start_matches(BYTE_ORDER_MARK)
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .take(HEADER_LETTERS)
        .collect();
    let Some(description) = after_version(&start) else {
        return Confidence::No;
    };
    Confidence::Certain.when(description.contains("progname") || description.contains("},[{"))
}

/// What follows `[1,2,{`, whatever the minor version is.
fn after_version(text: &str) -> Option<&str> {
    text.strip_prefix("[1,")?
        .trim_start_matches(|letter: char| letter.is_ascii_digit())
        .strip_prefix(",{")
}

fn read(
    mut input: &mut dyn BufRead,
    _: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    if input.fill_buf()?.starts_with(BYTE_ORDER_MARK.as_bytes()) {
        input.consume(BYTE_ORDER_MARK.len());
    }
    reading.builder.set_unit(Unit::Bytes);

    let mut lexer = Lexer::new(&mut input);
    skip_header(&mut lexer).map_err(|problem| problem.at(lexer.position()))?;
    read_entries(&mut lexer, reading).map_err(|problem| problem.at(lexer.position()))
}

fn skip_header(lexer: &mut Lexer<'_>) -> Result<(), Problem> {
    let version = Token::Literal;
    let description = Token::Open(Bracket::Object);
    for wanted in [Token::Open(Bracket::Array), version, version, description] {
        if lexer.next()? != wanted {
            return Err(JsonError::NoNcduHeader.into());
        }
    }
    lexer.skip(description)?;
    Ok(())
}

/// A folder whose end is still to come.
#[derive(Clone, Copy)]
struct Folder {
    node: NodeId,
    /// An entry states its device only where that is not its folder's.
    device: u64,
}

impl Folder {
    const ROOT: Self = Self {
        node: NodeId::ROOT,
        device: 0,
    };
}

fn read_entries(lexer: &mut Lexer<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut open = Vec::new();
    let mut counted_hard_links = FxHashSet::default();
    loop {
        let kind = match lexer.next()? {
            Token::Close => {
                open.pop();
                continue;
            }
            Token::End => return Ok(()),
            Token::Open(Bracket::Object) => Kind::File,
            Token::Open(Bracket::Array) => match lexer.next()? {
                Token::Open(Bracket::Object) => Kind::Folder,
                _ => return Err(JsonError::NotAnNcduEntry.into()),
            },
            _ => return Err(JsonError::NotAnNcduEntry.into()),
        };

        let parent = open.last().copied().unwrap_or(Folder::ROOT);
        let node = reading.builder.add(parent.node, "")?;
        reading.builder.set_kind(node, kind);
        let usage = read_entry(lexer, node, parent.device, reading)?;

        // Of the hard links to one file, only the first takes room.
        let takes_room = match usage.inode {
            Some(inode) if usage.is_hard_link => counted_hard_links.insert((usage.device, inode)),
            _ => true,
        };
        if takes_room {
            reading.builder.add_weight(node, usage.size);
        }
        if kind == Kind::Folder {
            let device = usage.device;
            open.push(Folder { node, device });
        }
    }
}

/// How much room an entry takes, and where.
#[derive(Default)]
struct DiskUsage {
    size: f64,
    device: u64,
    inode: Option<u64>,
    is_hard_link: bool,
}

/// Reads the rest of an entry's object, and gives the node its name, date and kind.
fn read_entry(
    lexer: &mut Lexer<'_>,
    node: NodeId,
    folder_device: u64,
    reading: &mut Reading<'_>,
) -> Result<DiskUsage, Problem> {
    let size_key: &[u8] = if reading.options.wants_apparent_size() {
        b"asize"
    } else {
        b"dsize"
    };
    let mut usage = DiskUsage {
        device: folder_device,
        ..DiskUsage::default()
    };

    let mut key = Vec::new();
    while lexer.next()? == Token::Key {
        lexer.bytes().clone_into(&mut key);
        let value = lexer.next()?;
        let number = || lexer.text().parse::<u64>().ok();
        let is_true = lexer.bytes() == b"true";

        match &key[..] {
            _ if matches!(value, Token::Open(_)) => _ = lexer.skip(value)?,
            b"name" => reading.builder.set_name(node, lexer.bytes())?,
            key if key == size_key => {
                let size = reading.parse_weight(&lexer.text(), Decimal::Point, || lexer.position());
                usage.size = size.unwrap_or(0.0);
            }
            b"dev" => usage.device = number().unwrap_or(folder_device),
            b"ino" => usage.inode = number(),
            b"hlnkc" => usage.is_hard_link |= is_true,
            b"nlink" => usage.is_hard_link |= number().is_some_and(|links| links > 1),
            b"mtime" => {
                let modified = Timestamp::saturating(number().unwrap_or(0) as i64);
                reading.builder.set_modified(node, modified);
            }
            b"read_error" if is_true => reading.builder.set_kind(node, Kind::Restricted),
            // The other reasons to leave a folder out all mean another file system.
            b"excluded" if lexer.bytes() != b"pattern" => {
                reading.builder.set_kind(node, Kind::Mount);
            }
            _ => {}
        }
    }
    Ok(usage)
}
