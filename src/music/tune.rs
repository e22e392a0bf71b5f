//! Makes up short tunes, so that the sample library can be played without any audio files.
//!
//! A tune is a plucked melody over a bass, and its number seeds all of its choices. It keeps to a
//! pentatonic scale, in which any notes sound well together. Pitches are *degrees* of that scale:
//! 0 is the key note, 1 the next note up, 5 the key note an octave higher, and -5 an octave lower.

use std::f32::consts::TAU;
use std::ops::Range;
use std::time::Duration;

use super::Block;
use crate::source::Track;

/// Frames a second.
const RATE: u32 = 44_100;
const BLOCK_FRAMES: usize = 441;

const CONCERT_A_HERTZ: f32 = 440.0;
const SEMITONES_PER_OCTAVE: i32 = 12;
const DEGREES_PER_OCTAVE: i32 = 5;
/// The key notes to choose from, in semitones above concert A.
const KEY_NOTES: Range<i32> = -9..3;
/// The major and the minor scale, in semitones above the key note.
const SCALES: [Scale; 2] = [[0, 2, 4, 7, 9], [0, 3, 5, 7, 10]];

const PHRASES_PER_TUNE: Range<usize> = 2..5;
const BEATS_PER_PHRASE: usize = 8;
/// How many beats at its start each later phrase has in common with the first.
const REPEATED_BEATS: usize = 5;
/// The melody moves by one of these many degrees, and so mostly to a neighbour.
const MELODY_STEPS: [i32; 6] = [-2, -1, -1, 1, 1, 2];
const LOWEST_DEGREE: i32 = -1;
const HIGHEST_DEGREE: i32 = 7;
const KEY_NOTE_DEGREE: i32 = 0;
/// The bass plays these in turn, one at the start of each bar.
const BASS_DEGREES: [i32; 2] = [-5, -2];
const BEATS_PER_BAR: usize = 4;

const MELODY_AMPLITUDE: f32 = 0.2;
const BASS_AMPLITUDE: f32 = 0.14;
/// The strength of the octave above a note, as a share of the note's own.
const OVERTONE_SHARE: f32 = 0.35;
/// A note swells for this long, as one that started at once would click.
const ATTACK_SECONDS: f32 = 0.006;
/// How long a note takes to die away.
const RING_SECONDS: f32 = 1.2;

type Scale = [i32; DEGREES_PER_OCTAVE as usize];

/// The sound of a tune, from the time `start` on.
pub fn blocks(number: u32, start: Duration) -> impl Iterator<Item = Block> {
    let mut frames = samples(number, start).map(|sample| [sample, sample]);
    std::iter::from_fn(move || {
        let frames: Vec<_> = frames.by_ref().take(BLOCK_FRAMES).collect();
        (!frames.is_empty()).then_some(Block { rate: RATE, frames })
    })
}

/// The same as mono samples.
pub fn samples(number: u32, start: Duration) -> impl Iterator<Item = f32> {
    let notes = compose(number);
    let frames = frame_at(start.as_secs_f64())..frame_at(Track::TUNE_SECONDS);
    frames.map(move |frame| sample_at(&notes, frame as f32 / RATE as f32))
}

fn frame_at(seconds: f64) -> u32 {
    (seconds * f64::from(RATE)) as u32
}

/// Adds up the notes that ring at this time, in seconds.
fn sample_at(notes: &[Note], time: f32) -> f32 {
    let started = notes.partition_point(|note| note.start <= time);
    let newest_first = notes[..started].iter().rev();
    newest_first
        .take_while(|note| time - note.start < RING_SECONDS)
        .map(|note| note.sample(time - note.start))
        .sum()
}

/// The notes of a tune, in the order in which they start.
fn compose(number: u32) -> Vec<Note> {
    let mut random = fastrand::Rng::with_seed(number.into());
    let key = Key {
        key_note: random.i32(KEY_NOTES),
        scale: SCALES[random.usize(..SCALES.len())],
    };
    let beats = BEATS_PER_PHRASE * random.usize(PHRASES_PER_TUNE);
    let melody = compose_melody(beats, &mut random);

    // The last note has time to die away before the tune ends.
    let last_start = Track::TUNE_SECONDS as f32 - RING_SECONDS;
    let mut notes = Vec::new();
    for (beat, degree) in melody.into_iter().enumerate() {
        let start = last_start * beat as f32 / beats as f32;
        notes.push(Note {
            start,
            hertz: key.hertz(degree),
            amplitude: MELODY_AMPLITUDE,
        });
        if beat % BEATS_PER_BAR == 0 {
            let bar = beat / BEATS_PER_BAR;
            notes.push(Note {
                start,
                hertz: key.hertz(BASS_DEGREES[bar % BASS_DEGREES.len()]),
                amplitude: BASS_AMPLITUDE,
            });
        }
    }
    notes
}

/// A degree for each beat: a phrase, which is played again with other endings. One more note comes
/// home to the key note.
fn compose_melody(beats: usize, random: &mut fastrand::Rng) -> Vec<i32> {
    let mut melody = Vec::new();
    let mut degree = KEY_NOTE_DEGREE;
    for beat in 0..beats {
        let beat_in_phrase = beat % BEATS_PER_PHRASE;
        if beat >= BEATS_PER_PHRASE && beat_in_phrase < REPEATED_BEATS {
            melody.push(melody[beat_in_phrase]);
        } else {
            let step = MELODY_STEPS[random.usize(..MELODY_STEPS.len())];
            degree = (degree + step).clamp(LOWEST_DEGREE, HIGHEST_DEGREE);
            melody.push(degree);
        }
    }
    melody.push(KEY_NOTE_DEGREE);
    melody
}

struct Key {
    /// In semitones above concert A.
    key_note: i32,
    scale: Scale,
}

impl Key {
    fn hertz(&self, degree: i32) -> f32 {
        let octave = degree.div_euclid(DEGREES_PER_OCTAVE);
        let within_octave = self.scale[degree.rem_euclid(DEGREES_PER_OCTAVE) as usize];
        let semitones = self.key_note + SEMITONES_PER_OCTAVE * octave + within_octave;
        CONCERT_A_HERTZ * (semitones as f32 / SEMITONES_PER_OCTAVE as f32).exp2()
    }
}

struct Note {
    /// In seconds from the start of the tune.
    start: f32,
    hertz: f32,
    amplitude: f32,
}

impl Note {
    /// The note's sound when it is this many seconds old.
    fn sample(&self, age: f32) -> f32 {
        let attack = (age / ATTACK_SECONDS).min(1.0);
        let remaining = 1.0 - age / RING_SECONDS;
        let envelope = attack * remaining * remaining * remaining;

        let phase = TAU * self.hertz * age;
        // The envelope acts twice on the overtone, so that it fades first, as a string's does.
        let overtone = OVERTONE_SHARE * envelope * (2.0 * phase).sin();
        self.amplitude * envelope * (phase.sin() + overtone)
    }
}
