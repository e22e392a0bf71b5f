//! The worker carries out an operation item by item, and builds its [`Outcome`]. An item that fails
//! does not stop the others.
//!
//! This file has what all operations share, and each of its submodules adds the methods for one
//! kind of work.

mod place;
mod transfer;
mod trash_and_delete;
mod undo;

use std::fs;
use std::path::Path;

use place::PlaceOptions;

use super::disk::{Folder, name_of};
use super::history::{Change, Step};
use super::trouble::At;
use super::{
    Cause, Completion, ItemOutcome, Monitor, Operation, Outcome, ProgressEvent, Question, Trouble,
    ask,
};

/// What was done of one item: all of it, or all but what these troubles name. An `Err` in its
/// place says that nothing was.
type Shortfall = Vec<Trouble>;

struct Worker<'a> {
    outcome: Outcome,
    monitor: Monitor<'a>,
}

/// Every change to a user's files goes through here.
pub fn run(operation: &Operation, monitor: Monitor<'_>) -> Outcome {
    let mut worker = Worker {
        outcome: Outcome::default(),
        monitor,
    };
    let recount = match operation.census() {
        Some(census) => census.recount(monitor),
        None => Ok(None),
    };
    match recount {
        Ok(None) => worker.carry_out(operation),
        Ok(Some(changed)) => worker.outcome.question = Some(changed),
        Err(_) => worker.outcome.was_stopped = true,
    }
    worker.outcome
}

impl Worker<'_> {
    fn carry_out(&mut self, operation: &Operation) {
        match operation {
            Operation::MakeFolder(path) => {
                let result = self.begin(path).and_then(|()| self.make_folder(path));
                self.record_item(path, result);
            }
            Operation::Place {
                placement,
                routes,
                on_clash,
                asked,
            } => {
                let options = PlaceOptions {
                    placement: *placement,
                    on_clash: *on_clash,
                    asked: asked.as_deref(),
                };
                self.place_all(routes, options);
            }
            Operation::Trash(census) => self.trash_all(census),
            Operation::Delete(census) => self.delete_all(census),
            Operation::Undo(steps) => self.undo_all(steps),
        }
    }

    /// Comes before the work on each item, and fails once the work has been stopped.
    fn begin(&self, item: &Path) -> Result<(), Trouble> {
        if self.outcome.was_stopped {
            return Err(Cause::Stopped.at(item));
        }
        (self.monitor)(ProgressEvent::Bytes(0)).at(item)
    }

    fn record_item(&mut self, item: &Path, result: Result<Shortfall, Trouble>) {
        let (completion, mut troubles) = match result {
            Ok(shortfall) if shortfall.is_empty() => (Completion::Done, shortfall),
            Ok(shortfall) => (Completion::Partly, shortfall),
            Err(trouble) => (Completion::Untouched, vec![trouble]),
        };

        // A stop is reported once for the whole operation, rather than with each item.
        if troubles.iter().any(Trouble::is_stop) {
            self.outcome.was_stopped = true;
            troubles.retain(|trouble| !trouble.is_stop());
        }
        self.outcome.items.push(ItemOutcome {
            path: item.to_owned(),
            completion,
            troubles,
        });
    }

    /// Makes this the outcome's question, and returns whether it will be asked. Someone who has
    /// stopped the work wants no more questions.
    fn ask_next(&mut self, question: Question) -> bool {
        if !self.outcome.was_stopped {
            self.outcome.question = ask(question, self.monitor).ok();
            self.outcome.was_stopped = self.outcome.question.is_none();
        }
        self.outcome.question.is_some()
    }

    fn make_folder(&mut self, path: &Path) -> Result<Shortfall, Trouble> {
        let folder = Folder::containing(path).at(path)?;
        fs::create_dir(path).map_err(Cause::of_creation).at(path)?;
        let made = folder.facts_of(name_of(path)).at(path)?;
        let step = Step::new(Change::MadeFolder, path, made);
        self.outcome.steps.push(step);
        Ok(Vec::new())
    }
}
