//! What keys, an input method and a finger do to the open text field.

use super::Input;
use crate::app::action::FieldCommand;
use crate::app::event::Preedit;
use crate::app::ui::{FieldKey, TextField};
use crate::geometry::Point;

impl Input<'_> {
    pub fn insert_text(&mut self, text: &str) {
        self.shell.edit_field(|field| field.insert(text));
    }

    pub fn compose_text(&mut self, preedit: Preedit) {
        // Input methods also say that they compose nothing, which must not take the keyboard from a control.
        let was_composing = self.shell.field().is_some_and(TextField::is_composing);
        if was_composing || !preedit.text.is_empty() {
            self.shell.edit_field(|field| field.compose(preedit));
        }
    }

    pub(super) fn press_in_field(&mut self, key: FieldKey) {
        if let Some(Some(effect)) = self.shell.edit_field(|field| field.press(key)) {
            self.outbox.emit(effect);
        }
    }

    pub(super) fn command_field(&mut self, command: FieldCommand) {
        if let Some(Some(effect)) = self.shell.edit_field(|field| field.run_command(command)) {
            self.outbox.emit(effect);
        }
    }

    /// The place in the field's text that lies under a point.
    pub(super) fn field_offset(&self, point: Point) -> Option<usize> {
        if self.shell.field()?.is_composing() {
            return None;
        }
        Some(self.screen.sheet()?.field.as_ref()?.offset_at(point.x))
    }

    /// Edits the field at the place that lies under a point.
    pub(super) fn edit_field_at(&mut self, point: Point, edit: impl FnOnce(&mut TextField, usize)) {
        if let Some(offset) = self.field_offset(point) {
            self.shell.edit_field(|field| edit(field, offset));
        }
    }

    /// What a long press and a double tap do.
    pub(super) fn select_word_at(&mut self, point: Point) {
        self.edit_field_at(point, |field, offset| {
            field.select_word_at(offset);
            field.show_tools();
        });
    }

    /// A right click leaves a selection as it is.
    pub(super) fn show_field_tools_at(&mut self, point: Point) {
        self.outbox.animate();
        self.edit_field_at(point, |field, offset| {
            if !field.has_selection() {
                field.place_caret(offset);
            }
            field.show_tools();
        });
    }
}
