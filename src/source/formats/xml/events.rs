//! XML and HTML as tags and text. Nothing is ever fetched, and only character references and the
//! standard entities are expanded, so a document cannot grow.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::source::{Position, Problem};

pub enum Piece {
    Start(Tag),
    /// With its name in lower case.
    End(String),
    Text(String),
}

pub struct Tag {
    /// As written, without a namespace.
    pub name: String,
    pub attributes: Vec<(String, String)>,
}

impl Tag {
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The first of these attributes that is there and not blank, whatever its case.
    pub fn first_of(&self, keys: &[&str]) -> Option<&(String, String)> {
        keys.iter().find_map(|wanted| {
            self.attributes
                .iter()
                .find(|(key, value)| key.eq_ignore_ascii_case(wanted) && !value.trim().is_empty())
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    Xml,
    /// Elements need not be closed.
    Html,
}

pub struct Pieces<'a> {
    reader: Reader<LineCounter<'a>>,
    rules: Rules,
    buffer: Vec<u8>,
    depth: usize,
}

impl<'a> Pieces<'a> {
    pub fn new(input: &'a mut dyn BufRead, rules: Rules) -> Self {
        let mut reader = Reader::from_reader(LineCounter { input, line: 1 });
        let config = reader.config_mut();
        (config.allow_dangling_amp, config.expand_empty_elements) = (true, true);
        (config.check_end_names, config.allow_unmatched_ends) =
            (rules == Rules::Xml, rules == Rules::Html);
        Self {
            reader,
            rules,
            buffer: Vec::new(),
            depth: 0,
        }
    }

    pub fn position(&self) -> Position {
        Position::Line(self.reader.get_ref().line)
    }

    pub fn next(&mut self) -> Result<Option<Piece>, Problem> {
        loop {
            self.buffer.clear();
            return Ok(Some(
                match self
                    .reader
                    .read_event_into(&mut self.buffer)
                    .map_err(Problem::new)?
                {
                    Event::Start(start) => {
                        self.depth += 1;
                        Piece::Start(tag(&start, self.rules)?)
                    }
                    Event::End(end) => {
                        self.depth = self.depth.saturating_sub(1);
                        Piece::End(end.local_name().as_ref().to_ascii_lowercase())
                    }
                    Event::Text(text) => Piece::Text(text.into_inner().into_owned()),
                    Event::CData(text) => Piece::Text(text.into_inner().into_owned()),
                    Event::GeneralRef(name) => {
                        Piece::Text(expanded(&format!("&{};", &*name)).into_owned())
                    }
                    Event::Eof if self.depth > 0 && self.rules == Rules::Xml => {
                        return Err(Problem::new("the file ends before its elements are closed"));
                    }
                    Event::Eof => return Ok(None),
                    _ => continue,
                },
            ));
        }
    }
}

fn tag(start: &BytesStart<'_>, rules: Rules) -> Result<Tag, Problem> {
    let mut written = start.html_attributes();
    let mut attributes = Vec::new();
    for attribute in written.with_checks(false) {
        match attribute {
            Ok(attribute) => attributes.push((
                attribute.key.0.to_owned(),
                expanded(&attribute.value).into_owned(),
            )),
            Err(error) if rules == Rules::Xml => return Err(Problem::new(error)),
            Err(_) => break,
        }
    }
    Ok(Tag {
        name: start.local_name().as_ref().to_owned(),
        attributes,
    })
}

/// An `&` that starts no known reference stays as it is.
fn expanded(text: &str) -> Cow<'_, str> {
    unescape(text).unwrap_or_else(|_| {
        let mut pieces = text.split('&');
        let start = pieces.next().unwrap_or_default().to_owned();
        Cow::Owned(pieces.fold(start, |done, piece| {
            let (name, rest) = piece.split_at(piece.find(';').map_or(0, |end| end + 1));
            let reference = format!("&{name}");
            let known = if name == "nbsp;" {
                Ok(" ".into())
            } else {
                unescape(&reference)
            };
            done + &known.unwrap_or(Cow::Borrowed(&reference)) + rest
        }))
    })
}

struct LineCounter<'a> {
    input: &'a mut dyn BufRead,
    line: usize,
}

impl BufRead for LineCounter<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.input.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        if count > 0 {
            self.line += self.input.fill_buf().map_or(0, |buffer| {
                memchr::memchr_iter(b'\n', &buffer[..count]).count()
            });
            self.input.consume(count);
        }
    }
}

impl Read for LineCounter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer)
    }
}
