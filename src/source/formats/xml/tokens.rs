//! Turns XML or HTML into start tags, end tags and text, and keeps count of its lines.
//!
//! Comments and declarations are passed over, and `<a/>` gives a start and an end like `<a></a>`.

use std::io::{self, BufRead, Read};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{XmlError, entities};
use crate::source::Position;

pub enum Token {
    Start(Tag),
    /// With its name in lower case.
    End(String),
    /// One stretch of text may come as several of these.
    Text(String),
}

pub struct Tag {
    /// As written, without a namespace.
    pub name: String,
    pub attributes: Vec<Attribute>,
}

pub struct Attribute {
    pub key: String,
    pub value: String,
}

impl Tag {
    /// Whether it has this name, in any case.
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The value of an attribute, whatever the case of its key. A blank one counts as missing.
    pub fn value(&self, key: &str) -> Option<&str> {
        let attribute = self.attribute(key)?;
        Some(&attribute.value)
    }

    /// The first of these attributes that has a [`value`](Self::value).
    pub fn first_of(&self, keys: &[&str]) -> Option<&Attribute> {
        keys.iter().find_map(|key| self.attribute(key))
    }

    fn attribute(&self, key: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| {
            attribute.key.eq_ignore_ascii_case(key) && !attribute.value.trim().is_empty()
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Xml,
    /// Elements need not be closed, and a broken attribute is no error.
    Html,
}

pub struct Tokenizer<'a> {
    reader: Reader<LineCounter<'a>>,
    syntax: Syntax,
    buffer: Vec<u8>,
    /// How many elements are open.
    depth: usize,
}

impl<'a> Tokenizer<'a> {
    pub fn new(input: &'a mut dyn BufRead, syntax: Syntax) -> Self {
        let mut reader = Reader::from_reader(LineCounter { input, line: 1 });
        let config = reader.config_mut();
        config.allow_dangling_amp = true;
        config.expand_empty_elements = true;
        config.check_end_names = syntax == Syntax::Xml;
        config.allow_unmatched_ends = syntax == Syntax::Html;

        Self {
            reader,
            syntax,
            buffer: Vec::new(),
            depth: 0,
        }
    }

    pub fn position(&self) -> Position {
        Position::Line(self.reader.get_ref().line)
    }

    /// The next token, or none at the end of the file.
    pub fn next(&mut self) -> Result<Option<Token>, XmlError> {
        loop {
            self.buffer.clear();
            let token = match self.reader.read_event_into(&mut self.buffer)? {
                Event::Start(start) => {
                    self.depth += 1;
                    Token::Start(parse_tag(&start, self.syntax)?)
                }
                Event::End(end) => {
                    self.depth = self.depth.saturating_sub(1);
                    Token::End(end.local_name().as_ref().to_ascii_lowercase())
                }
                Event::Text(text) => Token::Text(text.into_inner().into_owned()),
                Event::CData(text) => Token::Text(text.into_inner().into_owned()),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", &*name);
                    Token::Text(entities::expand(&reference).into_owned())
                }
                Event::Eof if self.depth > 0 && self.syntax == Syntax::Xml => {
                    return Err(XmlError::UnclosedElements);
                }
                Event::Eof => return Ok(None),
                _ => continue,
            };
            return Ok(Some(token));
        }
    }
}

fn parse_tag(start: &BytesStart<'_>, syntax: Syntax) -> Result<Tag, XmlError> {
    let mut attributes = Vec::new();
    for attribute in start.html_attributes().with_checks(false) {
        match attribute {
            Ok(attribute) => attributes.push(Attribute {
                key: attribute.key.0.to_owned(),
                value: entities::expand(&attribute.value).into_owned(),
            }),
            Err(error) if syntax == Syntax::Xml => return Err(error.into()),
            Err(_) => break,
        }
    }
    Ok(Tag {
        name: start.local_name().as_ref().to_owned(),
        attributes,
    })
}

/// Counts the lines that the parser consumes, as the parser itself knows only byte offsets.
struct LineCounter<'a> {
    input: &'a mut dyn BufRead,
    line: usize,
}

impl BufRead for LineCounter<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.input.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        if count == 0 {
            return;
        }
        // The buffer still holds what is being consumed, so this reads nothing new.
        if let Ok(buffer) = self.input.fill_buf() {
            self.line += memchr::memchr_iter(b'\n', &buffer[..count]).count();
        }
        self.input.consume(count);
    }
}

impl Read for LineCounter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer)
    }
}
