//! What the driver does on each of winit's calls.

use winit::application::ApplicationHandler;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::WindowId;

use super::WindowDriver;
use super::background_writer::WriteRequest;
use crate::app::{Dialect, Event, Wake};

const DIALECT: Dialect = if cfg!(target_os = "linux") {
    Dialect::Orca
} else {
    Dialect::Full
};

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
            WindowEvent::Resized(_) => self.follow_resize(),
            WindowEvent::ScaleFactorChanged { .. } => self.scale_has_changed = true,
            WindowEvent::Occluded(false) => self.request_redraw(),
            input => {
                let density = self.sizer.density(window);
                if let Some(event) = self.input.translate(input, density, self.app.is_typing()) {
                    self.send(event);
                }
            }
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.hear_system();
        self.follow_scale();
        self.poll_system_calls();
        self.carry_out_effects(event_loop);
        for waiting in std::mem::take(&mut self.waiting_for_writes) {
            self.write(WriteRequest::Confirm(waiting));
        }
        self.update_window();
        self.update_screen_readers();
        event_loop.set_control_flow(self.next_wake());
        self.has_been_called = true;
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.send(Event::Suspend);
        self.carry_out_effects(event_loop);
        // The surface must go before the display that it was made on.
        self.surface = None;
        self.window = None;
        // When macOS quits an app, as on Cmd+Q, it ends the process as soon as this returns.
        self.finish_writing();
    }
}

impl WindowDriver<'_> {
    /// Wayland tells a window's true scale only once that is open, so it may have been shrunk to
    /// fit for no reason. The size that goes with a new scale is known only after winit's event.
    fn follow_scale(&mut self) {
        if !std::mem::take(&mut self.scale_has_changed) {
            return;
        }
        self.send_size();
        if let Some(window) = &self.window
            && !window.is_maximized()
            && self.sizer.is_shrunk()
            && let Some(size) = self.sent_size
        {
            self.resize(size);
        }
    }

    /// Keeps the title, the pointer, the input method and the system's bars in step with the app.
    fn update_window(&mut self) {
        if let Some(window) = &self.window {
            self.dress.follow(&self.app, window, self.input.mouse());
            self.system
                .follow(&self.app, window, self.sizer.density(window));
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
                self.app.accessible(DIALECT, to_pixels)
            });
        }
    }

    /// How long the event loop may sleep if no event comes. Frames are asked for when drawing.
    fn next_wake(&self) -> ControlFlow {
        match self.app.wake() {
            Wake::At(time) => ControlFlow::WaitUntil(self.start_time + time),
            Wake::NextFrame | Wake::Never => ControlFlow::Wait,
        }
    }
}
