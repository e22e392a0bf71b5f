//! The app's process: a JVM in a sandbox, which takes one command a line and answers each.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail};

use super::system::System;
use crate::shell::{KillOnDrop, command};

/// After this long, the app is taken to hang.
pub const PATIENCE: Duration = Duration::from_secs(40);

pub struct Process {
    input: ChildStdin,
    answers: Receiver<String>,
    child: KillOnDrop,
}

impl Process {
    pub fn start(system: &System, root: &Path, api_level: u32) -> Result<Self> {
        let errors = File::create(root.join("data/local/tmp/stderr"))?;
        let mut jvm = jvm(system, root, api_level);
        jvm.stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(errors);
        let mut child = KillOnDrop(jvm.spawn().context("cannot start bwrap")?);
        let input = child.0.stdin.take().context("no pipes")?;
        let output = child.0.stdout.take().context("no pipes")?;

        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            for line in BufReader::new(output).lines().map_while(Result::ok) {
                _ = sender.send(line);
            }
        });
        Ok(Self {
            input,
            answers,
            child,
        })
    }

    pub fn ask(&mut self, words: &[&str]) -> Result<String> {
        // If the process has ended, no answer comes.
        _ = writeln!(self.input, "{}", words.join("\t"));
        match self.answers.recv_timeout(PATIENCE) {
            Ok(answer) => Ok(answer),
            Err(mpsc::RecvTimeoutError::Timeout) => bail!("the app does not respond to {words:?}"),
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                bail!("the app has ended during {words:?}")
            }
        }
    }

    pub fn kill(&mut self) -> Result<()> {
        self.child.0.kill()?;
        self.child.0.wait()?;
        Ok(())
    }
}

/// The sandbox has a phone's folders and no network. It hides this machine's time zones, and takes
/// away the rights by which root could read a volume without the permission.
fn jvm(system: &System, root: &Path, api_level: u32) -> Command {
    let mut jvm = command(
        "bwrap",
        [
            "--unshare-all",
            "--die-with-parent",
            "--uid",
            "10123",
            "--clearenv",
        ],
    );
    for folder in ["/usr", "/etc", "/lib", "/lib64", "/sys"] {
        jvm.args(["--ro-bind", folder, folder]);
    }
    jvm.args([
        "--proc",
        "/proc",
        "--dev",
        "/dev",
        "--tmpfs",
        "/tmp",
        "--tmpfs",
        "/usr/share/zoneinfo",
    ]);
    jvm.arg("--ro-bind").arg(&system.folder).arg("/system");
    for folder in ["data", "storage"] {
        jvm.arg("--bind")
            .arg(root.join(folder))
            .arg(format!("/{folder}"));
    }
    for (variable, value) in [
        ("LD_LIBRARY_PATH", "/system/lib64"),
        ("LANG", "C.UTF-8"),
        ("XDG_RUNTIME_DIR", "/tmp"),
        ("HOME", "/tmp"),
        ("VK_LOADER_DRIVERS_SELECT", "lvp*"),
        ("VK_LOADER_LAYERS_DISABLE", "~all~"),
    ] {
        jvm.args(["--setenv", variable, value]);
    }

    jvm.args([
        "/usr/bin/java",
        "-Xcheck:jni",
        "-classpath",
        "/system/framework",
    ])
    .args([
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:+LogVMOutput",
        "-XX:LogFile=/data/local/tmp/jvm",
    ])
    .args([
        "-XX:ErrorFile=/data/local/tmp/refusal",
        &format!("-Dsdk={api_level}"),
    ]);
    for (name, value) in system.manifest.properties() {
        jvm.arg(format!("-Dmanifest.{name}={value}"));
    }
    jvm.arg("phone.Main");
    jvm
}
