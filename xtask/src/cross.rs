//! `cargo xtask cross` lints the other platforms' code, which needs their standard libraries but
//! not their linkers.

use std::env;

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
            lint_from_source(target)?;
        }
    }
    Ok(())
}

/// Where rustup cannot add a target, Debian's Rust builds its standard library from source.
fn lint_from_source(target: &str) -> Result<()> {
    packages::install(&["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"])?;

    let debian_first = format!("/usr/bin:{}", env::var("PATH")?);
    command("/usr/bin/cargo", ["clippy", "--locked"])
        .args(["-Zbuild-std=std,panic_abort", "--target", target])
        .args(DENY_WARNINGS)
        .current_dir(project_folder())
        .env("PATH", debian_first)
        .env("CARGO", "/usr/bin/cargo")
        .env("RUSTC", "/usr/bin/rustc")
        // Lets a stable toolchain take the `-Z` flag.
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_DIR", target_folder().join("cross"))
        .run()
}
