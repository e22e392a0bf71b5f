//! The questions before an operation. Every figure in them is from the census, and none from the scan.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::FileAction;
use super::wording::{abridged, bytes, date, items, names, quoted, trouble_line};
use crate::app::Action;
use crate::app::pages::{Answer, Page};
use crate::files::{
    Cause, Census, Clash, OnClash, Operation, Question, Route, Tally, Trouble, Way,
};
use crate::scene::Symbol;

const CHANGED: &str = "It has changed since you were asked, so nothing was done.";

/// Which size of a file the tree on screen shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    OnDisk,
    Length,
}

struct Wording {
    title: &'static str,
    lines: Vec<String>,
    answers: Vec<Answer>,
}

struct Asker {
    census: Arc<Census>,
    measure: Measure,
}

/// `preface` says how the operation before has gone.
pub fn page(census: Census, measure: Measure, preface: Vec<String>) -> Page {
    let asker = Asker {
        census: Arc::new(census),
        measure,
    };
    let Wording {
        title,
        lines,
        answers,
    } = match &asker.census.question {
        _ if asker.census.is_empty() => asker.nothing_to_do(),
        Question::Trash(_) => asker.trash(),
        Question::Delete(_) => asker.delete("Delete for good?", asker.listing()),
        Question::DeleteInstead(_) => {
            asker.delete("No trash takes it. Delete for good?", asker.listing())
        }
        Question::DeleteFromTrash(item) => asker.delete(
            "Delete for good?",
            vec![asker.total(&quoted(item.shown_path()))],
        ),
        Question::UndoAnyway { steps, .. } => asker.undo_anyway(Operation::Undo(steps.clone())),
        Question::ClearLeftovers(_) => asker.clear_leftovers(),
        Question::EmptyTrash { .. } => asker.empty_trash(),
        Question::MoveOrCopy(routes) => asker.move_or_copy(routes),
        Question::Clash { way, routes } => asker.clash(*way, routes),
    };
    // A question that comes again must not look like the one that was just answered.
    let title = if asker.census.has_changed() && !answers.is_empty() {
        "It has changed. Go on?"
    } else {
        title
    };
    let change = asker.census.has_changed().then(|| CHANGED.to_owned());
    Page::Question {
        title: title.to_owned(),
        lines: preface.into_iter().chain(change).chain(lines).collect(),
        answers,
    }
}

impl Asker {
    fn nothing_to_do(&self) -> Wording {
        let title = match self.census.question {
            Question::EmptyTrash { .. } if self.census.troubles.is_empty() => "The trash is empty",
            Question::Trash(_) => "It cannot go to the trash",
            Question::MoveOrCopy(_) | Question::Clash { .. } | Question::UndoAnyway { .. } => {
                "That did not work"
            }
            _ => "It cannot be deleted",
        };
        let holds_a_mount = |path: &&PathBuf| {
            self.census
                .mounts()
                .any(|mount| mount != **path && mount.starts_with(path))
        };
        let holders: Vec<PathBuf> = self
            .asked_paths()
            .iter()
            .filter(holds_a_mount)
            .cloned()
            .collect();
        let delete_the_rest = (!holders.is_empty()).then(|| {
            let ask = Action::Files(FileAction::Ask(Question::Delete(holders)));
            Answer::doing("ask-delete", Symbol::Warning, "Delete the rest…", ask)
        });
        Wording {
            title,
            lines: self.troubles(),
            answers: Vec::from_iter(delete_the_rest),
        }
    }

    fn trash(&self) -> Wording {
        let mut lines = self.listing();
        lines.extend(self.troubles());
        if self.census.is_restless() {
            lines.push(
                "It keeps changing, and goes to the trash with whatever it holds by then."
                    .to_owned(),
            );
        }
        let operation = Operation::Trash(self.census.clone());
        let answers = vec![Answer::new(
            "confirm",
            Symbol::Trash,
            "Move to the trash",
            operation,
        )];
        Wording {
            title: "Move to the trash?",
            lines,
            answers,
        }
    }

