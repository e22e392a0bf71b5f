//! Lints the other platforms' code, which needs their standard libraries but not their linkers.

use std::env;

use anyhow::Result;

use crate::packages;
use crate::shell::{Run, cargo, command, project, target_folder};

const TARGETS: [&str; 3] = [
    "aarch64-linux-android",
    "x86_64-pc-windows-msvc",
    "aarch64-apple-darwin",
];
const DENY: [&str; 3] = ["--", "--deny", "warnings"];

pub fn lint() -> Result<()> {
    let has_targets = command("rustup", ["target", "add"])
        .args(TARGETS)
        .succeeds();
    TARGETS
        .into_iter()
        .try_for_each(|target| match has_targets {
            true => cargo(["clippy", "--locked", "--target", target])
                .args(DENY)
                .run(),
            false => lint_from_source(target),
        })
}

/// Where rustup cannot add a target, Debian's Rust builds its standard library from source.
fn lint_from_source(target: &str) -> Result<()> {
    packages::install(&["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"])?;
    let mut clippy = command(
        "/usr/bin/cargo",
        [
            "clippy",
            "--locked",
            "-Zbuild-std=std,panic_abort",
            "--target",
            target,
        ],
    );
    clippy
        .args(DENY)
        .current_dir(project())
        .env("PATH", format!("/usr/bin:{}", env::var("PATH")?));
    clippy
        .env("CARGO", "/usr/bin/cargo")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1");
    clippy
        .env("CARGO_TARGET_DIR", target_folder().join("cross"))
        .run()
}
