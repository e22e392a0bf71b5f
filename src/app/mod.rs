//! All state, and what each event does to it: [`Event`]s come in, [`Effect`]s and scenes go out.
//!
//! The app has no clock, thread or window of its own. The window, Android and a replay script all
//! drive it in the same way, and carry out its effects.
//!
//! [`App`] holds the parts and routes between them. Every event goes through three steps:
//!
//! 1. **Dispatch.** The features see it first. What they leave goes to input or to the environment.
//! 2. **Catch up.** The workspace and the features poll their tasks, and start those that are due.
//! 3. **Redraw.** The scene is made anew from the state. A mouse that only moves skips the last two
//!    steps, and has its marks put on the layout that there is.
//!
//! Whatever a part wants of another it leaves in the outbox, which is routed after each step.
//! `docs/architecture.md` lists the parts, and follows a tap and a job through them.

mod access;
mod action;
mod chrome;
mod context;
mod describe;
mod effect;
mod environment;
mod event;
mod feature;
mod features;
mod input;
mod memory;
mod motion;
mod outbox;
mod queries;
mod remote;
mod routing;
mod screen;
mod settings;
mod shell;
mod system;
mod task;
mod ui;
mod workspace;

use std::sync::Arc;
use std::time::Duration;

pub use access::Dialect;
pub use describe::name_of;
pub use effect::{Effect, Pick, PictureFormat, WatchedFolders};
pub use environment::Setup;
pub use event::{Event, Preedit, Study};
#[cfg(any(target_os = "android", test))]
pub use event::{FieldState, PhoneEvent};
pub use memory::{Memory, SavedPlace, SavedScan, SavedWindow};
pub use remote::PlayerStatus;
#[cfg(target_os = "linux")]
pub use remote::{RemoteCommand, SameImage};
pub use screen::PointerShape;
pub use settings::{Change, Device, RootAt, Settings, TextScale, ThemeChoice, Threshold, Weighing};
#[cfg(target_os = "android")]
pub use system::Insets;
#[cfg(any(target_os = "android", test))]
pub use system::{Card, Interruption, Refusal, System};
pub use system::{IS_DESKTOP, OwnPlaces, Permission};
pub use task::{Answer, Job, Task, Update};

use crate::input::Time;
use crate::source::Loaded;
use crate::tree::{NodeId, Tree};
use access::RecentNews;
use environment::Environment;
use feature::FeatureSet;
use input::Pointer;
use outbox::Outbox;
use screen::Screen;
use shell::Shell;
use workspace::Workspace;

/// How often a progress figure is written anew.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(150);

pub struct App {
    environment: Environment,
    workspace: Workspace,
    shell: Shell,
    features: FeatureSet,
    pointer: Pointer,
    screen: Screen,
    news: RecentNews,
    outbox: Outbox,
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
        let mut app = Self {
            screen: Screen::new(&setup.locale),
            environment: Environment::new(setup),
            workspace: Workspace::default(),
            shell: Shell::default(),
            features: features::all(),
            pointer: Pointer::default(),
            news: RecentNews::default(),
            outbox: Outbox::default(),
        };
        app.redraw();
        app
    }

    /// Shows a source that has already been read.
    pub fn show_loaded(&mut self, place: SavedPlace, loaded: Loaded) {
        self.workspace
            .show_loaded(place, loaded, &self.environment, &mut self.outbox);
        self.outbox.skip_animation();
        self.finish_event();
    }

    /// Shows a tree that another program has built.
    pub fn show_given(&mut self, tree: Arc<Tree>, focus: NodeId) {
        self.workspace
            .show_given(tree, focus, &self.environment, &mut self.outbox);
        self.outbox.skip_animation();
        self.finish_event();
    }

    pub fn handle(&mut self, event: Event, now: Time) {
        self.advance(now);
        let is_hover = matches!(event, Event::Hover(_));
        if event.is_from_user() {
            self.news.acknowledge(access::focus_id(self.read()));
        }
        let (features, mut cx) = self.features_and_cx();
        if let Some(event) = features.intercept(event, &mut cx) {
            self.dispatch(event);
        }
        if !is_hover {
            self.finish_event();
        }
    }

    /// Lets time pass.
    pub fn advance(&mut self, now: Time) {
        self.environment.advance(now);
        let now = self.environment.now();
        self.screen.expire_transition(now);
        if let Some(gesture) = self.pointer.due_gesture(now) {
            self.gesture(gesture);
            self.finish_event();
        }

        let was_coasting = self.is_coasting();
        self.workspace.coast(now);
        self.shell.coast(now);
        let is_tooltip_due = self.screen.expire_hover(now);
        let mut has_expired = self.shell.expire(now);
        has_expired |= self.workspace.settle_glide(now, &mut self.outbox);
        if has_expired || is_tooltip_due {
            self.outbox.animate();
        }
        if was_coasting || has_expired || self.shows_progress() {
            self.redraw();
        } else if is_tooltip_due {
            self.start_transition();
            self.mark();
        }
    }

    pub fn wake(&self) -> Wake {
        if self.screen.is_in_transition() || self.is_coasting() {
            return Wake::NextFrame;
        }
        let next_figure = self.environment.now() + PROGRESS_INTERVAL;
        let deadlines = [
            self.pointer.deadline(),
            self.shell.deadline(),
            self.screen.deadline(),
            self.workspace.glide_end(),
            self.shows_progress().then_some(next_figure),
        ];
        deadlines
            .into_iter()
            .flatten()
            .min()
            .map_or(Wake::Never, Wake::At)
    }

    /// Cancels every task, as the process is about to end.
    pub fn shut_down(&mut self) {
        self.features = features::all();
        self.workspace = Workspace::default();
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        self.outbox.take_effects()
    }

    /// Takes only the jobs, which can start before there is a window.
    pub fn take_jobs(&mut self) -> Vec<Job> {
        self.outbox.take_jobs()
    }
}

#[cfg(test)]
mod tests;
