//! Measures the time and memory of opening nested JSON, against node with d3-hierarchy, and how
//! they grow with the size of the file.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::race::race;
use super::{BYTES_PER_MEGABYTE, Goal, Row, build_erelt, d3};
use crate::shell::command;

/// For both the time and the memory, over d3's.
const GOAL: Goal = Goal::AtMost(0.2);
const ROUNDS: usize = 7;

pub fn run() -> Result<Vec<Row>> {
    let erelt = build_erelt()?;
    let script = d3::install()?;
    let tree = d3::generate_tree(d3::MILLION_NODE_LEVELS)?;
    let tenfold_tree = d3::generate_tree(d3::MILLION_NODE_LEVELS + 1)?;

    let inspect = |file: &Path| command(&erelt, ["inspect".as_ref(), file.as_os_str()]);
    let node = command("node", [&script, &tree]);
    let [ours, peer, tenfold] = race([&inspect(&tree), &node, &inspect(&tenfold_tree)], ROUNDS)?;

    let file_megabytes = fs::metadata(tree)?.len() as f64 / BYTES_PER_MEGABYTE;
    Ok(vec![
        Row {
            label: "load time to d3's, 1.1 million nodes".to_owned(),
            figure: ours.seconds / peer.seconds,
            goal: GOAL,
            basis: format!(
                "{:.3} s, {:.3} s; {file_megabytes:.0} MB of JSON",
                ours.seconds, peer.seconds
            ),
        },
        Row {
            label: "peak memory to d3's".to_owned(),
            figure: ours.megabytes / peer.megabytes,
            goal: GOAL,
            basis: format!("{:.0} MB, {:.0} MB", ours.megabytes, peer.megabytes),
        },
        Row {
            label: "load time at ten times the size".to_owned(),
            figure: tenfold.seconds / ours.seconds,
            goal: Goal::None,
            basis: format!("{:.3} s", tenfold.seconds),
        },
        Row {
            label: "peak memory at ten times the size".to_owned(),
            figure: tenfold.megabytes / ours.megabytes,
            goal: Goal::None,
            basis: format!("{:.0} MB", tenfold.megabytes),
        },
    ])
}
