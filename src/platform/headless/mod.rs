//! Drives the app without a window, for scripts, tests and the simulated user.
//!
//! The clock is simulated: it moves only when a command waits, and jobs run to their end on the
//! calling thread, when the [`Scheduler`] says. So a script gives the same result on any machine,
//! however fast that is.

mod effects;
mod error;
mod gestures;
mod naming;
mod scheduler;

use std::sync::Arc;
use std::time::Duration;

pub use error::ScriptError;
pub use scheduler::Scheduler;

use super::picture::{MissingLetters, PictureSaver};
use super::script::{Command, Moment};
use crate::app::{App, Event, SavedPlace, Setup, Wake};
use crate::geometry::Point;
use crate::input::Time;
use crate::music::Deck;
use crate::render::{Density, Mesh, Sprite};
use crate::scene::{Scene, Subject};
use crate::source::{Loaded, Origin};
use crate::tree::{NodeId, Tree};

/// The step in which motion that nobody watches is run to its end.
const SETTLE_STEP: Duration = Duration::from_millis(360);

/// Runs the lines of a replay script, as `erelt replay` does.
///
/// ```
/// use erelt::{Headless, NodeId, TreeBuilder};
///
/// let mut builder = TreeBuilder::new("Fruit")?;
/// builder.add(NodeId::ROOT, "Lemon")?;
/// let mut app = Headless::new(builder.finish());
/// app.run("tap 300 400")?;
/// assert!(app.run("scene")?.is_some_and(|json| json.contains(r#""selected":[["Lemon"]]"#)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Headless {
    app: App,
    now: Time,
    /// Where a finger last touched.
    last_touch: Point,
    clipboard: String,
    picture_saver: PictureSaver,
    deck: Deck,
    scheduler: Scheduler,
    /// The leaf that was last chosen in another program's tree.
    chosen_leaf: Option<NodeId>,
    /// About the pictures that were saved.
    warnings: Vec<MissingLetters>,
}

impl Headless {
    /// Shows the tree on a phone of 390 × 844 dp, with the default settings.
    pub fn new(tree: impl Into<Arc<Tree>>) -> Self {
        Self::given(Setup::new(super::locale()), tree.into(), NodeId::ROOT)
    }

    /// Carries out one line, and returns the JSON if that was `scene`. Blank lines and those that
    /// start with `#` do nothing.
    pub fn run(&mut self, line: &str) -> Result<Option<String>, ScriptError> {
        let trimmed = line.trim();
        if trimmed.is_empty() || trimmed.starts_with('#') {
            return Ok(None);
        }

        let command = line.parse::<Command>().map_err(ScriptError::new)?;
        self.perform(command)
    }

