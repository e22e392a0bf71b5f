//! Installs the Debian packages that a chore needs, if they are missing. On another Linux it only
//! says what to look for.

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

/// A display, a sound server and a web server to test on, and programs to compare with.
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
    "ffmpeg",
    "playerctl",
    "nginx-light",
    "openssl",
    "trash-cli",
    "exfatprogs",
    "exfat-fuse",
];

/// What users' desktops are made of: a window manager, a compositor, keyboard layouts, an input
/// method, a screen reader and the portal.
pub const DESKTOPS: &[&str] = &[
    "dbus-daemon",
    "libglib2.0-bin",
    "openbox",
    "wmctrl",
    "x11-utils",
    "x11-xkb-utils",
    "xclip",
    "weston",
    "wl-clipboard",
    "fcitx5",
    "fcitx5-pinyin",
    "orca",
    "at-spi2-core",
    "speech-dispatcher",
    "xdg-desktop-portal",
    "xdg-desktop-portal-gtk",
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
    ensure!(confirm()?, "nothing was installed");

    // One broken source in the lists need not stop the rest from being installed.
    if let Err(error) = apt_get()?.arg("update").run() {
        eprintln!("{error}");
    }
    apt_get()?
        .args(["install", "--yes", "--no-install-recommends"])
        .args(missing)
        .run()
}

fn is_installed(package: &str) -> bool {
    let format = "--showformat=${db:Status-Status}\n";
    let status = command("dpkg-query", ["--show", format, package]).read();
    status.is_ok_and(|status| status.lines().any(|line| line == "installed"))
}

/// Asks whether to go on. With no terminal to ask at, the answer is yes.
fn confirm() -> Result<bool> {
    if !io::stdin().is_terminal() {
        return Ok(true);
    }

    eprint!("Go on? [Y/n] ");
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    let answer = answer.trim().to_lowercase();
    Ok(matches!(answer.as_str(), "" | "y" | "yes"))
}

/// `apt-get` as root. It prints to standard error, which keeps it out of a chore's results.
fn apt_get() -> Result<Command> {
    let is_root = command("id", ["-u"]).read()?.trim() == "0";
    let launcher = if is_root { "env" } else { "sudo" };

    let mut apt_get = command(
        launcher,
        ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"],
    );
    apt_get.stdout(io::stderr());
    Ok(apt_get)
}
