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
mod remote;
mod screen;
mod settings;
mod shell;
mod system;
mod task;
mod ui;
mod workspace;

use std::sync::Arc;
use std::time::Duration;

use accesskit::{Affine, TreeUpdate};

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

use crate::geometry::{Point, Vec2};
use crate::input::{Gesture, Time};
use crate::scene::{Control, Scene, Subject};
use crate::source::Loaded;
use crate::study::Session;
use crate::text::Typesetter;
use crate::tree::{Branch, Listing, NodeId, Tree};
use access::{Narrator, RecentNews};
use action::{Action, Page};
use context::{Cx, ReadCx};
use describe::Describer;
use environment::Environment;
use feature::FeatureSet;
use input::{Input, Pointer};
use outbox::{Outbox, Request, TreeEvent};
use screen::{Chrome, Marks, PaneLink, Screen};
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

/// What drives the app.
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

/// The routing.
impl App {
    /// For the events that no feature has taken.
    fn dispatch(&mut self, event: Event) {
        let (mut input, pointer, features) = self.input();
        match event {
            Event::Touch(touch) => {
                input.environment.display_mut().hover = None;
                for gesture in pointer.recognize(touch, input.environment.now()) {
                    self.gesture(gesture);
                }
            }
            Event::Context(point) => input.show_details_at(point),
            Event::Wheel { at, lines } => pointer.wheel(at, lines, &mut input),
            Event::Glide { at, distance } => pointer.glide(at, distance, &mut input),
            Event::Zoom(factor) => pointer.zoom(factor, &mut input),
            Event::Key(chord) => input.key(chord, features),
            Event::HeldKey(chord) => input.held_key(chord, features),
            Event::Text(text) => input.insert_text(&text),
            Event::Preedit(preedit) => input.compose_text(preedit),
            Event::Go(node) => input.go(node),
            Event::ScrollTo(control) => input.scroll_to(control),
            Event::Assist(Some(request)) => input.assist(request, pointer),
            Event::Suspend => {
                pointer.suspend(&mut input);
                self.environment.save_memory(&mut self.outbox);
            }

            Event::Phone(event) => input.hear_phone(event),
            Event::Flick(side) => self.outbox.perform(Action::Flick(side)),
            Event::Change(change) => self.outbox.perform(Action::Change(change)),
            Event::Say(text) => self.outbox.say(text),
            Event::Alert { title, lines } => {
                let alert = Page::alert(title, lines);
                self.outbox.request(Request::Show(alert));
            }
            Event::Answer(answer) => {
                if let Err(failure) = answer.deliver() {
                    self.outbox.say(failure.to_string());
                }
            }

            Event::Hover(point) => self.hover(point),
            Event::Shift(is_held) => self.environment.display_mut().is_shift_held = is_held,
            Event::SystemDark(is_dark) => self.environment.display_mut().is_dark = is_dark,
            Event::Resize(size) => {
                self.environment.display_mut().size = size.max(Vec2::ONE);
                self.outbox.skip_animation();
            }
            Event::KeepWindowSize { is_maximized } => {
                self.environment.keep_window_size(is_maximized);
            }
            Event::LowMemory => {
                *self.screen.typesetter() = Typesetter::new(&self.environment.run().locale);
            }
            Event::DiskChanged => self.workspace.suspect_watched_folders(),

            // A screen reader that has only started asks for nothing.
            Event::Assist(None) => {}
            // These come this far only if their feature is not in the list.
            Event::Open(_) | Event::Compare(_) | Event::ScanSaved(_) | Event::Study(_) => {}
            Event::Welcome | Event::OwnPlaces(_) | Event::AddFolder(_) | Event::Find(_) => {}
            Event::RestoreMusic { .. } | Event::Import(_) | Event::Heard(_) | Event::Remote(_) => {}
        }
    }

    /// The next gesture of the same touch must find the screen as this one leaves it.
    fn gesture(&mut self, gesture: Gesture) {
        let (mut input, pointer, _) = self.input();
        pointer.gesture(gesture, &mut input);
        self.route();
        self.redraw();
    }

    /// Only a pane that scrolls to the row of the cell under the mouse needs a new layout.
    fn hover(&mut self, point: Option<Point>) {
        let display = self.environment.display_mut();
        display.hover = point;
        display.is_keyboard_in_use = false;

        let old_offset = self.workspace.pane_offset();
        self.follow_in_pane();
        if self.workspace.pane_offset() == old_offset {
            self.mark();
        } else {
            self.redraw();
        }
    }

