//! The one way to run work that is too slow for the event loop.
//!
//! Whoever needs an answer keeps a [`Task`]. Starting it gives a [`Job`], which the platform runs
//! on another thread. The job hands an [`Answer`] back to the event loop, and the owner then finds
//! the value with [`Task::poll`].
//!
//! ```text
//! event loop   task.start(work) ─▶ Job                      Answer ─▶ task.poll() gives Done(value)
//!                                   │                         ▲
//! worker                            └─▶ job.run(): work(..) ──┘
//! ```
//!
//! Each run has a mailbox of its own, which settles the three hard cases in one place:
//!
//! - **A stale answer** cannot reach anyone. Starting a task again, cancelling it or dropping it
//!   abandons the run, and with it the mailbox that its answer would come to.
//! - **Cancelling** sets the run's [`Progress`], which long work looks at as it goes.
//! - **A panic** is caught. It deserts the mailbox, so the owner gets [`Update::Failed`] and stops
//!   waiting, and the answer carries a [`job::Failure`] for the user to read.

mod job;
mod mailbox;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use job::{Answer, Job, Worker};

use crate::source::Progress;
use mailbox::Mailbox;

/// The handle of slow work that gives a `T`. It has one run at most.
pub struct Task<T> {
    run: Option<Run<T>>,
}

/// What a task has to tell its owner.
#[derive(Debug, PartialEq)]
pub enum Update<T> {
    /// A first part of the result. The work goes on.
    Preview(T),
    Done(T),
    /// The work panicked, or never ran.
    Failed,
}

struct Run<T> {
    status: Arc<Status>,
    updates: Mailbox<Update<T>>,
}

/// What a run's owner and its worker both see.
#[derive(Default)]
struct Status {
    progress: Progress,
    is_abandoned: AtomicBool,
}

impl<T: Send + 'static> Task<T> {
    /// Abandons the last run, and returns the job of a new one.
    ///
    /// `activity`, such as "The search", names the work in the message that a panic gives.
    #[must_use = "a job does nothing until the platform is asked to run it"]
    pub fn start(
        &mut self,
        activity: &'static str,
        work: impl FnOnce(&Worker<'_, T>) -> T + Send + 'static,
    ) -> Job {
        let status = Arc::new(Status::default());
        let updates = Mailbox::new();
        let job = Job::new(activity, status.clone(), updates.clone(), work);
        self.run = Some(Run { status, updates });
        job
    }
}

impl<T> Task<T> {
    /// Whether an answer is awaited.
    pub fn is_running(&self) -> bool {
        self.progress().is_some()
    }

    /// Whether no thread is at work for it, not even on a run that was cancelled. Work that cannot
    /// be interrupted waits for this before it starts again, so that threads do not pile up.
    pub fn is_idle(&self) -> bool {
        self.run.is_none()
    }

    /// How far the awaited run has come.
    pub fn progress(&self) -> Option<&Progress> {
        let status = &self.run.as_ref()?.status;
        (!status.is_abandoned()).then_some(&status.progress)
    }

    /// Asks the work to stop, and drops whatever it answers.
    pub fn cancel(&mut self) {
        if let Some(run) = &self.run {
            run.status.abandon();
        }
    }

    /// Asks the work to stop early. What it has done by then still comes as its answer.
    pub fn finish_early(&mut self) {
        if let Some(progress) = self.progress() {
            progress.cancel();
        }
    }

    /// The latest of what has come in since the last call.
    pub fn poll(&mut self) -> Option<Update<T>> {
        let run = self.run.as_ref()?;
        let is_awaited = !run.status.is_abandoned();

        let mut latest = None;
        while matches!(latest, None | Some(Update::Preview(_))) {
            // This is asked first, so that a last update cannot come between the two questions.
            let is_deserted = run.updates.is_deserted();
            match run.updates.take() {
                Some(update) => latest = Some(update),
                None if is_deserted => latest = Some(Update::Failed),
                None => return latest.filter(|_| is_awaited),
            }
        }

        self.run = None;
        latest.filter(|_| is_awaited)
    }
}

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self { run: None }
    }
}

impl<T> Drop for Run<T> {
    fn drop(&mut self) {
        self.status.abandon();
    }
}

impl Status {
    fn abandon(&self) {
        self.is_abandoned.store(true, Ordering::Relaxed);
        self.progress.cancel();
    }

    fn is_abandoned(&self) -> bool {
        self.is_abandoned.load(Ordering::Relaxed)
    }
}

#[cfg(test)]
mod tests;
