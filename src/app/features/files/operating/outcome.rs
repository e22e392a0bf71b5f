//! Tells the user what an operation did and did not do, and asks what only they can decide.

use crate::app::action::{Dialog, Page, Reply};
use crate::app::context::Cx;
use crate::app::features::files::wording::{
    STOPPED, abridged, bytes, copies, items, names, quoted, trouble_line, verb_forms,
};
use crate::app::features::files::{Command, Files, questions};
use crate::app::shell::Toast;
use crate::files::{Cause, Completion, Operation, Outcome, Placement, outermost};
use crate::scene::Symbol;
use crate::tree::count;

const SPACE_NOTE: &str = "Space comes back when it is emptied";
const STILL_IN_TRASH: &str = "What stays is in the trash, and “Files and space” can restore it.";
const SKIPPED: &str = "It is skipped, and the next undo takes back the operation before it.";

/// No earlier message may lie over what is to be read.
pub fn show_dialog(dialog: Dialog, cx: &mut Cx<'_>) {
    cx.dismiss_toast();
    cx.show(Page::Dialog(dialog));
}

impl Files {
    pub fn conclude(&mut self, operation: &Operation, mut outcome: Outcome, cx: &mut Cx<'_>) {
        cx.suspect_folders(operation.folders());
        cx.suspect_folders(outcome.folders());
        self.history.record(&outcome);
        self.trashed_copies.follow(operation, &outcome);

        let is_all_done = outcome.all_are(Completion::Done) && outcome.renamed.is_empty();
        let has_troubles = outcome.items.iter().any(|item| !item.troubles.is_empty());
        if let Some(census) = outcome.question.take() {
            let preface = what_happened(operation, &outcome);
            let dialog = questions::dialog(census, preface, &self.scanned_dates, cx.read());
            show_dialog(dialog, cx);
        } else if outcome.was_stopped && outcome.all_are(Completion::Untouched) && !has_troubles {
            cx.say(STOPPED);
        } else if is_all_done && self.trashed_copies.tells_of_last_operation() {
            cx.dismiss_toast();
        } else if is_all_done {
            announce(operation, &outcome, cx);
        } else {
            show_dialog(self.report(operation, outcome), cx);
        }
    }

    fn report(&self, operation: &Operation, outcome: Outcome) -> Dialog {
        let is_undo = matches!(operation, Operation::Undo(_));
        let mut dialog = Dialog {
            title: report_title(operation, &outcome).to_owned(),
            lines: what_happened(operation, &outcome),
            replies: Vec::new(),
        };
        let mut pairs = operation.duplicates().iter();
        let has_copies_in_trash = pairs.any(|pair| pair.origin.is_some());
        if has_copies_in_trash {
            dialog.lines.push(STILL_IN_TRASH.to_owned());
        }
        if outcome.can_be_undone() {
            let label = if is_undo {
                "Go on undoing"
            } else {
                "Undo what was done"
            };
            dialog.replies.push(Reply::new(
                "undo",
                Symbol::Undo,
                label,
                Command::Undo.into(),
            ));
        } else if is_undo && !self.history.is_empty() {
            dialog.lines.push(SKIPPED.to_owned());
        }
        if !outcome.retry.is_empty() {
            let retry = Operation::Undo(outcome.retry);
            dialog.replies.push(questions::reply(
                "retry",
                Symbol::Refresh,
                "Try again",
                retry,
            ));
        }
        dialog
    }
}

/// A sheet would hide the banner that undoes, so over one this is a plain toast.
fn announce(operation: &Operation, outcome: &Outcome, cx: &mut Cx<'_>) {
    let mut toast = Toast::new(summary(operation, outcome));
    if outcome.can_be_undone() && !cx.read().shell.has_sheet() {
        toast.undo = Some(Command::Undo.into());
    }
    if matches!(operation, Operation::Trash(_)) {
        toast.note = Some(SPACE_NOTE);
    }
    cx.show_toast(toast);
}

