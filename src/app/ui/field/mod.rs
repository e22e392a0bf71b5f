//! The one text field, which serves search, renaming and every other form.
//!
//! A field holds one line. Its selection runs from an **anchor**, where it was begun, to the
//! **caret**, which moves; with both in one place nothing is selected. Both are byte offsets, and
//! always lie between two graphemes, so that no edit can split an accent from its letter or an
//! emoji in two. What an input method is still composing is shown at the caret, and is not part of
//! the text. A phone's keyboard instead edits the text itself, and marks a part as being composed.
//!
//! | File | Job |
//! | --- | --- |
//! | this one | The text and its edits |
//! | `boundaries` | Where graphemes and words begin and end |
//! | `history` | Undo and redo |
//! | `keys` | What each key means in a field |
//! | `draw`, `geometry` | The field on screen, and which offset lies under a finger |

mod boundaries;
mod draw;
mod geometry;
mod history;
mod keys;

use std::ops::Range;

pub use draw::{FIELD, TOOLS_PLATE};
pub use geometry::FieldGeometry;
pub use keys::FieldKey;

use crate::app::action::{FieldCommand, InitialText};
use crate::app::effect::Effect;
use crate::app::event::{FieldState, Preedit};
use boundaries::Step;
use history::{EditKind, History};

/// Nobody types more, and a paste of more is a slip.
const MOST_BYTES: usize = 1024;

#[derive(Default)]
pub struct TextField {
    content: FieldContent,
    preedit: Preedit,
    /// The bytes that a phone's keyboard is still composing.
    composing: Range<usize>,
    /// Whether the next text comes from an input method, and so is undone as typing is.
    awaits_commit: bool,
    history: History,
    /// Whether the buttons for cutting and pasting are out, as a finger has no Ctrl.
    shows_tools: bool,
    /// How many graphemes have scrolled out of sight at the start.
    scrolled: usize,
    /// Whether the text, as it was last drawn, starts at the right.
    runs_leftwards: bool,
}

/// A text and what is selected in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldContent {
    text: String,
    anchor: usize,
    caret: usize,
}

impl FieldContent {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Counted in characters.
    pub fn caret_position(&self) -> usize {
        self.text[..self.caret].chars().count()
    }

    /// Counted in characters.
    pub fn anchor_position(&self) -> usize {
        self.text[..self.anchor].chars().count()
    }

    fn selection(&self) -> Range<usize> {
        self.anchor.min(self.caret)..self.anchor.max(self.caret)
    }
}

impl TextField {
    pub fn new(initial: InitialText) -> Self {
        let mut field = Self::default();
        field.content.text = boundaries::truncated(&initial.text, MOST_BYTES).to_owned();
        field.place_caret(initial.caret);
        field
    }

    pub fn text(&self) -> &str {
        &self.content.text
    }

    pub fn content(&self) -> &FieldContent {
        &self.content
    }

    pub fn has_selection(&self) -> bool {
        !self.content.selection().is_empty()
    }

    /// While an input method composes, the caret is its own.
    pub fn is_composing(&self) -> bool {
        !self.preedit.text.is_empty()
    }

    pub fn shows_tools(&self) -> bool {
        self.shows_tools
    }

    pub fn show_tools(&mut self) {
        self.shows_tools = true;
    }

    pub fn hide_tools(&mut self) {
        self.shows_tools = false;
    }

    /// The byte offset of a position that is counted in characters.
    pub fn offset_of(&self, position: usize) -> usize {
        let character = self.text().char_indices().nth(position);
        character.map_or(self.text().len(), |(offset, _)| offset)
    }

    pub fn place_caret(&mut self, offset: usize) {
        self.select(offset, offset);
    }

    /// An offset inside a grapheme, or beyond the text, counts as the boundary before it.
    pub fn select(&mut self, anchor: usize, caret: usize) {
        self.content.anchor = boundaries::at_or_before(self.text(), anchor);
        self.content.caret = boundaries::at_or_before(self.text(), caret);
        self.composing = Range::default();
        self.history.end_run();
        self.hide_tools();
    }

    pub fn extend_selection_to(&mut self, offset: usize) {
        self.select(self.content.anchor, offset);
    }

    pub fn select_word_at(&mut self, offset: usize) {
        let word = boundaries::word_at(self.text(), offset);
        self.select(word.start, word.end);
    }

    pub fn select_all(&mut self) {
        self.select(0, self.text().len());
    }

    /// Puts text that was pasted, or finished in an input method, in place of the selection.
    pub fn insert(&mut self, text: &str) {
        let kind = if std::mem::take(&mut self.awaits_commit) {
            EditKind::Typing
        } else {
            EditKind::Single
        };
        self.preedit = Preedit::default();
        let line = text.trim_end_matches(['\r', '\n']);
        if !line.is_empty() {
            self.replace(self.content.selection(), line, kind);
        }
    }

    /// Puts this in place of all of the text.
    pub fn set_text(&mut self, text: &str) {
        self.preedit = Preedit::default();
        self.replace(0..self.text().len(), text, EditKind::Single);
    }

