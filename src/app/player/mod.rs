//! The music player's state. The deck does the playing; this tells it what, and hears where it is.

mod playlists;

use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

pub use playlists::PlaylistAction;

use super::{App, Effect, Job};
use crate::music::{DeckCommand, DeckEvent, EntryId, Queue, Repeat};
use crate::scene::Image;
use crate::source::{Location, Playlist, Track};
use crate::tree::{Branch, Listing, NodeId};

/// Previous goes to the start of a track that has played for longer than this.
const RESTART_AFTER: Duration = Duration::from_secs(3);
/// The place is saved this often, in seconds of music.
const SAVE_INTERVAL: u64 = 3;

/// Where playback is. It is saved apart from the queue, which can be long and seldom changes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Needle {
    pub place: Option<(EntryId, Duration)>,
    pub volume: f32,
}

#[derive(Default)]
pub struct Player {
    pub queue: Queue,
    pub is_playing: bool,
    pub playlists: Arc<[Playlist]>,
    pub cover: Option<(Location, Option<Arc<Image>>)>,
    pub queued: FxHashSet<Location>,
    /// Counts the cues, so that news from before the last one is known as old.
    serial: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PlayerAction {
    /// Replaces the queue.
    Play(Branch),
    Add(Branch),
    Toggle,
    Skip(isize),
    Jump(EntryId),
    Shift(EntryId, isize),
    Remove(EntryId),
    Clear,
    Shuffle,
    Repeat,
    Playlist(PlaylistAction),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slider {
    Seek,
    Volume,
}

/// How a track in the queue is marked in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QueueMark {
    Queued,
    Playing,
}

impl QueueMark {
    pub fn name(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Playing => "playing",
        }
    }
}

impl Slider {
    /// How far a key moves it.
    pub const STEP: f32 = 0.05;
}

impl Default for Needle {
    fn default() -> Self {
        Self {
            place: None,
            volume: 1.0,
        }
    }
}

impl App {
    /// Takes up the last run's queue, paused where it was.
    pub fn restore_music(&mut self, queue: Queue, playlists: Vec<Playlist>) {
        (self.player.queue, self.player.playlists) = (queue, playlists.into());
        self.publish_queue();
        self.effects
            .retain(|effect| !matches!(effect, Effect::SaveQueue(_)));
        self.set_volume(self.memory.needle.volume);
        self.memory
            .needle
            .place
            .into_iter()
            .for_each(|(entry, at)| self.cue(entry, at));
    }

    pub(super) fn current_track(&self) -> Option<&Arc<Track>> {
        Some(&self.player.queue.get(self.memory.needle.place?.0)?.track)
    }

    pub(super) fn track_at(&self, node: NodeId) -> Option<&Arc<Track>> {
        self.documents
            .shown
            .as_ref()?
            .info
            .library
            .as_ref()?
            .track(node)
    }

    pub(super) fn perform_on_music(&mut self, action: PlayerAction) {
        let (current, at) = self.memory.needle.place.unzip();
        match action {
            PlayerAction::Play(branch) => {
                (self.player.queue.entries, self.player.is_playing) = (Vec::new(), false);
                self.enqueue(branch);
            }
            PlayerAction::Add(branch) => self.enqueue(branch),
            PlayerAction::Toggle if self.current_track().is_some() => {
                self.set_playing(!self.player.is_playing);
            }
            PlayerAction::Toggle => {
                self.start(self.player.queue.entries.first().map(|entry| entry.id));
            }
            PlayerAction::Skip(..0) if at > Some(RESTART_AFTER) => self.start(current),
            PlayerAction::Skip(steps) => {
                self.start(current.and_then(|id| {
                    self.player
                        .queue
                        .beside(id, steps)
                        .or((steps < 0).then_some(id))
                }));
            }
            PlayerAction::Jump(entry) => self.start(Some(entry)),
            PlayerAction::Shift(entry, steps) => self.edit_queue(|queue| queue.shift(entry, steps)),
            PlayerAction::Remove(entry) => self.remove_entry(entry),
            PlayerAction::Clear => {
                self.edit_queue(|queue| queue.entries.clear());
                self.start(None);
            }
            PlayerAction::Shuffle => self.edit_queue(|queue| queue.toggle_shuffle(current)),
            PlayerAction::Repeat => {
                self.edit_queue(|queue| {
                    queue.repeat = [Repeat::All, Repeat::One, Repeat::Off][queue.repeat as usize];
                });
            }
            PlayerAction::Playlist(action) => self.perform_on_playlists(action),
        }
    }

    /// From 0 to 1.
    pub(super) fn slider(&self, slider: Slider) -> f32 {
        let played = || {
            Some(
                self.memory.needle.place?.1.as_secs_f64()
                    / self.current_track()?.seconds.max(0.001),
            )
        };
        if slider == Slider::Volume {
            self.memory.needle.volume
        } else {
            played().unwrap_or(0.0).min(1.0) as f32
        }
    }

