//! Translates winit's keys into the app's.
//!
//! In a field a key gives the text that the layout has for it. Anywhere else, and with Ctrl, it is
//! a shortcut. Those are named in ASCII, so a key that gives anything else counts as what it has on
//! a US keyboard, and Caps Lock plays no part.

use winit::event::KeyEvent;
use winit::keyboard::{Key as WinitKey, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use crate::app::Event;
use crate::input::{Chord, Direction, Key};

/// The keys that shortcuts use, and what each gives on a US keyboard without Shift and with it.
#[rustfmt::skip]
const US_LAYOUT: [(KeyCode, char, char); 34] = {
    use KeyCode::*;
    [
        (KeyA, 'a', 'A'), (KeyB, 'b', 'B'), (KeyC, 'c', 'C'), (KeyD, 'd', 'D'), (KeyE, 'e', 'E'),
        (KeyF, 'f', 'F'), (KeyG, 'g', 'G'), (KeyH, 'h', 'H'), (KeyI, 'i', 'I'), (KeyJ, 'j', 'J'),
        (KeyK, 'k', 'K'), (KeyL, 'l', 'L'), (KeyM, 'm', 'M'), (KeyN, 'n', 'N'), (KeyO, 'o', 'O'),
        (KeyP, 'p', 'P'), (KeyQ, 'q', 'Q'), (KeyR, 'r', 'R'), (KeyS, 's', 'S'), (KeyT, 't', 'T'),
        (KeyU, 'u', 'U'), (KeyV, 'v', 'V'), (KeyW, 'w', 'W'), (KeyX, 'x', 'X'), (KeyY, 'y', 'Y'),
        (KeyZ, 'z', 'Z'), (Digit0, '0', ')'), (Minus, '-', '_'), (Equal, '=', '+'),
        (BracketLeft, '[', '{'), (BracketRight, ']', '}'), (Comma, ',', '<'), (Period, '.', '>'),
        (Slash, '/', '?'),
    ]
};

pub struct Keyboard {
    modifiers: ModifiersState,
    /// A Mac has Cmd where others have Ctrl, and habits of its own for editing.
    is_mac: bool,
}

/// What winit says of a key that has gone down.
struct Press<'a> {
    meaning: WinitKey<&'a str>,
    place: PhysicalKey,
    /// It differs from the meaning after a dead key.
    text: Option<&'a str>,
}

/// What a key comes to.
#[derive(Debug, PartialEq)]
enum Stroke {
    Chord(Chord),
    /// Several characters at once.
    Text(String),
}

impl Default for Keyboard {
    fn default() -> Self {
        Self {
            modifiers: ModifiersState::empty(),
            is_mac: cfg!(target_os = "macos"),
        }
    }
}

impl Keyboard {
    pub fn set_modifiers(&mut self, modifiers: ModifiersState) -> Event {
        self.modifiers = modifiers;
        Event::Shift(modifiers.shift_key())
    }

    /// Windows reports AltGr, which types characters, as Ctrl with Alt.
    pub fn is_command_held(&self) -> bool {
        let is_held = if self.is_mac {
            self.modifiers.super_key()
        } else {
            self.modifiers.control_key() || self.modifiers.super_key()
        };
        is_held && !self.modifiers.alt_key()
    }

    pub fn key(&mut self, event: &KeyEvent, is_typing: bool) -> Option<Event> {
        // On Android winit reports these only as keys.
        if cfg!(target_os = "android")
            && let Some(modifier) = modifier_of(&event.logical_key)
        {
            let mut modifiers = self.modifiers;
            modifiers.set(modifier, event.state.is_pressed());
            return Some(self.set_modifiers(modifiers));
        }
        if !event.state.is_pressed() {
            return None;
        }

        let press = Press {
            meaning: event.logical_key.as_ref(),
            place: event.physical_key,
            text: event.text.as_deref(),
        };
        Some(match self.stroke(&press, is_typing)? {
            Stroke::Text(text) => Event::Text(text),
            Stroke::Chord(chord) if event.repeat => Event::HeldKey(chord),
            Stroke::Chord(chord) => Event::Key(chord),
        })
    }

