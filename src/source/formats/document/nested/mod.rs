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

mod fields;
mod tree_command;

use super::nesting::Nesting;
use super::tokens::{Bracket, Token, Tokens};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::tree::{Limit, NodeId};
use fields::KnownKey;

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
    known_keys: Vec<KnownKey>,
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
        known_keys: Vec::new(),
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
    #[inline(always)]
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
}
