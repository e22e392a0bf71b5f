//! What each key means in a text field.

use super::TextField;
use super::boundaries::Step;
use crate::app::action::FieldCommand;
use crate::input::{Chord, Direction, Key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKey {
    Type(char),
    Move(Step),
    /// Moves the caret, and leaves the anchor.
    Extend(Step),
    Erase(Step),
    /// Shift with Delete.
    CutOrErase,
    ShowTools,
    Command(FieldCommand),
}

impl FieldKey {
    /// `None` for a key that a field leaves to its sheet, such as Enter.
    pub fn of(chord: Chord, field: &TextField) -> Option<Self> {
        let (back, on) = if chord.control {
            (Step::PreviousWord, Step::NextWord)
        } else {
            (Step::PreviousGrapheme, Step::NextGrapheme)
        };
        let go = if chord.shift {
            Self::Extend
        } else {
            Self::Move
        };

        Some(match chord.key {
            Key::Character(letter) if chord.control => Self::Command(command_of(letter)?),
            Key::Character(letter) => Self::Type(letter),
            Key::Arrow(Direction::Left) if field.runs_leftwards => go(on),
            Key::Arrow(Direction::Right) if field.runs_leftwards => go(back),
            Key::Arrow(Direction::Left) => go(back),
            Key::Arrow(Direction::Right) => go(on),
            Key::Home => go(Step::Start),
            Key::End => go(Step::End),
            Key::Backspace => Self::Erase(back),
            Key::Delete if chord.shift && !chord.control => Self::CutOrErase,
            Key::Delete => Self::Erase(on),
            Key::Menu => Self::ShowTools,
            _ => return None,
        })
    }
}

/// What a letter means with Ctrl. A capital has Shift as well.
fn command_of(letter: char) -> Option<FieldCommand> {
    Some(match letter {
        'a' => FieldCommand::SelectAll,
        'c' => FieldCommand::Copy,
        'v' | 'V' => FieldCommand::Paste,
        'x' => FieldCommand::Cut,
        'z' => FieldCommand::Undo,
        'y' | 'Z' => FieldCommand::Redo,
        _ => return None,
    })
}
