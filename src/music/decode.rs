//! Decodes an audio file from a given time on. rodio does this for every format but Opus.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::time::Duration;

use rodio::{Decoder, Source};

use super::audio::{Audio, DecodeError, Samples};
use super::opus;

pub fn decode(path: &Path, start: Duration) -> Result<Audio, DecodeError> {
    if let Some(audio) = opus::decode(File::open(path)?, start)? {
        return Ok(audio);
    }

    let mut decoder = open_decoder(path)?;
    let channels = usize::from(decoder.channels().get());
    let rate = decoder.sample_rate().get();

    let samples: Samples = if start.is_zero() || decoder.try_seek(start).is_ok() {
        Box::new(decoder)
    } else {
        // A file without an index is decoded afresh, up to the place.
        let frames = (start.as_secs_f64() * f64::from(rate)) as usize;
        Box::new(open_decoder(path)?.skip(frames.saturating_mul(channels)))
    };
    Ok(Audio {
        samples,
        channels,
        rate,
    })
}

fn open_decoder(path: &Path) -> Result<Decoder<BufReader<File>>, DecodeError> {
    let file = File::open(path)?;
    Ok(Decoder::try_from(file)?)
}
