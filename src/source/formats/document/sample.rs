//! The start of a document in memory, for the guesses to walk about in.

use super::tokens::{Bracket, Token, Tokens};
use crate::source::formats::excerpt::shortened;

const MAX_VALUES: usize = 20_000;
/// No guess needs more of a text.
const MAX_LETTERS: usize = 200;

/// As much of a document as parses, up to a limit. What is cut short is simply shorter.
pub struct Sample {
    /// The first is a list of the values at the top level.
    values: Vec<Stored>,
    /// Whether the tokens came to an end, or the sample was full, before any error.
    pub is_well_formed: bool,
    pub has_any_key: bool,
}

struct Stored {
    key: String,
    first: Token,
    text: String,
    members: Vec<usize>,
    /// It and all that is in it.
    size: usize,
}

#[derive(Clone, Copy)]
pub struct Value<'s> {
    sample: &'s Sample,
    stored: &'s Stored,
}

impl Sample {
    pub fn take(tokens: &mut impl Tokens) -> Self {
        let mut sample = Self {
            values: vec![Stored::new(String::new(), Token::Open(Bracket::Array), "")],
            is_well_formed: true,
            has_any_key: false,
        };
        let mut open = vec![0];
        let mut key = String::new();
        while sample.values.len() < MAX_VALUES {
            let Ok(token) = tokens.next() else {
                sample.is_well_formed = false;
                // A key whose value is cut short is a key all the same.
                if !key.is_empty() {
                    sample.push(&open, Stored::new(key, Token::Null, ""));
                }
                break;
            };
            match token {
                Token::End => break,
                Token::Close => _ = open.pop(),
                Token::Key => {
                    key = tokens.text().into_owned();
                    sample.has_any_key = true;
                }
                _ => {
                    let key = std::mem::take(&mut key);
                    if matches!(token, Token::Open(_)) {
                        let index = sample.push(&open, Stored::new(key, token, ""));
                        open.push(index);
                    } else {
                        sample.push(&open, Stored::new(key, token, &tokens.text()));
                    }
                }
            }
        }

        for index in (0..sample.values.len()).rev() {
            let members = sample.values[index].members.iter();
            let inside: usize = members.map(|&member| sample.values[member].size).sum();
            sample.values[index].size += inside;
        }
        sample
    }

    /// How many objects and arrays follow one another, as they do in JSON Lines.
    pub fn top_level_count(&self) -> usize {
        let top_level = self.value(0).members();
        top_level.filter(|value| !value.is_scalar()).count()
    }

    /// The document, or a list of them if there are several.
    pub fn top(&self) -> Value<'_> {
        let all = self.value(0);
        match all.members().next() {
            Some(only) if self.top_level_count() <= 1 => only,
            _ => all,
        }
    }

    /// Whether it is an outline, in which every object below the top has one key.
    pub fn lists_one_key_objects(&self) -> bool {
        let values = (2..self.values.len()).map(|index| self.value(index));
        let mut objects = values.filter(|value| value.is_object());
        let holds_more = |object: Value<'_>| object.members().any(|value| !value.is_scalar());
        objects.clone().all(|object| object.members().len() == 1) && objects.any(holds_more)
    }

    /// Adds a value to the last of the `open` ones, and returns its index.
    fn push(&mut self, open: &[usize], value: Stored) -> usize {
        let index = self.values.len();
        let parent = open.last().copied().unwrap_or(0);
        self.values[parent].members.push(index);
        self.values.push(value);
        index
    }

    fn value(&self, index: usize) -> Value<'_> {
        Value {
            sample: self,
            stored: &self.values[index],
        }
    }
}

impl Stored {
    fn new(key: String, first: Token, text: &str) -> Self {
        Self {
            key,
            first,
            text: shortened(text, MAX_LETTERS),
            members: Vec::new(),
            size: 1,
        }
    }
}

impl<'s> Value<'s> {
    /// Empty for an element of a list.
    pub fn key(self) -> &'s str {
        &self.stored.key
    }

    /// Empty for a list, an object and null.
    pub fn text(self) -> &'s str {
        match self.stored.first {
            Token::Null => "",
            _ => &self.stored.text,
        }
    }

    /// How many values it is, with all that is in it.
    pub fn size(self) -> usize {
        self.stored.size
    }

    pub fn is_object(self) -> bool {
        self.stored.first == Token::Open(Bracket::Object)
    }

    pub fn is_array(self) -> bool {
        self.stored.first == Token::Open(Bracket::Array)
    }

    pub fn is_scalar(self) -> bool {
        !self.is_object() && !self.is_array()
    }

    /// The elements of a list, or the values of an object.
    pub fn members(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        let members = self.stored.members.iter();
        members.map(move |&index| self.sample.value(index))
    }

    /// The members that are objects.
    pub fn objects(self) -> impl Iterator<Item = Self> + Clone {
        self.members().filter(|member| member.is_object())
    }

    /// The value of a key, in any case.
    pub fn get(self, key: &str) -> Option<Self> {
        self.members()
            .find(|member| member.key().eq_ignore_ascii_case(key))
    }

    pub fn has(self, key: &str) -> bool {
        self.get(key).is_some()
    }
}
