//! The analysis of a study, as text, CSV, JSON and charts.

mod chart;
mod gather;
mod statistics;
mod table;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::{fmt, io};

use serde::Serialize;

use crate::source::{guarded, read_text};
use crate::text::printable;
use gather::{Exclusion, Gathered, Trial};
use statistics::Test;

type Measure = (&'static str, fn(&Trial) -> f64);

const TOUCHES: Measure = ("touches", |trial| trial.touches);
const SECONDS: Measure = ("seconds", |trial| trial.seconds);
const PACE: Measure = ("seconds per touch", |trial| trial.seconds / trial.touches);

#[derive(Serialize)]
pub struct Report {
    /// Whether any of it comes from the simulated user rather than from people.
    simulated: bool,
    excluded: Vec<Exclusion>,
    tests: Vec<Test>,
    time_per_touch: Vec<Test>,
    /// Each participant's totals in the view that came first, against those in the second.
    order_effect: Vec<Test>,
    questionnaire: BTreeMap<String, BTreeMap<String, usize>>,
}

impl Report {
    pub fn of(files: &[PathBuf]) -> Result<Self, String> {
        let mut all = Gathered::default();
        for file in files {
            read_text(file)
                .and_then(|text| all.add(&text))
                .map_err(|problem| format!("{}: {problem}", file.display()))?;
        }
        if all.views.len() < 2 {
            return Err("a comparison needs trials in two views".to_owned());
        }
        let mut questionnaire: BTreeMap<String, BTreeMap<String, usize>> = BTreeMap::new();
        all.answers.iter().for_each(|(question, choice)| {
            *questionnaire
                .entry(question.clone())
                .or_default()
                .entry(choice.clone())
                .or_default() += 1;
        });
        Ok(Self {
            tests: [TOUCHES, SECONDS]
                .into_iter()
                .flat_map(|measure| per_task(&all, measure))
                .collect(),
            time_per_touch: per_task(&all, PACE),
            order_effect: [TOUCHES, SECONDS]
                .into_iter()
                .filter(|_| !all.firsts.is_empty())
                .map(|measure| order_effect(&all, measure))
                .collect(),
            questionnaire,
            simulated: all.is_simulated,
            excluded: all.excluded,
        })
    }

    pub fn write_csv(&self, out: impl io::Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record([
            "task", "measure", "view_a", "view_b", "n", "mean_a", "mean_b", "sd_a", "sd_b", "t",
            "p",
        ])?;
        for Test {
            task,
            measure,
            views,
            n,
            means,
            sds,
            t,
            p,
        } in self.all_tests()
        {
            let names = [task.as_str(), measure, &views[0], &views[1]]
                .map(|name| guarded(name).into_owned());
            let figures = [*n as f64, means[0], means[1], sds[0], sds[1], *t, *p].map(|it| {
                if it.is_nan() {
                    String::new()
                } else {
                    it.to_string()
                }
            });
            writer.write_record(names.iter().chain(&figures))?;
        }
        writer.flush()
    }

    /// A name and an SVG for each measure.
    pub fn charts(&self) -> [(String, String); 3] {
        [TOUCHES, SECONDS, PACE].map(|(measure, _)| {
            let tests: Vec<&Test> = self
                .tests
                .iter()
                .chain(&self.time_per_touch)
                .filter(|test| test.measure == measure)
                .collect();
            (
                format!("{}.svg", measure.replace(' ', "-")),
                chart::bars(measure, &tests, self.simulated).to_string(),
            )
        })
    }

    fn all_tests(&self) -> impl Iterator<Item = &Test> {
        self.tests
            .iter()
            .chain(&self.time_per_touch)
            .chain(&self.order_effect)
    }
}

/// Only those who did a task in both views count for it.
fn per_task(all: &Gathered, (measure, value): Measure) -> Vec<Test> {
    let mut tasks: Vec<&str> = Vec::new();
    all.trials.iter().for_each(|trial| {
        tasks.extend((!tasks.contains(&trial.task.as_str())).then_some(trial.task.as_str()));
    });
    let view_pairs = all
        .views
        .iter()
        .enumerate()
        .flat_map(|(index, one)| all.views[index + 1..].iter().map(move |other| [one, other]));
    let tests = view_pairs.flat_map(|views| {
        tasks.iter().map(move |&task| {
            let of = |side: usize| {
                all.trials
                    .iter()
                    .filter(move |trial| trial.task == task && trial.view == *views[side])
            };
            let pairs = of(0).filter_map(|one| {
                Some(
                    [
                        one,
                        of(1).find(|other| other.participant == one.participant)?,
                    ]
                    .map(value),
                )
            });
            let pairs: Vec<[f64; 2]> = pairs
                .filter(|pair| pair.iter().all(|it| it.is_finite()))
                .collect();
            Test::paired(task, measure, views.map(String::clone), &pairs)
        })
    });
    tests.collect()
}

fn order_effect(all: &Gathered, (measure, value): Measure) -> Test {
    let totals = |(participant, first): &(String, String)| {
        [true, false].map(|came_first| {
            all.trials
                .iter()
                .filter(|it| it.participant == *participant && (it.view == *first) == came_first)
                .map(value)
                .sum()
        })
    };
    Test::paired(
        "all",
        measure,
        ["first", "second"].map(str::to_owned),
        &all.firsts.iter().map(totals).collect::<Vec<_>>(),
    )
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figure = |value: f64, decimals: usize| {
            if value.is_nan() {
                "–".to_owned()
            } else {
                format!("{value:.decimals$}")
            }
        };
        if self.simulated {
            writeln!(
                out,
                "These figures come from a simulated user: a model, not people."
            )?;
        }
        self.excluded.iter().try_for_each(|it| {
            writeln!(
                out,
                "Excluded: {} ({})",
                printable(&it.participant),
                it.reasons.join(", ")
            )
        })?;
        let mut heading = None;
        for Test {
            task,
            measure,
            views,
            n,
            means,
            sds,
            t,
            p,
        } in self.all_tests()
        {
            if heading.replace((measure, views)) != Some((measure, views)) {
                writeln!(
                    out,
                    "\n{measure}\n{:<12}{:>4}{:>20}{:>20}{:>10}{:>9}",
                    "task",
                    "n",
                    printable(&views[0]),
                    printable(&views[1]),
                    "t",
                    "p"
                )?;
            }
            let [one, other] =
                [0, 1].map(|side| format!("{} ± {}", figure(means[side], 2), figure(sds[side], 2)));
            writeln!(
                out,
                "{:<12}{n:>4}{one:>20}{other:>20}{:>10}{:>9}",
                printable(task),
                figure(*t, 3),
                figure(*p, 4)
            )?;
        }
        self.questionnaire
            .iter()
            .try_for_each(|(question, choices)| {
                writeln!(out, "\n{}", printable(question))?;
                choices.iter().try_for_each(|(choice, count)| {
                    writeln!(out, "{count:>4}  {}", printable(choice))
                })
            })
    }
}
