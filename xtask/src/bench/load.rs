//! Opening nested JSON, against node with d3-hierarchy.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use super::d3::{self, generate};
use super::race::race;
use super::{Goal, Row};
use crate::shell::{build, command};

pub fn run() -> Result<Vec<Row>> {
    let (erelt, script, small, large) = (
        build("release")?,
        d3::install()?,
        generate(6)?,
        generate(7)?,
    );
    let inspect = |file: &PathBuf| command(&erelt, ["inspect".as_ref(), file.as_os_str()]);
    let [ours, peer, tenfold] = race(
        [
            &inspect(&small),
            &command("node", [&script, &small]),
            &inspect(&large),
        ],
        7,
    )?;
    let size = fs::metadata(small)?.len() / 1_000_000;
    let seconds = |ours: f64, other: f64| format!("{ours:.3} s, {other:.3} s; {size} MB of JSON");
    let megabytes = |ours: f64, other: f64| format!("{ours:.0} MB, {other:.0} MB");
    Ok(vec![
        Row::new(
            "load time to d3's, 1.1 million nodes",
            ours.seconds / peer.seconds,
            Goal::AtMost(0.2),
            seconds(ours.seconds, peer.seconds),
        ),
        Row::new(
            "peak memory to d3's",
            ours.megabytes / peer.megabytes,
            Goal::AtMost(0.2),
            megabytes(ours.megabytes, peer.megabytes),
        ),
        Row::new(
            "load time at ten times the size",
            tenfold.seconds / ours.seconds,
            Goal::None,
            format!("{:.3} s", tenfold.seconds),
        ),
        Row::new(
            "peak memory at ten times the size",
            tenfold.megabytes / ours.megabytes,
            Goal::None,
            format!("{:.0} MB", tenfold.megabytes),
        ),
    ])
}
