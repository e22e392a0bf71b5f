//! winit's input as the app's events. The mouse is a finger.

use winit::dpi::PhysicalPosition;
use winit::event::{
    ElementState, Ime, KeyEvent, MouseButton, MouseScrollDelta, TouchPhase, WindowEvent,
};
use winit::keyboard::{Key as WinitKey, ModifiersState, NamedKey};
use winit::window::Theme;

use crate::app::Event;
use crate::geometry::{Point, vec2};
use crate::input::{Chord, Direction, FingerId, Key, Phase, Touch};
use crate::source::Source;

/// How far a touchpad scrolls for one line of a wheel, in dp.
const LINE: f32 = 48.0;
const ZOOM_PER_LINE: f32 = 1.06;

#[derive(Default)]
pub struct Translator {
    cursor: Point,
    is_button_down: bool,
    modifiers: ModifiersState,
}

impl Translator {
    pub fn translate(&mut self, event: WindowEvent, scale: f32) -> Option<Event> {
        let in_dp =
            |position: PhysicalPosition<f64>| vec2(position.x as f32, position.y as f32) / scale;
        match event {
            WindowEvent::CursorMoved { position, .. } => {
                self.cursor = in_dp(position);
                Some(if self.is_button_down {
                    self.finger(Phase::Move)
                } else {
                    Event::Hover(Some(self.cursor))
                })
            }
            WindowEvent::CursorLeft { .. } => Some(Event::Hover(None)),
            WindowEvent::MouseInput { state, button, .. } => self.button(button, state),
            WindowEvent::Focused(false) => {
                std::mem::take(&mut self.is_button_down).then(|| self.finger(Phase::Cancel))
            }
            WindowEvent::MouseWheel {
                delta: MouseScrollDelta::LineDelta(_, lines),
                ..
            } => Some(self.wheel(lines)),
            WindowEvent::MouseWheel {
                delta: MouseScrollDelta::PixelDelta(delta),
                ..
            } => Some(self.wheel(in_dp(delta).y / LINE)),
            WindowEvent::PinchGesture { delta, .. } => {
                delta.is_finite().then_some(Event::Zoom(1.0 + delta as f32))
            }
            WindowEvent::Touch(touch) => Some(Event::Touch(Touch {
                finger: FingerId(touch.id),
                phase: phase(touch.phase),
                at: in_dp(touch.location),
            })),
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                None
            }
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } if event.state.is_pressed() => self.key(&event),
            WindowEvent::Ime(Ime::Commit(text)) => Some(Event::Text(text)),
            WindowEvent::Ime(Ime::Preedit(text, _)) => Some(Event::Preedit(text)),
            WindowEvent::DroppedFile(path) => Some(Event::Open(Source::Path(path).into())),
            WindowEvent::ThemeChanged(theme) => Some(Event::SystemDark(theme == Theme::Dark)),
            _ => None,
        }
    }

    fn finger(&self, phase: Phase) -> Event {
        Event::Touch(Touch {
            finger: FingerId::MOUSE,
            phase,
            at: self.cursor,
        })
    }

    fn button(&mut self, button: MouseButton, state: ElementState) -> Option<Event> {
        match (button, state.is_pressed()) {
            (MouseButton::Left, is_down) => {
                self.is_button_down = is_down;
                Some(self.finger(if is_down { Phase::Down } else { Phase::Up }))
            }
            (MouseButton::Right, true) => Some(Event::Context(self.cursor)),
            (MouseButton::Back, true) => Some(Event::Key(Chord::plain(Key::Back))),
            _ => None,
        }
    }

    fn wheel(&self, lines_up: f32) -> Event {
        if self.is_commanding() {
            Event::Zoom(ZOOM_PER_LINE.powf(lines_up))
        } else {
            Event::Wheel {
                at: self.cursor,
                lines: -lines_up,
            }
        }
    }

    /// Windows reports AltGr, which types characters, as Ctrl with Alt.
    fn is_commanding(&self) -> bool {
        (self.modifiers.control_key() || self.modifiers.super_key()) && !self.modifiers.alt_key()
    }

    fn key(&self, event: &KeyEvent) -> Option<Event> {
        let control = self.is_commanding();
        let pressed = if event.repeat {
            Event::HeldKey
        } else {
            Event::Key
        };
        Some(match &event.logical_key {
            WinitKey::Named(named) => pressed(Chord {
                key: named_key(*named)?,
                control,
                shift: matches!(named, NamedKey::Tab | NamedKey::Delete)
                    && self.modifiers.shift_key(),
            }),
            WinitKey::Character(name) => {
                // The text differs from the key's name after a dead key.
                let text = event.text.as_ref().filter(|_| !control).unwrap_or(name);
                text.parse().map_or_else(
                    |_| Event::Text(text.to_string()),
                    |letter| {
                        pressed(Chord {
                            control,
                            ..Chord::letter(letter)
                        })
                    },
                )
            }
            _ => return None,
        })
    }
}

fn phase(phase: TouchPhase) -> Phase {
    match phase {
        TouchPhase::Started => Phase::Down,
        TouchPhase::Moved => Phase::Move,
        TouchPhase::Ended => Phase::Up,
        TouchPhase::Cancelled => Phase::Cancel,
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