    /// Shows what an input method is composing. That takes the place of the selection.
    pub fn compose(&mut self, preedit: Preedit) {
        if !preedit.text.is_empty() {
            self.replace(self.content.selection(), "", EditKind::Typing);
            self.awaits_commit = true;
        }
        self.preedit = preedit;
    }

    pub fn cancel_composition(&mut self) {
        self.preedit = Preedit::default();
        self.composing = Range::default();
        self.awaits_commit = false;
    }

    #[cfg(any(target_os = "android", test))]
    pub fn state(&self) -> FieldState {
        FieldState {
            text: self.content.text.clone(),
            anchor: self.content.anchor,
            caret: self.content.caret,
            composing: self.composing.clone(),
        }
    }

    /// Becomes what a phone's keyboard has made of it, as far as a field can hold that.
    pub fn follow(&mut self, state: &FieldState) {
        if state.text != self.text() {
            self.replace(0..self.text().len(), &state.text, EditKind::Typing);
        }
        // A keyboard may compose just the vowel sign of a letter that it has finished.
        let text = &self.content.text;
        let Range { start, end } = state.composing;
        self.composing = text.floor_char_boundary(start)..text.floor_char_boundary(end);
        self.content.anchor = boundaries::at_or_before(text, state.anchor);
        self.content.caret = boundaries::at_or_before(text, state.caret);
    }

    /// Returns what it needs of the clipboard.
    pub fn press(&mut self, key: FieldKey) -> Option<Effect> {
        // An input method keeps the keys to itself for as long as it composes.
        self.cancel_composition();
        match key {
            FieldKey::Type(letter) => {
                let selection = self.content.selection();
                self.replace(selection, &letter.to_string(), EditKind::Typing);
            }
            FieldKey::Move(step) => self.move_caret(step),
            FieldKey::Extend(step) => {
                self.extend_selection_to(step.from(self.text(), self.content.caret));
            }
            FieldKey::Erase(step) => self.erase(step),
            FieldKey::CutOrErase if self.has_selection() => {
                return self.run_command(FieldCommand::Cut);
            }
            FieldKey::CutOrErase => self.erase(Step::NextGrapheme),
            FieldKey::ShowTools => self.show_tools(),
            FieldKey::Command(command) => return self.run_command(command),
        }
        None
    }

    /// Returns what it needs of the clipboard.
    pub fn run_command(&mut self, command: FieldCommand) -> Option<Effect> {
        let had_tools = std::mem::take(&mut self.shows_tools);
        match command {
            FieldCommand::Clear => self.set_text(""),
            FieldCommand::Copy => return self.copy(),
            FieldCommand::Cut => {
                let copy = self.copy();
                self.replace(self.content.selection(), "", EditKind::Single);
                return copy;
            }
            FieldCommand::Paste => return Some(Effect::Paste),
            FieldCommand::SelectAll => {
                self.select_all();
                self.shows_tools = had_tools;
            }
            FieldCommand::Undo => self.history.undo(&mut self.content),
            FieldCommand::Redo => self.history.redo(&mut self.content),
        }
        self.composing = Range::default();
        None
    }

    fn copy(&self) -> Option<Effect> {
        let selected = &self.text()[self.content.selection()];
        (!selected.is_empty()).then(|| Effect::Copy(selected.to_owned()))
    }

    /// An arrow first only ends a selection, at the side that it points to.
    fn move_caret(&mut self, step: Step) {
        let selection = self.content.selection();
        let caret = match step {
            Step::PreviousGrapheme if self.has_selection() => selection.start,
            Step::NextGrapheme if self.has_selection() => selection.end,
            _ => step.from(self.text(), self.content.caret),
        };
        self.place_caret(caret);
    }

    /// Erases the selection or, with none, from the caret to where a step would take it.
    fn erase(&mut self, step: Step) {
        if self.has_selection() {
            self.replace(self.content.selection(), "", EditKind::Single);
            return;
        }
        let caret = self.content.caret;
        let end = step.from(self.text(), caret);
        self.replace(caret.min(end)..caret.max(end), "", EditKind::Erasing);
    }

    /// The one place where the text changes, undo aside.
    fn replace(&mut self, range: Range<usize>, replacement: &str, kind: EditKind) {
        let room = MOST_BYTES - (self.text().len() - range.len());
        let replacement = boundaries::truncated(replacement, room).replace(char::is_control, " ");
        if range.is_empty() && replacement.is_empty() {
            return;
        }
        self.history.record(&self.content, kind);
        if replacement.ends_with(' ') {
            self.history.end_run();
        }

        self.content.text.replace_range(range.clone(), &replacement);
        // The new neighbours may have joined into one grapheme.
        let caret = boundaries::at_or_after(self.text(), range.start + replacement.len());
        self.content.caret = caret;
        self.content.anchor = caret;
        self.composing = Range::default();
        self.hide_tools();
    }
}

#[cfg(test)]
mod tests;
