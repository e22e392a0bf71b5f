//! Each keystroke of a search over a million names, against `fzf --filter` on the same query.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::{Goal, Row, median, workshop};
use crate::packages;
use crate::shell::{Running, build, command};

const QUERY: &str = "kamiro12";
const SYLLABLES: [&str; 16] = [
    "ka", "mi", "ro", "ta", "len", "so", "vu", "dri", "pe", "na", "gol", "shi", "bu", "ex", "an",
    "tor",
];

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["fzf"])?;
    let names = workshop()?.join("names.txt");
    fs::write(&names, (0..1_000_000).map(name).collect::<String>())?;
    let mut erelt = command(build("release")?, ["replay".as_ref(), names.as_os_str()]);
    let mut erelt = Running(erelt.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?);
    let (mut script, scenes) = erelt
        .0
        .stdin
        .take()
        .zip(erelt.0.stdout.take())
        .context("no pipes")?;
    let mut scenes = BufReader::new(scenes).lines();
    let mut ours = |line: &str| {
        Ok(writeln!(script, "{line}\nscene")
            .and(scenes.next().context("no scene")?)
            .map(drop)?)
    };
    let fzf = |query: &str| {
        let status = command("fzf", ["--filter", query])
            .stdin(File::open(&names)?)
            .stdout(Stdio::null())
            .status()?;
        ensure!(status.success(), "fzf found no `{query}`");
        Ok(())
    };
    let mut times = vec![Vec::new(); QUERY.len()];
    for _ in 0..7 {
        ours("key escape\nkey /")?;
        for (index, times) in times.iter_mut().enumerate() {
            times.push([
                milliseconds(|| ours(&format!("type {}", &QUERY[index..=index])))?,
                milliseconds(|| fzf(&QUERY[..=index]))?,
            ]);
        }
    }
    let medians = times
        .iter()
        .map(|times| [0, 1].map(|who| median(times.iter().map(|pair| pair[who]))));
    let [ours, fzf] = medians
        .max_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])))
        .context("no keystrokes")?;
    Ok(vec![Row::new(
        "worst search keystroke to fzf's, 1 million names",
        ours / fzf,
        Goal::AtMost(1.0),
        format!("{ours:.0} ms, {fzf:.0} ms"),
    )])
}

fn name(number: u64) -> String {
    let mixed = number.wrapping_mul(0x9e37_79b9_7f4a_7c15).to_be_bytes();
    let word = |bytes: &[u8]| {
        bytes
            .iter()
            .map(|&byte| SYLLABLES[usize::from(byte) % 16])
            .collect::<String>()
    };
    format!("{} {} {number}\n", word(&mixed[..4]), word(&mixed[4..7]))
}

fn milliseconds(act: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    act().map(|()| start.elapsed().as_secs_f64() * 1000.0)
}
