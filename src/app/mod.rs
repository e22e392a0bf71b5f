//! All state, and what each event does to it: [`Event`]s come in, [`Effect`]s and scenes go out.
//!
//! The app has no clock, thread or window of its own. The window, Android and a replay script all
//! drive it in the same way, and carry out its effects.

mod access;
mod action;
mod describe;
mod device;
mod document;
mod event;
mod explorer;
mod field;
mod guard;
mod keyboard;
mod memory;
mod motion;
mod navigation;
mod opening;
mod pages;
mod player;
mod pointer;
mod screen;
mod search;
mod settings;
mod settings_file;
mod trial;
mod ui;
mod work;

use std::time::Duration;

pub use describe::name_of;
pub use device::{Insets, Permission, System};
pub use event::{Effect, Event, Pick, PictureFormat};
pub use memory::{Mark, Memory, SavedScan};
pub use settings::{Change, Device, RootAt, Settings, TextScale, ThemeChoice, Threshold, Weighing};
pub use trial::Study;
pub use work::{Job, Report};

use crate::geometry::{Point, Vec2};
use crate::input::Time;
use crate::scene::{Control, Scene, Subject};
use crate::source::TagCache;
use crate::text::Typesetter;
use crate::tree::{Branch, Listing, NodeId};
use action::Action;
use explorer::Explorer;
use guard::Guard;
use motion::Motion;
use navigation::Navigation;
use opening::Documents;
use pages::Page;
use player::Player;
use pointer::Pointer;
use screen::Screen;
use search::Search;

/// How often a progress figure is written anew.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(150);
const TOAST_TIME: Duration = Duration::from_secs(5);

/// What the app starts with.
#[derive(Clone, Debug)]
pub struct Setup {
    pub settings: Settings,
    /// Choices for this run only, which are never saved.
    pub overrides: Vec<Change>,
    pub memory: Memory,
    pub size: Vec2,
    /// The tree alone, without bars.
    pub bare: bool,
    /// No file is changed.
    pub read_only: bool,
    /// It runs inside another program, which hears of chosen leaves. No other source can be opened.
    pub is_guest: bool,
    pub cache: Option<TagCache>,
    pub locale: String,
}

impl Setup {
    /// A phone with the default settings and no past.
    pub fn new(locale: String) -> Self {
        Self {
            settings: Settings::default(),
            overrides: Vec::new(),
            memory: Memory::blank(),
            size: Device::Phone.size(),
            bare: false,
            read_only: false,
            is_guest: false,
            cache: None,
            locale,
        }
    }
}

pub struct App {
    settings: Settings,
    /// The settings without this run's overrides.
    saved_settings: Settings,
    memory: Memory,
    size: Vec2,
    bare: bool,
    read_only: bool,
    is_guest: bool,
    cache: Option<TagCache>,
    locale: String,
    system_is_dark: bool,
    system: System,
    /// The permission that has been asked for.
    awaited: Option<Permission>,
    study: Option<Study>,
    now: Time,
    documents: Documents,
    navigation: Navigation,
    search: Search,
    explorer: Explorer,
    player: Player,
    /// The open sheets, of which the last is shown.
    sheets: Vec<OpenPage>,
    /// The control that Tab has reached.
    tabbed: Option<Control>,
    guard: Guard,
    toast: Option<Toast>,
    pointer: Pointer,
    motion: Motion,
    screen: Screen,
    effects: Vec<Effect>,
}

struct OpenPage {
    page: Page,
    /// In dp.
    scroll: f32,
}

struct Toast {
    text: String,
    /// A second line, beside the button that undoes.
    note: Option<&'static str>,
    until: Time,
    offers_undo: bool,
}

/// When the app next has something new to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wake {
    NextFrame,
    At(Time),
    Never,
}

impl App {
    pub fn new(setup: Setup) -> Self {
        let mut settings = setup.settings.clone();
        setup
            .overrides
            .into_iter()
            .for_each(|change| settings.apply(change));
        let mut app = Self {
            settings,
            saved_settings: setup.settings,
            memory: setup.memory,
            size: setup.size,
            bare: setup.bare,
            read_only: setup.read_only,
            is_guest: setup.is_guest,
            cache: setup.cache,
            screen: Screen::new(Typesetter::new(&setup.locale)),
            locale: setup.locale,
            system_is_dark: false,
            system: System::default(),
            awaited: None,
            study: None,
            now: Time::ZERO,
            documents: Documents::default(),
            navigation: Navigation::default(),
            search: Search::default(),
            explorer: Explorer::default(),
            player: Player::default(),
            sheets: Vec::new(),
            tabbed: None,
            guard: Guard::default(),
            toast: None,
            pointer: Pointer::default(),
            motion: Motion::default(),
            effects: Vec::new(),
        };
        app.refresh();
        app
    }

