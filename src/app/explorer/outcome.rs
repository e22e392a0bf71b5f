//! Tells the user how an operation went, and asks what only they can decide.

use std::io;
use std::path::{Path, PathBuf};

use super::{extent, names};
use crate::app::pages::{Answer, Page};
use crate::app::{Action, App};
use crate::files::{OnClash, Operation, Outcome, Transfer};
use crate::scene::Symbol;
use crate::source::Problem;
use crate::tree::{NodeId, Unit, counted};

/// How many operations can be undone, and how many failures are listed.
const REMEMBERED: usize = 50;

impl App {
    pub(in crate::app) fn conclude(&mut self, outcome: Outcome) {
        let Some((operation, _)) = self.explorer.running.take() else { return };
        self.explorer.watch.stale.extend(operation.folders());
        match outcome.finished {
            _ if outcome.was_cancelled => self.say("Stopped. What was not finished is as it was."),
            0 => {}
            finished => self.say(summary(&operation, finished)),
        }
        self.toast.iter_mut().for_each(|toast| toast.offers_undo = !outcome.steps.is_empty());
        let undoable = &mut self.explorer.undoable;
        undoable.extend([outcome.steps, outcome.not_undone].into_iter().filter(|steps| !steps.is_empty()));
        undoable.drain(..undoable.len().saturating_sub(REMEMBERED));
        let failures = causes(outcome.failures);
        let question = match operation {
            Operation::Transfer { way, into, .. } if !outcome.clashes.is_empty() => {
                Some(clash(way, outcome.clashes, &into))
            }
            _ if !outcome.untrashed.is_empty() => Some(self.untrashed(outcome.untrashed)),
            _ => (!failures.is_empty()).then(|| Page::alert("That did not work", Vec::new())),
        };
        if let Some(Page::Question { title, lines, answers }) = question {
            self.perform(Action::Show(Page::Question { title, lines: [failures, lines].concat(), answers }));
        }
    }

    fn untrashed(&self, failures: Vec<(PathBuf, io::Error)>) -> Page {
        let paths: Vec<PathBuf> = failures.iter().map(|(path, _)| path.clone()).collect();
        let extent = self.documents.shown.as_ref().map(|shown| {
            let nodes: Vec<NodeId> = paths.iter().filter_map(|path| shown.node_at(path)).collect();
            let (leaves, bytes) = extent(shown, &nodes);
            format!("Deleting {}, {}, cannot be undone.", counted(leaves, "item", "items"), Unit::Bytes.brief(bytes))
        });
        Page::Question {
            title: "No trash takes it. Delete for good?".to_owned(),
            lines: causes(failures).into_iter().chain(extent).collect(),
            answers: vec![Answer::new("delete", Symbol::Warning, "Delete for good", Operation::Delete(paths))],
        }
    }
}

fn clash(way: Transfer, sources: Vec<PathBuf>, into: &Path) -> Page {
    let again = |on_clash| Operation::Transfer { way, sources: sources.clone(), into: into.to_owned(), on_clash };
    Page::Question {
        title: "The name is taken".to_owned(),
        lines: vec![format!("{} already holds {}.", names(&[into.to_owned()]), names(&sources))],
        answers: vec![
            Answer::new("keep-both", Symbol::Copy, "Keep both", again(OnClash::KeepBoth)),
            Answer::new("replace", Symbol::Trash, "Replace, and put the old in the trash", again(OnClash::Replace)),
        ],
    }
}

fn causes(failures: Vec<(PathBuf, io::Error)>) -> Vec<String> {
    let rest = failures.len().checked_sub(REMEMBERED).filter(|&rest| rest > 0).map(|rest| format!("And {rest} more."));
    let cause = |(path, error): (PathBuf, io::Error)| match error.kind() {
        io::ErrorKind::AlreadyExists => format!("{}: the name is taken.", names(&[path])),
        _ => format!("{}: {}.", names(&[path]), Problem::from(error)),
    };
    failures.into_iter().take(REMEMBERED).map(cause).chain(rest).collect()
}

fn summary(operation: &Operation, finished: usize) -> String {
    let items = counted(finished, "item", "items");
    match operation {
        Operation::MakeFolder(_) => "Folder made".to_owned(),
        Operation::Rename { .. } => "Renamed".to_owned(),
        Operation::Transfer { way: Transfer::Copy, .. } => format!("{items} copied"),
        Operation::Transfer { way: Transfer::Move, .. } => format!("{items} moved"),
        Operation::Trash(_) => format!("{items} in the trash"),
        Operation::Delete(_) => format!("{items} deleted"),
        Operation::Undo(_) => "Undone".to_owned(),
    }
}
