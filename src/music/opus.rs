//! Opus in Ogg, which rodio does not decode. RFC 7845 gives the container, and RFC 6716 the packets.

use std::fs::File;
use std::io::BufReader;
use std::time::Duration;

use ogg::PacketReader;
use opus_decoder::OpusDecoder;

use super::stream::Samples;

pub const RATE: u32 = 48_000;
/// The decoder needs this many frames before a place to settle.
const RUN_UP: u64 = 3840;
const LONGEST_PACKET: usize = 5760;

/// Stereo samples, or `None` if the file is not Opus.
pub fn open(file: File, start: Duration) -> Option<Result<Samples, String>> {
    let mut packets = PacketReader::new(BufReader::new(file));
    let head = packets.read_packet().ok()??.data;
    let &[
        _version,
        _channels,
        skip_low,
        skip_high,
        _,
        _,
        _,
        _,
        gain_low,
        gain_high,
        mapping,
        ..,
    ] = head.strip_prefix(b"OpusHead")?
    else {
        return None;
    };
    if mapping != 0 {
        return Some(Err(
            "Opus with more than two channels is not supported".to_owned()
        ));
    }
    let first = u64::from(u16::from_le_bytes([skip_low, skip_high]))
        + (start.as_secs_f64() * f64::from(RATE)) as u64;
    let gain = 10_f32.powf(f32::from(i16::from_le_bytes([gain_low, gain_high])) / 256.0 / 20.0);
    Some(
        OpusDecoder::new(RATE, 2)
            .map(|decoder| samples(packets, decoder, first, gain))
            .map_err(|error| error.to_string()),
    )
}

/// The last page says where the sound really ends.
fn samples(
    mut packets: PacketReader<BufReader<File>>,
    mut decoder: OpusDecoder,
    first: u64,
    gain: f32,
) -> Samples {
    let mut reached = 0;
    let after_the_tags = std::iter::from_fn(move || packets.read_packet().ok()?).skip(1);
    Box::new(after_the_tags.flat_map(move |packet| {
        let from = reached;
        reached += frames_in(&packet.data);
        let end = if packet.last_in_stream() {
            packet.absgp_page().min(reached)
        } else {
            reached
        };
        let mut block = vec![
            0.0;
            if reached + RUN_UP > first {
                2 * LONGEST_PACKET
            } else {
                0
            }
        ];
        if !block.is_empty()
            && decoder
                .decode_float(&packet.data, &mut block, false)
                .is_err()
        {
            block.fill(0.0);
        }
        let [skipped, kept] = [first, end].map(|frame| 2 * frame.saturating_sub(from) as usize);
        block
            .into_iter()
            .take(kept)
            .skip(skipped)
            .map(move |sample| sample * gain)
    }))
}

/// A packet's first byte gives the length of its parts, and how many there are.
fn frames_in(packet: &[u8]) -> u64 {
    let Some(&first) = packet.first() else {
        return 0;
    };
    let each = match usize::from(first >> 3) {
        configuration @ 0..12 => [480, 960, 1920, 2880][configuration % 4],
        configuration @ 12..16 => [480, 960][configuration % 2],
        configuration => 120 << (configuration % 4),
    };
    each * [
        1,
        2,
        2,
        packet.get(1).map_or(0, |count| u64::from(count & 63)),
    ][usize::from(first & 3)]
}
