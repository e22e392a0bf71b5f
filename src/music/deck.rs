//! The deck plays through the queue by itself, so that the sound never waits for the window.
//!
//! Sound is needed every few milliseconds, but the window's thread may be busy or asleep. So the
//! deck lives on the audio thread and shares nothing with the app. The app sends it
//! [`DeckCommand`]s, and hears back in [`DeckEvent`]s.
//!
//! # The queue and the cue
//!
//! The deck has its own copy of the [`Queue`], which says *what* there is to play. The app sends a
//! new copy after each edit. The *cue* says *where* to play: an entry, and a time within it. The
//! app sets the cue to start, skip or seek, and the deck moves it on whenever a track ends. It
//! names its entry by id and not by index, so the queue can change around a track that is playing.
//!
//! # Serial numbers
//!
//! Since both sides move the cue, their messages can cross. Here the user skips to track B just as
//! the deck reports on track A:
//!
//! ```text
//! app                                      deck
//! Cue { serial: 8, B at 0:00 } ──╮   ╭──── Position { serial: 7, A at 1:30 }
//! 7 is not 8: ignore it ◀────────│───╯
//!                                ╰───────▶ plays B
//! 8 is 8: show it ◀─────────────────────── Position { serial: 8, B at 0:01 }
//! ```
//!
//! Believing the first report would flip the display back to A. So the app numbers its cues, the
//! deck puts the latest number in each report, and the app ignores a report with any other.
//!
//! # Gapless hand-over
//!
//! The output asks for a block of frames at a time. When a track ends in the middle of a block, the
//! deck opens the next one there and then, and fills the rest of the block from it:
//!
//! ```text
//! tracks   A A A A A A A A A A B B B B B B B B B B
//! blocks  |_______|_______|_______|_______|_______|
//! ```
//!
//! The output never learns that the track has changed, which is all that gapless playback takes.
//! Only a track with another sample rate starts a new block, as the output has to be opened anew.

use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use super::audio::DecodeError;
use super::stream::Stream;
use super::{EntryId, Frame, Queue, Repeat};
use crate::source::Track;

/// What the app tells the deck.
pub enum DeckCommand {
    /// Replace the queue, and play on.
    Queue(Arc<Queue>),
    /// Go to this time in this entry. The serial number comes back in every report that follows.
    Cue {
        serial: u64,
        entry: EntryId,
        at: Duration,
    },
    /// Play if true, and else pause.
    Play(bool),
    /// Set the volume, from 0 to 1.
    Volume(f32),
}

/// What the app hears back.
#[derive(Debug)]
pub enum DeckEvent {
    /// Reports where playback is.
    Position {
        /// That of the last cue which the deck was given.
        serial: u64,
        /// `None` once the queue has run out.
        place: Option<(EntryId, Duration)>,
    },
    /// A track was passed over.
    Unplayable(UnplayableTrack),
    /// The output failed, and playback has paused. The error is the platform's own.
    OutputFailed(Box<dyn Error + Send + Sync>),
}

#[derive(Debug, thiserror::Error)]
#[error("“{title}” cannot be played: {cause}")]
pub struct UnplayableTrack {
    title: String,
    cause: DecodeError,
}

/// An entry of the queue, and the time from which it is played.
#[derive(Clone, Copy)]
struct Cue {
    entry: EntryId,
    start: Duration,
}

pub struct Deck {
    queue: Arc<Queue>,
    /// `None` before the first cue, and once the queue has run out.
    cue: Option<Cue>,
    /// The sound of the cued entry. It is not opened until it is played.
    stream: Option<Stream>,
    serial: u64,
    is_playing: bool,
    volume: f32,
    /// How many entries in a row gave no sound.
    failures: usize,
    /// What the app has yet to hear.
    events: Vec<DeckEvent>,
}

impl Default for Deck {
    fn default() -> Self {
        Self {
            queue: Arc::default(),
            cue: None,
            stream: None,
            serial: 0,
            is_playing: false,
            volume: 1.0,
            failures: 0,
            events: Vec::new(),
        }
    }
}

