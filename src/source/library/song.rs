//! A song is all that one file says of itself: its track, and what only filing it needs.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Track;

/// What the setting splits a tag at.
const VALUE_SEPARATOR: char = ';';

#[derive(Clone, Serialize, Deserialize)]
pub struct Song {
    pub track: Arc<Track>,
    /// Whether a tag names its album, which otherwise is just its folder.
    pub has_album_tag: bool,
    /// Whether a tag says who the album is by, or that it is a compilation.
    pub has_album_artist: bool,
    /// The album's id at MusicBrainz.
    pub release: Option<String>,
    pub sort_names: Vec<SortName>,
    /// Why its tags could not be read, as the user is told it.
    pub tag_fault: Option<String>,
}

/// A name that is to be sorted as another, such as `Kate Bush` as `Bush, Kate`.
#[derive(Clone, Serialize, Deserialize)]
pub struct SortName {
    pub of: Named,
    pub name: String,
    pub sorted_as: String,
}

/// What a name is the name of.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Named {
    Person,
    Album,
    Track,
}

impl Song {
    pub fn folder(&self) -> Option<&Path> {
        self.track.path()?.parent()
    }

    /// Makes two values of `Rock; Pop`. A title may well have a semicolon in it, and stays.
    pub fn split_values(&mut self) {
        let track = Arc::make_mut(&mut self.track);
        for values in [
            &mut track.genres,
            &mut track.artists,
            &mut track.performers,
            &mut track.composers,
            &mut track.languages,
        ] {
            *values = values.iter().flat_map(|value| split(value)).collect();
        }

        let mut further = Vec::new();
        for joint in self
            .sort_names
            .iter()
            .filter(|name| name.of == Named::Person)
        {
            further.extend(SortName::pair_up(
                joint.of,
                split(&joint.name),
                split(&joint.sorted_as),
            ));
        }
        self.sort_names.extend(further);
    }
}

impl SortName {
    /// There are none unless each name has its own.
    pub fn pair_up(of: Named, names: Vec<String>, sorted_as: Vec<String>) -> Vec<Self> {
        if names.len() != sorted_as.len() {
            return Vec::new();
        }
        let pairs = names.into_iter().zip(sorted_as);
        pairs
            .map(|(name, sorted_as)| Self {
                of,
                name,
                sorted_as,
            })
            .collect()
    }
}

fn split(value: &str) -> Vec<String> {
    let parts = value.split(VALUE_SEPARATOR).map(str::trim);
    parts
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}
