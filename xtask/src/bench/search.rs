//! Times each keystroke of a search over a million names, against `fzf --filter` on the query so
//! far. fzf reads some queries in another way, but looks at every name for each. The figure is that
//! of the keystroke that compares worst.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::{Goal, Row, bench_folder, build_erelt, median, milliseconds};
use crate::packages;
use crate::shell::{PipedProgram, command};

/// For a keystroke's time, over fzf's.
const GOAL: Goal = Goal::AtMost(0.25);
const ROUNDS: usize = 7;
/// A word, two words, a typing error, a glob, and a word with one left out.
const QUERIES: [&str; 5] = ["kamiro12", "len so 77", "kamrio", "*ta 5*", "vudri -pe"];

const NAMES: u64 = 1_000_000;
const SYLLABLES: [&str; 16] = [
    "ka", "mi", "ro", "ta", "len", "so", "vu", "dri", "pe", "na", "gol", "shi", "bu", "ex", "an",
    "tor",
];
const FIRST_WORD_SYLLABLES: usize = 4;
const SECOND_WORD_SYLLABLES: usize = 3;
/// 2⁶⁴ divided by the golden ratio. Its multiples have well-mixed bits.
const HASH_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The milliseconds that one keystroke took.
#[derive(Clone, Copy)]
struct Timing {
    ours: f64,
    fzf: f64,
}

impl Timing {
    fn median(rounds: &[Self]) -> Self {
        Self {
            ours: median(rounds.iter().map(|round| round.ours)),
            fzf: median(rounds.iter().map(|round| round.fzf)),
        }
    }

    fn ratio(self) -> f64 {
        self.ours / self.fzf
    }
}

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["fzf"])?;
    let names = bench_folder()?.join("names.txt");
    fs::write(&names, (0..NAMES).map(name_line).collect::<String>())?;

    let erelt = build_erelt()?;
    let mut replay = PipedProgram::start(command(erelt, ["replay".as_ref(), names.as_os_str()]))?;

    let mut keystrokes = Vec::new();
    for query in QUERIES {
        keystrokes.extend(time_query(query, &mut replay, &names)?);
    }
    let (typed, worst) = keystrokes
        .into_iter()
        .max_by(|(_, one), (_, other)| one.ratio().total_cmp(&other.ratio()))
        .context("no keystrokes")?;
    Ok(vec![Row {
        label: "worst search keystroke to fzf's, 1 million names".to_owned(),
        figure: worst.ratio(),
        goal: GOAL,
        basis: format!("{:.0} ms, {:.0} ms; at `{typed}`", worst.ours, worst.fzf),
    }])
}

/// For each keystroke, the query so far and its median timing.
fn time_query<'a>(
    query: &'a str,
    replay: &mut PipedProgram,
    names: &Path,
) -> Result<Vec<(&'a str, Timing)>> {
    let mut rounds_by_keystroke = vec![Vec::new(); query.len()];
    for _ in 0..ROUNDS {
        time_script(replay, "key escape\nkey /")?;
        for (index, rounds) in rounds_by_keystroke.iter_mut().enumerate() {
            let command = match &query[index..=index] {
                " " => "key space".to_owned(),
                letter => format!("type {letter}"),
            };
            let ours = time_script(replay, &command)?;
            let fzf = time_fzf(names, &query[..=index])?;
            rounds.push(Timing { ours, fzf });
        }
    }
    let keystrokes = rounds_by_keystroke.iter().enumerate();
    Ok(keystrokes
        .map(|(index, rounds)| (&query[..=index], Timing::median(rounds)))
        .collect())
}

/// The milliseconds from sending a script until the scene that follows from it has come.
fn time_script(replay: &mut PipedProgram, script: &str) -> Result<f64> {
    let start = Instant::now();
    let sent = writeln!(replay.input, "{script}\nscene");
    // If erelt has ended, that says more than the broken pipe does.
    let scene = replay.output.next().context("no scene")?;
    sent?;
    scene?;
    Ok(milliseconds(start.elapsed()))
}

/// In milliseconds.
fn time_fzf(names: &Path, query: &str) -> Result<f64> {
    let start = Instant::now();
    let status = command("fzf", ["--filter", query])
        .stdin(File::open(names)?)
        .stdout(Stdio::null())
        .status()?;
    // It ends with 1 where nothing matches.
    ensure!(
        matches!(status.code(), Some(0 | 1)),
        "fzf failed on `{query}`"
    );
    Ok(milliseconds(start.elapsed()))
}

/// Two words that look random, and the number itself.
fn name_line(number: u64) -> String {
    let hash = number.wrapping_mul(HASH_MULTIPLIER).to_be_bytes();
    let (first, rest) = hash.split_at(FIRST_WORD_SYLLABLES);
    let second = &rest[..SECOND_WORD_SYLLABLES];
    format!("{} {} {number}\n", word(first), word(second))
}

/// A syllable for each byte.
fn word(bytes: &[u8]) -> String {
    bytes
        .iter()
        .map(|&byte| SYLLABLES[usize::from(byte) % SYLLABLES.len()])
        .collect()
}
