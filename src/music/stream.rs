//! Gives the deck one track as stereo frames, however many channels it has, and keeps its time.

use std::time::Duration;

use super::audio::{Audio, DecodeError};
use super::decode::decode;
use super::{Frame, tune};
use crate::source::{Location, Track};

const STEREO_CHANNELS: usize = 2;
/// How much of each further channel is mixed into both the left and the right.
const SURROUND_SHARE: f32 = 0.5;
/// Turns such a mix down, to make room for what was added.
const SURROUND_HEADROOM: f32 = 0.6;

pub struct Stream {
    audio: Audio,
    gain: f32,
    start: Duration,
    frames_played: u64,
}

impl Stream {
    /// Starts at the time `start` in the track. Every sample is multiplied by `gain`.
    pub fn open(track: &Track, start: Duration, gain: f32) -> Result<Self, DecodeError> {
        let audio = match &track.location {
            Location::Tune(number) => Audio {
                samples: tune::samples(*number, start),
                channels: 1,
                rate: tune::RATE,
            },
            Location::File(path) => decode(path.as_ref(), start)?,
        };
        Ok(Self {
            audio,
            gain,
            start,
            frames_played: 0,
        })
    }

    /// Frames a second.
    pub fn rate(&self) -> u32 {
        self.audio.rate
    }

    /// The time of the next frame, from the beginning of the track.
    pub fn position(&self) -> Duration {
        let seconds_played = self.frames_played as f64 / f64::from(self.rate());
        self.start + Duration::from_secs_f64(seconds_played)
    }
}

impl Iterator for Stream {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let channels = self.audio.channels;
        let samples = &mut self.audio.samples;

        let left = samples.next()?;
        let right = if channels > 1 { samples.next()? } else { left };
        let surround_channels = channels.saturating_sub(STEREO_CHANNELS);
        let surround: f32 = samples.take(surround_channels).sum();
        self.frames_played += 1;

        let headroom = if surround_channels > 0 {
            SURROUND_HEADROOM
        } else {
            1.0
        };
        Some([left, right].map(|sample| {
            let mixed = sample + SURROUND_SHARE * surround;
            (mixed * headroom * self.gain).clamp(-1.0, 1.0)
        }))
    }
}
