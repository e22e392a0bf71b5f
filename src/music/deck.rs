//! Plays through a queue by itself, so that it never waits for the window. One track's first frame
//! follows the other's last in the same block, which is all that gapless playback takes.

use std::time::Duration;

use super::stream::Stream;
use super::{EntryId, Frame, Queue, Repeat};

pub enum DeckCommand {
    Queue(Queue),
    /// Go to this place. The serial number comes back with all news that follows.
    Cue {
        serial: u64,
        entry: EntryId,
        at: Duration,
    },
    Play(bool),
    Volume(f32),
}

#[derive(Debug, PartialEq)]
pub enum DeckEvent {
    /// `None` once the queue has run out.
    At {
        serial: u64,
        place: Option<(EntryId, Duration)>,
    },
    Unplayable(String),
    /// The output failed, and playback has paused.
    Silenced(String),
}

pub struct Deck {
    queue: Queue,
    /// It is opened when it is first played.
    cue: Option<(EntryId, Duration)>,
    stream: Option<Stream>,
    serial: u64,
    is_playing: bool,
    volume: f32,
    /// How many entries in a row gave no sound.
    failures: usize,
    news: Vec<DeckEvent>,
}

impl Default for Deck {
    fn default() -> Self {
        Self {
            queue: Queue::default(),
            cue: None,
            stream: None,
            serial: 0,
            is_playing: false,
            volume: 1.0,
            failures: 0,
            news: Vec::new(),
        }
    }
}

impl Deck {
    pub fn obey(&mut self, order: DeckCommand) {
        match order {
            DeckCommand::Queue(queue) => self.queue = queue,
            DeckCommand::Cue { serial, entry, at } => {
                (self.serial, self.cue, self.stream, self.failures) =
                    (serial, Some((entry, at)), None, 0);
            }
            DeckCommand::Play(is_playing) => self.is_playing = is_playing,
            DeckCommand::Volume(volume) => self.volume = volume,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing && self.cue.is_some()
    }

    /// Up to this much sound, and its frames a second. A block ends early where that rate changes.
    pub fn play(&mut self, time: Duration) -> Option<(u32, Vec<Frame>)> {
        let rate = self.open()?.rate;
        let wanted = (time.as_secs_f64() * f64::from(rate)).round() as usize;
        let (mut block, loudness) = (Vec::with_capacity(wanted), self.volume * self.volume);
        while block.len() < wanted
            && let Some(stream) = self.open().filter(|stream| stream.rate == rate)
        {
            let before = block.len();
            block.extend(
                stream
                    .take(wanted - before)
                    .map(|frame| frame.map(|sample| sample * loudness)),
            );
            self.failures = if block.len() > before {
                0
            } else {
                self.failures + 1
            };
            if block.len() < wanted {
                self.advance(self.queue.repeat == Repeat::One);
            }
        }
        Some((rate, block))
    }

    pub fn place(&self) -> Option<(EntryId, Duration)> {
        self.cue
            .map(|(entry, at)| (entry, self.stream.as_ref().map_or(at, Stream::position)))
    }

    /// What has gone wrong since the last call, and where playback is.
    pub fn take_news(&mut self) -> Vec<DeckEvent> {
        self.news.push(DeckEvent::At {
            serial: self.serial,
            place: self.place(),
        });
        std::mem::take(&mut self.news)
    }

    /// An entry that cannot be opened is reported and passed over.
    fn open(&mut self) -> Option<&mut Stream> {
        while let Some((id, at)) = self
            .cue
            .filter(|_| self.is_playing && self.stream.is_none())
        {
            let opened = self.queue.get(id).map(|entry| {
                let gain = entry.track.gain;
                let gain = if self.queue.is_shuffled {
                    gain.track.or(gain.album)
                } else {
                    gain.album.or(gain.track)
                };
                Stream::open(&entry.track, at, gain.unwrap_or(1.0))
                    .map_err(|cause| format!("“{}” cannot be played: {cause}", entry.track.title))
            });
            self.stream = opened.and_then(|opened| {
                opened
                    .map_err(|message| self.news.push(DeckEvent::Unplayable(message)))
                    .ok()
            });
            if self.stream.is_none() {
                self.failures += 1;
                self.advance(false);
            }
        }
        self.stream.as_mut().filter(|_| self.is_playing)
    }

    /// A queue that repeats and holds nothing playable stops after one round.
    fn advance(&mut self, again: bool) {
        let next = self.cue.and_then(|(id, _)| {
            if again {
                Some(id)
            } else {
                self.queue.beside(id, 1)
            }
        });
        self.cue = next
            .filter(|_| self.failures <= self.queue.entries.len())
            .map(|id| (id, Duration::ZERO));
        self.stream = None;
    }
}
