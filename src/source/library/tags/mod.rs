//! Reads an audio file's tags and length into a [`Song`], and finds its cover.
//!
//! Real tags are often missing, doubled or in the wrong encoding, so each fact has its fallbacks.

mod cover;
mod gain;
mod values;

use std::io;
use std::path::Path;
use std::sync::Arc;

use lofty::error::FileParseError;
use lofty::tag::ItemKey;

pub use cover::covers_of;
pub use values::CodePage;

use super::albums::VARIOUS_ARTISTS;
use super::names::{DiscFolder, composed, folded, split_off_disc};
use super::song::{Named, Song, SortName};
use super::track::{Location, Track, folders_between};
use crate::os::describe_io_error;
use crate::source::audio::{AudioError, true_length, without_panic};
use values::Tags;

const YEAR_DIGITS: usize = 4;
/// As many digits as always fit in a `u32`.
const NUMBER_DIGITS: usize = 9;
const FIRST_DISC: u32 = 1;
/// A record's `A1` becomes 101, and its `B2` 202.
const NUMBERS_PER_SIDE: u32 = 100;

/// Each tag that has a name, and the one that says how to sort it.
const SORT_KEYS: [(Named, ItemKey, ItemKey); 5] = [
    (
        Named::Person,
        ItemKey::AlbumArtist,
        ItemKey::AlbumArtistSortOrder,
    ),
    (
        Named::Person,
        ItemKey::TrackArtist,
        ItemKey::TrackArtistSortOrder,
    ),
    (Named::Person, ItemKey::Composer, ItemKey::ComposerSortOrder),
    (
        Named::Album,
        ItemKey::AlbumTitle,
        ItemKey::AlbumTitleSortOrder,
    ),
    (
        Named::Track,
        ItemKey::TrackTitle,
        ItemKey::TrackTitleSortOrder,
    ),
];

