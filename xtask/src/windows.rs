//! `cargo xtask windows` builds the program for Windows, and runs its tests under Wine.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::packages;
use crate::shell::{Run, cargo, command, project_folder, target_folder};

const TARGET: &str = "x86_64-pc-windows-gnu";
const PACKAGES: &[&str] = &[
    "gcc-mingw-w64-x86-64-win32",
    "wine",
    "wine64",
    "xauth",
    "xvfb",
];
/// The tests of what Wine lacks have this in their names. Real Windows runs them.
const BEYOND_WINE: &str = "beyond_wine";

/// The arguments go to the test programs.
pub fn test(arguments: &[OsString]) -> Result<()> {
    ensure!(
        cfg!(target_os = "linux"),
        "this is for Linux; on Windows run `cargo xtask test`"
    );
    packages::install(&[packages::APP, PACKAGES].concat())?;
    command("rustup", ["target", "add", TARGET]).run()?;

    let prefix = make_prefix()?;
    // It is drive Z: to Wine, whose own temporary folder is on C:.
    let other_drive = tempfile::tempdir()?;
    let mut tests = on_display(&cargo([
        "test",
        "--locked",
        "--no-fail-fast",
        "--target",
        TARGET,
    ]));
    in_prefix(&mut tests, &prefix)
        .current_dir(project_folder())
        .env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", "wine")
        .env(
            "ERELT_TEST_OTHER_DRIVE",
            format!("Z:{}", other_drive.path().display()),
        )
        .args(["--", "--skip", BEYOND_WINE])
        .args(arguments)
        .run()?;

    let program = target_folder().join(TARGET).join("debug/erelt.exe");
    println!("{}", program.display());
    Ok(())
}

/// A prefix is the folder that holds a Windows of Wine's.
fn make_prefix() -> Result<PathBuf> {
    let prefix = target_folder().join("wine");
    let system_folder = prefix.join("drive_c/windows/system32");
    if !system_folder.is_dir() {
        fs::create_dir_all(&prefix)?;
        in_prefix(&mut on_display(&command("wineboot", ["--init"])), &prefix).run()?;
        in_prefix(&mut command("wineserver", ["--wait"]), &prefix).run()?;
    }

    // Rust's standard library takes its random numbers from there, and Wine 8 has no such library.
    let library = system_folder.join("bcryptprimitives.dll");
    if !library.exists() {
        command("x86_64-w64-mingw32-gcc", ["-shared", "-o"])
            .arg(library)
            .arg(project_folder().join("xtask/wine/bcryptprimitives.c"))
            .run()?;
    }
    Ok(prefix)
}

fn in_prefix<'a>(command: &'a mut Command, prefix: &Path) -> &'a mut Command {
    command
        .env("WINEPREFIX", prefix)
        .env("WINEDEBUG", "-all")
        // Without these Wine offers to download .NET and a browser.
        .env("WINEDLLOVERRIDES", "mscoree,mshtml=")
        .env("LC_ALL", "C.UTF-8")
}

/// Wine needs a display for Vulkan, even where nothing is shown.
fn on_display(inner: &Command) -> Command {
    let mut outer = command("xvfb-run", ["--auto-servernum"]);
    outer.arg(inner.get_program()).args(inner.get_args());
    outer
}