    fn undo_anyway(&self, undo: Operation) -> Wording {
        let lines = vec![format!(
            "Undoing puts this in the trash: {}.",
            self.amount(self.census.tally())
        )];
        let answers = vec![Answer::new("confirm", Symbol::Undo, "Undo anyway", undo)];
        Wording {
            title: "Undo anyway?",
            lines,
            answers,
        }
    }

    fn clear_leftovers(&self) -> Wording {
        let what = "Copies that were broken off have left parts behind. They took nothing from their originals.";
        self.delete(
            "Clear unfinished copies?",
            [vec![what.to_owned()], self.listing()].concat(),
        )
    }

    fn empty_trash(&self) -> Wording {
        let things = self.census.paths().count();
        let tally = self.census.tally();
        let mut lines = vec![format!(
            "The trash of every disk holds {}, {}.",
            items(things),
            self.size(tally)
        )];
        if tally.items > things {
            lines.push(format!(
                "With what is in its folders, that is {}.",
                items(tally.items)
            ));
        }
        self.delete("Empty the trash?", lines)
    }

    fn delete(&self, title: &'static str, mut lines: Vec<String>) -> Wording {
        lines.extend(self.troubles());
        if self.census.is_restless() {
            lines.push(
                "It keeps changing. These files go with whatever they hold by then, and new ones stay.".to_owned(),
            );
        }
        let operation = Operation::Delete(self.census.clone());
        let answers = vec![Answer::new(
            "delete",
            Symbol::Warning,
            "Delete for good",
            operation,
        )];
        Wording {
            title,
            lines,
            answers,
        }
    }

    /// A drag from one folder to another may be a slip, and may mean either.
    fn move_or_copy(&self, routes: &[Route]) -> Wording {
        let into = routes
            .first()
            .map(|route| quoted(folder_of(&route.to)))
            .unwrap_or_default();
        let mut lines = vec![self.total(&format!("{} into {into}", names(&self.paths())))];
        lines.extend(self.troubles());
        let operation = |way: Way| self.placing(way, routes, OnClash::Ask);
        let answers = vec![
            Answer::new("move", Symbol::Folder, "Move", operation(Way::Move)),
            Answer::new("copy", Symbol::Copy, "Copy", operation(Way::Copy)),
        ];
        Wording {
            title: "Move or copy?",
            lines,
            answers,
        }
    }

    fn clash(&self, way: Way, routes: &[Route]) -> Wording {
        let is_rival = |path: &Path| routes.iter().all(|route| route.from != path);
        let rivals: Vec<PathBuf> = self
            .census
            .paths()
            .filter(|path| is_rival(path))
            .map(PathBuf::from)
            .collect();
        let mut lines = Vec::new();
        let mut answers = vec![Answer::new(
            "keep-both",
            Symbol::Copy,
            "Keep both",
            self.placing(way, routes, OnClash::KeepBoth),
        )];
        if let Some(first) = rivals.first() {
            lines.push(format!(
                "{} already holds {}.",
                quoted(folder_of(first)),
                names(&rivals)
            ));
            let contenders = routes
                .iter()
                .filter(|route| route.clash == Some(Clash::Rival));
            let contenders: Vec<PathBuf> = contenders.map(|route| route.from.clone()).collect();
            lines.push(format!("The old: {}.", self.description(&rivals)));
            lines.push(format!("The new: {}.", self.description(&contenders)));
            if self.census.is_restless() {
                lines.push(
                    "They keep changing, and are taken with whatever they hold by then.".to_owned(),
                );
            }
            let replace = self.placing(way, routes, OnClash::Replace);
            answers.push(Answer::new(
                "replace",
                Symbol::Trash,
                "Replace, and put the old in the trash",
                replace,
            ));
        }
        lines.extend(self.troubles());
        let irreplaceable = abridged(routes.iter().filter_map(why_it_cannot_replace), |line| line);
        if !irreplaceable.is_empty() {
            lines.extend(irreplaceable);
            lines.push("Both can be kept, with a number in the second name.".to_owned());
        }
        if lines.is_empty() {
            lines.push("What had the name is no longer there.".to_owned());
        }
        Wording {
            title: "The name is taken",
            lines,
            answers,
        }
    }

