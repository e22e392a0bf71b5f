//! Scanning a large folder from a warm cache, against the other disk-usage tools.

use std::path::PathBuf;

use anyhow::Result;
use serde_json::Value;

use super::race::race;
use super::{Goal, Row, large_folder, workshop};
use crate::packages;
use crate::shell::{Run, build, cargo, command};

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["ncdu", "gdu"])?;
    let (diskus, dua) = (
        install("diskus", "diskus", &[])?,
        install("dua-cli", "dua", &["--no-default-features"])?,
    );
    let folder = &*large_folder();
    let mut ours = command(build("release")?, ["inspect", "--json", folder]);
    let facts: Value = serde_json::from_str(&ours.read()?)?;
    let peers = [
        command(diskus, [folder]),
        command(dua, ["-x", folder]),
        command("gdu", ["-npx", folder]),
        command("ncdu", ["-0xo", "/dev/null", folder]),
    ];
    let [ours, peers @ ..] = race([&ours, &peers[0], &peers[1], &peers[2], &peers[3]], 15)?;
    let rows = ["diskus", "dua", "gdu", "ncdu"]
        .into_iter()
        .zip(peers)
        .map(|(name, peer)| {
            let goal = if name == "diskus" {
                Goal::AtMost(1.0)
            } else {
                Goal::None
            };
            let basis = format!(
                "{:.3} s, {:.3} s; {} entries",
                ours.seconds, peer.seconds, facts["nodes"]
            );
            Row::new(
                format!("scan time to {name}'s, {folder}"),
                ours.seconds / peer.seconds,
                goal,
                basis,
            )
        });
    Ok(rows.collect())
}

fn install(package: &str, program: &str, flags: &[&str]) -> Result<PathBuf> {
    let (root, program) = (workshop()?, workshop()?.join("bin").join(program));
    if !program.exists() {
        cargo(["install", "--locked", package, "--root"])
            .arg(root)
            .args(flags)
            .run()?;
    }
    Ok(program)
}
