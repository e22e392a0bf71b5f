//! No file, however damaged, stops the music.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::encoded::{GAPLESS, OTHERS, RATE, encode, hear};
use crate::source::Track;

const COPIES_PER_FORMAT: u64 = 40;
/// Headers lie within so many bytes of either end, and damage there does the most.
const HEADER_BYTES: usize = 1200;
const DAMAGED: &str = "“Song” is damaged, and a part of it was skipped";
const CUT_OFF: &str = "“Song” is cut off before its end";

fn damaged(mut bytes: Vec<u8>, random: &mut fastrand::Rng) -> Vec<u8> {
    for _ in 0..random.usize(1..4) {
        let reach = bytes.len().min(HEADER_BYTES);
        let place = match random.u8(..4) {
            0 => random.usize(..=reach.min(64)),
            1 => random.usize(..=reach),
            2 => bytes.len() - random.usize(..=reach),
            _ => random.usize(..=bytes.len()),
        };
        let longest = if random.bool() { 4 } else { 3000 };
        let stretch = place..bytes.len().min(place + random.usize(1..=longest));
        match random.u8(..6) {
            0 => bytes.truncate(place),
            1 => bytes[stretch].fill(0),
            2 => bytes[stretch].fill(u8::MAX),
            3 => drop(bytes.drain(stretch)),
            _ => random.fill(&mut bytes[stretch]),
        }
    }
    bytes
}

#[test]
fn after_any_damaged_copy_of_any_format_the_next_track_plays() {
    let folder = TempDir::new().unwrap();
    let next = encode(folder.path(), ("next.wav", ""), 0.01);
    let sound_of_next = hear(&[&next], 0.0).frames;
    let copies = std::env::var("ERELT_SEEDS").map_or(COPIES_PER_FORMAT, |n| n.parse().unwrap());

    for format in GAPLESS.into_iter().chain(OTHERS) {
        let file = encode(folder.path(), format, 2.2);
        let intact = fs::read(&file).unwrap();
        for seed in 0..copies {
            let mut random = fastrand::Rng::with_seed(seed);
            fs::write(&file, damaged(intact.clone(), &mut random)).unwrap();
            let start = if random.bool() { 0.0 } else { 1.5 };

            let listed = Track::read(&file).map_or(0.0, |track| track.seconds);
            assert!(
                listed.is_finite() && listed >= 0.0,
                "{format:?}, seed {seed}"
            );
            let frames = hear(&[&file, &next], start).frames;
            assert!(frames.ends_with(&sound_of_next), "{format:?}, seed {seed}");
            let is_in_range = |sample: &f32| sample.abs() <= 1.0;
            assert!(
                frames.as_flattened().iter().all(is_in_range),
                "{format:?}, seed {seed}"
            );
        }
    }
}

fn rewrite(file: &Path, change: impl FnOnce(&mut Vec<u8>)) {
    let mut bytes = fs::read(file).unwrap();
    change(&mut bytes);
    fs::write(file, bytes).unwrap();
}

#[test]
fn damage_in_the_middle_is_skipped_and_told_of_once() {
    let folder = TempDir::new().unwrap();
    let names = ["a.opus", "a.ogg", "a.flac", "a.mp3", "a.m4a"];
    for (name, filling) in names.into_iter().flat_map(|name| [(name, 0), (name, 0x55)]) {
        let file = encode(folder.path(), (name, ""), 8.0);
        rewrite(&file, |bytes| {
            let middle = bytes.len() / 2;
            bytes[middle..middle + 4096].fill(filling);
        });
        let heard = hear(&[&file], 0.0);
        assert!(heard.seconds() > 4.9, "{name}: {}", heard.seconds());
        assert_eq!(heard.messages, [DAMAGED], "{name}");
    }
}

#[test]
fn a_file_that_is_cut_off_plays_as_far_as_it_goes_and_says_so() {
    let folder = TempDir::new().unwrap();
    let streamable = ("a.m4a", "-movflags faststart");
    let others = ["a.opus", "a.ogg", "a.flac", "a.mp3", "a.wav", "a.aiff"].map(|name| (name, ""));
    for format in others.into_iter().chain([streamable]) {
        let file = encode(folder.path(), format, 8.0);
        rewrite(&file, |bytes| bytes.truncate(bytes.len() * 3 / 5));
        let heard = hear(&[&file], 0.0);
        assert!(heard.frames.len() > RATE as usize, "{format:?}");
        assert_eq!(heard.messages, [CUT_OFF], "{format:?}");
        let listed = Track::read(&file).unwrap().seconds;
        assert!(
            (listed - heard.seconds()).abs() < 0.1,
            "{format:?}: {listed}"
        );
    }
}

#[test]
fn an_mp3_that_ends_in_its_first_frame_is_told_of() {
    let folder = TempDir::new().unwrap();
    let file = encode(folder.path(), ("a.mp3", "-id3v2_version 0"), 2.0);
    rewrite(&file, |bytes| bytes.truncate(500));
    assert_eq!(hear(&[&file], 0.0).messages, [CUT_OFF]);
}
