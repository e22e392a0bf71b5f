//! Reads an audio file as packets of encoded sound, and says where in the track each belongs.
//!
//! An encoder works in whole packets, so it puts a *delay* before the real sound and *padding*
//! after it. Gapless playback must leave both out, and each format tells of them in its own way.
//! Here they all become one clock, which is 0 where the real sound starts:
//!
//! ```text
//! packets  |_______|_______|_______|_______|_______|
//!           delay    the real sound           padding
//! seconds  -0.03    0                        ^ the last packet's `end`
//! ```
//!
//! The library measures lengths with this, and the player decodes the packets.

mod length;
mod mp3;
mod mp4;
mod sound;
mod video;

use std::fs::File;
use std::io::{self, Seek, SeekFrom};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::well_known::{
    FORMAT_ID_ADTS, FORMAT_ID_AIFF, FORMAT_ID_ISOMP4, FORMAT_ID_MP1, FORMAT_ID_MP2, FORMAT_ID_MP3,
    FORMAT_ID_OGG, FORMAT_ID_WAVE,
};
use symphonia::core::formats::{FormatReader, SeekMode, SeekTo};
use symphonia::core::io::{MediaSourceStream, ReadOnlySource};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Timestamp};

pub use length::true_length;
pub use video::is_video;

use crate::os::{check_is_local, describe_io_error};
use sound::Sound;

/// After so many faults in a row, nothing more is expected of a file.
const MOST_FAULTS_IN_A_ROW: usize = 100;
/// Times that are closer than this many seconds are the same, as some files round theirs.
const TIME_SLACK: f64 = 0.005;
/// A file that lacks more seconds than this at its end has been cut off.
const LONGEST_DAMAGED_END: f64 = 2.0;

/// Why a file gives no sound.
#[derive(Debug, thiserror::Error)]
pub enum AudioError {
    #[error("{}", describe_io_error(.0))]
    Io(#[from] io::Error),
    #[error("it is damaged, or of a kind that cannot be played")]
    Damaged,
    #[error("{0} cannot be played")]
    Unsupported(&'static str),
}

impl AudioError {
    pub const UNKNOWN_CODEC: Self = Self::Unsupported("its codec");
}

impl From<Error> for AudioError {
    fn from(error: Error) -> Self {
        log::debug!("{error}");
        match error {
            Error::IoError(error) if error.raw_os_error().is_some() => Self::Io(error),
            _ => Self::Damaged,
        }
    }
}

/// What is wrong with a file that still gives some sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Damage {
    #[error("is damaged, and a part of it was skipped")]
    Within,
    #[error("is cut off before its end")]
    CutOff,
}

/// What comes next in a file.
pub enum Piece {
    Packet(TimedPacket),
    /// Ogg files can be joined end to end, and each part needs a decoder of its own.
    NewCodec,
}

/// Its times are in seconds from the start of the real sound.
pub struct TimedPacket {
    pub encoded: Packet,
    pub start: f64,
    pub end: f64,
    /// Whether what it decodes to goes on beyond `end`, as padding.
    pub is_padded: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Container {
    Mpeg,
    Mp4,
    Ogg,
    /// AAC with nothing around it.
    Adts,
    /// WAV or AIFF.
    Chunks,
    Flac,
}

pub struct AudioFile {
    reader: Box<dyn FormatReader>,
    container: Container,
    sound: Sound,
    /// When the next packet is due. That is not known after a seek.
    due: Option<f64>,
    damage: Option<Damage>,
}

impl AudioFile {
    /// Goes by a file's content rather than its extension.
    pub fn open(path: &Path) -> Result<Self, AudioError> {
        check_is_local(path)?;
        let mut reader = match open_reader(path, Access::Anywhere) {
            // The reader has looked at the end first, and the damage may be only there.
            Err(AudioError::Damaged) => open_reader(path, Access::FromTheStart)?,
            outcome => outcome?,
        };
        let container = Container::of(reader.as_ref());
        let mut sound = Sound::of(reader.as_ref(), container)?;
        if container == Container::Mp4 {
            let timing = mp4::Timing::read(path, sound.id);
            // A reader that knows the file's length passes over all of a box that is cut off.
            if timing.is_cut_off {
                reader = open_reader(path, Access::FromTheStart)?;
            }
            sound.follow_edit(timing);
        }
        Ok(Self {
            reader,
            container,
            sound,
            due: Some(0.0),
            damage: None,
        })
    }

    pub fn codec(&self) -> &AudioCodecParameters {
        &self.sound.codec
    }

    /// The time at which the present one of several joined files starts.
    pub fn start_of_part(&self) -> f64 {
        self.sound.earlier_seconds
    }

    /// The worst that has been met so far.
    pub fn damage(&self) -> Option<Damage> {
        self.damage
    }

    pub fn note_damage(&mut self, damage: Damage) {
        self.damage = self.damage.max(Some(damage));
    }

