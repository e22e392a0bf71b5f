//! Random events, while jobs and their answers are delayed and reordered. Nothing may break the
//! app.
//!
//! `ERELT_MONKEY` sets how many events there are, and `ERELT_MONKEY_SEED` the first seed.

mod checks;
mod events;
mod sources;

use std::fs;
use std::time::Duration;

use fastrand::Rng;
use tempfile::TempDir;

use super::Tester;
use crate::app::Event;
use crate::music::Queue;
use crate::source::Source;

const USUAL_EVENTS: u64 = 100_000;
const MONKEYS: u64 = 2;
/// After about this many events all jobs are let to end, and the app is checked at rest.
const EVENTS_PER_ROUND: u64 = 250;
/// For how many events a job may wait, from a round in which nearly all are quick to a slow one.
const PATIENCES: [u32; 4] = [2, 4, 12, 40];
/// The costly checks are made once in this many events.
const EVENTS_PER_FRAME: u64 = 64;
const MOST_BOOKMARKS: usize = 20;

struct Monkey {
    tester: Tester,
    random: Rng,
    sandbox: TempDir,
    sources: Vec<Source>,
    sent: u64,
}

impl Monkey {
    fn new(seed: u64) -> Self {
        let sandbox = TempDir::new().unwrap();
        let sources = sources::awkward_sources(sandbox.path());
        Self {
            tester: Tester::read_only(sources[0].clone()),
            random: Rng::with_seed(seed),
            sandbox,
            sources,
            sent: 0,
        }
    }

    fn play_round(&mut self) {
        let patience = self.pick(PATIENCES);
        let seed = self.random.u64(..);
        self.tester.headless.scheduler().reorder(seed, patience);
        let end = self.sent + EVENTS_PER_ROUND;
        while self.sent < end {
            self.act();
        }

        // No finger stays down, and no answer is left out.
        self.tester.release();
        self.tester.send(Event::Suspend);
        checks::check_at_rest(self.tester.app());
        self.tidy();
    }

    fn send(&mut self, event: Event) {
        self.tester.send(event);
        self.sent += 1;
        checks::check_screen(self.tester.app());
        if self.sent.is_multiple_of(EVENTS_PER_FRAME) {
            checks::check_output(&mut self.tester.headless);
        }
        self.stay_in_sandbox();
    }

    fn wait_up_to(&mut self, milliseconds: u64) {
        let time = Duration::from_millis(self.random.u64(..milliseconds));
        self.tester.headless.wait(time);
    }

    fn pick<T>(&mut self, choices: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> T {
        self.random.choice(choices).unwrap()
    }

    /// What lies above the sandbox differs from run to run, so Up must not lead there.
    fn stay_in_sandbox(&mut self) {
        let sandbox = self.sandbox.path().canonicalize().unwrap();
        let shown = self.tester.app().workspace.shown().unwrap();
        let is_at_edge = shown
            .parent_folder()
            .is_some_and(|above| !above.starts_with(&sandbox));
        if is_at_edge && self.tester.app().workspace.has_finished_opening() {
            self.tester
                .send(Event::Open(self.sources[0].clone().into()));
        }
    }

    /// What a user would collect must not hide a leak.
    fn tidy(&mut self) {
        let memory = self.tester.app().environment.memory_mut();
        memory.bookmarks.truncate(MOST_BOOKMARKS);
        if self.random.u8(..8) == 0 {
            self.tester.send(Event::RestoreMusic {
                queue: Queue::default(),
                playlists: Vec::new(),
            });
        }
    }
}

fn number_from(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |number| number.parse().unwrap())
}

fn run_monkey(seed: u64, events: u64) {
    let mut monkey = Monkey::new(seed);
    for tenth in 1..=10 {
        while monkey.sent < events * tenth / 10 {
            monkey.play_round();
        }
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let memory = status.lines().find(|line| line.starts_with("VmRSS"));
        println!(
            "monkey {seed}, {} events, {}",
            monkey.sent,
            memory.unwrap_or("")
        );
    }
}

/// With `--nocapture` it shows the resident memory after each tenth of the run.
#[test]
fn random_events_with_late_and_reordered_answers_never_break_the_app() {
    let events = number_from("ERELT_MONKEY", USUAL_EVENTS);
    let first_seed = number_from("ERELT_MONKEY_SEED", 1);
    std::thread::scope(|scope| {
        for seed in first_seed..first_seed + MONKEYS {
            scope.spawn(move || run_monkey(seed, events / MONKEYS));
        }
    });
}
