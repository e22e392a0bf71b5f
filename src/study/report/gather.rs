//! Turns logs and tables into trials, and applies the paper's exclusions.

use serde::Serialize;

use crate::source::{Problem, Spot};
use crate::study::{Record, Stamped, read_log};

const LONGEST_PAUSE_MS: u64 = 20_000;
const COLUMNS: [&str; 5] = ["participant", "view", "task", "touches", "seconds"];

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
        if text.trim_start().starts_with('{') { self.add_log(&read_log(text)?) } else { self.add_table(text) }
    }

    fn add_log(&mut self, log: &[Stamped]) -> Result<(), Problem> {
        let Some(Record::Study { participant, views, first, simulated, .. }) = log.first().map(|it| &it.record) else {
            return Err(Problem::new("it holds no whole record"));
        };
        views.iter().for_each(|view| self.meet(view));
        self.is_simulated |= simulated;
        let reasons = faults(log);
        if !reasons.is_empty() {
            self.excluded.push(Exclusion { participant: participant.clone(), reasons });
            return Ok(());
        }
        self.firsts.push((participant.clone(), first.clone()));
        self.answers.extend(log.iter().filter_map(|it| match &it.record {
            Record::Answer { question, choice, is_right: None } => Some((question.clone(), choice.clone())),
            _ => None,
        }));
        timed_tasks(log).try_for_each(|(view, task, records)| {
            let touches = records.iter().filter(|it| matches!(it.record, Record::Touch { .. })).count() as f64;
            let seconds = records[records.len() - 1].ms.saturating_sub(records[0].ms) as f64 / 1000.0;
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
        let header = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        let delimiter = b",;\t"
            .iter()
            .copied()
            .max_by_key(|&mark| header.bytes().filter(|&byte| byte == mark).count())
            .unwrap_or(b',');
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .trim(csv::Trim::All)
            .flexible(true)
            .from_reader(text.as_bytes());
        let names = reader.headers().map_err(Problem::new)?.clone();
        let find = |wanted: &&str| names.iter().position(|name| name.eq_ignore_ascii_case(wanted));
        let columns: Vec<usize> = COLUMNS
            .iter()
            .map(find)
            .collect::<Option<_>>()
            .ok_or_else(|| Problem::new(format!("it needs the columns {}", COLUMNS.join(","))))?;
        for row in reader.records().filter(|row| !row.as_ref().is_ok_and(|row| row.iter().all(str::is_empty))) {
            let row = row.map_err(Problem::new)?;
            let (cell, spot) = (
                |column: usize| row.get(columns[column]).unwrap_or_default(),
                Spot::Row(row.position().map_or(0, |at| at.line() as usize)),
            );
            let number = |column: usize| {
                let parsed = cell(column)
                    .replace(',', if delimiter == b',' { "," } else { "." })
                    .parse()
                    .ok()
                    .filter(|it: &f64| it.is_finite() && *it >= 0.0);
                parsed.ok_or_else(|| {
                    Problem::new(format!("`{}` is no number of {}", cell(column), COLUMNS[column])).at(spot.clone())
                })
            };
            let trial = Trial {
                participant: cell(0).into(),
                view: cell(1).into(),
                task: cell(2).into(),
                touches: number(3)?,
                seconds: number(4)?,
            };
            self.add_trial(trial).map_err(|problem| problem.at(spot.clone()))?;
        }
        Ok(())
    }

    fn add_trial(&mut self, trial: Trial) -> Result<(), Problem> {
        if self
            .trials
            .iter()
            .any(|old| (&old.participant, &old.view, &old.task) == (&trial.participant, &trial.view, &trial.task))
        {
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

fn faults(log: &[Stamped]) -> Vec<&'static str> {
    let has = |log: &[Stamped], is_it: fn(&Record) -> bool| log.iter().any(|it| is_it(&it.record));
    let paused =
        |records: &[Stamped]| records.windows(2).any(|pair| pair[1].ms.saturating_sub(pair[0].ms) > LONGEST_PAUSE_MS);
    let faults = [
        ("failed comprehension", has(log, |it| matches!(it, Record::Answer { is_right: Some(false), .. }))),
        ("incomplete", !has(log, |it| *it == Record::Finished)),
        ("wrong actions", timed_tasks(log).any(|(.., records)| has(records, |it| matches!(it, Record::Wrong { .. })))),
        ("idle for over 20 s", timed_tasks(log).any(|(.., records)| paused(records))),
    ];
    faults.into_iter().filter_map(|(reason, applies)| applies.then_some(reason)).collect()
}

/// Each timed task that was done, with its records from its last start on.
fn timed_tasks(log: &[Stamped]) -> impl Iterator<Item = (&str, usize, &[Stamped])> {
    log.split_inclusive(|it| it.record == Record::Done)
        .filter(|run| run[run.len() - 1].record == Record::Done)
        .filter_map(|run| {
            let attempt = &run[run.iter().rposition(|it| matches!(it.record, Record::Start { .. }))?..];
            if let Record::Start { view, task: Some(task) } = &attempt[0].record {
                Some((view.as_str(), *task, attempt))
            } else {
                None
            }
        })
}
