//! The questions before an operation. Every figure in them is from the census, and none from the
//! scan.

mod census_text;
mod copies_text;
mod scanned_dates;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::app::action::{Dialog, Reply};
use crate::app::context::ReadCx;
use crate::app::features::files::Command;
use crate::app::features::files::scanning::left_out;
use crate::app::features::files::wording::{abridged, items, names, quoted, trouble_line};
use crate::files::{
    Cause, Census, Clash, Duplicate, OnClash, Operation, Placement, Question, Route,
};
use crate::scene::Symbol;
use census_text::{CensusText, Measure, folder_of};
use copies_text::{copies_lines, last_copies_warning};
pub use scanned_dates::ScannedDates;

const CHANGED: &str = "It has changed since you were asked, so nothing was done.";
const WITH_UNSEEN: &str = "A folder goes with all that it holds, also what is not shown here.";
const ABOUT_LEFTOVERS: &str =
    "Copies that were broken off have left parts behind. They took nothing from their originals.";

/// Puts the question of one census.
struct Asker<'a> {
    census: &'a Arc<Census>,
    text: CensusText<'a>,
}

/// `preface` says how the operation before has gone.
pub fn dialog(
    census: Census,
    mut preface: Vec<String>,
    dates: &ScannedDates,
    cx: ReadCx<'_>,
) -> Dialog {
    let census = Arc::new(census);
    let measure = match cx.shown() {
        Some(shown) if shown.origin.options.wants_apparent_size() => Measure::Length,
        _ => Measure::OnDisk,
    };
    let asker = Asker {
        census: &census,
        text: CensusText::new(&census, measure),
    };
    let mut dialog = asker.ask();
    let is_removal = matches!(census.question, Question::Trash(_) | Question::Delete(_));
    if is_removal && !census.is_empty() {
        dialog.lines.extend(asker.removal_warnings(cx));
        // A long list of files must not push it out of sight.
        preface.extend(dates.warning(&census));
    }

    if census.has_changed() {
        preface.push(CHANGED.to_owned());
        // A question that comes again must not look like the one that was just answered.
        if !dialog.replies.is_empty() {
            "It has changed. Go on?".clone_into(&mut dialog.title);
        }
    }
    preface.append(&mut dialog.lines);
    dialog.lines = preface;
    dialog
}

/// A button that runs an operation. One that cannot be undone puts its dialog under guard.
pub fn reply(id: &'static str, symbol: Symbol, label: &'static str, operation: Operation) -> Reply {
    let is_irreversible = operation.is_irreversible();
    Reply {
        is_irreversible,
        ..Reply::new(id, symbol, label, Command::Run(operation).into())
    }
}

fn question(title: &str, lines: Vec<String>, replies: Vec<Reply>) -> Dialog {
    Dialog {
        title: title.to_owned(),
        lines,
        replies,
    }
}

