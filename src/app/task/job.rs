//! The worker's side of a task: the job that the platform runs, and the answers that it hands back.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::mailbox::Mailbox;
use super::{Status, Update};
use crate::source::Progress;

/// Takes an answer from a worker's thread to the event loop.
type Courier<'a> = &'a (dyn Fn(Answer) + Sync);

/// One run of a task, ready for any thread.
pub struct Job {
    activity: &'static str,
    status: Arc<Status>,
    must_finish: bool,
    work: Box<dyn FnOnce(Courier<'_>) + Send>,
    /// A panic drops the work's own mailbox. This one keeps the task waiting until it is told why.
    spare_mailbox: Box<dyn Send>,
}

/// What the work of a task can do while it runs.
pub struct Worker<'a, T> {
    status: &'a Status,
    mailbox: Mailbox<Update<T>>,
    courier: Courier<'a>,
    is_quiet: AtomicBool,
}

/// A job's word to its task. The task sees nothing of it until the event loop delivers it, so the
/// platform alone decides when, and in what order, answers arrive.
pub struct Answer {
    kind: AnswerKind,
    deliver: Box<dyn FnOnce() + Send>,
}

enum AnswerKind {
    Preview,
    Result,
    /// A result that changes nothing on screen.
    Quiet,
    Failed(Failure),
}

/// A panic in a job.
#[derive(Debug, thiserror::Error)]
#[error("{activity} failed through a fault in erelt: {cause}")]
pub struct Failure {
    activity: &'static str,
    cause: String,
}

impl Job {
    pub(super) fn new<T: Send + 'static>(
        activity: &'static str,
        status: Arc<Status>,
        mailbox: Mailbox<Update<T>>,
        work: impl FnOnce(&Worker<'_, T>) -> T + Send + 'static,
    ) -> Self {
        let shared_status = status.clone();
        let spare_mailbox = Box::new(mailbox.clone());
        let work = move |courier: Courier<'_>| {
            let worker = Worker {
                status: &shared_status,
                mailbox,
                courier,
                is_quiet: AtomicBool::new(false),
            };
            let result = work(&worker);
            worker.finish(result);
        };
        Self {
            activity,
            status,
            must_finish: false,
            work: Box::new(work),
            spare_mailbox,
        }
    }

    /// Makes the process wait for the job before it ends, as the job may have to tidy up.
    pub fn finishing_before_exit(mut self) -> Self {
        self.must_finish = true;
        self
    }

    pub fn must_finish(&self) -> bool {
        self.must_finish
    }

    /// Does the work. The last answer that the courier gets ends the run, even after a panic.
    pub fn run(self, courier: Courier<'_>) {
        let work = AssertUnwindSafe(|| (self.work)(courier));
        let Err(panic) = catch_unwind(work) else {
            return;
        };

        let failure = Failure::new(self.activity, panic.as_ref());
        log::error!("{failure}");
        let kind = if self.status.is_abandoned() {
            AnswerKind::Quiet
        } else {
            AnswerKind::Failed(failure)
        };
        courier(Answer {
            kind,
            deliver: Box::new(move || drop(self.spare_mailbox)),
        });
    }

    /// The same job with a panic in place of its work.
    #[cfg(test)]
    pub fn panicking(self) -> Self {
        let work = self.work;
        let panic = move |_: Courier<'_>| {
            let _dropped_while_unwinding = work;
            std::panic::resume_unwind(Box::new("a planted panic"));
        };
        Self {
            work: Box::new(panic),
            ..self
        }
    }
}

impl<T: Send + 'static> Worker<'_, T> {
    /// Tells how far the work has come, and whether it should stop.
    pub fn progress(&self) -> &Progress {
        &self.status.progress
    }

    /// Sends a first part of the result.
    pub fn preview(&self, value: T) {
        self.send(AnswerKind::Preview, Update::Preview(value));
    }

    /// Says that the result will change nothing on screen, so that no frame is drawn for it.
    pub fn keep_quiet(&self) {
        self.is_quiet.store(true, Ordering::Relaxed);
    }

    fn finish(self, result: T) {
        if self.status.is_abandoned() {
            // A result may be huge, so one that nobody wants is freed here and not on the event
            // loop.
            drop(result);
            self.send(AnswerKind::Quiet, Update::Failed);
        } else if self.is_quiet.load(Ordering::Relaxed) {
            self.send(AnswerKind::Quiet, Update::Done(result));
        } else {
            self.send(AnswerKind::Result, Update::Done(result));
        }
    }

    fn send(&self, kind: AnswerKind, update: Update<T>) {
        let mailbox = self.mailbox.clone();
        let deliver = move || mailbox.post(update);
        (self.courier)(Answer {
            kind,
            deliver: Box::new(deliver),
        });
    }
}

impl Answer {
    pub fn is_preview(&self) -> bool {
        matches!(self.kind, AnswerKind::Preview)
    }

    /// Whether it changes nothing on screen.
    pub fn is_quiet(&self) -> bool {
        matches!(self.kind, AnswerKind::Quiet)
    }

    /// Puts it where its task's next poll finds it.
    pub fn deliver(self) -> Result<(), Failure> {
        (self.deliver)();
        match self.kind {
            AnswerKind::Failed(failure) => Err(failure),
            _ => Ok(()),
        }
    }
}

impl Failure {
    fn new(activity: &'static str, panic: &(dyn Any + Send)) -> Self {
        let cause = if let Some(text) = panic.downcast_ref::<&str>() {
            text
        } else if let Some(text) = panic.downcast_ref::<String>() {
            text.as_str()
        } else {
            "no cause was given"
        };
        Self {
            activity,
            cause: cause.to_owned(),
        }
    }
}