    pub(super) fn slide(&mut self, slider: Slider, share: f32) {
        let seconds = self.current_track().map_or(0.0, |track| {
            track.seconds * f64::from(share.clamp(0.0, 1.0))
        });
        match (slider, self.memory.needle.place) {
            (Slider::Volume, _) => self.set_volume(share),
            (Slider::Seek, Some((entry, _))) => {
                self.cue(
                    entry,
                    Duration::try_from_secs_f64(seconds).unwrap_or_default(),
                );
            }
            (Slider::Seek, None) => {}
        }
        self.effects.push(Effect::Remember(self.memory.clone()));
    }

    pub(super) fn hear(&mut self, news: DeckEvent) {
        match news {
            DeckEvent::At { serial, place } if serial == self.player.serial => {
                let step = |place: Option<(EntryId, Duration)>| {
                    place.map(|(entry, at)| (entry, at.as_secs() / SAVE_INTERVAL))
                };
                if step(std::mem::replace(&mut self.memory.needle.place, place)) != step(place)
                    || !self.player.is_playing
                {
                    self.effects.push(Effect::Remember(self.memory.clone()));
                }
                self.player.is_playing &= place.is_some();
                self.find_cover();
            }
            DeckEvent::At { .. } => {}
            DeckEvent::Unplayable(error) => self.warn(error.to_string()),
            DeckEvent::Silenced(message) => {
                self.player.is_playing = false;
                self.warn(message.to_string());
            }
        }
    }

    fn warn(&mut self, message: String) {
        log::warn!("{message}");
        self.say(message);
    }

    /// Starts what was added, if nothing is playing.
    fn enqueue(&mut self, branch: Branch) {
        let first = self.player.queue.add(self.tracks_below(branch));
        self.publish_queue();
        if !self.player.is_playing && first.is_some() {
            self.start(first);
        }
    }

    /// In the order in which they are shown, and each only once.
    fn tracks_below(&self, branch: Branch) -> Vec<Arc<Track>> {
        let Some(listing) = self.listing() else {
            return Vec::new();
        };
        let below = |listing: &Listing, branch| {
            let (siblings, span) = listing.contents(branch);
            siblings.nodes[span.positions()]
                .iter()
                .rev()
                .map(|&node| Branch::Node(node))
                .collect::<Vec<_>>()
        };
        let (mut waiting, mut seen) = (vec![branch], FxHashSet::default());
        let visited = std::iter::from_fn(|| {
            waiting
                .pop()
                .inspect(|&branch| waiting.extend(below(listing, branch)))
        });
        visited
            .filter_map(|branch| self.track_at(branch.node()))
            .filter(|track| seen.insert(&track.location))
            .cloned()
            .collect()
    }

    fn remove_entry(&mut self, entry: EntryId) {
        if self
            .memory
            .needle
            .place
            .is_some_and(|(current, _)| current == entry)
        {
            match self
                .player
                .queue
                .beside(entry, 1)
                .filter(|&next| next != entry)
            {
                Some(next) => self.cue(next, Duration::ZERO),
                None => self.start(None),
            }
        }
        self.edit_queue(|queue| queue.entries.retain(|other| other.id != entry));
    }

    fn edit_queue(&mut self, edit: impl FnOnce(&mut Queue)) {
        edit(&mut self.player.queue);
        self.publish_queue();
    }

    fn publish_queue(&mut self) {
        let queue = &self.player.queue;
        self.player.queued = queue
            .entries
            .iter()
            .map(|entry| entry.track.location.clone())
            .collect();
        self.effects.extend([
            Effect::Audio(DeckCommand::Queue(queue.clone())),
            Effect::SaveQueue(queue.clone()),
        ]);
    }

    /// `None` stops.
    fn start(&mut self, entry: Option<EntryId>) {
        (self.memory.needle.place, self.player.serial) = (None, self.player.serial + 1);
        entry
            .into_iter()
            .for_each(|entry| self.cue(entry, Duration::ZERO));
        self.set_playing(entry.is_some());
    }

    fn cue(&mut self, entry: EntryId, at: Duration) {
        (self.memory.needle.place, self.player.serial) =
            (Some((entry, at)), self.player.serial + 1);
        self.effects.push(Effect::Audio(DeckCommand::Cue {
            serial: self.player.serial,
            entry,
            at,
        }));
        self.find_cover();
    }

    fn set_playing(&mut self, is_playing: bool) {
        self.player.is_playing = is_playing;
        self.effects.extend([
            Effect::Audio(DeckCommand::Play(is_playing)),
            Effect::Remember(self.memory.clone()),
        ]);
    }

    fn set_volume(&mut self, volume: f32) {
        self.memory.needle.volume = if volume.is_nan() {
            1.0
        } else {
            volume.clamp(0.0, 1.0)
        };
        self.effects.push(Effect::Audio(DeckCommand::Volume(
            self.memory.needle.volume,
        )));
    }

    fn find_cover(&mut self) {
        let known = self.player.cover.as_ref().map(|(location, _)| location);
        if let Some(track) = self
            .current_track()
            .filter(|track| Some(&track.location) != known)
            .cloned()
        {
            self.player.cover = Some((track.location.clone(), None));
            self.effects.push(Effect::Work(Job::FindCover(track)));
        }
    }
}
