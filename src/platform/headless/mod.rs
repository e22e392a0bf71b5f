//! The app without a window, on a simulated clock.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::picture::PictureSaver;
use super::script::Command;
use crate::app::{App, Effect, Event, Job, Report, Setup, Wake};
use crate::geometry::{Point, vec2};
use crate::input::{FingerId, Phase, Time, Touch};
use crate::music::Deck;
use crate::render::{Mesh, Sprite};
use crate::scene::{Scene, Subject};
use crate::source::{Loaded, Origin};
use crate::study::append;
use crate::tree::{NodeId, Tree};

const FRAME: Duration = Duration::from_millis(16);
const LONG_PRESS: Duration = Duration::from_millis(600);
/// The step in which motion that nobody watches is run to its end.
const LEAP: Duration = Duration::from_millis(360);

/// Why a line of a script could not be carried out.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct ScriptError(String);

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
    finger: Point,
    clipboard: String,
    picture_saver: PictureSaver,
    deck: Deck,
    /// The leaf that a guest last told of.
    pub(crate) chosen: Option<NodeId>,
}

impl Headless {
    /// Shows the tree on a phone of 390 × 844 dp, with the default settings.
    pub fn new(tree: impl Into<Arc<Tree>>) -> Self {
        Self::given(Setup::new(super::locale()), tree.into(), NodeId::ROOT)
    }

    /// Carries out one line, and returns the JSON if that was `scene`. Blank lines and those that
    /// start with `#` do nothing.
    pub fn run(&mut self, line: &str) -> Result<Option<String>, ScriptError> {
        match line.trim() {
            text if text.is_empty() || text.starts_with('#') => Ok(None),
            _ => self.perform(line.parse().map_err(ScriptError)?),
        }
    }

    /// Tessellates the present instant as a frame would, and returns how many triangles it takes.
    /// It serves the benchmarks, and is no part of the API.
    #[doc(hidden)]
    pub fn triangles(&self) -> usize {
        Mesh::new(&self.scene(), 1.0, |_| Some(Sprite::default()), |_| None)
            .triangles
            .indices
            .len()
            / 3
    }

    pub(crate) fn showing(
        setup: Setup,
        origin: Origin,
        loaded: Loaded,
        focus: Vec<String>,
        scale: f32,
    ) -> Self {
        let mut app = App::new(setup);
        app.show_loaded(origin, loaded, focus);
        Self::around(app, scale)
    }

    pub(crate) fn given(setup: Setup, tree: Arc<Tree>, focus: NodeId) -> Self {
        let mut app = App::new(setup);
        app.show_given(tree, focus);
        Self::around(app, 1.0)
    }

    fn around(app: App, scale: f32) -> Self {
        Self {
            app,
            chosen: None,
            now: Time::ZERO,
            finger: Point::ZERO,
            clipboard: String::new(),
            picture_saver: PictureSaver::new(None, scale),
            deck: Deck::default(),
        }
    }

    pub(crate) fn app(&mut self) -> &mut App {
        &mut self.app
    }

    pub(crate) fn hit(&self, point: Point) -> Option<Subject> {
        self.app.hit(point)
    }

    pub(crate) fn scene(&self) -> Scene {
        self.app.scene()
    }

    pub(crate) fn perform(&mut self, command: Command) -> Result<Option<String>, ScriptError> {
        // A simulated clock cannot wait for the system's notice of a change, so these look for themselves.
        if matches!(command, Command::Wait(_) | Command::Scene { now: false }) {
            self.send(Event::DiskChanged);
        }
        if command.waits_for_rest() {
            self.settle();
        }
        if matches!(
            command,
            Command::Scene { now: false } | Command::Save { now: false, .. }
        ) {
            self.read_question();
        }
        match command {
            Command::Tap(at) => self.tap(at),
            Command::Press(at) => self.stroke(at, at, LONG_PRESS),
            Command::Drag(from, to, time) => self.stroke(from, to, time),
            Command::Finger(phase, at) => self.touch(FingerId(0), phase, at.unwrap_or(self.finger)),
            Command::Pinch(at, factor) => self.pinch(at, factor),
            Command::Wheel(at, lines) => self.send(Event::Wheel { at, lines }),
            Command::Flick(side) => self.send(Event::Flick(side)),
            Command::Resize(size) => self.send(Event::Resize(size)),
            Command::Suspend => self.send(Event::Suspend),
            // As a window does, it finds that the disk may have changed meanwhile.
            Command::Resume => self.send(Event::DiskChanged),
            Command::Wait(time) => self.wait(time),
            Command::Key(chord) => self.send(Event::Key(chord)),
            Command::Type(text) => self.send(Event::Text(text)),
            Command::Scene { .. } => {
                return self
                    .app
                    .describe(&self.scene())
                    .map(Some)
                    .map_err(|error| ScriptError(error.to_string()));
            }
            Command::Save { path, .. } => self
                .picture_saver
                .save(&mut self.app, &path)
                .map_err(ScriptError)?,
        }
        Ok(None)
    }

