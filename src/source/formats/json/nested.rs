//! Reads objects inside objects, as d3, ECharts and `tree -J` write them.
//!
//! ```text
//! {"name": "a", "children": [{"name": "b", "value": 2}]}
//! [{"type": "directory", "name": "a", "contents": [{"type": "file", "name": "b", "size": 2}]}]
//! ```
//!
//! Keys may come in any order, so an object's children can come before its name. A node is
//! therefore added without a name, and filled in key by key.

use super::error::JsonError;
use super::lexer::{Bracket, Lexer, Token};
use crate::source::formats::Reading;
use crate::source::formats::number::Decimal;
use crate::tree::{Kind, Limit, NodeId, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// That of ECharts too.
    D3,
    /// The output of `tree -J`.
    TreeCommand,
}

/// What a key means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name,
    /// An attribute that also names a node that has no name.
    FallbackName,
    Children,
    Weight,
    /// What `tree` says the entry is.
    Type,
    Attribute,
}

/// An object whose end is still to come.
struct Object {
    /// Added only once it is needed, as the reports and errors of `tree` are objects but no nodes.
    node: Option<NodeId>,
    parent: NodeId,
    is_named: bool,
    is_weighed: bool,
    /// Whether the array of its children is open.
    is_in_children: bool,
}

struct Reader<'r, 'a, 'l> {
    lexer: &'r mut Lexer<'l>,
    reading: &'r mut Reading<'a>,
    dialect: Dialect,
    open: Vec<Object>,
    /// The key of the last attribute, which the lexer forgets when it reads the value.
    attribute_key: String,
    /// The sizes that `tree` gave. With `--du` they are totals, which only its report reveals.
    pending_sizes: Vec<(NodeId, f64)>,
}

pub fn read(
    lexer: &mut Lexer<'_>,
    dialect: Dialect,
    reading: &mut Reading<'_>,
) -> Result<(), JsonError> {
    let mut reader = Reader {
        lexer,
        reading,
        dialect,
        open: Vec::new(),
        attribute_key: String::new(),
        pending_sizes: Vec::new(),
    };
    reader.read_to_end()?;

    // No report has called these totals, so each is the node's own.
    for (node, size) in reader.pending_sizes {
        reader.reading.builder.add_weight(node, size);
    }
    Ok(())
}

