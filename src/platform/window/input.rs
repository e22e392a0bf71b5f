//! Translates winit's input into the app's events, and its pixels into dp. The mouse acts as a
//! finger while its left button is down.

use winit::dpi::PhysicalPosition;
use winit::event::{
    ElementState, Ime, KeyEvent, MouseButton, MouseScrollDelta, TouchPhase, WindowEvent,
};
use winit::keyboard::{Key as WinitKey, ModifiersState, NamedKey};
use winit::window::Theme;

use crate::app::{Event, Preedit};
use crate::geometry::Point;
use crate::input::{Chord, Direction, FingerId, Key, Phase, Touch};
use crate::render::{Density, PixelPoint, Pixels};
use crate::source::Source;

/// How far a touchpad scrolls for one line of a wheel, in dp.
const WHEEL_LINE_HEIGHT: f32 = 48.0;
/// The factor by which one line of the wheel zooms while Ctrl is held.
const ZOOM_PER_LINE: f32 = 1.06;

#[derive(Default)]
pub struct InputTranslator {
    cursor: Point,
    is_left_button_down: bool,
    modifiers: ModifiersState,
}

impl InputTranslator {
    pub fn translate(&mut self, event: WindowEvent, density: Density) -> Option<Event> {
        match event {
            WindowEvent::CursorMoved { position, .. } => {
                Some(self.cursor_moved(to_dp(position, density)))
            }
            WindowEvent::CursorLeft { .. } => Some(Event::Hover(None)),
            WindowEvent::MouseInput { state, button, .. } => self.mouse_button(button, state),
            WindowEvent::MouseWheel { delta, .. } => Some(self.wheel(delta, density)),
            WindowEvent::Focused(false) if self.is_left_button_down => {
                // The button's release will go to another window.
                self.is_left_button_down = false;
                Some(self.mouse_touch(Phase::Cancel))
            }
            WindowEvent::Focused(false) if cfg!(target_os = "android") => {
                self.modifiers = ModifiersState::empty();
                Some(Event::Shift(false))
            }
            WindowEvent::PinchGesture { delta, .. } if delta.is_finite() => {
                Some(Event::Zoom(1.0 + delta as f32))
            }
            WindowEvent::Touch(touch) => Some(Event::Touch(Touch {
                finger: FingerId(touch.id),
                phase: touch_phase(touch.phase),
                at: to_dp(touch.location, density),
            })),
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                Some(Event::Shift(self.modifiers.shift_key()))
            }
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } => self.key(&event),
            WindowEvent::Ime(Ime::Commit(text)) => Some(Event::Text(text)),
            WindowEvent::Ime(Ime::Preedit(text, selection)) => {
                let caret = selection.map(|(_, end)| end);
                Some(Event::Preedit(Preedit { text, caret }))
            }
            WindowEvent::Ime(Ime::Disabled) => Some(Event::Preedit(Preedit::default())),
            WindowEvent::DroppedFile(path) => Some(Event::Open(Source::Path(path).into())),
            WindowEvent::ThemeChanged(theme) => Some(Event::SystemDark(theme == Theme::Dark)),
            _ => None,
        }
    }

    fn cursor_moved(&mut self, to: Point) -> Event {
        self.cursor = to;
        if self.is_left_button_down {
            self.mouse_touch(Phase::Move)
        } else {
            Event::Hover(Some(to))
        }
    }

    fn mouse_button(&mut self, button: MouseButton, state: ElementState) -> Option<Event> {
        match (button, state) {
            (MouseButton::Left, ElementState::Pressed) => {
                self.is_left_button_down = true;
                Some(self.mouse_touch(Phase::Down))
            }
            (MouseButton::Left, ElementState::Released) => {
                self.is_left_button_down = false;
                Some(self.mouse_touch(Phase::Up))
            }
            (MouseButton::Right, ElementState::Pressed) => Some(Event::Context(self.cursor)),
            (MouseButton::Back, ElementState::Pressed) => Some(Event::Key(Chord::plain(Key::Back))),
            _ => None,
        }
    }

    fn mouse_touch(&self, phase: Phase) -> Event {
        Event::Touch(Touch {
            finger: FingerId::MOUSE,
            phase,
            at: self.cursor,
        })
    }

    fn wheel(&self, delta: MouseScrollDelta, density: Density) -> Event {
        let lines_up = match delta {
            MouseScrollDelta::LineDelta(_, lines) => lines,
            MouseScrollDelta::PixelDelta(offset) => to_dp(offset, density).y / WHEEL_LINE_HEIGHT,
        };

        if self.is_control_held() {
            Event::Zoom(ZOOM_PER_LINE.powf(lines_up))
        } else {
            Event::Wheel {
                at: self.cursor,
                lines: -lines_up,
            }
        }
    }

    fn key(&mut self, event: &KeyEvent) -> Option<Event> {
        // On Android winit reports these only as keys.
        if cfg!(target_os = "android")
            && let Some(modifier) = modifier_of(&event.logical_key)
        {
            self.modifiers.set(modifier, event.state.is_pressed());
            return Some(Event::Shift(self.modifiers.shift_key()));
        }
        event.state.is_pressed().then(|| self.key_pressed(event))?
    }

    fn key_pressed(&self, event: &KeyEvent) -> Option<Event> {
        let control = self.is_control_held();
        let chord = match &event.logical_key {
            WinitKey::Named(named) => self.named_chord(named_key(*named)?),
            WinitKey::Character(name) if name.starts_with(char::is_control) => {
                self.named_chord(key_of_control_character(name)?)
            }
            WinitKey::Character(name) => {
                // The text differs from the key's name after a dead key.
                let text = match &event.text {
                    Some(text) if !control => text,
                    _ => name,
                };
                let Ok(mut letter) = text.parse::<char>() else {
                    return Some(Event::Text(text.to_string()));
                };
                // Caps Lock must not turn undo into redo.
                if control && !self.modifiers.shift_key() {
                    letter.make_ascii_lowercase();
                }
                Chord {
                    control,
                    ..Chord::letter(letter)
                }
            }
            _ => return None,
        };

        if event.repeat {
            Some(Event::HeldKey(chord))
        } else {
            Some(Event::Key(chord))
        }
    }

    fn named_chord(&self, key: Key) -> Chord {
        let takes_shift = matches!(
            key,
            Key::Tab | Key::Delete | Key::Home | Key::End | Key::Arrow(_)
        );
        let mut chord = Chord {
            key,
            control: self.is_control_held(),
            shift: takes_shift && self.modifiers.shift_key(),
        };
        // A Mac steps and erases by words with Option.
        let edits_text = matches!(key, Key::Arrow(_) | Key::Backspace | Key::Delete);
        if cfg!(target_os = "macos") && edits_text && self.modifiers.alt_key() {
            chord.control = true;
        }
        chord
    }

    /// Whether Ctrl or Cmd is down. Windows reports AltGr, which types characters, as Ctrl with
    /// Alt.
    fn is_control_held(&self) -> bool {
        (self.modifiers.control_key() || self.modifiers.super_key()) && !self.modifiers.alt_key()
    }
}

fn to_dp(position: PhysicalPosition<f64>, density: Density) -> Point {
    let x = Pixels(position.x as f32);
    let y = Pixels(position.y as f32);
    density.point_to_dp(PixelPoint::new(x, y))
}

fn touch_phase(phase: TouchPhase) -> Phase {
    match phase {
        TouchPhase::Started => Phase::Down,
        TouchPhase::Moved => Phase::Move,
        TouchPhase::Ended => Phase::Up,
        TouchPhase::Cancelled => Phase::Cancel,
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
