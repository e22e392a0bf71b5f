//! Gathers what a report is made from. Logs and tables both come down to trials.

use std::collections::BTreeMap;

use super::exclusion::{Exclusion, reasons_to_exclude};
use super::timed_task::timed_tasks;
use super::trial::Trial;
use super::{table, views};
use crate::source::Problem;
use crate::study::{Record, TimedRecord, read_log};

/// The view that a participant started with.
pub struct FirstView {
    pub participant: String,
    pub view: String,
}

/// How many participants picked each choice of a question.
pub type AnswerCounts = BTreeMap<String, usize>;

#[derive(Default)]
pub struct StudyData {
    /// In the order in which they were first met.
    pub views: Vec<String>,
    pub trials: Vec<Trial>,
    /// Only logs tell these, and tables do not.
    pub first_views: Vec<FirstView>,
    pub questionnaire: BTreeMap<String, AnswerCounts>,
    pub excluded: Vec<Exclusion>,
    pub is_simulated: bool,
}

#[derive(Debug, thiserror::Error)]
enum DataError {
    #[error("it holds no whole record")]
    EmptyLog,
    #[error("`{participant}` has done task `{task}` in `{view}` already")]
    RepeatedTrial {
        participant: String,
        task: String,
        view: String,
    },
}

impl StudyData {
    /// Adds the text of a log or of a table.
    pub fn add(&mut self, text: &str) -> Result<(), Problem> {
        if text.trim_start().starts_with('{') {
            self.add_log(&read_log(text)?).map_err(Problem::new)
        } else {
            self.add_table(text)
        }
    }

    /// The tasks, in the order in which they were first met.
    pub fn tasks(&self) -> Vec<&str> {
        let mut tasks = Vec::new();
        for trial in &self.trials {
            if !tasks.contains(&trial.task.as_str()) {
                tasks.push(trial.task.as_str());
            }
        }
        tasks
    }

    pub fn trial(&self, participant: &str, view: &str, task: &str) -> Option<&Trial> {
        self.trials.iter().find(|trial| {
            trial.participant == participant && trial.view == view && trial.task == task
        })
    }

    fn add_log(&mut self, log: &[TimedRecord]) -> Result<(), DataError> {
        let header = log.first().map(|timed| &timed.record);
        let Some(Record::Study {
            participant,
            views,
            first,
            simulated,
            ..
        }) = header
        else {
            return Err(DataError::EmptyLog);
        };
        for view in views {
            self.add_view(view);
        }
        self.is_simulated |= simulated;

        let reasons = reasons_to_exclude(log);
        if !reasons.is_empty() {
            self.excluded.push(Exclusion {
                participant: participant.clone(),
                reasons,
            });
            return Ok(());
        }

        self.first_views.push(FirstView {
            participant: participant.clone(),
            view: first.clone(),
        });
        self.count_answers(log);
        for task in timed_tasks(log) {
            self.add_trial(Trial {
                participant: participant.clone(),
                view: task.view.to_owned(),
                task: task.number.to_string(),
                touches: task.touches() as f64,
                seconds: task.seconds(),
            })?;
        }
        Ok(())
    }

    /// Counts the answers to the questionnaire, which are those that are neither right nor wrong.
    fn count_answers(&mut self, log: &[TimedRecord]) {
        for timed in log {
            if let Record::Answer {
                question,
                choice,
                is_right: None,
            } = &timed.record
            {
                let counts = self.questionnaire.entry(question.clone()).or_default();
                *counts.entry(choice.clone()).or_default() += 1;
            }
        }
    }

    fn add_table(&mut self, text: &str) -> Result<(), Problem> {
        let first_trial = self.trials.len();
        let mut positions = Vec::new();
        for (position, mut trial) in table::read(text)? {
            positions.push(position.clone());
            self.match_earlier_case(&mut trial);
            self.add_trial(trial)
                .map_err(|error| Problem::new(error).at(position))?;
        }

        let mut checked = Vec::new();
        for (trial, position) in self.trials[first_trial..].iter().zip(positions) {
            if !checked.contains(&&trial.view) {
                checked.push(&trial.view);
                views::check_spelling(&trial.view, &self.views, &self.trials)
                    .map_err(|error| Problem::new(error).at(position))?;
            }
        }
        Ok(())
    }

    /// Names that were typed by hand take the case in which they were met before.
    fn match_earlier_case(&self, trial: &mut Trial) {
        for earlier in &self.trials {
            match_case(&mut trial.participant, &earlier.participant);
            match_case(&mut trial.view, &earlier.view);
            match_case(&mut trial.task, &earlier.task);
        }
    }

    fn add_trial(&mut self, trial: Trial) -> Result<(), DataError> {
        let earlier = self.trial(&trial.participant, &trial.view, &trial.task);
        if earlier.is_some() {
            return Err(DataError::RepeatedTrial {
                participant: trial.participant,
                task: trial.task,
                view: trial.view,
            });
        }

        self.add_view(&trial.view);
        self.trials.push(trial);
        Ok(())
    }

    fn add_view(&mut self, view: &str) {
        if !self.views.iter().any(|known| known == view) {
            self.views.push(view.to_owned());
        }
    }
}

fn match_case(name: &mut String, earlier: &str) {
    if name.eq_ignore_ascii_case(earlier) {
        earlier.clone_into(name);
    }
}
