//! The exports of ncdu and gdu: a folder is an array that starts with its own description.
//! Names are raw bytes, so the file is decoded only if it was saved as UTF-16.

use std::io::BufRead;

use rustc_hash::FxHashSet;

use super::lexer::{Bracket, Lexer, Token};
use crate::source::Problem;
use crate::source::formats::number::Decimal;
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::tree::{Kind, NodeId, Timestamp, Unit};

pub const NCDU: Format = Format {
    names: &["ncdu", "gdu"],
    coding: Coding::Either,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Likeness {
    let start: String = head
        .text
        .trim_start_matches('\u{feff}')
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .take(200)
        .collect();
    let header = start.strip_prefix("[1,").and_then(|rest| {
        rest.trim_start_matches(|digit: char| digit.is_ascii_digit())
            .strip_prefix(",{")
    });
    Likeness::Certain
        .when(header.is_some_and(|rest| rest.contains("progname") || rest.contains("},[{")))
}

fn read(
    mut input: &mut dyn BufRead,
    _: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    if input.fill_buf()?.starts_with("\u{feff}".as_bytes()) {
        input.consume(3);
    }
    let mut lexer = Lexer::new(&mut input);
    reading.builder.set_unit(Unit::Bytes);
    read_header(&mut lexer)
        .and_then(|()| read_entries(&mut lexer, reading))
        .map_err(|problem| problem.at(lexer.position()))
}

fn read_header(lexer: &mut Lexer<'_>) -> Result<(), Problem> {
    for wanted in [
        Token::Open(Bracket::Array),
        Token::Literal,
        Token::Literal,
        Token::Open(Bracket::Object),
    ] {
        if lexer.next()? != wanted {
            return Err(Problem::new(
                "an ncdu export starts with its version and a description",
            ));
        }
    }
    lexer.skip(Token::Open(Bracket::Object))
}

fn read_entries(lexer: &mut Lexer<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let (mut open, mut linked) = (Vec::new(), FxHashSet::default());
    loop {
        let (parent, device) = open.last().copied().unwrap_or((NodeId::ROOT, 0));
        let is_folder = match lexer.next()? {
            Token::Close => {
                open.pop();
                continue;
            }
            Token::End => return Ok(()),
            Token::Open(Bracket::Object) => false,
            Token::Open(Bracket::Array) if lexer.next()? == Token::Open(Bracket::Object) => true,
            _ => return Err(Problem::new("expected a file or a folder")),
        };
        let node = reading.builder.add(parent, "")?;
        reading
            .builder
            .set_kind(node, if is_folder { Kind::Folder } else { Kind::File });
        let entry = read_entry(lexer, node, device, reading)?;
        if !entry.is_linked
            || entry
                .inode
                .is_none_or(|inode| linked.insert((entry.device, inode)))
        {
            reading.builder.add_weight(node, entry.size);
        }
        open.extend(is_folder.then_some((node, entry.device)));
    }
}

#[derive(Default)]
struct Entry {
    size: f64,
    device: u64,
    inode: Option<u64>,
    is_linked: bool,
}

fn read_entry(
    lexer: &mut Lexer<'_>,
    node: NodeId,
    device: u64,
    reading: &mut Reading<'_>,
) -> Result<Entry, Problem> {
    let size_key: &[u8] = if reading.options.wants_apparent_size() {
        b"asize"
    } else {
        b"dsize"
    };
    let (mut entry, mut key) = (
        Entry {
            device,
            ..Entry::default()
        },
        Vec::new(),
    );
    while lexer.next()? == Token::Key {
        lexer.bytes().clone_into(&mut key);
        let value = lexer.next()?;
        let (number, is_true) = (
            || lexer.text().parse::<u64>().ok(),
            lexer.bytes() == b"true",
        );
        match &key[..] {
            _ if matches!(value, Token::Open(_)) => lexer.skip(value)?,
            b"name" => reading.builder.set_name(node, lexer.bytes())?,
            key if key == size_key => {
                entry.size = reading
                    .weight(&lexer.text(), Decimal::Point, || lexer.position())
                    .unwrap_or(0.0);
            }
            b"dev" => entry.device = number().unwrap_or(device),
            b"ino" => entry.inode = number(),
            b"hlnkc" => entry.is_linked |= is_true,
            b"nlink" => entry.is_linked |= number() > Some(1),
            b"mtime" => reading
                .builder
                .set_modified(node, Timestamp::saturating(number().unwrap_or(0) as i64)),
            b"read_error" if is_true => reading.builder.set_kind(node, Kind::Restricted),
            b"excluded" if lexer.bytes() != b"pattern" => {
                reading.builder.set_kind(node, Kind::Mount);
            }
            _ => {}
        }
    }
    Ok(entry)
}
