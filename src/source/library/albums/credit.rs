//! Decides who an album is by, and files all of its tracks under them.

use std::cmp::max_by_key;
use std::sync::Arc;

use super::{group_by, largest};
use crate::source::library::names::{all_folded, credits, first_in_credit, folded, without_guests};
use crate::source::library::song::Song;

pub const VARIOUS_ARTISTS: &str = "Various Artists";

/// The first of a song's artists, without any guests.
pub fn lead_of(song: &Song) -> &str {
    let first = song.track.artists.first();
    first.map_or("", |artist| without_guests(artist))
}

/// An album is by its album artist, or else by whoever is on most of its tracks.
pub fn credit_album(mut songs: Vec<Song>) -> Vec<Song> {
    let artists = album_artists(&songs);
    for song in &mut songs {
        file_under(song, &artists);
    }
    songs
}

fn album_artists(songs: &[Song]) -> Vec<String> {
    if is_by_same_artists(songs) {
        let is_stated = songs.iter().any(|song| song.has_album_artist);
        return if is_stated {
            songs[0].track.artists.clone()
        } else {
            own_artists(&songs[0])
        };
    }

    let stated = songs.iter().filter(|song| song.has_album_artist);
    let by_stated_artists = group_by(stated, |song| all_folded(&song.track.artists));
    if let Some(most) = largest(by_stated_artists) {
        return most[0].track.artists.clone();
    }

    let main = main_artist(songs).filter(MainArtist::is_on_most);
    vec![main.map_or(VARIOUS_ARTISTS, |main| main.name).to_owned()]
}

/// Songs that merely share a folder go under one artist only if all of them have that artist.
pub fn credit_loose_songs(mut songs: Vec<Song>) -> Vec<Song> {
    let main = main_artist(&songs).filter(|main| main.songs == songs.len());
    let common = main.map(|main| vec![main.name.to_owned()]);
    let common = common.filter(|_| !is_by_same_artists(&songs));
    for song in songs.iter_mut().filter(|song| !song.has_album_artist) {
        let artists = common.clone().unwrap_or_else(|| own_artists(song));
        file_under(song, &artists);
    }
    songs
}

pub fn is_by_same_artists(songs: &[Song]) -> bool {
    songs
        .iter()
        .all(|song| song.track.artists == songs[0].track.artists)
}

pub fn has_artist_on_all(songs: &[Song]) -> bool {
    main_artist(songs).is_some_and(|main| main.songs == main.credited_songs)
}

struct MainArtist<'a> {
    name: &'a str,
    /// How many songs name them, and how many name anyone.
    songs: usize,
    credited_songs: usize,
}

/// With `Ann`, `Ann & Bob` and `Ann & Bob` it is `Ann`, who is on all three. So the shortest name
/// is tried beside the commonest.
fn main_artist(songs: &[Song]) -> Option<MainArtist<'_>> {
    let leads = || songs.iter().map(lead_of).filter(|lead| !lead.is_empty());
    let commonest = largest(group_by(leads(), |lead| folded(lead)))?[0];
    let shortest = leads().min_by_key(|lead| lead.len())?;

    let all_credits: Vec<String> = songs
        .iter()
        .map(|song| folded(&song.track.artists.join(", ")))
        .collect();
    let candidate = |name| {
        let artist = folded(name);
        let with_artist = all_credits.iter().filter(|credit| credits(credit, &artist));
        MainArtist {
            name,
            songs: with_artist.count(),
            credited_songs: leads().count(),
        }
    };
    let whole_name = max_by_key(candidate(shortest), candidate(commonest), |main| main.songs);
    if whole_name.is_on_most() {
        return Some(whole_name);
    }
    // On an album of duets, nobody's name stands alone.
    Some(candidate(first_in_credit(commonest)))
}

impl MainArtist<'_> {
    fn is_on_most(&self) -> bool {
        self.songs > self.credited_songs / 2
    }
}

fn own_artists(song: &Song) -> Vec<String> {
    let artists = song.track.artists.iter();
    artists
        .map(|artist| without_guests(artist).to_owned())
        .collect()
}

fn file_under(song: &mut Song, artists: &[String]) {
    if song.track.artists != artists {
        Arc::make_mut(&mut song.track).artists = artists.to_vec();
    }
}
