//! Gives the deck one track, a few frames at a time, and keeps its time.

use std::time::Duration;

use glam::Vec4;

use super::decode::Decoder;
use super::{Block, Frame, tune};
use crate::source::{AudioError, Damage, Location, Track};

pub struct Stream {
    source: BlockSource,
    block: Block,
    /// How many frames of the block have been played.
    played: usize,
    /// The time in the track of the block's first frame.
    block_start: Duration,
    gain: f32,
}

enum BlockSource {
    File(Box<Decoder>),
    Tune(Box<dyn Iterator<Item = Block>>),
}

impl Stream {
    /// Starts at the time `start` in the track. Every sample is multiplied by `gain`.
    pub fn open(track: &Track, start: Duration, gain: f32) -> Result<Self, AudioError> {
        let source = match &track.location {
            Location::Tune(number) => BlockSource::Tune(Box::new(tune::blocks(*number, start))),
            Location::File(path) => {
                BlockSource::File(Box::new(Decoder::open(path.as_ref(), start)?))
            }
        };
        Ok(Self {
            source,
            block: Block::default(),
            played: 0,
            block_start: start,
            gain,
        })
    }

    /// The sample rate of the next frame, or `None` at the end of the track.
    pub fn next_rate(&mut self) -> Option<u32> {
        if self.played == self.block.frames.len() {
            let block = match &mut self.source {
                BlockSource::File(decoder) => decoder.next_block()?,
                BlockSource::Tune(blocks) => blocks.next()?,
            };
            self.block_start = self.position();
            self.block = block;
            self.played = 0;
        }
        Some(self.block.rate)
    }

    /// Adds some frames at the [`Self::next_rate`], and no more than `most`. `amplitude` is that of
    /// the volume.
    pub fn add_frames(&mut self, frames: &mut Vec<Frame>, most: usize, amplitude: f32) {
        let left = &self.block.frames[self.played..];
        let count = most.min(left.len());
        let start = frames.len();
        frames.extend_from_slice(&left[..count]);
        self.played += count;
        amplify(&mut frames[start..], self.gain, amplitude);
    }

    /// The time of the next frame, from the beginning of the track.
    pub fn position(&self) -> Duration {
        let seconds_played = self.played as f64 / f64::from(self.block.rate.max(1));
        let played = Duration::from_secs_f64(seconds_played);
        self.block_start.saturating_add(played)
    }

    pub fn damage(&self) -> Option<Damage> {
        match &self.source {
            BlockSource::File(decoder) => decoder.damage(),
            BlockSource::Tune(_) => None,
        }
    }
}

/// Takes two frames at a time, as the compiler makes no vectors of a loop that it keeps small.
fn amplify(frames: &mut [Frame], gain: f32, amplitude: f32) {
    let (pairs, odd_frame) = frames.as_flattened_mut().as_chunks_mut();
    for pair in pairs {
        let samples = Vec4::from_array(*pair);
        *pair = (within_full_scale(samples * gain) * amplitude).to_array();
    }
    for sample in odd_frame {
        *sample = within_full_scale(Vec4::splat(*sample * gain)).x * amplitude;
    }
}

/// A damaged file can hold any number, and one that is none would upset the system's mixer.
#[inline(always)]
fn within_full_scale(samples: Vec4) -> Vec4 {
    let numbers = Vec4::select(samples.is_nan_mask(), Vec4::ZERO, samples);
    numbers.clamp(Vec4::NEG_ONE, Vec4::ONE)
}
