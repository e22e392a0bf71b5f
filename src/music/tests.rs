use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use tempfile::TempDir;

use super::*;
use crate::source::{Location, Track};

/// A mono WAV file whose samples are these.
fn track(folder: &Path, name: &str, rate: u32, samples: impl Iterator<Item = i16>) -> Arc<Track> {
    let data: Vec<u8> = samples.flat_map(i16::to_le_bytes).collect();
    let words = |words: &[u32]| {
        words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<u8>>()
    };
    let format = words(&[16, 0x0001_0001, rate, 2 * rate, 0x0010_0002]);
    let size = data.len() as u32;
    std::fs::write(
        folder.join(name),
        [
            b"RIFF",
            &words(&[36 + size])[..],
            b"WAVEfmt ",
            &format,
            b"data",
            &words(&[size]),
            &data,
        ]
        .concat(),
    )
    .unwrap();
    Arc::new(Track::read(&folder.join(name), folder, None).unwrap())
}

fn deck(tracks: Vec<Arc<Track>>, repeat: Repeat, at: Duration) -> Deck {
    let (mut deck, mut queue) = (Deck::default(), Queue::default());
    let entry = queue.add(tracks).unwrap();
    queue.repeat = repeat;
    [
        DeckCommand::Queue(queue),
        DeckCommand::Cue {
            serial: 1,
            entry,
            at,
        },
        DeckCommand::Play(true),
    ]
    .into_iter()
    .for_each(|order| deck.obey(order));
    deck
}

/// The left channel of at most this many blocks, on the scale of the files.
fn played(deck: &mut Deck, blocks: usize) -> Vec<i16> {
    let blocks = std::iter::from_fn(|| deck.play(Duration::from_millis(20))).take(blocks);
    blocks
        .flat_map(|(_, frames)| frames)
        .map(|frame| (frame[0] * 32_768.0).round() as i16)
        .collect()
}

#[test]
fn no_silence_is_added_between_two_tracks_and_no_sample_is_lost() {
    let folder = TempDir::new().unwrap();
    let tracks = [("a.wav", 1..5001), ("b.wav", 5001..9000)]
        .map(|(name, samples)| track(folder.path(), name, 44_100, samples));
    assert_eq!(
        played(&mut deck(tracks.into(), Repeat::Off, Duration::ZERO), 99),
        Vec::from_iter(1..9000)
    );
}

#[test]
fn a_seek_lands_within_50_ms() {
    let folder = TempDir::new().unwrap();
    let clock = track(
        folder.path(),
        "a.wav",
        8000,
        (0..160_000).map(|frame| (frame / 8) as i16),
    );
    for milliseconds in [1, 3333, 19_500] {
        let mut deck = deck(
            vec![clock.clone()],
            Repeat::Off,
            Duration::from_millis(milliseconds),
        );
        assert!((played(&mut deck, 1)[0] as u64).abs_diff(milliseconds) <= 50);
    }
}

#[test]
fn replay_gain_and_the_volume_scale_the_sound() {
    let folder = TempDir::new().unwrap();
    let plain = track(folder.path(), "a.wav", 8000, std::iter::repeat_n(8000, 800));
    let mut quieter = Track::clone(&plain);
    (quieter.gain.track, quieter.gain.album) = (Some(0.1), Some(0.5));
    let mut deck = deck(vec![Arc::new(quieter)], Repeat::Off, Duration::ZERO);
    assert_eq!(played(&mut deck, 1)[0], 4000);
    deck.obey(DeckCommand::Volume(0.5));
    assert_eq!(played(&mut deck, 1)[0], 1000);
}

