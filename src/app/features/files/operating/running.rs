//! The work on files: counting for a question, and operating. Only one runs at a time.

use super::outcome;
use crate::app::action::Page;
use crate::app::context::Cx;
use crate::app::features::files::wording::{STOPPED, verb_forms};
use crate::app::features::files::{Files, questions};
use crate::app::task::{Task, Update};
use crate::files::{self, Cause, Census, Operation, Outcome, Placement, ProgressEvent, Question};
use crate::source::Progress;

const BROKEN_OFF: &str = "Some of it may have been done, and that cannot be undone here. \
    The tree shows what is on the disk.";

#[derive(Default)]
pub struct Runner {
    /// It gives `None` if it was stopped.
    counting: Task<Option<Census>>,
    /// It is never started again or cancelled while it runs, as its outcome must reach the history.
    pub operating: Task<Outcome>,
    /// What that task is doing.
    pub operation: Option<Operation>,
}

/// What is being done to files.
pub struct Status {
    pub text: String,
    /// From 0 to 1, where the end is known.
    pub progress: Option<f32>,
}

impl Runner {
    pub fn is_busy(&self) -> bool {
        self.counting.is_running() || self.operating.is_running()
    }

    pub fn status(&self) -> Option<Status> {
        let (doing, progress) = match &self.operation {
            Some(operation) => (verb_forms(operation).doing, self.operating.progress()?),
            None => ("Counting", self.counting.progress()?),
        };
        let text = if progress.has_begun() {
            format!("{doing} · {}", progress.summary())
        } else {
            format!("{doing}…")
        };
        Some(Status {
            text,
            progress: progress.fraction_done(),
        })
    }

    pub fn stop(&mut self, cx: &mut Cx<'_>) {
        self.operating.finish_early();
        if self.counting.is_running() {
            self.counting.cancel();
            cx.say(STOPPED);
        }
    }

    /// Says so if it is not.
    pub fn is_free(&self, cx: &mut Cx<'_>) -> bool {
        if self.is_busy() {
            cx.say("One thing at a time: the last operation is still running");
        }
        !self.is_busy()
    }
}

impl Files {
    /// Counts what is on the disk, and then puts the question.
    pub fn ask(&mut self, question: Question, cx: &mut Cx<'_>) {
        if self.runner.is_free(cx) {
            cx.spawn(self.runner.counting.start("Counting", move |worker| {
                let monitor = monitor(worker.progress(), ProgressEvent::Counted);
                files::ask(question, &monitor).ok()
            }));
        }
    }

    pub fn run(&mut self, mut operation: Operation, cx: &mut Cx<'_>) {
        if !self.runner.is_free(cx) {
            return;
        }
        self.let_go(cx);
        self.runner.operation = Some(operation.clone());

        let copies_bytes = matches!(
            operation,
            Operation::Place {
                placement: Placement::Copy | Placement::Move,
                ..
            }
        );
        let compared_bytes = match &operation {
            Operation::Trash(census) | Operation::Delete(census) => {
                let compares = !census.question.duplicates().is_empty();
                // Each name of a file is compared, so each counts.
                compares.then(|| census.tally_of(|_| true).length)
            }
            _ => None,
        };
        let expected_bytes = compared_bytes.or(copies_bytes.then(|| self.choice.bytes()));
        let doing = verb_forms(&operation).doing;
        let identities = self.choice.identities();
        let job = self.runner.operating.start(doing, move |worker| {
            identities.pin(&mut operation);
            let monitor = monitor(worker.progress(), ProgressEvent::Entry);
            files::run(&operation, &monitor)
        });
        if let Some((bytes, progress)) = expected_bytes.zip(self.runner.operating.progress()) {
            progress.expect_bytes(bytes);
        }
        // If the app ends meanwhile, the operation is stopped, and must not leave half a copy
        // behind.
        cx.spawn(job.finishing_before_exit());
    }

    pub fn undo(&mut self, cx: &mut Cx<'_>) {
        if self.runner.is_busy() {
            return;
        }
        match self.history.take_undo() {
            Some(undo) => self.run(undo, cx),
            None => cx.say("There is nothing to undo"),
        }
    }

    pub fn poll_runner(&mut self, cx: &mut Cx<'_>) {
        match self.runner.counting.poll() {
            Some(Update::Done(Some(census))) => {
                let dialog = questions::dialog(census, Vec::new(), &self.scanned_dates, cx.read());
                outcome::show_dialog(dialog, cx);
            }
            Some(Update::Done(None)) => cx.say(STOPPED),
            _ => {}
        }

        if let Some(update) = self.runner.operating.poll()
            && let Some(operation) = self.runner.operation.take()
        {
            if let Update::Done(outcome) = update {
                self.conclude(&operation, outcome, cx);
            } else {
                cx.suspect_folders(operation.folders());
                cx.show(Page::alert(
                    "It was broken off",
                    vec![BROKEN_OFF.to_owned()],
                ));
            }
            self.space.look_again(cx);
        }
    }
}

/// Shows the bytes and the `shown` kind of advance of work on files, and stops it once it is
/// cancelled.
pub fn monitor(
    progress: &Progress,
    shown: ProgressEvent,
) -> impl Fn(ProgressEvent) -> Result<(), Cause> {
    move |event| {
        if let ProgressEvent::Bytes(bytes) = event {
            progress.add_bytes(bytes);
        } else if event == shown {
            progress.add_node();
        }
        if progress.is_cancelled() {
            return Err(Cause::Stopped);
        }
        Ok(())
    }
}
