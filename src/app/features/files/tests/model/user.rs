//! The user: starts random operations, answers the app's questions by its buttons, and keeps note
//! of what they agreed to lose. Operations run here, with errors and meddling between their steps.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;
use std::time::Duration;

use fastrand::Rng;

use super::world::{Content, FileId, NAMES, World};
use crate::app::action::{Dialog, Page};
use crate::app::features::files::{Command, Files};
use crate::app::{App, Effect, Event, Job, SavedPlace, Setup};
use crate::files::{
    self, Cause, Operation, Outcome, Placement, ProgressEvent, Question, Route, Trashed,
};
use crate::input::{FingerId, Phase, Touch};
use crate::platform::Scheduler;
use crate::scene::Subject;
use crate::source::Source;

const ANSWERS: [&str; 8] = [
    "confirm",
    "delete",
    "keep-both",
    "replace",
    "move",
    "copy",
    "undo",
    "retry",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Habits {
    /// Deletes and undoes, among other programs, and is sometimes killed.
    Reckless,
    /// Does only what can be undone, and is alone with the errors.
    Careful,
}

/// The payload of the panic that stands for the app being killed.
struct Killed;

pub struct User<'a, 'sandbox> {
    app: App,
    world: &'a RefCell<World<'sandbox>>,
    habits: Habits,
    random: Rng,
    /// What the user means to remove.
    chosen: Vec<PathBuf>,
    /// The files that were there when the question on screen appeared.
    named: BTreeMap<FileId, Content>,
    is_unlucky: bool,
    diary: Vec<String>,
    met: &'a mut BTreeMap<String, usize>,
}

impl<'a, 'sandbox> User<'a, 'sandbox> {
    pub fn new(
        world: &'a RefCell<World<'sandbox>>,
        seed: u64,
        habits: Habits,
        met: &'a mut BTreeMap<String, usize>,
    ) -> Self {
        let mut user = Self {
            app: App::new(Setup::new("en".to_owned())),
            world,
            habits,
            random: Rng::with_seed(seed),
            chosen: Vec::new(),
            named: BTreeMap::new(),
            is_unlucky: true,
            diary: vec![format!("seed {seed}")],
            met,
        };
        user.open();
        user
    }

    pub fn diary(&self) -> String {
        self.diary.join("\n")
    }

    pub fn take_turn(&mut self) {
        self.let_others_act();
        let Some(action) = self.choose_action() else {
            return;
        };
        self.start(action);
        while let Some(dialog) = self.dialog() {
            self.diary
                .push(format!("{} {:?}", dialog.title, dialog.lines));
            self.meet(&dialog.title);
            if says(&dialog, "changed since you were asked") {
                self.meet("asked again");
            }
            self.let_others_act();
            self.answer(says(&dialog, "It keeps changing"));
        }
    }

    pub fn undo_everything(&mut self) {
        self.is_unlucky = false;
        while !self.files().history.is_empty() {
            self.start(Command::Undo);
            let lines = self.dialog().map(|dialog| dialog.lines);
            assert!(!self.app.shell.has_sheet(), "{}\n{lines:?}", self.diary());
        }
    }

    fn files(&mut self) -> &mut Files {
        self.app.features.get_mut().unwrap()
    }

    fn dialog(&self) -> Option<Dialog> {
        match self.app.shell.page()? {
            Page::Dialog(dialog) => Some(dialog.clone()),
            _ => None,
        }
    }

    fn open(&mut self) {
        let mut place = SavedPlace::from(Source::Path(self.world.borrow().sandbox.path("top")));
        place.origin.options.cross_mounts = true;
        self.send(Event::Open(place));
    }

    fn let_others_act(&mut self) {
        while self.habits == Habits::Reckless && self.random.u8(..5) < 2 {
            self.world.borrow_mut().meddle();
        }
    }

    fn choose_action(&mut self) -> Option<Command> {
        let paths = self.world.borrow().visible_paths();
        let path = self.random.choice(&paths)?.clone();
        let mut several = vec![path.clone()];
        while self.random.u8(..3) == 0 {
            several.extend(self.random.choice(&paths).cloned());
        }
        let folder = self.random.choice(self.world.borrow().visible_folders())?;
        let name = self.random.choice(NAMES)?;
        let run = |placement: Placement, routes: Vec<Route>| {
            Command::Run(Operation::place(placement, routes))
        };

        self.chosen.clone_from(&several);
        Some(
            match self.random.u8(..if self.habits == Habits::Careful {
                15
            } else {
                24
            }) {
                0 => Command::Run(Operation::MakeFolder(folder.join(name))),
                1..3 => run(
                    Placement::Rename,
                    vec![Route::new(path.clone(), path.with_file_name(name))],
                ),
                3..6 => run(Placement::Copy, Route::all_into(&several, &folder)),
                6..10 => run(Placement::Move, Route::all_into(&several, &folder)),
                10 => Command::Ask(Question::MoveOrCopy(Route::all_into(&[path], &folder))),
                11..14 => Command::Ask(Question::Trash(several)),
                14 => {
                    let item = self.random.choice(trashed())?;
                    // Folders that are made again for it are not removed by an undo.
                    let origin = item
                        .origin
                        .clone()
                        .filter(|origin| origin.parent().unwrap().is_dir())?;
                    run(Placement::Restore, vec![item.route_to(origin)])
                }
                15..18 => Command::Ask(Question::Delete(several)),
                18 => {
                    let item = self.random.choice(trashed())?;
                    self.chosen = vec![item.path.clone()];
                    Command::Ask(Question::DeleteFromTrash(Box::new(item)))
                }
                19 => Command::Ask(Question::EmptyTrash { near: Vec::new() }),
                _ => Command::Undo,
            },
        )
    }

    fn start(&mut self, action: Command) {
        self.diary
            .push(format!("{action:?}").chars().take(600).collect());
        self.app.outbox.perform(action.into());
        self.app.finish_event();
        self.work();
        self.audit(&BTreeSet::new());
    }

    /// Taps any of the answers on offer, or else leaves.
    fn answer(&mut self, takes_later_changes: bool) {
        self.app
            .advance(self.app.environment.now() + Duration::from_secs(1));
        self.app.redraw();
        let is_allowed = |id: &str| {
            ANSWERS.contains(&id)
                && (self.habits == Habits::Reckless || !["delete", "undo"].contains(&id))
        };
        let buttons = self
            .app
            .screen
            .scene()
            .items
            .iter()
            .filter_map(|item| match item.subject {
                Subject::Control(control) if is_allowed(control.id) => Some((control.id, item.tap)),
                _ => None,
            });
        let button = self
            .random
            .choice(buttons.collect::<Vec<_>>())
            .filter(|_| self.random.u8(..8) > 0);
        let Some((id, at)) = button else {
            return self.send(Event::Key("escape".parse().unwrap()));
        };
        self.diary.push(format!("  {id}"));
        self.meet(id);

        let named = if id == "delete" {
            self.named.clone()
        } else {
            BTreeMap::new()
        };
        let mut agreed: BTreeSet<Content> = named.values().copied().collect();
        if takes_later_changes {
            let files = self.world.borrow().all_files();
            agreed.extend(named.keys().filter_map(|file| files.get(file)));
        }
        // The audit could not tell which file a version that is written and deleted in one go was
        // in.
        self.is_unlucky = !takes_later_changes;
        for phase in [Phase::Down, Phase::Up] {
            self.send(Event::Touch(Touch {
                finger: FingerId(0),
                phase,
                at,
            }));
        }
        self.is_unlucky = true;
        self.audit(&agreed);
    }

    fn audit(&mut self, agreed: &BTreeSet<Content>) {
        let audited = self.world.borrow_mut().audit(agreed);
        if audited.unwrap_or_else(|fault| panic!("{}\n{fault}", self.diary())) {
            self.meet("agreed loss");
        }
        if self
            .dialog()
            .is_some_and(|dialog| says(&dialog, "trash of every disk"))
        {
            self.chosen = trashed().into_iter().map(|item| item.path).collect();
        }
        self.named = self.world.borrow().files_named_by(&self.chosen);
    }

    fn send(&mut self, event: Event) {
        self.app.handle(event, self.app.environment.now());
        self.work();
    }

    fn work(&mut self) {
        for effect in self.app.take_effects() {
            match effect {
                Effect::Work(job) if job.must_finish() => self.stand_in_for_operation(),
                Effect::Work(job) => self.finish(job),
                _ => {}
            }
        }
    }

    fn finish(&mut self, job: Job) {
        self.send(Event::Answer(Scheduler::answer_of(job)));
    }

    /// Runs the operation here in place of its job, and gives the app the outcome.
    fn stand_in_for_operation(&mut self) {
        let operation = self.files().runner.operation.clone().unwrap();
        if let Some(outcome) = self.operate(&operation) {
            let job = self
                .files()
                .runner
                .operating
                .start("Operating", move |_| outcome);
            self.finish(job);
        } else {
            self.meet("killed");
            self.app = App::new(Setup::new("en".to_owned()));
            self.open();
        }
    }

    /// Gives `None` if the app is killed meanwhile.
    fn operate(&mut self, operation: &Operation) -> Option<Outcome> {
        // An undo may end in a question about the copies that it was to take back.
        if let Operation::Undo(steps) = operation {
            self.chosen = steps
                .iter()
                .map(|step| step.former_path().to_owned())
                .collect();
        }
        let odds = if self.is_unlucky {
            *self.random.choice(&[u16::MAX, 200, 40]).unwrap()
        } else {
            0
        };
        let dice = RefCell::new(self.random.fork());
        let is_reckless = self.habits == Habits::Reckless;
        let monitor = |event: ProgressEvent| match dice.borrow_mut().u16(..=odds) {
            1 => Err(Cause::System(io::Error::other("an injected error"))),
            2 => Err(Cause::Stopped),
            3 if is_reckless => resume_unwind(Box::new(Killed)),
            4..10 if is_reckless => {
                self.world.borrow_mut().meddle();
                Ok(())
            }
            roll @ 10..
                if is_reckless
                    && matches!(event, ProgressEvent::Bytes(100_000..))
                    && roll % 2 == 0 =>
            {
                self.world.borrow_mut().meddle_with_open_file();
                Ok(())
            }
            _ => Ok(()),
        };
        match catch_unwind(AssertUnwindSafe(|| files::run(operation, &monitor))) {
            Ok(outcome) => Some(outcome),
            Err(panic) if panic.is::<Killed>() => None,
            Err(panic) => resume_unwind(panic),
        }
    }

    fn meet(&mut self, case: &str) {
        *self.met.entry(case.to_owned()).or_default() += 1;
    }
}

fn says(dialog: &Dialog, words: &str) -> bool {
    dialog.lines.iter().any(|line| line.contains(words))
}

/// By path, as the order of the trash's dates depends on the clock.
fn trashed() -> Vec<Trashed> {
    let mut items = files::list_trash(&[], &|_| Ok(())).unwrap().unwrap().items;
    items.sort_by(|one, other| one.path.cmp(&other.path));
    items
}
