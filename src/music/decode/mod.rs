//! Decodes an audio file from a given time on, and gets past whatever is damaged in it.

mod codec;
mod opus;
mod stereo;

use std::path::Path;
use std::time::Duration;

use super::{Block, Frame};
use crate::source::{AudioError, AudioFile, Damage, Piece, TimedPacket, without_panic};
use codec::Codec;

/// A decoder needs the sound of so many seconds before a place to settle. Opus needs the most.
const PRE_ROLL: f64 = 0.4;
/// After so many packets without sound, nothing more is expected of the file.
const MOST_FAULTS_IN_A_ROW: usize = 2000;

pub struct Decoder {
    file: AudioFile,
    codec: Codec,
    /// The time in seconds before which all sound is dropped.
    wanted_start: f64,
    has_ended: bool,
}

impl Decoder {
    pub fn open(path: &Path, start: Duration) -> Result<Self, AudioError> {
        without_panic(|| Self::open_at(path, start.as_secs_f64())).ok_or(AudioError::Damaged)?
    }

    fn open_at(path: &Path, start: f64) -> Result<Self, AudioError> {
        let mut file = AudioFile::open(path)?;
        // A file that cannot seek is read from its start, without being decoded.
        if start > PRE_ROLL && file.seek(start - PRE_ROLL).is_err() {
            file = AudioFile::open(path)?;
        }
        Ok(Self {
            codec: Codec::new(file.codec())?,
            file,
            wanted_start: start,
            has_ended: false,
        })
    }

    /// The worst that has been met so far.
    pub fn damage(&self) -> Option<Damage> {
        self.file.damage()
    }

    /// A block is never empty. `None` is the end.
    pub fn next_block(&mut self) -> Option<Block> {
        let mut faults = 0;
        while !self.has_ended {
            let Some(packet) = self.next_packet() else {
                self.has_ended = true;
                break;
            };
            let is_early = packet.end < self.wanted_start - PRE_ROLL;
            if is_early && packet.end > packet.start {
                continue;
            }

            match self.decode(&packet) {
                Some(block) if !block.frames.is_empty() => return Some(block),
                Some(_) => {}
                // The first packets after a seek may lean on ones that were not read.
                None if packet.end <= self.wanted_start => {}
                None => {
                    self.file.note_damage(Damage::Within);
                    // The packet may have left the decoder in a state that refuses good ones too.
                    self.restart_codec();
                }
            }
            faults += 1;
            if faults > MOST_FAULTS_IN_A_ROW {
                self.give_up();
            }
        }
        None
    }

    fn next_packet(&mut self) -> Option<TimedPacket> {
        while !self.has_ended {
            match without_panic(|| self.file.next_piece()) {
                Some(Some(Piece::Packet(packet))) => return Some(packet),
                Some(Some(Piece::NewCodec)) => {
                    self.wanted_start = self.wanted_start.max(self.file.start_of_part());
                    self.restart_codec();
                }
                Some(None) => break,
                None => self.give_up(),
            }
        }
        None
    }

    /// The sound of a packet, less any that is too early or is padding.
    fn decode(&mut self, packet: &TimedPacket) -> Option<Block> {
        let Some(decoded) = without_panic(|| self.codec.decode(&packet.encoded)) else {
            self.restart_codec();
            return None;
        };
        let Block { rate, mut frames } = decoded.ok()?;

        let frames_before = |time: f64| ((time - packet.start) * f64::from(rate)).round() as usize;
        if packet.is_padded {
            frames.truncate(frames_before(packet.end));
        }
        drop_first(&mut frames, frames_before(self.wanted_start));
        Some(Block { rate, frames })
    }

    fn restart_codec(&mut self) {
        match without_panic(|| Codec::new(self.file.codec())) {
            Some(Ok(codec)) => self.codec = codec,
            _ => self.give_up(),
        }
    }

    fn give_up(&mut self) {
        self.file.note_damage(Damage::CutOff);
        self.has_ended = true;
    }
}

fn drop_first(frames: &mut Vec<Frame>, count: usize) {
    frames.drain(..count.min(frames.len()));
}
