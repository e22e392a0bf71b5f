//! Each format is decoded as ffmpeg decodes it, and is as long as it is listed.

use std::fs;

use lofty::config::{ParseOptions, WriteOptions};
use lofty::file::AudioFile;
use lofty::mp4::{Atom, AtomData, AtomIdent, Ilst, Mp4File};
use tempfile::TempDir;

use super::encoded::{
    GAPLESS, OTHERS, RATE, agreement, decoded_by_ffmpeg, encode, encode_sound, hear,
};
use crate::source::{Origin, Progress, Source, Track, load};

/// No whole number of any codec's packets, nor of milliseconds.
const FRAMES: usize = 150_030;
const SECONDS: f64 = FRAMES as f64 / RATE as f64;
/// In decibels. A shift by one frame gives less than 30.
const CLOSE_AGREEMENT: f32 = 60.0;

#[test]
fn each_format_gives_ffmpegs_sound_without_delay_or_padding() {
    let folder = TempDir::new().unwrap();
    for format in GAPLESS {
        let file = encode(folder.path(), format, SECONDS);
        let heard = hear(&[&file], 0.0);
        assert_eq!(heard.messages, [""; 0], "{format:?}");
        assert_eq!(heard.frames.len(), FRAMES, "{format:?}");

        let agreement = agreement(&heard.frames, &decoded_by_ffmpeg(&file));
        assert!(agreement > CLOSE_AGREEMENT, "{format:?}: {agreement}");
        let listed = Track::read(&file).unwrap().seconds;
        assert!((listed - SECONDS).abs() < 0.001, "{format:?}: {listed}");
    }
}

#[test]
fn a_file_that_states_no_length_is_listed_with_its_true_one_and_plays_whole() {
    let folder = TempDir::new().unwrap();
    for format in OTHERS {
        let file = encode(folder.path(), format, 20.0);
        let heard = hear(&[&file], 0.0);
        assert_eq!(heard.messages, [""; 0], "{format:?}");
        assert!(
            (heard.seconds() - 20.0).abs() < 0.06,
            "{format:?}: {}",
            heard.seconds()
        );

        let listed = Track::read(&file).unwrap().seconds;
        assert!((listed - 20.0).abs() < 0.06, "{format:?}: {listed}");
    }
}

#[test]
fn a_seek_lands_on_its_frame_in_each_format() {
    let folder = TempDir::new().unwrap();
    for format in GAPLESS.into_iter().chain(OTHERS) {
        let file = encode(folder.path(), format, 8.0);
        let whole = hear(&[&file], 0.0).frames;
        for start in [0.25, 2.5, 7.0] {
            let heard = hear(&[&file], start);
            let rest = &whole[(start * f64::from(RATE)) as usize..];
            assert_eq!(heard.messages, [""; 0], "{format:?} from {start}");
            assert_eq!(heard.frames.len(), rest.len(), "{format:?} from {start}");
            let agreement = agreement(&heard.frames, rest);
            assert!(agreement > 30.0, "{format:?} from {start}: {agreement}");
        }
    }
}

#[test]
fn files_that_were_joined_end_to_end_are_listed_and_played_whole() {
    let folder = TempDir::new().unwrap();
    for (name, first_options, second_options) in [
        ("a.mp3", "-q:a 4", "-q:a 4"),
        ("a.ogg", "-serial_offset 1", "-serial_offset 2"),
        ("a.opus", "-serial_offset 1", "-serial_offset 2"),
    ] {
        let first = fs::read(encode(folder.path(), (name, first_options), 2.0)).unwrap();
        let file = encode(folder.path(), (name, second_options), 3.0);
        fs::write(&file, [first, fs::read(&file).unwrap()].concat()).unwrap();

        let listed = Track::read(&file).unwrap().seconds;
        assert!((listed - 5.0).abs() < 0.1, "{name}: {listed}");
        for start in [0.0, 4.0] {
            let heard = hear(&[&file], start);
            let end = start + heard.seconds();
            assert!((end - 5.0).abs() < 0.1, "{name} from {start}: {end}");
            assert_eq!(heard.messages, [""; 0], "{name}");
        }
    }
}

