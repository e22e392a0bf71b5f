//! The state of a running window, and how that is shown, measured and drawn.
//!
//! `handler.rs` adds what the driver does on each of winit's calls, and `effects.rs` what it does
//! for the app.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};
use std::time::Instant;

use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::{Theme, Window};

use super::background_writer::BackgroundWriter;
use super::dress::{Dress, with_identity};
use super::input::InputTranslator;
use super::sizer::WindowSizer;
use super::surface::WindowSurface;
use super::watcher::{FolderWatcher, Placement};
use super::{OnChoose, PreparedApp, WindowFailure};
use crate::app::{App, Event, Task, Wake};
use crate::geometry::Vec2;
use crate::music::DeckCommand;
use crate::platform::own_places;
use crate::platform::system::SystemServices;
use crate::platform::{Storage, audio};
use crate::render::{WarmUp, WholePixelSize};
use crate::text::Typesetter;

pub struct WindowDriver<'a> {
    pub app: App,
    pub is_guest: bool,
    pub dress: Dress,
    pub on_choose: Option<OnChoose<'a>>,
    /// The zero of the app's clock.
    pub start_time: Instant,
    pub proxy: EventLoopProxy<Event>,
    pub window: Option<Arc<Window>>,
    pub surface: Option<WindowSurface>,
    pub warm_up: WarmUp,
    pub sizer: WindowSizer,
    /// In dp.
    pub sent_size: Option<Vec2>,
    pub input: InputTranslator,
    pub system: SystemServices,
    pub storage: Storage,
    /// A guest has none.
    pub writer: Option<BackgroundWriter>,
    /// Each is told once all that the app has asked to store is on the disk.
    pub waiting_for_writes: Vec<Sender<()>>,
    pub watcher: FolderWatcher,
    pub deck: Sender<DeckCommand>,
    /// The threads of the jobs that must finish before the process ends.
    pub awaited_jobs: Vec<JoinHandle<()>>,
    /// Slow calls on the system, such as its file dialog.
    pub system_calls: Vec<Task<Option<Event>>>,
    pub saves_settings: bool,
    pub is_suspended: bool,
    pub scale_has_changed: bool,
    /// Whether screen readers have yet to hear of a change.
    pub screen_readers_are_behind: bool,
    /// Set at the end of each turn of the event loop.
    pub has_been_called: bool,
    /// What made the window close, if it was not the user.
    pub failure: Option<WindowFailure>,
}

impl<'a> WindowDriver<'a> {
    /// Starts the threads that serve the app. The window itself comes when winit first resumes.
    pub fn new(
        prepared: PreparedApp,
        on_choose: Option<OnChoose<'a>>,
        proxy: EventLoopProxy<Event>,
    ) -> Self {
        let answer_proxy = proxy.clone();
        thread::spawn(move || {
            for answer in prepared.early_answers {
                _ = answer_proxy.send_event(Event::Answer(answer));
            }
        });

        find_own_places(proxy.clone());

        let audio_proxy = proxy.clone();
        let report_audio = move |event| _ = audio_proxy.send_event(Event::Heard(event));
        let disk_proxy = proxy.clone();
        let report_change = move || _ = disk_proxy.send_event(Event::DiskChanged);
        let start_writer = |writer| BackgroundWriter::start(writer, proxy.clone());

        Self {
            warm_up: prepared.warm_up,
            sizer: prepared.sizer,
            app: prepared.app,
            is_guest: prepared.is_guest,
            dress: Dress::default(),
            on_choose,
            start_time: Instant::now(),
            writer: prepared.writer.map(start_writer),
            waiting_for_writes: Vec::new(),
            watcher: FolderWatcher::start(Placement::OF_SYSTEM, report_change),
            deck: audio::start(report_audio),
            proxy,
            window: None,
            surface: None,
            sent_size: None,
            input: InputTranslator::default(),
            system: SystemServices::default(),
            storage: prepared.storage,
            awaited_jobs: Vec::new(),
            system_calls: Vec::new(),
            saves_settings: prepared.saves_settings,
            is_suspended: false,
            scale_has_changed: false,
            screen_readers_are_behind: false,
            has_been_called: false,
            failure: None,
        }
    }

    /// Waits for the threads that write to the disk, so that the process leaves no file half done.
    pub fn finish_writing(&mut self) {
        self.app.shut_down();
        for thread in self.awaited_jobs.drain(..) {
            _ = thread.join();
        }
        if let Some(writer) = self.writer.take() {
            writer.finish();
        }
    }

