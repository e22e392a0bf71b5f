//! Named playlists, which show as branches of the library, and their edits.

use std::sync::Arc;

use super::tracks::Tracks;
use crate::app::workspace::{Extended, Extension};
use crate::music::Entry;
use crate::source::{Loaded, Playlist, SourceInfo, Track};
use crate::tree::Tree;

/// They never change. An edit makes others, which share all playlists but the edited one.
#[derive(Clone, Default)]
pub struct Playlists(Vec<Arc<Playlist>>);

#[derive(Clone)]
pub enum PlaylistEdit {
    /// Makes one of the queue.
    SaveQueue {
        name: String,
    },
    /// Adds one that has been read from a file.
    Add(Playlist),
    Append {
        name: String,
        tracks: Tracks,
    },
    /// The position is where the user saw the track. Earlier edits may have moved it up since.
    RemoveEntry {
        name: String,
        track: Arc<Track>,
        position: usize,
    },
    Delete {
        name: String,
    },
}

/// What must be saved, and said, after an edit.
pub enum PlaylistChange {
    Added(Arc<Playlist>),
    Appended(Arc<Playlist>, usize),
    Shortened(Arc<Playlist>),
    Deleted(String),
    Nothing,
}

impl Playlists {
    pub fn new(playlists: Vec<Playlist>) -> Self {
        Self(playlists.into_iter().map(Arc::new).collect())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|playlist| playlist.name.as_str())
    }

    /// May pass over a whole library, so it belongs in a job.
    pub fn edit(&mut self, edit: PlaylistEdit, queue: &[Entry]) -> PlaylistChange {
        match edit {
            PlaylistEdit::SaveQueue { name } => {
                let tracks = queue.iter().map(|entry| entry.track.clone()).collect();
                self.add(Playlist { name, tracks })
            }
            PlaylistEdit::Add(playlist) => self.add(playlist),
            PlaylistEdit::Append { name, tracks } => self.append(&name, tracks.collect()),
            PlaylistEdit::RemoveEntry {
                name,
                track,
                position,
            } => self.remove_entry(&name, &track, position),
            PlaylistEdit::Delete { name } => {
                self.0.retain(|playlist| playlist.name != name);
                PlaylistChange::Deleted(name)
            }
        }
    }

    /// One whose name is taken gets a number, and replaces nothing.
    fn add(&mut self, mut playlist: Playlist) -> PlaylistChange {
        let wanted_name = playlist.name.clone();
        let mut number = 1;
        while self.is_taken(&playlist.name) {
            number += 1;
            playlist.name = format!("{wanted_name} ({number})");
        }
        let playlist = Arc::new(playlist);
        self.0.push(playlist.clone());
        PlaylistChange::Added(playlist)
    }

    /// A name is also that of a file, and some file systems ignore case.
    fn is_taken(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        self.names().any(|other| other.to_lowercase() == name)
    }

    fn append(&mut self, name: &str, tracks: Vec<Arc<Track>>) -> PlaylistChange {
        let Some(playlist) = self.find(name) else {
            let name = name.to_owned();
            return self.add(Playlist { name, tracks });
        };
        let added = tracks.len();
        Arc::make_mut(playlist).tracks.extend(tracks);
        PlaylistChange::Appended(playlist.clone(), added)
    }

    fn remove_entry(&mut self, name: &str, track: &Track, seen_at: usize) -> PlaylistChange {
        let Some(playlist) = self.find(name) else {
            return PlaylistChange::Nothing;
        };
        let mut up_to_there = playlist.tracks.iter().take(seen_at + 1);
        let Some(position) = up_to_there.rposition(|other| other.location == track.location) else {
            return PlaylistChange::Nothing;
        };
        Arc::make_mut(playlist).tracks.remove(position);
        PlaylistChange::Shortened(playlist.clone())
    }

    fn find(&mut self, name: &str) -> Option<&mut Arc<Playlist>> {
        self.0.iter_mut().find(|playlist| playlist.name == name)
    }
}

impl Extension for Playlists {
    fn apply(&self, tree: &Tree, info: &SourceInfo) -> Option<Extended> {
        let library = info.library.as_ref()?;
        if self.0.is_empty() && !library.has_playlists() {
            return None;
        }
        let updated = library.with_playlists(tree, &self.0).ok()?;
        let mut info = info.clone();
        info.library = Some(Arc::new(updated.library));
        Some(Extended {
            loaded: Loaded {
                tree: updated.tree,
                info,
            },
            keeps_ids: updated.keeps_ids,
        })
    }
}
