//! Installs missing Debian packages. Other systems are told what to look for.

use std::io::{self, IsTerminal};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{Run, command};

/// Drivers, the libraries that winit loads, and fonts for the scripts that the embedded one lacks.
pub const APP: &[&str] = &[
    "libvulkan1",
    "mesa-vulkan-drivers",
    "libxkbcommon-x11-0",
    "libxcursor1",
    "libxi6",
    "libx11-xcb1",
    "fonts-noto-core",
    "fonts-noto-cjk",
    "fonts-noto-color-emoji",
];

pub const TESTS: &[&str] = &[
    "xvfb",
    "xdotool",
    "libegl1",
    "libgles2",
    "libgl1-mesa-dri",
    "ncdu",
    "gdu",
    "tree",
    "pulseaudio",
    "pulseaudio-utils",
    "nginx-light",
    "openssl",
    "trash-cli",
    "exfatprogs",
    "exfat-fuse",
];

pub fn install(packages: &[&str]) -> Result<()> {
    if !command("apt-get", ["--version"]).succeeds() {
        if cfg!(target_os = "linux") {
            eprintln!(
                "This needs your system's equivalents of Debian's {}",
                packages.join(", ")
            );
        }
        return Ok(());
    }
    let missing: Vec<&str> = packages
        .iter()
        .copied()
        .filter(|package| !is_installed(package))
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    eprintln!(
        "Installing the missing system packages: {}",
        missing.join(" ")
    );
    ensure!(is_agreed()?, "nothing was installed");
    // One broken source in the lists need not stop the rest from being installed.
    apt()?
        .arg("update")
        .run()
        .unwrap_or_else(|error| eprintln!("{error}"));
    apt()?
        .args(["install", "--yes", "--no-install-recommends"])
        .args(missing)
        .run()
}

fn is_installed(package: &str) -> bool {
    let status = command(
        "dpkg-query",
        ["--show", "--showformat=${db:Status-Status}\n", package],
    )
    .read();
    status.is_ok_and(|status| status.lines().any(|line| line == "installed"))
}

fn is_agreed() -> Result<bool> {
    let mut answer = String::new();
    if io::stdin().is_terminal() {
        eprint!("Go on? [Y/n] ");
        io::stdin().read_line(&mut answer)?;
    }
    Ok(matches!(
        answer.trim().to_lowercase().as_str(),
        "" | "y" | "yes"
    ))
}

fn apt() -> Result<Command> {
    let is_root = command("id", ["-u"]).read()?.trim() == "0";
    let mut apt = command(
        if is_root { "env" } else { "sudo" },
        ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"],
    );
    apt.stdout(io::stderr());
    Ok(apt)
}
