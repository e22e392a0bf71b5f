//! Reads objects inside objects, as d3, ECharts, browsers, mind maps and `tree -J` write them.
//!
//! ```text
//! {"name": "a", "children": [{"name": "b", "value": 2}]}
//! {"name": "a", "dependencies": {"b": {"version": "1.0"}}}
//! [{"type": "directory", "name": "a", "contents": [{"type": "file", "name": "b", "size": 2}]}]
//! ```
//!
//! Keys may come in any order, so an object's children can come before its name. A node is
//! therefore added without a name, and filled in key by key.

use super::nesting::{Nesting, USUAL_NAME_KEYS, is_style};
use super::tokens::{Bracket, Token, Tokens};
use crate::source::Problem;
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::number::Decimal;
use crate::source::formats::{InnerWeights, Reading};
use crate::tree::{Kind, Limit, NodeId, Timestamp, Unit};

/// Chrome counts microseconds from the year 1601.
const CHROME_TICKS_PER_SECOND: i64 = 1_000_000;
const SECONDS_FROM_1601_TO_1970: i64 = 11_644_473_600;

#[derive(Debug, thiserror::Error)]
enum NestingError {
    #[error("`{0}` must hold a list")]
    ChildrenNotAList(String),
    #[error("something follows the end of the tree")]
    ValueAfterTree,
    #[error("nothing in it has a `{key}`; change {flag}")]
    NoSuchKey { key: String, flag: &'static str },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    /// The output of `tree -J`.
    TreeCommand,
    /// The `Bookmarks` file of Chrome and its relatives.
    Bookmarks,
}

/// Where a node's name came from, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum NameSource {
    Chosen,
    Name,
    UsualKey,
    /// The key that it stands under.
    MapKey,
    /// With the key's place among the guesses.
    Guess(usize),
    Id,
    Nowhere,
}

/// What a key means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name(NameSource),
    Children,
    Weight,
    Attribute,
}

/// A bracket whose end is still to come.
enum Frame {
    Object(Object),
    /// The children of this node.
    List(NodeId),
    /// The children of this node, each under its name.
    Map(NodeId),
}

struct Object {
    /// Added only once it is needed, as the reports and errors of `tree` are objects but no nodes.
    node: Option<NodeId>,
    parent: NodeId,
    name_source: NameSource,
    is_weighed: bool,
}

struct Reader<'r, 'a, T> {
    tokens: &'r mut T,
    reading: &'r mut Reading<'a>,
    nesting: &'r Nesting,
    dialect: Dialect,
    open: Vec<Frame>,
    /// The last key, which the parser forgets when it reads the value.
    key: String,
    found_children: bool,
    found_chosen_name: bool,
    /// The first key whose list of objects was left out.
    left_out_key: Option<String>,
}

/// Reads one value, or at the top level of a file all that follows.
pub fn read(
    tokens: &mut impl Tokens,
    nesting: &Nesting,
    dialect: Dialect,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    if dialect == Dialect::Plain {
        reading.advice.if_names_are_blank = Some("--name says which key holds the names");
    }
    let mut reader = Reader {
        tokens,
        reading,
        nesting,
        dialect,
        open: Vec::new(),
        key: String::new(),
        found_children: false,
        found_chosen_name: false,
        left_out_key: None,
    };
    while reader.read_value()? && reader.tokens.depth() == 0 {}
    reader.finish()
}

impl<T: Tokens> Reader<'_, '_, T> {
    /// Returns whether there was a value.
    fn read_value(&mut self) -> Result<bool, Problem> {
        match self.tokens.next()? {
            Token::End => return Ok(false),
            Token::Open(Bracket::Array) => self.open.push(Frame::List(NodeId::ROOT)),
            Token::Open(_) if self.nesting.is_in_map => self.open.push(Frame::Map(NodeId::ROOT)),
            Token::Open(_) => self.open_object(NodeId::ROOT),
            Token::Null => {}
            _ => return Err(Problem::new(NestingError::ValueAfterTree)),
        }

        while let Some(frame) = self.open.last() {
            match (self.tokens.next()?, frame) {
                (Token::Close | Token::End, _) => self.close()?,
                (_, Frame::Object(_)) => self.read_field()?,
                (token, &Frame::List(parent)) => self.read_element(token, parent)?,
                (_, &Frame::Map(parent)) => self.read_keyed_child(parent)?,
            }
        }
        Ok(true)
    }

