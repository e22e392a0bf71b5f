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
        Self { origin: source.into(), path: Vec::new() }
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
        Self { hint_seen: true, ..Self::default() }
    }

    pub fn from_ron(text: &str) -> Result<Self, Problem> {
        let memory: Self = ron::from_str(text)?;
        if memory.version > VERSION { Err(Problem::new("it is from a newer erelt")) } else { Ok(memory) }
    }

    pub fn to_ron(&self) -> Result<String, ron::Error> {
        ron::ser::to_string_pretty(self, ron::ser::PrettyConfig::new().depth_limit(2))
    }

    pub(super) fn visit(&mut self, mark: Mark) {
        self.recent.retain(|known| known.origin.source != mark.origin.source);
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
