//! Translates winit's input into the app's events, and its pixels into dp. The mouse acts as a
//! finger while its left button is down.

use winit::dpi::PhysicalPosition;
use winit::event::{ElementState, Ime, MouseButton, MouseScrollDelta, TouchPhase, WindowEvent};
use winit::keyboard::ModifiersState;
use winit::window::Theme;

use super::keyboard::Keyboard;
use crate::app::{Event, Preedit};
use crate::geometry::Point;
use crate::input::{Chord, FingerId, Key, Phase, Touch};
use crate::render::{Density, PixelPoint, Pixels};
use crate::source::Source;
use crate::view::WHEEL_LINE;

/// The factor by which one line of the wheel zooms while Ctrl is held.
const ZOOM_PER_LINE: f32 = 1.06;

#[derive(Default)]
pub struct InputTranslator {
    cursor: Point,
    is_left_button_down: bool,
    keyboard: Keyboard,
}

impl InputTranslator {
    /// Where the mouse was last seen.
    pub fn mouse(&self) -> Point {
        self.cursor
    }

    /// `is_typing` says whether letters go into a field.
    pub fn translate(
        &mut self,
        event: WindowEvent,
        density: Density,
        is_typing: bool,
    ) -> Option<Event> {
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
                Some(self.keyboard.set_modifiers(ModifiersState::empty()))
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
                Some(self.keyboard.set_modifiers(modifiers.state()))
            }
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } => self.keyboard.key(&event, is_typing),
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

    /// A wheel turns by whole lines. A touchpad gives pixels, or on X11 and Windows parts of a
    /// line.
    fn wheel(&self, delta: MouseScrollDelta, density: Density) -> Event {
        let at = self.cursor;
        let lines = match delta {
            MouseScrollDelta::LineDelta(_, lines_up) => -lines_up,
            MouseScrollDelta::PixelDelta(offset) => -to_dp(offset, density).y / WHEEL_LINE,
        };
        let is_wheel = matches!(delta, MouseScrollDelta::LineDelta(..)) && lines.fract() == 0.0;

        if self.keyboard.is_command_held() {
            Event::Zoom(ZOOM_PER_LINE.powf(-lines))
        } else if is_wheel {
            Event::Wheel { at, lines }
        } else {
            let distance = lines * WHEEL_LINE;
            Event::Glide { at, distance }
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_touchpad_glides_and_a_wheel_steps() {
        let scroll = |delta| InputTranslator::default().wheel(delta, Density::new(2.0));
        let pixels = MouseScrollDelta::PixelDelta(PhysicalPosition::new(0.0, -36.0));
        for delta in [pixels, MouseScrollDelta::LineDelta(0.0, -0.25)] {
            assert!(matches!(scroll(delta), Event::Glide { distance: 18.0, .. }));
        }
        let notch = scroll(MouseScrollDelta::LineDelta(0.0, -1.0));
        assert!(matches!(notch, Event::Wheel { lines: 1.0, .. }));
    }
}
