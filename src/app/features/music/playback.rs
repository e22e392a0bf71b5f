//! Which entry plays, where and how loud. That state lies in the memory, so that it outlasts the
//! run.

use std::sync::Arc;
use std::time::Duration;

use super::Music;
use super::queue::QueueChange;
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::system::Interruption;
use crate::music::{DeckCommand, DeckEvent, EntryId};
use crate::source::Track;
use crate::tree::counted;

/// Previous goes to the start of a track that has played for longer than this.
const RESTART_AFTER: Duration = Duration::from_secs(3);
/// The place is saved this often, in seconds of music.
const SAVE_INTERVAL: u64 = 3;
/// A track counts as at least this long, so that a share of it can be worked out.
const SHORTEST_SECONDS: f64 = 0.001;

type Place = Option<(EntryId, Duration)>;

pub fn current_entry(cx: ReadCx<'_>) -> Option<EntryId> {
    let (entry, _) = cx.memory().playback.place?;
    Some(entry)
}

/// How much of the current track lies behind.
pub fn played(cx: ReadCx<'_>) -> Duration {
    let place = cx.memory().playback.place;
    place.map_or(Duration::ZERO, |(_, played)| played)
}

pub fn set_volume(volume: f32, cx: &mut Cx<'_>) {
    let volume = if volume.is_nan() {
        1.0
    } else {
        volume.clamp(0.0, 1.0)
    };
    cx.memory_mut().playback.volume = volume;
    cx.emit(Effect::Audio(DeckCommand::Volume(volume)));
}

impl Music {
    pub(super) fn current_position(&self, cx: ReadCx<'_>) -> Option<usize> {
        self.queue.position(current_entry(cx)?)
    }

    pub(super) fn current_track(&self, cx: ReadCx<'_>) -> Option<&Arc<Track>> {
        Some(&self.queue.entries()[self.current_position(cx)?].track)
    }

    /// From 0 to 1.
    pub(super) fn share_played(&self, cx: ReadCx<'_>) -> f32 {
        let Some(track) = self.current_track(cx) else {
            return 0.0;
        };
        let share = played(cx).as_secs_f64() / track.seconds.max(SHORTEST_SECONDS);
        share.min(1.0) as f32
    }

    pub(super) fn toggle(&mut self, cx: &mut Cx<'_>) {
        if self.current_track(cx.read()).is_some() {
            self.set_playing(!self.is_playing, cx);
        } else {
            let first = self.queue.entries().first();
            self.start_or_stop(first.map(|entry| entry.id), cx);
        }
    }

    pub(super) fn previous(&mut self, cx: &mut Cx<'_>) {
        let mut entry = current_entry(cx.read());
        if let Some(current) = entry
            && played(cx.read()) <= RESTART_AFTER
        {
            entry = self.queue.neighbor(current, -1).or(entry);
        }
        self.start_or_stop(entry, cx);
    }

    pub(super) fn next(&mut self, cx: &mut Cx<'_>) {
        self.start_or_stop(self.next_entry(cx.read()), cx);
    }

    pub(super) fn next_entry(&self, cx: ReadCx<'_>) -> Option<EntryId> {
        self.queue.neighbor(current_entry(cx)?, 1)
    }

    pub(super) fn seek(&mut self, share: f32, cx: &mut Cx<'_>) {
        if let Some(track) = self.current_track(cx.read()) {
            self.seek_to(track.seconds * f64::from(share.clamp(0.0, 1.0)), cx);
        }
    }

    /// A time before the start is the start.
    pub(super) fn seek_to(&mut self, seconds: f64, cx: &mut Cx<'_>) {
        if let Some(entry) = current_entry(cx.read()) {
            let time = Duration::try_from_secs_f64(seconds).unwrap_or_default();
            self.cue(entry, time, cx);
            cx.save_memory();
        }
    }

    pub(super) fn start(&mut self, entry: EntryId, cx: &mut Cx<'_>) {
        self.cue(entry, Duration::ZERO, cx);
        self.set_playing(true, cx);
    }

