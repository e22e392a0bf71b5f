//! Mixes any number of channels down to a left and a right.

use std::f32::consts::FRAC_1_SQRT_2;

use smallvec::SmallVec;
use symphonia::core::audio::{Channels, Position};

use crate::music::Frame;

/// Where a channel is meant to sound.
#[derive(Clone, Copy)]
pub enum Speaker {
    Left,
    Right,
    Center,
    RearLeft,
    RearRight,
    Bass,
}

impl Speaker {
    fn at(position: Position) -> Self {
        match position {
            Position::FRONT_LEFT | Position::FRONT_LEFT_CENTER => Self::Left,
            Position::FRONT_RIGHT | Position::FRONT_RIGHT_CENTER => Self::Right,
            Position::REAR_LEFT | Position::SIDE_LEFT => Self::RearLeft,
            Position::REAR_RIGHT | Position::SIDE_RIGHT => Self::RearRight,
            Position::LFE1 => Self::Bass,
            _ => Self::Center,
        }
    }

    /// How much of it goes to each side, after ITU-R BS.775.
    fn shares(self) -> Frame {
        match self {
            Self::Left => [1.0, 0.0],
            Self::Right => [0.0, 1.0],
            Self::Center => [FRAC_1_SQRT_2, FRAC_1_SQRT_2],
            Self::RearLeft => [FRAC_1_SQRT_2, 0.0],
            Self::RearRight => [0.0, FRAC_1_SQRT_2],
            Self::Bass => [0.0, 0.0],
        }
    }
}

pub fn speakers_of(channels: &Channels) -> SmallVec<[Speaker; 8]> {
    match channels {
        Channels::Positioned(positions) => positions.iter().map(Speaker::at).collect(),
        _ => {
            let sides = [Speaker::Left, Speaker::Right].into_iter().cycle();
            sides.take(channels.count()).collect()
        }
    }
}

/// The samples are interleaved: one for each speaker in turn.
pub fn to_stereo(samples: &[f32], speakers: &[Speaker]) -> Vec<Frame> {
    match speakers {
        [_] => samples.iter().map(|&sample| [sample, sample]).collect(),
        [_, _] => samples.as_chunks().0.to_vec(),
        _ => {
            // The mix is turned down until it cannot clip.
            let [left, right] = mix(std::iter::repeat(&1.0), speakers);
            let loudest = left.max(right).max(1.0);
            let instants = samples.chunks_exact(speakers.len());
            instants
                .map(|instant| mix(instant.iter(), speakers).map(|sample| sample / loudest))
                .collect()
        }
    }
}

fn mix<'a>(samples: impl Iterator<Item = &'a f32>, speakers: &[Speaker]) -> Frame {
    let mut frame = Frame::default();
    for (sample, speaker) in samples.zip(speakers) {
        let [left, right] = speaker.shares();
        frame[0] += sample * left;
        frame[1] += sample * right;
    }
    frame
}
