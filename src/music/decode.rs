//! Decodes an audio file from a given time on. rodio does this for every format but Opus.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;
use std::time::Duration;

use rodio::decoder::DecoderError;
use rodio::{Decoder, Source};

use super::opus;
use crate::source::describe_io_error;

/// Interleaved samples: one for each channel in turn.
pub type Samples = Box<dyn Iterator<Item = f32>>;

/// Sound that is decoded as it is read.
pub struct Audio {
    pub samples: Samples,
    pub channels: usize,
    /// Frames a second.
    pub rate: u32,
}

#[derive(Debug, thiserror::Error)]
pub enum DecodeError {
    #[error("{}", describe_io_error(.0))]
    Open(#[from] io::Error),
    /// rodio words its errors as sentences, and here they follow a colon.
    #[error("{}", .0.to_string().to_lowercase())]
    Format(#[from] DecoderError),
    #[error(transparent)]
    Opus(#[from] opus_decoder::OpusError),
    #[error("Opus with more than two channels is not supported")]
    SurroundOpus,
}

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
