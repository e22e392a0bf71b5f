//! Random events, which must never break the app. `ERELT_MONKEY` sets how many there are.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;
use fastrand::Rng;
use rustc_hash::FxHashSet;
use tempfile::TempDir;

use crate::app::keyboard::BINDINGS;
use crate::app::{App, Change, Event};
use crate::geometry::{Point, vec2};
use crate::input::{FingerId, Phase, Touch};
use crate::platform::Headless;
use crate::scene::{Side, Subject};
use crate::source::{Sample, Source};
use crate::view::{Mode, ViewKind};

const MONKEYS: u64 = 2;
const SIDES: [f32; 9] = [1.0, 2.0, 40.0, 320.0, 390.0, 390.0, 568.0, 844.0, 1100.0];
const KEYS: [&str; 8] = [
    "enter", "enter", "tab", "up", "down", "left", "right", "escape",
];
const TEXTS: [&str; 6] = ["a", "É", "1", "日本", "\u{202e}", "🎵\n"];

struct Monkey {
    app: Headless,
    random: Rng,
    sandbox: TempDir,
    sources: Vec<Source>,
    sent: u64,
}

impl Monkey {
    fn new(seed: u64) -> Self {
        let sandbox = TempDir::new().unwrap();
        let sources: Vec<Source> = awkward_sources(sandbox.path())
            .map(Source::Path)
            .chain(Sample::ALL.map(Source::Sample))
            .collect();
        Self {
            app: super::opened(sources[0].clone()),
            random: Rng::with_seed(seed),
            sandbox,
            sources,
            sent: 0,
        }
    }

    fn act(&mut self) {
        let (at, to) = (self.point(), self.point());
        match self.random.u32(..1000) {
            0..330 => self.touches(&[(0, Phase::Down, at), (0, Phase::Up, at)]),
            330..430 => self.touches(&[
                (0, Phase::Down, at),
                (0, Phase::Move, at.midpoint(to)),
                (0, Phase::Move, to),
                (0, Phase::Up, to),
            ]),
            430..450 => self.touches(&[
                (0, Phase::Down, at),
                (1, Phase::Down, to),
                (1, Phase::Move, at.lerp(to, 0.8)),
                (0, Phase::Up, at),
                (1, Phase::Up, to),
            ]),
            450..520 => {
                let stray = (
                    self.random.u64(..2),
                    self.pick([Phase::Down, Phase::Move, Phase::Up, Phase::Cancel]),
                    at,
                );
                self.touches(&[stray]);
            }
            520..600 => self.app.wait(Duration::from_millis(self.random.u64(..900))),
            600..603 => self.change_the_disk(),
            _ => {
                let event = self.event(at);
                self.send(event);
            }
        }
    }

    fn event(&mut self, at: Point) -> Event {
        match self.random.u32(..400) {
            0..120 => Event::Key(self.pick(KEYS).parse().unwrap()),
            120..240 => Event::Key(self.pick(BINDINGS).chords[0]),
            240..280 => Event::Wheel {
                at,
                lines: self.random.i8(-4..5).into(),
            },
            280..300 => Event::Hover(Some(at)),
            300..315 => Event::Context(at),
            315..325 => Event::Text(self.pick(TEXTS).to_owned()),
            325..330 => Event::Preedit(self.pick(TEXTS).to_owned()),
            330..340 => Event::Jerk(self.pick([Side::Before, Side::After])),
            340..360 => Event::Resize(vec2(self.pick(SIDES), self.pick(SIDES))),
            360..378 => Event::Change(Change::View(*self.pick(ViewKind::value_variants()))),
            378..386 => Event::Change(Change::Mode(*self.pick(Mode::value_variants()))),
            386..392 => Event::Open(self.pick(self.sources.clone()).into()),
            392..399 => Event::Suspend,
            _ => Event::LowMemory,
        }
    }

