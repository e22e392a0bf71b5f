//! Turns one packet into stereo frames. symphonia does the work for every codec but Opus.

use std::ops::RangeInclusive;

use symphonia::core::codecs::audio::well_known::{CODEC_ID_AAC, CODEC_ID_OPUS};
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::Error;
use symphonia::core::packet::Packet;

use super::opus::Opus;
use super::stereo::{speakers_of, to_stereo};
use crate::music::Block;
use crate::source::AudioError;

/// An output that refused a rate would stop all music, so only what all of them take is offered.
const PLAYABLE_RATES: RangeInclusive<u32> = 4000..=384_000;

/// The settings of AAC start with the profile in five bits, the rate in four and the channels in
/// four.
const PROFILE_SHIFT: u32 = 11;
const RATE_AND_CHANNELS: u16 = 0x07f8;
const PLAIN_PROFILE: u16 = 2;
const HIGH_EFFICIENCY_PROFILES: [u16; 2] = [5, 29];

pub enum Codec {
    Opus(Opus),
    Other {
        decoder: Box<dyn AudioDecoder>,
        /// Its room is used again for each packet.
        samples: Vec<f32>,
    },
}

impl Codec {
    pub fn new(parameters: &AudioCodecParameters) -> Result<Self, AudioError> {
        if parameters.codec == CODEC_ID_OPUS {
            let header = parameters.extra_data.as_deref().unwrap_or_default();
            return Ok(Self::Opus(Opus::new(header)?));
        }
        if parameters
            .sample_rate
            .is_some_and(|rate| !PLAYABLE_RATES.contains(&rate))
        {
            return Err(AudioError::Unsupported("its sample rate"));
        }

        let mut parameters = parameters.clone();
        if parameters.codec == CODEC_ID_AAC
            && let Some(core) = parameters.extra_data.as_deref().and_then(aac_core)
        {
            parameters.extra_data = Some(core.into());
        }
        // Its own trimming would cut an MP3 file where a guessed length ends.
        let options = AudioDecoderOptions::default().gapless(false);
        match symphonia::default::get_codecs().make_audio_decoder(&parameters, &options) {
            Ok(decoder) => Ok(Self::Other {
                decoder,
                samples: Vec::new(),
            }),
            Err(Error::Unsupported(_)) => Err(AudioError::UNKNOWN_CODEC),
            Err(error) => Err(error.into()),
        }
    }

    pub fn decode(&mut self, packet: &Packet) -> Result<Block, AudioError> {
        let (decoder, samples) = match self {
            Self::Opus(opus) => return opus.decode(&packet.data),
            Self::Other { decoder, samples } => (decoder, samples),
        };
        let decoded = decoder.decode(packet)?;
        let rate = decoded.spec().rate();
        let speakers = speakers_of(decoded.spec().channels());
        if !PLAYABLE_RATES.contains(&rate) || speakers.is_empty() {
            return Err(AudioError::Damaged);
        }
        decoded.copy_to_vec_interleaved(samples);
        let frames = to_stereo(samples, &speakers);
        Ok(Block { rate, frames })
    }
}

/// High-efficiency AAC is plain AAC at half the rate, with hints for the octave above. The decoder
/// knows no such hints, so it is given the settings of the plain part.
fn aac_core(settings: &[u8]) -> Option<[u8; 2]> {
    let start = u16::from_be_bytes(*settings.first_chunk()?);
    let core = (PLAIN_PROFILE << PROFILE_SHIFT) | (start & RATE_AND_CHANNELS);
    let profile = start >> PROFILE_SHIFT;
    HIGH_EFFICIENCY_PROFILES
        .contains(&profile)
        .then_some(core.to_be_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn high_efficiency_aac_gets_a_decoder_for_its_plain_part() {
        // Stereo at 22,050 Hz, which the hints would raise to 44,100.
        let settings = [0x2b, 0x92, 0x08, 0x00];
        let mut parameters = AudioCodecParameters::new();
        parameters
            .for_codec(CODEC_ID_AAC)
            .with_extra_data(settings.into());

        let Ok(Codec::Other { decoder, .. }) = Codec::new(&parameters) else {
            panic!("there is no decoder");
        };
        assert_eq!(decoder.codec_params().sample_rate, Some(22_050));
    }
}
