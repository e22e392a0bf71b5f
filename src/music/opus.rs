//! Decodes Opus in Ogg, which rodio does not. RFC 7845 gives the container, RFC 6716 the packets.
//!
//! A file is a packet with a header, a packet with tags, and then packets of sound. Each of those
//! tells its length in its first bytes. So to seek, the packets before the place are counted
//! without being decoded. As in the rest of the player, a frame is one sample for each channel.
//! What the RFCs call a frame is a *part* of a packet here.

use std::fs::File;
use std::io::BufReader;
use std::time::Duration;

use ogg::{Packet, PacketReader};
use opus_decoder::OpusDecoder;

use super::audio::{Audio, DecodeError};

/// Opus counts time in frames at this rate, whatever the sound was recorded at.
const RATE: u32 = 48_000;
/// The decoder gives stereo, even for a mono file.
const CHANNELS: usize = 2;
/// The decoder needs 80 ms before a place to settle.
const PRE_ROLL_FRAMES: u64 = 3840;
/// A packet holds 120 ms at most.
const MAX_PACKET_FRAMES: usize = 5760;

/// The channel mapping family of mono and stereo files.
const MONO_OR_STEREO: u8 = 0;
const GAIN_STEPS_PER_DECIBEL: f32 = 256.0;
const DECIBELS_PER_TENFOLD: f32 = 20.0;

/// A packet's first byte has its configuration above this many bits.
const CONFIGURATION_SHIFT: u8 = 3;
/// The bits of a packet's first byte that say how its parts are laid out.
const LAYOUT_MASK: u8 = 0b11;
const LAYOUT_ONE_PART: u8 = 0;
const LAYOUT_TWO_EQUAL_PARTS: u8 = 1;
const LAYOUT_TWO_UNEQUAL_PARTS: u8 = 2;
/// The bits of a packet's second byte that count its parts, in the remaining layout.
const PART_COUNT_MASK: u8 = 0b11_1111;

/// The configurations come in three ranges, one for each of Opus's modes.
const FIRST_HYBRID_CONFIGURATION: usize = 12;
const FIRST_CELT_CONFIGURATION: usize = 16;
/// Within its range, each mode goes round these lengths of a part, in frames.
const SILK_PART_FRAMES: &[u64] = &[480, 960, 1920, 2880];
const HYBRID_PART_FRAMES: &[u64] = &[480, 960];
const CELT_PART_FRAMES: &[u64] = &[120, 240, 480, 960];

/// Returns `None` if the file is not Opus.
pub fn decode(file: File, start: Duration) -> Result<Option<Audio>, DecodeError> {
    let mut reader = PacketReader::new(BufReader::new(file));
    // A damaged packet ends the sound.
    let mut packets = std::iter::from_fn(move || reader.read_packet().ok().flatten());

    let header = packets.next().and_then(|first| Header::parse(&first.data));
    let Some(header) = header else {
        return Ok(None);
    };
    if header.mapping_family != MONO_OR_STEREO {
        return Err(DecodeError::SurroundOpus);
    }

    let start_frames = (start.as_secs_f64() * f64::from(RATE)) as u64;
    let decibels = f32::from(header.gain_steps) / GAIN_STEPS_PER_DECIBEL;
    let mut decoder = PacketDecoder {
        decoder: OpusDecoder::new(RATE, CHANNELS)?,
        first_wanted_frame: u64::from(header.pre_skip_frames) + start_frames,
        gain: 10_f32.powf(decibels / DECIBELS_PER_TENFOLD),
        frames_passed: 0,
    };

    let after_tags = packets.skip(1);
    let samples = after_tags.flat_map(move |packet| decoder.wanted_samples(&packet));
    Ok(Some(Audio {
        samples: Box::new(samples),
        channels: CHANNELS,
        rate: RATE,
    }))
}

/// What playback needs of a file's first packet.
struct Header {
    /// What the encoder put before the real sound.
    pre_skip_frames: u16,
    gain_steps: i16,
    mapping_family: u8,
}

impl Header {
    fn parse(packet: &[u8]) -> Option<Self> {
        let rest = packet.strip_prefix(b"OpusHead")?;
        let ([_version, _channels], rest) = rest.split_first_chunk()?;
        let (pre_skip, rest) = rest.split_first_chunk()?;
        let (_recorded_rate, rest) = rest.split_first_chunk::<{ size_of::<u32>() }>()?;
        let (gain, rest) = rest.split_first_chunk()?;
        Some(Self {
            pre_skip_frames: u16::from_le_bytes(*pre_skip),
            gain_steps: i16::from_le_bytes(*gain),
            mapping_family: *rest.first()?,
        })
    }
}

/// Takes the packets of sound in order, and keeps count of where in the file they are.
struct PacketDecoder {
    decoder: OpusDecoder,
    first_wanted_frame: u64,
    gain: f32,
    frames_passed: u64,
}

impl PacketDecoder {
    /// The samples of the next packet, less any before the start or after the end of the sound.
    fn wanted_samples(&mut self, packet: &Packet) -> impl Iterator<Item = f32> + use<> {
        let packet_start = self.frames_passed;
        let packet_end = packet_start + frames_in(&packet.data);
        self.frames_passed = packet_end;

        let is_needed = packet_end + PRE_ROLL_FRAMES > self.first_wanted_frame;
        let samples = if is_needed {
            self.decode_or_silence(&packet.data)
        } else {
            Vec::new()
        };

        // The last packet is padded, and its page says where the sound really ends.
        let sound_end = if packet.last_in_stream() {
            packet.absgp_page().min(packet_end)
        } else {
            packet_end
        };
        let samples_before = |frame: u64| CHANNELS * frame.saturating_sub(packet_start) as usize;
        let gain = self.gain;
        samples
            .into_iter()
            .take(samples_before(sound_end))
            .skip(samples_before(self.first_wanted_frame))
            .map(move |sample| sample * gain)
    }

    /// The samples of a packet, padded with silence to the length of the longest.
    fn decode_or_silence(&mut self, packet: &[u8]) -> Vec<f32> {
        let mut samples = vec![0.0; CHANNELS * MAX_PACKET_FRAMES];
        let corrects_errors = false;
        let decoded = self
            .decoder
            .decode_float(packet, &mut samples, corrects_errors);
        if decoded.is_err() {
            samples.fill(0.0);
        }
        samples
    }
}

/// The length of a packet, from its table of contents: see section 3.1 of RFC 6716.
fn frames_in(packet: &[u8]) -> u64 {
    let Some((&contents, rest)) = packet.split_first() else {
        return 0;
    };

    let configuration = usize::from(contents >> CONFIGURATION_SHIFT);
    let part_lengths = match configuration {
        ..FIRST_HYBRID_CONFIGURATION => SILK_PART_FRAMES,
        FIRST_HYBRID_CONFIGURATION..FIRST_CELT_CONFIGURATION => HYBRID_PART_FRAMES,
        _ => CELT_PART_FRAMES,
    };
    let part_frames = part_lengths[configuration % part_lengths.len()];

    let parts = match contents & LAYOUT_MASK {
        LAYOUT_ONE_PART => 1,
        LAYOUT_TWO_EQUAL_PARTS | LAYOUT_TWO_UNEQUAL_PARTS => 2,
        _ => rest.first().map_or(0, |count| count & PART_COUNT_MASK),
    };
    part_frames * u64::from(parts)
}
