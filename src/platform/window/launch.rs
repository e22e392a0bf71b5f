//! Makes the app for a window, from the caller's options and from what the user has stored.
//!
//! Connecting to a display takes a while. So all that needs no display is begun here first, and the
//! source is being read and the graphics drivers loaded meanwhile.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use super::early_jobs;
use super::sizer::WindowSizer;
use crate::app::{
    Answer, App, Change, Event, IS_DESKTOP, Memory, SavedPlace, Settings, Setup, Study,
};
use crate::geometry::Vec2;
use crate::input::Time;
use crate::platform::locale;
use crate::platform::storage::{ReadError, Storage, StorageWriter};
use crate::render::{Density, WarmUp};
use crate::source::{Sample, Source};
use crate::tree::{NodeId, Tree};

/// What a window shows first.
pub enum InitialContent {
    /// Where the user last was, or else the sample.
    LastPlace,
    Place(Box<SavedPlace>),
    Study(Box<Study>),
    /// Another program's tree. Nothing that erelt stores is read or written.
    Guest {
        tree: Arc<Tree>,
        focus: NodeId,
    },
}

pub struct WindowOptions {
    pub storage: Storage,
    /// Settings from a file of the user's choice, which is never written.
    pub settings: Option<Settings>,
    /// What was wrong with that file.
    pub warnings: Vec<ReadError>,
    /// Changes to the settings for this window only.
    pub overrides: Vec<Change>,
    /// In dp. By default it is that of the device in the settings.
    pub size: Option<Vec2>,
    /// By default it is the monitor's.
    pub density: Option<Density>,
    /// Whether the tree is shown alone, without bars.
    pub bare: bool,
    pub read_only: bool,
    /// M3U files to import.
    pub playlists: Vec<PathBuf>,
    /// A query whose matches alone are shown.
    pub find: Option<String>,
}

/// An app that is waiting for its window.
pub struct PreparedApp {
    pub(super) app: App,
    /// A guest has none.
    pub(super) writer: Option<StorageWriter>,
    /// From the jobs that have started before the event loop, such as the reading of the first
    /// source.
    pub(super) early_answers: Receiver<Answer>,
    pub(super) storage: Storage,
    pub(super) is_guest: bool,
    pub(super) warm_up: WarmUp,
    pub(super) sizer: WindowSizer,
    pub(super) saves_settings: bool,
}

impl PreparedApp {
    pub fn new(content: InitialContent, mut options: WindowOptions) -> Self {
        let (report_driver, driver_loaded) = mpsc::channel();
        let warm_up = WarmUp::start(move || _ = report_driver.send(()));
        let is_guest = matches!(content, InitialContent::Guest { .. });
        let saves_settings = options.settings.is_none();

        let opens_large_file = match &content {
            InitialContent::Place(place) => early_jobs::is_large_file(&place.origin.source),
            _ => false,
        };
        let (mut app, writer) = match content {
            InitialContent::Guest { tree, focus } => (options.guest_app(tree, focus), None),
            InitialContent::LastPlace => {
                let (mut app, writer) = options.restore_app(last_place);
                app.handle(Event::Welcome, Time::ZERO);
                (app, writer)
            }
            InitialContent::Place(place) => options.restore_app(|_| Event::Open(*place)),
            InitialContent::Study(study) => options.restore_app(|_| Event::Study(study)),
        };
        let awaited = opens_large_file.then_some(driver_loaded);
        let early_answers = early_jobs::start(app.take_jobs(), awaited);

        // A size that was asked for holds for this window only.
        let is_remembered = IS_DESKTOP && !is_guest && options.size.is_none();
        let mut sizer = WindowSizer::new(app.scene().size, options.density);
        if is_remembered {
            sizer.remember(app.saved_window());
        }

        Self {
            app,
            writer,
            early_answers,
            storage: options.storage,
            is_guest,
            warm_up,
            sizer,
            saves_settings,
        }
    }
}

impl WindowOptions {
    pub fn new(storage: Storage) -> Self {
        Self {
            storage,
            settings: None,
            warnings: Vec::new(),
            overrides: Vec::new(),
            size: None,
            density: None,
            bare: false,
            read_only: false,
            playlists: Vec::new(),
            find: None,
        }
    }

    fn setup(&self, settings: Settings) -> Setup {
        Setup {
            size: self.size.unwrap_or(settings.device.size()),
            settings,
            overrides: self.overrides.clone(),
            bare: self.bare,
            read_only: self.read_only,
            ..Setup::new(locale())
        }
    }

    fn guest_app(&self, tree: Arc<Tree>, focus: NodeId) -> App {
        let mut app = App::new(Setup {
            is_guest: true,
            ..self.setup(Settings::default())
        });
        app.show_given(tree, focus);
        app
    }

    /// Makes the app as the user left it, and a writer for its changes. `opening_event` says what
    /// the app is to show.
    fn restore_app(
        &mut self,
        opening_event: impl FnOnce(&Memory) -> Event,
    ) -> (App, Option<StorageWriter>) {
        let mut warnings = std::mem::take(&mut self.warnings);
        let memory = self.storage.memory(&mut warnings);
        let playlists = self.storage.playlists(&mut warnings);
        let opening_event = opening_event(&memory);
        let writer = StorageWriter::new(self.storage.clone(), memory.clone(), &playlists);

        let settings = match self.settings.take() {
            Some(settings) => settings,
            None => self.storage.settings(&mut warnings),
        };
        let mut app = App::new(Setup {
            memory,
            cache: Some(self.storage.trusted_tag_cache()),
            ..self.setup(settings)
        });
        let queue = self.storage.queue(&mut warnings);
        app.handle(Event::RestoreMusic { queue, playlists }, Time::ZERO);
        for warning in &warnings {
            log::warn!("{warning}");
        }

        app.handle(opening_event, Time::ZERO);
        for path in self.playlists.drain(..) {
            app.handle(Event::Import(path), Time::ZERO);
        }
        if let Some(query) = self.find.take() {
            app.handle(Event::Find(query), Time::ZERO);
        }
        if !warnings.is_empty() {
            app.handle(alert(&warnings), Time::ZERO);
        }
        (app, Some(writer))
    }
}

fn last_place(memory: &Memory) -> Event {
    match memory.recent.first() {
        Some(place) => Event::Open(place.clone()),
        None => Event::Open(Source::Sample(Sample::Music).into()),
    }
}

fn alert(warnings: &[ReadError]) -> Event {
    Event::Alert {
        title: "Not everything was understood".to_owned(),
        lines: warnings.iter().map(ReadError::to_string).collect(),
    }
}
