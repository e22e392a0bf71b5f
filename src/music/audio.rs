//! What every decoder gives: sound, or the reason why there is none.

use std::io;

use rodio::decoder::DecoderError;

use crate::os::describe_io_error;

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
