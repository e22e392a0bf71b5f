//! `cargo xtask cross` lints the other platforms' code, which needs their standard libraries but
//! not their linkers.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::packages;
use crate::shell::{DENY_WARNINGS, Run, cargo, command, project_folder, target_folder};

const TARGETS: [&str; 3] = [
    "aarch64-linux-android",
    "x86_64-pc-windows-msvc",
    "aarch64-apple-darwin",
];

pub fn lint() -> Result<()> {
    let has_targets = command("rustup", ["target", "add"])
        .args(TARGETS)
        .succeeds();

    for target in TARGETS {
        if has_targets {
            cargo(["clippy", "--locked", "--target", target])
                .args(DENY_WARNINGS)
                .run()?;
        } else {
            packages::install(&["rust-web-clippy"])?;
            let (mut clippy, _) = debian_cargo("clippy", "std,panic_abort")?;
            clippy
                .args(["--locked", "--target", target])
                .args(DENY_WARNINGS)
                .run()?;
        }
    }
    Ok(())
}

/// Where rustup cannot add a target, Debian's Rust builds these crates of the standard library from
/// source. Returns the command, and the target folder that it has to itself.
pub fn debian_cargo(subcommand: &str, crates: &str) -> Result<(Command, PathBuf)> {
    packages::install(&["rustc-web", "cargo-web", "rust-web-src"])?;

    let folder = target_folder().join("cross");
    let mut cargo = command(
        "/usr/bin/cargo",
        [subcommand, &format!("-Zbuild-std={crates}")],
    );
    cargo
        .current_dir(project_folder())
        .env("PATH", format!("/usr/bin:{}", env::var("PATH")?))
        .env("CARGO", "/usr/bin/cargo")
        .env("RUSTC", "/usr/bin/rustc")
        // Lets a stable toolchain take the `-Z` flag.
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_DIR", &folder);
    Ok((cargo, folder))
}