/// Why a file's tags could not be read.
#[derive(Debug, thiserror::Error)]
enum TagError {
    #[error("{}", describe_io_error(.0))]
    Io(#[from] io::Error),
    #[error(transparent)]
    Parse(#[from] FileParseError),
    #[error("they crashed their reader")]
    Crash,
}

impl Song {
    /// What the tags lack comes from the file's path below `root`, which is taken to end in
    /// `artist/album/title`.
    pub fn read(path: &Path, root: &Path, code_page: CodePage) -> Result<Self, AudioError> {
        let tags = without_panic(|| Tags::read(path, code_page)).unwrap_or(Err(TagError::Crash));
        let tag_fault = tags.as_ref().err().map(TagError::to_string);
        let tags = tags.unwrap_or_default();
        let length = without_panic(|| true_length(path)).unwrap_or(Err(AudioError::Damaged));
        let seconds = match length {
            // It keeps its place in its album, and the player says what is wrong with it.
            Err(AudioError::Damaged) if tags.first(ItemKey::TrackTitle).is_some() => 0.0,
            outcome => outcome?,
        };
        let folders = Folders::of(path, root);

        let (albums, disc_in_title) = tags.albums();
        let album_artists = tags.album_artists();
        let performers = tags.values(ItemKey::TrackArtist);
        let has_album_tag = !albums.is_empty();
        let has_album_artist = album_artists.is_some();

        // Rippers call every disc the first.
        let disc_in_tag = tags.leading_number(ItemKey::DiscNumber, NUMBER_DIGITS);
        let later_disc = disc_in_tag.filter(|&disc| disc > FIRST_DISC);
        let disc_in_folder = folders.disc.or_else(|| folders.bare_disc_of(&albums));
        let disc = later_disc.or(disc_in_title).or(disc_in_folder);

        let number = tags.track_number();
        let title = tags.first(ItemKey::TrackTitle);
        let track = Track {
            location: Location::File(path.into()),
            title: title.unwrap_or_else(|| stem_of(path)),
            artists: album_artists.unwrap_or_else(|| or_folder(performers.clone(), folders.artist)),
            performers,
            albums: or_folder(albums, folders.album),
            genres: tags.values(ItemKey::Genre),
            languages: tags.values(ItemKey::Language),
            composers: tags.values(ItemKey::Composer),
            year: tags.year(),
            disc: disc.unwrap_or(FIRST_DISC),
            number: number.unwrap_or(Track::NO_NUMBER),
            seconds,
            gain: tags.gains(),
        };
        Ok(Self {
            track: Arc::new(track),
            has_album_tag,
            has_album_artist,
            release: tags.first(ItemKey::MusicBrainzReleaseId),
            sort_names: tags.sort_names(),
            tag_fault,
        })
    }
}

impl Track {
    /// Reads a file that is in no library, so that no folder is taken for its artist or album.
    pub fn read(path: &Path) -> Result<Arc<Self>, AudioError> {
        Ok(Song::read(path, path, None)?.track)
    }
}

/// What the folders above a file say of it.
struct Folders {
    artist: Option<String>,
    album: Option<String>,
    disc: Option<u32>,
}

impl Folders {
    fn of(path: &Path, root: &Path) -> Self {
        let mut names = folders_between(root, path);
        let innermost = names.pop();
        let (album, disc) = match innermost.as_deref().and_then(DiscFolder::parse) {
            Some(folder) => {
                let album = folder.album.map(str::to_owned);
                (album.or_else(|| names.pop()), Some(folder.disc))
            }
            None => (innermost, None),
        };
        let artist = names.pop();
        Self {
            artist,
            album,
            disc,
        }
    }

    /// A folder such as `2` may be an album. It is a disc only below one with the album's title.
    fn bare_disc_of(&self, titles: &[String]) -> Option<u32> {
        let (inner, outer) = (self.album.as_ref()?, self.artist.as_ref()?);
        let disc: u8 = inner.parse().ok()?;
        folded(outer)
            .contains(&folded(titles.first()?))
            .then_some(disc.into())
    }
}

fn stem_of(path: &Path) -> String {
    composed(&path.file_stem().unwrap_or_default().to_string_lossy()).into_owned()
}

/// The values of a tag, or the name of a folder if there are none.
fn or_folder(values: Vec<String>, folder: Option<String>) -> Vec<String> {
    match folder {
        Some(folder) if values.is_empty() => vec![folder],
        _ => values,
    }
}

impl Tags {
    /// The titles, and the disc if one of them ends in it.
    fn albums(&self) -> (Vec<String>, Option<u32>) {
        let titles = self.values(ItemKey::AlbumTitle);
        match titles.as_slice() {
            [title] if let Some((album, disc)) = split_off_disc(title) => {
                (vec![album.to_owned()], Some(disc))
            }
            _ => (titles, None),
        }
    }

    fn album_artists(&self) -> Option<Vec<String>> {
        let stated = self.values(ItemKey::AlbumArtist);
        if !stated.is_empty() {
            return Some(stated);
        }
        let flags = self.values(ItemKey::FlagCompilation);
        let is_compilation = flags.iter().any(|flag| flag == "1" || flag == "true");
        is_compilation.then(|| vec![VARIOUS_ARTISTS.to_owned()])
    }

    fn sort_names(&self) -> Vec<SortName> {
        let pairs = SORT_KEYS.into_iter().flat_map(|(of, key, sort_key)| {
            SortName::pair_up(of, self.values(key), self.values(sort_key))
        });
        // Some taggers fill in the sort tag with the name itself.
        pairs.filter(|pair| pair.name != pair.sorted_as).collect()
    }

    fn track_number(&self) -> Option<u32> {
        let value = self.first(ItemKey::TrackNumber)?.to_ascii_uppercase();
        let &[side @ b'A'..=b'Z', ref digits @ ..] = value.as_bytes() else {
            return self.leading_number(ItemKey::TrackNumber, NUMBER_DIGITS);
        };
        let on_side: u8 = match digits {
            [] => 0,
            _ => str::from_utf8(digits).ok()?.parse().ok()?,
        };
        Some(u32::from(side - b'A' + 1) * NUMBERS_PER_SIDE + u32::from(on_side))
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
}
