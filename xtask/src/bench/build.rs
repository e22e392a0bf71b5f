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

/// These undo the release profile in `Cargo.toml`.
const CARGO_SETTINGS: [&str; 4] = [
    "profile.release.lto = false",
    "profile.release.codegen-units = 16",
    "profile.release.strip = 'debuginfo'",
    "profile.release.package.'*'.opt-level = 3",
];

struct Build {
    seconds: f64,
    /// Of the binary.
    megabytes: f64,
}

pub fn run() -> Result<Vec<Row>> {
    cargo(["fetch", "--locked"]).run()?;
    let ours = build_from_nothing(&[])?;
    let plain = build_from_nothing(&CARGO_SETTINGS)?;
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

fn build_from_nothing(settings: &[&str]) -> Result<Build> {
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
