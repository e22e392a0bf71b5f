//! These tests play real files through a deck, and look at the samples that come out.

#[cfg(target_os = "linux")]
mod damage;
#[cfg(target_os = "linux")]
mod encoded;
#[cfg(target_os = "linux")]
mod formats;

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use tempfile::TempDir;

use super::*;
use crate::source::{Location, Track};

const BLOCK: Duration = Duration::from_millis(20);
/// The 16-bit sample that the deck gives as 1.
const FULL_SCALE: f32 = 32_768.0;

/// The bytes of a mono, 16-bit WAV file.
fn wav(rate: u32, samples: impl Iterator<Item = i16>) -> Vec<u8> {
    let pcm_format: u16 = 1;
    let channels: u16 = 1;
    let bytes_per_frame: u16 = 2;
    let bits_per_sample: u16 = 16;
    let bytes_per_second = rate * u32::from(bytes_per_frame);
    let format = [
        pcm_format.to_le_bytes().as_slice(),
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &bytes_per_second.to_le_bytes(),
        &bytes_per_frame.to_le_bytes(),
        &bits_per_sample.to_le_bytes(),
    ]
    .concat();
    let data: Vec<u8> = samples.flat_map(i16::to_le_bytes).collect();

    let wave = [
        b"WAVE".to_vec(),
        riff_chunk(b"fmt ", &format),
        riff_chunk(b"data", &data),
    ];
    riff_chunk(b"RIFF", &wave.concat())
}

fn riff_chunk(name: &[u8], contents: &[u8]) -> Vec<u8> {
    let length = contents.len() as u32;
    [name, &length.to_le_bytes(), contents].concat()
}

/// Writes a file with these samples, and reads it as a track.
fn track(folder: &Path, name: &str, rate: u32, samples: impl Iterator<Item = i16>) -> Arc<Track> {
    let path = folder.join(name);
    fs::write(&path, wav(rate, samples)).unwrap();
    Track::read(&path).unwrap()
}

/// A deck that is playing these tracks, from a time in the first.
fn playing(tracks: &[Arc<Track>], repeat: Repeat, at: Duration) -> Deck {
    let mut queue = Queue::default();
    let entry = queue.add(tracks.iter().cloned()).unwrap();
    queue.repeat = repeat;

    let mut deck = Deck::default();
    deck.apply(DeckCommand::Queue(queue.into()));
    deck.apply(DeckCommand::Cue {
        serial: 1,
        entry,
        at,
    });
    deck.apply(DeckCommand::Play(true));
    deck
}

/// The left channel of at most this many blocks, on the scale of the files.
fn listen(deck: &mut Deck, blocks: usize) -> Vec<i16> {
    let mut samples = Vec::new();
    for _ in 0..blocks {
        let Some(Block { frames, .. }) = deck.play(BLOCK) else {
            break;
        };
        for [left, _right] in frames {
            samples.push((left * FULL_SCALE).round() as i16);
        }
    }
    samples
}

fn next_sample(deck: &mut Deck) -> i16 {
    listen(deck, 1)[0]
}

#[test]
fn no_silence_is_added_between_two_tracks_and_no_sample_is_lost() {
    let folder = TempDir::new().unwrap();
    let tracks = [
        track(folder.path(), "a.wav", 44_100, 1..5001),
        track(folder.path(), "b.wav", 44_100, 5001..9000),
    ];

    let mut deck = playing(&tracks, Repeat::Off, Duration::ZERO);
    assert_eq!(listen(&mut deck, 99), Vec::from_iter(1..9000));
}

#[test]
fn a_seek_lands_within_50_ms() {
    let folder = TempDir::new().unwrap();
    // Each sample is its own time in milliseconds.
    let clock = (0..160_000).map(|frame| (frame / 8) as i16);
    let tracks = [track(folder.path(), "a.wav", 8000, clock)];

    for milliseconds in [1, 3333, 19_500] {
        let mut deck = playing(&tracks, Repeat::Off, Duration::from_millis(milliseconds));
        let landed = next_sample(&mut deck) as u64;
        assert!(landed.abs_diff(milliseconds) <= 50);
    }
}

#[test]
fn replay_gain_and_the_volume_scale_the_sound() {
    let folder = TempDir::new().unwrap();
    let plain = track(folder.path(), "a.wav", 8000, std::iter::repeat_n(8000, 800));
    let mut quieter = Track::clone(&plain);
    quieter.gain.track = Some(0.1);
    quieter.gain.album = Some(0.5);

    let mut deck = playing(&[Arc::new(quieter)], Repeat::Off, Duration::ZERO);
    assert_eq!(next_sample(&mut deck), 4000);

    deck.apply(DeckCommand::Volume(0.5));
    assert_eq!(next_sample(&mut deck), 1000);
}

#[test]
fn a_deleted_or_corrupt_track_is_reported_and_passed_over_even_if_everything_repeats() {
    let folder = TempDir::new().unwrap();
    let [deleted, corrupt, intact] =
        ["a.wav", "b.wav", "c.wav"].map(|name| track(folder.path(), name, 8000, 1..101));
    fs::remove_file(deleted.path().unwrap()).unwrap();
    fs::write(corrupt.path().unwrap(), "not sound").unwrap();

    let all = [deleted.clone(), corrupt.clone(), intact];
    let mut deck = playing(&all, Repeat::Off, Duration::ZERO);
    assert_eq!(listen(&mut deck, 9).len(), 100);
    let events = deck.take_events();
    let reports = events
        .iter()
        .filter(|event| matches!(event, DeckEvent::Skipped(_)));
    assert_eq!(reports.count(), 2);

    let mut deck = playing(&[deleted, corrupt], Repeat::All, Duration::ZERO);
    assert_eq!(listen(&mut deck, 9).len(), 0);
}