impl Reader<'_, '_, '_> {
    fn read_to_end(&mut self) -> Result<(), JsonError> {
        loop {
            match self.lexer.next()? {
                Token::Key => self.read_field()?,
                Token::Open(Bracket::Object) => self.open_object(),
                Token::Open(Bracket::Array) if self.lexer.depth() == 1 => {}
                Token::Close => self.close_bracket()?,
                Token::String => {
                    let parent = self.innermost_node();
                    self.reading.builder.add(parent, self.lexer.bytes())?;
                }
                Token::End => return Ok(()),
                Token::Literal if self.open.is_empty() && self.lexer.depth() == 0 => {
                    return Err(JsonError::ValueAfterTree);
                }
                other => {
                    let warning = "a child is neither an object nor a name, and is left out";
                    self.reading.warnings.add(self.lexer.position(), warning);
                    self.lexer.skip(other)?;
                }
            }
        }
    }

    fn open_object(&mut self) {
        self.open.push(Object {
            node: None,
            parent: self.innermost_node(),
            is_named: false,
            is_weighed: false,
            is_in_children: false,
        });
    }

    fn close_bracket(&mut self) -> Result<(), Limit> {
        match self.open.last_mut() {
            Some(object) if object.is_in_children => object.is_in_children = false,
            Some(_) => {
                // Even an empty object is a node.
                self.ensure_node()?;
                self.open.pop();
            }
            None => {}
        }
        Ok(())
    }

    fn innermost_node(&self) -> NodeId {
        let node = self.open.last().and_then(|object| object.node);
        node.unwrap_or(NodeId::ROOT)
    }

    /// The node of the innermost object, which is added if it has none yet.
    fn ensure_node(&mut self) -> Result<NodeId, Limit> {
        let Some(object) = self.open.last_mut() else {
            return Ok(NodeId::ROOT);
        };
        if let Some(node) = object.node {
            return Ok(node);
        }
        let node = self.reading.builder.add(object.parent, "")?;
        object.node = Some(node);
        Ok(node)
    }

    /// What the key that was just read means.
    fn classify_key(&self) -> Field {
        let key = self.lexer.bytes();
        let is = |name: &str| key.eq_ignore_ascii_case(name.as_bytes());
        match self.dialect {
            _ if is("name") => Field::Name,
            Dialect::D3 if is("children") => Field::Children,
            Dialect::TreeCommand if is("contents") => Field::Children,
            Dialect::TreeCommand if is("type") => Field::Type,
            _ if (is("value") || is("size")) && self.reading.options.weight_key().is_none() => {
                Field::Weight
            }
            Dialect::D3 if is("label") || is("title") || is("text") || is("id") => {
                Field::FallbackName
            }
            _ => Field::Attribute,
        }
    }

    /// Reads the value of the key that was just read.
    fn read_field(&mut self) -> Result<(), JsonError> {
        let field = self.classify_key();
        if matches!(field, Field::FallbackName | Field::Attribute) {
            self.attribute_key = self.lexer.text().into_owned();
        }

        let value = self.lexer.next()?;
        let is_from_tree = self.dialect == Dialect::TreeCommand;
        match field {
            Field::Type if value == Token::String && self.lexer.bytes() == b"report" => {
                self.read_tree_report()
            }
            Field::Attribute if is_from_tree && self.attribute_key == "error" => {
                self.read_tree_error()
            }
            _ => self.apply_field(field, value),
        }
    }

    /// Gives the innermost object's node the value that starts with this token.
    fn apply_field(&mut self, field: Field, value: Token) -> Result<(), JsonError> {
        let node = self.ensure_node()?;
        let Some(object) = self.open.last_mut() else {
            return Ok(());
        };

        match (field, value) {
            (_, Token::Literal) if self.lexer.bytes() == b"null" => {}
            (Field::Children, Token::Open(Bracket::Array)) => object.is_in_children = true,
            (Field::Children, _) => return Err(JsonError::ChildrenNotAnArray),
            (Field::Weight, _) if !object.is_weighed => {
                object.is_weighed = true;
                self.read_weight(node, value)?;
            }
            (Field::Weight, _) | (_, Token::Open(_)) => self.lexer.skip(value)?,
            (Field::Name, _) => {
                object.is_named = true;
                self.reading.builder.set_name(node, self.lexer.bytes())?;
            }
            (Field::Type, _) => {
                let kind = kind_named(self.lexer.bytes());
                self.reading.builder.set_kind(node, kind);
            }
            (Field::FallbackName | Field::Attribute, _) => {
                let key = &self.attribute_key;
                if field == Field::FallbackName && !object.is_named {
                    // An id is so poor a name that any later one replaces it.
                    object.is_named = !key.eq_ignore_ascii_case("id");
                    self.reading.builder.set_name(node, self.lexer.bytes())?;
                }
                let position = || self.lexer.position();
                self.reading
                    .attribute(node, key, &self.lexer.text(), position)?;
            }
        }
        Ok(())
    }

    /// Of an array of values, ECharts sizes a node by the first.
    fn read_weight(&mut self, node: NodeId, value: Token) -> Result<(), JsonError> {
        let first = match value {
            Token::Open(Bracket::Array) => self.lexer.next()?,
            _ => value,
        };
        let text = match first {
            Token::String | Token::Literal => self.lexer.text(),
            _ => "{…}".into(),
        };

        let position = || self.lexer.position();
        if let Some(weight) = self.reading.parse_weight(&text, Decimal::Point, position) {
            match self.dialect {
                Dialect::D3 => self.reading.builder.add_value(node, weight),
                Dialect::TreeCommand => {
                    self.reading.builder.set_unit(Unit::Bytes);
                    self.pending_sizes.push((node, weight));
                }
            }
        }

        self.lexer.skip(first)?;
        let is_array_open = first != value && first != Token::Close;
        if is_array_open {
            self.lexer.skip(value)?;
        }
        Ok(())
    }

    /// `tree` ends with a report, which is no node. It has a size if the sizes were totals.
    fn read_tree_report(&mut self) -> Result<(), JsonError> {
        while self.lexer.next()? == Token::Key {
            if self.lexer.bytes() == b"size" {
                for (node, size) in self.pending_sizes.drain(..) {
                    self.reading.builder.add_total(node, size);
                }
            }
            let value = self.lexer.next()?;
            self.lexer.skip(value)?;
        }
        self.open.pop();
        Ok(())
    }

    /// For a folder that it cannot open, `tree` puts an error into the folder's own object, or
    /// into an object that stands in place of its contents.
    fn read_tree_error(&mut self) -> Result<(), JsonError> {
        let warning = format!("tree reported: {}", self.lexer.text());
        self.reading.warnings.add(self.lexer.position(), warning);

        let Some(object) = self.open.last() else {
            return Ok(());
        };
        let folder = object.node.unwrap_or(object.parent);
        self.reading.builder.set_kind(folder, Kind::Restricted);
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
