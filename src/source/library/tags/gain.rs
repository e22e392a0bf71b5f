//! Reads ReplayGain, and the gain that Opus has in its place.

use lofty::tag::ItemKey;

use super::values::Tags;
use crate::source::library::track::Gain;

const OPUS_STEPS_PER_DECIBEL: f32 = 256.0;
/// Opus measures its gain from a level this far below ReplayGain's.
const OPUS_OFFSET_DECIBELS: f32 = 5.0;
/// A gain as large as this, up or down, is taken for a mistake.
const IMPLAUSIBLE_DECIBELS: f32 = 60.0;
const DECIBELS_PER_TENFOLD: f32 = 20.0;

/// The tags that make up one gain.
struct GainKeys {
    replay_gain: ItemKey,
    peak: ItemKey,
    opus_gain: ItemKey,
}

const TRACK_GAIN: GainKeys = GainKeys {
    replay_gain: ItemKey::ReplayGainTrackGain,
    peak: ItemKey::ReplayGainTrackPeak,
    opus_gain: ItemKey::R128TrackGain,
};
const ALBUM_GAIN: GainKeys = GainKeys {
    replay_gain: ItemKey::ReplayGainAlbumGain,
    peak: ItemKey::ReplayGainAlbumPeak,
    opus_gain: ItemKey::R128AlbumGain,
};

impl Tags {
    pub fn gains(&self) -> Gain {
        Gain {
            track: self.gain(&TRACK_GAIN),
            album: self.gain(&ALBUM_GAIN),
        }
    }

    /// The number in a value such as `-6.5 dB` or `0,98`.
    fn decimal(&self, key: ItemKey) -> Option<f32> {
        let value = self.first(key)?;
        let number = value.trim_end_matches([' ', 'd', 'B', 'b']);
        number.replace(',', ".").parse().ok()
    }

    /// The factor for the samples. It is held down so that the loudest of them does not clip.
    fn gain(&self, keys: &GainKeys) -> Option<f32> {
        let decibels = match self.decimal(keys.replay_gain) {
            Some(decibels) => decibels,
            None => self.decimal(keys.opus_gain)? / OPUS_STEPS_PER_DECIBEL + OPUS_OFFSET_DECIBELS,
        };
        if decibels.is_nan() || decibels.abs() >= IMPLAUSIBLE_DECIBELS {
            return None;
        }

        let factor = 10_f32.powf(decibels / DECIBELS_PER_TENFOLD);
        let max_factor = match self.decimal(keys.peak) {
            Some(peak) if peak > 0.0 => peak.recip(),
            _ => 1.0,
        };
        Some(factor.min(max_factor))
    }
}