#[test]
fn a_recording_whose_header_was_never_finished_has_its_true_length() {
    let folder = TempDir::new().unwrap();
    for format in [("a.wav", "-seekable 0"), ("a.flac", "-seekable 0")] {
        let file = encode(folder.path(), format, 3.0);
        let listed = Track::read(&file).unwrap().seconds;
        assert!((listed - 3.0).abs() < 0.1, "{format:?}: {listed}");
        let heard = hear(&[&file], 0.0);
        assert!((heard.seconds() - 3.0).abs() < 0.1, "{format:?}");
        assert_eq!(heard.messages, [""; 0], "{format:?}");
    }
}

#[test]
fn aac_is_gapless_by_apples_tag_too() {
    let folder = TempDir::new().unwrap();
    let with_edit_list = encode(folder.path(), ("a.m4a", ""), SECONDS);
    let file = encode(folder.path(), ("b.m4a", "-use_editlist 0"), SECONDS);
    assert!(hear(&[&file], 0.0).frames.len() > FRAMES);

    let name = AtomIdent::Freeform {
        mean: "com.apple.iTunes".into(),
        name: "iTunSMPB".into(),
    };
    let timing = format!(" 00000000 00000400 000001F2 {FRAMES:016X} 00000000");
    let mut tags = Ilst::new();
    tags.insert(Atom::new(name, AtomData::UTF8(timing)));
    let mut reader = fs::File::open(&file).unwrap();
    let mut mp4 = Mp4File::read_from(&mut reader, ParseOptions::new()).unwrap();
    mp4.set_ilst(tags);
    mp4.save_to_path(&file, WriteOptions::default()).unwrap();

    assert!(hear(&[&file], 0.0).frames == hear(&[&with_edit_list], 0.0).frames);
}

#[test]
fn surround_sound_keeps_its_middle_in_the_middle_and_its_left_at_the_left() {
    let folder = TempDir::new().unwrap();
    let loudness = |name, channels: &str| {
        let sound = format!("aevalsrc={channels}:c=5.1:s={RATE}:d=1");
        let frames = hear(&[&encode_sound(folder.path(), (name, ""), &sound)], 0.0).frames;
        [0, 1].map(|side| frames.iter().map(|frame| frame[side].abs()).sum::<f32>())
    };
    for name in ["a.opus", "a.ogg", "a.flac", "a.wav"] {
        let [left, right] = loudness(name, "0|0|sin(t*3000)/2|0|0|0");
        assert!(left > 1000.0 && (left / right - 1.0).abs() < 0.01, "{name}");
        let [left, right] = loudness(name, "0|0|0|0|sin(t*3000)/2|0");
        assert!(left > 1000.0 && right < left / 20.0, "{name}");
    }
}

#[test]
fn an_mp4_or_a_webm_file_is_music_unless_it_has_a_picture() {
    let folder = TempDir::new().unwrap();
    for name in ["sound.mp4", "sound.webm"] {
        encode_sound(folder.path(), (name, ""), "sine=d=1");
    }
    for name in ["film.mp4", "film.webm"] {
        encode_sound(
            folder.path(),
            (name, ""),
            "sine=d=1[out0];color=s=16x16:d=1[out1]",
        );
    }

    fs::write(folder.path().join("unfinished.mp4"), [0; 64]).unwrap();

    let mut origin = Origin::from(Source::Path(folder.path().to_owned()));
    origin.options.music = true;
    let info = load(&origin, None, &Progress::default(), None)
        .unwrap()
        .info;
    let titles = info.library.iter().flat_map(|library| library.tracks());
    assert_eq!(Vec::from_iter(titles.map(|track| &track.title)), ["sound"]);
    assert_eq!(
        info.warnings.lines(),
        ["sound.webm: WebM cannot be played; it is left out"]
    );
}
