//! A level is something that tracks can be grouped by, such as their genre. The user chooses which
//! levels the tree of a library has, and in which order.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::LibraryError;
use super::albums::SharedTags;
use super::song::Named;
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

    /// What its names are the names of, where those may have another for sorting.
    pub(super) fn named(self) -> Option<Named> {
        match self {
            Self::Artist | Self::Composer => Some(Named::Person),
            Self::Album => Some(Named::Album),
            Self::Language | Self::Genre | Self::Year | Self::Folder => None,
        }
    }

    /// Whether two tracks of an album are sure to be in the same groups at this level.
    pub(super) fn is_same_for(self, one: &Track, other: &Track) -> bool {
        match self {
            Self::Language => one.languages == other.languages,
            Self::Genre => one.genres == other.genres,
            Self::Artist => one.artists == other.artists,
            Self::Album => true,
            Self::Year => one.year == other.year,
            Self::Composer => one.composers == other.composers,
            Self::Folder => one.path().map(Path::parent) == other.path().map(Path::parent),
        }
    }

    /// The groups that a track is in at this level. There is always at least one. Its album's
    /// `shared` tags take the place of its own.
    pub(super) fn groups_of(
        self,
        track: &Track,
        shared: Option<&SharedTags>,
        roots: &[PathBuf],
    ) -> Vec<GroupPath> {
        let names = match self {
            Self::Language => track.languages.clone(),
            Self::Genre => shared.map_or(&track.genres, |album| &album.genres).clone(),
            Self::Artist => track.artists.clone(),
            Self::Album => track.albums.clone(),
            Self::Year => {
                let year = shared.map_or(track.year, |album| album.year);
                Vec::from_iter(year.map(|year| year.to_string()))
            }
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
