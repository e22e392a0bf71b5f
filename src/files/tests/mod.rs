//! The rules of file operations, one file each, on real mounts. What the user sees of them is tested
//! in `app`, and so is the model that tries them all at random.

mod copying;
mod file_systems;
mod questions;
mod trash;
mod undoing;

use std::cell::Cell;
use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::operation::unwatched;
use super::testing::Sandbox;
use super::*;

const LARGE: u32 = 900_000;

fn perform(operation: &Operation) -> Outcome {
    run(operation, &unwatched)
}

fn asked(question: Question) -> Arc<Census> {
    Arc::new(ask(question, &unwatched).unwrap())
}

fn trashing(path: impl Into<PathBuf>) -> Operation {
    Operation::Trash(asked(Question::Trash(vec![path.into()])))
}

fn deleting(path: impl Into<PathBuf>) -> Operation {
    Operation::Delete(asked(Question::Delete(vec![path.into()])))
}

fn carrying(way: Way, source: impl Into<PathBuf>, into: impl AsRef<Path>) -> Operation {
    Operation::place(way, Route::all_into(&[source.into()], into.as_ref()))
}

fn renaming(from: PathBuf, name: &str) -> Operation {
    let to = from.with_file_name(name);
    Operation::place(Way::Rename, vec![Route::new(from, to)])
}

/// The answer to the question about a clash with which an operation has ended.
fn answering(outcome: Outcome, on_clash: OnClash) -> Operation {
    let census = outcome.question.expect("a question");
    let Question::Clash { way, routes } = census.question.clone() else {
        panic!("{:?}", census.question)
    };
    Operation::Place {
        way,
        routes,
        on_clash,
        asked: Some(Arc::new(census)),
    }
}

fn undo(outcome: &Outcome) -> Outcome {
    let mut history = History::default();
    history.record(outcome);
    perform(&history.take_undo().expect("something to undo"))
}

/// Calls `meddle` once, at the first advance at which `is_time` holds.
fn meddled_when(
    operation: &Operation,
    is_time: impl Fn(Advance) -> bool,
    meddle: impl Fn() -> Result<(), Cause>,
) -> Outcome {
    let is_done = Cell::new(false);
    let outcome = run(operation, &|advance| {
        if is_time(advance) && !is_done.replace(true) {
            meddle()
        } else {
            Ok(())
        }
    });
    assert!(is_done.get(), "the time to meddle never came");
    outcome
}

/// Calls `meddle` once, when a large file is partly copied.
fn meddled(operation: &Operation, meddle: impl Fn() -> Result<(), Cause>) -> Outcome {
    meddled_when(
        operation,
        |advance| matches!(advance, Advance::Bytes(1000..)),
        meddle,
    )
}

/// A folder `set` with some of everything.
fn assortment(sandbox: &Sandbox) -> PathBuf {
    sandbox.folder("set/inner/empty");
    sandbox.write(
        "set/large",
        (0..LARGE).map(|number| number as u8).collect::<Vec<_>>(),
    );
    sandbox.write(OsStr::from_bytes(b"set/inner/\xff$(x)\n"), "odd");
    symlink("/nowhere", sandbox.path("set/link")).unwrap();
    sandbox.path("set")
}

fn set_mode(path: impl AsRef<Path>, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

fn fates(outcome: &Outcome) -> Vec<Fate> {
    outcome.items.iter().map(|item| item.fate).collect()
}

#[track_caller]
fn assert_done(outcome: &Outcome) {
    let is_done =
        !outcome.items.is_empty() && outcome.items.iter().all(|item| item.fate == Fate::Done);
    assert!(
        is_done && outcome.question.is_none(),
        "{:?}, {:?}",
        outcome.items,
        outcome.question.as_ref().map(|it| &it.question)
    );
}

/// The name and the message of each trouble.
fn complaints(outcome: &Outcome) -> Vec<String> {
    let troubles = outcome.items.iter().flat_map(|item| &item.troubles);
    troubles
        .map(|trouble| {
            format!(
                "{}: {}",
                trouble.path.file_name().unwrap().display(),
                trouble.cause
            )
        })
        .collect()
}
