//! Decodes Opus packets, with the gain and the channels that the file's header gives (RFC 7845).

use opus_pure::{ChannelLayout, MAX_PACKET_SAMPLES, OpusMSDecoder};

use super::stereo::Speaker::{self, Bass, Center, Left, RearLeft, RearRight, Right};
use super::stereo::to_stereo;
use crate::music::Block;
use crate::source::AudioError;

/// Opus decodes at this rate, whatever the sound was recorded at.
const RATE: u32 = 48_000;
const GAIN_STEPS_PER_DECIBEL: f32 = 256.0;
const DECIBELS_PER_TENFOLD: f32 = 20.0;
/// The header in an MP4 file has this version, and its numbers the other way round.
const MP4_VERSION: u8 = 0;
const UNUSUAL_CHANNELS: AudioError = AudioError::Unsupported("Opus with these channels");

/// The order of the channels, for each number of them.
const LAYOUTS: [&[Speaker]; 8] = [
    &[Center],
    &[Left, Right],
    &[Left, Center, Right],
    &[Left, Right, RearLeft, RearRight],
    &[Left, Center, Right, RearLeft, RearRight],
    &[Left, Center, Right, RearLeft, RearRight, Bass],
    &[Left, Center, Right, RearLeft, RearRight, Center, Bass],
    &[
        Left, Center, Right, RearLeft, RearRight, RearLeft, RearRight, Bass,
    ],
];

pub struct Opus {
    decoder: OpusMSDecoder,
    speakers: &'static [Speaker],
    gain: f32,
    /// Room for the longest packet.
    samples: Vec<f32>,
}

impl Opus {
    pub fn new(header: &[u8]) -> Result<Self, AudioError> {
        let header = Header::parse(header).ok_or(AudioError::Damaged)?;
        if !header.has_usual_channels() {
            return Err(UNUSUAL_CHANNELS);
        }
        let decoder = OpusMSDecoder::new(RATE as i32, header.channels, header.mapping_family);
        let decibels = f32::from(header.gain_steps) / GAIN_STEPS_PER_DECIBEL;
        Ok(Self {
            decoder: decoder.map_err(|_| UNUSUAL_CHANNELS)?,
            speakers: LAYOUTS[header.channels - 1],
            gain: 10_f32.powf(decibels / DECIBELS_PER_TENFOLD),
            samples: vec![0.0; header.channels * MAX_PACKET_SAMPLES],
        })
    }

    pub fn decode(&mut self, packet: &[u8]) -> Result<Block, AudioError> {
        let frames = opus_pure::packet::samples_48k(packet)
            .and_then(|frames| self.decoder.decode(packet, frames, &mut self.samples))
            .map_err(|_| AudioError::Damaged)?;
        let samples = &mut self.samples[..frames * self.speakers.len()];
        for sample in samples.iter_mut() {
            *sample *= self.gain;
        }
        Ok(Block {
            rate: RATE,
            frames: to_stereo(samples, self.speakers),
        })
    }
}

/// What playback needs of a file's first packet.
struct Header<'a> {
    channels: usize,
    gain_steps: i16,
    mapping_family: u8,
    /// How the channels are spread over several streams. Mono and stereo have none.
    mapping: &'a [u8],
}

impl<'a> Header<'a> {
    fn parse(packet: &'a [u8]) -> Option<Self> {
        let rest = packet.strip_prefix(b"OpusHead")?;
        let (&[version, channels], rest) = rest.split_first_chunk()?;
        let (_delay, rest) = rest.split_first_chunk::<{ size_of::<u16>() }>()?;
        let (_recorded_rate, rest) = rest.split_first_chunk::<{ size_of::<u32>() }>()?;
        let (&gain, rest) = rest.split_first_chunk()?;
        let (&mapping_family, mapping) = rest.split_first()?;
        Some(Self {
            channels: channels.into(),
            gain_steps: match version {
                MP4_VERSION => i16::from_be_bytes(gain),
                _ => i16::from_le_bytes(gain),
            },
            mapping_family,
            mapping,
        })
    }

    /// The decoder knows only the mappings that the reference encoder writes.
    fn has_usual_channels(&self) -> bool {
        let Ok(usual) = ChannelLayout::surround(self.channels, self.mapping_family) else {
            return false;
        };
        let streams = [usual.nb_streams as u8, usual.nb_coupled_streams as u8];
        self.mapping_family == 0
            || self
                .mapping
                .starts_with(&[&streams[..], &usual.mapping].concat())
    }
}
