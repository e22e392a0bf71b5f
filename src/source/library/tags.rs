//! Reads an audio file's tags into a [`Track`], and finds its cover.
//!
//! Real tags are often missing, doubled or in the wrong encoding, so each fact has its fallbacks.

use std::io;
use std::path::Path;

use encoding_rs::Encoding;
use lofty::config::{ParseOptions, ParsingMode};
use lofty::error::FileParseError;
use lofty::file::{AudioFile, TaggedFile, TaggedFileExt};
use lofty::picture::PictureType;
use lofty::probe::Probe;
use lofty::tag::{ItemKey, Tag};

use super::track::{Gain, Location, Track, folders_between, shortened};
use crate::os::check_is_local;

/// The pictures that stand for a cover if a file has none in it, best first.
const COVER_FILES: [&str; 6] = [
    "cover.jpg",
    "Cover.jpg",
    "cover.png",
    "folder.jpg",
    "Folder.jpg",
    "front.jpg",
];

const YEAR_DIGITS: usize = 4;
/// As many digits as always fit in a `u32`.
const NUMBER_DIGITS: usize = 9;
/// A track without a number sorts after the others.
const NO_TRACK_NUMBER: u32 = u32::MAX;

const OPUS_STEPS_PER_DECIBEL: f32 = 256.0;
/// Opus measures its gain from a level this far below ReplayGain's.
const OPUS_OFFSET_DECIBELS: f32 = 5.0;
/// A gain as large as this, up or down, is taken for a mistake.
const IMPLAUSIBLE_DECIBELS: f32 = 60.0;
const DECIBELS_PER_TENFOLD: f32 = 20.0;

/// The tags that make up one gain.
struct GainKeys {
    replay_gain: ItemKey,
    peak: ItemKey,
    opus_gain: ItemKey,
}

const TRACK_GAIN: GainKeys = GainKeys {
    replay_gain: ItemKey::ReplayGainTrackGain,
    peak: ItemKey::ReplayGainTrackPeak,
    opus_gain: ItemKey::R128TrackGain,
};
const ALBUM_GAIN: GainKeys = GainKeys {
    replay_gain: ItemKey::ReplayGainAlbumGain,
    peak: ItemKey::ReplayGainAlbumPeak,
    opus_gain: ItemKey::R128AlbumGain,
};

/// The real encoding of tags that claim to be Latin-1, if the user has named one.
pub type CodePage = Option<&'static Encoding>;

/// Why a file gives no track.
#[derive(Debug, thiserror::Error)]
pub enum TagError {
    #[error("not found")]
    NotFound,
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Parse(#[from] FileParseError),
}

impl Track {
    /// Reads a file's tags. What they lack comes from its path below `root`, which is taken to end
    /// in `artist/album/title`.
    pub fn read(path: &Path, root: &Path, code_page: CodePage) -> Result<Self, TagError> {
        let file = open(path, ParseOptions::new().read_cover_art(false))?;
        let tags = Tags { file, code_page };

        let mut folders = folders_between(root, path);
        let album_folder = folders.pop();
        let artist_folder = folders.pop();
        let file_stem = path.file_stem().unwrap_or_default();

        let title = tags.first(ItemKey::TrackTitle);
        let performers = tags.values(ItemKey::TrackArtist);
        let disc = tags.leading_number(ItemKey::DiscNumber, NUMBER_DIGITS);
        let number = tags.leading_number(ItemKey::TrackNumber, NUMBER_DIGITS);
        Ok(Self {
            location: Location::File(path.into()),
            title: title.unwrap_or_else(|| file_stem.to_string_lossy().into_owned()),
            artists: or_folder(tags.album_artists(&performers), artist_folder),
            performers,
            albums: or_folder(tags.values(ItemKey::AlbumTitle), album_folder),
            genres: tags.values(ItemKey::Genre),
            languages: tags.values(ItemKey::Language),
            composers: tags.values(ItemKey::Composer),
            year: tags.year(),
            disc: disc.unwrap_or(1),
            number: number.unwrap_or(NO_TRACK_NUMBER),
            seconds: tags.file.properties().duration().as_secs_f64(),
            gain: Gain {
                track: tags.gain(&TRACK_GAIN),
                album: tags.gain(&ALBUM_GAIN),
            },
        })
    }
}

/// The bytes of the picture in a track's file, or else of the cover beside it.
pub fn cover_of(track: &Track) -> Option<Vec<u8>> {
    let path = track.path()?;
    let file = open(path, ParseOptions::new().read_cover_art(true)).ok()?;

    let pictures = || file.tags().iter().flat_map(Tag::pictures);
    let front = pictures().find(|picture| picture.pic_type() == PictureType::CoverFront);
    if let Some(picture) = front.or_else(|| pictures().next()) {
        return Some(picture.data().to_vec());
    }

    COVER_FILES
        .iter()
        .map(|name| path.with_file_name(name))
        .filter(|cover| check_is_local(cover).is_ok())
        .find_map(|cover| std::fs::read(cover).ok())
}

/// Goes by a file's content rather than its extension, and forgives what it can.
fn open(path: &Path, mut options: ParseOptions) -> Result<TaggedFile, TagError> {
    check_is_local(path)?;
    let probe = Probe::open(path)?.options(options.parsing_mode(ParsingMode::Relaxed));
    Ok(probe.guess_file_type()?.read()?)
}

/// The values of a tag, or the name of a folder if there are none.
fn or_folder(values: Vec<String>, folder: Option<String>) -> Vec<String> {
    match folder {
        Some(folder) if values.is_empty() => vec![folder],
        _ => values,
    }
}

/// All the tags of one file. An MP3, for one, may have both ID3v2 and ID3v1.
struct Tags {
    file: TaggedFile,
    code_page: CodePage,
}

impl Tags {
    /// The values in the file's main tag, or else in an older one beside it.
    fn values(&self, key: ItemKey) -> Vec<String> {
        if let Some(main_tag) = self.file.primary_tag() {
            let values = self.values_in(main_tag, key);
            if !values.is_empty() {
                return values;
            }
        }
        let tags = self.file.tags().iter();
        tags.map(|tag| self.values_in(tag, key))
            .find(|values| !values.is_empty())
            .unwrap_or_default()
    }