    pub(crate) fn tap(&mut self, at: Point) {
        self.stroke(at, at, Duration::ZERO);
    }

    pub(crate) fn settle(&mut self) {
        while self.app.wake() == Wake::NextFrame {
            self.wait(LEAP);
        }
    }

    /// A question about something irreversible takes no answer until there has been time to read it.
    /// A script that looks at the screen has had that time, and one that taps blindly has not.
    fn read_question(&mut self) {
        if let Some(end) = self.app.pause_end() {
            self.wait(end.saturating_sub(self.now));
            self.settle();
        }
    }

    pub(crate) fn send(&mut self, event: Event) {
        self.app.handle(event, self.now);
        self.carry_out_effects();
    }

    pub(crate) fn wait(&mut self, time: Duration) {
        let end = self.now + time;
        while self.now < end {
            self.now = if let Wake::At(wake) = self.app.wake() {
                wake.min(end)
            } else {
                end
            };
            self.app.advance(self.now);
            self.carry_out_effects();
        }
        self.listen(time);
    }

    /// The music is decoded as it would be, and nobody hears it. One wait plays ten minutes at most.
    fn listen(&mut self, time: Duration) {
        if self.deck.is_playing() {
            let (mut left, block) = (
                time.min(Duration::from_secs(600)),
                Duration::from_millis(100),
            );
            while !left.is_zero() && self.deck.play(left.min(block)).is_some() {
                left = left.saturating_sub(block);
            }
            self.deck
                .take_news()
                .into_iter()
                .for_each(|news| self.send(Event::Heard(news)));
        }
    }

    /// A script starts no other program, and stores nothing but the log of a study that the command line began.
    fn carry_out_effects(&mut self) {
        for effect in self.app.take_effects() {
            match effect {
                Effect::Work(job) => self.work(job),
                Effect::Log { file, record, .. } => {
                    append(&file, &record)
                        .unwrap_or_else(|error| log::error!("{}: {error}", file.display()));
                }
                Effect::Chosen(leaf) => self.chosen = Some(leaf),
                Effect::Audio(order) => self.deck.obey(order),
                Effect::Resize(size) => self.send(Event::Resize(size)),
                Effect::Copy(text) => self.clipboard = text,
                Effect::Paste => self.send(Event::Text(self.clipboard.clone())),
                Effect::Pick(_)
                | Effect::BeginStudy(..)
                | Effect::Request(_)
                | Effect::OpenLink(_)
                | Effect::Launch(_)
                | Effect::SaveScan { .. }
                | Effect::SavePicture(_) => {
                    self.send(Event::Say("Only the window does that".to_owned()));
                }
                Effect::SaveSetting(_)
                | Effect::SaveQueue(_)
                | Effect::SavePlaylist(_)
                | Effect::DeletePlaylist(_)
                | Effect::Remember(_)
                | Effect::Watch(_)
                | Effect::Leave
                | Effect::Quit => {}
            }
        }
    }

    /// Previews depend on the machine's speed, and a script's results must not.
    fn work(&mut self, job: Job) {
        let (sender, reports) = mpsc::channel();
        job.run(&|report| {
            if !matches!(report, Report::Preview(_)) {
                drop(sender.send(report));
            }
        });
        reports
            .try_iter()
            .for_each(|report| self.send(Event::Report(report)));
    }

    fn touch(&mut self, finger: FingerId, phase: Phase, at: Point) {
        self.finger = at;
        self.send(Event::Touch(Touch { finger, phase, at }));
    }

    fn stroke(&mut self, from: Point, to: Point, time: Duration) {
        let steps = (time.div_duration_f32(FRAME).ceil() as u32).clamp(1, 240);
        self.touch(FingerId(0), Phase::Down, from);
        for step in 1..=steps {
            self.wait(time / steps);
            if from != to {
                self.touch(
                    FingerId(0),
                    Phase::Move,
                    from.lerp(to, step as f32 / steps as f32),
                );
            }
        }
        self.touch(FingerId(0), Phase::Up, to);
    }

    fn pinch(&mut self, at: Point, factor: f32) {
        for (phase, spread) in [
            (Phase::Down, 1.0),
            (Phase::Move, factor),
            (Phase::Up, factor),
        ] {
            self.touch(FingerId(0), phase, at - vec2(40.0 * spread, 0.0));
            self.touch(FingerId(1), phase, at + vec2(40.0 * spread, 0.0));
        }
    }
}
