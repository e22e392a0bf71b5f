//! The slow taps of `benches/walk.rs`, against d3's `partition()` of the same tree.

use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use super::{Goal, Row, bench_program, d3, median};
use crate::shell::{Run, command};

pub fn run() -> Result<Vec<Row>> {
    let (walk, mut peer) = (
        bench_program("walk")?,
        command("node", [d3::install()?, d3::generate(6)?]),
    );
    let times: Vec<[f64; 2]> = (0..7)
        .map(|_| Ok(serde_json::from_str(&peer.read()?)?))
        .collect::<Result<_>>()?;
    let [building, partition] = [0, 1].map(|step| median(times.iter().map(|times| times[step])));
    let row = |line: &str| {
        let taps: Value = serde_json::from_str(line)?;
        let [usual, slow] = ["median", "p99"].map(|key| taps[key].as_f64().unwrap_or(f64::NAN));
        let what = format!(
            "99th-percentile tap to d3's partition, {}",
            taps["view"].as_str().unwrap_or_default()
        );
        let basis = format!(
            "{slow:.2} ms (median {usual:.2}), {partition:.0} ms after {building:.0} ms of hierarchy()"
        );
        Ok(Row::new(what, slow / partition, Goal::AtMost(0.005), basis))
    };
    Command::new(walk).read()?.lines().map(row).collect()
}
