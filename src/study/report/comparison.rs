//! Pairs each participant's trials with one another, for the tests that a report is made of.

use super::data::{FirstView, StudyData};
use super::statistics::PairedTest;
use super::trial::Trial;

/// What is compared.
#[derive(Clone, Copy)]
pub enum Measure {
    Touches,
    Seconds,
    SecondsPerTouch,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::Touches, Self::Seconds, Self::SecondsPerTouch];

    pub fn name(self) -> &'static str {
        match self {
            Self::Touches => "touches",
            Self::Seconds => "seconds",
            Self::SecondsPerTouch => "seconds per touch",
        }
    }

    fn of(self, trial: &Trial) -> f64 {
        match self {
            Self::Touches => trial.touches,
            Self::Seconds => trial.seconds,
            Self::SecondsPerTouch => trial.seconds / trial.touches,
        }
    }
}

/// A test of each task, for each pair of views.
pub fn compare_by_task(data: &StudyData, measure: Measure) -> Vec<PairedTest> {
    let tasks = data.tasks();
    let mut tests = Vec::new();
    for (index, first_view) in data.views.iter().enumerate() {
        for second_view in &data.views[index + 1..] {
            for task in &tasks {
                let views = [first_view.clone(), second_view.clone()];
                let pairs = pairs_of_task(data, task, &views, measure);
                tests.push(PairedTest::new(task, measure.name(), views, &pairs));
            }
        }
    }
    tests
}

/// Only those who did a task in both views count for it.
fn pairs_of_task(
    data: &StudyData,
    task: &str,
    [first_view, second_view]: &[String; 2],
    measure: Measure,
) -> Vec<[f64; 2]> {
    let mut pairs = Vec::new();
    for first in &data.trials {
        if first.task != task || first.view != *first_view {
            continue;
        }
        let Some(second) = data.trial(&first.participant, second_view, task) else {
            continue;
        };

        // A trial without touches has no time per touch.
        let pair = [measure.of(first), measure.of(second)];
        if pair.iter().all(|value| value.is_finite()) {
            pairs.push(pair);
        }
    }
    pairs
}

/// Tests whether people did better in their second view, whichever that was.
pub fn compare_by_order(data: &StudyData, measure: Measure) -> PairedTest {
    let pairs: Vec<[f64; 2]> = data
        .first_views
        .iter()
        .map(|first| totals_by_order(data, first, measure))
        .collect();
    let views = ["first".to_owned(), "second".to_owned()];
    PairedTest::new("all", measure.name(), views, &pairs)
}

/// One participant's total in the view that came first, and that in the other.
fn totals_by_order(data: &StudyData, first: &FirstView, measure: Measure) -> [f64; 2] {
    let trials = data
        .trials
        .iter()
        .filter(|trial| trial.participant == first.participant);
    let earlier = trials.clone().filter(|trial| trial.view == first.view);
    let later = trials.filter(|trial| trial.view != first.view);
    [
        earlier.map(|trial| measure.of(trial)).sum(),
        later.map(|trial| measure.of(trial)).sum(),
    ]
}
