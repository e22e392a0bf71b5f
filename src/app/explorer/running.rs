//! Starts the work on files: counting for a question, and operating, one at a time.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::{App, Effect, Job};
use crate::files::{Chosen, Operation, Question, Way};
use crate::source::Progress;

/// Tells one choice of files from the next, so that a late answer about the earlier is dropped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ChoiceId(u64);

pub enum Work {
    /// For a question.
    Counting,
    Operating(Operation),
}

impl App {
    pub(super) fn ask(&mut self, question: Question) {
        if let Some(progress) = self.begin_work(Work::Counting) {
            self.effects
                .push(Effect::Work(Job::Ask(question, progress)));
        }
    }

    /// The user may take their time to say where files go, and others may get their names meanwhile.
    pub(super) fn identify(&mut self, paths: Vec<PathBuf>) {
        self.explorer.choice.0 += 1;
        self.explorer.chosen = None;
        self.effects
            .push(Effect::Work(Job::Identify(self.explorer.choice, paths)));
    }

    pub(in crate::app) fn receive_identities(&mut self, choice: ChoiceId, chosen: Chosen) {
        if choice == self.explorer.choice {
            self.explorer.chosen = Some(chosen);
        }
    }

    pub(super) fn run(&mut self, mut operation: Operation) {
        if let (Operation::Place { routes, .. }, Some(chosen)) =
            (&mut operation, &self.explorer.chosen)
        {
            for route in routes {
                chosen.pin(route);
            }
        }
        let Some(progress) = self.begin_work(Work::Operating(operation.clone())) else {
            return;
        };
        self.let_go();
        if matches!(
            operation,
            Operation::Place {
                way: Way::Copy | Way::Move,
                ..
            }
        ) {
            progress.expect_bytes(self.explorer.load);
        }
        self.effects
            .push(Effect::Work(Job::Operate(operation, progress)));
    }

    fn begin_work(&mut self, work: Work) -> Option<Arc<Progress>> {
        if self.explorer.running.is_some() {
            self.say("One thing at a time: the last operation is still running");
            return None;
        }
        let progress = Arc::new(Progress::default());
        self.explorer.running = Some((work, progress.clone()));
        Some(progress)
    }
}