    fn pick<T>(&mut self, choices: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> T {
        self.random.choice(choices).unwrap()
    }

    /// Now and then a little off the screen.
    fn point(&mut self) -> Point {
        (vec2(self.random.f32(), self.random.f32()) * 1.02 - 0.01) * self.app.app().size
    }

    fn touches(&mut self, touches: &[(u64, Phase, Point)]) {
        for &(finger, phase, at) in touches {
            self.send(Event::Touch(Touch {
                finger: FingerId(finger),
                phase,
                at,
            }));
            self.app.wait(Duration::from_millis(self.random.u64(..40)));
        }
    }

    fn change_the_disk(&mut self) {
        let folder = self
            .sandbox
            .path()
            .join(format!("top/{}", self.random.u8(..6)));
        if folder.exists() {
            fs::remove_dir_all(folder).unwrap();
        } else {
            write(&folder.join("new/file"), "text");
        }
        write(
            &self.sandbox.path().join("wide.txt"),
            &outline(self.random.usize(1..3000), |_| 1),
        );
        self.send(Event::DiskChanged);
    }

    fn send(&mut self, event: Event) {
        self.app.send(event);
        self.sent += 1;
        check(self.app.app());
        if self.sent.is_multiple_of(64) {
            self.app.triangles();
            accesskit_consumer::Tree::new(self.app.app().accessible("erelt", 1.0), true);
        }
        self.tidy();
    }

    /// Up must not lead out of the sandbox, and what a user would collect must not hide a leak.
    fn tidy(&mut self) {
        let app = self.app.app();
        app.memory.bookmarks.truncate(20);
        app.player.queue.entries.truncate(300);
        if app.player.playlists.len() > 4 {
            app.player.playlists = Default::default();
        }
        let sandbox = self.sandbox.path().canonicalize().unwrap();
        if app
            .documents
            .newest
            .as_ref()
            .and_then(|newest| newest.parent_folder())
            .is_some_and(|above| !above.starts_with(&sandbox))
        {
            self.app.send(Event::Open(self.sources[0].clone().into()));
        }
    }
}

fn check(app: &App) {
    let (scene, mut subjects) = (&app.screen.scene, FxHashSet::default());
    assert!(scene.items.len() < 5000 && app.sheets.len() < 20);
    for item in &scene.items {
        assert!(
            item.tap.is_finite()
                && item
                    .labels
                    .iter()
                    .all(|label| label.line.center.is_finite()),
            "{item:?}"
        );
        assert!(
            matches!(item.subject, Subject::Decoration(_)) || subjects.insert(item.subject),
            "twice: {item:?}"
        );
    }
    let listing = app.listing().unwrap();
    let (siblings, span) = listing.contents(app.focus());
    assert!(
        listing.shows(app.focus().node()) && siblings.span().covers(span),
        "{:?} is not in the tree",
        app.focus()
    );
    assert!(
        app.selected()
            .iter()
            .all(|&node| listing.tree().holds(node))
    );
}

fn awkward_sources(sandbox: &Path) -> impl Iterator<Item = PathBuf> {
    let table = format!(
        "a,b,n,c\nx,,0,1\nx,{},1e300,-2\n🎵,مرحبا,0,\ny,\"z\nz\",-1,4\n",
        "long ".repeat(900)
    );
    let files = [
        ("wide.txt", outline(3000, |_| 1)),
        ("deep.txt", outline(300, |line| line)),
        ("ragged.txt", outline(400, |line| 1 + line % 7)),
        ("one.txt", "One\n".to_owned()),
        ("odd.csv", table),
        ("broken.json", "{\"name\": [".to_owned()),
    ];
    for name in [
        "0/empty",
        "1/.hidden",
        "1/שלום.txt",
        "2/a/b/c/d/e.png",
        " ",
        "3/e\u{301}\u{301}.mp3",
    ] {
        write(
            &sandbox.join("top").join(name),
            &"x".repeat(name.len() % 7 * 3000),
        );
    }
    files
        .iter()
        .for_each(|(name, text)| write(&sandbox.join(name), text));
    files
        .into_iter()
        .map(|(name, _)| name)
        .chain(["top", "top"])
        .map(move |name| sandbox.join(name))
}

fn outline(lines: usize, depth: fn(usize) -> usize) -> String {
    (1..=lines).fold("All\n".to_owned(), |text, line| {
        text + &format!("{}Item {}\n", " ".repeat(depth(line)), line % 1000)
    })
}

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// With `--nocapture` it shows the resident memory after each tenth of the run.
#[test]
fn random_events_never_break_the_app() {
    let events: u64 = std::env::var("ERELT_MONKEY").map_or(100_000, |count| count.parse().unwrap());
    let run = |seed| {
        let mut monkey = Monkey::new(seed);
        for tenth in 1..=10 {
            while monkey.sent < events / MONKEYS * tenth / 10 {
                monkey.act();
            }
            let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
            println!(
                "monkey {seed}, {} events, {}",
                monkey.sent,
                status
                    .lines()
                    .find(|line| line.starts_with("VmRSS"))
                    .unwrap_or("")
            );
        }
    };
    std::thread::scope(|scope| (1..=MONKEYS).for_each(|seed| drop(scope.spawn(move || run(seed)))));
}
