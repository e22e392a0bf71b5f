//! Records the README's animation: to a track and back, and on through two other views.
//!
//! `erelt replay` has a clock that only its script moves. So a transition is filmed by waiting for
//! one frame's time and saving the screen, again and again.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use super::picture::{Frame, Picture};
use crate::json;
use crate::shell::{PipedProgram, command};

/// How long the first screen is shown.
const OPENING_MS: u16 = 1600;
/// How long a cell is shown pressed.
const PRESS_MS: u16 = 250;
const TRANSITION_FRAMES: usize = 5;
const TRANSITION_FRAME_MS: u16 = 45;
/// Enough on the script's clock for what is left of a transition.
const SETTLE_MS: u16 = 400;
/// How long a screen is shown once it has come to rest.
const REST_MS: u16 = 1300;

/// The sample's levels are language, genre, artist, album and track.
const ALBUM_DEPTH: usize = 4;

pub fn record(erelt: &Path, scratch_picture: PathBuf) -> Result<Vec<Frame>> {
    let replay = command(erelt, ["replay", "sample:music", "--size", "360x700"]);
    let mut recorder = Recorder {
        replay: PipedProgram::start(replay)?,
        scratch_picture,
        frames: Vec::new(),
    };

    recorder.add_frame("", OPENING_MS)?;
    recorder.tap(|item| item["path"] == serde_json::json!(["Spanish", "Rock"]))?;
    recorder.tap(|item| json::items(&item["path"]).count() == ALBUM_DEPTH)?;
    recorder.tap(|item| item["level"] == 1 && item["kind"] == "node")?;
    recorder.film_transition("key home")?;
    recorder.film_transition("key v")?;
    recorder.film_transition("key v\nkey v\nkey v")?;
    Ok(recorder.frames)
}

struct Recorder {
    replay: PipedProgram,
    /// The file through which each screen comes.
    scratch_picture: PathBuf,
    frames: Vec<Frame>,
}

impl Recorder {
    /// Films a tap on the first item of the scene that is wanted.
    fn tap(&mut self, is_wanted: fn(&Value) -> bool) -> Result<()> {
        let scene = self.run("")?;
        let item = json::items(&scene["items"])
            .find(|item| is_wanted(item))
            .context("the tour's cell is not shown")?;

        let x = &item["tap"][0];
        let y = &item["tap"][1];
        self.add_frame(&format!("down {x} {y}"), PRESS_MS)?;
        self.film_transition("up")
    }

    /// Films what a script sets off, until it has come to rest.
    fn film_transition(&mut self, script: &str) -> Result<()> {
        self.run(script)?;
        for _ in 0..TRANSITION_FRAMES {
            self.add_frame(&format!("wait {TRANSITION_FRAME_MS}"), TRANSITION_FRAME_MS)?;
        }
        self.add_frame(&format!("wait {SETTLE_MS}"), REST_MS)
    }

    /// Adds the screen as it is right after a script, to be shown for so long.
    fn add_frame(&mut self, script: &str, milliseconds: u16) -> Result<()> {
        let save = format!("save {} now", self.scratch_picture.display());
        self.run(&format!("{script}\n{save}"))?;

        self.frames.push(Frame {
            picture: Picture::read(&self.scratch_picture)?,
            milliseconds,
        });
        Ok(())
    }

    /// Returns the scene after a script. To wait for that is to wait for the script's end.
    fn run(&mut self, script: &str) -> Result<Value> {
        writeln!(self.replay.input, "{script}\nscene now")?;
        let scene = self.replay.output.next().context("the replay has ended")?;
        Ok(serde_json::from_str(&scene?)?)
    }
}