    fn stroke(&self, press: &Press<'_>, is_typing: bool) -> Option<Stroke> {
        let chord = match press.meaning {
            WinitKey::Named(named) => self.named_chord(named_key(named)?, is_typing),
            WinitKey::Character(name) if name.starts_with(char::is_control) => {
                self.named_chord(key_of_control_character(name)?, is_typing)
            }
            WinitKey::Character(_) if self.is_mac && self.modifiers.control_key() => return None,
            WinitKey::Character(name) if is_typing && !self.is_command_held() => {
                let text = press.text.unwrap_or(name);
                match text.parse() {
                    Ok(letter) => Chord::letter(letter),
                    Err(_) => return Some(Stroke::Text(text.to_owned())),
                }
            }
            WinitKey::Character(name) => Chord {
                control: self.is_command_held(),
                ..Chord::letter(self.shortcut(name, press.place)?)
            },
            _ => return None,
        };
        Some(Stroke::Chord(chord))
    }

    fn shortcut(&self, name: &str, place: PhysicalKey) -> Option<char> {
        let is_shifted = self.modifiers.shift_key();
        // Cyrillic and Hebrew layouts have their full stop where the slash is.
        let hides_slash = place == KeyCode::Slash && matches!(name, "." | ",");
        // Greek and Hebrew have a mark where Q is, which is no shortcut with Ctrl.
        let hides_q = place == KeyCode::KeyQ && matches!(name, ";" | "/") && self.is_command_held();
        let is_in_place = !hides_slash && !hides_q;
        match name.parse::<char>() {
            Ok(letter) if letter.is_ascii_alphabetic() && is_shifted => {
                Some(letter.to_ascii_uppercase())
            }
            Ok(letter) if letter.is_ascii() && is_in_place => Some(letter.to_ascii_lowercase()),
            _ => {
                let &(_, plain, shifted) = US_LAYOUT.iter().find(|(code, ..)| place == *code)?;
                Some(if is_shifted { shifted } else { plain })
            }
        }
    }

    fn named_chord(&self, key: Key, is_typing: bool) -> Chord {
        let mut chord = Chord {
            control: self.is_command_held(),
            ..Chord::plain(key)
        };
        if self.is_mac {
            chord = self.by_habits_of_mac(chord, is_typing);
        }
        let takes_shift = matches!(
            chord.key,
            Key::Tab | Key::Delete | Key::Home | Key::End | Key::Arrow(_)
        );
        chord.shift = takes_shift && self.modifiers.shift_key();
        chord
    }

    /// Option goes by words and Cmd by lines, and Cmd with Backspace moves a file to the trash.
    fn by_habits_of_mac(&self, chord: Chord, is_typing: bool) -> Chord {
        match chord.key {
            Key::Arrow(Direction::Left) if chord.control && is_typing => Chord::plain(Key::Home),
            Key::Arrow(Direction::Right) if chord.control && is_typing => Chord::plain(Key::End),
            Key::Backspace if chord.control && !is_typing => Chord::plain(Key::Delete),
            Key::Arrow(_) | Key::Backspace | Key::Delete if self.modifiers.alt_key() => Chord {
                control: true,
                ..chord
            },
            _ => chord,
        }
    }
}

fn modifier_of(key: &WinitKey) -> Option<ModifiersState> {
    match key {
        WinitKey::Named(NamedKey::Shift) => Some(ModifiersState::SHIFT),
        WinitKey::Named(NamedKey::Control) => Some(ModifiersState::CONTROL),
        WinitKey::Named(NamedKey::Alt) => Some(ModifiersState::ALT),
        _ => None,
    }
}

/// Android's key maps give these keys characters, and winit then passes on nothing else.
fn key_of_control_character(name: &str) -> Option<Key> {
    match name {
        "\n" | "\r" => Some(Key::Enter),
        "\t" => Some(Key::Tab),
        "\u{8}" => Some(Key::Backspace),
        "\u{1b}" => Some(Key::Escape),
        "\u{7f}" => Some(Key::Delete),
        _ => None,
    }
}

