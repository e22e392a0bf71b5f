//! Output through rodio and cpal: WASAPI, Core Audio, AAudio, or ALSA with the `alsa` feature.

use std::num::NonZero;
use std::time::{Duration, Instant};

use rodio::buffer::SamplesBuffer;
use rodio::{ChannelCount, DeviceSinkBuilder, MixerDeviceSink, Player, SampleRate};

use crate::music::Frame;

const STEREO: ChannelCount = NonZero::new(2).unwrap();
/// A device that takes nothing for this long has gone.
const PATIENCE: Duration = Duration::from_secs(3);

pub struct Output {
    player: Player,
    _device: MixerDeviceSink,
    rate: SampleRate,
    most_waiting: usize,
}

impl Output {
    pub fn open(rate: u32, latency: Duration) -> Result<Self, String> {
        let rate = NonZero::new(rate).ok_or("The track has no sample rate")?;
        let device = DeviceSinkBuilder::from_default_device()
            .and_then(|builder| builder.with_sample_rate(rate).open_sink_or_fallback());
        let mut device = device.map_err(|error| format!("There is no sound: {error}"))?;
        device.log_on_drop(false);
        let most_waiting = latency.div_duration_f32(super::BLOCK) as usize;
        Ok(Self {
            player: Player::connect_new(device.mixer()),
            _device: device,
            rate,
            most_waiting,
        })
    }

    /// Waits until the device has room.
    pub fn write(&mut self, frames: &[Frame]) -> Result<(), String> {
        let since = Instant::now();
        while self.player.len() > self.most_waiting {
            if since.elapsed() > PATIENCE {
                return Err("The sound device has gone away".to_owned());
            }
            std::thread::sleep(super::BLOCK / 2);
        }
        self.player
            .append(SamplesBuffer::new(STEREO, self.rate, frames.as_flattened()));
        Ok(())
    }
}
