//! These tests check the rules of file operations on real mounts, a file for each group of rules.
//! What the user sees of them is tested in `app`, and so is the model that tries them all at
//! random.
//!
//! The helpers that end in `-ing` only make an [`Operation`], so that a test can change the disk
//! before [`perform`] carries it out.

mod copying;
#[cfg(target_os = "linux")]
mod file_systems;
mod questions;
#[cfg(target_os = "linux")]
mod trash;
mod undoing;
#[cfg(windows)]
mod windows;

use std::cell::Cell;
use std::fs;
#[cfg(target_os = "linux")]
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::operation::unmonitored;
use super::testing::Sandbox;
use super::*;

/// A file of this length is copied in several chunks.
const LARGE_FILE_BYTES: u32 = 900_000;
/// A chunk of at least this length is from a large file, as all the others are tiny.
const LARGE_CHUNK_BYTES: u64 = 1000;

fn perform(operation: &Operation) -> Outcome {
    run(operation, &unmonitored)
}

fn census_for(question: Question) -> Arc<Census> {
    Arc::new(ask(question, &unmonitored).unwrap())
}

fn trashing(path: impl Into<PathBuf>) -> Operation {
    Operation::Trash(census_for(Question::Trash(vec![path.into()])))
}

fn deleting(path: impl Into<PathBuf>) -> Operation {
    Operation::Delete(census_for(Question::Delete(vec![path.into()])))
}

fn placing(placement: Placement, source: impl Into<PathBuf>, into: impl AsRef<Path>) -> Operation {
    Operation::place(placement, Route::all_into(&[source.into()], into.as_ref()))
}

fn copying(source: impl Into<PathBuf>, into: impl AsRef<Path>) -> Operation {
    placing(Placement::Copy, source, into)
}

fn moving(source: impl Into<PathBuf>, into: impl AsRef<Path>) -> Operation {
    placing(Placement::Move, source, into)
}

fn moving_all(sources: &[PathBuf], into: impl AsRef<Path>) -> Operation {
    Operation::place(Placement::Move, Route::all_into(sources, into.as_ref()))
}

fn renaming(from: PathBuf, name: &str) -> Operation {
    let to = from.with_file_name(name);
    Operation::place(Placement::Rename, vec![Route::new(from, to)])
}

/// The answer to the question about a clash with which an operation has ended.
fn answering(outcome: Outcome, on_clash: OnClash) -> Operation {
    let census = outcome.question.expect("a question");
    let Question::Clash { placement, routes } = census.question.clone() else {
        panic!("{:?}", census.question)
    };
    Operation::Place {
        placement,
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

/// Performs an operation, and calls `interfere` once, at the first advance at which `is_time`
/// holds. An error from it is the monitor's answer.
fn interfere_when(
    operation: &Operation,
    is_time: impl Fn(ProgressEvent) -> bool,
    interfere: impl Fn() -> Result<(), Cause>,
) -> Outcome {
    let has_interfered = Cell::new(false);
    let monitor = |event| {
        if !is_time(event) || has_interfered.get() {
            return Ok(());
        }
        has_interfered.set(true);
        interfere()
    };
    let outcome = run(operation, &monitor);
    assert!(has_interfered.get(), "the time to interfere never came");
    outcome
}

/// Performs an operation, and calls `interfere` once, when a large file is partly copied.
fn interfere_mid_copy(operation: &Operation, interfere: impl Fn() -> Result<(), Cause>) -> Outcome {
    interfere_when(operation, is_large_chunk, interfere)
}

fn is_large_chunk(event: ProgressEvent) -> bool {
    matches!(event, ProgressEvent::Bytes(LARGE_CHUNK_BYTES..))
}

/// Makes a folder `set` with some of everything: a large file, a link, an empty folder and an odd
/// name.
fn mixed_folder(sandbox: &Sandbox) -> PathBuf {
    sandbox.folder("set/inner/empty");
    let bytes: Vec<u8> = (0..LARGE_FILE_BYTES).map(|number| number as u8).collect();
    sandbox.write("set/large", bytes);
    add_oddities(sandbox);
    sandbox.path("set")
}

#[cfg(target_os = "linux")]
fn add_oddities(sandbox: &Sandbox) {
    use std::os::unix::ffi::OsStrExt;

    sandbox.write(std::ffi::OsStr::from_bytes(b"set/inner/\xff$(x)\n"), "odd");
    symlink("/nowhere", sandbox.path("set/link")).unwrap();
}

/// Not every user may make a link, so a shortcut's plain file has that name.
#[cfg(windows)]
fn add_oddities(sandbox: &Sandbox) {
    sandbox.write("set/inner/ёж %PATH% & ^", "odd");
    sandbox.write("set/link", "shortcut");
}

#[cfg(target_os = "linux")]
fn set_mode(path: impl AsRef<Path>, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}

#[cfg(target_os = "linux")]
fn unmount(point: &Path) {
    rustix::mount::unmount(point, rustix::mount::UnmountFlags::empty()).unwrap();
}

#[cfg(target_os = "linux")]
fn trash_items() -> Vec<Trashed> {
    list_trash(&[], &unmonitored).unwrap().unwrap().items
}

fn fates(outcome: &Outcome) -> Vec<Completion> {
    outcome.items.iter().map(|item| item.completion).collect()
}

#[track_caller]
fn assert_done(outcome: &Outcome) {
    let items = &outcome.items;
    let question = outcome.question.as_ref().map(|census| &census.question);
    let is_done = !items.is_empty() && outcome.all_are(Completion::Done);
    assert!(is_done && question.is_none(), "{items:?}, {question:?}");
}

/// The file's name and the message of each trouble.
fn messages(outcome: &Outcome) -> Vec<String> {
    let describe = |trouble: &Trouble| {
        let name = trouble.path.file_name().unwrap();
        format!("{}: {}", name.display(), trouble.cause)
    };
    let troubles = outcome.items.iter().flat_map(|item| &item.troubles);
    troubles.map(describe).collect()
}
