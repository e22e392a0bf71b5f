//! Playlists as M3U files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Location, Track};
use crate::source::{Problem, read_text};

const VERSION: &str = "#ERELT-VERSION:1";
const TUNE: &str = "erelt-tune:";

#[derive(Clone, Debug, PartialEq)]
pub struct Playlist {
    pub name: String,
    pub tracks: Vec<Arc<Track>>,
}

impl Playlist {
    /// A track has what the playlist says of it, so that a file that is away for a while is not lost.
    pub fn read(path: &Path) -> Result<Self, Problem> {
        let text = read_text(path)?;
        let (mut tracks, mut described) = (Vec::new(), None);
        for line in text
            .split(['\r', '\n'])
            .map(str::trim)
            .filter(|line| !line.is_empty())
        {
            match line.strip_prefix("#EXTINF:") {
                Some(description) => described = description.split_once(','),
                None if line.starts_with("#ERELT-VERSION:") && line != VERSION => {
                    return Err(Problem::new("it is from a newer erelt"));
                }
                None if line.starts_with('#') => {}
                None => tracks.push(Arc::new(entry(
                    line,
                    described.take(),
                    path.parent().unwrap_or(path),
                ))),
            }
        }
        Ok(Self {
            name: path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            tracks,
        })
    }

    /// Reads the tags of each file, and takes out those that cannot be read, with the reasons.
    pub fn look_up(&mut self) -> Vec<String> {
        let mut missing = Vec::new();
        self.tracks.retain_mut(|track| {
            let Some(path) = track.path().map(Path::to_owned) else {
                return true;
            };
            let read = if path.is_file() {
                Track::read(&path, &path, None)
            } else {
                Err("not found".to_owned())
            };
            read.map(|read| *track = Arc::new(read))
                .map_err(|cause| missing.push(format!("{}: {cause}", path.display())))
                .is_ok()
        });
        missing
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "#EXTM3U\n{VERSION}")?;
        self.tracks.iter().try_for_each(|track| {
            let text = if track.credit().is_empty() {
                track.title.clone()
            } else {
                format!("{} - {}", track.credit(), track.title)
            };
            writeln!(
                out,
                "#EXTINF:{:.0},{}\n{}",
                track.seconds,
                text.replace(char::is_control, " "),
                address(&track.location)
            )
        })
    }
}

/// A name that one line of UTF-8 cannot hold is written as a URL.
fn address(location: &Location) -> String {
    match location {
        Location::Tune(number) => format!("{TUNE}{number}"),
        Location::File(path) => {
            match path
                .to_str()
                .filter(|text| !text.contains(char::is_control) && text.trim() == *text)
            {
                Some(text) => text.to_owned(),
                None => format!(
                    "file://{}",
                    percent_encoding::percent_encode(
                        path.as_encoded_bytes(),
                        percent_encoding::NON_ALPHANUMERIC
                    )
                    .to_string()
                    .replace("%2F", "/")
                ),
            }
        }
    }
}

fn entry(line: &str, described: Option<(&str, &str)>, folder: &Path) -> Track {
    let (seconds, text) =
        described.unwrap_or_else(|| ("0", line.rsplit(['/', '\\']).next().unwrap_or(line)));
    let (artist, title) = text
        .split_once(" - ")
        .map_or((None, text), |(artist, title)| {
            (Some(artist.to_owned()), title)
        });
    let tune = line
        .strip_prefix(TUNE)
        .and_then(|number| number.parse().ok());
    Track {
        location: tune.map_or_else(
            || Location::File(resolve(line, folder).into()),
            Location::Tune,
        ),
        title: title[..title.floor_char_boundary(1024)].to_owned(),
        performers: Vec::from_iter(artist),
        seconds: seconds.trim().parse::<u32>().map_or(0.0, f64::from),
        ..Track::default()
    }
}

/// Backslashes part folders, unless there is a file with them in its name.
fn resolve(line: &str, folder: &Path) -> PathBuf {
    let literal = folder.join(
        line.strip_prefix("file://")
            .map_or_else(|| line.into(), from_url),
    );
    let path = if literal.exists() || !line.contains('\\') {
        literal
    } else {
        folder.join(line.replace('\\', "/"))
    };
    let real_folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    real_folder
        .zip(path.file_name())
        .map_or_else(|| path.clone(), |(folder, name)| folder.join(name))
}

fn from_url(rest: &str) -> PathBuf {
    let bytes: Vec<u8> =
        percent_encoding::percent_decode_str(rest.trim_start_matches("localhost")).collect();
    cfg_select! {
        unix => <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into(),
        _ => String::from_utf8_lossy(&bytes).trim_start_matches('/').into(),
    }
}
