//! The project's chores. `cargo xtask` lists them.

mod android;
mod bench;
mod cross;
mod data;
mod dist;
mod docs;
mod packages;
mod shell;

use std::env;
use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};

use shell::{Run, cargo};

const USAGE: &str = "cargo xtask COMMAND

  run [ARGS]      Install what the app needs, and open it
  test [ARGS]     Install what the tests need, and run them all
  lint            Check the formatting, clippy and the docs
  cross           Lint the Android, Windows and macOS targets
  android WHAT    run: build, install and start the app; apk: a release package; check: what needs no SDK
  data FOLDER     Check the files that FOLDER/expected.json lists
  bench [NAME]    Run one benchmark, or all: walk, tap, frame, search, touches, load, scan, music
  docs            Draw the README's animation and the manual's pictures
  dist            Install from the package, try that, and archive it with what a distribution needs";

fn main() -> Result<()> {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    match arguments
        .split_first()
        .map(|(command, rest)| (command.to_str(), rest))
    {
        Some((Some("run"), rest)) => run(rest),
        Some((Some("test"), rest)) => test(rest),
        Some((Some("lint"), [])) => lint(),
        Some((Some("cross"), [])) => cross::lint(),
        Some((Some("android"), [what])) if what == "check" => android::check(),
        Some((Some("android"), [what])) if what == "run" || what == "apk" => {
            android::build(what == "apk")
        }
        Some((Some("data"), [folder])) => data::check(Path::new(folder)),
        Some((Some("bench"), names)) => bench::run(names),
        Some((Some("docs"), [])) => docs::draw(),
        Some((Some("dist"), [])) => dist::archive(),
        _ => bail!("{USAGE}"),
    }
}

fn run(arguments: &[OsString]) -> Result<()> {
    packages::install(packages::APP)?;
    let is_set = |variable: &str| env::var_os(variable).is_some_and(|value| !value.is_empty());
    let has_display = !cfg!(target_os = "linux") || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
    let first = arguments.first().and_then(|first| first.to_str());
    let commands = [
        "inspect",
        "render",
        "replay",
        "export",
        "touches",
        "study",
        "help",
        "--help",
        "-h",
        "--version",
        "-V",
        "--generate",
    ];
    let mut erelt = std::process::Command::new(shell::build("release")?);
    if has_display || first.is_some_and(|first| commands.contains(&first)) {
        return erelt.args(arguments).run();
    }
    let lacks_source = arguments.is_empty() || first.is_some_and(|first| first.starts_with("--"));
    let picture = shell::target_folder().join("erelt.png");
    erelt
        .arg("render")
        .args(lacks_source.then_some("sample:music"))
        .args(arguments)
        .arg("-o")
        .arg(&picture)
        .run()?;
    eprintln!(
        "There is no display, so the first screen is in {}",
        picture.display()
    );
    Ok(())
}

fn test(arguments: &[OsString]) -> Result<()> {
    packages::install(&[packages::APP, packages::TESTS].concat())?;
    cargo(["test", "--locked"]).args(arguments).run()
}

fn lint() -> Result<()> {
    cargo(["fmt", "--all", "--check"]).run()?;
    cargo([
        "clippy",
        "--locked",
        "--workspace",
        "--all-targets",
        "--",
        "--deny",
        "warnings",
    ])
    .run()?;
    cargo(["check", "--locked"]).run()?;
    cargo([
        "doc",
        "--locked",
        "--no-deps",
        "--lib",
        "--document-private-items",
    ])
    .env("RUSTDOCFLAGS", "--deny warnings")
    .run()
}
