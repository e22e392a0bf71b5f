//! Finds the pictures that may be a track's cover.

use std::fs;
use std::path::{Path, PathBuf};

use lofty::config::ParseOptions;
use lofty::file::TaggedFileExt;
use lofty::picture::{Picture, PictureType};
use lofty::tag::Tag;

use super::values::open;
use crate::os::{check_is_local, has_extension};
use crate::sorting::CompactSort;
use crate::source::library::Track;
use crate::source::library::names::{album_folder, folded};

/// A picture beside the track is its cover if one of these is in its name, best first.
const COVER_WORDS: [&str; 4] = ["cover", "folder", "front", "album"];
/// These are scans of the rest of the package, or are not about the album.
const OTHER_WORDS: [&str; 5] = ["back", "inlay", "booklet", "artist", "small"];
/// Folders of these names hold an album's scans.
const SCAN_FOLDERS: [&str; 5] = ["art", "artwork", "cover", "covers", "scans"];
const PICTURE_EXTENSIONS: [&str; 6] = ["jpg", "jpeg", "png", "webp", "gif", "bmp"];
/// In bytes.
const LARGEST_FILE: u64 = 50_000_000;

/// The bytes of each, best first: those in the file, those beside it or among its scans, and those
/// above its disc's folder. Any may be damaged, so each is read only if it is asked for.
pub fn covers_of(track: &Track) -> impl Iterator<Item = Vec<u8>> {
    let embedded = track.path().into_iter().flat_map(embedded_pictures);
    let folders = track.path().into_iter().flat_map(folders_to_search);
    let beside = folders.flat_map(|folder| pictures_in(&folder, track));
    embedded.chain(beside.filter_map(|path| read_picture(&path)))
}

fn folders_to_search(file: &Path) -> Vec<PathBuf> {
    let Some(own) = file.parent() else {
        return Vec::new();
    };
    let mut outer_folders = vec![own.to_owned(), album_folder(own).into_owned()];
    outer_folders.dedup();

    let mut folders = Vec::new();
    for folder in outer_folders {
        let scans = scan_folders_in(&folder);
        folders.push(folder);
        folders.extend(scans);
    }
    folders
}

fn embedded_pictures(path: &Path) -> Vec<Vec<u8>> {
    let Ok(file) = open(path, ParseOptions::new().read_properties(false)) else {
        return Vec::new();
    };
    let mut pictures: Vec<&Picture> = file.tags().iter().flat_map(Tag::pictures).collect();
    pictures.compact_sort_by_key(|picture| picture.pic_type() != PictureType::CoverFront);
    pictures
        .iter()
        .map(|picture| picture.data().to_vec())
        .collect()
}

fn scan_folders_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = paths_in(folder);
    paths.retain(|path| SCAN_FOLDERS.contains(&folded_stem(path).as_str()) && path.is_dir());
    paths
}

fn paths_in(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).collect()
}

fn pictures_in(folder: &Path, track: &Track) -> Vec<PathBuf> {
    let mut pictures = paths_in(folder);
    pictures.retain(|path| has_extension(path, &PICTURE_EXTENSIONS));

    let is_only_one = pictures.len() == 1;
    let mut ranked: Vec<(usize, usize, PathBuf)> = Vec::new();
    for path in pictures {
        let name = folded_stem(&path);
        let rank = rank_of(&name, track, is_only_one);
        ranked.extend(rank.map(|rank| (rank, name.len(), path)));
    }
    ranked.compact_sort();
    ranked.into_iter().map(|(_, _, path)| path).collect()
}

/// The lower the better. It is `None` for a picture that is no cover.
fn rank_of(name: &str, track: &Track, is_only_one: bool) -> Option<usize> {
    let is_named_as_track = track.path().is_some_and(|path| folded_stem(path) == name);
    if is_named_as_track || track.albums.iter().any(|album| folded(album) == name) {
        return Some(0);
    }
    if OTHER_WORDS.iter().any(|word| name.contains(word)) {
        return None;
    }
    let word = COVER_WORDS.iter().position(|word| name.contains(word));
    let position = word.or(is_only_one.then_some(COVER_WORDS.len()))?;
    Some(position + 1)
}

fn folded_stem(path: &Path) -> String {
    folded(&path.file_stem().unwrap_or_default().to_string_lossy())
}

fn read_picture(path: &Path) -> Option<Vec<u8>> {
    check_is_local(path).ok()?;
    let metadata = path.metadata().ok()?;
    if !metadata.is_file() || metadata.len() > LARGEST_FILE {
        return None;
    }
    fs::read(path).ok()
}
