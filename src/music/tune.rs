//! Short made-up tunes for the sample library: a plucked melody over a bass, on a pentatonic scale,
//! in which any notes sound well together.

use std::f32::consts::TAU;
use std::time::Duration;

use super::stream::Samples;
use crate::source::Track;

pub const RATE: u32 = 44_100;
const SCALES: [[i32; 5]; 2] = [[0, 2, 4, 7, 9], [0, 3, 5, 7, 10]];
/// How long a note rings, in seconds.
const RING: f32 = 1.2;

struct Note {
    start: f32,
    hertz: f32,
    strength: f32,
}

pub fn samples(number: u32, start: Duration) -> Samples {
    let (notes, frames) = (compose(number), |seconds: f64| {
        (seconds * f64::from(RATE)) as u32
    });
    Box::new(
        (frames(start.as_secs_f64())..frames(Track::TUNE_SECONDS)).map(move |frame| {
            let time = frame as f32 / RATE as f32;
            let ringing = notes[..notes.partition_point(|note| note.start <= time)]
                .iter()
                .rev()
                .take_while(|note| time - note.start < RING);
            ringing.map(|note| note.sound(time - note.start)).sum()
        }),
    )
}

/// A phrase, played again with another ending, which comes home to the key note.
fn compose(number: u32) -> Vec<Note> {
    let mut random = fastrand::Rng::with_seed(number.into());
    let (key, scale, beats) = (
        random.i32(-9..3),
        SCALES[random.usize(..2)],
        8 * random.usize(2..5),
    );
    let hertz = |degree: i32| {
        440.0
            * ((key + 12 * degree.div_euclid(5) + scale[degree.rem_euclid(5) as usize]) as f32
                / 12.0)
                .exp2()
    };
    let mut degree = 0;
    let mut wander = || {
        degree = (degree + [-2, -1, -1, 1, 1, 2][random.usize(..6)]).clamp(-1, 7);
        degree
    };
    let phrase: Vec<i32> = (0..8).map(|_| wander()).collect();
    let melody = (0..beats)
        .map(|beat| {
            if beat < 8 || beat % 8 < 5 {
                phrase[beat % 8]
            } else {
                wander()
            }
        })
        .chain([0]);
    let notes = melody.enumerate().flat_map(|(beat, degree)| {
        let start = (Track::TUNE_SECONDS as f32 - RING) * beat as f32 / beats as f32;
        let bass = (beat % 4 == 0).then(|| Note {
            start,
            hertz: hertz([-5, -2][beat / 4 % 2]),
            strength: 0.14,
        });
        std::iter::once(Note {
            start,
            hertz: hertz(degree),
            strength: 0.2,
        })
        .chain(bass)
    });
    notes.collect()
}

impl Note {
    /// The overtone fades first, as a string's does.
    fn sound(&self, age: f32) -> f32 {
        let (phase, left) = (TAU * self.hertz * age, 1.0 - age / RING);
        let envelope = (age / 0.006).min(1.0) * left * left * left;
        self.strength * envelope * (phase.sin() + 0.35 * envelope * (2.0 * phase).sin())
    }
}
