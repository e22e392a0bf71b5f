//! Starts programs on a virtual X server, and notes when each line of their logs comes. That is
//! how a benchmark learns from outside when a frame was drawn or a source was loaded.

use std::io::{BufRead, BufReader};
use std::process::{ChildStderr, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{iter, thread};

use anyhow::{Context, Result};

use super::{bench_folder, milliseconds};
use crate::packages;
use crate::shell::{KillOnDrop, Run, command};

/// The width and height in pixels, and the bits to a pixel.
const SCREEN: &str = "1000x1000x24";
/// A program that logs nothing for this long is taken to hang.
const TIMEOUT: Duration = Duration::from_secs(120);

/// A virtual X server, which runs until this is dropped.
pub struct Display {
    /// As `DISPLAY` has it, such as `:1`.
    name: String,
    _server: KillOnDrop,
}

impl Display {
    pub fn new() -> Result<Self> {
        packages::install(&[packages::APP, &["xvfb", "xdotool"]].concat())?;

        // With `-displayfd 1`, Xvfb picks a free number, and prints it once it is ready.
        let server = command("Xvfb", ["-displayfd", "1", "-noreset"])
            .args(["-screen", "0", SCREEN])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let mut server = KillOnDrop(server);

        let output = server.0.stdout.take().context("no display")?;
        let first_line = BufReader::new(output).lines().next();
        let number = first_line.context("no display")??;
        Ok(Self {
            name: format!(":{number}"),
            _server: server,
        })
    }

    pub fn start(&self, program: &mut Command) -> Result<Window> {
        program
            .env("DISPLAY", &self.name)
            .env_remove("WAYLAND_DISPLAY")
            .env("WINIT_X11_SCALE_FACTOR", "1")
            .env("ERELT_HOME", bench_folder()?.join("home"))
            .env("ERELT_LOG", "erelt::platform=trace,erelt::app=trace")
            .stderr(Stdio::piped());
        let (sender, log) = mpsc::channel();

        let started = Instant::now();
        let mut process = KillOnDrop(program.spawn()?);
        let stderr = process.0.stderr.take().context("no log")?;
        thread::spawn(move || forward_log(stderr, &sender));

        Ok(Window {
            started,
            log,
            _process: process,
        })
    }

    /// Moves the mouse and presses keys, as these commands of xdotool say.
    pub fn send_input(&self, commands: &str) -> Result<()> {
        command("xdotool", commands.split_whitespace())
            .env("DISPLAY", &self.name)
            .run()
    }
}

struct LogLine {
    arrived: Instant,
    text: String,
}

/// Runs on a thread of its own, so that a line's time does not depend on when it is asked for.
fn forward_log(stderr: ChildStderr, sender: &Sender<LogLine>) {
    for text in BufReader::new(stderr).lines().map_while(Result::ok) {
        let arrived = Instant::now();
        if sender.send(LogLine { arrived, text }).is_err() {
            return;
        }
    }
}

/// A program on a [`Display`], which runs until this is dropped.
pub struct Window {
    started: Instant,
    log: Receiver<LogLine>,
    _process: KillOnDrop,
}

impl Window {
    /// The milliseconds from the start to each further line of the log that holds `text`, until
    /// the log has been silent for `silence`.
    pub fn times_of(&self, text: &str, silence: Duration) -> impl Iterator<Item = f64> {
        let lines = iter::from_fn(move || self.log.recv_timeout(silence).ok());
        lines
            .filter(move |line| line.text.contains(text))
            .map(|line| milliseconds(line.arrived - self.started))
    }

    /// Waits for the next line that holds `text`, and returns its milliseconds from the start.
    pub fn wait_for(&self, text: &str) -> Result<f64> {
        self.times_of(text, TIMEOUT)
            .next()
            .with_context(|| format!("the log never said `{text}`"))
    }
}
