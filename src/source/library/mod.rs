//! Reads a folder of music by its audio tags. Music files are only ever opened for reading.
//!
//! | Module | Its part |
//! | --- | --- |
//! | `walk` | Finds the audio files |
//! | `files` | Reads those that the `cache` does not know |
//! | `tags` | Makes a `song` of one file, with its [`Track`] |
//! | `albums` | Works out which songs belong together |
//! | `grouping` | Makes a branch for each genre, artist, album or other [`Level`] |
//! | `music_library` | Puts the tracks and any [`Playlist`] in the tree, and knows their nodes |

mod albums;
mod cache;
mod files;
mod grouping;
mod level;
mod music_library;
mod names;
mod playlist;
mod song;
mod sort_names;
mod tags;
mod track;
mod walk;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;

pub use cache::TagCache;
pub use level::Level;
pub use music_library::MusicLibrary;
pub use playlist::{MissingTrack, Playlist};
pub use tags::covers_of;
pub use track::{Location, Track};

use super::folder::Exclusions;
use super::{Loaded, Options, Position, Problem, Progress, Source, Warnings};
use crate::os::ShowPath;
use crate::source::origin::library_name;
use crate::tree::{Artists, NodeId, Tree};
use albums::Album;
use cache::{Contents, Record};
use grouping::Catalogue;
use song::Song;
use sort_names::SortNames;
use tags::CodePage;

const DEFAULT_LEVELS: [Level; 3] = [Level::Genre, Level::Artist, Level::Album];
const SAMPLE_LEVELS: [Level; 4] = [Level::Language, Level::Genre, Level::Artist, Level::Album];

#[derive(Debug, thiserror::Error)]
enum LibraryError {
    #[error("`{label}` is not an encoding")]
    UnknownEncoding { label: String },
    #[error("music has no level `{name}`; use {}", Level::list_all())]
    UnknownLevel { name: String },
    #[error("music has no `{key}` to weigh by; use --weight duration or leaves")]
    UnknownWeight { key: String },
    #[error("a file's tags crashed their reader")]
    ReaderCrashed,
}

impl From<LibraryError> for Problem {
    fn from(error: LibraryError) -> Self {
        Self::new(error)
    }
}

/// Reads the music in a folder and below it. If the cache is trusted and knows the folder, no music
/// file is looked at, and the library says that it is unchecked.
pub fn scan(
    folder: &Path,
    options: &Options,
    cache: Option<&TagCache>,
    progress: &Progress,
) -> Result<Loaded, Problem> {
    let root = folder.canonicalize()?;
    let levels = Level::parse_all(&options.levels, &DEFAULT_LEVELS)?;
    let code_page = chosen_code_page(options)?;
    let mut warnings = Warnings::default();

    let own = read_folder(&root, code_page, cache, &mut warnings, progress)?;
    let mut records = own.records;
    drop_excluded(&mut records, &root, options);
    let mut is_unchecked = own.is_unchecked;
    let mut roots = vec![root];
    for folder in &further_folders(options) {
        match read_folder(folder, code_page, cache, &mut warnings, progress) {
            Ok(mut more) => {
                drop_excluded(&mut more.records, folder, options);
                let is_new = |path: &Path| !roots.iter().any(|root| path.starts_with(root));
                more.records
                    .retain(|record| is_new(&folder.join(&record.path)));
                records.extend(more.records);
                is_unchecked |= more.is_unchecked;
                roots.push(folder.clone());
            }
            // A card that was taken out must not keep the rest from opening.
            Err(problem) => warnings.add(Position::Path(folder.shown().to_string()), problem),
        }
    }

    let name = library_name(&roots[0]);
    let mut songs = readable_songs(records, &mut warnings);
    if options.split_tags {
        songs.iter_mut().for_each(Song::split_values);
    }
    let catalogue = Catalogue {
        sort_names: SortNames::of(&songs),
        albums: albums::albums_of(songs, &roots),
        roots,
    };
    let mut library = MusicLibrary::new(catalogue, levels);
    library.is_unchecked = is_unchecked;
    library.into_loaded(&name, options, warnings)
}

impl Artists for MusicLibrary {
    fn of(&self, node: NodeId) -> [&[String]; 2] {
        match self.track(node) {
            Some(track) => [&track.artists, &track.performers],
            None => [&[], &[]],
        }
    }
}

