//! Reads and writes playlists as M3U files, which other players understand too.
//!
//! Each track is a line with its address. A line before it may give its length in seconds and its
//! name. Any other line that starts with `#` is a comment.
//!
//! ```text
//! #EXTM3U
//! #ERELT-VERSION:1
//! #EXTINF:215,Ann - First Song
//! /home/ann/Music/first.flac
//! ```

mod finder;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;

pub use finder::MissingTrack;

use super::MusicLibrary;
use super::track::{Location, Track, shortened};
use crate::os::{escaped_for_url, plain_path};
use crate::source::{NewerVersion, Problem, read_text};
use finder::Finder;

const VERSION: &str = "1";
const VERSION_PREFIX: &str = "#ERELT-VERSION:";
const DESCRIPTION_PREFIX: &str = "#EXTINF:";
/// Starts the address of one of the tunes that the program makes up.
const TUNE_PREFIX: &str = "erelt-tune:";
const URL_PREFIX: &str = "file://";

#[derive(Clone, Debug, PartialEq)]
pub struct Playlist {
    pub name: String,
    pub tracks: Vec<Arc<Track>>,
}

impl Playlist {
    /// Opens no music file. Each track has just what the playlist says of it, so that one whose
    /// file is away for a while is not lost.
    pub fn read(path: &Path) -> Result<Self, Problem> {
        let tracks = read_entries(path)?.into_iter();
        Ok(Self {
            name: name_of(path),
            tracks: tracks.map(|entry| Arc::new(entry.track)).collect(),
        })
    }

    /// Reads another program's playlist, whose paths may be those of another machine. The entries
    /// that are not found are taken out, and returned.
    pub fn import(
        path: &Path,
        library: Option<&MusicLibrary>,
    ) -> Result<(Self, Vec<MissingTrack>), Problem> {
        let entries = read_entries(path)?;
        let finder = Finder::new(library.into_iter().flat_map(MusicLibrary::tracks));
        let mut tracks = Vec::new();
        let mut missing = Vec::new();
        for entry in entries {
            match finder.find(entry) {
                Ok(track) => tracks.push(track),
                Err(track) => missing.push(track),
            }
        }
        let name = name_of(path);
        Ok((Self { name, tracks }, missing))
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "#EXTM3U")?;
        writeln!(out, "{VERSION_PREFIX}{VERSION}")?;
        for track in &self.tracks {
            let name = full_name(track).replace(char::is_control, " ");
            writeln!(out, "{DESCRIPTION_PREFIX}{:.0},{name}", track.seconds)?;
            writeln!(out, "{}", address_of(&track.location))?;
        }
        Ok(())
    }
}

/// A line of a playlist, and what it would mean on this machine.
struct Entry {
    address: String,
    track: Track,
}

fn read_entries(path: &Path) -> Result<Vec<Entry>, Problem> {
    let text = read_text(path)?;
    let folder = path.parent().unwrap_or(path);

    let mut entries = Vec::new();
    let mut description = None;
    for line in text.split(['\r', '\n']).map(str::trim) {
        if let Some(text) = line.strip_prefix(DESCRIPTION_PREFIX) {
            description = Description::parse(text);
        } else if let Some(version) = line.strip_prefix(VERSION_PREFIX) {
            if version != VERSION {
                return Err(Problem::new(NewerVersion));
            }
        } else if !line.is_empty() && !line.starts_with('#') {
            entries.push(Entry {
                address: line.to_owned(),
                track: listed_track(line, description.take(), folder),
            });
        }
    }
    Ok(entries)
}

fn name_of(path: &Path) -> String {
    let name = path.file_stem().unwrap_or_default();
    name.to_string_lossy().into_owned()
}

/// What the line before an address says of the track.
struct Description<'a> {
    seconds: u32,
    /// `Artist - Title`, or only the title.
    name: &'a str,
}

impl<'a> Description<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (seconds, name) = text.split_once(',')?;
        Some(Self {
            seconds: seconds.trim().parse().unwrap_or(0),
            name,
        })
    }

    /// A track that is not described goes by the name of its file.
    fn of_address(address: &'a str) -> Self {
        Self {
            seconds: 0,
            name: address.rsplit(['/', '\\']).next().unwrap_or(address),
        }
    }
}

fn listed_track(address: &str, description: Option<Description<'_>>, folder: &Path) -> Track {
    let description = description.unwrap_or_else(|| Description::of_address(address));
    let (performers, title) = match description.name.split_once(" - ") {
        Some((performer, title)) => (vec![performer.to_owned()], title),
        None => (Vec::new(), description.name),
    };
    Track {
        location: location_at(address, folder),
        title: shortened(title).to_owned(),
        performers,
        seconds: f64::from(description.seconds),
        ..Track::default()
    }
}

fn full_name(track: &Track) -> String {
    let credit = track.credit();
    if credit.is_empty() {
        track.title.clone()
    } else {
        format!("{credit} - {}", track.title)
    }
}

/// A path that one trimmed line of UTF-8 cannot hold is written as a URL.
fn address_of(location: &Location) -> String {
    let path = match location {
        Location::Tune(number) => return format!("{TUNE_PREFIX}{number}"),
        Location::File(path) => plain_path(path.as_ref()),
    };
    if let Some(text) = path.to_str()
        && !text.contains(char::is_control)
        && text.trim() == text
    {
        return text.to_owned();
    }

    format!("{URL_PREFIX}{}", escaped_for_url(path.as_os_str()))
}

/// A relative address starts from `folder`, which holds the playlist.
fn location_at(address: &str, folder: &Path) -> Location {
    if let Some(number) = address.strip_prefix(TUNE_PREFIX)
        && let Ok(number) = number.parse()
    {
        return Location::Tune(number);
    }

    let mut path = match address.strip_prefix(URL_PREFIX) {
        Some(url) => folder.join(path_in_url(url)),
        None => folder.join(address),
    };
    // Backslashes part folders, unless there is a file with them in its name.
    if address.contains('\\') && !path.exists() {
        path = folder.join(address.replace('\\', "/"));
    }
    // What erelt has written is the library's own spelling, which may lead through a link.
    if cfg!(windows) || Path::new(address) != path {
        path = in_canonical_folder(&path).unwrap_or(path);
    }
    Location::File(path.into())
}

/// Spells a path as a library does its own: without `..`, and with a link to a file unresolved.
fn in_canonical_folder(path: &Path) -> Option<PathBuf> {
    let folder = path.parent()?.canonicalize().ok()?;
    Some(folder.join(path.file_name()?))
}

/// `url` is what follows `file://`.
fn path_in_url(url: &str) -> PathBuf {
    let bytes: Vec<u8> = percent_decode_str(url.trim_start_matches("localhost")).collect();
    cfg_select! {
        unix => <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into(),
        _ => String::from_utf8_lossy(&bytes).trim_start_matches('/').into(),
    }
}

#[cfg(all(test, windows))]
mod tests {
    use super::*;

    #[test]
    fn an_address_has_no_prefix_and_leads_back_to_the_librarys_track() {
        let folder = tempfile::tempdir().unwrap();
        let song = folder.path().canonicalize().unwrap().join("song.mp3");
        std::fs::write(&song, "").unwrap();
        let location = Location::File(song.into());

        let address = address_of(&location);
        assert!(!address.contains('?'), "{address}");
        assert_eq!(location_at(&address, Path::new(r"C:\")), location);
    }
}
