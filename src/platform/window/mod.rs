//! The winit event loop, which the desktop and Android share. It sleeps whenever the app does.

mod canvas;
mod effects;
mod fit;
mod handler;
mod scribe;
mod translate;
mod watcher;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::JoinHandle;
use std::time::Instant;

use winit::event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy};
use winit::window::{Theme, Window};

use super::host::Host;
use super::{Home, audio};
use crate::app::{App, Change, Event, Mark, Report, Settings, Setup, Study, Wake};
use crate::geometry::{Vec2, vec2};
use crate::input::Time;
use crate::music::Order;
use crate::source::{Sample, Source};
use crate::text::Typesetter;
use canvas::Canvas;
use fit::Fit;
use scribe::Scribe;
use translate::Translator;
use watcher::Watcher;

const WITHOUT_A_WINDOW: &str = "`erelt render SOURCE -o picture.svg` draws a screen without either";

/// What the window opens with.
pub struct Launch {
    pub home: Home,
    /// Settings from a file of the user's choice, which is never written.
    pub settings: Option<Settings>,
    pub overrides: Vec<Change>,
    /// What was wrong with that file.
    pub complaints: Vec<String>,
    /// `None` returns to the last place.
    pub mark: Option<Mark>,
    pub size: Option<Vec2>,
    pub scale: Option<f32>,
    pub bare: bool,
    pub read_only: bool,
    pub playlists: Vec<PathBuf>,
    pub study: Option<Study>,
}

impl Launch {
    pub fn new(home: Home) -> Self {
        let (overrides, complaints) = (Vec::new(), Vec::new());
        Self {
            home,
            settings: None,
            overrides,
            complaints,
            mark: None,
            size: None,
            scale: None,
            bare: false,
            read_only: false,
            playlists: Vec::new(),
            study: None,
        }
    }
}

pub fn open_window(launch: Launch) -> Result<(), String> {
    let event_loop = EventLoop::with_user_event().build().map_err(|error| {
        log::debug!("{error}");
        format!("there is no display to open a window on, or its libraries are missing; {WITHOUT_A_WINDOW}")
    })?;
    run(event_loop, launch)
}

pub fn run(event_loop: EventLoop<Event>, launch: Launch) -> Result<(), String> {
    Typesetter::warm_up();
    let mut shell = Shell::new(launch, event_loop.create_proxy());
    event_loop.run_app(&mut shell).map_err(|error| error.to_string())?;
    shell.app.stop_file_operation();
    drop(shell.operating.map(JoinHandle::join));
    shell.scribe.finish();
    shell.failure.map_or(Ok(()), Err)
}

struct Shell {
    app: App,
    started: Instant,
    proxy: EventLoopProxy<Event>,
    window: Option<Arc<Window>>,
    canvas: Option<Canvas>,
    fit: Fit,
    translator: Translator,
    host: Host,
    home: Home,
    scribe: Scribe,
    watcher: Watcher,
    deck: Sender<Order>,
    /// The thread of the last file operation.
    operating: Option<JoinHandle<()>>,
    saves_settings: bool,
    was_typing: bool,
    is_suspended: bool,
    /// When to ask the system about itself next.
    look_again: Option<Instant>,
    failure: Option<String>,
}

