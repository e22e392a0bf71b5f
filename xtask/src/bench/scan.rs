//! Times the scan of a large folder from a warm cache, against the other disk-usage tools.

use anyhow::Result;

use super::race::{Cost, race};
use super::{Goal, Row, build_erelt, cargo_install};
use crate::packages;
use crate::real_trees::large_folder;
use crate::shell::{Run, command};

/// For the time over that of diskus, the fastest of the peers.
const GOAL: Goal = Goal::AtMost(1.0);
const ROUNDS: usize = 15;

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["ncdu", "gdu"])?;
    let diskus = cargo_install("diskus", "diskus", &[])?;
    let dua = cargo_install("dua-cli", "dua", &["--no-default-features"])?;
    let erelt = build_erelt()?;

    let folder = large_folder();
    let mut inspect = command(erelt, ["inspect", "--json", &folder]);
    let facts = inspect.read_json()?;
    let entries = &facts["nodes"];

    let commands = [
        &inspect,
        &command(diskus, [&folder]),
        &command(dua, ["-x", &folder]),
        &command("gdu", ["-npx", &folder]),
        &command("ncdu", ["-0xo", "/dev/null", &folder]),
    ];
    let [ours, diskus, dua, gdu, ncdu] = race(commands, ROUNDS)?;

    let row = |name: &str, peer: Cost, goal: Goal| Row {
        label: format!("scan time to {name}'s, {folder}"),
        figure: ours.seconds / peer.seconds,
        goal,
        basis: format!(
            "{:.3} s, {:.3} s; {entries} entries",
            ours.seconds, peer.seconds
        ),
    };
    Ok(vec![
        row("diskus", diskus, GOAL),
        row("dua", dua, Goal::None),
        row("gdu", gdu, Goal::None),
        row("ncdu", ncdu, Goal::None),
    ])
}
