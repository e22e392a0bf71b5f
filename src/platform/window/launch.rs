//! What a window opens with, and the app that is made of that and of what the user has stored.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::app::{App, Change, Event, Mark, Memory, Report, Settings, Setup, Study};
use crate::geometry::Vec2;
use crate::input::Time;
use crate::platform::home::{Home, Store};
use crate::platform::locale;
use crate::render::Gpu;
use crate::source::{Sample, Source};
use crate::text::printable;
use crate::tree::{NodeId, Tree};

pub struct Launch {
    pub home: Home,
    pub opening: Opening,
    /// Settings from a file of the user's choice, which is never written.
    pub settings: Option<Settings>,
    /// What was wrong with that file.
    pub complaints: Vec<String>,
    pub overrides: Vec<Change>,
    pub size: Option<Vec2>,
    pub scale: Option<f32>,
    pub bare: bool,
    pub read_only: bool,
    pub playlists: Vec<PathBuf>,
}

pub enum Opening {
    LastPlace,
    Mark(Mark),
    Study(Box<Study>),
    /// Another program's tree, and its focus. Nothing that erelt stores is read or written.
    Guest(Arc<Tree>, NodeId),
}

/// An app that is waiting for its window.
pub struct Started {
    pub(super) app: App,
    /// A guest has none.
    pub(super) store: Option<Store>,
    /// From the reading of the first source.
    pub(super) reports: Receiver<Report>,
    pub(super) home: Home,
    pub(super) title: String,
    pub(super) scale: Option<f32>,
    pub(super) saves_settings: bool,
}

impl Launch {
    pub fn new(home: Home, opening: Opening) -> Self {
        Self {
            home,
            opening,
            settings: None,
            complaints: Vec::new(),
            overrides: Vec::new(),
            size: None,
            scale: None,
            bare: false,
            read_only: false,
            playlists: Vec::new(),
        }
    }

    /// Begins all that needs no display, as connecting to one takes a while.
    pub fn start(self) -> Started {
        let (home, title, scale, saves_settings) = (
            self.home.clone(),
            self.title(),
            self.scale,
            self.settings.is_none(),
        );
        let ((mut app, store), (sender, reports)) = (self.into_app(), mpsc::channel());
        if let Some(load) = app.take_load() {
            thread::spawn(move || {
                load.run(&|report| drop(sender.send(report)));
                log::trace!("loaded");
            });
        }
        Gpu::warm_up();
        Started {
            app,
            store,
            reports,
            home,
            title,
            scale,
            saves_settings,
        }
    }

    fn title(&self) -> String {
        match &self.opening {
            Opening::Guest(tree, _) => printable(&tree.name(NodeId::ROOT)).to_string(),
            _ => "erelt".to_owned(),
        }
    }

    fn into_app(self) -> (App, Option<Store>) {
        let Self {
            home,
            opening,
            settings,
            mut complaints,
            overrides,
            size,
            bare,
            read_only,
            playlists,
            ..
        } = self;
        let setup = |settings: Settings| Setup {
            size: size.unwrap_or(settings.device.size()),
            settings,
            overrides,
            bare,
            read_only,
            ..Setup::new(locale())
        };
        let first = match opening {
            Opening::Guest(tree, focus) => {
                let mut app = App::new(Setup {
                    is_guest: true,
                    ..setup(Settings::default())
                });
                app.show_given(tree, focus);
                return (app, None);
            }
            Opening::LastPlace => None,
            Opening::Mark(mark) => Some(Event::Open(mark)),
            Opening::Study(study) => Some(Event::Study(study)),
        };
        let (memory, lists) = (
            home.memory(&mut complaints),
            home.playlists(&mut complaints),
        );
        let (first, store) = (
            first.unwrap_or_else(|| last_place(&memory)),
            Store::new(home.clone(), memory.clone(), &lists),
        );
        let setup = setup(settings.unwrap_or_else(|| home.settings(&mut complaints)));
        let mut app = App::new(Setup {
            memory,
            cache: Some(home.cache(true)),
            ..setup
        });
        app.restore_music(home.queue(&mut complaints), lists);
        let events = playlists
            .into_iter()
            .map(Event::Import)
            .chain([first])
            .chain(alert(complaints));
        events.for_each(|event| app.handle(event, Time::ZERO));
        (app, Some(store))
    }
}

fn last_place(memory: &Memory) -> Event {
    Event::Open(
        memory
            .recent
            .first()
            .cloned()
            .unwrap_or_else(|| Source::Sample(Sample::Music).into()),
    )
}

fn alert(complaints: Vec<String>) -> Option<Event> {
    complaints
        .iter()
        .for_each(|complaint| log::warn!("{complaint}"));
    (!complaints.is_empty()).then(|| Event::Alert {
        title: "Not everything was understood".to_owned(),
        lines: complaints,
    })
}
