//! Plays sound through rodio and cpal: WASAPI, Core Audio, or ALSA with the `alsa` feature.

use std::num::NonZero;
use std::time::{Duration, Instant};

use rodio::buffer::SamplesBuffer;
use rodio::{ChannelCount, DeviceSinkBuilder, MixerDeviceSink, Player, SampleRate};

use super::BLOCK_TIME;
use crate::music::Frame;

const STEREO: ChannelCount = NonZero::new(2).unwrap();
/// A device that takes nothing for this long has gone.
const DEVICE_TIMEOUT: Duration = Duration::from_secs(3);

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error("The track has no sample rate")]
    NoSampleRate,
    #[error("There is no sound: {0}")]
    NoDevice(#[from] rodio::DeviceSinkError),
    #[error("The sound device has gone away")]
    Disconnected,
}

pub struct Output {
    player: Player,
    /// The sound stops when this is dropped.
    _device: MixerDeviceSink,
    sample_rate: SampleRate,
    most_waiting_blocks: usize,
}

impl Output {
    pub fn open(sample_rate: u32, latency: Duration) -> Result<Self, OutputError> {
        let sample_rate = NonZero::new(sample_rate).ok_or(OutputError::NoSampleRate)?;
        let mut device = DeviceSinkBuilder::from_default_device()?
            .with_sample_rate(sample_rate)
            .open_sink_or_fallback()?;
        device.log_on_drop(false);

        Ok(Self {
            player: Player::connect_new(device.mixer()),
            _device: device,
            sample_rate,
            most_waiting_blocks: latency.div_duration_f32(BLOCK_TIME) as usize,
        })
    }

    /// Waits until the device has room for the frames.
    pub fn write(&mut self, frames: &[Frame]) -> Result<(), OutputError> {
        let waiting_since = Instant::now();
        while self.player.len() > self.most_waiting_blocks {
            if waiting_since.elapsed() > DEVICE_TIMEOUT {
                return Err(OutputError::Disconnected);
            }
            std::thread::sleep(BLOCK_TIME / 2);
        }

        let samples = SamplesBuffer::new(STEREO, self.sample_rate, frames.as_flattened());
        self.player.append(samples);
        Ok(())
    }
}