#[test]
fn a_deleted_or_corrupt_track_is_reported_and_passed_over_even_if_everything_repeats() {
    let folder = TempDir::new().unwrap();
    let tracks = ["a.wav", "b.wav", "c.wav"].map(|name| track(folder.path(), name, 8000, 1..101));
    std::fs::remove_file(folder.path().join("a.wav")).unwrap();
    std::fs::write(folder.path().join("b.wav"), "not sound").unwrap();
    let mut playing = deck(tracks.to_vec(), Repeat::Off, Duration::ZERO);
    assert_eq!(played(&mut playing, 9).len(), 100);
    assert_eq!(
        playing
            .take_news()
            .iter()
            .filter(|news| matches!(news, DeckEvent::Unplayable(_)))
            .count(),
        2
    );
    assert_eq!(
        played(
            &mut deck(tracks[..2].to_vec(), Repeat::All, Duration::ZERO),
            9
        )
        .len(),
        0
    );
}

#[test]
fn repeat_goes_round_one_track_or_all() {
    let folder = TempDir::new().unwrap();
    let tracks = [("a.wav", 1..3), ("b.wav", 3..5)]
        .map(|(name, samples)| track(folder.path(), name, 8000, samples));
    let start =
        |repeat| played(&mut deck(tracks.to_vec(), repeat, Duration::ZERO), 1)[..6].to_vec();
    assert_eq!(
        [start(Repeat::One), start(Repeat::All)],
        [[1, 2, 1, 2, 1, 2], [1, 2, 3, 4, 1, 2]]
    );
}

#[test]
fn shuffling_keeps_the_past_and_can_be_taken_back() {
    let mut queue = Queue::default();
    queue.add((0..20).map(|number| {
        Arc::new(Track {
            location: Location::Tune(number),
            ..Track::default()
        })
    }));
    let before = queue.entries.clone();
    queue.toggle_shuffle(Some(before[4].id));
    assert!(queue.entries[..5] == before[..5] && queue.entries != before);
    queue.toggle_shuffle(None);
    assert_eq!(queue.entries, before);
}

#[test]
fn the_sample_tunes_differ_are_heard_and_never_clip() {
    let openings: std::collections::HashSet<Vec<i32>> = (0..138)
        .map(|number| {
            let samples: Vec<f32> = (1..8)
                .flat_map(|second| tune::samples(number, Duration::from_secs(second)).take(300))
                .collect();
            assert!(
                samples.iter().all(|sample| sample.abs() < 1.0)
                    && samples.iter().any(|sample| sample.abs() > 0.01)
            );
            samples
                .iter()
                .map(|sample| (sample * 100.0) as i32)
                .collect()
        })
        .collect();
    assert_eq!(openings.len(), 138);
}

/// `tests/fixtures/two-tones.*` hold a second of 400 Hz and then a second of 1000 Hz.
#[test]
fn every_format_is_decoded_whole_and_a_seek_lands_within_50_ms() {
    for extension in ["mp3", "flac", "ogg", "opus", "m4a"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fixtures/two-tones")
            .with_extension(extension);
        let track = Arc::new(Track::read(&path, &path, None).unwrap());
        for start in [0.0, 0.6] {
            let mut deck = deck(
                vec![track.clone()],
                Repeat::Off,
                Duration::from_secs_f64(start),
            );
            let (rate, samples) = (
                f64::from(deck.play(Duration::ZERO).unwrap().0),
                played(&mut deck, 200),
            );
            let rises: Vec<usize> = (1..samples.len())
                .filter(|&at| samples[at - 1] < 900 && samples[at] >= 900)
                .collect();
            let is_high = |run: &&[usize]| {
                run.windows(2)
                    .all(|pair| (0.9..1.1).contains(&((pair[1] - pair[0]) as f64 / rate * 1000.0)))
            };
            let change = start + rises.windows(6).find(is_high).unwrap()[0] as f64 / rate;
            let end = start + samples.len() as f64 / rate;
            assert!(
                (change - 1.0).abs() < 0.05 && (end - 2.0).abs() < 0.05,
                "{extension} from {start}: {change}, {end}"
            );
        }
    }
}
