//! `cargo xtask android` builds the Android app.
//!
//! The work is cargo-mobile2's: its `cargo-mobile` generates a Gradle project in `gen/android`, and
//! its `cargo-android` builds that. This module installs the two, checks that the SDK is there, and
//! puts our own manifest and resources into the generated project.

mod check;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, iter};

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, cargo, command, project_folder, target_folder};
pub use check::check;

const TARGET: &str = "aarch64-linux-android";
/// Where the generated project keeps its manifest and resources.
const MAIN_SOURCE_SET: &str = "gen/android/app/src/main";

/// Builds the app, installs it on the connected device, and starts it.
pub fn run_on_device() -> Result<()> {
    let sdk = require_toolchain()?;
    ensure!(
        has_device(&sdk),
        "no device is connected: install the SDK's platform-tools, turn on USB debugging, and check `adb devices`"
    );
    build(&["android", "run"])
}

/// Builds a release package.
pub fn build_release() -> Result<()> {
    require_toolchain()?;
    build(&["android", "apk", "build", "--release", "aarch64"])
}

/// cargo-mobile2 writes this machine's linker paths into a tracked file, which is put back whether
/// or not the build succeeds.
fn build(arguments: &[&str]) -> Result<()> {
    let config = project_folder().join(".cargo/config.toml");
    let original = fs::read(&config)?;

    let outcome = generate_and_build(arguments);

    fs::write(config, original)?;
    outcome
}

fn generate_and_build(arguments: &[&str]) -> Result<()> {
    generate_project(project_folder(), mobile_tool("cargo-mobile")?)?;
    mobile_tool("cargo-android")?.args(arguments).run()
}

fn generate_project(root: &Path, mut cargo_mobile: Command) -> Result<()> {
    cargo_mobile
        .args(["mobile", "init", "--non-interactive"])
        .args(["--skip-dev-tools", "--skip-targets-install"])
        .current_dir(root)
        .read()?;
    let generated = root.join(MAIN_SOURCE_SET);
    ensure!(
        generated.exists(),
        "cargo-mobile2 made no Android project; is NDK_HOME an NDK?"
    );

    // Nothing in cargo-mobile2 sets the manifest's other attributes, so ours replaces the
    // template's.
    fs::copy(
        root.join("assets/android/AndroidManifest.xml"),
        generated.join("AndroidManifest.xml"),
    )?;
    copy_resources(&root.join("assets/android/res"), &generated.join("res"))
}

/// Android's resources are always one level of folders with files in them.
fn copy_resources(from: &Path, to: &Path) -> Result<()> {
    for folder in fs::read_dir(from)? {
        let folder = folder?;
        let destination = to.join(folder.file_name());
        fs::create_dir_all(&destination)?;

        for file in fs::read_dir(folder.path())? {
            let file = file?;
            fs::copy(file.path(), destination.join(file.file_name()))?;
        }
    }
    Ok(())
}

/// Fails with advice unless the SDK, the NDK and the Rust target are there. Returns the SDK's
/// folder.
fn require_toolchain() -> Result<PathBuf> {
    let sdk = folder_in_variable("ANDROID_HOME").context(
        "the Android SDK is missing: install Android Studio or the command-line tools, and set ANDROID_HOME",
    )?;
    ensure!(
        folder_in_variable("NDK_HOME").is_some(),
        "the NDK is missing: install r28 or later with `sdkmanager`, and set NDK_HOME"
    );

    let targets = command("rustup", ["target", "list", "--installed"])
        .read()
        .unwrap_or_default();
    ensure!(
        targets.contains(TARGET),
        "the Rust target is missing: run `rustup target add {TARGET}`"
    );
    Ok(sdk)
}

fn folder_in_variable(variable: &str) -> Option<PathBuf> {
    let folder = PathBuf::from(env::var_os(variable)?);
    folder.is_dir().then_some(folder)
}

fn has_device(sdk: &Path) -> bool {
    let devices = command(sdk.join("platform-tools/adb"), ["devices"]).read();
    devices.is_ok_and(|list| list.lines().any(|line| line.ends_with("\tdevice")))
}

/// One of cargo-mobile2's programs, which are installed into the target folder on first use.
fn mobile_tool(name: &str) -> Result<Command> {
    let root = target_folder().join("tools");
    let programs = root.join("bin");
    let program = programs.join(name);
    if !program.with_extension(env::consts::EXE_EXTENSION).exists() {
        cargo(["install", "--locked", "--debug", "cargo-mobile2@^0.22"])
            .args(["--bin", "cargo-mobile", "--bin", "cargo-android"])
            .arg("--root")
            .arg(&root)
            .run()?;
    }

    // Gradle calls `cargo android` in its turn, so the programs go on the path.
    let usual_path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(iter::once(programs).chain(env::split_paths(&usual_path)))?;

    let mut tool = Command::new(program);
    tool.current_dir(project_folder()).env("PATH", path);
    Ok(tool)
}
