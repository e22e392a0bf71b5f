//! What the driver does on each of winit's calls.

use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::WindowId;

use super::WindowDriver;
use crate::app::{Event, Wake};
use crate::render::Pixels;

/// A soft keyboard has come or gone after this long, and no event says so.
const KEYBOARD_ANIMATION_TIME: Duration = Duration::from_millis(500);

impl ApplicationHandler<Event> for WindowDriver<'_> {
    fn new_events(&mut self, _: &ActiveEventLoop, cause: StartCause) {
        if matches!(cause, StartCause::ResumeTimeReached { .. }) {
            self.app.advance(self.start_time.elapsed());
            self.request_redraw();
        }
    }

    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.show_or_exit(event_loop);
    }

    fn suspended(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(surface) = &mut self.surface {
            surface.suspend();
        }
        self.is_suspended = true;
        self.send(Event::Suspend);
        self.carry_out_effects(event_loop);
    }

    fn memory_warning(&mut self, _: &ActiveEventLoop) {
        // What is not on screen can be made again on resume.
        if self.is_suspended {
            self.surface = None;
        }
        self.send(Event::LowMemory);
    }

    fn user_event(&mut self, _: &ActiveEventLoop, event: Event) {
        self.send(event);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let Some(window) = &self.window else { return };
        // An earlier window of this process may still have events on their way.
        if window.id() != id {
            return;
        }

        self.system.forward_to_screen_readers(window, &event);
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested => self.draw(event_loop),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => self.send_size(),
            WindowEvent::Focused(true) => self.send_system_state(),
            WindowEvent::Occluded(false) => self.request_redraw(),
            input => {
                let density = self.sizer.density(window);
                if let Some(event) = self.input.translate(input, density) {
                    self.send(event);
                }
            }
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.poll_system_calls();
        self.carry_out_effects(event_loop);
        self.update_input_method();
        self.query_system_if_due();
        self.update_screen_readers();
        self.update_accelerometer();
        event_loop.set_control_flow(self.next_wake());
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.send(Event::Suspend);
        self.carry_out_effects(event_loop);
        // The surface must go before the display that it was made on.
        self.surface = None;
        self.window = None;
    }
}

impl WindowDriver<'_> {
    /// Turns the input method and the soft keyboard on while a field is open, and keeps the input
    /// method's candidates below the caret.
    fn update_input_method(&mut self) {
        let Some(window) = &self.window else { return };
        let caret = self.app.caret();
        if caret.is_some() != self.caret.is_some() {
            window.set_ime_allowed(caret.is_some());
            self.next_system_query = Some(Instant::now() + KEYBOARD_ANIMATION_TIME);
        }
        if caret != self.caret
            && let Some(caret) = caret
        {
            // X11 takes only a point, and puts the list just there. At the top it would hide the
            // text.
            let density = self.sizer.density(window);
            let Pixels(x) = density.length_to_pixels(caret.min.x);
            let Pixels(y) = density.length_to_pixels(caret.max.y);
            window.set_ime_cursor_area(PhysicalPosition::new(x, y), PhysicalSize::new(1, 1));
        }
        self.caret = caret;
    }

    fn query_system_if_due(&mut self) {
        if let Some(time) = self.next_system_query
            && time <= Instant::now()
        {
            self.next_system_query = None;
            self.send_system_state();
        }
    }

    fn update_screen_readers(&mut self) {
        if let Some(window) = &self.window
            && self.screen_readers_are_behind
        {
            self.screen_readers_are_behind = false;
            self.system.update_screen_readers(|| {
                let density = self.sizer.density(window);
                let to_pixels = accesskit::Affine::scale(density.pixels_per_dp().into());
                self.app.accessible(&self.title, to_pixels)
            });
        }
    }

    fn update_accelerometer(&mut self) {
        if self.app.wants_jerks() && !self.is_suspended {
            self.system.start_accelerometer(&self.proxy);
        } else {
            self.system.stop_accelerometer();
        }
    }

    /// How long the event loop may sleep if no event comes. Frames are asked for when drawing.
    fn next_wake(&self) -> ControlFlow {
        let app_wake = match self.app.wake() {
            Wake::At(time) => Some(self.start_time + time),
            Wake::NextFrame | Wake::Never => None,
        };
        match (app_wake, self.next_system_query) {
            (Some(one), Some(other)) => ControlFlow::WaitUntil(one.min(other)),
            (Some(time), None) | (None, Some(time)) => ControlFlow::WaitUntil(time),
            (None, None) => ControlFlow::Wait,
        }
    }
}
