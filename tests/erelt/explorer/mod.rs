//! These tests see and change real folders through the app.
//!
//! Each starts from these files in a temporary folder, and opens `top`:
//!
//! ```text
//! top/.secret
//! top/docs/big.bin
//! top/docs/plan.txt     "plan"
//! top/other/plan.txt    "other plan"
//! top/empty/
//! data/Trash/           made by the app when it needs a trash
//! ```

mod browsing;
#[cfg(target_os = "linux")]
mod on_linux;
mod operations;

use std::fs;
#[cfg(target_os = "linux")]
use std::{os::unix::fs::PermissionsExt, process::Command};

use crate::support::{Replay, TempFolder, erelt};

const BIG_FILE_BYTES: usize = 600_000;

fn sample_files() -> TempFolder {
    let files = TempFolder::new();
    files.write("top/docs/plan.txt", "plan");
    files.write("top/docs/big.bin", vec![7; BIG_FILE_BYTES]);
    files.write("top/other/plan.txt", "other plan");
    files.write("top/.secret", vec![1; 40_000]);
    fs::create_dir(files.path("top/empty")).unwrap();
    files
}

fn open(files: &TempFolder, flags: &[&str]) -> Replay {
    let mut command = erelt(["replay", &files.path("top")]);
    Replay::spawn(command.args(flags).env("XDG_DATA_HOME", files.path("data")))
}

/// Opens the app as a user whom permissions bind, which they do not the superuser.
#[cfg(target_os = "linux")]
fn open_unprivileged(files: &TempFolder, flags: &[&str]) -> Replay {
    if !rustix::process::geteuid().is_root() {
        return open(files, flags);
    }
    let mut wrapper = Command::new("setpriv");
    wrapper
        .arg("--bounding-set=-dac_override,-dac_read_search")
        .arg("--inh-caps=-all");
    open_through(wrapper, files, flags)
}

/// `wrapper` is a command that runs its further arguments.
#[cfg(target_os = "linux")]
fn open_through(mut wrapper: Command, files: &TempFolder, flags: &[&str]) -> Replay {
    wrapper
        .args([env!("CARGO_BIN_EXE_erelt"), "replay", &files.path("top")])
        .args(flags)
        .env("XDG_DATA_HOME", files.path("data"));
    Replay::spawn(&mut wrapper)
}

#[cfg(target_os = "linux")]
fn set_mode(files: &TempFolder, name: &str, mode: u32) {
    fs::set_permissions(files.path(name), fs::Permissions::from_mode(mode)).unwrap();
}