    fn finish(self) -> Result<(), Problem> {
        let keys = &self.reading.options.keys;
        let checks = [
            (&keys.children, self.found_children, "--children"),
            (&keys.name, self.found_chosen_name, "--name"),
        ];
        for (key, was_found, flag) in checks {
            if let Some(key) = key.clone().filter(|_| !was_found) {
                return Err(Problem::new(NestingError::NoSuchKey { key, flag }));
            }
        }

        if let Some(key) = self.left_out_key.filter(|_| keys.children.is_none()) {
            self.reading.warnings.push(Problem::new(format!(
                "the lists under `{}` are left out; --children names the keys that hold children",
                excerpt(&key)
            )));
        }
        Ok(())
    }

    fn open_object(&mut self, parent: NodeId) {
        self.open.push(Frame::Object(Object {
            node: None,
            parent,
            name_source: NameSource::Nowhere,
            is_weighed: false,
        }));
    }

    /// Even an empty object is a node. One without a name at the top goes by the file's.
    fn close(&mut self) -> Result<(), Limit> {
        if let Some(Frame::Object(object)) = self.open.last() {
            let is_unnamed_top = object.name_source == NameSource::Nowhere && self.open.len() == 1;
            let node = self.ensure_node()?;
            if is_unnamed_top {
                let file_name = self.reading.builder.name(NodeId::ROOT).to_vec();
                self.reading.builder.set_name(node, file_name)?;
            }
        }
        self.open.pop();
        Ok(())
    }

    fn read_element(&mut self, token: Token, parent: NodeId) -> Result<(), Problem> {
        match token {
            Token::Open(Bracket::Object) => self.open_object(parent),
            Token::String => _ = self.reading.builder.add(parent, self.tokens.bytes())?,
            other => {
                let warning = "a child is neither an object nor a name, and is left out";
                self.reading.warnings.add(self.tokens.position(), warning);
                self.tokens.skip(other)?;
            }
        }
        Ok(())
    }

    /// A list in a map of children only sorts them, as XMind's `attached` and `detached` do.
    fn read_keyed_child(&mut self, parent: NodeId) -> Result<(), Problem> {
        let name = self.tokens.bytes().to_vec();
        match self.tokens.next()? {
            Token::Open(Bracket::Array) => self.open.push(Frame::List(parent)),
            Token::Open(Bracket::Object) => {
                self.open_object(parent);
                self.offer_name(NameSource::MapKey, &name)?;
            }
            _ if self.nesting.is_in_map && parent == NodeId::ROOT => {}
            _ => {
                let node = self.reading.builder.add(parent, name)?;
                let position = || self.tokens.position();
                self.reading
                    .attribute(node, "value", &self.tokens.text(), position)?;
            }
        }
        Ok(())
    }

    fn object(&mut self) -> Option<&mut Object> {
        match self.open.last_mut() {
            Some(Frame::Object(object)) => Some(object),
            _ => None,
        }
    }

    /// The node of the innermost object, which is added if it has none yet.
    fn ensure_node(&mut self) -> Result<NodeId, Limit> {
        let Some(Frame::Object(object)) = self.open.last_mut() else {
            return Ok(NodeId::ROOT);
        };
        if let Some(node) = object.node {
            return Ok(node);
        }
        let node = self.reading.builder.add(object.parent, "")?;
        object.node = Some(node);
        Ok(node)
    }

