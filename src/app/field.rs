//! One line of text that is being edited.

use unicode_segmentation::UnicodeSegmentation;

use crate::input::{Direction, Key};

/// Nobody types more, and a paste of more is a slip.
const MOST_BYTES: usize = 1024;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Field {
    text: String,
    /// A byte offset on a grapheme boundary.
    caret: usize,
    /// What an input method is composing at the caret.
    pub preedit: String,
}

impl Field {
    /// With the caret where a file's name ends and its extension starts.
    pub fn before_extension(name: &str) -> Self {
        let text = name[..name.floor_char_boundary(MOST_BYTES)].to_owned();
        Self {
            caret: text.rfind('.').filter(|&dot| dot > 0).unwrap_or(text.len()),
            text,
            preedit: String::new(),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text before the caret and after it.
    pub fn halves(&self) -> (&str, &str) {
        self.text.split_at(self.caret)
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn insert(&mut self, text: &str) {
        let text = text.trim_end_matches(['\r', '\n']);
        let text = text[..text.floor_char_boundary(MOST_BYTES - self.text.len())]
            .replace(char::is_control, " ");
        self.text.insert_str(self.caret, &text);
        self.caret += text.len();
        self.preedit.clear();
    }

    pub fn takes(key: Key) -> bool {
        let arrows = [Key::Arrow(Direction::Left), Key::Arrow(Direction::Right)];
        matches!(
            key,
            Key::Character(_) | Key::Backspace | Key::Delete | Key::End
        ) || arrows.contains(&key)
    }

    pub fn press(&mut self, key: Key) {
        let (before, after) = self.halves();
        let previous = self.caret - before.graphemes(true).next_back().map_or(0, str::len);
        let next = self.caret + after.graphemes(true).next().map_or(0, str::len);
        match key {
            Key::Character(letter) => self.insert(letter.encode_utf8(&mut [0; 4])),
            Key::Backspace => self
                .text
                .replace_range(previous..std::mem::replace(&mut self.caret, previous), ""),
            Key::Delete => self.text.replace_range(self.caret..next, ""),
            Key::Arrow(Direction::Left) => self.caret = previous,
            Key::Arrow(Direction::Right) => self.caret = next,
            Key::End => self.caret = self.text.len(),
            _ => {}
        }
    }
}
