//! Times commands against each other, in turns, so that a busy moment costs them all alike.

use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result};

use super::{median, workshop};
use crate::packages;
use crate::shell::{Run, command};

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

/// The median cost of each command, after one round that warms the caches.
pub fn race<const N: usize>(commands: [&Command; N], rounds: usize) -> Result<[Cost; N]> {
    packages::install(&["time"])?;
    let mut costs = [(); N].map(|()| Vec::new());
    for _ in 0..=rounds {
        for (command, costs) in commands.iter().zip(&mut costs) {
            costs.push(cost(command)?);
        }
    }
    Ok(costs.map(|costs| Cost {
        seconds: median(costs[1..].iter().map(|cost| cost.seconds)),
        megabytes: median(costs[1..].iter().map(|cost| cost.megabytes)),
    }))
}

fn cost(timed: &Command) -> Result<Cost> {
    let (report, start) = (workshop()?.join("peak"), Instant::now());
    command("time", ["--format=%M", "--output"])
        .arg(&report)
        .arg(timed.get_program())
        .args(timed.get_args())
        .read()?;
    let seconds = start.elapsed().as_secs_f64();
    let kibibytes: f64 = fs::read_to_string(report)?
        .trim()
        .parse()
        .context("GNU time gave no peak")?;
    Ok(Cost {
        seconds,
        megabytes: kibibytes * 1024.0 / 1e6,
    })
}