    /// What the last key means.
    fn classify_key(&self) -> Field {
        let is = |name: &str| self.key.eq_ignore_ascii_case(name);
        let place_in = |keys: &[String]| keys.iter().position(|key| is(key));
        if place_in(&self.nesting.chosen_name_keys).is_some() {
            Field::Name(NameSource::Chosen)
        } else if place_in(&self.nesting.children_keys).is_some() {
            Field::Children
        } else if is("name") {
            Field::Name(NameSource::Name)
        } else if let Some(place) = place_in(&self.nesting.guessed_name_keys) {
            Field::Name(NameSource::Guess(place))
        } else if (is("value") || is("size")) && self.reading.options.weight_key().is_none() {
            Field::Weight
        } else if USUAL_NAME_KEYS.into_iter().any(is) {
            Field::Name(NameSource::UsualKey)
        } else if is("id") {
            Field::Name(NameSource::Id)
        } else {
            Field::Attribute
        }
    }

    /// Reads the value of the key that was just read.
    fn read_field(&mut self) -> Result<(), Problem> {
        self.key.clear();
        self.key += &self.tokens.text();
        let value = self.tokens.next()?;
        let is_from_tree = self.dialect == Dialect::TreeCommand;
        if is_from_tree && self.key == "type" && self.tokens.bytes() == b"report" {
            return self.read_tree_report();
        }
        if is_from_tree && self.key == "error" {
            return self.read_tree_error(value);
        }

        let node = self.ensure_node()?;
        let field = self.classify_key();
        self.found_children |= field == Field::Children;
        match (field, value) {
            (_, Token::Null) => {}
            (Field::Children, Token::Open(Bracket::Array)) => self.open.push(Frame::List(node)),
            (Field::Children, Token::Open(Bracket::Object)) => self.open.push(Frame::Map(node)),
            // Some widgets only say whether there are any.
            (Field::Children, _) if matches!(self.tokens.bytes(), b"true" | b"false" | b"") => {}
            (Field::Children, _) => {
                return Err(Problem::new(NestingError::ChildrenNotAList(excerpt(
                    &self.key,
                ))));
            }
            (Field::Weight, _) => self.read_weight(node, value)?,
            (_, Token::Open(Bracket::Array)) => self.skip_list()?,
            (_, Token::Open(Bracket::Object)) => self.read_inner_object(node)?,
            _ => self.apply_scalar(field, node)?,
        }
        Ok(())
    }

    /// The scalars of an object such as `data` count as the node's own, as `data.text`.
    fn read_inner_object(&mut self, node: NodeId) -> Result<(), Problem> {
        if is_style(&self.key) || self.dialect != Dialect::Plain {
            self.tokens.skip(Token::Open(Bracket::Object))?;
            return Ok(());
        }
        let outer_length = self.key.len();
        while self.tokens.next()? == Token::Key {
            self.key.truncate(outer_length);
            self.key.push('.');
            self.key += &self.tokens.text();
            match self.tokens.next()? {
                Token::String | Token::Literal => self.apply_scalar(self.classify_key(), node)?,
                Token::Open(Bracket::Array) => self.skip_list()?,
                other => _ = self.tokens.skip(other)?,
            }
        }
        Ok(())
    }

    fn skip_list(&mut self) -> Result<(), Problem> {
        let first = self.tokens.next()?;
        if first == Token::Close {
            return Ok(());
        }
        if first == Token::Open(Bracket::Object) && self.left_out_key.is_none() {
            self.left_out_key = Some(self.key.clone());
        }
        self.tokens.skip(first)?;
        self.tokens.skip(Token::Open(Bracket::Array))?;
        Ok(())
    }