fn named_key(key: NamedKey) -> Option<Key> {
    Some(match key {
        NamedKey::ArrowUp => Key::Arrow(Direction::Up),
        NamedKey::ArrowDown => Key::Arrow(Direction::Down),
        NamedKey::ArrowLeft => Key::Arrow(Direction::Left),
        NamedKey::ArrowRight => Key::Arrow(Direction::Right),
        NamedKey::BrowserBack | NamedKey::GoBack => Key::Back,
        NamedKey::Backspace => Key::Backspace,
        NamedKey::ContextMenu => Key::Menu,
        NamedKey::Delete => Key::Delete,
        NamedKey::End => Key::End,
        NamedKey::Enter => Key::Enter,
        NamedKey::Escape => Key::Escape,
        NamedKey::Home => Key::Home,
        NamedKey::MediaPlay | NamedKey::MediaPause | NamedKey::MediaPlayPause => Key::Play,
        NamedKey::MediaTrackNext => Key::Next,
        NamedKey::MediaTrackPrevious => Key::Previous,
        NamedKey::PageDown => Key::PageDown,
        NamedKey::PageUp => Key::PageUp,
        NamedKey::Space => Key::Character(' '),
        NamedKey::Tab => Key::Tab,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: ModifiersState = ModifiersState::empty();
    const SHIFT: ModifiersState = ModifiersState::SHIFT;
    const CONTROL: ModifiersState = ModifiersState::CONTROL;
    const COMMAND: ModifiersState = ModifiersState::SUPER;

    fn stroke(
        keyboard: &Keyboard,
        key: WinitKey<&str>,
        code: KeyCode,
        is_typing: bool,
    ) -> Option<Stroke> {
        let press = Press {
            meaning: key,
            place: code.into(),
            text: None,
        };
        keyboard.stroke(&press, is_typing)
    }

    fn chord(name: &str) -> Option<Stroke> {
        Some(Stroke::Chord(name.parse().unwrap()))
    }

    #[test]
    fn a_shortcut_is_the_same_key_under_any_script_and_under_caps_lock() {
        for (name, code, modifiers, is_typing, expected) in [
            ("е", KeyCode::KeyT, NONE, false, "t"),
            ("Е", KeyCode::KeyT, NONE, false, "t"),
            ("T", KeyCode::KeyT, NONE, false, "t"),
            ("τ", KeyCode::KeyT, NONE, false, "t"),
            ("لا", KeyCode::KeyB, NONE, false, "b"),
            ("х", KeyCode::BracketLeft, NONE, false, "["),
            (".", KeyCode::Slash, NONE, false, "/"),
            (",", KeyCode::Slash, SHIFT, false, "?"),
            ("м", KeyCode::KeyV, CONTROL, true, "ctrl+v"),
            (";", KeyCode::KeyQ, CONTROL, false, "ctrl+q"),
            ("/", KeyCode::KeyQ, CONTROL, false, "ctrl+q"),
            ("Z", KeyCode::KeyZ, CONTROL, true, "ctrl+z"),
            ("z", KeyCode::KeyZ, CONTROL | SHIFT, true, "ctrl+Z"),
            // A Latin layout goes by its own letters, and a field gets what is typed.
            ("z", KeyCode::KeyY, CONTROL, false, "ctrl+z"),
            ("Е", KeyCode::KeyT, NONE, true, "Е"),
            (".", KeyCode::Slash, NONE, true, "."),
        ] {
            let is_mac = false;
            let keyboard = Keyboard { modifiers, is_mac };
            let found = stroke(&keyboard, WinitKey::Character(name), code, is_typing);
            assert_eq!(found, chord(expected), "{name}");
        }
    }

    #[test]
    fn a_mac_has_its_shortcuts_on_cmd() {
        let letter = WinitKey::Character("c");
        let left = WinitKey::Named(NamedKey::ArrowLeft);
        let backspace = WinitKey::Named(NamedKey::Backspace);
        for (key, modifiers, is_typing, expected) in [
            (&letter, COMMAND, false, chord("ctrl+c")),
            (&letter, CONTROL, false, None),
            (&left, COMMAND | SHIFT, true, chord("shift+home")),
            (&left, ModifiersState::ALT, true, chord("ctrl+left")),
            (&backspace, COMMAND, false, chord("delete")),
        ] {
            let is_mac = true;
            let keyboard = Keyboard { modifiers, is_mac };
            let found = stroke(&keyboard, key.clone(), KeyCode::KeyC, is_typing);
            assert_eq!(found, expected, "{key:?}");
        }
    }
}
