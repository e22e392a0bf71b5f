//! The helpers that the tests share. This file runs the binary and other commands.

mod folder;
pub mod picture;
#[cfg(any(target_os = "linux", windows))]
pub mod process;
mod replay;
mod scene;
#[cfg(target_os = "linux")]
pub mod screen;
pub mod song;
#[cfg(target_os = "linux")]
pub mod sound_server;

use std::ffi::OsStr;
use std::process::Command;

use serde_json::Value;

pub use folder::TempFolder;
pub use replay::Replay;
pub use scene::{Item, Scene};

/// A command that runs the binary in English, and away from the user's own settings.
pub fn erelt(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_erelt"));
    command
        .args(arguments)
        .env("LC_ALL", "en_US.UTF-8")
        .env("LANGUAGE", "en")
        .env_remove("ERELT_LOG")
        .env("ERELT_HOME", env!("CARGO_TARGET_TMPDIR"));
    command
}

/// Runs a command that must succeed, and returns its standard output.
pub fn run_checked(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; `cargo xtask test` installs it"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {errors}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Runs a command that must succeed, and parses the JSON that it prints.
pub fn run_for_json(command: &mut Command) -> Value {
    serde_json::from_str(&run_checked(command)).unwrap()
}

/// What `erelt inspect --json` says of a source.
pub fn inspect(arguments: &[&str]) -> Value {
    run_for_json(erelt(["inspect", "--json"]).args(arguments))
}

/// The bytes that a folder takes on its disk, according to `du`.
#[cfg(target_os = "linux")]
pub fn disk_usage(folder: &str) -> u64 {
    let line = run_checked(Command::new("du").args(["-sxB1", folder]));
    let (bytes, _path) = line.split_once('\t').unwrap();
    bytes.parse().unwrap()
}
