//! What keys, an input method and a finger do to the open text field.

use std::time::Duration;

use super::Input;
use crate::app::action::FieldCommand;
use crate::app::effect::Effect;
use crate::app::event::Preedit;
use crate::app::ui::{FieldContent, FieldKey, TextField};
use crate::geometry::Point;
use crate::input::Time;

/// The most time and distance, in dp, between two taps of a double tap.
const DOUBLE_TAP_TIME: Duration = Duration::from_millis(400);
const DOUBLE_TAP_DISTANCE: f32 = 8.0;

/// Counts the taps on one place of the field. The first places the caret, the second selects a word
/// and the third all.
#[derive(Default)]
pub struct FieldTaps {
    last: Option<FieldTap>,
}

struct FieldTap {
    point: Point,
    time: Time,
    /// The field as the tap left it.
    content: FieldContent,
    meaning: TapMeaning,
}

#[derive(Clone, Copy)]
enum TapMeaning {
    Caret,
    Word,
    All,
}

impl FieldTaps {
    pub fn tap(&mut self, point: Point, input: &mut Input<'_>) {
        input.outbox.emit(Effect::ShowKeyboard);
        let earlier = self
            .last
            .take()
            .filter(|last| last.is_repeated_at(point, input));
        let meaning = match earlier.map(|earlier| earlier.meaning) {
            Some(TapMeaning::Caret) => TapMeaning::Word,
            Some(TapMeaning::Word) => TapMeaning::All,
            Some(TapMeaning::All) | None => TapMeaning::Caret,
        };
        match meaning {
            _ if input.environment.display().is_shift_held => {
                input.edit_field_at(point, TextField::extend_selection_to);
            }
            TapMeaning::Caret => input.edit_field_at(point, TextField::place_caret),
            TapMeaning::Word => input.select_word_at(point),
            TapMeaning::All => input.edit_field_at(point, |field, _| {
                field.select_all();
                field.show_tools();
            }),
        }

        self.last = input.shell.field().map(|field| FieldTap {
            point,
            time: input.environment.now(),
            content: field.content().clone(),
            meaning,
        });
    }
}

impl FieldTap {
    /// A tap one letter further on is meant to move the caret, however near and soon it comes.
    fn is_repeated_at(&self, point: Point, input: &Input<'_>) -> bool {
        input.environment.now() - self.time <= DOUBLE_TAP_TIME
            && point.distance(self.point) <= DOUBLE_TAP_DISTANCE
            && input.field_offset(point) == input.field_offset(self.point)
            && input.shell.field().map(TextField::content) == Some(&self.content)
    }
}

impl Input<'_> {
    pub fn insert_text(&mut self, text: &str) {
        self.shell.edit_field(|field| field.insert(text));
    }

    pub fn compose_text(&mut self, preedit: Preedit) {
        // Input methods also say that they compose nothing, which must not take the keyboard from a
        // control.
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
    fn edit_field_at(&mut self, point: Point, edit: impl FnOnce(&mut TextField, usize)) {
        if let Some(offset) = self.field_offset(point) {
            self.shell.edit_field(|field| edit(field, offset));
        }
    }

    /// Selects from an offset to a point, and returns whether that has changed anything.
    pub(super) fn drag_selection(&mut self, anchor: usize, to: Point) -> bool {
        let before = self.shell.field().map(TextField::content).cloned();
        self.edit_field_at(to, |field, caret| field.select(anchor, caret));
        self.shell.field().map(TextField::content) != before.as_ref()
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
