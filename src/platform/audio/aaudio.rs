//! Plays sound through Android's AAudio, whose blocking write sets the pace.

use std::time::Duration;

use ndk::audio::{AudioError, AudioFormat, AudioPerformanceMode, AudioStream, AudioStreamBuilder};

use crate::music::Frame;

const STEREO: i32 = 2;
/// A device that takes nothing for this long has gone.
const DEVICE_TIMEOUT: Duration = Duration::from_secs(3);

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error("There is no sound: {0}")]
    Device(#[from] AudioError),
    #[error("The sound device has gone away")]
    Stalled,
}

pub struct Output {
    stream: AudioStream,
    sample_rate: u32,
    latency: Duration,
}

impl Output {
    pub fn open(sample_rate: u32, latency: Duration) -> Result<Self, OutputError> {
        let waiting_frames = (latency.as_secs_f32() * sample_rate as f32) as i32;
        let stream = AudioStreamBuilder::new()?
            .format(AudioFormat::PCM_Float)
            .channel_count(STEREO)
            .sample_rate(sample_rate as i32)
            .performance_mode(AudioPerformanceMode::PowerSaving)
            .buffer_capacity_in_frames(waiting_frames)
            .open_stream()?;
        stream.request_start()?;
        Ok(Self {
            stream,
            sample_rate,
            latency,
        })
    }

    /// Waits until the device has room for the frames.
    pub fn write(&mut self, frames: &[Frame]) -> Result<(), OutputError> {
        match self.write_to_stream(frames) {
            // A stream ends whenever the sound moves to another device, as when headphones are
            // plugged in. When they are pulled out, the app has been told beforehand, and pauses.
            Err(OutputError::Device(AudioError::Disconnected)) => {
                *self = Self::open(self.sample_rate, self.latency)?;
                self.write_to_stream(frames)
            }
            outcome => outcome,
        }
    }

    #[allow(unsafe_code)]
    fn write_to_stream(&self, mut frames: &[Frame]) -> Result<(), OutputError> {
        let timeout = DEVICE_TIMEOUT.as_nanos() as i64;
        while !frames.is_empty() {
            let count = frames.len() as i32;
            // SAFETY: a frame is two floats, which is the stream's format, and there are so many.
            let outcome = unsafe { self.stream.write(frames.as_ptr().cast(), count, timeout) };
            let written = match outcome {
                Ok(written) => written as usize,
                // ndk 0.9 takes any number of frames but 0 for an error code.
                Err(error) => usize::try_from(i32::from(error)).map_err(|_| error)?,
            };
            if written == 0 {
                return Err(OutputError::Stalled);
            }
            frames = frames.get(written..).unwrap_or_default();
        }
        Ok(())
    }
}
