//! One participant's way through a plan.

use super::plan::{Question, Task};
use super::{Condition, Plan, Record, TimedRecord, log};
use crate::tree::{NodeId, Tree};

pub enum Step<'a> {
    Welcome,
    Question(&'a Question),
    /// A timed task has a number.
    Task {
        condition: &'a Condition,
        task: &'a Task,
        number: Option<usize>,
    },
    Thanks,
}

pub struct Session {
    pub plan: Plan,
    pub participant: String,
    /// Whether a program takes the participant's part.
    pub is_simulated: bool,
    /// How many steps lie behind.
    position: usize,
    /// The leaves chosen so far, while a task runs.
    pub chosen: Option<Vec<NodeId>>,
}

impl Session {
    /// Goes on after the last step that the log shows as done.
    pub fn resume(plan: Plan, participant: String, log: &[TimedRecord]) -> Self {
        let ends_a_step = |it: &&TimedRecord| {
            matches!(
                it.record,
                Record::Study { .. } | Record::Answer { .. } | Record::Done
            )
        };
        Self {
            plan,
            participant,
            is_simulated: false,
            position: log.iter().filter(ends_a_step).count(),
            chosen: None,
        }
    }

    pub fn step(&self) -> Step<'_> {
        let plan = &self.plan;
        let blocks = (0..2).flat_map(|block| {
            let (condition, tasks) = self.block(block);
            let numbered = plan
                .practice
                .iter()
                .map(|task| (task, None))
                .chain(tasks.iter().zip((1..).map(Some)));
            numbered.map(move |(task, number)| Step::Task {
                condition,
                task,
                number,
            })
        });
        let [before, after] = [&plan.comprehension, &plan.questionnaire]
            .map(|questions| questions.iter().map(Step::Question));
        std::iter::once(Step::Welcome)
            .chain(before)
            .chain(blocks)
            .chain(after)
            .nth(self.position)
            .unwrap_or(Step::Thanks)
    }

    /// Leaves the welcome, answers a question with this choice, or starts a task.
    pub fn go_on(&mut self, choice: usize) -> Vec<Record> {
        let record = match self.step() {
            Step::Welcome => Record::Study {
                version: log::VERSION,
                plan: self.plan.name.clone(),
                participant: self.participant.clone(),
                views: self
                    .plan
                    .conditions
                    .iter()
                    .map(|condition| condition.name.clone())
                    .collect(),
                first: self.block(0).0.name.clone(),
                simulated: self.is_simulated,
            },
            Step::Question(Question {
                text,
                choices,
                answer,
            }) => Record::Answer {
                question: text.clone(),
                choice: choices.get(choice).cloned().unwrap_or_default(),
                is_right: answer.map(|answer| answer == choice + 1),
            },
            Step::Task {
                condition, number, ..
            } => {
                let start = Record::Start {
                    view: condition.name.clone(),
                    task: number,
                };
                self.chosen = Some(Vec::new());
                return vec![start];
            }
            Step::Thanks => return Vec::new(),
        };
        self.end_step(record)
    }

    /// Choosing a leaf a second time is neither progress nor a fault.
    pub fn choose(&mut self, tree: &Tree, leaf: NodeId) -> Vec<Record> {
        let (Step::Task { task, .. }, Some(chosen)) = (self.step(), &self.chosen) else {
            return Vec::new();
        };
        match task.goal.accepts(tree, chosen, leaf) {
            false if chosen.contains(&leaf) => Vec::new(),
            false => vec![Record::Wrong {
                path: tree.path(leaf),
            }],
            true if chosen.len() + 1 >= task.goal.needed(tree) => self.end_step(Record::Done),
            true => {
                self.chosen.iter_mut().for_each(|chosen| chosen.push(leaf));
                Vec::new()
            }
        }
    }

    fn end_step(&mut self, record: Record) -> Vec<Record> {
        (self.position, self.chosen) = (self.position + 1, None);
        std::iter::once(record)
            .chain(matches!(self.step(), Step::Thanks).then_some(Record::Finished))
            .collect()
    }

    /// Participants numbered one after the other go through every pairing of order and task set.
    fn block(&self, block: usize) -> (&Condition, &[Task]) {
        let digits = &self.participant[self
            .participant
            .trim_end_matches(|letter: char| letter.is_ascii_digit())
            .len()..];
        let number = digits.parse::<u32>().map_or_else(
            |_| self.participant.bytes().map(usize::from).sum(),
            |number| number as usize,
        );
        let sets = &self.plan.task_sets;
        (
            &self.plan.conditions[(number + block) % 2],
            &sets[(number / 2 + block) % sets.len()],
        )
    }
}
