//! A session takes one participant through a plan, step by step.
//!
//! Everyone works in both conditions, in one *block* of tasks each:
//!
//! ```text
//! welcome → comprehension → first block → second block → questionnaire → thanks
//!                           (each: the practice, then one set of timed tasks)
//! ```
//!
//! People get faster as they go, and one task set may be easier than another. So that neither
//! favours a condition, the participant's number decides the order of the conditions and of the
//! sets. With conditions A and B and two sets, any four numbers in a row cover every pairing:
//!
//! ```text
//! number   first block   second block
//!   0      A, set 0      B, set 1
//!   1      B, set 0      A, set 1
//!   2      A, set 1      B, set 0
//!   3      B, set 1      A, set 0
//! ```
//!
//! A session writes nothing itself. Its methods return the records that belong in the log.

use std::iter;

use super::plan::{CONDITION_COUNT, Question, Task};
use super::{Condition, Plan, Record, TimedRecord, log};
use crate::tree::{NodeId, Tree};

/// What the participant has before them.
pub enum Step<'a> {
    Welcome,
    Question(&'a Question),
    Task {
        condition: &'a Condition,
        task: &'a Task,
        /// A timed task's number in its set, from 1. Practice has none.
        number: Option<usize>,
    },
    Thanks,
}

pub struct Session {
    pub plan: Plan,
    pub participant: String,
    /// Whether a program takes the participant's part.
    pub is_simulated: bool,
    steps_done: usize,
    /// The leaves chosen so far, while a task runs.
    pub chosen: Option<Vec<NodeId>>,
}

impl Session {
    /// Goes on after the last step that the log shows as done.
    pub fn resume(plan: Plan, participant: String, log: &[TimedRecord]) -> Self {
        let step_ends = log.iter().filter(|timed| ends_a_step(&timed.record));
        Self {
            plan,
            participant,
            is_simulated: false,
            steps_done: step_ends.count(),
            chosen: None,
        }
    }

    /// The current step.
    pub fn step(&self) -> Step<'_> {
        let comprehension = self.plan.comprehension.iter().map(Step::Question);
        let tasks = (0..CONDITION_COUNT).flat_map(|block| self.steps_of_block(block));
        let questionnaire = self.plan.questionnaire.iter().map(Step::Question);

        let mut steps = iter::once(Step::Welcome)
            .chain(comprehension)
            .chain(tasks)
            .chain(questionnaire);
        steps.nth(self.steps_done).unwrap_or(Step::Thanks)
    }

    /// Leaves the welcome, answers a question with this choice (from 0), or starts a task.
    pub fn advance(&mut self, choice: usize) -> Vec<Record> {
        match self.step() {
            Step::Welcome => self.end_step(self.log_header()),
            Step::Question(question) => {
                let answer = Record::Answer {
                    question: question.text.clone(),
                    choice: question.choices.get(choice).cloned().unwrap_or_default(),
                    is_right: question.answer.map(|answer| answer == choice + 1),
                };
                self.end_step(answer)
            }
            Step::Task {
                condition, number, ..
            } => {
                let start = Record::Start {
                    view: condition.name.clone(),
                    task: number,
                };
                self.chosen = Some(Vec::new());
                vec![start]
            }
            Step::Thanks => Vec::new(),
        }
    }

    /// Chooses a leaf for the running task. To choose one again is neither progress nor a fault.
    pub fn choose(&mut self, tree: &Tree, leaf: NodeId) -> Vec<Record> {
        let Step::Task { task, .. } = self.step() else {
            return Vec::new();
        };
        let Some(chosen) = &self.chosen else {
            return Vec::new();
        };
        if chosen.contains(&leaf) {
            return Vec::new();
        }

        if !task.goal.accepts(tree, chosen, leaf) {
            let path = tree.path(leaf);
            return vec![Record::Wrong { path }];
        }
        if chosen.len() + 1 >= task.goal.leaves_needed(tree) {
            return self.end_step(Record::Done);
        }
        self.chosen.get_or_insert_default().push(leaf);
        Vec::new()
    }

    fn log_header(&self) -> Record {
        let conditions = self.plan.conditions.iter();
        Record::Study {
            version: log::VERSION,
            plan: self.plan.name.clone(),
            participant: self.participant.clone(),
            views: conditions.map(|condition| condition.name.clone()).collect(),
            first: self.condition_of_block(0).name.clone(),
            simulated: self.is_simulated,
        }
    }

    fn end_step(&mut self, record: Record) -> Vec<Record> {
        self.steps_done += 1;
        self.chosen = None;

        match self.step() {
            Step::Thanks => vec![record, Record::Finished],
            _ => vec![record],
        }
    }

    fn steps_of_block(&self, block: usize) -> impl Iterator<Item = Step<'_>> {
        let condition = self.condition_of_block(block);
        let step = move |task, number| Step::Task {
            condition,
            task,
            number,
        };

        let practice = self.plan.practice.iter().map(move |task| step(task, None));
        let numbered = self.task_set_of_block(block).iter().zip(1..);
        let timed = numbered.map(move |(task, number)| step(task, Some(number)));
        practice.chain(timed)
    }

    fn condition_of_block(&self, block: usize) -> &Condition {
        let index = self.participant_number() + block;
        &self.plan.conditions[index % CONDITION_COUNT]
    }

    fn task_set_of_block(&self, block: usize) -> &[Task] {
        let sets = &self.plan.task_sets;
        let index = self.participant_number() / CONDITION_COUNT + block;
        &sets[index % sets.len()]
    }

    /// The number that the id ends in, such as 7 for `p7`, or else the sum of its bytes.
    fn participant_number(&self) -> usize {
        let id = &self.participant;
        let prefix = id.trim_end_matches(|letter: char| letter.is_ascii_digit());
        match id[prefix.len()..].parse::<u32>() {
            Ok(number) => number as usize,
            Err(_) => id.bytes().map(usize::from).sum(),
        }
    }
}

fn ends_a_step(record: &Record) -> bool {
    matches!(
        record,
        Record::Study { .. } | Record::Answer { .. } | Record::Done
    )
}
