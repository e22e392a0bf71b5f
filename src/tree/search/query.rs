//! Reads the text of a query into terms.
//!
//! A query is read while it is being typed, so every text is one. A quote that is still open ends
//! with the text, and what is not yet a bound or a type is left out and named.

use std::fmt;

use super::bound::Bound;
use super::folding::folded;
use super::term::{Condition, NameTerm};
use super::unwanted_path::UnwantedPath;
use crate::tree::FileType;

const QUOTES: [char; 6] = ['"', '“', '”', '„', '«', '»'];
/// People write a path in any of these ways.
const PATH_SEPARATORS: [char; 3] = ['/', '\\', '›'];
/// Parts of a path that name nothing in particular.
const VAGUE_STEPS: [&str; 4] = ["~", ".", "..", "**"];
const TYPE_KEYS: [&str; 2] = ["type:", "kind:"];
/// Other words for the types, each beside the one that it means.
const TYPE_SYNONYMS: [(&str, FileType); 8] = [
    ("videos", FileType::Video),
    ("movies", FileType::Video),
    ("films", FileType::Video),
    ("pictures", FileType::Images),
    ("photos", FileType::Images),
    ("music", FileType::Audio),
    ("songs", FileType::Audio),
    ("documents", FileType::Text),
];
/// A bound may be written in this many tokens, as `> 100 MB` is.
const MOST_TOKENS_OF_BOUND: usize = 3;

#[derive(Clone, Debug, Default)]
pub struct Query {
    pub(super) wanted: Vec<NameTerm>,
    pub(super) unwanted: Vec<NameTerm>,
    pub(super) unwanted_paths: Vec<UnwantedPath>,
    pub(super) conditions: Vec<Condition>,
    pub(super) unwanted_conditions: Vec<Condition>,
    flaw: Option<Flaw>,
}

/// A part of a query that means nothing, and is left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    Bound(String),
    Type(String),
}

/// What stands between two spaces, or two quotes. It is folded.
struct Token {
    text: String,
    is_quoted: bool,
    is_negated: bool,
}

impl Query {
    pub fn parse(text: &str) -> Self {
        let mut query = Self::default();
        let tokens = tokens(text);
        let mut rest = tokens.as_slice();
        while let [token, ..] = rest {
            let mut used = 1;
            if token.is_quoted {
                query.add_name(token.text.clone(), token);
            } else if let Some((bound, length)) = longest_bound(rest) {
                query.add_condition(Condition::Bound(bound), token);
                used = length;
            } else {
                query.add_plain(token, tokens.len() == 1);
            }
            rest = &rest[used..];
        }
        query
    }

    /// Whether it asks for nothing, and so matches nothing.
    pub fn is_empty(&self) -> bool {
        self.wanted.is_empty() && self.conditions.is_empty() && !self.has_exclusions()
    }

    pub fn flaw(&self) -> Option<&Flaw> {
        self.flaw.as_ref()
    }

    pub(super) fn has_exclusions(&self) -> bool {
        !self.unwanted.is_empty() || !self.unwanted_conditions.is_empty()
    }

    pub(super) fn can_be_mistyped(&self) -> bool {
        let mut terms = self.wanted.iter();
        terms.any(|term| matches!(term, NameTerm::Word(word) if word.can_be_mistyped()))
    }

    fn add_plain(&mut self, token: &Token, is_alone: bool) {
        let text = &token.text;
        let is_lone_separator = is_alone && text.trim_matches(PATH_SEPARATORS).is_empty();
        if let Some(name) = TYPE_KEYS.iter().find_map(|key| text.strip_prefix(key)) {
            match type_named(name) {
                Some(file_type) => self.add_condition(Condition::Type(file_type), token),
                None => self.flaw = Some(Flaw::Type(name.to_owned())),
            }
        } else if is_meant_as_bound(text) {
            self.flaw = Some(Flaw::Bound(text.clone()));
        } else if token.is_negated || is_lone_separator {
            self.add_name(text.clone(), token);
        } else {
            for word in text.split(PATH_SEPARATORS) {
                // As in `Paris, Texas` and `Artist - Title`, or a minus that is yet to get its word.
                let word = word
                    .strip_suffix(',')
                    .filter(|_| word != ",")
                    .unwrap_or(word);
                let is_filler = word == "-" || VAGUE_STEPS.contains(&word);
                if is_alone || !is_filler {
                    self.add_name(word.to_owned(), token);
                }
            }
        }
    }

