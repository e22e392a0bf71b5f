//! Decides when a job runs and when its answer arrives, where there are no threads to do so.
//!
//! A script gets every answer at once, in order. A window's threads give no such promise, so tests
//! can also have jobs and answers delayed and reordered, by a seed that makes any failure
//! repeatable.

use std::collections::VecDeque;
use std::sync::mpsc;

#[cfg(test)]
use fastrand::Rng;

use crate::app::{Answer, Job};

#[derive(Default)]
pub struct Scheduler {
    pace: Pace,
    /// Those that have yet to run.
    jobs: VecDeque<Job>,
    /// Those that have yet to arrive.
    answers: VecDeque<Answer>,
}

#[derive(Default)]
enum Pace {
    #[default]
    AtOnce,
    /// Each step is put off at random, and then taken for any of those that wait.
    #[cfg(test)]
    Seeded { random: Rng, patience: u32 },
    /// Nothing happens until a test takes the jobs.
    #[cfg(test)]
    Held,
}

impl Scheduler {
    pub fn add(&mut self, job: Job) {
        self.jobs.push_back(job);
    }

    /// Runs the jobs whose turn has come, and gives an answer if one is due.
    pub fn next_answer(&mut self) -> Option<Answer> {
        match &mut self.pace {
            Pace::AtOnce => {
                if self.answers.is_empty() {
                    self.answers.extend(run(self.jobs.pop_front()?));
                }
                self.answers.pop_front()
            }
            #[cfg(test)]
            Pace::Seeded { random, patience } => {
                if let Some(job) = take_by_chance(&mut self.jobs, random, *patience) {
                    self.answers.extend(run(job));
                }
                take_by_chance(&mut self.answers, random, *patience)
            }
            #[cfg(test)]
            Pace::Held => None,
        }
    }
}

#[cfg(test)]
impl Scheduler {
    pub fn answer_at_once(&mut self) {
        self.pace = Pace::AtOnce;
    }

    /// A job waits for about `patience` events until it runs, and its answer for as many again.
    pub fn reorder(&mut self, seed: u64, patience: u32) {
        let random = Rng::with_seed(seed);
        self.pace = Pace::Seeded { random, patience };
    }

    pub fn hold(&mut self) {
        self.pace = Pace::Held;
    }

    /// The jobs that have not run, the oldest first.
    pub fn take_jobs(&mut self) -> Vec<Job> {
        self.jobs.drain(..).collect()
    }

    /// Runs a job now, and leaves it to the caller when its answer arrives.
    pub fn answer_of(job: Job) -> Answer {
        run(job).expect("every job answers")
    }
}

/// Gives the job's last answer. Previews depend on the machine's speed, and results here must not.
fn run(job: Job) -> Option<Answer> {
    let (sender, answers) = mpsc::channel();
    job.run(&|answer| {
        if !answer.is_preview() {
            _ = sender.send(answer);
        }
    });
    answers.try_recv().ok()
}

/// Each of those that wait has one chance in `patience`.
#[cfg(test)]
fn take_by_chance<T>(waiting: &mut VecDeque<T>, random: &mut Rng, patience: u32) -> Option<T> {
    if waiting.is_empty() {
        return None;
    }
    let tickets = waiting.len().max(patience as usize);
    waiting.remove(random.usize(..tickets))
}
