//! `cargo xtask run` builds the app and starts it. Where there is no display for a window, it draws
//! the first screen into a file instead.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use anyhow::Result;

use crate::packages;
use crate::shell::{Profile, Run, build_erelt, target_folder};

/// With one of these as its first argument, erelt is run as it is, display or not.
const SUBCOMMANDS: [&str; 12] = [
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

pub fn run(arguments: &[OsString]) -> Result<()> {
    packages::install(packages::APP)?;
    let mut erelt = Command::new(build_erelt(Profile::Release)?);

    let first = arguments.first().and_then(|first| first.to_str());
    if has_display() || first.is_some_and(|first| SUBCOMMANDS.contains(&first)) {
        return erelt.args(arguments).run();
    }

    erelt.arg("render");
    let lacks_source = arguments.is_empty() || first.is_some_and(|first| first.starts_with("--"));
    if lacks_source {
        erelt.arg("sample:music");
    }
    let picture = target_folder().join("erelt.png");
    erelt.args(arguments).arg("-o").arg(&picture).run()?;

    eprintln!(
        "There is no display, so the first screen is in {}",
        picture.display()
    );
    Ok(())
}

fn has_display() -> bool {
    let is_set = |variable: &str| env::var_os(variable).is_some_and(|value| !value.is_empty());
    !cfg!(target_os = "linux") || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}