    /// Gives the app an event, and asks for a frame if that may have changed the screen.
    pub fn send(&mut self, event: Event) {
        // These come often, and change nothing on screen but perhaps the tooltip and what is lit.
        let is_quiet = match &event {
            Event::Hover(_) | Event::Shift(_) | Event::DiskChanged => true,
            Event::Answer(answer) => answer.is_quiet(),
            _ => false,
        };
        let old_marks = self.app.marks_of_mouse();
        self.app.handle(event, self.start_time.elapsed());

        if !is_quiet {
            self.screen_readers_are_behind = true;
        }
        let is_moving = self.app.wake() == Wake::NextFrame;
        let follows_mouse = self.app.marks_of_mouse() != old_marks;
        if !is_quiet || is_moving || follows_mouse {
            self.request_redraw();
        }
    }

    pub fn request_redraw(&self) {
        if let Some(window) = &self.window {
            window.request_redraw();
        }
    }

    /// Makes whatever is missing of the window and its surface, or ends the event loop.
    pub fn show_or_exit(&mut self, event_loop: &ActiveEventLoop) {
        if let Err(failure) = self.show(event_loop) {
            self.failure = Some(failure);
            event_loop.exit();
        }
    }

    fn show(&mut self, event_loop: &ActiveEventLoop) -> Result<(), WindowFailure> {
        self.hear_system();
        let window = match &self.window {
            Some(window) => window.clone(),
            None => self.create_window(event_loop)?,
        };

        if let Some(surface) = &mut self.surface {
            surface.resume(window.clone())?;
        } else {
            let display = event_loop.owned_display_handle();
            let surface = WindowSurface::new(window.clone(), display, &mut self.warm_up)?;
            self.surface = Some(surface);
        }

        // On Linux this is only what the title bar was told.
        if !cfg!(target_os = "linux")
            && let Some(theme) = window.theme()
        {
            self.send(Event::SystemDark(theme == Theme::Dark));
        }
        self.is_suspended = false;
        self.send_size();
        Ok(())
    }

    fn create_window(
        &mut self,
        event_loop: &ActiveEventLoop,
    ) -> Result<Arc<Window>, WindowFailure> {
        let mut attributes = Window::default_attributes()
            .with_title(self.app.title())
            .with_visible(false);
        attributes = self.sizer.with_initial_size(attributes, event_loop);
        if !self.is_guest {
            attributes = with_identity(attributes);
        }
        let window = Arc::new(event_loop.create_window(attributes)?);

        self.system.attach(event_loop, &window, &self.proxy);
        window.set_visible(true);
        // X11's window managers take this only from a window that they have seen.
        if self.sizer.was_maximized() {
            window.set_maximized(true);
        }

        self.window = Some(window.clone());
        Ok(window)
    }

    /// Tells the app the window's size. A window that is hidden or suspended has none.
    pub fn send_size(&mut self) {
        let Some(window) = &self.window else { return };
        let size = WholePixelSize::from(window.inner_size());
        if size.is_empty() {
            return;
        }

        let density = self.sizer.density(window);
        let size = density.size_to_dp(size.into());
        if self.sent_size.replace(size) == Some(size) {
            self.request_redraw();
        } else {
            self.send(Event::Resize(size));
        }
    }

    /// The user, a window manager or a monitor has changed the size.
    pub fn follow_resize(&mut self) {
        self.send_size();
        if self.sizer.is_remembered()
            && let Some(window) = &self.window
            && window.fullscreen().is_none()
        {
            let is_maximized = window.is_maximized();
            self.send(Event::KeepWindowSize { is_maximized });
        }
    }

    /// Tells the app what winit has no events for, such as Android's insets.
    pub fn hear_system(&mut self) {
        let news = self.system.take_news();
        if let Some(density) = news.density {
            self.sizer.choose_density(density);
            self.send_size();
        }
        for event in news.events {
            self.send(event);
        }
        self.waiting_for_writes.extend(news.waiting_for_writes);
    }

    pub fn draw(&mut self, event_loop: &ActiveEventLoop) {
        let Some(window) = &self.window else { return };
        let Some(surface) = &mut self.surface else {
            return;
        };

        self.app.advance(self.start_time.elapsed());
        let scene = self.app.scene();
        let density = self.sizer.density(window);
        let was_shown = surface.draw(window, &scene, density, self.app.typesetter());
        // The search for fonts would have held the first frame up.
        Typesetter::warm_up();

        if surface.gpu().is_lost() {
            self.surface = None;
            self.show_or_exit(event_loop);
        } else if was_shown && self.app.wake() == Wake::NextFrame {
            window.request_redraw();
        } else {
            // The motion has ended, so all is where screen readers should find it.
            self.screen_readers_are_behind = true;
        }
    }
}

/// Tells the app of them from another thread.
pub fn find_own_places(proxy: EventLoopProxy<Event>) {
    thread::spawn(move || _ = proxy.send_event(Event::OwnPlaces(own_places())));
}
