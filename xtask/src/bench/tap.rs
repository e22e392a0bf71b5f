//! Runs the criterion benchmarks in `benches/tap.rs`, and compares a tap in a large tree with one
//! in a small tree.

use std::{fs, io};

use anyhow::{Context, Result};
use serde_json::Value;

use super::{Goal, Row};
use crate::shell::{Run, cargo, target_folder};

/// For the time in the large tree, over that in the small one.
const GOAL: Goal = Goal::AtMost(1.2);
const NANOSECONDS_PER_MS: f64 = 1e6;

const VIEWS: [&str; 8] = [
    "paper", "browse", "relt", "relt-mc", "stack", "paisley", "list", "outline",
];

/// Two trees, by their names in `benches/tap.rs`.
struct Comparison {
    label: &'static str,
    large: &'static str,
    small: &'static str,
}

const COMPARISONS: [Comparison; 3] = [
    Comparison {
        label: "10 million nodes to 1,000",
        large: "tree-10m",
        small: "tree-1k",
    },
    Comparison {
        label: "1 million children to 1,000",
        large: "folder-1m",
        small: "folder-1k",
    },
    // A range of 1,000 children holds leaves, while these two both show further ranges.
    Comparison {
        label: "1 million children to 30,000",
        large: "folder-1m",
        small: "folder-30k",
    },
];

pub fn run() -> Result<Vec<Row>> {
    cargo(["bench", "--locked", "--bench", "tap"])
        .stdout(io::stderr())
        .run()?;

    let mut rows = Vec::new();
    for view in VIEWS {
        for comparison in COMPARISONS {
            let large = read_median_ms(view, comparison.large)?;
            let small = read_median_ms(view, comparison.small)?;
            rows.push(Row {
                label: format!("tap, {}, {view}", comparison.label),
                figure: large / small,
                goal: GOAL,
                basis: format!("{large:.2} ms, {small:.2} ms"),
            });
        }
    }
    Ok(rows)
}

/// The time of a tap, from the file that criterion has left.
fn read_median_ms(view: &str, tree: &str) -> Result<f64> {
    let file = target_folder().join(format!("criterion/{view}-{tree}/new/estimates.json"));
    let estimates: Value = serde_json::from_str(&fs::read_to_string(file)?)?;
    let nanoseconds = estimates["median"]["point_estimate"]
        .as_f64()
        .context("criterion gave no median")?;
    Ok(nanoseconds / NANOSECONDS_PER_MS)
}
