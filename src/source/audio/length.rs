//! Measures how long a file's sound is. What the file states is believed where a cheap check bears
//! it out, and else all of its packets are counted.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use symphonia::core::formats::SeekMode;

use super::{AudioError, AudioFile, Container, Piece, mp3, mp4};

/// An MP3 file has a constant bit rate if its frames are of one size in so many places.
const SAMPLED_PLACES: u32 = 12;
const FRAMES_PER_PLACE: usize = 4;
/// Such frames still differ by a byte of padding.
const FRAME_SIZE_SLACK: usize = 1;

/// A FLAC file is whole if it has sound this near to its stated end.
const END_SLACK_SECONDS: f64 = 0.5;

const OGG_PAGE_MARK: &[u8] = b"OggS\0";
/// Where in a page the number of its stream lies.
const OGG_SERIAL_OFFSET: usize = 14;
const LONGEST_OGG_PAGE: u64 = 65_307;

/// In seconds, without the encoder's delay and padding.
pub fn true_length(path: &Path) -> Result<f64, AudioError> {
    let mut audio = AudioFile::open(path)?;
    let stated = audio.sound.stated_seconds;
    let believed = match audio.container {
        Container::Mpeg => mp3_length(path, &mut audio)?,
        Container::Ogg if !ends_in_stream(path, audio.sound.id)? => None,
        Container::Chunks if !holds_stated_frames(path, &audio)? => None,
        Container::Mp4 if mp4::Timing::read(path, audio.sound.id).is_cut_off => None,
        Container::Flac => stated.filter(|&seconds| has_sound_near(seconds, &mut audio)),
        _ => stated,
    };
    match believed {
        Some(seconds) => Ok(seconds),
        None => Ok(count_seconds(AudioFile::open(path)?)),
    }
}

fn count_seconds(mut audio: AudioFile) -> f64 {
    let mut seconds = 0.0;
    while let Some(piece) = audio.next_piece() {
        if let Piece::Packet(packet) = piece {
            seconds = packet.end.max(seconds);
        }
    }
    seconds
}

/// The reader takes the length from the header, or else reckons it from the first frames' size.
fn mp3_length(path: &Path, audio: &mut AudioFile) -> io::Result<Option<f64>> {
    let Some(ticks) = audio.reader.media_info().duration else {
        return Ok(None);
    };
    let seconds = ticks.get() as f64 * audio.sound.tick;
    let is_right = match mp3::header_fits_file(path)? {
        Some(fits) => fits,
        None => has_constant_bit_rate(audio, seconds).unwrap_or(false),
    };
    Ok(is_right.then_some(seconds))
}

fn has_constant_bit_rate(audio: &mut AudioFile, seconds: f64) -> Option<bool> {
    let mut first_size = None;
    for place in 0..SAMPLED_PLACES {
        if place > 0 {
            let time = seconds * f64::from(place) / f64::from(SAMPLED_PLACES);
            audio.seek_in_mode(time, SeekMode::Coarse).ok()?;
        }
        for _ in 0..FRAMES_PER_PLACE {
            let size = audio.reader.next_packet().ok()??.data.len();
            if first_size.get_or_insert(size).abs_diff(size) > FRAME_SIZE_SLACK {
                return Some(false);
            }
        }
    }
    Some(true)
}

fn has_sound_near(end: f64, audio: &mut AudioFile) -> bool {
    audio.seek((end - END_SLACK_SECONDS).max(0.0)).is_ok() && audio.next_piece().is_some()
}

/// Ogg files that were joined end in another stream than they start with.
fn ends_in_stream(path: &Path, serial: u32) -> io::Result<bool> {
    let mut file = File::open(path)?;
    let tail_start = file.metadata()?.len().saturating_sub(LONGEST_OGG_PAGE);
    file.seek(SeekFrom::Start(tail_start))?;
    let mut tail = Vec::new();
    file.read_to_end(&mut tail)?;

    let last_page = memchr::memmem::rfind(&tail, OGG_PAGE_MARK);
    let from_serial = last_page.and_then(|page| tail.get(page + OGG_SERIAL_OFFSET..));
    Ok(from_serial.is_some_and(|bytes| bytes.starts_with(&serial.to_le_bytes())))
}

/// A recorder that could not go back to the header has left the greatest length there.
fn holds_stated_frames(path: &Path, audio: &AudioFile) -> io::Result<bool> {
    let codec = audio.codec();
    let frames = audio.sound.stated_seconds.unwrap_or_default() / audio.sound.tick;
    let channels = codec
        .channels
        .as_ref()
        .map_or(1, |channels| channels.count());
    let bits = codec.bits_per_coded_sample.or(codec.bits_per_sample);
    let bytes_per_sample = f64::from(bits.unwrap_or_default() / u8::BITS);
    Ok(frames * channels as f64 * bytes_per_sample <= path.metadata()?.len() as f64)
}
