//! One track as stereo frames, from a given time on.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use rodio::{Decoder, Source};

use super::{Frame, opus, tune};
use crate::source::{Location, Problem, Track};

pub type Samples = Box<dyn Iterator<Item = f32>>;

pub struct Stream {
    samples: Samples,
    channels: usize,
    pub rate: u32,
    gain: f32,
    start: Duration,
    frames: u64,
}

impl Stream {
    pub fn open(track: &Track, start: Duration, gain: f32) -> Result<Self, String> {
        let (samples, channels, rate) = match &track.location {
            Location::Tune(number) => (tune::samples(*number, start), 1, tune::RATE),
            Location::File(path) => decode(path.as_ref(), start)?,
        };
        Ok(Self {
            samples,
            channels,
            rate,
            gain,
            start,
            frames: 0,
        })
    }

    pub fn position(&self) -> Duration {
        self.start + Duration::from_secs_f64(self.frames as f64 / f64::from(self.rate))
    }
}

impl Iterator for Stream {
    type Item = Frame;

    /// Channels beyond the first two are mixed into both.
    fn next(&mut self) -> Option<Frame> {
        let left = self.samples.next()?;
        let right = if self.channels > 1 {
            self.samples.next()?
        } else {
            left
        };
        let others: f32 = self
            .samples
            .by_ref()
            .take(self.channels.saturating_sub(2))
            .sum();
        let share = if self.channels > 2 { 0.6 } else { 1.0 };
        self.frames += 1;
        Some(
            [left, right]
                .map(|sample| ((sample + 0.5 * others) * share * self.gain).clamp(-1.0, 1.0)),
        )
    }
}

fn decode(path: &Path, start: Duration) -> Result<(Samples, usize, u32), String> {
    let open = || File::open(path).map_err(|error| Problem::from(error).cause);
    if let Some(opus) = opus::open(open()?, start) {
        return opus.map(|samples| (samples, 2, opus::RATE));
    }
    let decoder = || Decoder::try_from(open()?).map_err(|error| error.to_string().to_lowercase());
    let mut samples = decoder()?;
    let (channels, rate) = (
        usize::from(samples.channels().get()),
        samples.sample_rate().get(),
    );
    if start.is_zero() || samples.try_seek(start).is_ok() {
        return Ok((Box::new(samples), channels, rate));
    }
    // A file without an index is decoded up to the place.
    let frames = (start.as_secs_f64() * f64::from(rate)) as usize;
    Ok((
        Box::new(decoder()?.skip(frames.saturating_mul(channels))),
        channels,
        rate,
    ))
}
