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

impl FromStr for Chord {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut name, mut control, mut shift) = (text, false, false);
        while let Some((modifier, rest)) = name.split_once('+').filter(|(_, rest)| !rest.is_empty())
        {
            match modifier.to_ascii_lowercase().as_str() {
                "ctrl" | "cmd" => control = true,
                "shift" => shift = true,
                _ => return Err(format!("`{modifier}` is not a modifier; use ctrl or shift")),
            }
            name = rest;
        }
        if let Ok(letter) = name.parse::<char>() {
            return Ok(Self {
                control,
                ..Self::letter(if shift {
                    letter.to_ascii_uppercase()
                } else {
                    letter
                })
            });
        }
        let named = NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name));
        named
            .map(|&(_, key)| Self {
                key,
                control,
                shift,
            })
            .ok_or_else(|| {
                format!(
                    "`{name}` is not a key; use a character or one of {}",
                    NAMES.map(|(name, _)| name).join(", ")
                )
            })
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if self.control { "ctrl+" } else { "" })?;
        formatter.write_str(if self.shift { "shift+" } else { "" })?;
        match (NAMES.iter().find(|(_, key)| *key == self.key), self.key) {
            (Some((name, _)), _) => formatter.write_str(name),
            (None, Key::Character(letter)) => write!(formatter, "{letter}"),
            (None, _) => Ok(()),
        }
    }
}
