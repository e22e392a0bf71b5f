//! The project's chores, as one program that needs nothing but cargo. `cargo xtask` lists them.

mod android;
mod bench;
mod cross;
mod data;
mod dist;
mod docs;
mod json;
mod launch;
mod packages;
mod real_trees;
mod shell;
mod windows;

use std::env;
use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};

use shell::{DENY_WARNINGS, Run, cargo};

const USAGE: &str = "cargo xtask COMMAND

  run [ARGS]      Install what the app needs, and open it
  test [ARGS]     Install what the tests need, and run them all
  lint            Check the formatting, clippy and the docs
  cross           Lint the Android, Windows and macOS targets
  windows [ARGS]  Build the program for Windows, and run the tests under Wine
  android WHAT    apk: a signed package; run: install and start it; check: a day on a stand-in phone
  data FOLDER     Check the files that FOLDER/expected.json lists
  bench [NAME]    Run all benchmarks, or one that docs/performance.md names
  docs            Draw the README's animation and the manual's pictures
  dist            Install from the package, try that, and archive it with what a distribution needs";

fn main() -> Result<()> {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let Some((chore, rest)) = arguments.split_first() else {
        bail!("{USAGE}");
    };

    match (chore.to_str().unwrap_or_default(), rest) {
        ("run", _) => launch::run(rest),
        ("test", _) => test(rest),
        ("lint", []) => lint(),
        ("cross", []) => cross::lint(),
        ("windows", _) => windows::test(rest),
        ("android", _) => android::run(rest),
        ("data", [folder]) => data::check(Path::new(folder)),
        ("bench", names) => bench::run(names),
        ("docs", []) => docs::draw(),
        ("dist", []) => dist::archive(),
        _ => bail!("{USAGE}"),
    }
}

fn test(arguments: &[OsString]) -> Result<()> {
    packages::install(&[packages::APP, packages::TESTS, packages::DESKTOPS].concat())?;
    cargo(["test", "--locked"]).args(arguments).run()
}

fn lint() -> Result<()> {
    cargo(["fmt", "--all", "--check"]).run()?;
    cargo(["clippy", "--locked", "--workspace", "--all-targets"])
        .args(DENY_WARNINGS)
        .run()?;
    // With all targets, a crate that only the tests need can turn on a feature that the app lacks.
    cargo(["check", "--locked"]).run()?;
    cargo(["doc", "--locked", "--no-deps", "--lib"])
        .arg("--document-private-items")
        .env("RUSTDOCFLAGS", "--deny warnings")
        .run()
}
