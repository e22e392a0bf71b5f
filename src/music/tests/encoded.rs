//! Has ffmpeg make files of each format, and decode them for comparison.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use super::{BLOCK, playing};
use crate::music::{DeckEvent, Frame, Repeat};
use crate::source::{Location, Track};

pub const RATE: u32 = 48_000;

/// The name of a file, and what ffmpeg is told for it.
pub type Format = (&'static str, &'static str);

/// Those whose files say exactly where their sound starts and ends.
pub const GAPLESS: [Format; 13] = [
    ("constant.mp3", "-b:a 128k"),
    ("variable.mp3", "-q:a 4"),
    ("lossless.flac", ""),
    ("vorbis.ogg", "-c:a libvorbis"),
    ("flac.oga", "-c:a flac"),
    ("music.opus", "-b:a 96k"),
    ("speech.opus", "-b:a 16k -application voip"),
    ("aac.m4a", "-c:a aac -aac_pns 0"),
    ("streamable.m4a", "-c:a aac -aac_pns 0 -movflags faststart"),
    ("alac.m4a", "-c:a alac"),
    ("plain.wav", ""),
    ("float.wav", "-c:a pcm_f32le"),
    ("plain.aiff", ""),
];
pub const OTHERS: [Format; 6] = [
    ("headerless.mp3", "-q:a 2 -write_xing 0"),
    ("headerless-constant.mp3", "-b:a 96k -write_xing 0"),
    ("bare.aac", ""),
    (
        "indexed.m4a",
        "-movflags dash+global_sidx -frag_duration 500000",
    ),
    (
        "fragments.m4a",
        "-movflags empty_moov -frag_duration 500000",
    ),
    ("layer-2.mp2", ""),
];

fn ffmpeg(arguments: &str, file: &Path, further_arguments: &str) -> Vec<u8> {
    let output = Command::new("ffmpeg")
        .args(["-v", "error", "-y"])
        .args(arguments.split_whitespace())
        .arg(file)
        .args(further_arguments.split_whitespace())
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

/// A rising tone at the left and a falling one at the right, so that no two moments are alike. Its
/// first second is noisy, which takes more bits.
pub fn encode(folder: &Path, (name, options): Format, seconds: f64) -> PathBuf {
    let noise = r"0.2*lt(t\,1)*(random(0)-0.5)";
    let sound = format!("0.3*sin(t*(2000+90*t))+{noise}|0.3*sin(t*(5000-70*t))");
    encode_sound(
        folder,
        (name, options),
        &format!("aevalsrc={sound}:s={RATE}:d={seconds}"),
    )
}

pub fn encode_sound(folder: &Path, (name, options): Format, sound: &str) -> PathBuf {
    let file = folder.join(name);
    ffmpeg(
        &format!("-f lavfi -i {sound} {options} -fflags +bitexact"),
        &file,
        "",
    );
    file
}

pub fn decoded_by_ffmpeg(file: &Path) -> Vec<Frame> {
    // Its own Opus decoder resamples speech in another way than the reference does.
    let is_opus = file
        .extension()
        .is_some_and(|extension| extension == "opus");
    let decoder = if is_opus { "-c:a libopus" } else { "" };
    let bytes = ffmpeg(&format!("{decoder} -i"), file, "-f f32le -");
    bytemuck::pod_collect_to_vec(&bytes)
}

/// What a deck makes of some files.
pub struct Heard {
    pub frames: Vec<Frame>,
    pub messages: Vec<String>,
}

/// Fails if they play for longer than a minute.
pub fn hear(files: &[&Path], start: f64) -> Heard {
    let track_of = |file: &&Path| {
        Arc::new(Track {
            location: Location::File(file.into()),
            title: "Song".to_owned(),
            ..Track::default()
        })
    };
    let tracks: Vec<Arc<Track>> = files.iter().map(track_of).collect();
    let mut deck = playing(&tracks, Repeat::Off, Duration::from_secs_f64(start));

    let most_blocks = Duration::from_secs(60).div_duration_f32(BLOCK) as usize;
    let blocks = std::iter::from_fn(|| deck.play(BLOCK)).take(most_blocks);
    let frames = blocks.flat_map(|block| block.frames).collect();
    assert!(!deck.is_playing(), "{files:?} does not end");

    let messages = deck
        .take_events()
        .into_iter()
        .filter_map(|event| match event {
            DeckEvent::Skipped(fault) => Some(fault.to_string()),
            _ => None,
        });
    let messages = messages.collect();
    Heard { frames, messages }
}

impl Heard {
    pub fn seconds(&self) -> f64 {
        self.frames.len() as f64 / f64::from(RATE)
    }
}

/// How far the sound stands above its difference from the reference, in decibels.
pub fn agreement(frames: &[Frame], reference: &[Frame]) -> f32 {
    let mut sound = 0.0;
    let mut difference = 0.0;
    for (sample, wanted) in frames.as_flattened().iter().zip(reference.as_flattened()) {
        sound += wanted * wanted;
        difference += (sample - wanted) * (sample - wanted);
    }
    10.0 * f32::log10(sound / difference)
}
