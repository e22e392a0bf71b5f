//! The stream of sound in a file, and what its format says of its delay, length and padding.

use std::ops::Range;

use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_AAC, CODEC_ID_OPUS};
use symphonia::core::formats::{FormatReader, Track, TrackType};
use symphonia::core::packet::Packet;

use super::{AudioError, Container, TimedPacket, mp4};

/// The AAC decoder has no surround sound.
const MOST_AAC_CHANNELS: usize = 2;

/// The one stream in the file that is played.
pub struct Sound {
    pub id: u32,
    pub codec: AudioCodecParameters,
    /// Timestamps count in ticks of so many seconds.
    pub tick: f64,
    /// The tick at which the real sound starts.
    pub first_tick: i64,
    /// The length in seconds of the parts of the file before this stream.
    pub earlier_seconds: f64,
    /// The length that the file states, unless that is only a guess.
    pub stated_seconds: Option<f64>,
    /// The ticks to leave out, unless each packet says so itself.
    padding: Option<Range<i64>>,
}

impl Sound {
    pub fn of(reader: &dyn FormatReader, container: Container) -> Result<Self, AudioError> {
        let track = reader.first_track_known_codec(TrackType::Audio);
        let track = track.ok_or(AudioError::UNKNOWN_CODEC)?;
        let codec = playable_codec(track)?;
        let time_base = track.time_base.ok_or(AudioError::Damaged)?;
        let tick = f64::from(time_base.numer.get()) / f64::from(time_base.denom.get());

        let mut ticks = track.duration.map(|duration| duration.get() as i64);
        let mut first_tick = 0;
        let mut padding = None;
        match container {
            Container::Mpeg => {
                // Only an encoder's own header tells of padding. Without one the length is a guess.
                let padded_ticks = track.padding.map(i64::from);
                ticks = ticks.filter(|_| padded_ticks.is_some());
                let end = ticks.unwrap_or_default();
                padding = Some(end..end + padded_ticks.unwrap_or_default());
            }
            Container::Ogg => {
                let delay = i64::from(track.delay.unwrap_or_default());
                first_tick = track.start_ts.get().saturating_add(delay);
                if codec.codec == CODEC_ID_OPUS {
                    ticks = ticks.map(|ticks| ticks.saturating_sub(delay));
                }
            }
            Container::Adts => ticks = None,
            Container::Mp4 | Container::Chunks | Container::Flac => {}
        }

        let stated_ticks = ticks.filter(|&ticks| ticks > 0);
        Ok(Self {
            id: track.id,
            codec,
            tick,
            first_tick,
            earlier_seconds: 0.0,
            stated_seconds: stated_ticks.map(|ticks| ticks as f64 * tick),
            padding,
        })
    }

    pub fn follow_edit(&mut self, timing: mp4::Timing) {
        let whole_seconds = self.stated_seconds.filter(|_| !timing.is_fragmented);
        let edit = timing.edit(whole_seconds, self.tick);
        self.first_tick = (edit.delay / self.tick).round() as i64;
        self.stated_seconds = edit.length;
        self.padding = edit.length.map(|length| {
            let ticks = (length / self.tick).round() as i64;
            self.first_tick.saturating_add(ticks)..i64::MAX
        });
    }

    pub fn time(&self, encoded: Packet) -> TimedPacket {
        let first = encoded.pts.get();
        let full_end = first.saturating_add_unsigned(encoded.block_dur().get());
        let cut = match &self.padding {
            // MP3 files are often joined, and then go on after the first one's padding.
            Some(padding) => (full_end >= padding.start && first < padding.end)
                .then_some(padding.start.max(first)),
            None if encoded.trim_end.get() == 0 => None,
            None => Some(full_end.saturating_sub_unsigned(encoded.trim_end.get())),
        };

        let seconds_at = |tick: i64| {
            self.earlier_seconds + tick.saturating_sub(self.first_tick) as f64 * self.tick
        };
        TimedPacket {
            encoded,
            start: seconds_at(first),
            end: seconds_at(cut.unwrap_or(full_end)),
            is_padded: cut.is_some(),
        }
    }
}

fn playable_codec(track: &Track) -> Result<AudioCodecParameters, AudioError> {
    let codec = track.codec_params.as_ref().and_then(|codec| codec.audio());
    let codec = codec.ok_or(AudioError::UNKNOWN_CODEC)?;
    let decoder = symphonia::default::get_codecs().get_audio_decoder(codec.codec);
    if decoder.is_none() && codec.codec != CODEC_ID_OPUS {
        return Err(AudioError::UNKNOWN_CODEC);
    }

    let channels = codec.channels.as_ref().map(|channels| channels.count());
    if codec.codec == CODEC_ID_AAC && channels > Some(MOST_AAC_CHANNELS) {
        return Err(AudioError::Unsupported("AAC with surround sound"));
    }
    Ok(codec.clone())
}
