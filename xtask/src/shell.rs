//! Runs other programs, cargo among them, and knows where the project and its builds are.

use std::env;
use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Lines};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The last arguments of `cargo clippy`.
pub const DENY_WARNINGS: [&str; 3] = ["--", "--deny", "warnings"];

/// Ways to run a command to its end. One that fails gives an error that names it.
pub trait Run {
    /// Lets it print where this program does.
    fn run(&mut self) -> Result<()>;

    /// Returns its standard output.
    fn read(&mut self) -> Result<String>;

    fn read_json(&mut self) -> Result<Value> {
        Ok(serde_json::from_str(&self.read()?)?)
    }

    /// Whether it exists and succeeds. It prints nothing.
    fn succeeds(&mut self) -> bool;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let status = self
            .status()
            .with_context(|| format!("cannot start {self:?}"))?;
        ensure!(status.success(), "{self:?} failed with {status}");
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self
            .output()
            .with_context(|| format!("cannot start {self:?}"))?;
        ensure!(
            output.status.success(),
            "{self:?} failed: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    fn succeeds(&mut self) -> bool {
        self.stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .is_ok_and(|status| status.success())
    }
}

/// A program that is killed when this is dropped.
pub struct KillOnDrop(pub Child);

impl Drop for KillOnDrop {
    fn drop(&mut self) {
        // Either call fails only if the program has ended already.
        drop(self.0.kill());
        drop(self.0.wait());
    }
}

/// A running program that is written to and answers in lines, as `erelt replay` does.
pub struct PipedProgram {
    pub input: ChildStdin,
    pub output: Lines<BufReader<ChildStdout>>,
    _process: KillOnDrop,
}

impl PipedProgram {
    pub fn start(mut command: Command) -> Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = KillOnDrop(command.spawn()?);
        let input = process.0.stdin.take().context("no pipes")?;
        let output = process.0.stdout.take().context("no pipes")?;
        Ok(Self {
            input,
            output: BufReader::new(output).lines(),
            _process: process,
        })
    }
}

pub fn command(
    program: impl AsRef<OsStr>,
    arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
) -> Command {
    let mut command = Command::new(program);
    command.args(arguments);
    command
}

/// The cargo that started this program, in the project's folder.
pub fn cargo<'a>(arguments: impl IntoIterator<Item = &'a str>) -> Command {
    let program = env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    let mut cargo = command(program, arguments);
    cargo.current_dir(project_folder());
    cargo
}

pub fn project_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask lies in the project")
}

pub fn target_folder() -> PathBuf {
    let folder = env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    project_folder().join(folder)
}

#[derive(Clone, Copy)]
pub enum Profile {
    Release,
    Dev,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Self::Release => "release",
            Self::Dev => "dev",
        }
    }

    /// Where in the target folder it builds.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Release => "release",
            Self::Dev => "debug",
        }
    }
}

/// What cargo knows of the project and its dependencies on one target.
pub fn metadata(target: &str) -> Result<Value> {
    cargo(["metadata", "--locked", "--format-version=1"])
        .args(["--filter-platform", target])
        .read_json()
}

/// Builds the app, and returns its path.
pub fn build_erelt(profile: Profile) -> Result<PathBuf> {
    let mut build = cargo(["build", "--locked", "--bin", "erelt"]);
    build.args(["--profile", profile.name()]);
    if let Profile::Dev = profile {
        // The tests' dependencies turn on features, and without those much would be built again.
        build.args(["--test", "erelt"]);
    }
    build.run()?;

    let program = target_folder().join(profile.folder()).join("erelt");
    Ok(program.with_extension(env::consts::EXE_EXTENSION))
}

/// All files in a folder and below it, in order.
pub fn files_below(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let entries = folder.read_dir();
    for entry in entries.with_context(|| format!("cannot read {}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_below(&path)?);
        } else {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
