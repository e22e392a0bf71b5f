//! Gives the node of the innermost object what each of its keys says: a name, a weight, children or
//! an attribute.

use super::tree_command::kind_named;
use super::{Dialect, Frame, NameSource, NestingError, Reader};
use crate::source::Problem;
use crate::source::formats::document::name_keys::{USUAL_NAME_KEYS, is_style};
use crate::source::formats::document::{Bracket, Token, Tokens};
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::number::Decimal;
use crate::tree::{Kind, Limit, NodeId, Timestamp, Unit};

/// Chrome counts microseconds from the year 1601.
const CHROME_TICKS_PER_SECOND: i64 = 1_000_000;
const SECONDS_FROM_1601_TO_1970: i64 = 11_644_473_600;

/// Most files have the same few keys in every object.
const MAX_KNOWN_KEYS: usize = 16;

/// A key that has come before.
pub(super) struct KnownKey {
    text: String,
    field: Field,
}

/// What a key means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name(NameSource),
    Children,
    Weight,
    Attribute,
}

impl<T: Tokens> Reader<'_, '_, T> {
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

    /// Keeps the key that was just read, and returns what it means.
    fn take_key(&mut self) -> Field {
        self.key.clear();
        let bytes = self.tokens.bytes();
        for known in &self.known_keys {
            if known.text.as_bytes() == bytes {
                self.key += &known.text;
                return known.field;
            }
        }

        self.key += &self.tokens.text();
        let field = self.classify_key();
        if self.known_keys.len() < MAX_KNOWN_KEYS {
            let text = self.key.clone();
            self.known_keys.push(KnownKey { text, field });
        }
        field
    }

    /// Reads the value of the key that was just read.
    pub(super) fn read_field(&mut self) -> Result<(), Problem> {
        let field = self.take_key();
        let value = self.tokens.next()?;
        let is_from_tree = self.dialect == Dialect::TreeCommand;
        if is_from_tree && self.key == "type" && self.tokens.bytes() == b"report" {
            return self.read_tree_report();
        }
        if is_from_tree && self.key == "error" {
            return self.read_tree_error(value);
        }

        let node = self.ensure_node()?;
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

    pub(super) fn offer_name(&mut self, source: NameSource, name: &[u8]) -> Result<(), Limit> {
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
}