impl Asker<'_> {
    fn ask(&self) -> Dialog {
        if self.census.is_empty() {
            return self.nothing_to_do();
        }
        match &self.census.question {
            Question::Trash(_) => self.trash(),
            Question::Delete(_) => self.delete("Delete for good?", self.text.listing()),
            Question::DeleteInstead(_) => {
                self.delete("No trash takes it. Delete for good?", self.text.listing())
            }
            Question::TrashCopies(pairs) => self.trash_copies(pairs),
            Question::DeleteCopies(pairs) => {
                let lines = copies_lines(self.census, pairs, "for good");
                self.delete("Delete the copies for good?", lines)
            }
            Question::DeleteFromTrash(item) => {
                let total = self.text.total(&quoted(item.shown_path()));
                self.delete("Delete for good?", vec![total])
            }
            Question::UndoAnyway { steps, .. } => self.undo_anyway(Operation::Undo(steps.clone())),
            Question::ClearLeftovers(_) => self.clear_leftovers(),
            Question::EmptyTrash { .. } => self.empty_trash(),
            Question::MoveOrCopy(routes) => self.move_or_copy(routes),
            Question::Clash { placement, routes } => self.clash(*placement, routes),
        }
    }

    /// What the screen would lead the user to misjudge.
    fn removal_warnings(&self, cx: ReadCx<'_>) -> Vec<String> {
        let Some(shown) = cx.shown() else {
            return Vec::new();
        };
        let hides_something = cx.workspace.filter().is_some()
            || cx.settings().hide_dotfiles
            || left_out::number(shown) > 0;

        let mut lines = Vec::from_iter(last_copies_warning(shown, cx));
        lines.extend(self.text.hard_links());
        if hides_something && self.census.has_folder() {
            lines.push(WITH_UNSEEN.to_owned());
        }
        lines
    }

    fn nothing_to_do(&self) -> Dialog {
        let title = match self.census.question {
            Question::EmptyTrash { .. } if self.census.troubles.is_empty() => "The trash is empty",
            Question::Trash(_) | Question::TrashCopies(_) => "It cannot go to the trash",
            Question::MoveOrCopy(_) | Question::Clash { .. } | Question::UndoAnyway { .. } => {
                "That did not work"
            }
            _ => "It cannot be deleted",
        };

        let mut holding_mounts = self.text.asked_paths().to_vec();
        holding_mounts.retain(|path| {
            let mut mounts = self.census.mounts();
            mounts.any(|mount| mount != *path && mount.starts_with(path))
        });
        let mut replies = Vec::new();
        if !holding_mounts.is_empty() {
            let ask = Command::Ask(Question::Delete(holding_mounts));
            replies.push(Reply::new(
                "ask-delete",
                Symbol::Warning,
                "Delete the rest…",
                ask.into(),
            ));
        }
        question(title, self.text.troubles(), replies)
    }

    fn trash(&self) -> Dialog {
        let mut lines = self.text.listing();
        lines.extend(self.text.troubles());
        if self.census.keeps_changing() {
            let warning =
                "It keeps changing, and goes to the trash with whatever it holds by then.";
            lines.push(warning.to_owned());
        }
        let operation = Operation::Trash(self.census.clone());
        let confirm = reply("confirm", Symbol::Trash, "Move to the trash", operation);
        question("Move to the trash?", lines, vec![confirm])
    }

    fn trash_copies(&self, pairs: &[Duplicate]) -> Dialog {
        let mut lines = copies_lines(self.census, pairs, "to the trash");
        lines.extend(self.text.troubles());
        let operation = Operation::Trash(self.census.clone());
        let confirm = reply("confirm", Symbol::Trash, "Move to the trash", operation);
        question("Remove the other copies?", lines, vec![confirm])
    }

    fn undo_anyway(&self, undo: Operation) -> Dialog {
        let line = self.text.total("Undoing puts this in the trash");
        let confirm = reply("confirm", Symbol::Undo, "Undo anyway", undo);
        question("Undo anyway?", vec![line], vec![confirm])
    }

    fn clear_leftovers(&self) -> Dialog {
        let mut lines = vec![ABOUT_LEFTOVERS.to_owned()];
        lines.extend(self.text.listing());
        self.delete("Clear unfinished copies?", lines)
    }

    fn empty_trash(&self) -> Dialog {
        let things = self.census.paths().count();
        let tally = self.census.tally();
        let size = self.text.size(tally);
        let mut lines = vec![format!(
            "The trash of every disk holds {}, {size}.",
            items(things)
        )];
        if tally.items > things {
            lines.push(format!(
                "With what is in its folders, that is {}.",
                items(tally.items)
            ));
        }
        self.delete("Empty the trash?", lines)
    }

    fn delete(&self, title: &str, mut lines: Vec<String>) -> Dialog {
        lines.extend(self.text.troubles());
        if self.census.keeps_changing() {
            let warning = "It keeps changing. These files go with whatever they hold by then, and new ones stay.";
            lines.push(warning.to_owned());
        }
        let operation = Operation::Delete(self.census.clone());
        let delete = reply("delete", Symbol::Warning, "Delete for good", operation);
        question(title, lines, vec![delete])
    }

    /// A drag from one folder to another may be a slip, and may mean either.
    fn move_or_copy(&self, routes: &[Route]) -> Dialog {
        let into = routes.first().map(|route| quoted(folder_of(&route.to)));
        let subject = format!(
            "{} into {}",
            names(&self.text.paths()),
            into.unwrap_or_default()
        );
        let mut lines = vec![self.text.total(&subject)];
        lines.extend(self.text.troubles());

        let operation = |placement| self.placing(placement, routes, OnClash::Ask);
        let replies = vec![
            reply("move", Symbol::Folder, "Move", operation(Placement::Move)),
            reply("copy", Symbol::Copy, "Copy", operation(Placement::Copy)),
        ];
        question("Move or copy?", lines, replies)
    }

    fn clash(&self, placement: Placement, routes: &[Route]) -> Dialog {
        let keep_both = self.placing(placement, routes, OnClash::KeepBoth);
        let mut replies = vec![reply("keep-both", Symbol::Copy, "Keep both", keep_both)];
        let mut lines = self.old_and_new(routes);
        if !lines.is_empty() {
            let replace = self.placing(placement, routes, OnClash::Replace);
            let label = "Replace, and put the old in the trash";
            replies.push(reply("replace", Symbol::Trash, label, replace));
        }

        lines.extend(self.text.troubles());
        let irreplaceable = abridged(routes.iter().filter_map(why_it_cannot_replace), |line| line);
        if !irreplaceable.is_empty() {
            lines.extend(irreplaceable);
            lines.push("Both can be kept, with a number in the second name.".to_owned());
        }
        if lines.is_empty() {
            lines.push("What had the name is no longer there.".to_owned());
        }
        question("The name is taken", lines, replies)
    }

    /// Describes what would be replaced and what would replace it. With nothing to replace it is
    /// empty.
    fn old_and_new(&self, routes: &[Route]) -> Vec<String> {
        let is_old = |path: &&Path| routes.iter().all(|route| route.from != *path);
        let old: Vec<PathBuf> = self
            .census
            .paths()
            .filter(is_old)
            .map(PathBuf::from)
            .collect();
        let Some(first) = old.first() else {
            return Vec::new();
        };
        let clashing = routes
            .iter()
            .filter(|route| route.clash == Some(Clash::Existing));
        let new: Vec<PathBuf> = clashing.map(|route| route.from.clone()).collect();

        let mut lines = vec![
            format!(
                "{} already holds {}.",
                quoted(folder_of(first)),
                names(&old)
            ),
            format!("The old: {}.", self.text.description(&old)),
            format!("The new: {}.", self.text.description(&new)),
        ];
        if self.census.keeps_changing() {
            lines.push(
                "They keep changing, and are taken with whatever they hold by then.".to_owned(),
            );
        }
        lines
    }

    fn placing(&self, placement: Placement, routes: &[Route], on_clash: OnClash) -> Operation {
        Operation::Place {
            placement,
            routes: routes.to_vec(),
            on_clash,
            asked: Some(self.census.clone()),
        }
    }
}

fn why_it_cannot_replace(route: &Route) -> Option<String> {
    let name = quoted(&route.from);
    Some(match route.clash.as_ref()? {
        Clash::Existing => return None,
        Clash::JustPlaced => {
            format!("{name}: another of the chosen things has just taken that name there.")
        }
        Clash::OwnFolder => format!("{name}: the folder that it lies in has that name."),
        Clash::Within(entry) => trouble_line(&Cause::NamesCollide.at(entry), Some(&route.from)),
    })
}
