//! Writes audio files for the tests: each is one steady tone, with tags.

use std::f32::consts::TAU;

use lofty::TextEncoding;
use lofty::config::WriteOptions;
use lofty::id3::v2::{Frame, FrameId, Id3v2Tag, TextInformationFrame};
use lofty::tag::{ItemKey, ItemValue, Tag, TagExt, TagItem, TagType};

use super::TempFolder;

/// In samples a second.
pub const SAMPLE_RATE: u32 = 8000;
/// The tone's peak, on the scale of a 16-bit sample.
const AMPLITUDE: f32 = 9000.0;

#[derive(Clone, Copy)]
pub struct Tone {
    pub hertz: f32,
    pub seconds: f32,
}

/// Writes a WAV file with these ID3 tags.
pub fn write_song(folder: &TempFolder, name: &str, tone: Tone, tags: &[(ItemKey, &str)]) {
    let path = folder.write(name, wav_file(&tone.samples()));

    let mut tag = Tag::new(TagType::Id3v2);
    for &(key, text) in tags {
        tag.push(TagItem::new(key, ItemValue::Text(text.to_owned())));
    }
    // The conversion would drop a number such as `A1`.
    let number = tag.take_strings(ItemKey::TrackNumber).next();
    let mut tag = Id3v2Tag::from(tag);
    if let Some(number) = number {
        let id = FrameId::new("TRCK").unwrap();
        tag.insert(Frame::Text(TextInformationFrame::new(
            id,
            TextEncoding::UTF8,
            number,
        )));
    }
    tag.save_to_path(&path, WriteOptions::default()).unwrap();
}

impl Tone {
    /// One channel of 16-bit samples, little-endian.
    fn samples(self) -> Vec<u8> {
        let count = (self.seconds * SAMPLE_RATE as f32) as u32;
        let mut bytes = Vec::new();
        for index in 0..count {
            let phase = TAU * self.hertz * index as f32 / SAMPLE_RATE as f32;
            let sample = (phase.sin() * AMPLITUDE) as i16;
            bytes.extend(sample.to_le_bytes());
        }
        bytes
    }
}

fn wav_file(samples: &[u8]) -> Vec<u8> {
    const PCM: u16 = 1;
    const CHANNELS: u16 = 1;
    const BITS_PER_SAMPLE: u16 = 16;
    const BYTES_PER_FRAME: u16 = 2;
    const BYTES_PER_SECOND: u32 = BYTES_PER_FRAME as u32 * SAMPLE_RATE;

    let mut format = Vec::new();
    format.extend(PCM.to_le_bytes());
    format.extend(CHANNELS.to_le_bytes());
    format.extend(SAMPLE_RATE.to_le_bytes());
    format.extend(BYTES_PER_SECOND.to_le_bytes());
    format.extend(BYTES_PER_FRAME.to_le_bytes());
    format.extend(BITS_PER_SAMPLE.to_le_bytes());

    let mut wave = b"WAVE".to_vec();
    wave.extend(riff_chunk(b"fmt ", &format));
    wave.extend(riff_chunk(b"data", samples));
    riff_chunk(b"RIFF", &wave)
}

fn riff_chunk(id: &[u8], content: &[u8]) -> Vec<u8> {
    let length = content.len() as u32;
    [id, &length.to_le_bytes(), content].concat()
}