    pub fn handle(&mut self, event: Event, now: Time) {
        self.advance(now);
        self.observe(&event);
        match event {
            Event::Touch(touch) => self.touch(touch),
            Event::Hover(point) => self.pointer.hover = point,
            Event::Context(point) => self.show_details_at(point),
            Event::Wheel { at, lines } => self.wheel(at, lines),
            Event::Zoom(factor) => self.zoom(factor),
            Event::Key(chord) => self.key(chord),
            Event::HeldKey(chord) => self.held_key(chord),
            Event::Text(text) => self.insert_text(&text),
            Event::Preedit(text) => self.compose_text(text),
            Event::Flick(side) => self.perform(Action::Flick(side)),
            Event::Jerk(side) => {
                self.perform(if self.settings.ignore_jerks {
                    Action::Nothing
                } else {
                    Action::Flick(side)
                });
            }
            Event::System(system) => self.learn(system),
            Event::Suspend => self.suspend(),
            Event::Assist(request) => request.into_iter().for_each(|request| self.assist(request)),
            Event::LowMemory => self.screen.typesetter = Typesetter::new(&self.locale),
            Event::Study(study) => self.begin_study(*study),
            Event::Resize(size) => self.resize(size),
            Event::SystemDark(dark) => self.system_is_dark = dark,
            Event::Change(change) => self.perform(Action::Change(change)),
            Event::Open(_) if self.is_guest => {}
            Event::Open(mark) => self.open_or_import(mark),
            Event::Report(report) => self.receive(report),
            Event::Say(text) => self.say(text),
            Event::Alert { title, lines } => self.perform(Action::Show(Page::alert(&title, lines))),
            Event::Heard(news) => self.hear(news),
            Event::Import(path) => self.effects.push(Effect::Work(Job::Import(path))),
            Event::DiskChanged => self.suspect_changes(),
            Event::Compare(file) => self.perform(Action::Compare(file)),
            Event::ScanSaved(scan) => self.remember_scan(scan),
        }
        self.keep_study_in_view();
        self.keep_up();
        self.refresh_stale_folders();
        self.refresh();
        self.watch_shown_folders();
    }

    /// Lets time pass.
    pub fn advance(&mut self, now: Time) {
        self.now = self.now.max(now);
        let pressed_long = self.notice_long_press();
        let coasted = self.coast();
        let toast_ended = self.toast.take_if(|toast| toast.until <= now).is_some();
        let pause_ended = self.end_pause();
        if toast_ended || pause_ended {
            self.animate();
        }
        self.motion.expire(self.now);
        if pressed_long || coasted || toast_ended || pause_ended || self.shows_progress() {
            self.refresh();
        }
    }

    /// What is on screen at the time last given.
    pub fn scene(&self) -> Scene {
        self.motion.frame(&self.screen.scene, self.now)
    }

    pub fn wake(&self) -> Wake {
        if self.motion.is_running() {
            return Wake::NextFrame;
        }
        let progress = self
            .shows_progress()
            .then_some(self.now + PROGRESS_INTERVAL);
        let times = [
            self.pointer.deadline(),
            self.toast.as_ref().map(|toast| toast.until),
            progress,
            self.pause_end(),
        ];
        times
            .into_iter()
            .flatten()
            .min()
            .map_or(Wake::Never, Wake::At)
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Takes only the job that reads a source, if there is one.
    pub fn take_load(&mut self) -> Option<Job> {
        let load = self
            .effects
            .extract_if(.., |effect| {
                matches!(effect, Effect::Work(Job::Load { .. }))
            })
            .next();
        if let Effect::Work(job) = load? {
            Some(job)
        } else {
            None
        }
    }

    pub fn selected(&self) -> &[NodeId] {
        &self.navigation.selected
    }

    /// What a finger at this point would touch.
    pub fn hit(&self, point: Point) -> Option<Subject> {
        self.screen.hit(point)
    }

    pub fn focus(&self) -> Branch {
        self.navigation.focus()
    }

    pub fn wants_jerks(&self) -> bool {
        !self.settings.ignore_jerks
    }

    pub fn listing(&self) -> Option<&Listing> {
        Some(&self.documents.shown.as_ref()?.listing)
    }

    pub fn typesetter(&mut self) -> &mut Typesetter {
        &mut self.screen.typesetter
    }

    /// Stops a file operation, so that the app can end without leaving half a copy behind.
    pub fn stop_file_operation(&self) {
        self.explorer
            .running
            .iter()
            .for_each(|(_, progress)| progress.cancel());
    }

    fn shows_progress(&self) -> bool {
        self.documents.loading.is_some() || self.explorer.running.is_some()
    }

    fn resize(&mut self, size: Vec2) {
        self.size = size.max(Vec2::ONE);
        self.motion.transition = None;
    }

    fn say(&mut self, text: impl Into<String>) {
        self.animate();
        self.toast = Some(Toast {
            text: text.into(),
            note: None,
            until: self.now + TOAST_TIME,
            offers_undo: false,
        });
    }

    fn page(&self) -> Option<&Page> {
        self.sheets.last().map(|sheet| &sheet.page)
    }
}

#[cfg(test)]
mod tests;
