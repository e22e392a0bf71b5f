//! A folder read by its audio tags. Music files are only ever opened for reading.

mod cache;
mod grouping;
mod playlist;
mod tags;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashMap;

pub use cache::TagCache;
pub use grouping::{Level, MusicLibrary};
pub use playlist::Playlist;
pub use tags::{Location, Track, cover_of};

use super::{FileStamp, Loaded, Options, Position, Problem, Progress, SourceInfo};
use crate::tree::{NodeId, Tree};
use cache::Record;

const EXTENSIONS: [&str; 9] = [
    "mp3", "flac", "ogg", "oga", "opus", "m4a", "m4b", "aac", "wav",
];
const USUAL_LEVELS: [Level; 3] = [Level::Genre, Level::Artist, Level::Album];

pub fn scan(
    folder: &Path,
    options: &Options,
    cache: Option<&TagCache>,
    progress: &Progress,
) -> Result<Loaded, Problem> {
    let (root, levels) = (
        folder.canonicalize()?,
        Level::parse_all(&options.levels, &USUAL_LEVELS)?,
    );
    let encoding = options.encoding.as_deref().map(|label| {
        encoding_rs::Encoding::for_label(label.as_bytes())
            .ok_or_else(|| Problem::new(format!("`{label}` is not an encoding")))
    });
    let (encoding, mut info) = (
        encoding.transpose()?,
        SourceInfo {
            format: "music",
            ..SourceInfo::default()
        },
    );
    let known = cache.and_then(|cache| cache.read(&root, encoding));
    let is_unchecked = known.is_some() && cache.is_some_and(|cache| cache.is_trusted);
    let records = match known {
        Some(known) if is_unchecked => known,
        known => {
            let (records, has_changed) = read_all(
                &root,
                known.unwrap_or_default(),
                encoding,
                &mut info,
                progress,
            )?;
            cache
                .filter(|_| has_changed && !progress.is_cancelled())
                .into_iter()
                .for_each(|cache| cache.write(&root, encoding, &records));
            records
        }
    };
    let tracks = records.into_iter().filter_map(|Record { path, tags, .. }| {
        tags.map_err(|cause| {
            info.warnings.add(
                Position::Path(Path::new(&path).display().to_string()),
                format!("{cause}; it is left out"),
            );
        })
        .ok()
    });
    let library = MusicLibrary {
        is_unchecked,
        ..MusicLibrary::new(tracks.collect(), levels, Some(root.clone()))
    };
    library.into_loaded(
        &root
            .file_name()
            .unwrap_or(root.as_os_str())
            .to_string_lossy(),
        options,
        info,
    )
}

/// The made-up library, whose outline has a level each for language, genre, artist, album and track.
pub fn sample(outline: &Tree, options: &Options) -> Result<Loaded, Problem> {
    let leaves = outline.nodes().filter(|&node| outline.is_leaf(node));
    let tracks = leaves.zip(0..).filter_map(|(node, number)| {
        let [language, genre, artist, album, title] = outline.path(node).try_into().ok()?;
        let [languages, genres, artists, albums] =
            [language, genre, artist, album].map(|name| vec![name]);
        let (location, performers) = (Location::Tune(number), artists.clone());
        Some(Arc::new(Track {
            location,
            title,
            languages,
            genres,
            artists,
            performers,
            albums,
            number,
            seconds: Track::TUNE_SECONDS,
            ..Track::default()
        }))
    });
    let levels = Level::parse_all(
        &options.levels,
        &[Level::Language, Level::Genre, Level::Artist, Level::Album],
    )?;
    MusicLibrary::new(tracks.collect(), levels, None).into_loaded(
        &outline.name(NodeId::ROOT),
        options,
        SourceInfo {
            format: "music",
            ..SourceInfo::default()
        },
    )
}

/// Reads the tags of the files that are new or changed. Also says whether anything was.
fn read_all(
    root: &Path,
    known: Vec<Record>,
    encoding: tags::Legacy,
    info: &mut SourceInfo,
    progress: &Progress,
) -> Result<(Vec<Record>, bool), Problem> {
    let (paths, next, read) = (
        audio_files(root, info)?,
        AtomicUsize::new(0),
        AtomicUsize::new(0),
    );
    let known: FxHashMap<&std::ffi::OsStr, &Record> =
        known.iter().map(|record| (&*record.path, record)).collect();
    progress.expect_bytes(paths.len() as u64);
    let record = |path: &PathBuf| {
        let (stamp, key) = (
            FileStamp::of_file(path),
            path.strip_prefix(root).unwrap_or(path).as_os_str(),
        );
        progress.add_bytes(1);
        known
            .get(key)
            .filter(|old| old.stamp == stamp)
            .map(|&old| old.clone())
            .unwrap_or_else(|| {
                read.fetch_add(1, Ordering::Relaxed);
                Record {
                    path: key.to_owned(),
                    stamp,
                    tags: Track::read(path, root, encoding).map(Arc::new),
                }
            })
    };
    let work = || {
        std::iter::from_fn(|| {
            paths
                .get(next.fetch_add(1, Ordering::Relaxed))
                .filter(|_| !progress.is_cancelled())
        })
        .map(record)
        .collect::<Vec<_>>()
    };
    let mut records: Vec<Record> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..std::thread::available_parallelism().map_or(2, usize::from))
            .map(|_| scope.spawn(work))
            .collect();
        workers
            .into_iter()
            .map(|worker| worker.join())
            .collect::<Result<Vec<_>, _>>()
    })
    .map_err(|_| Problem::new("a file's tags crashed their reader"))?
    .concat();
    records.sort_unstable_by(|a, b| a.path.cmp(&b.path));
    let has_changed = read.into_inner() > 0 || records.len() != known.len();
    Ok((records, has_changed))
}

/// Links to files count, but links to folders are not followed. Hidden files are other programs' notes.
fn audio_files(root: &Path, info: &mut SourceInfo) -> Result<Vec<PathBuf>, Problem> {
    let (mut found, mut waiting) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = waiting.pop() {
        let entries = match folder.read_dir() {
            Err(error) if folder == root => return Err(error.into()),
            listed => listed.map_err(|error| {
                info.warnings.add(
                    Position::Path(folder.display().to_string()),
                    Problem::from(error),
                );
            }),
        };
        for entry in entries
            .into_iter()
            .flatten()
            .flatten()
            .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        {
            let path = entry.path();
            let is_audio = path.extension().is_some_and(|extension| {
                EXTENSIONS
                    .iter()
                    .any(|known| extension.eq_ignore_ascii_case(known))
            });
            match entry.file_type() {
                Ok(kind) if kind.is_dir() => waiting.push(path),
                Ok(kind) if is_audio && (kind.is_file() || path.is_file()) => found.push(path),
                _ => {}
            }
        }
    }
    Ok(found)
}