    fn values_in(&self, tag: &Tag, key: ItemKey) -> Vec<String> {
        let mut values = Vec::new();
        // One field can hold several values, with a zero between them.
        for text in tag.get_strings(key).flat_map(|text| text.split('\0')) {
            let recoded = self.recode(text);
            let value = recoded.as_deref().unwrap_or(text).trim();
            if !value.is_empty() {
                values.push(shortened(value).to_owned());
            }
        }
        values
    }

    fn first(&self, key: ItemKey) -> Option<String> {
        self.values(key).into_iter().next()
    }

    /// Takes text that was read as Latin-1 back to its bytes, and reads those in the code page.
    /// `None` says that the text is right as it is.
    fn recode(&self, text: &str) -> Option<String> {
        let code_page = self.code_page?;
        let bytes: Vec<u8> = text
            .chars()
            .map(|letter| u8::try_from(letter).ok())
            .collect::<Option<_>>()?;
        let recoded = code_page.decode_without_bom_handling_and_without_replacement(&bytes)?;
        Some(recoded.into_owned())
    }

    /// Who the album is filed under, so that the tracks of a compilation stay together.
    fn album_artists(&self, performers: &[String]) -> Vec<String> {
        let album_artists = self.values(ItemKey::AlbumArtist);
        if !album_artists.is_empty() {
            album_artists
        } else if self.is_compilation() {
            vec!["Various Artists".to_owned()]
        } else {
            performers.to_vec()
        }
    }

    fn is_compilation(&self) -> bool {
        let flags = self.values(ItemKey::FlagCompilation);
        flags.iter().any(|flag| flag == "1" || flag == "true")
    }

    fn year(&self) -> Option<u32> {
        self.leading_number(ItemKey::RecordingDate, YEAR_DIGITS)
            .or_else(|| self.leading_number(ItemKey::Year, YEAR_DIGITS))
            .filter(|&year| year > 0)
    }

    /// The number that a value such as `2/12` or `2001-05-01` starts with.
    fn leading_number(&self, key: ItemKey, max_digits: usize) -> Option<u32> {
        let value = self.first(key)?;
        let digits = value.chars().take_while(char::is_ascii_digit);
        let digits: String = digits.take(max_digits).collect();
        digits.parse().ok()
    }

    /// The number in a value such as `-6.5 dB` or `0,98`.
    fn decimal(&self, key: ItemKey) -> Option<f32> {
        let value = self.first(key)?;
        let number = value.trim_end_matches([' ', 'd', 'B', 'b']);
        number.replace(',', ".").parse().ok()
    }

    /// The factor for the samples. It is held down so that the loudest of them does not clip.
    fn gain(&self, keys: &GainKeys) -> Option<f32> {
        let decibels = match self.decimal(keys.replay_gain) {
            Some(decibels) => decibels,
            None => self.decimal(keys.opus_gain)? / OPUS_STEPS_PER_DECIBEL + OPUS_OFFSET_DECIBELS,
        };
        if decibels.is_nan() || decibels.abs() >= IMPLAUSIBLE_DECIBELS {
            return None;
        }

        let factor = 10_f32.powf(decibels / DECIBELS_PER_TENFOLD);
        let max_factor = match self.decimal(keys.peak) {
            Some(peak) if peak > 0.0 => peak.recip(),
            _ => 1.0,
        };
        Some(factor.min(max_factor))
    }
}
