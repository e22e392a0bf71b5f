//! A level is something that tracks can be grouped by, such as their genre. The user chooses which
//! levels the tree of a library has, and in which order.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::LibraryError;
use super::track::{Track, folders_between};

/// The names that lead down to a group. There is one, except at [`Level::Folder`].
pub type GroupPath = Vec<String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Level {
    Language,
    Genre,
    Artist,
    Album,
    Year,
    Composer,
    Folder,
}

impl Level {
    /// What `--levels` calls it.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The names of all levels, for a message.
    pub(super) fn list_all() -> String {
        let levels = Self::value_variants().iter();
        let names: Vec<String> = levels.map(|level| level.name()).collect();
        names.join(", ")
    }

    /// The levels that the user named, or `default` if there are none.
    pub(super) fn parse_all(names: &[String], default: &[Self]) -> Result<Vec<Self>, LibraryError> {
        if names.is_empty() {
            return Ok(default.to_vec());
        }
        names.iter().map(|name| Self::parse(name)).collect()
    }

    fn parse(name: &str) -> Result<Self, LibraryError> {
        let ignore_case = true;
        Self::from_str(name.trim(), ignore_case).map_err(|_| LibraryError::UnknownLevel {
            name: name.to_owned(),
        })
    }

    /// Whether two tracks are sure to be in the same groups at this level.
    pub(super) fn is_same_for(self, one: &Track, other: &Track) -> bool {
        match self {
            Self::Language => one.languages == other.languages,
            Self::Genre => one.genres == other.genres,
            Self::Artist => one.artists == other.artists,
            Self::Album => one.albums == other.albums,
            Self::Year => one.year == other.year,
            Self::Composer => one.composers == other.composers,
            Self::Folder => one.path().map(Path::parent) == other.path().map(Path::parent),
        }
    }

    /// The groups that a track is in at this level. There is always at least one.
    pub(super) fn groups_of(self, track: &Track, roots: &[PathBuf]) -> Vec<GroupPath> {
        let names = match self {
            Self::Language => track.languages.clone(),
            Self::Genre => track.genres.clone(),
            Self::Artist => track.artists.clone(),
            Self::Album => track.albums.clone(),
            Self::Year => match track.year {
                Some(year) => vec![year.to_string()],
                None => Vec::new(),
            },
            Self::Composer => track.composers.clone(),
            Self::Folder => return vec![folder_of(track, roots)],
        };

        if names.is_empty() {
            let unknown = format!("Unknown {}", self.name());
            return vec![vec![unknown]];
        }
        names.into_iter().map(|name| vec![name]).collect()
    }
}

/// The path is empty for a track that is in no folder below its root.
fn folder_of(track: &Track, roots: &[PathBuf]) -> GroupPath {
    let Some(file) = track.path() else {
        return GroupPath::new();
    };
    let root = roots.iter().find(|root| file.starts_with(root));
    root.map_or_else(GroupPath::new, |root| folders_between(root, file))
}