    fn add_name(&mut self, text: String, token: &Token) {
        if text.is_empty() {
            return;
        }
        if token.is_negated && text.contains(PATH_SEPARATORS) {
            self.add_unwanted_path(&text, token);
        }
        // One name may have a slash too, as `AC/DC` does.
        let term = NameTerm::new(text, token.is_quoted);
        if token.is_negated {
            self.unwanted.push(term);
        } else {
            self.wanted.push(term);
        }
    }

    fn add_unwanted_path(&mut self, text: &str, token: &Token) {
        let is_name = |step: &&str| !step.is_empty() && !VAGUE_STEPS.contains(step);
        let names: Vec<&str> = text.split(PATH_SEPARATORS).filter(is_name).collect();
        match names[..] {
            [] => {}
            [only] => self.add_name(only.to_owned(), token),
            _ => {
                let has_drive = names[0].ends_with(':');
                let is_absolute = has_drive || text.starts_with(['/', '\\', '~']);
                let path = UnwantedPath::new(&names, token.is_quoted, is_absolute);
                self.unwanted_paths.push(path);
            }
        }
    }

    fn add_condition(&mut self, condition: Condition, token: &Token) {
        if token.is_negated {
            self.unwanted_conditions.push(condition);
        } else {
            self.conditions.push(condition);
        }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bound(text) => write!(
                formatter,
                "“{text}” is no size or age, such as >100MB, <5000, >2y or <7d"
            ),
            Self::Type(name) => {
                let types = FileType::ALL.map(|file_type| file_type.name().to_lowercase());
                write!(
                    formatter,
                    "“{name}” is none of the types {}",
                    types.join(", ")
                )
            }
        }
    }
}

fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let after_minus = rest.strip_prefix('-');
        let after_minus = after_minus.filter(|after| after.starts_with(is_not_space));
        let start = after_minus.unwrap_or(rest);

        let quoted = start.strip_prefix(QUOTES);
        let (token, after) = match quoted {
            Some(inside) => inside.split_once(QUOTES).unwrap_or((inside, "")),
            None => start.split_once(char::is_whitespace).unwrap_or((start, "")),
        };
        tokens.push(Token {
            text: folded(token),
            is_quoted: quoted.is_some(),
            is_negated: after_minus.is_some(),
        });
        rest = after.trim_start();
    }
    tokens
}

fn is_not_space(letter: char) -> bool {
    !letter.is_whitespace()
}

/// The bound that the first tokens make, and how many they are.
fn longest_bound(tokens: &[Token]) -> Option<(Bound, usize)> {
    let is_plain = |token: &&Token| !token.is_quoted && !token.is_negated;
    let further = tokens[1..].iter().take_while(is_plain);

    let mut text = tokens[0].text.clone();
    let mut longest = Bound::parse(&text).map(|bound| (bound, 1));
    for (token, length) in further.zip(2..=MOST_TOKENS_OF_BOUND) {
        // A number after a whole bound is a word of its own.
        if longest.is_some() && !token.text.starts_with(char::is_alphabetic) {
            break;
        }
        text += &token.text;
        longest = Bound::parse(&text).map(|bound| (bound, length)).or(longest);
    }
    longest
}

/// A name such as `<none>` is not.
fn is_meant_as_bound(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(['<', '>']) else {
        return false;
    };
    let mut figure = rest.trim_start_matches('=').chars();
    figure.next().is_none_or(|first| first.is_ascii_digit())
}

/// The first letters of a name are enough.
fn type_named(start: &str) -> Option<FileType> {
    let names = FileType::ALL.map(|file_type| (file_type.name(), file_type));
    let mut candidates = names.into_iter().chain(TYPE_SYNONYMS);
    let fits = |name: &str| !start.is_empty() && name.to_ascii_lowercase().starts_with(start);
    let (_, file_type) = candidates.find(|(name, _)| fits(name))?;
    Some(file_type)
}
