//! Tells the user what an operation did and did not do, and asks what only they can decide.

use super::wording::{abridged, bytes, items, names, quoted, trouble_line, verb_forms};
use super::{FileAction, Work, questions};
use crate::app::pages::{Answer, Page};
use crate::app::{Action, App};
use crate::files::{Cause, Census, Fate, Operation, Outcome, Way, outermost};
use crate::scene::Symbol;
use crate::tree::count;

const SPACE_NOTE: &str = "Space comes back when it is emptied";

impl App {
    /// `None` says that the counting was stopped.
    pub(in crate::app) fn receive_census(&mut self, census: Option<Census>) {
        let Some((_, progress)) = self.explorer.running.take() else {
            return;
        };
        match census.filter(|_| !progress.is_cancelled()) {
            Some(census) => self.show_question(questions::page(census, self.measure(), Vec::new())),
            None => self.say("Stopped. Nothing was changed."),
        }
    }

    pub(in crate::app) fn conclude(&mut self, mut outcome: Outcome) {
        let Some((Work::Operating(operation), _)) = self.explorer.running.take() else {
            return;
        };
        self.explorer
            .watch
            .stale
            .extend(operation.folders(&outcome));
        self.explorer.history.record(&outcome);
        self.look_at_space_again();

        let is_all_done = outcome.all_are(Fate::Done) && outcome.renamed.is_empty();
        let has_troubles = outcome.items.iter().any(|item| !item.troubles.is_empty());
        if let Some(census) = outcome.question.take() {
            let preface = what_happened(&operation, &outcome);
            self.show_question(questions::page(census, self.measure(), preface));
        } else if outcome.was_stopped && outcome.all_are(Fate::Untouched) && !has_troubles {
            self.say("Stopped. Nothing was changed.");
        } else if is_all_done {
            self.announce(&operation, &outcome);
        } else {
            self.show_question(self.report(&operation, outcome));
        }
    }

    /// No earlier message may lie over what is to be read.
    fn show_question(&mut self, page: Page) {
        self.perform(Action::Hush);
        self.perform(Action::Show(page));
    }

    fn announce(&mut self, operation: &Operation, outcome: &Outcome) {
        self.say(summary(operation, outcome));
        let is_in_the_open = self.page().is_none();
        if let Some(toast) = &mut self.toast {
            toast.offers_undo = outcome.can_be_undone() && is_in_the_open;
            toast.note = matches!(operation, Operation::Trash(_)).then_some(SPACE_NOTE);
        }
    }

    fn report(&self, operation: &Operation, outcome: Outcome) -> Page {
        let is_undo = matches!(operation, Operation::Undo(_));
        let title = report_title(&outcome, is_undo);
        let mut lines = what_happened(operation, &outcome);
        let mut answers = Vec::new();
        if outcome.can_be_undone() {
            let label = if is_undo {
                "Go on undoing"
            } else {
                "Undo what was done"
            };
            answers.push(Answer::doing(
                "undo",
                Symbol::Undo,
                label,
                Action::Files(FileAction::Undo),
            ));
        } else if is_undo && !self.explorer.history.is_empty() {
            lines.push(
                "It is skipped, and the next undo takes back the operation before it.".to_owned(),
            );
        }
        if !outcome.retry.is_empty() {
            answers.push(Answer::new(
                "retry",
                Symbol::Refresh,
                "Try again",
                Operation::Undo(outcome.retry),
            ));
        }
        Page::Question {
            title: title.to_owned(),
            lines,
            answers,
        }
    }
}

fn report_title(outcome: &Outcome, is_undo: bool) -> &'static str {
    let mut troubles = outcome.items.iter().flat_map(|item| &item.troubles);
    if outcome.was_stopped {
        "Stopped halfway"
    } else if outcome.all_are(Fate::Done) {
        "Done, with new names"
    } else if outcome.all_are(Fate::Untouched) {
        if is_undo {
            "That could not be undone"
        } else {
            "That did not work"
        }
    } else if troubles.all(|trouble| matches!(trouble.cause, Cause::Mount)) {
        "Done, but for the mounts"
    } else {
        "Not all of it worked"
    }
}

fn summary(operation: &Operation, outcome: &Outcome) -> String {
    let done = outcome.paths_that_are(Fate::Done);
    match operation {
        Operation::MakeFolder(_) => "Folder made".to_owned(),
        Operation::Place {
            way: Way::Rename, ..
        } => "Renamed".to_owned(),
        Operation::Place { .. } => format!("{} {}", items(done.len()), verb_forms(operation).1),
        Operation::Trash(_) => format!("{} in the trash", items(done.len())),
        Operation::Delete(_) => {
            format!(
                "{} deleted, {}",
                items(outcome.deleted.items),
                bytes(outcome.deleted.allocated)
            )
        }
        Operation::Undo(_) => {
            // A replaced file and the one that replaced it have one name.
            let mut undone = outermost(&done);
            undone.dedup_by(|one, other| one.file_name() == other.file_name());
            let note = if outcome.has_trashed {
                ". What it had added is in the trash."
            } else {
                ""
            };
            format!("Undone: {}{note}", names(&undone))
        }
    }
}

/// What was done, what partly and what not, and why.
fn what_happened(operation: &Operation, outcome: &Outcome) -> Vec<String> {
    if outcome.all_are(Fate::Untouched) {
        return troubles(outcome);
    }
    let (_, done) = verb_forms(operation);
    let mut lines = Vec::new();
    for (fate, degree) in [
        (Fate::Done, "Fully"),
        (Fate::Partly, "Partly"),
        (Fate::Untouched, "Not"),
    ] {
        let paths = outermost(&outcome.paths_that_are(fate));
        if !paths.is_empty() {
            lines.push(format!("{degree} {done}: {}.", names(&paths)));
        }
    }
    if let Operation::Delete(census) = operation {
        let gone = outcome.deleted;
        lines.push(format!(
            "Gone for good: {} of {}, {}.",
            count(gone.items),
            items(census.tally().items),
            bytes(gone.allocated)
        ));
    }
    if let Operation::Place {
        way: Way::Move | Way::Restore,
        routes,
        ..
    } = operation
        && let Some(into) = routes.first().and_then(|route| route.to.parent())
        && !outcome.paths_that_are(Fate::Partly).is_empty()
    {
        lines.push(format!(
            "A copy is in {} now. What is named below also stays where it was.",
            quoted(into)
        ));
    }
    lines.extend(abridged(&outcome.renamed, |(old, new)| {
        format!("{} is {} there.", quoted(old), quoted(new))
    }));
    lines.extend(troubles(outcome));
    lines
}

fn troubles(outcome: &Outcome) -> Vec<String> {
    let all = outcome
        .items
        .iter()
        .flat_map(|item| item.troubles.iter().map(move |trouble| (trouble, item)));
    abridged(all, |(trouble, item)| {
        trouble_line(trouble, Some(&item.path))
    })
}
