//! Objects inside objects, as d3, ECharts and `tree -J` write them.

use super::lexer::{Bracket, Lexer, Token};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::source::formats::number::Decimal;
use crate::tree::{Kind, NodeId, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    D3,
    Tree,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name,
    /// Names a node that has no name.
    Alias,
    Children,
    Weight,
    /// What `tree` says the entry is.
    Type,
    Other,
}

/// An object that is being read. It becomes a node at its first key that says it is one.
struct Object {
    node: Option<NodeId>,
    parent: NodeId,
    is_named: bool,
    is_weighed: bool,
    is_in_children: bool,
}

struct Reader<'r, 'a, 'l> {
    lexer: &'r mut Lexer<'l>,
    reading: &'r mut Reading<'a>,
    dialect: Dialect,
    open: Vec<Object>,
    key: String,
    /// With `--du`, `tree` gives each folder's total, which only its closing report reveals.
    folder_sizes: Vec<(NodeId, f64)>,
}

pub fn read(
    lexer: &mut Lexer<'_>,
    dialect: Dialect,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut reader = Reader {
        lexer,
        reading,
        dialect,
        open: Vec::new(),
        key: String::new(),
        folder_sizes: Vec::new(),
    };
    loop {
        let parent = reader
            .open
            .last()
            .and_then(|object| object.node)
            .unwrap_or(NodeId::ROOT);
        match reader.lexer.next()? {
            Token::Key => reader.field()?,
            Token::Open(Bracket::Object) => {
                reader.open.push(Object {
                    node: None,
                    parent,
                    is_named: false,
                    is_weighed: false,
                    is_in_children: false,
                });
            }
            Token::Open(Bracket::Array) if reader.lexer.depth() == 1 => {}
            Token::Close => reader.close()?,
            Token::String => drop(reader.reading.builder.add(parent, reader.lexer.bytes())?),
            Token::End => break,
            other
                if reader.open.is_empty()
                    && reader.lexer.depth() == 0
                    && other == Token::Literal =>
            {
                return Err(Problem::new("something follows the end of the tree"));
            }
            other => {
                reader.reading.warnings.add(
                    reader.lexer.position(),
                    "a child is neither an object nor a name, and is left out",
                );
                reader.lexer.skip(other)?;
            }
        }
    }
    reader
        .folder_sizes
        .into_iter()
        .for_each(|(node, size)| reader.reading.builder.add_weight(node, size));
    Ok(())
}

