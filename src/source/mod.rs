//! Turns a folder, a file, a pipe or a sample into a [`Tree`] and warnings, and writes trees out.

mod atomic;
mod decode;
mod export;
mod folder;
mod formats;
mod library;
mod origin;
mod problem;
mod progress;
mod sample;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

pub use atomic::write_atomically;
pub use export::{ExportFormat, export};
pub use folder::{RescanDepth, ScannedFolder, rescan};
pub use formats::number::Decimal;
pub use formats::table::guarded;
pub use formats::{Columns, format_names};
pub use library::{Level, Location, MusicLibrary, Playlist, TagCache, Track, cover_of};
pub use origin::{Options, Origin, Source};
pub use problem::{LoadError, Position, Problem, Warnings};
pub use progress::Progress;
pub use sample::Sample;

use crate::tree::{Limit, MAX_DEPTH, Tree, Unit};

pub struct Loaded {
    pub tree: Tree,
    pub info: SourceInfo,
}

/// What there is to say about a source besides its tree.
#[derive(Clone, Default)]
pub struct SourceInfo {
    pub format: &'static str,
    pub warnings: Warnings,
    /// How a table was read.
    pub columns: Option<Columns>,
    /// Only a folder that was scanned here has one.
    pub scanned: Option<Arc<ScannedFolder>>,
    /// Only music has one.
    pub library: Option<Arc<MusicLibrary>>,
    /// What a file looked like before it was read.
    pub stamp: Option<FileStamp>,
    /// The scan that this one is compared with.
    pub earlier: Option<Arc<Tree>>,
}

/// Changes when a file does.
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct FileStamp(u64, SystemTime);

impl FileStamp {
    pub fn of(source: &Source) -> Option<Self> {
        if let Source::Path(path) = source {
            Self::of_file(path)
        } else {
            None
        }
    }

    pub fn of_file(path: &Path) -> Option<Self> {
        let facts = path.metadata().ok().filter(|facts| facts.is_file())?;
        Some(Self(facts.len(), facts.modified().ok()?))
    }
}

/// Receives what has been found so far, from a source that can be shown before it is complete.
pub type Preview<'a> = &'a (dyn Fn(Loaded) + Sync);

pub fn load(
    origin: &Origin,
    cache: Option<&TagCache>,
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, LoadError> {
    let (options, stamp) = (&origin.options, FileStamp::of(&origin.source));
    let earlier = options
        .since
        .as_ref()
        .map(|source| load_earlier(source, options, progress))
        .transpose()?;
    let loaded = match &origin.source {
        Source::Sample(sample @ Sample::Music) => {
            let outline = formats::read(
                sample.file_name(),
                Box::new(sample.text().as_bytes()),
                &Options::default(),
                progress,
            );
            outline.and_then(|outline| library::sample(&outline.tree, options))
        }
        Source::Path(path) if options.music => library::scan(path, options, cache, progress),
        Source::Sample(sample) => formats::read(
            sample.file_name(),
            Box::new(sample.text().as_bytes()),
            options,
            progress,
        ),
        Source::Pipe(pipe) => formats::read("standard input", pipe.reader(), options, progress),
        Source::Given => Err(Problem::new(
            "another program gave it, so it cannot be read again",
        )),
        Source::Path(path) if path.is_dir() => folder::scan(
            path,
            options,
            SourceInfo {
                earlier: earlier.clone(),
                ..SourceInfo::default()
            },
            progress,
            preview,
        ),
        Source::Path(path) => open(path, progress).and_then(|file| {
            formats::read(
                &path.file_name().unwrap_or_default().to_string_lossy(),
                file,
                options,
                progress,
            )
        }),
    };
    let checked = loaded.and_then(|loaded| match loaded.tree.depth() as usize {
        depth if depth > MAX_DEPTH => Err(Limit::Depth.into()),
        _ => Ok(Loaded {
            info: SourceInfo {
                earlier,
                stamp,
                ..loaded.info
            },
            ..loaded
        }),
    });
    checked.map_err(|problem| LoadError {
        source_name: origin.source.to_string(),
        problem,
    })
}

fn load_earlier(
    source: &Source,
    now: &Options,
    progress: &Progress,
) -> Result<Arc<Tree>, LoadError> {
    let options = Options {
        weight: now.weight.clone().filter(|_| now.wants_apparent_size()),
        ..Options::default()
    };
    let tree = load(
        &Origin {
            source: source.clone(),
            options,
        },
        None,
        progress,
        None,
    )?
    .tree;
    progress.restart();
    if tree.unit() == Unit::Leaves {
        let problem = Problem::new(
            "it holds no sizes to compare with; save a scan with `erelt export FOLDER --to ron`",
        );
        return Err(LoadError {
            source_name: source.to_string(),
            problem,
        });
    }
    Ok(Arc::new(tree))
}

/// A small text file, in whatever encoding it was saved.
pub fn read_text(path: &Path) -> Result<String, Problem> {
    let bytes = std::fs::read(path)?;
    Ok(std::io::read_to_string(decode::Decoded::new(
        &bytes[..],
        &bytes,
        None,
    )?)?)
}

fn open(path: &Path, progress: &Progress) -> Result<Box<dyn Read>, Problem> {
    let file = File::open(path)?;
    progress.expect_bytes(file.metadata()?.len());
    Ok(Box::new(file))
}
