//! Carries out an operation item by item. One that fails does not stop the others.

mod place;
mod take_away;
mod transfer;
mod undo;

use std::fs;
use std::path::Path;

use super::copy::refusal;
use super::disk::{Folder, name_of};
use super::history::{Deed, Step};
use super::trouble::At;
use super::{
    Advance, Cause, Fate, ItemOutcome, Monitor, Operation, Outcome, Question, Trouble, ask,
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
    match operation
        .census()
        .map_or(Ok(None), |census| census.recount(monitor))
    {
        Ok(None) => {}
        Ok(Some(changed)) => {
            return Outcome {
                question: Some(changed),
                ..Outcome::default()
            };
        }
        Err(_) => {
            return Outcome {
                was_stopped: true,
                ..Outcome::default()
            };
        }
    }
    let mut worker = Worker {
        outcome: Outcome::default(),
        monitor,
    };
    match operation {
        Operation::MakeFolder(path) => {
            let result = worker.begin(path).and_then(|()| worker.make_folder(path));
            worker.note(path, result);
        }
        Operation::Place {
            way,
            routes,
            on_clash,
            asked,
        } => {
            worker.place_all(
                routes,
                place::Terms {
                    way: *way,
                    on_clash: *on_clash,
                    asked: asked.as_deref(),
                },
            );
        }
        Operation::Trash(census) => worker.trash_all(census),
        Operation::Delete(census) => worker.delete_all(census),
        Operation::Undo(steps) => worker.undo_all(steps),
    }
    worker.outcome
}

impl Worker<'_> {
    /// Fails once the work has been stopped.
    fn begin(&self, item: &Path) -> Result<(), Trouble> {
        if self.outcome.was_stopped {
            return Err(Cause::Stopped.at(item));
        }
        (self.monitor)(Advance::Bytes(0)).at(item)
    }

    fn note(&mut self, item: &Path, result: Result<Shortfall, Trouble>) {
        let (fate, mut troubles) = match result {
            Ok(shortfall) if shortfall.is_empty() => (Fate::Done, shortfall),
            Ok(shortfall) => (Fate::Partly, shortfall),
            Err(trouble) => (Fate::Untouched, vec![trouble]),
        };
        let stops = troubles
            .extract_if(.., |trouble| matches!(trouble.cause, Cause::Stopped))
            .count();
        self.outcome.was_stopped |= stops > 0;
        self.outcome.items.push(ItemOutcome {
            path: item.to_owned(),
            fate,
            troubles,
        });
    }

    /// Returns whether the question will be asked. Someone who has stopped the work wants no more.
    fn ask_next(&mut self, question: Question) -> bool {
        if !self.outcome.was_stopped {
            self.outcome.question = ask(question, self.monitor).ok();
            self.outcome.was_stopped = self.outcome.question.is_none();
        }
        self.outcome.question.is_some()
    }

    fn make_folder(&mut self, path: &Path) -> Result<Shortfall, Trouble> {
        let folder = Folder::around(path).at(path)?;
        fs::create_dir(path).map_err(refusal).at(path)?;
        let made = folder.facts_of(name_of(path)).at(path)?;
        self.outcome
            .steps
            .push(Step::new(Deed::MadeFolder, path, made));
        Ok(Vec::new())
    }
}
