//! Weighs the release binary, and times a build of it from nothing against one with cargo's own
//! settings for a release, which optimise every crate for speed and none at link time.

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::time::Instant;

use anyhow::Result;

use super::{BYTES_PER_MEGABYTE, Goal, Row, bench_folder};
use crate::shell::{Run, cargo};

/// In megabytes.
const SIZE_GOAL: Goal = Goal::AtMost(22.0);
/// For the time over that with cargo's own settings.
const TIME_GOAL: Goal = Goal::AtMost(1.5);

/// These undo the release profile in `Cargo.toml`, but for the levels of single packages.
const CARGO_SETTINGS: [&str; 5] = [
    "profile.release.opt-level = 3",
    "profile.release.lto = false",
    "profile.release.codegen-units = 16",
    "profile.release.strip = 'debuginfo'",
    "profile.release.package.erelt.strip = 'debuginfo'",
];
const MANIFEST: &str = include_str!("../../../Cargo.toml");

struct Build {
    seconds: f64,
    /// Of the binary.
    megabytes: f64,
}

pub fn run() -> Result<Vec<Row>> {
    cargo(["fetch", "--locked"]).run()?;
    let ours = build_from_nothing(&[])?;
    let plain = build_from_nothing(&cargo_settings())?;
    Ok(vec![
        Row {
            label: "megabytes of the release binary".to_owned(),
            figure: ours.megabytes,
            goal: SIZE_GOAL,
            basis: format!("{:.1} MB with cargo's own settings", plain.megabytes),
        },
        Row {
            label: "cold build time to that with cargo's own settings".to_owned(),
            figure: ours.seconds / plain.seconds,
            goal: TIME_GOAL,
            basis: format!("{:.0} s, {:.0} s", ours.seconds, plain.seconds),
        },
    ])
}

fn cargo_settings() -> Vec<String> {
    let mut settings = CARGO_SETTINGS.map(String::from).to_vec();
    for line in MANIFEST.lines() {
        if let Some((package, _)) = line.split_once(".opt-level") {
            settings.push(format!("profile.release.package.{package}.opt-level = 3"));
        }
    }
    settings
}

fn build_from_nothing(settings: &[String]) -> Result<Build> {
    let folder = tempfile::tempdir_in(bench_folder()?)?;
    let mut build = cargo(["build", "--locked", "--release", "--bin", "erelt"]);
    build.arg("--target-dir").arg(folder.path());
    for setting in settings {
        build.args(["--config", setting]);
    }

    let start = Instant::now();
    build.run()?;
    let seconds = start.elapsed().as_secs_f64();

    let program = folder.path().join("release/erelt");
    let bytes = fs::metadata(program.with_extension(EXE_EXTENSION))?.len();
    Ok(Build {
        seconds,
        megabytes: bytes as f64 / BYTES_PER_MEGABYTE,
    })
}
