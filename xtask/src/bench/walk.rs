//! Runs `benches/walk.rs`, and holds its slow taps against d3's `partition()` of the same tree.
//! That lays out the whole tree, where a tap lays out only what is on screen.

use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use super::{Goal, Row, build_bench, d3, median};
use crate::json;
use crate::shell::{Run, command};

/// For the 99th percentile of the taps' times, over the time of `partition()`.
const GOAL: Goal = Goal::AtMost(0.005);
const D3_ROUNDS: usize = 7;

/// In milliseconds.
struct D3Times {
    hierarchy: f64,
    partition: f64,
}

pub fn run() -> Result<Vec<Row>> {
    let walk = build_bench("walk")?;
    let peer = time_d3()?;

    let mut rows = Vec::new();
    for line in Command::new(walk).read()?.lines() {
        let taps: Value = serde_json::from_str(line)?;
        let view = json::text(&taps["view"]);
        let usual = json::number(&taps["median"]);
        let slow = json::number(&taps["p99"]);
        rows.push(Row {
            label: format!("99th-percentile tap to d3's partition, {view}"),
            figure: slow / peer.partition,
            goal: GOAL,
            basis: format!(
                "{slow:.2} ms (median {usual:.2}), {:.0} ms after {:.0} ms of hierarchy()",
                peer.partition, peer.hierarchy
            ),
        });
    }
    Ok(rows)
}

fn time_d3() -> Result<D3Times> {
    let script = d3::install()?;
    let tree = d3::generate_tree(d3::MILLION_NODE_LEVELS)?;
    let mut node = command("node", [script, tree]);

    let mut hierarchy_times = Vec::new();
    let mut partition_times = Vec::new();
    for _ in 0..D3_ROUNDS {
        let [hierarchy, partition]: [f64; 2] = serde_json::from_str(&node.read()?)?;
        hierarchy_times.push(hierarchy);
        partition_times.push(partition);
    }

    Ok(D3Times {
        hierarchy: median(hierarchy_times),
        partition: median(partition_times),
    })
}