impl Reader<'_, '_, '_> {
    fn classify(&self) -> Field {
        let key = self.lexer.bytes();
        let is = |name: &str| key.eq_ignore_ascii_case(name.as_bytes());
        match self.dialect {
            _ if is("name") => Field::Name,
            Dialect::D3 if is("children") => Field::Children,
            Dialect::Tree if is("contents") => Field::Children,
            Dialect::Tree if is("type") => Field::Type,
            _ if (is("value") || is("size")) && self.reading.options.weight_key().is_none() => {
                Field::Weight
            }
            Dialect::D3 if is("label") || is("title") || is("text") || is("id") => Field::Alias,
            _ => Field::Other,
        }
    }

    fn field(&mut self) -> Result<(), Problem> {
        let field = self.classify();
        if matches!(field, Field::Alias | Field::Other) {
            self.key = self.lexer.text().into_owned();
        }
        let token = self.lexer.next()?;
        match (field, token) {
            (Field::Type, Token::String) if self.lexer.bytes() == b"report" => {
                return self.report();
            }
            (Field::Other, _) if self.dialect == Dialect::Tree && self.key == "error" => {
                return self.restrict();
            }
            _ => {}
        }
        let (node, is_null) = (
            self.node()?,
            token == Token::Literal && self.lexer.bytes() == b"null",
        );
        let Some(object) = self.open.last_mut() else {
            return Ok(());
        };
        match (field, token) {
            _ if is_null => {}
            (Field::Children, Token::Open(Bracket::Array)) => object.is_in_children = true,
            (Field::Children, _) => return Err(Problem::new("`children` must be an array")),
            (Field::Weight, _) if !std::mem::replace(&mut object.is_weighed, true) => {
                self.weigh(node, token)?;
            }
            (_, Token::Open(_)) => self.lexer.skip(token)?,
            (Field::Name, _) => {
                object.is_named = true;
                self.reading.builder.set_name(node, self.lexer.bytes())?;
            }
            (Field::Type, _) => self
                .reading
                .builder
                .set_kind(node, kind_named(self.lexer.bytes())),
            (Field::Weight, _) => {}
            (Field::Alias | Field::Other, _) => {
                if field == Field::Alias && !object.is_named {
                    object.is_named = !self.key.eq_ignore_ascii_case("id");
                    self.reading.builder.set_name(node, self.lexer.bytes())?;
                }
                self.reading
                    .attribute(node, &self.key, &self.lexer.text(), || {
                        self.lexer.position()
                    })?;
            }
        }
        Ok(())
    }

    fn node(&mut self) -> Result<NodeId, Problem> {
        let Some(object) = self.open.last_mut() else {
            return Ok(NodeId::ROOT);
        };
        let node = object
            .node
            .map_or_else(|| self.reading.builder.add(object.parent, ""), Ok)?;
        Ok(*object.node.insert(node))
    }

    /// Of an array of values, ECharts sizes a node by the first.
    fn weigh(&mut self, node: NodeId, token: Token) -> Result<(), Problem> {
        let first = if token == Token::Open(Bracket::Array) {
            self.lexer.next()?
        } else {
            token
        };
        let text = if matches!(first, Token::String | Token::Literal) {
            self.lexer.text()
        } else {
            "{…}".into()
        };
        let weight = self
            .reading
            .weight(&text, Decimal::Point, || self.lexer.position());
        match (weight, self.dialect) {
            (None, _) => {}
            (Some(weight), Dialect::D3) => self.reading.builder.add_value(node, weight),
            (Some(size), Dialect::Tree) => {
                self.reading.builder.set_unit(Unit::Bytes);
                self.folder_sizes.push((node, size));
            }
        }
        self.lexer.skip(first)?;
        if first != token && first != Token::Close {
            self.lexer.skip(token)
        } else {
            Ok(())
        }
    }

    fn close(&mut self) -> Result<(), Problem> {
        match self.open.last_mut() {
            Some(object) if object.is_in_children => object.is_in_children = false,
            Some(_) => {
                self.node()?;
                self.open.pop();
            }
            None => {}
        }
        Ok(())
    }

    /// `tree` ends with a report, which is no node.
    fn report(&mut self) -> Result<(), Problem> {
        while self.lexer.next()? == Token::Key {
            if self.lexer.bytes() == b"size" {
                self.folder_sizes
                    .drain(..)
                    .for_each(|(node, size)| self.reading.builder.add_total(node, size));
            }
            let value = self.lexer.next()?;
            self.lexer.skip(value)?;
        }
        self.open.pop();
        Ok(())
    }

    /// `tree` puts an error in place of the contents of a folder that it cannot open.
    fn restrict(&mut self) -> Result<(), Problem> {
        self.reading.warnings.add(
            self.lexer.position(),
            format!("tree reported: {}", self.lexer.text()),
        );
        let Some(object) = self.open.last() else {
            return Ok(());
        };
        self.reading
            .builder
            .set_kind(object.node.unwrap_or(object.parent), Kind::Restricted);
        if object.node.is_none() {
            self.open.pop();
            self.lexer.skip(Token::Open(Bracket::Object))?;
        }
        Ok(())
    }
}

fn kind_named(name: &[u8]) -> Kind {
    match name {
        b"directory" => Kind::Folder,
        b"link" => Kind::Link,
        _ => Kind::File,
    }
}