#[test]
fn repeat_goes_round_one_track_or_all() {
    let folder = TempDir::new().unwrap();
    let tracks = [
        track(folder.path(), "a.wav", 8000, 1..3),
        track(folder.path(), "b.wav", 8000, 3..5),
    ];
    let first_block = |repeat| listen(&mut playing(&tracks, repeat, Duration::ZERO), 1);

    assert_eq!(first_block(Repeat::One)[..6], [1, 2, 1, 2, 1, 2]);
    assert_eq!(first_block(Repeat::All)[..6], [1, 2, 3, 4, 1, 2]);
}

fn tunes(numbers: impl IntoIterator<Item = u32>) -> impl Iterator<Item = Arc<Track>> {
    numbers.into_iter().map(|number| {
        Arc::new(Track {
            location: Location::Tune(number),
            number,
            ..Track::default()
        })
    })
}

fn numbers_in(queue: &Queue) -> Vec<u32> {
    queue
        .entries
        .iter()
        .map(|entry| entry.track.number)
        .collect()
}

#[test]
fn shuffling_keeps_the_past_and_can_be_taken_back() {
    let mut queue = Queue::default();
    queue.add(tunes(0..20));
    let before = queue.entries.clone();
    let current = 4;

    queue.toggle_shuffle(Some(before[current].id));
    assert_eq!(queue.entries[..=current], before[..=current]);
    assert_ne!(queue.entries, before);

    queue.toggle_shuffle(None);
    assert_eq!(queue.entries, before);
}

#[test]
fn what_was_moved_or_put_next_is_still_there_after_a_shuffle() {
    let mut queue = Queue::default();
    let current = queue.add(tunes(0..5));
    queue.shift(queue.entries[4].id, -3);
    queue.add_next(tunes([5, 6]), current);
    assert_eq!(numbers_in(&queue), [0, 5, 6, 4, 1, 2, 3]);

    queue.toggle_shuffle(current);
    queue.add(tunes([8]));
    queue.add_next(tunes([7]), current);
    assert_eq!(numbers_in(&queue)[..2], [0, 7]);

    queue.toggle_shuffle(current);
    assert_eq!(numbers_in(&queue), [0, 7, 5, 6, 4, 1, 2, 3, 8]);
}

#[test]
fn a_track_without_sound_is_passed_over_even_if_one_track_repeats() {
    let folder = TempDir::new().unwrap();
    let tracks = [
        track(folder.path(), "a.wav", 8000, 0..0),
        track(folder.path(), "b.wav", 8000, 3..5),
    ];
    let mut deck = playing(&tracks, Repeat::One, Duration::ZERO);
    assert_eq!(listen(&mut deck, 1)[..4], [3, 4, 3, 4]);
}

#[test]
fn the_sample_tunes_differ_are_heard_and_never_clip() {
    let mut fingerprints = HashSet::new();
    for number in 0..138 {
        let excerpts: Vec<f32> = (1..8)
            .flat_map(|second| tune::samples(number, Duration::from_secs(second)).take(300))
            .collect();
        assert!(excerpts.iter().all(|sample| sample.abs() < 1.0));
        assert!(excerpts.iter().any(|sample| sample.abs() > 0.01));

        let rounded = excerpts.iter().map(|sample| (sample * 100.0) as i32);
        fingerprints.insert(Vec::from_iter(rounded));
    }
    assert_eq!(fingerprints.len(), 138);
}

/// How many seconds in the samples first have five waves in a row of about 1000 Hz.
fn start_of_high_tone(samples: &[i16], rate: f64) -> f64 {
    // A wave starts where it rises through this level, which is above the codecs' noise.
    let level = 900;
    let wave_starts: Vec<usize> = (1..samples.len())
        .filter(|&frame| samples[frame - 1] < level && samples[frame] >= level)
        .collect();
    let is_high = |&[start, end]: &[usize; 2]| {
        let milliseconds = (end - start) as f64 / rate * 1000.0;
        (0.9..1.1).contains(&milliseconds)
    };

    let mut runs = wave_starts.windows(6);
    let high_run = runs.find(|run| run.array_windows().all(is_high)).unwrap();
    high_run[0] as f64 / rate
}

/// `tests/fixtures/two-tones.*` hold a second of 400 Hz and then a second of 1000 Hz.
#[test]
fn every_format_is_decoded_whole_and_a_seek_lands_within_50_ms() {
    for extension in ["mp3", "flac", "ogg", "opus", "m4a"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fixtures/two-tones")
            .with_extension(extension);
        let tracks = [Track::read(&path).unwrap()];

        for start in [0.0, 0.6] {
            let mut deck = playing(&tracks, Repeat::Off, Duration::from_secs_f64(start));
            let rate = f64::from(deck.play(Duration::ZERO).unwrap().rate);
            let samples = listen(&mut deck, 200);

            let change = start + start_of_high_tone(&samples, rate);
            let end = start + samples.len() as f64 / rate;
            assert!(
                (change - 1.0).abs() < 0.05 && (end - 2.0).abs() < 0.05,
                "{extension} from {start}: {change}, {end}"
            );
        }
    }
}
