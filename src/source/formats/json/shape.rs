//! Tells from the start of a JSON file in which shape it holds its tree.
//!
//! The evidence is the keys of the file's *records*: the objects at its top level, or those in
//! its outermost array.

use super::error::JsonError;
use super::lexer::{Bracket, Lexer, Token};
use crate::source::Options;
use crate::source::formats::Head;
use crate::source::formats::table::is_parent_header;

/// How many different keys are remembered.
const MAX_RECORD_KEYS: usize = 256;
/// Nothing but JSON opens more brackets than this, whatever goes wrong after them.
const UNMISTAKABLE_DEPTH: usize = 1000;
/// All that a leaf of d3 has.
const LEAF_KEYS: [&str; 3] = ["name", "value", "size"];
/// The objects in which ECharts says how a node looks.
const STYLE_KEYS: [&str; 2] = ["itemstyle", "label"];

pub enum Shape {
    /// What `tree -J` writes: `[{"type": "directory", "name": "a", "contents": […]}]`.
    TreeCommand,
    /// A table: `[{"id": 1}, {"id": 2, "parent": 1}]`, or such objects on a line each.
    Records,
    /// What d3 and ECharts read: `{"name": "a", "children": […]}`.
    Nested,
    /// Anything else, which is shown by its keys and values.
    Document,
}

/// What the start of a file shows of its structure.
#[derive(Default)]
pub struct HeadSummary {
    pub is_array: bool,
    /// How many objects and arrays follow one another, as they do in JSON Lines.
    pub top_level_values: usize,
    pub has_any_key: bool,
    /// Whether it parses as far as it goes.
    pub is_well_formed: bool,
    /// In lower case.
    record_keys: Vec<String>,
    /// Whether a record has an array of `children`.
    has_children: bool,
    /// Whether a record holds an object or array other than its children or its style.
    has_other_nesting: bool,
}

impl HeadSummary {
    pub fn of(head: &Head<'_>) -> Self {
        let mut bytes = head.text.as_bytes();
        let mut lexer = Lexer::new(&mut bytes);
        lexer.is_lenient = true;

        let mut summary = Self {
            is_array: head.text.trim_start().starts_with('['),
            ..Self::default()
        };
        summary.is_well_formed = match summary.scan(&mut lexer) {
            Ok(()) | Err(JsonError::EndOfFile { .. }) => true,
            Err(_) => lexer.depth() > UNMISTAKABLE_DEPTH,
        };
        summary
    }

    pub fn shape(&self, options: &Options) -> Shape {
        if self.is_tree_command() {
            Shape::TreeCommand
        } else if self.is_table(options) {
            Shape::Records
        } else if self.has_children || self.is_only_leaves() {
            Shape::Nested
        } else {
            Shape::Document
        }
    }

    /// Takes note of every token, up to the end of the head or the first error.
    fn scan(&mut self, lexer: &mut Lexer<'_>) -> Result<(), JsonError> {
        let record_depth = 1 + usize::from(self.is_array);
        let mut last_key = String::new();
        loop {
            match lexer.next()? {
                Token::End => return Ok(()),
                Token::Open(_) if lexer.depth() == 1 => self.top_level_values += 1,
                Token::Open(bracket) if lexer.depth() == record_depth + 1 => {
                    self.note_nesting(&last_key, bracket);
                }
                Token::Key => {
                    self.has_any_key = true;
                    last_key = lexer.text().to_lowercase();
                    if lexer.depth() == record_depth {
                        self.note_record_key(&last_key);
                    }
                }
                _ => {}
            }
        }
    }

    fn note_nesting(&mut self, key: &str, bracket: Bracket) {
        if key == "children" && bracket == Bracket::Array {
            self.has_children = true;
        } else if !STYLE_KEYS.contains(&key) {
            self.has_other_nesting = true;
        }
    }

    fn note_record_key(&mut self, key: &str) {
        if self.record_keys.len() < MAX_RECORD_KEYS && !self.has(key) {
            self.record_keys.push(key.to_owned());
        }
    }

    fn has(&self, key: &str) -> bool {
        self.record_keys.iter().any(|known| known == key)
    }

    fn is_list(&self) -> bool {
        self.is_array || self.top_level_values > 1
    }

    fn is_flat(&self) -> bool {
        !self.has_children && !self.has_other_nesting
    }

    /// Where `tree` lists nothing, it is known by its report, which counts `directories`.
    fn is_tree_command(&self) -> bool {
        self.is_array && self.has("type") && (self.has("contents") || self.has("directories"))
    }

    fn is_table(&self, options: &Options) -> bool {
        if !self.is_list() || self.has_children {
            return false;
        }
        let has_parents = self.record_keys.iter().any(|key| is_parent_header(key));
        let user_named_columns = !options.levels.is_empty();
        let is_json_lines = !self.is_array;
        has_parents || user_named_columns || self.is_flat() && (self.has("path") || is_json_lines)
    }

    /// Whether it is a nested tree in which no node has children.
    fn is_only_leaves(&self) -> bool {
        if !self.is_flat() || !self.has("name") {
            return false;
        }
        if self.is_list() {
            return self.has("value") || self.has("size");
        }
        let is_leaf_key = |key: &String| LEAF_KEYS.contains(&key.as_str());
        self.record_keys.iter().all(is_leaf_key)
    }
}
