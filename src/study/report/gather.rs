//! Turns logs and tables into trials, and applies the paper's exclusions.

use serde::Serialize;

use super::table;
use crate::source::Problem;
use crate::study::{Record, TimedRecord, read_log};

const LONGEST_PAUSE_MS: u64 = 20_000;

pub struct Trial {
    pub participant: String,
    pub view: String,
    pub task: String,
    pub touches: f64,
    pub seconds: f64,
}

#[derive(Serialize)]
pub struct Exclusion {
    pub participant: String,
    pub reasons: Vec<&'static str>,
}

#[derive(Default)]
pub struct Gathered {
    /// In the order in which they were first met.
    pub views: Vec<String>,
    pub trials: Vec<Trial>,
    /// Each participant with the view that they started with.
    pub firsts: Vec<(String, String)>,
    pub answers: Vec<(String, String)>,
    pub excluded: Vec<Exclusion>,
    pub is_simulated: bool,
}

impl Gathered {
    pub fn add(&mut self, text: &str) -> Result<(), Problem> {
        if text.trim_start().starts_with('{') {
            self.add_log(&read_log(text)?)
        } else {
            self.add_table(text)
        }
    }

    fn add_log(&mut self, log: &[TimedRecord]) -> Result<(), Problem> {
        let Some(Record::Study {
            participant,
            views,
            first,
            simulated,
            ..
        }) = log.first().map(|it| &it.record)
        else {
            return Err(Problem::new("it holds no whole record"));
        };
        views.iter().for_each(|view| self.meet(view));
        self.is_simulated |= simulated;
        let reasons = faults(log);
        if !reasons.is_empty() {
            self.excluded.push(Exclusion {
                participant: participant.clone(),
                reasons,
            });
            return Ok(());
        }
        self.firsts.push((participant.clone(), first.clone()));
        self.answers
            .extend(log.iter().filter_map(|it| match &it.record {
                Record::Answer {
                    question,
                    choice,
                    is_right: None,
                } => Some((question.clone(), choice.clone())),
                _ => None,
            }));
        timed_tasks(log).try_for_each(|(view, task, records)| {
            let touches = records
                .iter()
                .filter(|it| matches!(it.record, Record::Touch { .. }))
                .count() as f64;
            let seconds =
                records[records.len() - 1].ms.saturating_sub(records[0].ms) as f64 / 1000.0;
            self.add_trial(Trial {
                participant: participant.clone(),
                view: view.to_owned(),
                task: task.to_string(),
                touches,
                seconds,
            })
        })
    }

    fn add_table(&mut self, text: &str) -> Result<(), Problem> {
        table::read(text)?
            .into_iter()
            .try_for_each(|(position, mut trial)| {
                self.respell(&mut trial);
                self.add_trial(trial)
                    .map_err(|problem| problem.at(position))
            })
    }

    /// Names that were typed by hand take the case in which they were first met.
    fn respell(&self, trial: &mut Trial) {
        for old in &self.trials {
            let pairs = [
                (&mut trial.participant, &old.participant),
                (&mut trial.view, &old.view),
                (&mut trial.task, &old.task),
            ];
            pairs
                .into_iter()
                .filter(|(new, old)| new.eq_ignore_ascii_case(old))
                .for_each(|(new, old)| new.clone_from(old));
        }
    }

    fn add_trial(&mut self, trial: Trial) -> Result<(), Problem> {
        if self.trials.iter().any(|old| {
            (&old.participant, &old.view, &old.task)
                == (&trial.participant, &trial.view, &trial.task)
        }) {
            return Err(Problem::new(format!(
                "`{}` has done task `{}` in `{}` already",
                trial.participant, trial.task, trial.view
            )));
        }
        self.meet(&trial.view);
        self.trials.push(trial);
        Ok(())
    }

    fn meet(&mut self, view: &String) {
        if !self.views.contains(view) {
            self.views.push(view.clone());
        }
    }
}

fn faults(log: &[TimedRecord]) -> Vec<&'static str> {
    let has =
        |log: &[TimedRecord], is_it: fn(&Record) -> bool| log.iter().any(|it| is_it(&it.record));
    let paused = |records: &[TimedRecord]| {
        records
            .windows(2)
            .any(|pair| pair[1].ms.saturating_sub(pair[0].ms) > LONGEST_PAUSE_MS)
    };
    let faults = [
        (
            "failed comprehension",
            has(log, |it| {
                matches!(
                    it,
                    Record::Answer {
                        is_right: Some(false),
                        ..
                    }
                )
            }),
        ),
        ("incomplete", !has(log, |it| *it == Record::Finished)),
        (
            "wrong actions",
            timed_tasks(log)
                .any(|(.., records)| has(records, |it| matches!(it, Record::Wrong { .. }))),
        ),
        (
            "idle for over 20 s",
            timed_tasks(log).any(|(.., records)| paused(records)),
        ),
    ];
    faults
        .into_iter()
        .filter_map(|(reason, applies)| applies.then_some(reason))
        .collect()
}

/// Each timed task that was done, with its records from its last start on.
fn timed_tasks(log: &[TimedRecord]) -> impl Iterator<Item = (&str, usize, &[TimedRecord])> {
    log.split_inclusive(|it| it.record == Record::Done)
        .filter(|run| run[run.len() - 1].record == Record::Done)
        .filter_map(|run| {
            let attempt = &run[run
                .iter()
                .rposition(|it| matches!(it.record, Record::Start { .. }))?..];
            if let Record::Start {
                view,
                task: Some(task),
            } = &attempt[0].record
            {
                Some((view.as_str(), *task, attempt))
            } else {
                None
            }
        })
}
