//! One track, as its file's tags describe it.

use std::ffi::OsString;
use std::path::Path;

use encoding_rs::Encoding;
use lofty::config::{ParseOptions, ParsingMode};
use lofty::file::{AudioFile, TaggedFile, TaggedFileExt};
use lofty::picture::PictureType;
use lofty::probe::Probe;
use lofty::tag::ItemKey;
use serde::{Deserialize, Serialize};

/// The code page of tags that claim to be Latin-1 and are not.
pub type Legacy = Option<&'static Encoding>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Location {
    File(OsString),
    /// One of the tunes that the program makes up.
    Tune(u32),
}

/// ReplayGain, as factors that will not clip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gain {
    pub track: Option<f32>,
    pub album: Option<f32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Track {
    pub location: Location,
    pub title: String,
    /// Who it is filed under.
    pub artists: Vec<String>,
    pub performers: Vec<String>,
    pub albums: Vec<String>,
    pub genres: Vec<String>,
    pub languages: Vec<String>,
    pub composers: Vec<String>,
    pub year: Option<u32>,
    pub disc: u32,
    pub number: u32,
    pub seconds: f64,
    pub gain: Gain,
}

impl Default for Location {
    fn default() -> Self {
        Self::Tune(0)
    }
}

impl Track {
    pub const TUNE_SECONDS: f64 = 9.0;

    /// What the tags lack comes from the file's name, and from its folders below `root`.
    pub fn read(path: &Path, root: &Path, legacy: Legacy) -> Result<Self, String> {
        let tags = Tags {
            file: open(path, false)?,
            legacy,
        };
        let folders = path
            .parent()
            .and_then(|folder| folder.strip_prefix(root).ok())
            .into_iter()
            .flatten();
        let mut folders = folders
            .rev()
            .map(|name| name.to_string_lossy().into_owned());
        let (album_folder, artist_folder) = (folders.next(), folders.next());
        let is_compilation = tags
            .values(ItemKey::FlagCompilation)
            .iter()
            .any(|flag| flag == "1" || flag == "true");
        let various = Vec::from_iter(is_compilation.then(|| "Various Artists".to_owned()));
        let performers = tags.values(ItemKey::TrackArtist);
        Ok(Self {
            location: Location::File(path.into()),
            title: tags
                .values(ItemKey::TrackTitle)
                .into_iter()
                .next()
                .unwrap_or_else(|| {
                    path.file_stem()
                        .unwrap_or_default()
                        .to_string_lossy()
                        .into_owned()
                }),
            artists: first_given([
                tags.values(ItemKey::AlbumArtist),
                various,
                performers.clone(),
                Vec::from_iter(artist_folder),
            ]),
            performers,
            albums: first_given([
                tags.values(ItemKey::AlbumTitle),
                Vec::from_iter(album_folder),
            ]),
            genres: tags.values(ItemKey::Genre),
            languages: tags.values(ItemKey::Language),
            composers: tags.values(ItemKey::Composer),
            year: tags
                .whole(ItemKey::RecordingDate, 4)
                .or_else(|| tags.whole(ItemKey::Year, 4))
                .filter(|&year| year > 0),
            disc: tags.whole(ItemKey::DiscNumber, 9).unwrap_or(1),
            number: tags.whole(ItemKey::TrackNumber, 9).unwrap_or(u32::MAX),
            seconds: tags.file.properties().duration().as_secs_f64(),
            gain: Gain {
                track: tags.gain(
                    ItemKey::ReplayGainTrackGain,
                    ItemKey::ReplayGainTrackPeak,
                    ItemKey::R128TrackGain,
                ),
                album: tags.gain(
                    ItemKey::ReplayGainAlbumGain,
                    ItemKey::ReplayGainAlbumPeak,
                    ItemKey::R128AlbumGain,
                ),
            },
        })
    }

    pub fn credit(&self) -> String {
        if self.performers.is_empty() {
            &self.artists
        } else {
            &self.performers
        }
        .join(", ")
    }