fn report_title(operation: &Operation, outcome: &Outcome) -> &'static str {
    let mut troubles = outcome.items.iter().flat_map(|item| &item.troubles);
    if outcome.was_stopped {
        "Stopped halfway"
    } else if outcome.all_are(Completion::Done) {
        "Done, with new names"
    } else if outcome.all_are(Completion::Untouched) {
        match operation {
            Operation::Undo(_) => "That could not be undone",
            _ => "That did not work",
        }
    } else if troubles.all(|trouble| matches!(trouble.cause, Cause::Mount)) {
        "Done, but for the mounts"
    } else {
        "Not all of it worked"
    }
}

fn summary(operation: &Operation, outcome: &Outcome) -> String {
    let done = outcome.paths_that_are(Completion::Done);
    match operation {
        Operation::MakeFolder(_) => "Folder made".to_owned(),
        Operation::Place {
            placement: Placement::Rename,
            ..
        } => "Renamed".to_owned(),
        Operation::Place { .. } => format!("{} {}", items(done.len()), verb_forms(operation).done),
        Operation::Trash(_) => format!("{} in the trash", items(done.len())),
        Operation::Delete(_) => {
            let deleted = outcome.deleted;
            format!(
                "{} deleted, {}",
                items(deleted.items),
                bytes(deleted.allocated)
            )
        }
        Operation::Undo(_) => {
            // A replaced file and the one that replaced it have one name.
            let mut undone = outermost(&done);
            undone.dedup_by(|one, other| one.file_name() == other.file_name());
            let mut text = format!("Undone: {}", names(&undone));
            if outcome.has_trashed {
                text.push_str(". What it had added is in the trash.");
            }
            text
        }
    }
}

/// What was done, what partly and what not, and why.
fn what_happened(operation: &Operation, outcome: &Outcome) -> Vec<String> {
    // Copies mostly have one name, so they are counted, and named with their folders.
    let is_about_copies = !operation.duplicates().is_empty();
    let troubles = troubles(outcome, is_about_copies);
    if outcome.all_are(Completion::Untouched) {
        return troubles;
    }
    let done = verb_forms(operation).done;
    let mut lines = Vec::new();
    for (completion, degree) in [
        (Completion::Done, "Fully"),
        (Completion::Partly, "Partly"),
        (Completion::Untouched, "Not"),
    ] {
        let paths = outermost(&outcome.paths_that_are(completion));
        let what = if is_about_copies {
            copies(paths.len())
        } else {
            names(&paths)
        };
        if !paths.is_empty() {
            lines.push(format!("{degree} {done}: {what}."));
        }
    }

    if let Operation::Delete(census) = operation {
        let deleted = count(outcome.deleted.items);
        let asked = items(census.tally().items);
        let freed = bytes(outcome.deleted.allocated);
        lines.push(format!("Gone for good: {deleted} of {asked}, {freed}."));
    }
    if let Operation::Place {
        placement: Placement::Move | Placement::Restore,
        routes,
        ..
    } = operation
        && let Some(into) = routes.first().and_then(|route| route.to.parent())
        && !outcome.paths_that_are(Completion::Partly).is_empty()
    {
        let into = quoted(into);
        lines.push(format!(
            "A copy is in {into} now. What is named below also stays where it was."
        ));
    }
    lines.extend(abridged(&outcome.renamed, |(original, copy)| {
        format!("{} is {} there.", quoted(original), quoted(copy))
    }));
    lines.extend(troubles);
    lines
}

fn troubles(outcome: &Outcome, names_folders: bool) -> Vec<String> {
    let all = outcome.items.iter().flat_map(|item| {
        let troubles = item.troubles.iter();
        troubles.map(move |trouble| (trouble, item))
    });
    abridged(all, |(trouble, item)| {
        let folder = item.path.parent().filter(|_| names_folders);
        trouble_line(trouble, folder.or(Some(&item.path)))
    })
}
