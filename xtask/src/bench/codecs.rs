//! Sets the processor time that playing each codec takes beside ffmpeg's for decoding the same
//! file. Both times include the program's start.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde_json::Value;

use super::race::race;
use super::{Goal, Row, bench_folder, build_erelt};
use crate::packages;
use crate::shell::{Run, command};

/// The most that one `wait` of a script plays.
const SECONDS: u32 = 600;
const ROUNDS: usize = 3;
const OPUS: &str = "Opus";
/// As a share of one core.
const OPUS_GOAL: Goal = Goal::AtMost(0.02);

/// The name of each codec, the extension of its file, and what ffmpeg is told to make that.
const CODECS: [(&str, &str, &str); 7] = [
    (OPUS, "opus", "-b:a 128k"),
    ("MP3", "mp3", "-b:a 192k -compression_level 9"),
    ("AAC", "m4a", "-b:a 192k -aac_coder fast"),
    ("Vorbis", "ogg", "-c:a libvorbis -q:a 5"),
    ("FLAC", "flac", "-sample_fmt s16"),
    ("ALAC", "m4a", "-c:a alac -sample_fmt s16p"),
    ("PCM", "wav", "-c:a pcm_s16le"),
];

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["ffmpeg"])?;
    let program = build_erelt()?;
    let folder = bench_folder()?.join("codecs");
    let script = folder.join("script");
    fs::create_dir_all(&folder)?;
    let playing = format!("key i\nchoose play\nwait {SECONDS}000\nscene\n");
    fs::write(&script, playing)?;

    let mut rows = Vec::new();
    for (codec, extension, options) in CODECS {
        let library = folder.join(codec);
        let file = write_noise(&library, extension, options)?;
        let mut erelt = command(&program, ["replay", "--music", "--script"]);
        erelt.arg(&script).arg(&library);
        let mut ffmpeg = command("ffmpeg", ["-v", "error", "-threads", "1", "-i"]);
        ffmpeg.arg(file).args(["-f", "null", "-"]);

        let scene: Value = serde_json::from_str(&erelt.read()?)?;
        let played = scene["player"]["seconds"].as_f64().unwrap_or_default();
        ensure!(
            played.round() == f64::from(SECONDS),
            "{codec} played for {played} s"
        );

        let costs = race([&erelt, &ffmpeg], ROUNDS)?;
        let [own, peers] = costs.map(|cost| cost.processor_seconds / f64::from(SECONDS));
        rows.push(Row {
            label: format!("playing {codec}, to ffmpeg's decoding"),
            figure: own / peers,
            goal: Goal::None,
            basis: format!("{:.2}% and {:.2}% of a core", 100.0 * own, 100.0 * peers),
        });
        if codec == OPUS {
            rows.push(Row {
                label: "playing Opus, as a share of a core".to_owned(),
                figure: own,
                goal: OPUS_GOAL,
                basis: format!("{SECONDS} s of stereo"),
            });
        }
    }
    Ok(rows)
}

/// Writes pink noise, another on each side, unless an earlier run has. It outlasts the playing.
fn write_noise(folder: &Path, extension: &str, options: &str) -> Result<PathBuf> {
    let file = folder.join("noise").with_extension(extension);
    if !file.exists() {
        fs::create_dir_all(folder)?;
        let noise = format!("anoisesrc=d={}:c=pink:a=0.3", SECONDS + 1);
        let stereo = format!("{noise}:seed=1[left];{noise}:seed=2[right];[left][right]join");
        command("ffmpeg", ["-v", "error", "-filter_complex", &stereo])
            .args(options.split(' '))
            .arg(&file)
            .run()?;
    }
    Ok(file)
}