    /// Goes to a packet at or before this time. After a failure the file must be opened anew.
    pub fn seek(&mut self, seconds: f64) -> Result<(), AudioError> {
        self.seek_in_mode(seconds, SeekMode::Accurate)
    }

    fn seek_in_mode(&mut self, seconds: f64, mode: SeekMode) -> Result<(), AudioError> {
        let ticks = (seconds / self.sound.tick) as i64;
        let place = SeekTo::Timestamp {
            ts: Timestamp::new(self.sound.first_tick.saturating_add(ticks)),
            track_id: self.sound.id,
        };
        self.due = None;
        self.reader.seek(mode, place)?;
        Ok(())
    }

    /// Passes over what is damaged. `None` is the end.
    pub fn next_piece(&mut self) -> Option<Piece> {
        let mut faults = 0;
        while faults < MOST_FAULTS_IN_A_ROW {
            match self.reader.next_packet() {
                Ok(Some(packet)) if packet.track_id == self.sound.id => {
                    return Some(Piece::Packet(self.take_packet(packet)));
                }
                Ok(Some(_picture_or_chapter)) => {}
                Ok(None) => {
                    self.check_end();
                    return None;
                }
                Err(Error::ResetRequired) => return self.begin_next_part(),
                // The end of a WAV file that states no length is found by running into it.
                Err(Error::IoError(_)) if self.is_endless() => return None,
                Err(Error::IoError(_)) => break,
                Err(_) => {
                    self.note_damage(Damage::Within);
                    faults += 1;
                }
            }
        }
        self.note_damage(Damage::CutOff);
        None
    }

    fn is_endless(&self) -> bool {
        self.container == Container::Chunks && self.sound.stated_seconds.is_none()
    }

    fn take_packet(&mut self, mut packet: Packet) -> TimedPacket {
        // The reader has trimmed it to a length that may be only a guess.
        if self.container == Container::Mpeg {
            let ticks = Duration::new(mp3::samples_in(&packet.data));
            packet = Packet::new(packet.track_id, packet.pts, ticks, packet.data);
        }
        let packet = self.sound.time(packet);
        if self.due.is_some_and(|due| packet.start > due + TIME_SLACK) && self.can_tell_gaps() {
            self.note_damage(Damage::Within);
        }
        let full_length = packet.encoded.block_dur().get() as f64 * self.sound.tick;
        self.due = Some(packet.start + full_length);
        packet
    }

    /// Their readers drop what fails its checksum without a word.
    fn can_tell_gaps(&self) -> bool {
        matches!(self.container, Container::Ogg | Container::Flac)
    }

    fn check_end(&mut self) {
        let (Some(stated), Some(reached)) = (self.sound.stated_seconds, self.due) else {
            return;
        };
        let missing = self.sound.earlier_seconds + stated - reached;
        if missing > LONGEST_DAMAGED_END.min(stated / 2.0) {
            self.note_damage(Damage::CutOff);
        } else if missing > TIME_SLACK {
            self.note_damage(Damage::Within);
        }
    }

    fn begin_next_part(&mut self) -> Option<Piece> {
        let Ok(mut next) = Sound::of(self.reader.as_ref(), self.container) else {
            self.note_damage(Damage::CutOff);
            return None;
        };
        let stated = self.sound.stated_seconds;
        let stated_end = stated.map(|stated| self.sound.earlier_seconds + stated);
        next.earlier_seconds = stated_end.or(self.due).unwrap_or_default();
        self.sound = next;
        self.due = None;
        Some(Piece::NewCodec)
    }
}

/// A fault in the code that reads a file must cost no more than that file. What has panicked must
/// not be used again.
pub fn without_panic<T>(read: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(read)).ok()
}

enum Access {
    Anywhere,
    FromTheStart,
}

fn open_reader(path: &Path, access: Access) -> Result<Box<dyn FormatReader>, AudioError> {
    let mut file = File::open(path)?;
    let after_tags = mp3::end_of_tags(&mut file)?;
    let stream = match access {
        Access::Anywhere => {
            let mut stream = MediaSourceStream::new(Box::new(file), Default::default());
            stream.seek(SeekFrom::Start(after_tags))?;
            stream
        }
        Access::FromTheStart => {
            file.seek(SeekFrom::Start(after_tags))?;
            MediaSourceStream::new(Box::new(ReadOnlySource::new(file)), Default::default())
        }
    };
    let probe = symphonia::default::get_probe();
    Ok(probe.probe(&Hint::new(), stream, Default::default(), Default::default())?)
}

impl Container {
    fn of(reader: &dyn FormatReader) -> Self {
        match reader.format_info().format {
            FORMAT_ID_MP1 | FORMAT_ID_MP2 | FORMAT_ID_MP3 => Self::Mpeg,
            FORMAT_ID_ISOMP4 => Self::Mp4,
            FORMAT_ID_OGG => Self::Ogg,
            FORMAT_ID_ADTS => Self::Adts,
            FORMAT_ID_WAVE | FORMAT_ID_AIFF => Self::Chunks,
            _ => Self::Flac,
        }
    }
}
