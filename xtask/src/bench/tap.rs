//! The ratios between the criterion benchmarks in `benches/tap.rs`.

use std::fs;

use anyhow::{Context, Result};
use serde_json::Value;

use super::{Goal, Row};
use crate::shell::{Run, cargo, target_folder};

pub fn run() -> Result<Vec<Row>> {
    cargo(["bench", "--locked", "--bench", "tap"])
        .stdout(std::io::stderr())
        .run()?;
    let pairs = [
        ("10 million nodes to 1,000", "tree-10m", "tree-1k"),
        ("1 million children to 1,000", "folder-1m", "folder-1k"),
        // A range of 1,000 children holds leaves, while these two both show further ranges.
        ("1 million children to 30,000", "folder-1m", "folder-30k"),
    ];
    let views = [
        "paper", "browse", "relt", "relt-mc", "stack", "paisley", "list", "outline",
    ];
    let rows = views.into_iter().flat_map(|view| {
        pairs.map(|(what, large, small)| {
            let (large, small) = (
                milliseconds(&format!("{view}-{large}"))?,
                milliseconds(&format!("{view}-{small}"))?,
            );
            Ok(Row::new(
                format!("tap, {what}, {view}"),
                large / small,
                Goal::AtMost(1.2),
                format!("{large:.2} ms, {small:.2} ms"),
            ))
        })
    });
    rows.collect()
}

fn milliseconds(name: &str) -> Result<f64> {
    let file = target_folder()
        .join("criterion")
        .join(name)
        .join("new/estimates.json");
    let estimates: Value = serde_json::from_str(&fs::read_to_string(file)?)?;
    Ok(estimates["median"]["point_estimate"]
        .as_f64()
        .context("criterion gave no median")?
        / 1e6)
}
