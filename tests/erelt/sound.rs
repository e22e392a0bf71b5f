//! This test listens to what the real window plays. It starts a PulseAudio server of its own,
//! records from that, and tells the tracks apart by their pitch.

use std::fs;

use lofty::tag::ItemKey;

use crate::support::process::wait_for;
use crate::support::screen::VirtualScreen;
use crate::support::song::{SAMPLE_RATE, Tone, write_song};
use crate::support::sound_server::SoundServer;
use crate::support::{Replay, TempFolder};

/// The recording is cut into slices, and the pitch of each is measured.
const SLICES_PER_SECOND: u32 = 10;
/// A wave is counted as it rises through this level, which silence never reaches.
const WAVE_THRESHOLD: i16 = 1000;
/// Pitches are rounded to a multiple of this, in hertz.
const PITCH_STEP: u32 = 100;
/// A pitch is steady if so many slices in a row have it.
const STEADY_SLICES: usize = 4;

/// The pitch of one slice of a recording, in hertz. That of silence is 0.
fn pitch_of(slice: &[i16]) -> u32 {
    let waves = slice
        .array_windows()
        .filter(|&&[before, after]| before < WAVE_THRESHOLD && after >= WAVE_THRESHOLD)
        .count();
    let hertz = waves as u32 * SLICES_PER_SECOND;
    (hertz + PITCH_STEP / 2) / PITCH_STEP * PITCH_STEP
}

/// The steady pitches in a recording, in the order in which they sound.
fn steady_pitches(recording: &[u8]) -> Vec<u32> {
    let (byte_pairs, _) = recording.as_chunks();
    let samples: Vec<i16> = byte_pairs.iter().copied().map(i16::from_le_bytes).collect();
    let slice_length = (SAMPLE_RATE / SLICES_PER_SECOND) as usize;
    let pitches: Vec<u32> = samples.chunks_exact(slice_length).map(pitch_of).collect();

    let mut steady = Vec::new();
    for run in pitches.windows(STEADY_SLICES) {
        let first = run[0];
        if first > 0 && run.iter().all(|&pitch| pitch == first) {
            steady.push(first);
        }
    }
    steady.dedup();
    steady
}

fn write_tones(folder: &TempFolder) {
    for (title, hertz) in [("Low", 300.0), ("Middle", 500.0), ("High", 800.0)] {
        let name = format!("music/{title}.wav");
        let tone = Tone {
            hertz,
            seconds: 4.0,
        };
        write_song(folder, &name, tone, &[(ItemKey::Genre, "Tones")]);
    }
}

#[test]
fn tapped_tracks_sound_in_order_and_the_queue_outlives_a_kill_and_the_device() {
    let mut screen = VirtualScreen::new("1000x1000");
    let folder = TempFolder::new();
    write_tones(&folder);
    let server = SoundServer::start(&folder);
    let _recorder = server.record(&folder);
    let heard = || steady_pitches(&fs::read(folder.path("heard")).unwrap());

    let arguments = ["--music", &folder.path("music"), "--path", "genre"];
    screen.skip_first_hint();
    screen.start(&arguments, &[("PULSE_SERVER", &server.address)]);
    screen.wait_for_picture(&arguments, "");

    let scene = Replay::new(&arguments).scene();
    let clicks = ["Middle", "High", "Low"].map(|title| {
        let [x, y] = scene.node(&format!("Tones/{title}")).tap;
        format!("mousemove {x:.0} {y:.0} click 1")
    });
    screen.xdotool(&clicks.join(" "));
    wait_for("two pitches", || heard().len() >= 2);
    screen.wait_for_saved_place("place: Some(((3)");

    // Starting again kills the app, and K plays on.
    screen.start(&[], &[("PULSE_SERVER", &server.address)]);
    screen.xdotool("key k");
    wait_for("three pitches", || heard().len() >= 3);
    assert_eq!(heard(), [500, 800, 300]);

    drop(server);
    wait_for("a plain message", || {
        screen.log().contains("The sound device has gone away")
    });
    screen.xdotool("key k");
    wait_for("another", || {
        screen.log().contains("neither PipeWire nor PulseAudio")
    });
    screen.quit();
}
