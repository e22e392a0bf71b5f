//! Takes apart the songs of one title in one folder, where they are from several albums.
//!
//! The surest sign of that is two songs with the same number. Artists and years differ within an
//! album too, so they count only if they explain such a clash.

use super::credit::{has_artist_on_all, is_by_same_artists, lead_of};
use super::group_by;
use super::order::most_with_one_number;
use crate::sorting::CompactSort;
use crate::source::library::names::folded;
use crate::source::library::song::Song;

/// So many songs that are numbered from 1 without a gap are one album, whoever they are by.
const FEWEST_IN_FULL_RUN: usize = 3;

/// Whether the folder holds other music too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Company {
    Alone,
    AmongOthers,
}

pub fn divide(songs: Vec<Song>, company: Company) -> Vec<Vec<Song>> {
    let mut albums = Vec::new();
    for of_release in by_release(songs) {
        for of_artist in by_artist(of_release, company) {
            albums.extend(by_year(of_artist));
        }
    }
    albums
}

fn by_release(songs: Vec<Song>) -> Vec<Vec<Song>> {
    divide_if_it_explains_clash(songs, |song| song.release.clone())
}

fn by_year(songs: Vec<Song>) -> Vec<Vec<Song>> {
    divide_if_it_explains_clash(songs, |song| song.track.year)
}

fn by_artist(songs: Vec<Song>, company: Company) -> Vec<Vec<Song>> {
    if is_by_same_artists(&songs) {
        return vec![songs];
    }
    let lead = |song: &Song| folded(lead_of(song));
    let stated = songs.iter().filter(|song| song.has_album_artist);
    let has_several_album_artists = group_by(stated, |song| lead(song)).len() > 1;
    let may_be_strays = has_several_album_artists || company == Company::AmongOthers;

    if may_be_strays && !is_full_run(&songs) && !has_artist_on_all(&songs) {
        group_by(songs, lead)
    } else {
        divide_if_it_explains_clash(songs, lead)
    }
}

/// Two songs for each number call for two albums, and not for ten.
fn divide_if_it_explains_clash<Key: Eq + std::hash::Hash>(
    songs: Vec<Song>,
    key_of: impl Fn(&Song) -> Key,
) -> Vec<Vec<Song>> {
    if songs.iter().all(|song| key_of(song) == key_of(&songs[0])) {
        return vec![songs];
    }
    let most_albums = most_with_one_number(songs.iter().map(|song| &song.track));
    if group_by(&songs, |song| key_of(song)).len() > most_albums {
        return vec![songs];
    }
    group_by(songs, key_of)
}

fn is_full_run(songs: &[Song]) -> bool {
    let discs = group_by(songs, |song| song.track.disc);
    let is_full = |disc: &Vec<&Song>| {
        let mut numbers: Vec<u32> = disc.iter().map(|song| song.track.number).collect();
        numbers.compact_sort();
        numbers.into_iter().eq(1..=disc.len() as u32)
    };
    songs.len() >= FEWEST_IN_FULL_RUN && discs.iter().all(is_full)
}
