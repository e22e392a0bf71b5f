//! Puts together the parts of one album that lie in several folders, as they do where each track of
//! a compilation is filed under its own artist.

use rustc_hash::FxHashSet;

use super::credit::VARIOUS_ARTISTS;
use super::{commonest, group_by, is_tagged};
use crate::source::library::Track;
use crate::source::library::names::{all_folded, folded};
use crate::source::library::song::Song;

/// Rippers give thousands of albums the same title and artist, so a part is compared with only so
/// many of those before it.
const MOST_COMPARED: usize = 16;

/// What no two songs of an album have in common.
#[derive(PartialEq, Eq, Hash)]
enum Slot {
    Numbered { disc: u32, number: u32 },
    Titled(String),
}

struct Part {
    songs: Vec<Song>,
    slots: FxHashSet<Slot>,
    release: Option<String>,
    year: Option<u32>,
}

pub fn join(parts: Vec<Vec<Song>>) -> Vec<Vec<Song>> {
    let title_and_artists = |songs: &Vec<Song>| {
        let track = &songs[0].track;
        (all_folded(&track.albums), all_folded(&track.artists))
    };
    let mut albums = Vec::new();
    for namesakes in group_by(parts, title_and_artists) {
        if namesakes.len() == 1 {
            albums.extend(namesakes);
        } else {
            albums.extend(join_namesakes(namesakes));
        }
    }
    albums
}

fn join_namesakes(namesakes: Vec<Vec<Song>>) -> impl Iterator<Item = Vec<Song>> {
    let mut albums: Vec<Part> = Vec::new();
    for part in namesakes.into_iter().map(Part::new) {
        let mut recent = albums.iter_mut().rev().take(MOST_COMPARED);
        match recent.find(|album| album.goes_with(&part)) {
            Some(album) => album.take_in(part),
            None => albums.push(part),
        }
    }
    albums.into_iter().map(|album| album.songs)
}

impl Part {
    fn new(songs: Vec<Song>) -> Self {
        Self {
            slots: songs.iter().map(|song| Slot::of(&song.track)).collect(),
            release: songs.iter().find_map(|song| song.release.clone()),
            year: commonest(songs.iter().filter_map(|song| song.track.year)),
            songs,
        }
    }

    fn goes_with(&self, other: &Self) -> bool {
        if !is_tagged(&self.songs) || !is_tagged(&other.songs) {
            return false;
        }
        // Each track of a compilation may have the year of its own recording.
        let is_compilation = self.songs[0].track.artists == [VARIOUS_ARTISTS];
        let is_same_edition = match (&self.release, &other.release) {
            (Some(own), Some(others)) => own == others,
            _ => {
                is_compilation
                    || self
                        .year
                        .zip(other.year)
                        .is_none_or(|(own, others)| own == others)
            }
        };
        is_same_edition && self.slots.is_disjoint(&other.slots)
    }

    fn take_in(&mut self, other: Self) {
        self.songs.extend(other.songs);
        self.slots.extend(other.slots);
        self.release = self.release.take().or(other.release);
        self.year = self.year.or(other.year);
    }
}

impl Slot {
    fn of(track: &Track) -> Self {
        match track.number {
            Track::NO_NUMBER => Self::Titled(folded(&track.title)),
            number => Self::Numbered {
                disc: track.disc,
                number,
            },
        }
    }
}
