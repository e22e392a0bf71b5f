//! Records the README's animation: from the top of WordNet's nouns to one of them, and back.
//!
//! `erelt replay` has a clock that only its script moves. So a transition is filmed by waiting for
//! one frame's time and saving the screen, again and again.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::Value;

use super::Studio;
use super::picture::{Frame, Picture};
use crate::json;
use crate::shell::{PipedProgram, command};

/// How long the first screen is shown.
const OPENING_MS: u16 = 1600;
/// How long a cell is shown pressed.
const PRESS_MS: u16 = 250;
const TRANSITION_FRAMES: usize = 3;
const TRANSITION_FRAME_MS: u16 = 65;
/// Enough on the script's clock for what is left of a transition.
const SETTLE_MS: u16 = 400;
/// How long a screen is shown once it has come to rest.
const REST_MS: u16 = 1300;

/// The names on the way down to the noun that the tour finds.
const WAY: [&str; 10] = [
    "physical entity",
    "object",
    "whole",
    "artifact",
    "instrumentality",
    "device",
    "musical instrument",
    "stringed instrument",
    "bowed stringed instrument",
    "cello",
];

pub fn record(studio: Studio) -> Result<Vec<Frame>> {
    let mut replay = command(studio.erelt, ["replay"]);
    replay.arg(studio.wordnet);
    let mut recorder = Recorder {
        replay: PipedProgram::start(replay)?,
        scratch_picture: studio.scratch_picture,
        frames: Vec::new(),
    };

    recorder.add_frame("", OPENING_MS)?;
    let mut depth = 0;
    while depth < WAY.len() {
        depth = recorder.tap_furthest_cell_beyond(depth)?;
    }
    recorder.film_transition("key home")?;
    Ok(recorder.frames)
}

/// How far along the way a node's cell lies, if it is on it.
fn depth_on_the_way(item: &Value) -> Option<usize> {
    let path: Vec<&str> = json::items(&item["path"]).map(json::text).collect();
    (item["kind"] == "node" && WAY.starts_with(&path)).then_some(path.len())
}

struct Recorder {
    replay: PipedProgram,
    /// The file through which each screen comes.
    scratch_picture: PathBuf,
    frames: Vec<Frame>,
}

impl Recorder {
    /// Films a tap on the cell that leads furthest along the way, and returns its depth.
    fn tap_furthest_cell_beyond(&mut self, reached: usize) -> Result<usize> {
        let scene = self.run("")?;
        let (depth, item) = json::items(&scene["items"])
            .filter_map(|item| Some((depth_on_the_way(item)?, item)))
            .filter(|&(depth, _)| depth > reached)
            .max_by_key(|&(depth, _)| depth)
            .context("the tour's next cell is not shown")?;

        let x = &item["tap"][0];
        let y = &item["tap"][1];
        self.add_frame(&format!("down {x} {y}"), PRESS_MS)?;
        self.film_transition("up")?;
        Ok(depth)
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
