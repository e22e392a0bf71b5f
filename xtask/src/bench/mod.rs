//! `cargo xtask bench` measures the figures in `docs/performance.md`.
//!
//! Each benchmark gives rows of a figure beside its goal. Times vary from one machine and one run
//! to the next, so a speed is always given as a ratio to a peer that was measured in the same run.

mod build;
mod codecs;
mod d3;
mod duplicates;
mod formats;
mod frame;
mod load;
mod music;
mod race;
mod row;
mod scan;
mod screens;
mod search;
mod table;
mod tap;
mod template;
mod touches;
mod walk;
mod window;

use std::env::consts::EXE_EXTENSION;
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{Run, cargo, target_folder};
use row::{Goal, Row, print_table};

type Benchmark = fn() -> Result<Vec<Row>>;

const BENCHMARKS: [(&str, Benchmark); 12] = [
    ("walk", walk::run),
    ("tap", tap::run),
    ("frame", frame::run),
    ("search", search::run),
    ("touches", touches::run),
    ("load", load::run),
    ("table", table::run),
    ("formats", formats::run),
    ("scan", scan::run),
    ("duplicates", duplicates::run),
    ("music", music::run),
    ("build", build::run),
];

const MS_PER_SECOND: f64 = 1000.0;
const BYTES_PER_MEGABYTE: f64 = 1e6;

/// Runs the benchmarks of these names, or all if none is named.
pub fn run(names: &[OsString]) -> Result<()> {
    let known_names = BENCHMARKS.map(|(name, _)| name);
    for name in names {
        let is_known = known_names.iter().any(|known| name == known);
        ensure!(is_known, "the benchmarks are {}", known_names.join(", "));
    }

    let mut rows = Vec::new();
    for (name, benchmark) in BENCHMARKS {
        if names.is_empty() || names.iter().any(|chosen| chosen == name) {
            rows.extend(benchmark()?);
        }
    }
    print_table(&rows);
    Ok(())
}

/// Where generated inputs and installed peers are kept.
fn bench_folder() -> Result<PathBuf> {
    let folder = target_folder().join("bench");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Returns the path of a package's program, which is installed on first use.
fn cargo_install(package: &str, program: &str, flags: &[&str]) -> Result<PathBuf> {
    let root = bench_folder()?;
    let path = root.join("bin").join(program);
    if !path.exists() {
        cargo(["install", "--locked", package, "--root"])
            .arg(root)
            .args(flags)
            .run()?;
    }
    Ok(path)
}

/// The upper of the middle two where the number of figures is even, and NaN where there are none.
fn median(figures: impl IntoIterator<Item = f64>) -> f64 {
    let mut figures: Vec<f64> = figures.into_iter().collect();
    figures.sort_by(f64::total_cmp);
    figures.get(figures.len() / 2).copied().unwrap_or(f64::NAN)
}

fn milliseconds(duration: Duration) -> f64 {
    duration.as_secs_f64() * MS_PER_SECOND
}

/// Builds the app as a release, and returns its path. The benchmarks' own dependencies turn on a
/// few features, so it is built along with them, or each would undo the other's build.
fn build_erelt() -> Result<PathBuf> {
    cargo(["bench", "--locked", "--no-run"])
        .args([
            "--bench",
            "bare_window",
            "--bench",
            "tap",
            "--bench",
            "walk",
        ])
        .run()?;
    let program = target_folder().join("release/erelt");
    Ok(program.with_extension(EXE_EXTENSION))
}

/// Builds a program in `benches`, and returns its path.
fn build_bench(name: &str) -> Result<PathBuf> {
    let messages = cargo(["bench", "--locked", "--no-run", "--message-format=json"])
        .args(["--bench", name])
        .read()?;
    executable_in(&messages, name).context("cargo built no program")
}

/// Finds a benchmark's path, which has a hash in it, in cargo's lines of JSON.
fn executable_in(messages: &str, name: &str) -> Option<PathBuf> {
    for line in messages.lines() {
        let Ok(message) = serde_json::from_str::<Value>(line) else {
            continue;
        };
        let target = &message["target"];
        if target["name"] == name && target["kind"][0] == "bench" {
            return message["executable"].as_str().map(PathBuf::from);
        }
    }
    None
}
