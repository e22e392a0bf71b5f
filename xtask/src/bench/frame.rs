//! The app's frames against those of `benches/bare_window.rs`, on the same display and adapter.

use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::window::{Display, Window};
use super::{Goal, Row, bench_program, d3, median};
use crate::shell::{build, command};

const FRAME: &str = "frame:";
/// A longer gap between two frames is a rest.
const REST: Duration = Duration::from_millis(200);

pub fn run() -> Result<Vec<Row>> {
    let (erelt, mut bare, display) = (
        build("release")?,
        Command::new(bench_program("bare_window")?),
        Display::new()?,
    );
    let (mut small, mut large) = (
        command(&erelt, ["sample:music", "--focus", "/"]),
        command(&erelt, [d3::generate(6)?]),
    );
    let (mut firsts, mut frames) = ([(); 3].map(|()| Vec::new()), [(); 2].map(|()| Vec::new()));
    for _ in 0..15 {
        for (program, times) in [&mut bare, &mut small, &mut large]
            .into_iter()
            .zip(&mut firsts)
        {
            times.push(display.start(program)?.first(FRAME)?);
        }
    }
    for _ in 0..3 {
        frames[0].extend(intervals(&display.start(&mut bare)?, || Ok(()))?);
        let there_and_back =
            "mousemove 20 480 click 1 sleep 0.3 mousemove 20 70 click 1 sleep 0.3 ".repeat(8);
        frames[1].extend(intervals(&display.start(&mut small)?, || {
            display.send(&there_and_back)
        })?);
    }
    let ([bare, small, large], [fill, animation]) = (firsts.map(median), frames.map(median));
    let row = |what, ours: f64, bare: f64| {
        Row::new(
            what,
            ours / bare,
            Goal::AtMost(1.5),
            format!("{ours:.2} ms, {bare:.2} ms"),
        )
    };
    Ok(vec![
        row("animation frame to a filled window's", animation, fill),
        row("first frame to a filled window's, music", small, bare),
        row("first frame to a filled window's, 1.1 million", large, bare),
    ])
}

fn intervals(window: &Window, act: impl FnOnce() -> Result<()>) -> Result<Vec<f64>> {
    window.first(FRAME)?;
    act()?;
    let times: Vec<f64> = window.times(FRAME, REST).collect();
    Ok(times
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .filter(|&gap| gap < REST.as_secs_f64() * 1000.0)
        .collect())
}
