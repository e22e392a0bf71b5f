//! Carries out an operation item by item. One that fails does not stop the others.

use std::io::ErrorKind::{AlreadyExists, CrossesDevices, Interrupted};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::copy::{copy, report};
use super::rename::{is_taken, numbered, rename_to_free_name};
use super::{Monitor, OnClash, Operation, Outcome, Step, Transfer, trash};

pub fn run(operation: &Operation, monitor: Monitor<'_>) -> Outcome {
    let mut worker = Worker { outcome: Outcome::default(), monitor };
    match operation {
        Operation::MakeFolder(path) => _ = worker.attempt(path, |worker| worker.make_folder(path)),
        Operation::Rename { from, to } => _ = worker.attempt(from, |worker| worker.move_to(from, to)),
        Operation::Transfer { way, sources, into, on_clash } => {
            worker.each(sources, |worker, source| worker.transfer(*way, source, into, *on_clash));
        }
        Operation::Trash(paths) => worker.each(paths, Worker::trash_or_report),
        Operation::Delete(paths) => worker.each(paths, |_, path| delete(path)),
        Operation::Undo(steps) => worker.undo_all(steps),
    }
    let Outcome { clashes, untrashed, .. } = &worker.outcome;
    Outcome { finished: worker.outcome.finished - clashes.len() - untrashed.len(), ..worker.outcome }
}

struct Worker<'a> {
    outcome: Outcome,
    monitor: Monitor<'a>,
}

impl Worker<'_> {
    /// What lies inside another of the paths goes along with that one.
    fn each(&mut self, paths: &[PathBuf], work: impl Fn(&mut Self, &Path) -> io::Result<()>) {
        for path in paths.iter().filter(|path| !paths.iter().any(|other| other != *path && path.starts_with(other))) {
            self.attempt(path, |worker| work(worker, path));
        }
    }

    /// Returns whether it worked.
    fn attempt(&mut self, path: &Path, work: impl FnOnce(&mut Self) -> io::Result<()>) -> bool {
        let checked = report(self.monitor, 0).and_then(|()| refuse_links(path.parent().unwrap_or(path)));
        let (result, before) = (checked.and_then(|()| work(self)), self.outcome.finished);
        match result {
            Ok(()) => self.outcome.finished += 1,
            Err(error) if error.kind() == Interrupted => self.outcome.was_cancelled = true,
            Err(error) => self.outcome.failures.push((path.to_owned(), error)),
        }
        self.outcome.finished > before
    }

    fn make_folder(&mut self, path: &Path) -> io::Result<()> {
        fs::create_dir(path).map(|()| self.outcome.steps.push(Step::MadeFolder(path.to_owned())))
    }

    fn transfer(&mut self, way: Transfer, source: &Path, into: &Path, on_clash: OnClash) -> io::Result<()> {
        let wanted = destination(way, source, into)?;
        let place = |worker: &mut Self, to: &Path| match way {
            Transfer::Copy => {
                copy(source, to, worker.monitor).map(|_| worker.outcome.steps.push(Step::Copied(to.to_owned())))
            }
            Transfer::Move => worker.move_to(source, to),
        };
        let result = match on_clash {
            _ if !is_taken(&wanted) => place(self, &wanted),
            OnClash::Replace if wanted != source => self.replacing(&wanted, source, |worker| place(worker, &wanted)),
            OnClash::Ask if wanted != source => Err(AlreadyExists.into()),
            _ => numbered(&wanted).find(|name| !is_taken(name)).map_or(Ok(()), |free| place(self, &free)),
        };
        // The name may also have been taken while the copy was being made.
        result.or_else(|error| {
            (error.kind() == AlreadyExists).then(|| self.outcome.clashes.push(source.to_owned())).ok_or(error)
        })
    }

    /// If the new one cannot be put in place, the old one comes back.
    fn replacing(
        &mut self,
        old: &Path,
        source: &Path,
        place: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        if source.starts_with(old) {
            return Err(io::Error::other("it cannot replace a folder that it lies in"));
        }
        let receipt = trash::put(old)
            .map_err(|error| io::Error::other(format!("the other one cannot go to the trash: {error}")))?;
        self.outcome.steps.push(Step::Trashed { from: old.to_owned(), receipt: receipt.clone() });
        place(self).inspect_err(|_| drop(trash::restore(&receipt, old).map(|()| self.outcome.steps.pop())))
    }

    fn move_to(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        match rename_to_free_name(from, to) {
            Err(error) if error.kind() == CrossesDevices => copy(from, to, self.monitor)?
                .remove()
                .map_err(|error| io::Error::other(format!("it was copied, but some of the original stays: {error}"))),
            renamed => renamed,
        }?;
        self.outcome.steps.push(Step::Moved { from: from.to_owned(), to: to.to_owned() });
        Ok(())
    }

    fn trash_or_report(&mut self, path: &Path) -> io::Result<()> {
        path.symlink_metadata()?;
        match trash::put(path) {
            Ok(receipt) => self.outcome.steps.push(Step::Trashed { from: path.to_owned(), receipt }),
            Err(error) => self.outcome.untrashed.push((path.to_owned(), error)),
        }
        Ok(())
    }

    fn undo_all(&mut self, steps: &[Step]) {
        for step in steps.iter().rev() {
            if !self.attempt(step.paths()[0], |worker| worker.undo(step)) {
                self.outcome.not_undone.insert(0, step.clone());
            }
        }
        self.outcome.steps.clear();
    }

    /// A copy may have been edited since, so it goes to the trash; a new folder goes only if empty.
    fn undo(&mut self, step: &Step) -> io::Result<()> {
        match step {
            Step::MadeFolder(path) => fs::remove_dir(path),
            Step::Copied(path) => trash::put(path).map(drop),
            Step::Moved { from, to } => self.move_to(to, from),
            Step::Trashed { from, receipt } => trash::restore(receipt, from),
        }
    }
}

fn destination(way: Transfer, source: &Path, into: &Path) -> io::Result<PathBuf> {
    source.symlink_metadata()?;
    refuse_links(into)?;
    match into.join(source.file_name().unwrap_or_default()) {
        _ if into.starts_with(source) => Err(io::Error::other("a folder cannot go into itself")),
        same if same == source && way == Transfer::Move => Err(io::Error::other("it is there already")),
        destination => Ok(destination),
    }
}

/// A folder that was scanned may since have been swapped for a link to somewhere else.
fn refuse_links(folder: &Path) -> io::Result<()> {
    match folder.canonicalize()? == folder {
        true => Ok(()),
        false => Err(io::Error::other("a folder on the way to it has become a link")),
    }
}

fn delete(path: &Path) -> io::Result<()> {
    if path.symlink_metadata()?.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
}
