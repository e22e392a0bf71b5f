//! Times the app's frames against those of `benches/bare_window.rs`, on the same display and
//! adapter: how soon the first one comes, and how long each takes while something moves.

use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::window::{Display, Window};
use super::{Goal, Row, build_bench, build_erelt, d3, median, milliseconds};
use crate::shell::command;

// For the app's times over the bare window's.
const ANIMATION_GOAL: Goal = Goal::AtMost(2.0);
const FIRST_FRAME_GOAL: Goal = Goal::AtMost(1.5);

const FIRST_FRAME_ROUNDS: usize = 15;
const ANIMATION_ROUNDS: usize = 3;

/// What both programs log after each frame.
const FRAME_MESSAGE: &str = "frame:";
/// A longer gap between two frames is a rest.
const REST: Duration = Duration::from_millis(200);

/// Makes xdotool click a cell, and then the way back from it.
const THERE_AND_BACK: &str =
    "mousemove 20 480 click 1 sleep 0.3 mousemove 20 70 click 1 sleep 0.3 ";
const TRIPS_PER_ROUND: usize = 8;

pub fn run() -> Result<Vec<Row>> {
    let erelt = build_erelt()?;
    let mut bare = Command::new(build_bench("bare_window")?);
    let display = Display::new()?;
    let mut music = command(&erelt, ["sample:music", "--focus", "/"]);
    let mut large = command(&erelt, [d3::generate_tree(d3::MILLION_NODE_LEVELS)?]);

    let [bare_first, music_first, large_first] =
        time_first_frames(&display, [&mut bare, &mut music, &mut large])?;

    let mut bare_intervals = Vec::new();
    let mut music_intervals = Vec::new();
    for _ in 0..ANIMATION_ROUNDS {
        bare_intervals.extend(time_bare_frames(&display, &mut bare)?);
        music_intervals.extend(time_transition_frames(&display, &mut music)?);
    }

    Ok(vec![
        row(
            "animation frame to a filled window's",
            median(music_intervals),
            median(bare_intervals),
            ANIMATION_GOAL,
        ),
        row(
            "first frame to a filled window's, music",
            music_first,
            bare_first,
            FIRST_FRAME_GOAL,
        ),
        row(
            "first frame to a filled window's, 1.1 million",
            large_first,
            bare_first,
            FIRST_FRAME_GOAL,
        ),
    ])
}

fn row(label: &str, our_ms: f64, bare_ms: f64, goal: Goal) -> Row {
    Row {
        label: label.to_owned(),
        figure: our_ms / bare_ms,
        goal,
        basis: format!("{our_ms:.2} ms, {bare_ms:.2} ms"),
    }
}

/// The median milliseconds from each program's start to its first frame. They take turns.
fn time_first_frames<const N: usize>(
    display: &Display,
    mut programs: [&mut Command; N],
) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..FIRST_FRAME_ROUNDS {
        for (program, times) in programs.iter_mut().zip(&mut times) {
            let window = display.start(program)?;
            times.push(window.wait_for(FRAME_MESSAGE)?);
        }
    }
    Ok(times.map(median))
}

/// The bare window draws all the time, without being asked.
fn time_bare_frames(display: &Display, bare: &mut Command) -> Result<Vec<f64>> {
    let window = display.start(bare)?;
    window.wait_for(FRAME_MESSAGE)?;
    Ok(frame_intervals(&window))
}

fn time_transition_frames(display: &Display, erelt: &mut Command) -> Result<Vec<f64>> {
    let window = display.start(erelt)?;
    window.wait_for(FRAME_MESSAGE)?;
    display.send_input(&THERE_AND_BACK.repeat(TRIPS_PER_ROUND))?;
    Ok(frame_intervals(&window))
}

/// The milliseconds from each frame to the next, without the rests.
fn frame_intervals(window: &Window) -> Vec<f64> {
    let times: Vec<f64> = window.times_of(FRAME_MESSAGE, REST).collect();
    times
        .array_windows()
        .map(|[earlier, later]| later - earlier)
        .filter(|&interval| interval < milliseconds(REST))
        .collect()
}
