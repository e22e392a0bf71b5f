//! What the window remembers from one start to the next.

use serde::{Deserialize, Serialize};

use super::player::Needle;
use crate::source::{Origin, Problem, Source};

const VERSION: u32 = 1;
const RECENT: usize = 8;

/// A place in a source.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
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

impl From<Source> for Mark {
    fn from(source: Source) -> Self {
        Self {
            origin: source.into(),
            path: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Memory {
    version: u32,
    /// The last place in each source, the latest first.
    pub recent: Vec<Mark>,
    pub bookmarks: Vec<Mark>,
    pub scans: Vec<SavedScan>,
    pub(super) needle: Needle,
    pub hint_seen: bool,
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            version: VERSION,
            recent: Vec::new(),
            bookmarks: Vec::new(),
            scans: Vec::new(),
            needle: Needle::default(),
            hint_seen: false,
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
            Err(Problem::new("it is from a newer erelt"))
        } else {
            Ok(memory)
        }
    }

    pub fn to_ron(&self) -> Result<String, ron::Error> {
        ron::ser::to_string_pretty(self, ron::ser::PrettyConfig::new().depth_limit(2))
    }

    /// What has changed here since `base`, applied to what another copy of the app has `stored`.
    pub fn merged(&self, base: &Self, stored: &Self) -> Self {
        let mut merged = Self {
            bookmarks: merge(&self.bookmarks, &base.bookmarks, &stored.bookmarks),
            scans: merge(&self.scans, &base.scans, &stored.scans),
            needle: if self.needle == base.needle {
                stored.needle
            } else {
                self.needle
            },
            hint_seen: self.hint_seen || stored.hint_seen,
            ..stored.clone()
        };
        let visited = self
            .recent
            .iter()
            .enumerate()
            .filter(|&(index, mark)| index == 0 || !base.recent.contains(mark));
        visited
            .rev()
            .for_each(|(_, mark)| merged.visit(mark.clone()));
        merged
    }

    pub(super) fn visit(&mut self, mark: Mark) {
        self.recent
            .retain(|known| known.origin.source != mark.origin.source);
        self.recent.insert(0, mark);
        self.recent.truncate(RECENT);
    }

    /// Returns whether the place is a bookmark now.
    pub(super) fn toggle_bookmark(&mut self, mark: Mark) -> bool {
        let known = self.bookmarks.iter().position(|known| *known == mark);
        match known {
            Some(index) => drop(self.bookmarks.remove(index)),
            None => self.bookmarks.insert(0, mark),
        }
        known.is_none()
    }
}

fn merge<T: Clone + PartialEq>(ours: &[T], base: &[T], theirs: &[T]) -> Vec<T> {
    let kept = ours
        .iter()
        .filter(|entry| theirs.contains(entry) || !base.contains(entry));
    kept.chain(
        theirs
            .iter()
            .filter(|entry| !base.contains(entry) && !ours.contains(entry)),
    )
    .cloned()
    .collect()
}
