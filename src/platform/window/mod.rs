//! The winit event loop, which the desktop and Android share. It sleeps whenever the app does.

mod canvas;
mod effects;
mod fit;
mod handler;
mod launch;
mod log_writer;
mod translate;
mod watcher;

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::JoinHandle;
use std::time::Instant;

use winit::event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy};
use winit::platform::run_on_demand::EventLoopExtRunOnDemand;
use winit::window::{Theme, Window};

pub use launch::{Launch, Opening};

use super::host::Host;
use super::{Home, audio};
use crate::app::{App, Event, Report, Wake};
use crate::geometry::vec2;
use crate::music::DeckCommand;
use crate::text::Typesetter;
use crate::tree::NodeId;
use canvas::Canvas;
use fit::Fit;
use launch::Started;
use log_writer::LogWriter;
use translate::Translator;
use watcher::Watcher;

/// Hears of each leaf that is chosen in a guest's window, and says whether that should close.
pub type Listener<'a> = &'a mut dyn FnMut(NodeId) -> ControlFlow<()>;

thread_local! {
    /// winit makes only one in a process, so it is kept for the next window.
    static EVENT_LOOP: Cell<Option<EventLoop<Event>>> = const { Cell::new(None) };
}

pub fn open_window(launch: Launch, listener: Option<Listener<'_>>) -> Result<(), String> {
    let started = launch.start();
    let mut event_loop = EVENT_LOOP
        .take()
        .map_or_else(|| EventLoop::with_user_event().build(), Ok)
        .map_err(|error| {
            log::debug!("{error}");
            "there is no display to open a window on, or its libraries are missing"
        })?;
    let outcome = run(&mut event_loop, started, listener);
    EVENT_LOOP.set(Some(event_loop));
    outcome
}

pub fn run(
    event_loop: &mut EventLoop<Event>,
    started: Started,
    listener: Option<Listener<'_>>,
) -> Result<(), String> {
    let mut shell = Shell::new(started, listener, event_loop.create_proxy());
    event_loop
        .run_app_on_demand(&mut shell)
        .map_err(|error| error.to_string())?;
    shell.app.stop_file_operation();
    drop(shell.operating.map(JoinHandle::join));
    shell.log_writer.into_iter().for_each(LogWriter::finish);
    shell.failure.map_or(Ok(()), Err)
}

struct Shell<'a> {
    app: App,
    title: String,
    listener: Option<Listener<'a>>,
    started: Instant,
    proxy: EventLoopProxy<Event>,
    window: Option<Arc<Window>>,
    canvas: Option<Canvas>,
    fit: Fit,
    translator: Translator,
    host: Host,
    home: Home,
    /// A guest has none.
    log_writer: Option<LogWriter>,
    watcher: Watcher,
    deck: Sender<DeckCommand>,
    /// The thread of the last file operation.
    operating: Option<JoinHandle<()>>,
    saves_settings: bool,
    was_typing: bool,
    is_suspended: bool,
    /// Whether a screen reader has yet to hear of a change.
    has_news: bool,
    /// When to ask the system about itself next.
    look_again: Option<Instant>,
    failure: Option<String>,
}

impl<'a> Shell<'a> {
    fn new(started: Started, listener: Option<Listener<'a>>, proxy: EventLoopProxy<Event>) -> Self {
        let (
            Started {
                app,
                store,
                reports,
                home,
                title,
                scale,
                saves_settings,
            },
            relay,
        ) = (started, proxy.clone());
        std::thread::spawn(move || {
            reports
                .into_iter()
                .for_each(|report| drop(relay.send_event(Event::Report(report))));
        });
        Self {
            fit: Fit::new(app.scene().size, scale),
            app,
            title,
            listener,
            started: Instant::now(),
            log_writer: store.map(|store| LogWriter::start(store, proxy.clone())),
            watcher: Watcher::start(proxy.clone()),
            deck: audio::start({
                let proxy = proxy.clone();
                move |news| drop(proxy.send_event(Event::Heard(news)))
            }),
            operating: None,
            proxy,
            window: None,
            canvas: None,
            translator: Translator::default(),
            host: Host::default(),
            home,
            saves_settings,
            was_typing: false,
            is_suspended: false,
            has_news: false,
            look_again: None,
            failure: None,
        }
    }

    fn send(&mut self, event: Event) {
        let is_silent = matches!(
            event,
            Event::Hover(_) | Event::DiskChanged | Event::Report(Report::Refreshed(_, None))
        );
        let had_tooltip = self.app.has_tooltip();
        self.app.handle(event, self.started.elapsed());
        self.has_news |= !is_silent;
        if !is_silent || had_tooltip || self.app.has_tooltip() {
            self.request_redraw();
        }
    }

    fn request_redraw(&self) {
        self.window
            .iter()
            .for_each(|window| window.request_redraw());
    }

    fn show(&mut self, event_loop: &ActiveEventLoop) -> Result<(), String> {
        let window = self
            .window
            .clone()
            .map_or_else(|| self.create_window(event_loop), Ok)?;
        let scale = self.fit.scale(&window);
        match &mut self.canvas {
            Some(canvas) => canvas.resume(window.clone())?,
            None => {
                self.canvas = Some(Canvas::new(
                    window.clone(),
                    event_loop.owned_display_handle(),
                    scale,
                )?);
            }
        }
        self.send(Event::SystemDark(window.theme() == Some(Theme::Dark)));
        self.is_suspended = false;
        self.measure();
        Ok(())
    }

    /// Screen readers must learn of a window before it is first seen.
    fn create_window(&mut self, event_loop: &ActiveEventLoop) -> Result<Arc<Window>, String> {
        let attributes = Window::default_attributes()
            .with_title(&self.title)
            .with_visible(false);
        let window =
            event_loop.create_window(attributes.with_inner_size(self.fit.first_size(event_loop)));
        let window = window.map_err(|error| format!("cannot open a window: {error}"))?;
        self.host.serve_readers(event_loop, &window, &self.proxy);
        window.set_visible(true);
        Typesetter::warm_up();
        Ok(self.window.insert(Arc::new(window)).clone())
    }

    fn show_or_fail(&mut self, event_loop: &ActiveEventLoop) {
        if let Err(cause) = self.show(event_loop) {
            self.failure = Some(cause);
            event_loop.exit();
        }
    }

    /// Tells the app the window's size. A window that is hidden or suspended has none.
    fn measure(&mut self) {
        let Some(window) = &self.window else { return };
        let pixels = vec2(
            window.inner_size().width as f32,
            window.inner_size().height as f32,
        );
        if pixels.min_element() > 0.0 {
            self.send(Event::Resize(pixels / self.fit.scale(window)));
            self.observe_system();
        }
    }

    fn observe_system(&mut self) {
        let scale = self
            .window
            .as_ref()
            .map_or(1.0, |window| self.fit.scale(window));
        self.host
            .observe(scale)
            .into_iter()
            .for_each(|event| self.send(event));
    }

    fn draw(&mut self, event_loop: &ActiveEventLoop) {
        let (Some(window), Some(canvas)) = (&self.window, &mut self.canvas) else {
            return;
        };
        self.app.advance(self.started.elapsed());
        let is_visible = canvas.draw(
            window,
            &self.app.scene(),
            self.fit.scale(window),
            self.app.typesetter(),
        );
        if canvas.gpu.is_lost() {
            self.canvas = None;
            self.show_or_fail(event_loop);
        } else if is_visible && self.app.wake() == Wake::NextFrame {
            window.request_redraw();
        } else {
            self.has_news = true;
        }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests;