    fn placing(&self, way: Way, routes: &[Route], on_clash: OnClash) -> Operation {
        Operation::Place {
            way,
            routes: routes.to_vec(),
            on_clash,
            asked: Some(self.census.clone()),
        }
    }

    /// The total, and then where it lies or, of several things, each of them.
    fn listing(&self) -> Vec<String> {
        let paths = self.paths();
        let mut lines = vec![self.total(&names(&paths))];
        let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
        let Some(folder) = paths
            .first()
            .and_then(|first| folder_of(first).ancestors().find(holds_all))
        else {
            return lines;
        };
        let are_named = paths.len() <= 2 && paths.iter().all(|path| folder_of(path) == folder);
        lines.push(format!(
            "In {}{}",
            folder.display(),
            if are_named { "" } else { ":" }
        ));
        if !are_named {
            let entry = |path: &PathBuf| {
                format!("• {}", path.strip_prefix(folder).unwrap_or(path).display())
            };
            lines.extend(abridged(&paths, entry));
        }
        lines
    }

    /// Enough to choose between two things of one name.
    fn description(&self, paths: &[PathBuf]) -> String {
        let glance = if let [only] = paths {
            self.census.glance_at(only)
        } else {
            None
        };
        let Some(glance) = glance else {
            return self.amount(
                self.census
                    .tally_of(|path| paths.iter().any(|listed| listed == path)),
            );
        };
        let what = match glance.is_folder {
            true => format!("a folder of {}", self.amount(glance.tally)),
            false => format!("a file of {}", bytes(glance.tally.length)),
        };
        date(glance.modified).map_or_else(|| what.clone(), |date| format!("{what}, from {date}"))
    }

    fn total(&self, subject: &str) -> String {
        format!("{subject}: {}.", self.amount(self.census.tally()))
    }

    fn size(&self, tally: Tally) -> String {
        bytes(if self.measure == Measure::Length {
            tally.length
        } else {
            tally.allocated
        })
    }

    fn amount(&self, tally: Tally) -> String {
        let has_unread_parts = self
            .census
            .troubles
            .iter()
            .any(|trouble| matches!(trouble.cause, Cause::Unreadable(_)));
        format!(
            "{}{} in all, {}",
            if has_unread_parts { "at least " } else { "" },
            items(tally.items),
            self.size(tally)
        )
    }

    fn troubles(&self) -> Vec<String> {
        let known: Vec<&Path> = self
            .asked_paths()
            .iter()
            .map(PathBuf::as_path)
            .chain(self.census.paths())
            .collect();
        let line = |trouble: &Trouble| {
            trouble_line(
                trouble,
                known
                    .iter()
                    .copied()
                    .find(|item| trouble.path.starts_with(item)),
            )
        };
        abridged(&self.census.troubles, line)
    }

    fn paths(&self) -> Vec<PathBuf> {
        self.census.paths().map(PathBuf::from).collect()
    }

    /// What the user chose, of which the census may have left some out.
    fn asked_paths(&self) -> &[PathBuf] {
        match &self.census.question {
            Question::Trash(paths) | Question::Delete(paths) | Question::DeleteInstead(paths) => {
                paths
            }
            _ => &[],
        }
    }
}

fn why_it_cannot_replace(route: &Route) -> Option<String> {
    let name = quoted(&route.from);
    Some(match route.clash.as_ref()? {
        Clash::Rival => return None,
        Clash::Companion => {
            format!("{name}: another of the chosen things has just taken that name there.")
        }
        Clash::OwnFolder => format!("{name}: the folder that it lies in has that name."),
        Clash::Within(entry) => trouble_line(&Cause::NamesCollide.at(entry), Some(&route.from)),
    })
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}
