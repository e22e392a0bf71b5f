//! Starts programs on a virtual X server, and notes when their frames come.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use super::workshop;
use crate::packages;
use crate::shell::{Run, Running, command};

pub struct Display {
    name: String,
    _server: Running,
}

pub struct Window {
    started: Instant,
    lines: Receiver<(Instant, String)>,
    _program: Running,
}

impl Display {
    pub fn new() -> Result<Self> {
        packages::install(&[packages::APP, &["xvfb", "xdotool"]].concat())?;
        let mut server = command(
            "Xvfb",
            [
                "-displayfd",
                "1",
                "-noreset",
                "-screen",
                "0",
                "1000x1000x24",
            ],
        );
        let mut server = Running(
            server
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()?,
        );
        let number = server
            .0
            .stdout
            .take()
            .and_then(|out| BufReader::new(out).lines().next())
            .context("no display")??;
        Ok(Self {
            name: format!(":{number}"),
            _server: server,
        })
    }

    pub fn start(&self, program: &mut Command) -> Result<Window> {
        program
            .env("DISPLAY", &self.name)
            .env_remove("WAYLAND_DISPLAY")
            .env("WINIT_X11_SCALE_FACTOR", "1");
        program
            .env("ERELT_HOME", workshop()?.join("home"))
            .env("ERELT_LOG", "erelt::platform=trace");
        let (started, (sender, lines)) = (Instant::now(), mpsc::channel());
        let mut program = Running(program.stderr(Stdio::piped()).spawn()?);
        let log = BufReader::new(program.0.stderr.take().context("no log")?);
        std::thread::spawn(move || {
            log.lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send((Instant::now(), line)))
        });
        Ok(Window {
            started,
            lines,
            _program: program,
        })
    }

    pub fn send(&self, input: &str) -> Result<()> {
        command("xdotool", input.split_whitespace())
            .env("DISPLAY", &self.name)
            .run()
    }
}

impl Window {
    /// The milliseconds from the start to each line of the log that holds `text`, until it falls silent.
    pub fn times(&self, text: &str, silence: Duration) -> impl Iterator<Item = f64> {
        let lines = std::iter::from_fn(move || self.lines.recv_timeout(silence).ok());
        lines
            .filter(move |(_, line)| line.contains(text))
            .map(|(time, _)| (time - self.started).as_secs_f64() * 1000.0)
    }

    pub fn first(&self, text: &str) -> Result<f64> {
        self.times(text, Duration::from_secs(120))
            .next()
            .with_context(|| format!("the log never said `{text}`"))
    }
}