    pub(super) fn cue(&mut self, entry: EntryId, at: Duration, cx: &mut Cx<'_>) {
        cx.memory_mut().playback.place = Some((entry, at));
        self.serial += 1;
        let serial = self.serial;
        cx.emit(Effect::Audio(DeckCommand::Cue { serial, entry, at }));
    }

    /// What was added starts if no track is playing or paused, and an entry that is removed hands
    /// over to the next.
    pub(super) fn follow_queue(&mut self, change: QueueChange, cx: &mut Cx<'_>) {
        match change {
            QueueChange::Replaced { first } => self.start_or_stop(first, cx),
            QueueChange::Added { first, .. } if self.current_track(cx.read()).is_none() => {
                self.start_or_stop(first, cx);
            }
            // One more track for what is playing needs no words, as its cell gets a mark.
            QueueChange::Added {
                tracks: 1,
                is_next: false,
                ..
            } if self.is_playing => {}
            QueueChange::Added {
                tracks, is_next, ..
            } => {
                let tracks = counted(tracks, "track", "tracks");
                let fate = if is_next {
                    "will play next"
                } else {
                    "added to the queue"
                };
                cx.say(format!("{tracks} {fate}"));
            }
            QueueChange::Removed { entry, successor }
                if current_entry(cx.read()) == Some(entry) =>
            {
                match successor {
                    Some(successor) => self.cue(successor, Duration::ZERO, cx),
                    None => self.stop(cx),
                }
            }
            QueueChange::Cleared => self.stop(cx),
            QueueChange::Removed { .. } | QueueChange::Reordered => {}
        }
    }

    pub(super) fn hear(&mut self, event: DeckEvent, cx: &mut Cx<'_>) {
        match event {
            DeckEvent::Position { serial, place } if serial == self.serial => {
                self.note_place(place, cx);
            }
            DeckEvent::Position { .. } => {}
            DeckEvent::Skipped(fault) => warn(fault.to_string(), cx),
            DeckEvent::OutputFailed(error) => {
                self.note_silence(cx);
                warn(error.to_string(), cx);
            }
        }
    }

    pub(super) fn give_way(&mut self, interruption: Interruption, cx: &mut Cx<'_>) {
        match interruption {
            Interruption::Brief if self.is_playing => {
                // The sound is not released, or the system would not say when the call is over.
                self.is_playing = false;
                self.is_interrupted = true;
                cx.emit(Effect::Audio(DeckCommand::Play(false)));
            }
            Interruption::Over if self.is_interrupted => self.set_playing(true, cx),
            Interruption::Lasting => self.set_playing(false, cx),
            Interruption::Brief | Interruption::Over => {}
        }
    }

    fn note_silence(&mut self, cx: &mut Cx<'_>) {
        self.is_playing = false;
        self.is_interrupted = false;
        cx.emit(Effect::ReleaseSound);
    }

    /// `None` says that the queue has run out.
    fn note_place(&mut self, place: Place, cx: &mut Cx<'_>) {
        let coarse = |place: Place| place.map(|(entry, at)| (entry, at.as_secs() / SAVE_INTERVAL));
        let earlier = cx.read().memory().playback.place;
        cx.memory_mut().playback.place = place;
        if coarse(earlier) != coarse(place) || !self.is_playing {
            cx.save_memory();
        }
        if place.is_none() {
            self.note_silence(cx);
        }
    }

    fn start_or_stop(&mut self, entry: Option<EntryId>, cx: &mut Cx<'_>) {
        match entry {
            Some(entry) => self.start(entry, cx),
            None => self.stop(cx),
        }
    }

    fn stop(&mut self, cx: &mut Cx<'_>) {
        cx.memory_mut().playback.place = None;
        self.serial += 1;
        self.set_playing(false, cx);
    }

    pub(super) fn set_playing(&mut self, is_playing: bool, cx: &mut Cx<'_>) {
        self.is_playing = is_playing;
        self.is_interrupted = false;
        cx.emit(Effect::Audio(DeckCommand::Play(is_playing)));
        if !is_playing {
            cx.emit(Effect::ReleaseSound);
        }
        cx.save_memory();
    }
}

fn warn(message: String, cx: &mut Cx<'_>) {
    log::warn!("{message}");
    cx.say(message);
}
