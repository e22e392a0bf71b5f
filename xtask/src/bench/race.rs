//! Times commands against each other, in turns, so that a busy moment costs them all alike.

use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, bail};

use super::{BYTES_PER_MEGABYTE, bench_folder, median};
use crate::packages;
use crate::shell::{Run, command};

const BYTES_PER_KIBIBYTE: f64 = 1024.0;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// On all cores together, in the program and in the kernel.
    pub processor_seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

/// The median cost of each command, after one round that warms the caches.
pub fn race<const N: usize>(commands: [&Command; N], rounds: usize) -> Result<[Cost; N]> {
    packages::install(&["time"])?;
    for command in commands {
        measure(command)?;
    }

    let mut costs = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (command, costs) in commands.iter().zip(&mut costs) {
            costs.push(measure(command)?);
        }
    }

    Ok(costs.map(|costs| Cost {
        seconds: median(costs.iter().map(|cost| cost.seconds)),
        processor_seconds: median(costs.iter().map(|cost| cost.processor_seconds)),
        megabytes: median(costs.iter().map(|cost| cost.megabytes)),
    }))
}

/// Runs a command once under GNU time, which tells its peak of memory and its processor time.
fn measure(timed: &Command) -> Result<Cost> {
    let report = bench_folder()?.join("peak");

    let start = Instant::now();
    command("time", ["--format=%M %U %S", "--output"])
        .arg(&report)
        .arg(timed.get_program())
        .args(timed.get_args())
        .read()?;
    let seconds = start.elapsed().as_secs_f64();

    let report = fs::read_to_string(report)?;
    let figures: Vec<f64> = report.split_whitespace().flat_map(str::parse).collect();
    let [kibibytes, user_seconds, kernel_seconds] = figures[..] else {
        bail!("GNU time gave {report}");
    };
    Ok(Cost {
        seconds,
        processor_seconds: user_seconds + kernel_seconds,
        megabytes: kibibytes * BYTES_PER_KIBIBYTE / BYTES_PER_MEGABYTE,
    })
}
