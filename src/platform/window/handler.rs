//! What the shell does with each of winit's calls.

use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::WindowId;

use super::Shell;
use super::canvas::Canvas;
use crate::app::{Event, Wake};

/// A soft keyboard has come or gone after this long, and no event says so.
const KEYBOARD_TIME: Duration = Duration::from_millis(500);

impl ApplicationHandler<Event> for Shell<'_> {
    fn new_events(&mut self, _: &ActiveEventLoop, cause: StartCause) {
        if matches!(cause, StartCause::ResumeTimeReached { .. }) {
            self.app.advance(self.started.elapsed());
            self.request_redraw();
        }
    }

    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.show_or_fail(event_loop);
    }

    fn suspended(&mut self, event_loop: &ActiveEventLoop) {
        self.canvas.iter_mut().for_each(Canvas::suspend);
        self.is_suspended = true;
        self.send(Event::Suspend);
        self.carry_out_effects(event_loop);
    }

    /// What is not on screen can be made again on resume.
    fn memory_warning(&mut self, _: &ActiveEventLoop) {
        self.canvas.take_if(|_| self.is_suspended);
        self.send(Event::LowMemory);
    }

    fn user_event(&mut self, _: &ActiveEventLoop, event: Event) {
        self.send(event);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        // An earlier window of this process may still have events on their way.
        let Some(window) = self.window.as_ref().filter(|window| window.id() == id) else {
            return;
        };
        self.host.notice(window, &event);
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested => self.draw(event_loop),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => self.measure(),
            WindowEvent::Focused(true) => self.observe_system(),
            WindowEvent::Occluded(false) => self.request_redraw(),
            event => {
                let scale = self.fit.scale(window);
                self.translator
                    .translate(event, scale)
                    .into_iter()
                    .for_each(|event| self.send(event));
            }
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.carry_out_effects(event_loop);
        if std::mem::replace(&mut self.was_typing, self.app.is_typing()) != self.was_typing {
            self.window
                .iter()
                .for_each(|window| window.set_ime_allowed(self.was_typing));
            self.look_again = Some(Instant::now() + KEYBOARD_TIME);
        }
        if self
            .look_again
            .take_if(|time| *time <= Instant::now())
            .is_some()
        {
            self.observe_system();
        }
        if let Some(window) = self
            .window
            .as_ref()
            .filter(|_| std::mem::take(&mut self.has_news))
        {
            self.host
                .tell_readers(|| self.app.accessible(&self.title, self.fit.scale(window)));
        }
        self.host
            .listen_for_flicks(self.app.wants_jerks() && !self.is_suspended, &self.proxy);
        let wake = if let Wake::At(time) = self.app.wake() {
            Some(self.started + time)
        } else {
            None
        };
        event_loop.set_control_flow(
            wake.into_iter()
                .chain(self.look_again)
                .min()
                .map_or(ControlFlow::Wait, ControlFlow::WaitUntil),
        );
    }

    /// The surface must go before the display that it was made on.
    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.carry_out_effects(event_loop);
        (self.canvas, self.window) = (None, None);
    }
}
