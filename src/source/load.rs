//! Chooses the reader that a source needs, and checks the tree that comes back.

use std::fs::File;
use std::path::Path;
use std::sync::Arc;

use super::folder::{Exclusions, NotAFolder};
use super::formats::Content;
use super::phone::is_missing_card;
use super::{
    FileStamp, LoadError, Loaded, Options, Origin, Preview, Problem, Progress, Sample, Source,
    SourceInfo, TagCache, folder, formats, library,
};
use crate::tree::{Limit, MAX_DEPTH, NodeId, Tree, TreeBuilder, Unit};

#[derive(Debug, thiserror::Error)]
enum UnsuitableSource {
    #[error("another program gave it, so it cannot be read again")]
    Given,
    #[error("it holds no sizes to compare with; save a scan with `erelt export FOLDER --to ron`")]
    NoSizes,
    #[error("the card or drive is not plugged in")]
    NoCard,
    #[error("{0} is for the files of a folder")]
    NeedsFolder(&'static str),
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
        Some(since) => Some(load_earlier(since, origin, progress)?),
        None => None,
    };

    for source in &origin.options.more_folders {
        check_further_folder(source).map_err(|problem| LoadError::new(source, problem))?;
    }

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
    new: &Origin,
    progress: &Progress,
) -> Result<Arc<Tree>, LoadError> {
    let new_options = &new.options;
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
    let tree = without_excluded(tree, new).map_err(|limit| LoadError::new(source, limit.into()))?;
    Ok(Arc::new(tree))
}

/// What the new scan leaves out must not look as if it had gone.
fn without_excluded(earlier: Tree, new: &Origin) -> Result<Tree, Limit> {
    let root = match &new.source {
        Source::Path(path) => path.canonicalize().unwrap_or_default(),
        _ => return Ok(earlier),
    };
    let exclusions = Exclusions::of_scan(&root, &new.options);
    if exclusions.is_empty() {
        return Ok(earlier);
    }

    let mut builder = TreeBuilder::continuing(&earlier);
    for folder in earlier.nodes().filter(|&node| !earlier.is_leaf(node)) {
        let path = root.join(earlier.path(folder).join("/"));
        for &child in earlier.children(folder) {
            if exclusions.covers(&path, earlier.name(child).as_ref().as_ref()) {
                builder.remove(child);
            }
        }
    }
    builder.finish().subtree(NodeId::ROOT)
}

fn check_further_folder(source: &Source) -> Result<(), Problem> {
    match source {
        Source::Path(path) if path.metadata()?.is_dir() => Ok(()),
        _ => Err(Problem::new(NotAFolder)),
    }
}

/// Refuses the options that only a folder can follow.
fn check_options(origin: &Origin) -> Result<(), Problem> {
    let options = &origin.options;
    // A path that leads nowhere gets an error of its own.
    let may_be_folder =
        matches!(&origin.source, Source::Path(path) if path.is_dir() || !path.exists());
    let needs_folder = |flag| Err(Problem::new(UnsuitableSource::NeedsFolder(flag)));
    if options.duplicates && (options.music || !may_be_folder) {
        needs_folder("--duplicates")
    } else if !options.exclude.is_empty() && !may_be_folder {
        needs_folder("--exclude")
    } else if !options.more_folders.is_empty() && !may_be_folder {
        Err(Problem::new(NotAFolder))
    } else {
        Ok(())
    }
}

fn read(
    origin: &Origin,
    earlier: Option<&Arc<Tree>>,
    cache: Option<&TagCache>,
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, Problem> {
    check_options(origin)?;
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