/// A phone's cards, and the folders that were named beside the first.
fn further_folders(options: &Options) -> Vec<PathBuf> {
    let mut folders = options.more_music.clone();
    for source in &options.more_folders {
        if let Source::Path(path) = source {
            folders.push(path.canonicalize().unwrap_or_else(|_| path.clone()));
        }
    }
    folders
}

/// The cache holds all of a folder, whatever one run leaves out.
fn drop_excluded(records: &mut Vec<Record>, root: &Path, options: &Options) {
    let exclusions = Exclusions::new(&options.exclude, Vec::new());
    if !exclusions.is_empty() {
        records.retain(|record| !exclusions.covers_path(root, &root.join(&record.path)));
    }
}

struct FolderRecords {
    records: Vec<Record>,
    /// Whether they came from the cache alone.
    is_unchecked: bool,
}

fn read_folder(
    root: &Path,
    code_page: CodePage,
    cache: Option<&TagCache>,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<FolderRecords, Problem> {
    let cached = cache.and_then(|cache| cache.read(root, code_page));
    let is_unchecked = cached.is_some() && cache.is_some_and(|cache| cache.is_trusted);
    let mut records = cached.unwrap_or_default();
    if !is_unchecked {
        let update = files::update_records(root, &records, code_page, warnings, progress)?;
        records = update.records;
        if let Some(cache) = cache
            && update.has_changed
            && !progress.is_cancelled()
        {
            cache.write(root, code_page, &records);
        }
    }
    Ok(FolderRecords {
        records,
        is_unchecked,
    })
}

/// Makes the sample library from its outline, in which each leaf is a track.
pub fn sample(outline: &Tree, options: &Options) -> Result<Loaded, Problem> {
    let levels = Level::parse_all(&options.levels, &SAMPLE_LEVELS)?;
    let leaves = outline.nodes().filter(|&node| outline.is_leaf(node));
    let tracks: Vec<Arc<Track>> = leaves
        .zip(0..)
        .filter_map(|(leaf, number)| sample_track(outline.path(leaf), number))
        .collect();
    let albums =
        tracks.chunk_by(|one, next| one.albums == next.albums && one.artists == next.artists);
    let catalogue = Catalogue {
        albums: albums
            .map(|tracks| Album {
                tracks: tracks.to_vec(),
                shared: None,
            })
            .collect(),
        sort_names: SortNames::default(),
        roots: Vec::new(),
    };

    let library = MusicLibrary::new(catalogue, levels);
    library.into_loaded(&outline.name(NodeId::ROOT), options, Warnings::default())
}

fn sample_track(path_in_outline: Vec<String>, number: u32) -> Option<Arc<Track>> {
    let [language, genre, artist, album, title] = path_in_outline.try_into().ok()?;
    Some(Arc::new(Track {
        location: Location::Tune(number),
        title,
        languages: vec![language],
        genres: vec![genre],
        artists: vec![artist.clone()],
        performers: vec![artist],
        albums: vec![album],
        number,
        seconds: Track::TUNE_SECONDS,
        ..Track::default()
    }))
}

fn chosen_code_page(options: &Options) -> Result<CodePage, LibraryError> {
    let Some(label) = &options.encoding else {
        return Ok(None);
    };
    match Encoding::for_label(label.as_bytes()) {
        Some(encoding) => Ok(Some(encoding)),
        None => Err(LibraryError::UnknownEncoding {
            label: label.clone(),
        }),
    }
}

/// Each file that could not be read gets a warning.
fn readable_songs(records: Vec<Record>, warnings: &mut Warnings) -> Vec<Song> {
    let mut songs = Vec::with_capacity(records.len());
    for record in records {
        let position = || Position::Path(record.path.display().to_string());
        match record.contents {
            Contents::Song(song) => {
                if let Some(fault) = &song.tag_fault {
                    warnings.add(position(), format!("its tags cannot be read: {fault}"));
                }
                songs.push(song);
            }
            Contents::Video => {}
            Contents::Unreadable { reason } => {
                warnings.add(position(), format!("{reason}; it is left out"));
            }
        }
    }
    songs
}