impl Shell {
    fn new(launch: Launch, proxy: EventLoopProxy<Event>) -> Self {
        let Launch { home, settings, overrides, mut complaints, mark, size, scale, bare, read_only, playlists, study } =
            launch;
        let (saves_settings, memory) = (settings.is_none(), home.memory(&mut complaints));
        let settings = settings.unwrap_or_else(|| home.settings(&mut complaints));
        let mark =
            mark.or_else(|| memory.recent.first().cloned()).unwrap_or_else(|| Source::Sample(Sample::Music).into());
        let size = size.unwrap_or(settings.device.size());
        let mut app = App::new(Setup {
            settings,
            overrides,
            memory,
            size,
            bare,
            read_only,
            cache: Some(home.cache(true)),
            locale: super::locale(),
        });
        app.restore_music(home.queue(&mut complaints), home.playlists(&mut complaints));
        playlists
            .into_iter()
            .map(Event::Import)
            .chain([study.map_or(Event::Open(mark), |study| Event::Study(Box::new(study)))])
            .for_each(|event| app.handle(event, Time::ZERO));
        complaints.iter().for_each(|complaint| log::warn!("{complaint}"));
        if !complaints.is_empty() {
            app.handle(
                Event::Alert { title: "Not everything was understood".to_owned(), lines: complaints },
                Time::ZERO,
            );
        }
        Self {
            app,
            started: Instant::now(),
            scribe: Scribe::start(home.clone(), proxy.clone()),
            watcher: Watcher::start(proxy.clone()),
            deck: audio::start({
                let proxy = proxy.clone();
                move |news| drop(proxy.send_event(Event::Heard(news)))
            }),
            operating: None,
            proxy,
            window: None,
            canvas: None,
            fit: Fit::new(size, scale),
            translator: Translator::default(),
            host: Host::default(),
            home,
            saves_settings,
            was_typing: false,
            is_suspended: false,
            look_again: None,
            failure: None,
        }
    }

    fn send(&mut self, event: Event) {
        let is_silent =
            matches!(event, Event::Hover(_) | Event::DiskChanged | Event::Report(Report::Refreshed(_, None)));
        let had_tooltip = self.app.has_tooltip();
        self.app.handle(event, self.started.elapsed());
        if !is_silent || had_tooltip || self.app.has_tooltip() {
            self.request_redraw();
        }
    }

    fn request_redraw(&self) {
        self.window.iter().for_each(|window| window.request_redraw());
    }

    fn show(&mut self, event_loop: &ActiveEventLoop) -> Result<(), String> {
        let window = match &self.window {
            Some(window) => window.clone(),
            None => {
                let attributes =
                    Window::default_attributes().with_title("erelt").with_inner_size(self.fit.first_size(event_loop));
                let window =
                    event_loop.create_window(attributes).map_err(|error| format!("cannot open a window: {error}"))?;
                self.window.insert(Arc::new(window)).clone()
            }
        };
        let scale = self.fit.scale(&window);
        match &mut self.canvas {
            Some(canvas) => canvas.resume(window.clone())?,
            None => self.canvas = Some(Canvas::new(window.clone(), event_loop.owned_display_handle(), scale)?),
        }
        self.send(Event::SystemDark(window.theme() == Some(Theme::Dark)));
        self.is_suspended = false;
        self.measure();
        Ok(())
    }

    fn show_or_fail(&mut self, event_loop: &ActiveEventLoop) {
        if let Err(cause) = self.show(event_loop) {
            self.failure = Some(format!("{cause}; {WITHOUT_A_WINDOW}"));
            event_loop.exit();
        }
    }

    /// Tells the app the window's size. A window that is hidden or suspended has none.
    fn measure(&mut self) {
        let Some(window) = &self.window else { return };
        let pixels = vec2(window.inner_size().width as f32, window.inner_size().height as f32);
        if pixels.min_element() > 0.0 {
            self.send(Event::Resize(pixels / self.fit.scale(window)));
            self.observe_system();
        }
    }

    fn observe_system(&mut self) {
        let scale = self.window.as_ref().map_or(1.0, |window| self.fit.scale(window));
        self.host.observe(scale).into_iter().for_each(|event| self.send(event));
    }

    fn draw(&mut self, event_loop: &ActiveEventLoop) {
        let (Some(window), Some(canvas)) = (&self.window, &mut self.canvas) else { return };
        self.app.advance(self.started.elapsed());
        let is_visible = canvas.draw(window, &self.app.scene(), self.fit.scale(window), self.app.typesetter());
        if canvas.gpu.is_lost() {
            self.canvas = None;
            self.show_or_fail(event_loop);
        } else if is_visible && self.app.wake() == Wake::NextFrame {
            window.request_redraw();
        }
    }
}
