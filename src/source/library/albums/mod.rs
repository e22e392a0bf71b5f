//! Works out which tracks make up an album, and in which order they are meant to be heard.
//!
//! A title is not enough, as many albums share one, and nor is the artist, as a guest changes
//! that. So it takes three steps:
//!
//! 1. The songs of one title in one folder are gathered. Disc folders count as their album's.
//! 2. `dividing` takes those apart where they turn out to be several albums.
//! 3. `joining` puts together the parts of one album that lie in several folders.
//!
//! Songs without an album tag skip the last two. Their folder stands for an album, and each keeps
//! its own artist, genre and year.

mod credit;
mod dividing;
mod joining;
mod order;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Track;
use super::names::{album_folder, all_folded, folded};
use super::song::Song;
use crate::tree::Collation;
use dividing::Company;

pub use credit::VARIOUS_ARTISTS;

#[derive(PartialEq)]
pub struct Album {
    /// In their order. There is at least one.
    pub tracks: Vec<Arc<Track>>,
    /// It is `None` for a folder of loose tracks.
    pub shared: Option<SharedTags>,
}

/// What an album is filed under as a whole, whatever single tracks say.
#[derive(PartialEq)]
pub struct SharedTags {
    pub genres: Vec<String>,
    pub year: Option<u32>,
}

/// The songs of one title in one folder.
struct Gathering {
    folder: PathBuf,
    songs: Vec<Song>,
}

/// The albums come in the order of their first songs.
pub fn albums_of(songs: Vec<Song>, roots: &[PathBuf]) -> Vec<Album> {
    let gatherings = gather(songs);
    let mut titles_in_folder: FxHashMap<PathBuf, usize> = FxHashMap::default();
    for gathering in gatherings
        .iter()
        .filter(|gathering| is_tagged(&gathering.songs))
    {
        *titles_in_folder
            .entry(gathering.folder.clone())
            .or_default() += 1;
    }

    let mut parts = Vec::new();
    for Gathering { folder, songs } in gatherings {
        if !is_tagged(&songs) {
            parts.push(credit::credit_loose_songs(songs));
            continue;
        }
        let company = if titles_in_folder[&folder] > 1 || roots.contains(&folder) {
            Company::AmongOthers
        } else {
            Company::Alone
        };
        let divided = dividing::divide(songs, company);
        parts.extend(divided.into_iter().map(credit::credit_album));
    }

    // File names are in the same order on every machine.
    let collation = Collation::new("");
    let albums = joining::join(parts).into_iter();
    albums.map(|songs| Album::new(songs, &collation)).collect()
}

impl Album {
    fn new(songs: Vec<Song>, collation: &Collation) -> Self {
        let is_tagged = is_tagged(&songs);
        let mut tracks: Vec<Arc<Track>> = songs.into_iter().map(|song| song.track).collect();
        order::put_in_order(&mut tracks, collation);
        let shared = is_tagged.then(|| SharedTags {
            genres: prevailing_genres(&tracks),
            year: commonest(tracks.iter().filter_map(|track| track.year)),
        });
        Self { tracks, shared }
    }

    pub fn folder(&self) -> Option<Cow<'_, Path>> {
        Some(album_folder(self.tracks[0].path()?.parent()?))
    }
}

fn is_tagged(songs: &[Song]) -> bool {
    songs.iter().any(|song| song.has_album_tag)
}

fn gather(songs: Vec<Song>) -> Vec<Gathering> {
    let mut gatherings: Vec<Gathering> = Vec::new();
    let mut indices = FxHashMap::default();
    let mut index = 0;
    for song in songs {
        // Songs come in order of path, so most are like the one before and need no looking up.
        let previous = gatherings.get(index).and_then(|last| last.songs.last());
        let is_like_previous = previous.is_some_and(|previous| {
            previous.track.albums == song.track.albums && previous.folder() == song.folder()
        });
        if !is_like_previous {
            let folder = album_folder(song.folder().unwrap_or(Path::new(""))).into_owned();
            let key = (folder.clone(), all_folded(&song.track.albums));
            index = *indices.entry(key).or_insert_with(|| {
                let songs = Vec::new();
                gatherings.push(Gathering { folder, songs });
                gatherings.len() - 1
            });
        }
        gatherings[index].songs.push(song);
    }
    gatherings
}

/// Those of most tracks that have any, or else the commonest one.
fn prevailing_genres(tracks: &[Arc<Track>]) -> Vec<String> {
    if tracks.iter().all(|track| track.genres == tracks[0].genres) {
        return tracks[0].genres.clone();
    }

    let genres = tracks.iter().flat_map(|track| &track.genres);
    let groups = group_by(genres, |genre| folded(genre));
    let with_genre = tracks.iter().filter(|track| !track.genres.is_empty());
    let half = with_genre.count() / 2;
    let of_most = groups.iter().filter(|group| group.len() > half);
    let mut prevailing: Vec<String> = of_most.map(|group| group[0].clone()).collect();
    if prevailing.is_empty() {
        prevailing.extend(largest(groups).map(|group| group[0].clone()));
    }
    prevailing
}

/// The groups come in the order of their first members.
fn group_by<T, Key: Eq + std::hash::Hash>(
    members: impl IntoIterator<Item = T>,
    key_of: impl Fn(&T) -> Key,
) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    let mut indices = FxHashMap::default();
    for member in members {
        let index = *indices.entry(key_of(&member)).or_insert(groups.len());
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(member);
    }
    groups
}

/// Of several that are equally large, the first.
fn largest<T>(groups: Vec<Vec<T>>) -> Option<Vec<T>> {
    groups.into_iter().rev().max_by_key(Vec::len)
}

fn commonest<T: Clone + Eq + std::hash::Hash>(values: impl Iterator<Item = T>) -> Option<T> {
    largest(group_by(values, T::clone))?.pop()
}
