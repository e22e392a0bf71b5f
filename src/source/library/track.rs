//! A track is one piece of music: where its sound is, and what is known about it. The library, the
//! playlists and the player's queue all hold the same [`Track`].

use std::ffi::OsString;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::names::composed;

/// A title or any other tag is cut to this length, so that one damaged file cannot fill the memory.
const MAX_TEXT_BYTES: usize = 1024;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Track {
    pub location: Location,
    pub title: String,
    /// Who it is filed under.
    pub artists: Vec<String>,
    /// Who plays on this very track, which differs from `artists` on a compilation.
    pub performers: Vec<String>,
    pub albums: Vec<String>,
    pub genres: Vec<String>,
    pub languages: Vec<String>,
    pub composers: Vec<String>,
    pub year: Option<u32>,
    pub disc: u32,
    /// Its place on the disc.
    pub number: u32,
    pub seconds: f64,
    pub gain: Gain,
}

impl Track {
    /// The length of every [`Location::Tune`].
    pub const TUNE_SECONDS: f64 = 9.0;
    /// The number of a track that has none, so that it sorts after the others.
    pub const NO_NUMBER: u32 = u32::MAX;

    /// Who to name beside the title.
    pub fn credit(&self) -> String {
        if self.performers.is_empty() {
            self.artists.join(", ")
        } else {
            self.performers.join(", ")
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.location {
            Location::File(path) => Some(Path::new(path)),
            Location::Tune(_) => None,
        }
    }
}

/// Where the sound of a track comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Location {
    File(OsString),
    /// One of the tunes that the program makes up.
    Tune(u32),
}

impl Default for Location {
    fn default() -> Self {
        Self::Tune(0)
    }
}

/// ReplayGain, as factors for the samples that will not make them clip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gain {
    /// Makes this track as loud as any other.
    pub track: Option<f32>,
    /// Makes its album as loud as any other, and keeps the differences within the album.
    pub album: Option<f32>,
}

/// As much of a text as a track keeps.
pub fn shortened(text: &str) -> &str {
    &text[..text.floor_char_boundary(MAX_TEXT_BYTES)]
}

/// The names of the folders between a library's root and a file in it, outermost first.
pub fn folders_between(root: &Path, file: &Path) -> Vec<String> {
    let Some(folder) = file.parent() else {
        return Vec::new();
    };
    let Ok(below_root) = folder.strip_prefix(root) else {
        return Vec::new();
    };
    below_root
        .iter()
        .map(|name| composed(&name.to_string_lossy()).into_owned())
        .collect()
}
