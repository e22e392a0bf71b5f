//! The questions before an operation. Every figure in them is from the census, and none from the scan.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::FileAction;
use super::wording::{abridged, bytes, items, names, quoted, trouble_line};
use crate::app::Action;
use crate::app::pages::{Answer, Page};
use crate::files::{Cause, Census, OnClash, Operation, Question, Route, Tally, Trouble, Way};
use crate::scene::Symbol;

const CHANGED: &str = "It has changed since you were asked, so nothing was done. This is how it is now.";

/// Which size of a file the tree on screen shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    OnDisk,
    Length,
}

struct Asker {
    census: Arc<Census>,
    measure: Measure,
}

/// `preface` says how the operation before has gone.
pub fn page(census: Census, measure: Measure, preface: Vec<String>) -> Page {
    let asker = Asker { census: Arc::new(census), measure };
    let (title, lines, answers) = match &asker.census.question {
        _ if asker.census.is_empty() => asker.nothing_to_do(),
        Question::Trash(_) => asker.trash(),
        Question::Delete(_) => asker.delete("Delete for good?", &names(&asker.paths())),
        Question::DeleteInstead(_) => asker.delete("No trash takes it. Delete for good?", &names(&asker.paths())),
        Question::DeleteFromTrash(item) => asker.delete("Delete for good?", &quoted(item.shown_path())),
        Question::EmptyTrash { .. } => asker.delete("Empty the trash?", "The trash of every disk"),
        Question::MoveOrCopy(route) => asker.move_or_copy(route),
        Question::Clash { way, routes } => asker.clash(*way, routes),
    };
    let change = asker.census.has_changed().then(|| CHANGED.to_owned());
    Page::Question { title: title.to_owned(), lines: preface.into_iter().chain(change).chain(lines).collect(), answers }
}

/// A title, lines and answers.
type Wording = (&'static str, Vec<String>, Vec<Answer>);

impl Asker {
    fn nothing_to_do(&self) -> Wording {
        let title = match self.census.question {
            Question::EmptyTrash { .. } if self.census.troubles.is_empty() => "The trash is empty",
            Question::Trash(_) => "It cannot go to the trash",
            Question::MoveOrCopy(_) | Question::Clash { .. } => "That did not work",
            _ => "It cannot be deleted",
        };
        let holds_a_mount =
            |path: &&PathBuf| self.census.mounts().any(|mount| mount != **path && mount.starts_with(path));
        let holders: Vec<PathBuf> = self.asked_paths().iter().filter(holds_a_mount).cloned().collect();
        let delete_the_rest = (!holders.is_empty()).then(|| {
            let ask = Action::Files(FileAction::Ask(Question::Delete(holders)));
            Answer::doing("ask-delete", Symbol::Warning, "Delete the rest…", ask)
        });
        (title, self.troubles(), Vec::from_iter(delete_the_rest))
    }

    fn trash(&self) -> Wording {
        let mut lines = vec![format!("{}: {}.", names(&self.paths()), self.amount(self.census.tally()))];
        lines.extend(self.troubles());
        if self.census.is_restless() {
            lines.push("It keeps changing, and goes to the trash with whatever it holds by then.".to_owned());
        }
        let operation = Operation::Trash(self.census.clone());
        ("Move to the trash?", lines, vec![Answer::new("confirm", Symbol::Trash, "Move to the trash", operation)])
    }

    fn delete(&self, title: &'static str, subject: &str) -> Wording {
        let mut lines = vec![format!("{subject}: {}.", self.amount(self.census.tally()))];
        lines.extend(self.common_folder().map(|folder| format!("In {}", folder.display())));
        lines.extend(self.troubles());
        if self.census.is_restless() {
            lines.push(
                "It keeps changing. These files go with whatever they hold by then, and new ones stay.".to_owned(),
            );
        }
        lines.push("Deleting cannot be undone.".to_owned());
        let operation = Operation::Delete(self.census.clone());
        (title, lines, vec![Answer::new("delete", Symbol::Warning, "Delete for good", operation)])
    }

    /// A drag from one folder to another may be a slip, and may mean either.
    fn move_or_copy(&self, route: &Route) -> Wording {
        let into = quoted(folder_of(&route.to));
        let mut lines = vec![format!("{} into {into}: {}.", quoted(&route.from), self.amount(self.census.tally()))];
        lines.extend(self.troubles());
        let operation = |way| self.placing(way, std::slice::from_ref(route), OnClash::Ask);
        let answers = vec![
            Answer::new("move", Symbol::Folder, "Move", operation(Way::Move)),
            Answer::new("copy", Symbol::Copy, "Copy", operation(Way::Copy)),
        ];
        ("Move or copy?", lines, answers)
    }

    fn clash(&self, way: Way, routes: &[Route]) -> Wording {
        let is_rival = |path: &Path| routes.iter().all(|route| route.from != path);
        let rivals: Vec<PathBuf> = self.census.paths().filter(|path| is_rival(path)).map(PathBuf::from).collect();
        let mut lines = Vec::new();
        let mut answers =
            vec![Answer::new("keep-both", Symbol::Copy, "Keep both", self.placing(way, routes, OnClash::KeepBoth))];
        if let Some(first) = rivals.first() {
            lines.push(format!("{} already holds {}.", quoted(folder_of(first)), names(&rivals)));
            lines.push(format!("The old: {}.", self.amount(self.census.tally_of(is_rival))));
            lines.push(format!("The new: {}.", self.amount(self.census.tally_of(|path| !is_rival(path)))));
            if self.census.is_restless() {
                lines.push("They keep changing, and are taken with whatever they hold by then.".to_owned());
            }
            let replace = self.placing(way, routes, OnClash::Replace);
            answers.push(Answer::new("replace", Symbol::Trash, "Replace, and put the old in the trash", replace));
        }
        lines.extend(self.troubles());
        if self.census.troubles.iter().any(|trouble| matches!(trouble.cause, Cause::NamesCollide)) {
            lines.push("Keeping both puts a number into the second name.".to_owned());
        }
        ("The name is taken", lines, answers)
    }

    fn placing(&self, way: Way, routes: &[Route], on_clash: OnClash) -> Operation {
        Operation::Place { way, routes: routes.to_vec(), on_clash, asked: Some(self.census.clone()) }
    }

    fn amount(&self, tally: Tally) -> String {
        let size = if self.measure == Measure::Length { tally.length } else { tally.allocated };
        let has_unread_parts = self.census.troubles.iter().any(|trouble| matches!(trouble.cause, Cause::Unreadable(_)));
        format!("{}{} in all, {}", if has_unread_parts { "at least " } else { "" }, items(tally.items), bytes(size))
    }

    fn troubles(&self) -> Vec<String> {
        let known: Vec<&Path> = self.asked_paths().iter().map(PathBuf::as_path).chain(self.census.paths()).collect();
        let line = |trouble: &Trouble| {
            trouble_line(trouble, known.iter().copied().find(|item| trouble.path.starts_with(item)))
        };
        abridged(self.census.troubles.iter().map(line).collect())
    }

    fn paths(&self) -> Vec<PathBuf> {
        self.census.paths().map(PathBuf::from).collect()
    }

    /// What the user chose, of which the census may have left some out.
    fn asked_paths(&self) -> &[PathBuf] {
        match &self.census.question {
            Question::Trash(paths) | Question::Delete(paths) | Question::DeleteInstead(paths) => paths,
            _ => &[],
        }
    }

    fn common_folder(&self) -> Option<&Path> {
        let folder = folder_of(self.asked_paths().first()?);
        self.asked_paths().iter().all(|path| folder_of(path) == folder).then_some(folder)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}
