//! The report of a study says whether one view took fewer touches or less time than another.
//!
//! It is made in three stages. [`data`] reads logs and tables into trials, leaving out the
//! participants that [`exclusion`] names. [`comparison`] pairs each participant's trials, and
//! [`statistics`] tests the pairs. The result is written as JSON by serde, as text or CSV by
//! [`output`], and as SVG by [`chart`].

mod chart;
mod comparison;
mod data;
mod exclusion;
mod output;
mod statistics;
mod table;
mod timed_task;
mod trial;
mod views;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;

use crate::os::ShowPath;
use crate::source::{Problem, read_text_in};
use chart::BarChart;
use comparison::{Measure, compare_by_order, compare_by_task};
use data::{AnswerCounts, StudyData};
use exclusion::Exclusion;
use statistics::PairedTest;

/// The measures that the study is about. The time per touch only helps to explain them.
const MAIN_MEASURES: [Measure; 2] = [Measure::Touches, Measure::Seconds];

#[derive(Serialize)]
pub struct Report {
    /// Whether any of it comes from the simulated user rather than from people.
    simulated: bool,
    excluded: Vec<Exclusion>,
    /// The touches and the seconds of each task, in one view against another.
    tests: Vec<PairedTest>,
    time_per_touch: Vec<PairedTest>,
    /// Each participant's totals in the view that came first, against those in the second.
    order_effect: Vec<PairedTest>,
    /// The answers to each question.
    questionnaire: BTreeMap<String, AnswerCounts>,
}

#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    #[error("{}: {problem}", .file.shown())]
    UnreadableFile { file: PathBuf, problem: Problem },
    #[error("a comparison needs trials in two views")]
    TooFewViews,
}

pub struct ChartFile {
    pub name: String,
    pub svg: String,
}

impl Report {
    /// Analyses these files, each of which is a participant's log or a table of trials. `encoding`
    /// is the user's choice of one, and `warnings` gets what was guessed or looks wrong.
    pub fn of(
        files: &[PathBuf],
        encoding: Option<&str>,
        warnings: &mut Vec<String>,
    ) -> Result<Self, ReportError> {
        let mut data = StudyData::default();
        for file in files {
            let unreadable = |problem| ReportError::UnreadableFile {
                file: file.clone(),
                problem,
            };
            let (text, guesses) = read_text_in(file, encoding).map_err(unreadable)?;
            warnings.extend(
                guesses
                    .iter()
                    .map(|guess| format!("{}: {guess}", file.shown())),
            );
            data.add(&text).map_err(unreadable)?;
        }
        warnings.extend(views::warn_of_rare_views(&data.views, &data.trials));
        if data.views.len() < 2 {
            return Err(ReportError::TooFewViews);
        }

        let mut tests = Vec::new();
        let mut order_effect = Vec::new();
        for measure in MAIN_MEASURES {
            tests.extend(compare_by_task(&data, measure));
            if !data.first_views.is_empty() {
                order_effect.push(compare_by_order(&data, measure));
            }
        }
        let time_per_touch = compare_by_task(&data, Measure::SecondsPerTouch);

        Ok(Self {
            simulated: data.is_simulated,
            excluded: data.excluded,
            tests,
            time_per_touch,
            order_effect,
            questionnaire: data.questionnaire,
        })
    }

    /// A file name and an SVG for each measure.
    pub fn charts(&self) -> [ChartFile; 3] {
        Measure::ALL.map(|measure| {
            let measure = measure.name();
            let tests: Vec<&PairedTest> = self
                .tests_by_task()
                .filter(|test| test.measure == measure)
                .collect();

            let file_name = format!("{}.svg", measure.replace(' ', "-"));
            let chart = BarChart {
                measure,
                tests: &tests,
                is_simulated: self.simulated,
            };
            ChartFile {
                name: file_name,
                svg: chart.to_string(),
            }
        })
    }

    fn tests_by_task(&self) -> impl Iterator<Item = &PairedTest> {
        self.tests.iter().chain(&self.time_per_touch)
    }

    fn all_tests(&self) -> impl Iterator<Item = &PairedTest> {
        self.tests_by_task().chain(&self.order_effect)
    }
}