    /// What was wrong with the pictures that `save` has written since the last call, such as
    /// characters that no installed font has.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.warnings
            .drain(..)
            .map(|warning| warning.to_string())
            .collect()
    }

    /// Tessellates the present instant as a frame would, and returns how many triangles it takes.
    /// It serves the benchmarks, and is no part of the API.
    #[doc(hidden)]
    pub fn triangles(&self) -> usize {
        let any_sprite = Some(Sprite::default());
        Mesh::new(&self.scene(), Density::ONE, |_| any_sprite, |_| None).triangle_count()
    }

    /// Shows what was read from a source. `density` is that of the pictures that it saves.
    pub(crate) fn with_loaded(
        setup: Setup,
        origin: Origin,
        loaded: Loaded,
        focus: Vec<String>,
        density: Density,
    ) -> Self {
        let mut app = App::new(setup);
        app.show_loaded(
            SavedPlace {
                origin,
                path: focus,
            },
            loaded,
        );
        Self::with_app(app, density)
    }

    /// Shows a tree that has no source.
    pub(crate) fn given(setup: Setup, tree: Arc<Tree>, focus: NodeId) -> Self {
        let mut app = App::new(setup);
        app.show_given(tree, focus);
        Self::with_app(app, Density::ONE)
    }

    fn with_app(app: App, density: Density) -> Self {
        Self {
            app,
            now: Time::ZERO,
            last_touch: Point::ZERO,
            clipboard: String::new(),
            picture_saver: PictureSaver::new(None, density),
            deck: Deck::default(),
            scheduler: Scheduler::default(),
            chosen_leaf: None,
            warnings: Vec::new(),
        }
    }

    pub(crate) fn app(&mut self) -> &mut App {
        &mut self.app
    }

    #[cfg(test)]
    pub(crate) fn scheduler(&mut self) -> &mut Scheduler {
        &mut self.scheduler
    }

    pub(crate) fn hit(&self, point: Point) -> Option<Subject> {
        self.app.hit(point)
    }

    pub(crate) fn scene(&self) -> Scene {
        self.app.scene()
    }

    pub(crate) fn take_chosen_leaf(&mut self) -> Option<NodeId> {
        self.chosen_leaf.take()
    }

    /// Carries out a command, and returns the JSON if that was `scene`.
    pub(crate) fn perform(&mut self, command: Command) -> Result<Option<String>, ScriptError> {
        self.prepare_for(&command);

        match command {
            Command::Tap(at) => self.tap(at),
            Command::LongPress(at) => self.long_press(at),
            Command::Drag { from, to, time } => self.drag(from, to, time),
            Command::Finger(phase, at) => self.touch(phase, at.unwrap_or(self.last_touch)),
            Command::Pinch { at, factor } => self.pinch(at, factor),
            Command::Wheel { at, lines } => self.send(Event::Wheel { at, lines }),
            Command::Flick(side) => self.send(Event::Flick(side)),
            Command::Resize(size) => self.send(Event::Resize(size)),
            Command::Suspend => self.send(Event::Suspend),
            // As a window does, it finds that the disk may have changed meanwhile.
            Command::Resume => self.send(Event::DiskChanged),
            Command::Wait(time) => self.wait(time),
            Command::Key(chord) => self.send(Event::Key(chord)),
            Command::Type(text) => self.send(Event::Text(text)),
            Command::Go(path) => self.go(&path).map_err(ScriptError::new)?,
            Command::Choose { id, index } => self.choose(&id, index).map_err(ScriptError::new)?,
            Command::Scene(_) => {
                let json = self.app.describe(&self.scene()).map_err(ScriptError::new)?;
                return Ok(Some(json));
            }
            Command::Save(path, _) => {
                let saved = self.picture_saver.save(&mut self.app, &path);
                self.warnings.extend(saved.map_err(ScriptError::new)?);
            }
        }
        Ok(None)
    }

    /// Lets happen what would have happened in a window before a person did this.
    fn prepare_for(&mut self, command: &Command) {
        // A simulated clock cannot wait for the system's notice of a change, so these look for
        // themselves.
        if matches!(
            command,
            Command::Wait(_) | Command::Go(_) | Command::Scene(Moment::AtRest)
        ) {
            self.send(Event::DiskChanged);
        }
        if command.waits_for_rest() {
            self.settle();
        }
        if matches!(
            command,
            Command::Scene(Moment::AtRest)
                | Command::Save(_, Moment::AtRest)
                | Command::Choose { .. }
        ) {
            self.wait_until_question_is_read();
        }
    }

    /// A question about something irreversible takes no answer until there has been time to read
    /// it. A script that looks at the screen or names its answer has had that time, and one that
    /// taps blindly has not.
    fn wait_until_question_is_read(&mut self) {
        if let Some(end) = self.app.pause_end() {
            self.wait(end.saturating_sub(self.now));
            self.settle();
        }
    }

    pub(crate) fn send(&mut self, event: Event) {
        self.app.handle(event, self.now);
        self.carry_out_effects();
    }

    /// Waits until nothing moves.
    pub(crate) fn settle(&mut self) {
        while self.app.wake() == Wake::NextFrame {
            self.wait(SETTLE_STEP);
        }
    }

    /// Moves the clock on, and stops on the way at each time that the app asks to be woken.
    pub(crate) fn wait(&mut self, time: Duration) {
        let end = self.now + time;
        while self.now < end {
            self.now = match self.app.wake() {
                Wake::At(wake) => wake.min(end),
                Wake::NextFrame | Wake::Never => end,
            };
            self.app.advance(self.now);
            self.carry_out_effects();
        }
        self.play_music(time);
    }
}
