//! Keys, and their names in scripts and in the help.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Character(char),
    Arrow(Direction),
    /// A phone's Back, or a mouse's.
    Back,
    Backspace,
    Delete,
    End,
    Enter,
    Escape,
    Home,
    Menu,
    Next,
    PageDown,
    PageUp,
    Play,
    Previous,
    Tab,
}

const NAMES: [(&str, Key); 19] = [
    ("up", Key::Arrow(Direction::Up)),
    ("down", Key::Arrow(Direction::Down)),
    ("left", Key::Arrow(Direction::Left)),
    ("right", Key::Arrow(Direction::Right)),
    ("back", Key::Back),
    ("backspace", Key::Backspace),
    ("delete", Key::Delete),
    ("end", Key::End),
    ("enter", Key::Enter),
    ("escape", Key::Escape),
    ("home", Key::Home),
    ("menu", Key::Menu),
    ("pagedown", Key::PageDown),
    ("pageup", Key::PageUp),
    ("next", Key::Next),
    ("play", Key::Play),
    ("previous", Key::Previous),
    ("space", Key::Character(' ')),
    ("tab", Key::Tab),
];

/// A key with its modifiers. Shift is already part of a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chord {
    pub key: Key,
    /// Control, or Command on a Mac.
    pub control: bool,
    pub shift: bool,
}

impl Chord {
    pub const fn plain(key: Key) -> Self {
        Self {
            key,
            control: false,
            shift: false,
        }
    }

    pub const fn shifted(key: Key) -> Self {
        Self {
            shift: true,
            ..Self::plain(key)
        }
    }

    pub const fn letter(letter: char) -> Self {
        Self::plain(Key::Character(letter))
    }

    pub const fn control(letter: char) -> Self {
        Self {
            control: true,
            ..Self::letter(letter)
        }
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChordError {
    #[error("`{0}` is not a modifier; use ctrl or shift")]
    UnknownModifier(String),
    #[error("`{0}` is not a key; use a character or one of {names}", names = NAMES.map(|(name, _)| name).join(", "))]
    UnknownKey(String),
}

impl FromStr for Chord {
    type Err = ChordError;

    fn from_str(text: &str) -> Result<Self, ChordError> {
        let mut name = text;
        let mut control = false;
        let mut shift = false;
        // A plus with nothing after it is the key itself.
        while let Some((modifier, rest)) = name.split_once('+')
            && !rest.is_empty()
        {
            match modifier.to_ascii_lowercase().as_str() {
                "ctrl" | "cmd" => control = true,
                "shift" => shift = true,
                _ => return Err(ChordError::UnknownModifier(modifier.to_owned())),
            }
            name = rest;
        }

        if let Ok(mut letter) = name.parse::<char>() {
            if shift {
                letter.make_ascii_uppercase();
            }
            return Ok(Self {
                control,
                ..Self::letter(letter)
            });
        }
        match NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
        {
            Some(&(_, key)) => Ok(Self {
                key,
                control,
                shift,
            }),
            None => Err(ChordError::UnknownKey(name.to_owned())),
        }
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.control {
            let is_mac = cfg!(target_os = "macos");
            formatter.write_str(if is_mac { "cmd+" } else { "ctrl+" })?;
        }
        if self.shift {
            formatter.write_str("shift+")?;
        }
        match (NAMES.iter().find(|(_, key)| *key == self.key), self.key) {
            (Some((name, _)), _) => formatter.write_str(name),
            (None, Key::Character(letter)) => write!(formatter, "{letter}"),
            (None, _) => Ok(()),
        }
    }
}
