//! Chooses the reader that a source needs, and checks the tree that comes back.

use std::fs::File;
use std::path::Path;
use std::sync::Arc;

use super::formats::Content;
use super::phone::is_missing_card;
use super::{
    FileStamp, LoadError, Loaded, Options, Origin, Preview, Problem, Progress, Sample, Source,
    SourceInfo, TagCache, folder, formats, library,
};
use crate::tree::{Limit, MAX_DEPTH, Tree, Unit};

#[derive(Debug, thiserror::Error)]
enum UnsuitableSource {
    #[error("another program gave it, so it cannot be read again")]
    Given,
    #[error("it holds no sizes to compare with; save a scan with `erelt export FOLDER --to ron`")]
    NoSizes,
    #[error("the card or drive is not plugged in")]
    NoCard,
}

/// Reads a source. This can take long, and stops early once `progress` is cancelled.
///
/// Only music uses `cache`, and only the scan of a folder calls `preview`.
pub fn load(
    origin: &Origin,
    cache: Option<&TagCache>,
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, LoadError> {
    // The stamp comes first, so that a change during the reading is noticed afterwards.
    let stamp = FileStamp::of(&origin.source);
    let earlier = match &origin.options.since {
        Some(since) => Some(load_earlier(since, &origin.options, progress)?),
        None => None,
    };

    let mut loaded = read(origin, earlier.as_ref(), cache, progress, preview)
        .map_err(|problem| LoadError::new(&origin.source, problem))?;
    if loaded.tree.depth() as usize > MAX_DEPTH {
        return Err(LoadError::new(&origin.source, Limit::Depth.into()));
    }

    loaded.info.earlier = earlier;
    loaded.info.stamp = stamp;
    Ok(loaded)
}

/// Reads the scan to compare with, measuring sizes in the same way as the new one will.
fn load_earlier(
    source: &Source,
    new_options: &Options,
    progress: &Progress,
) -> Result<Arc<Tree>, LoadError> {
    let mut origin = Origin::from(source.clone());
    if new_options.wants_apparent_size() {
        origin.options.weight = new_options.weight.clone();
    }

    let tree = load(&origin, None, progress, None)?.tree;
    progress.restart();

    if tree.unit() == Unit::Leaves {
        let problem = Problem::new(UnsuitableSource::NoSizes);
        return Err(LoadError::new(source, problem));
    }
    Ok(Arc::new(tree))
}

fn read(
    origin: &Origin,
    earlier: Option<&Arc<Tree>>,
    cache: Option<&TagCache>,
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, Problem> {
    let options = &origin.options;
    match &origin.source {
        Source::Path(path) if is_missing_card(path) => Err(Problem::new(UnsuitableSource::NoCard)),
        Source::Path(path) if options.music => library::scan(path, options, cache, progress),
        Source::Path(path) if path.is_dir() => {
            // The previews are compared with the earlier scan too.
            let info = SourceInfo {
                earlier: earlier.cloned(),
                ..SourceInfo::default()
            };
            folder::scan(path, options, info, progress, preview)
        }
        Source::Path(path) => read_file(path, options, progress),
        Source::Sample(Sample::Music) => {
            let outline = read_sample(Sample::Music, &Options::default(), progress)?;
            library::sample(&outline.tree, options)
        }
        Source::Sample(sample) => read_sample(*sample, options, progress),
        Source::Pipe(pipe) => {
            let content = Content::Stream(pipe.reader());
            formats::read("standard input", content, options, progress)
        }
        Source::Given => Err(Problem::new(UnsuitableSource::Given)),
    }
}

fn read_file(path: &Path, options: &Options, progress: &Progress) -> Result<Loaded, Problem> {
    let file = File::open(path)?;
    progress.expect_bytes(file.metadata()?.len());

    let name = path.file_name().unwrap_or_default().to_string_lossy();
    formats::read(&name, Content::File(file), options, progress)
}

fn read_sample(sample: Sample, options: &Options, progress: &Progress) -> Result<Loaded, Problem> {
    let text = Content::Stream(Box::new(sample.text().as_bytes()));
    formats::read(sample.file_name(), text, options, progress)
}