impl Deck {
    pub fn apply(&mut self, command: DeckCommand) {
        match command {
            DeckCommand::Queue(queue) => self.queue = queue,
            DeckCommand::Cue { serial, entry, at } => {
                self.serial = serial;
                self.cue = Some(Cue { entry, start: at });
                self.stream = None;
                self.failures = 0;
            }
            DeckCommand::Play(is_playing) => self.is_playing = is_playing,
            DeckCommand::Volume(volume) => self.volume = volume,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing && self.cue.is_some()
    }

    /// Returns a sample rate and the next block of sound, or `None` if nothing is playing.
    ///
    /// The block lasts for `duration`, unless the rate changes or the queue runs out before that.
    pub fn play(&mut self, duration: Duration) -> Option<(u32, Vec<Frame>)> {
        let rate = self.playing_stream()?.rate();
        let block_length = (duration.as_secs_f64() * f64::from(rate)).round() as usize;
        // The square is nearer to how the ear hears loudness.
        let amplitude = self.volume * self.volume;

        let mut block = Vec::with_capacity(block_length);
        while block.len() < block_length
            && let Some(stream) = self.playing_stream()
            && stream.rate() == rate
        {
            let length_before = block.len();
            let frames = stream.take(block_length - length_before);
            block.extend(frames.map(|frame| frame.map(|sample| sample * amplitude)));

            if block.len() > length_before {
                self.failures = 0;
            } else {
                self.failures += 1;
            }
            let has_track_ended = block.len() < block_length;
            if has_track_ended {
                self.move_to(self.entry_after_track_ends());
            }
        }
        Some((rate, block))
    }

    /// What has gone wrong since the last call, and then where playback is.
    pub fn take_events(&mut self) -> Vec<DeckEvent> {
        self.events.push(DeckEvent::Position {
            serial: self.serial,
            place: self.place(),
        });
        std::mem::take(&mut self.events)
    }

    fn place(&self) -> Option<(EntryId, Duration)> {
        let cue = self.cue?;
        match &self.stream {
            Some(stream) => Some((cue.entry, stream.position())),
            None => Some((cue.entry, cue.start)),
        }
    }

    /// The stream to play from, opened if need be. Entries that cannot be opened are passed over.
    fn playing_stream(&mut self) -> Option<&mut Stream> {
        if !self.is_playing {
            return None;
        }
        while self.stream.is_none() {
            let cue = self.cue?;
            self.stream = self.open(cue);
            if self.stream.is_none() {
                self.failures += 1;
                self.move_to(self.queue.neighbor(cue.entry, 1));
            }
        }
        self.stream.as_mut()
    }

    /// Opens a cue's track, or reports why it cannot. An entry that has left the queue is no fault.
    fn open(&mut self, cue: Cue) -> Option<Stream> {
        let track = &self.queue.get(cue.entry)?.track;
        match Stream::open(track, cue.start, self.gain_for(track)) {
            Ok(stream) => Some(stream),
            Err(cause) => {
                let title = track.title.clone();
                let unplayable = UnplayableTrack { title, cause };
                self.events.push(DeckEvent::Unplayable(unplayable));
                None
            }
        }
    }

    /// An album that is played in order keeps its quiet and loud tracks. A shuffle evens them out.
    fn gain_for(&self, track: &Track) -> f32 {
        let gain = if self.queue.is_shuffled {
            track.gain.track.or(track.gain.album)
        } else {
            track.gain.album.or(track.gain.track)
        };
        gain.unwrap_or(1.0)
    }

    fn entry_after_track_ends(&self) -> Option<EntryId> {
        let current = self.cue?.entry;
        match self.queue.repeat {
            Repeat::One => Some(current),
            Repeat::Off | Repeat::All => self.queue.neighbor(current, 1),
        }
    }

    /// Cues the start of an entry, or stops if there is none.
    fn move_to(&mut self, next: Option<EntryId>) {
        // A queue that repeats and holds nothing playable would otherwise go round for ever.
        let has_tried_all = self.failures > self.queue.entries.len();
        self.cue = match next {
            Some(entry) if !has_tried_all => Some(Cue {
                entry,
                start: Duration::ZERO,
            }),
            _ => None,
        };
        self.stream = None;
    }
}
