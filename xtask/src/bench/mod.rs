//! Benchmarks. Each gives rows of a figure beside its goal, and speeds are ratios within one run.

mod d3;
mod frame;
mod load;
mod music;
mod race;
mod scan;
mod search;
mod tap;
mod touches;
mod walk;
mod window;

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{Run, cargo, target_folder};

type Benchmark = fn() -> Result<Vec<Row>>;

const BENCHMARKS: [(&str, Benchmark); 8] = [
    ("walk", walk::run),
    ("tap", tap::run),
    ("frame", frame::run),
    ("search", search::run),
    ("touches", touches::run),
    ("load", load::run),
    ("scan", scan::run),
    ("music", music::run),
];

pub struct Row {
    what: String,
    figure: f64,
    goal: Goal,
    /// What the figure was worked out from.
    basis: String,
}

#[derive(Clone, Copy)]
pub enum Goal {
    None,
    AtMost(f64),
    AtLeast(f64),
}

impl Row {
    fn new(what: impl Into<String>, figure: f64, goal: Goal, basis: impl Into<String>) -> Self {
        Self {
            what: what.into(),
            figure,
            goal,
            basis: basis.into(),
        }
    }

    fn verdict(&self) -> String {
        let judged = |is_met: bool, sign: char, bound: f64| {
            format!("{sign} {bound} {}", if is_met { "met" } else { "MISSED" })
        };
        match self.goal {
            Goal::None => String::new(),
            Goal::AtMost(most) => judged(self.figure <= most, '≤', most),
            Goal::AtLeast(least) => judged(self.figure >= least, '≥', least),
        }
    }
}

pub fn run(names: &[OsString]) -> Result<()> {
    let known = BENCHMARKS.map(|(name, _)| name);
    ensure!(
        names.iter().all(|name| known.iter().any(|it| name == it)),
        "the benchmarks are {}",
        known.join(", ")
    );
    let chosen = BENCHMARKS
        .iter()
        .filter(|(name, _)| names.is_empty() || names.iter().any(|it| it == name));
    let rows = chosen
        .map(|(_, benchmark)| benchmark())
        .collect::<Result<Vec<_>>>()?;
    println!("{:<52}{:>9}  {:<15}from", "measure", "figure", "goal");
    for row in rows.iter().flatten() {
        println!(
            "{:<52}{:>9.4}  {:<15}{}",
            row.what,
            row.figure,
            row.verdict(),
            row.basis
        );
    }
    Ok(())
}

/// Where generated inputs and installed peers are kept.
fn workshop() -> Result<PathBuf> {
    let folder = target_folder().join("bench");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// A real folder of over 100,000 files: `ERELT_BENCH_FOLDER`, or else the system's programs.
fn large_folder() -> String {
    std::env::var("ERELT_BENCH_FOLDER").unwrap_or_else(|_| "/usr".to_owned())
}

fn median(figures: impl IntoIterator<Item = f64>) -> f64 {
    let mut figures: Vec<f64> = figures.into_iter().collect();
    figures.sort_by(f64::total_cmp);
    figures.get(figures.len() / 2).copied().unwrap_or(f64::NAN)
}

/// Builds a program in `benches`, and returns its path.
fn bench_program(name: &str) -> Result<PathBuf> {
    let messages = cargo([
        "bench",
        "--locked",
        "--no-run",
        "--message-format=json",
        "--bench",
        name,
    ])
    .read()?;
    let mut messages = messages
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let built = messages.find(|message| {
        message["target"]["name"] == name && message["target"]["kind"][0] == "bench"
    });
    Ok(built
        .as_ref()
        .and_then(|built| built["executable"].as_str())
        .context("cargo built no program")?
        .into())
}
