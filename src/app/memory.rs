//! What the window remembers from one start to the next, and the file that holds it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::app::settings::Device;
use crate::music::EntryId;
use crate::source::{LeftOut, NewerVersion, Origin, Problem, Source};

const VERSION: u32 = 1;
const MOST_RECENT: usize = 8;
const MOST_QUERIES: usize = 5;
/// Each entry of a list gets one line of the file.
const PRETTY_DEPTH: usize = 2;

/// A place in a source, by names, so that it can be found again after the source is read anew.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Mark")]
pub struct SavedPlace {
    pub origin: Origin,
    /// The names below the root.
    pub path: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedScan {
    pub folder: Source,
    pub file: Source,
    /// When it was made.
    pub title: String,
}

/// Where playback is. It is saved apart from the queue, which can be long and seldom changes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Needle")]
pub struct PlaybackState {
    /// The current entry, and how much of it has been played.
    pub place: Option<(EntryId, Duration)>,
    pub volume: f32,
}

/// A desktop's window as the user left it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedWindow {
    /// The size holds only while the settings name this device.
    pub device: Device,
    /// In dp, and from before it was maximised.
    pub size: (f32, f32),
    pub is_maximized: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Memory {
    version: u32,
    /// The last place in each source, the latest first.
    pub recent: Vec<SavedPlace>,
    pub bookmarks: Vec<SavedPlace>,
    pub scans: Vec<SavedScan>,
    #[serde(rename = "needle")]
    pub playback: PlaybackState,
    /// Whether the introduction has been shown.
    pub hint_seen: bool,
    /// What has been searched for, the latest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub queries: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<LeftOut>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<SavedWindow>,
}

impl From<Source> for SavedPlace {
    fn from(source: Source) -> Self {
        Self {
            origin: source.into(),
            path: Vec::new(),
        }
    }
}

impl Default for PlaybackState {
    fn default() -> Self {
        Self {
            place: None,
            volume: 1.0,
        }
    }
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            version: VERSION,
            recent: Vec::new(),
            bookmarks: Vec::new(),
            scans: Vec::new(),
            playback: PlaybackState::default(),
            hint_seen: false,
            queries: Vec::new(),
            left_out: Vec::new(),
            window: None,
        }
    }
}

impl Memory {
    /// For a run that has no past and needs no introduction.
    pub fn blank() -> Self {
        Self {
            hint_seen: true,
            ..Self::default()
        }
    }

    pub fn from_ron(text: &str) -> Result<Self, Problem> {
        let memory: Self = ron::from_str(text)?;
        if memory.version > VERSION {
            return Err(Problem::new(NewerVersion));
        }
        Ok(memory)
    }

    pub fn to_ron(&self) -> Result<String, ron::Error> {
        let style = ron::ser::PrettyConfig::new().depth_limit(PRETTY_DEPTH);
        ron::ser::to_string_pretty(self, style)
    }

    /// What has changed here since `base`, applied to what another copy of the app has `stored`.
    pub fn merged(&self, base: &Self, stored: &Self) -> Self {
        let mut merged = stored.clone();
        merged.bookmarks = merge(&self.bookmarks, &base.bookmarks, &stored.bookmarks);
        merged.scans = merge(&self.scans, &base.scans, &stored.scans);
        merged.left_out = merge(&self.left_out, &base.left_out, &stored.left_out);
        merged.queries = merge(&self.queries, &base.queries, &stored.queries);
        merged.queries.truncate(MOST_QUERIES);
        merged.hint_seen |= self.hint_seen;
        if self.playback != base.playback {
            merged.playback = self.playback;
        }
        if self.window != base.window {
            merged.window = self.window;
        }

        for (index, place) in self.recent.iter().enumerate().rev() {
            let is_current = index == 0;
            if is_current || !base.recent.contains(place) {
                merged.visit(place.clone());
            }
        }
        merged
    }

    /// Makes this the latest place, and the only one that is remembered of its source.
    pub fn visit(&mut self, place: SavedPlace) {
        self.recent
            .retain(|known| known.origin.sources().ne(place.origin.sources()));
        self.recent.insert(0, place);
        self.recent.truncate(MOST_RECENT);
    }

    pub fn remember_query(&mut self, query: String) {
        self.queries.retain(|known| *known != query);
        self.queries.insert(0, query);
        self.queries.truncate(MOST_QUERIES);
    }

    /// Returns whether the place is a bookmark afterwards.
    pub fn toggle_bookmark(&mut self, place: SavedPlace) -> bool {
        if let Some(index) = self.bookmarks.iter().position(|known| *known == place) {
            self.bookmarks.remove(index);
            return false;
        }
        self.bookmarks.insert(0, place);
        true
    }
}

/// A three-way merge: what either side has added is there, and what either has removed is not.
fn merge<T: Clone + PartialEq>(ours: &[T], base: &[T], theirs: &[T]) -> Vec<T> {
    let kept = ours
        .iter()
        .filter(|entry| theirs.contains(entry) || !base.contains(entry));
    let added_by_them = theirs
        .iter()
        .filter(|entry| !base.contains(entry) && !ours.contains(entry));
    kept.chain(added_by_them).cloned().collect()
}
