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

use super::stream::Stream;
use super::{Block, EntryId, Queue, Repeat};
use crate::source::{AudioError, Damage, Track};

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
    /// A track, or a part of one, was passed over.
    Skipped(TrackFault),
    /// The output failed, and playback has paused. The error is the platform's own.
    OutputFailed(Box<dyn Error + Send + Sync>),
}

#[derive(Debug, thiserror::Error)]
pub enum TrackFault {
    #[error("“{title}” was skipped: {cause}")]
    Unplayable { title: String, cause: AudioError },
    #[error("“{title}” {damage}")]
    Damaged { title: String, damage: Damage },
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
    /// What the app has been told is wrong with that sound.
    told_damage: Option<Damage>,
    serial: u64,
    is_playing: bool,
    volume: f32,
    /// How many entries have been opened since the last sound.
    silent_entries: usize,
    /// What the app has yet to hear.
    events: Vec<DeckEvent>,
}

impl Default for Deck {
    fn default() -> Self {
        Self {
            queue: Arc::default(),
            cue: None,
            stream: None,
            told_damage: None,
            serial: 0,
            is_playing: false,
            volume: 1.0,
            silent_entries: 0,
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
                self.silent_entries = 0;
            }
            DeckCommand::Play(is_playing) => self.is_playing = is_playing,
            DeckCommand::Volume(volume) => self.volume = volume,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing && self.cue.is_some()
    }

    /// The next block of sound, or `None` if nothing is playing.
    ///
    /// The block lasts for `duration`, unless the rate changes or the queue runs out before that.
    pub fn play(&mut self, duration: Duration) -> Option<Block> {
        let rate = self.next_rate()?;
        let length = (duration.as_secs_f64() * f64::from(rate)).round() as usize;
        // The square is nearer to how the ear hears loudness.
        let amplitude = self.volume * self.volume;

        let mut frames = Vec::with_capacity(length);
        while frames.len() < length
            && self.next_rate() == Some(rate)
            && let Some(stream) = &mut self.stream
        {
            let missing = length - frames.len();
            stream.add_frames(&mut frames, missing, amplitude);
        }
        Some(Block { rate, frames })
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

    /// Moves on through the queue until there is sound to play, and returns its sample rate.
    fn next_rate(&mut self) -> Option<u32> {
        while self.is_playing {
            let cue = self.cue?;
            if self.stream.is_none() {
                self.silent_entries += 1;
                self.told_damage = None;
                self.stream = self.open(cue);
            }

            let rate = self.stream.as_mut().and_then(Stream::next_rate);
            self.tell_of_damage(cue.entry);
            if rate.is_some() {
                self.silent_entries = 0;
                return rate;
            }
            self.move_to(self.entry_after(cue));
        }
        None
    }

    fn tell_of_damage(&mut self, entry: EntryId) {
        let damage = self.stream.as_ref().and_then(Stream::damage);
        if damage > self.told_damage
            && let Some(damage) = damage
            && let Some(entry) = self.queue.get(entry)
        {
            let title = entry.track.title.clone();
            let fault = TrackFault::Damaged { title, damage };
            self.events.push(DeckEvent::Skipped(fault));
        }
        self.told_damage = damage;
    }

    /// Opens a cue's track, or reports why it cannot. An entry that has left the queue is no fault.
    fn open(&mut self, cue: Cue) -> Option<Stream> {
        let track = &self.queue.get(cue.entry)?.track;
        match Stream::open(track, cue.start, self.gain_for(track)) {
            Ok(stream) => Some(stream),
            Err(cause) => {
                let title = track.title.clone();
                let fault = TrackFault::Unplayable { title, cause };
                self.events.push(DeckEvent::Skipped(fault));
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

    /// A track that gives no sound from its very start is not repeated.
    fn entry_after(&self, ended: Cue) -> Option<EntryId> {
        let is_mute = self.silent_entries > 0 && ended.start.is_zero();
        match self.queue.repeat {
            Repeat::One if !is_mute => Some(ended.entry),
            _ => self.queue.neighbor(ended.entry, 1),
        }
    }

    /// Cues the start of an entry, or stops if there is none.
    fn move_to(&mut self, next: Option<EntryId>) {
        // A queue that repeats and holds nothing playable would otherwise go round for ever.
        let has_tried_all = self.silent_entries > self.queue.entries.len();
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