    fn apply_scalar(&mut self, field: Field, node: NodeId) -> Result<(), Limit> {
        if let Field::Name(source) = field {
            self.found_chosen_name |= source == NameSource::Chosen;
            let is_stated = source == NameSource::Name || !self.tokens.bytes().is_empty();
            if is_stated && self.takes_name_from(source) {
                self.reading.builder.set_name(node, self.tokens.bytes())?;
            }
            // Firefox leaves the title of its root empty, and the id would be a poor stand-in.
            if !is_stated && self.open.len() == 1 && source == NameSource::UsualKey {
                let file_name = self.reading.builder.name(NodeId::ROOT).to_vec();
                self.offer_name(NameSource::MapKey, &file_name)?;
            }
            if source == NameSource::Name && self.nesting.chosen_name_keys.is_empty() {
                return Ok(());
            }
        }

        let text = self.tokens.text();
        let builder = &mut self.reading.builder;
        match (self.dialect, self.key.as_str()) {
            (Dialect::TreeCommand, "type") => builder.set_kind(node, kind_named(&text)),
            (Dialect::Bookmarks, "type") if text == "folder" => {
                builder.set_kind(node, Kind::Folder);
            }
            (Dialect::Bookmarks, "date_added") => {
                let ticks: i64 = text.parse().unwrap_or(0);
                let seconds = ticks / CHROME_TICKS_PER_SECOND - SECONDS_FROM_1601_TO_1970;
                builder.set_modified(node, Timestamp::saturating(seconds));
            }
            (Dialect::Bookmarks, "url") if builder.name(node).is_empty() => {
                builder.set_name(node, excerpt(&text))?;
                self.reading.store_attribute(node, "url", &text)?;
            }
            (Dialect::Bookmarks, key) if key != "url" => {}
            (_, key) => self
                .reading
                .attribute(node, key, &text, || self.tokens.position())?,
        }
        Ok(())
    }

    fn offer_name(&mut self, source: NameSource, name: &[u8]) -> Result<(), Limit> {
        let node = self.ensure_node()?;
        if self.takes_name_from(source) {
            self.reading.builder.set_name(node, name)?;
        }
        Ok(())
    }

    /// Whether this is the innermost object's best source of a name so far, which is then noted.
    fn takes_name_from(&mut self, source: NameSource) -> bool {
        let Some(object) = self.object().filter(|object| source < object.name_source) else {
            return false;
        };
        object.name_source = source;
        true
    }

    /// Of an array of values, ECharts sizes a node by the first.
    fn read_weight(&mut self, node: NodeId, value: Token) -> Result<(), Problem> {
        let was_weighed = self
            .object()
            .map(|object| std::mem::replace(&mut object.is_weighed, true));
        if was_weighed == Some(true) {
            self.tokens.skip(value)?;
            return Ok(());
        }

        let first = match value {
            Token::Open(Bracket::Array) => self.tokens.next()?,
            _ => value,
        };
        let text = match first {
            Token::String | Token::Literal => self.tokens.text(),
            Token::Close | Token::Null => "".into(),
            _ => "{…}".into(),
        };
        let position = || self.tokens.position();
        if let Some(weight) = self.reading.parse_weight(&text, Decimal::Point, position) {
            if self.dialect == Dialect::TreeCommand {
                self.reading.builder.set_unit(Unit::Bytes);
                self.reading.builder.add_weight(node, weight);
            } else {
                self.reading.add_value(node, weight);
            }
        }

        self.tokens.skip(first)?;
        let is_array_open = value == Token::Open(Bracket::Array) && first != Token::Close;
        if is_array_open {
            self.tokens.skip(value)?;
        }
        Ok(())
    }

    /// `tree` ends with a report, which is no node. It has a size if the sizes were totals.
    fn read_tree_report(&mut self) -> Result<(), Problem> {
        while self.tokens.next()? == Token::Key {
            if self.tokens.bytes() == b"size" {
                self.reading.inner_weights = InnerWeights::UsuallyTotals;
            }
            let value = self.tokens.next()?;
            self.tokens.skip(value)?;
        }
        self.open.pop();
        Ok(())
    }

    /// For a folder that it cannot open, `tree` puts an error into the folder's own object, or
    /// into an object that stands in place of its contents.
    fn read_tree_error(&mut self, value: Token) -> Result<(), Problem> {
        let warning = format!("tree reported: {}", excerpt(&self.tokens.text()));
        self.reading.warnings.add(self.tokens.position(), warning);
        self.tokens.skip(value)?;

        let Some(&mut Object { node, parent, .. }) = self.object() else {
            return Ok(());
        };
        self.reading
            .builder
            .set_kind(node.unwrap_or(parent), Kind::Restricted);
        if node.is_none() {
            self.open.pop();
            self.tokens.skip(Token::Open(Bracket::Object))?;
        }
        Ok(())
    }
}

fn kind_named(name: &str) -> Kind {
    match name {
        "directory" => Kind::Folder,
        "link" => Kind::Link,
        _ => Kind::File,
    }
}