    fn route(&mut self) {
        while let Some(request) = self.outbox.take_request() {
            let (features, mut cx) = self.features_and_cx();
            match request {
                Request::Perform(action) => {
                    if features.allow(&action, cx.read()) {
                        let (mut input, ..) = self.input();
                        input.perform(*action);
                    }
                }
                Request::Send(message) => features.send(&message, &mut cx),
                Request::Show(page) => cx.show(page),
                Request::Say(text) => cx.say(text),
                Request::Announce(event) => self.announce(event),
                Request::MoveCursor(direction) => {
                    self.redraw();
                    let (mut input, ..) = self.input();
                    input.move_cursor(direction);
                }
            }
        }
    }

    fn announce(&mut self, event: TreeEvent) {
        if let TreeEvent::Replaced = event {
            self.shell.forget_tree(&self.environment);
            self.news.acknowledge(None);
        }
        let (features, mut cx) = self.features_and_cx();
        features.announce(event, &mut cx);
    }

    fn finish_event(&mut self) {
        self.route();
        self.catch_up();
        self.redraw();
        if !self.pointer.is_down() {
            self.workspace.watch_shown_folders(&mut self.outbox);
        }
    }

    /// The features follow the workspace, and may change what that should show.
    fn catch_up(&mut self) {
        self.catch_up_workspace();
        loop {
            let (features, mut cx) = self.features_and_cx();
            features.catch_up(&mut cx);
            let has_routed = self.outbox.has_requests();
            self.route();
            let has_adopted = self.catch_up_workspace();
            if !has_routed && !has_adopted {
                return;
            }
        }
    }

    /// Returns whether another document is shown. None is swapped under a finger that is down.
    fn catch_up_workspace(&mut self) -> bool {
        let is_ready = self.workspace.catch_up(&self.environment, &mut self.outbox);
        let adopts = is_ready && !self.pointer.is_down();
        if adopts {
            self.adopt_document();
        }
        self.route();
        adopts
    }

    /// Puts the newest document on screen, and takes the open sheets along.
    fn adopt_document(&mut self) {
        let replaced = self
            .workspace
            .adopt_newest(&self.environment, &mut self.outbox);
        let Some(old) = replaced else {
            return;
        };
        if let Some(new) = self.workspace.shown()
            && new.numbering == old.numbering
        {
            let nearest = |branch| new.nearest_branch(&old, branch);
            self.shell.carry_over(nearest);
        }
        self.outbox.discard(old);
    }

    /// If one has been asked for. It must start before the scene changes.
    fn start_transition(&mut self) {
        let request = self.outbox.take_transition();
        self.screen.prepare_transition(request, &self.environment);
    }

    fn redraw(&mut self) {
        self.start_transition();
        let dock = self.features.dock(self.read());
        self.workspace.set_dock(dock);
        self.workspace
            .lay_out(&self.environment, self.screen.typesetter());

        self.follow_in_pane();

        let cx = self.read();
        let bars = chrome::bars(cx, &self.features);
        let chrome = Chrome {
            form: chrome::form(cx, &self.features),
            notices: chrome::notices(&bars, cx),
            bars,
        };
        let areas = self.workspace.areas(&self.environment);
        self.screen
            .draw_chrome(chrome, &areas, &self.environment, &mut self.shell);
        self.mark();
    }

    fn follow_in_pane(&mut self) {
        let cell = self.pane_link().and_then(PaneLink::cell);
        self.workspace.follow_in_pane(cell, &self.environment);
    }

    /// Makes the scene of the layout that there is, with the marks and the tooltip that are due.
    fn mark(&mut self) {
        let tooltip = self
            .pointed_at()
            .and_then(|(subject, point)| chrome::cell_tooltip(subject, point, self.read()));
        self.screen.follow_mouse(tooltip, &self.environment);

        let link = self.pane_link();
        let marks = Marks {
            cx: ReadCx {
                environment: &self.environment,
                workspace: &self.workspace,
                shell: &self.shell,
            },
            features: &self.features,
            pressed: self.pointer.pressed(),
            lit: link.and_then(|link| link.lit_cell(&self.workspace)),
            lit_rows: link.and_then(|link| link.lit_rows(&self.workspace)),
        };
        let areas = self.workspace.areas(&self.environment);
        self.screen.compose(&areas, &marks);
        self.news.follow(self.screen.captions());
    }

    /// What the mouse or a finger is on, and where.
    fn pointed_at(&self) -> Option<(Subject, Point)> {
        let hover = self.environment.display().hover;
        let point = hover.or(self.pointer.pressed_at())?;
        Some((self.hit(point)?, point))
    }

    fn is_coasting(&self) -> bool {
        self.workspace.is_coasting() || self.shell.is_coasting()
    }

    fn shows_progress(&self) -> bool {
        self.workspace.loading().is_some() || self.features.show_progress()
    }