    pub fn path(&self) -> Option<&Path> {
        if let Location::File(path) = &self.location {
            Some(path.as_ref())
        } else {
            None
        }
    }
}

/// The bytes of the picture in the file, or else of the cover beside it.
pub fn cover_of(track: &Track) -> Option<Vec<u8>> {
    let (path, file) = (track.path()?, open(track.path()?, true).ok()?);
    let pictures = file.tags().iter().flat_map(|tag| tag.pictures());
    let embedded = pictures.min_by_key(|picture| picture.pic_type() != PictureType::CoverFront);
    let beside = || {
        [
            "cover.jpg",
            "Cover.jpg",
            "cover.png",
            "folder.jpg",
            "Folder.jpg",
            "front.jpg",
        ]
        .iter()
        .find_map(|name| std::fs::read(path.with_file_name(name)).ok())
    };
    embedded
        .map(|picture| picture.data().to_vec())
        .or_else(beside)
}

fn open(path: &Path, with_pictures: bool) -> Result<TaggedFile, String> {
    let options = ParseOptions::new()
        .read_cover_art(with_pictures)
        .parsing_mode(ParsingMode::Relaxed);
    let probe = Probe::open(path)
        .map_err(|error| error.to_string())?
        .options(options);
    probe
        .guess_file_type()
        .map_err(|error| error.to_string())?
        .read()
        .map_err(|error| error.to_string())
}

fn first_given<const N: usize>(choices: [Vec<String>; N]) -> Vec<String> {
    choices
        .into_iter()
        .find(|values| !values.is_empty())
        .unwrap_or_default()
}

struct Tags {
    file: TaggedFile,
    legacy: Legacy,
}

impl Tags {
    /// From the file's main tag, or else from an older one beside it.
    fn values(&self, key: ItemKey) -> Vec<String> {
        let per_tag = self
            .file
            .primary_tag()
            .into_iter()
            .chain(self.file.tags())
            .map(|tag| {
                let values = tag
                    .get_strings(key)
                    .flat_map(|text| text.split('\0'))
                    .map(|text| self.rescued(text).trim().to_owned());
                values
                    .filter(|text| !text.is_empty())
                    .map(|text| text[..text.floor_char_boundary(1024)].to_owned())
                    .collect::<Vec<_>>()
            });
        per_tag
            .into_iter()
            .find(|values| !values.is_empty())
            .unwrap_or_default()
    }

    fn rescued(&self, text: &str) -> String {
        let bytes: Option<Vec<u8>> = text
            .chars()
            .map(|letter| u8::try_from(letter).ok())
            .collect();
        let decoded = self
            .legacy
            .zip(bytes.as_ref())
            .and_then(|(encoding, bytes)| {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            });
        decoded.as_deref().unwrap_or(text).to_owned()
    }

    /// The number that a value such as `2/12` or `2001-05-01` starts with.
    fn whole(&self, key: ItemKey, digits: usize) -> Option<u32> {
        self.values(key)
            .first()?
            .chars()
            .take_while(char::is_ascii_digit)
            .take(digits)
            .collect::<String>()
            .parse()
            .ok()
    }

    /// Opus counts in 256ths of a decibel, from a level 5 dB below ReplayGain's.
    fn gain(&self, gain: ItemKey, peak: ItemKey, opus: ItemKey) -> Option<f32> {
        let number = |key| {
            self.values(key)
                .first()?
                .trim_end_matches([' ', 'd', 'B', 'b'])
                .replace(',', ".")
                .parse::<f32>()
                .ok()
        };
        let decibels = number(gain)
            .or_else(|| Some(number(opus)? / 256.0 + 5.0))
            .filter(|decibels| decibels.abs() < 60.0)?;
        Some(
            10_f32.powf(decibels / 20.0).min(
                number(peak)
                    .filter(|&peak| peak > 0.0)
                    .map_or(1.0, f32::recip),
            ),
        )
    }
}