    fn read(&self) -> ReadCx<'_> {
        ReadCx {
            environment: &self.environment,
            workspace: &self.workspace,
            shell: &self.shell,
        }
    }

    fn features_and_cx(&mut self) -> (&mut FeatureSet, Cx<'_>) {
        let cx = Cx::new(
            &mut self.environment,
            &mut self.workspace,
            &mut self.shell,
            &mut self.outbox,
        );
        (&mut self.features, cx)
    }

    fn input(&mut self) -> (Input<'_>, &mut Pointer, &FeatureSet) {
        let input = Input {
            environment: &mut self.environment,
            workspace: &mut self.workspace,
            shell: &mut self.shell,
            outbox: &mut self.outbox,
            screen: &self.screen,
        };
        (input, &mut self.pointer, &self.features)
    }
}

/// What the platform reads.
impl App {
    /// What is on screen at the time last given.
    pub fn scene(&self) -> Scene {
        self.screen.frame(self.environment.now())
    }

    /// The scene without sheets, notices or a finger's marks, for saving as a picture.
    pub fn still_scene(&self) -> Scene {
        self.screen.still_scene(&self.workspace)
    }

    pub fn describe(&self, scene: &Scene) -> serde_json::Result<String> {
        let describer = Describer {
            cx: self.read(),
            features: &self.features,
            screen: &self.screen,
        };
        describer.json(scene)
    }

    /// The screen for a screen reader. `to_pixels` maps dp to the window's own coordinates.
    pub fn accessible(&self, dialect: Dialect, to_pixels: Affine) -> TreeUpdate {
        let narrator = Narrator {
            cx: self.read(),
            screen: &self.screen,
            features: &self.features,
            news: &self.news,
            dialect,
        };
        narrator.tree(&self.title(), to_pixels)
    }

    pub fn title(&self) -> String {
        chrome::window_title(self.read())
    }

    /// How the user left the window, if that still holds.
    pub fn saved_window(&self) -> Option<SavedWindow> {
        self.environment.saved_window()
    }

    pub fn pointer_shape(&self, point: Point) -> PointerShape {
        if self.pointer.is_dragging() {
            return PointerShape::Grabbing;
        }
        self.screen.pointer_shape(point, &self.workspace)
    }

    pub fn typesetter(&mut self) -> &mut Typesetter {
        self.screen.typesetter()
    }

    /// What a finger at this point would touch.
    pub fn hit(&self, point: Point) -> Option<Subject> {
        self.screen.hit(point, &self.workspace)
    }

    /// The controls that can be reached, also those that must first be scrolled to.
    pub fn controls(&self) -> Vec<Control> {
        self.screen.controls(&self.workspace)
    }

    /// The cell or the row of the pane that is pointed at, and so lights the other.
    fn pane_link(&self) -> Option<PaneLink> {
        if !self.workspace.areas(&self.environment).has_pane() {
            return None;
        }
        let (subject, _) = self.pointed_at()?;
        PaneLink::of(subject, &self.workspace)
    }

    /// All that a mouse changes on screen by where it is. It needs a frame only when this changes.
    pub fn marks_of_mouse(&self) -> impl PartialEq + use<> {
        let hover = self.environment.display().hover;
        let tooltip_place = hover.filter(|_| self.screen.has_tooltip());
        (self.screen.hovered(), self.pane_link(), tooltip_place)
    }

    /// Whether letters go into a field, rather than being commands.
    pub fn is_typing(&self) -> bool {
        self.shell.has_open_field()
    }

    /// Where the caret is, while keys and an input method write into a field.
    #[cfg(not(target_os = "android"))]
    pub fn caret(&self) -> Option<crate::geometry::Rect> {
        Some(self.screen.sheet()?.field.as_ref()?.caret())
    }

    /// The field that keys and an input method write into.
    #[cfg(any(target_os = "android", test))]
    pub fn field(&self) -> Option<FieldState> {
        Some(self.shell.field()?.state())
    }

    #[cfg(any(target_os = "android", target_os = "linux"))]
    pub fn is_dark(&self) -> bool {
        self.environment.theme().dark
    }

    /// When the dialog on screen will take an answer, if it does not yet.
    pub fn pause_end(&self) -> Option<Time> {
        self.shell.pause_end()
    }

    #[cfg(target_os = "android")]
    pub fn wants_jerks(&self) -> bool {
        !self.environment.settings().ignore_jerks
    }

    pub fn listing(&self) -> Option<&Listing> {
        self.workspace.listing()
    }

    pub fn focus(&self) -> Branch {
        self.workspace.focus()
    }

    pub fn selected(&self) -> &[NodeId] {
        self.workspace.selection().nodes()
    }

    /// The study that is running.
    pub fn session(&self) -> Option<&Session> {
        features::study_session(&self.features)
    }
}

#[cfg(test)]
mod tests;
