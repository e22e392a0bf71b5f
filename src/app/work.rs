//! Work that is too slow for the event loop.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::document::{Document, LoadId, Recipe};
use super::explorer::{ChoiceId, Clearable};
use crate::files::{self, Advance, Cause, Census, Chosen, Operation, Outcome, Question};
use crate::scene::Image;
use crate::source::{
    self, FileStamp, LoadError, Loaded, Location, Origin, Playlist, Problem, Progress, RescanDepth,
    TagCache, Track, cover_of,
};
use crate::tree::{Arrangement, Branch, NodeId, SearchResults, Tree, heaviest_leaves, search};

pub enum Job {
    Load {
        load: LoadId,
        origin: Box<Origin>,
        recipe: Recipe,
        cache: Option<TagCache>,
        progress: Arc<Progress>,
    },
    Arrange(Arc<Document>, Recipe),
    /// Read these folders again if they have changed.
    Refresh(Arc<Document>, Vec<PathBuf>),
    Rescan(Arc<Document>, Arc<Progress>),
    FindLargest(Arc<Document>, Branch),
    /// Compare a library that came from this cache with its files.
    CheckLibrary(Arc<Document>, Option<TagCache>),
    FindCover(Arc<Track>),
    Import(PathBuf),
    /// Note which files these are, for the choice of this number.
    Identify(ChoiceId, Vec<PathBuf>),
    Ask(Question, Arc<Progress>),
    Operate(Operation, Arc<Progress>),
    FindClearable {
        shown: Arc<Document>,
        near: Vec<PathBuf>,
        progress: Arc<Progress>,
    },
    Search {
        tree: Arc<Tree>,
        query: String,
        superseded: Arc<AtomicBool>,
    },
}

pub enum Report {
    /// Part of a source that is still being read.
    Preview(Arc<Document>),
    Loaded(LoadId, Result<Arc<Document>, LoadError>),
    /// The tree that was arranged, and the result.
    Arranged(Arc<Tree>, Arc<Document>),
    Cover(Location, Option<Arc<Image>>),
    /// A playlist and the entries that were not found.
    Imported(Result<(Playlist, Vec<String>), String>),
    /// The tree that was looked at, and its successor if anything had changed.
    Refreshed(Arc<Tree>, Option<Arc<Document>>),
    Largest(LoadId, Vec<NodeId>),
    Identified(ChoiceId, Chosen),
    /// `None` if it was stopped.
    Asked(Option<Box<Census>>),
    Operated(Box<Outcome>),
    Clearable(Option<Clearable>, Arc<Progress>),
    Found {
        found: SearchResults,
        superseded: Arc<AtomicBool>,
    },
}

impl Job {
    pub fn run(self, report: &(dyn Fn(Report) + Sync)) {
        report(match self {
            Self::Load {
                load,
                origin,
                recipe,
                cache,
                progress,
            } => {
                let arrange = |loaded: Loaded| {
                    Arc::new(Document::new(
                        load,
                        (*origin).clone(),
                        loaded,
                        recipe.clone(),
                    ))
                };
                let preview = |loaded| report(Report::Preview(arrange(loaded)));
                Report::Loaded(
                    load,
                    source::load(&origin, cache.as_ref(), &progress, Some(&preview)).map(arrange),
                )
            }
            Self::Arrange(document, recipe) => {
                Report::Arranged(document.tree().clone(), Arc::new(document.arranged(recipe)))
            }
            Self::Refresh(document, _) if document.info.stamp.is_some() => {
                Report::Refreshed(document.tree().clone(), reread(&document))
            }
            Self::Refresh(document, folders) => {
                let refreshed = rescanned(
                    &document,
                    &folders,
                    RescanDepth::Changes,
                    &Progress::default(),
                );
                Report::Refreshed(document.tree().clone(), refreshed.ok().flatten())
            }
            Self::Rescan(document, progress) => {
                let rescanned = rescanned(
                    &document,
                    document.path(NodeId::ROOT).as_slice(),
                    RescanDepth::Everything,
                    &progress,
                );
                let blame = |problem| LoadError {
                    source_name: document.origin.source.to_string(),
                    problem,
                };
                Report::Loaded(
                    document.load,
                    rescanned
                        .map(|new| new.unwrap_or(document.clone()))
                        .map_err(blame),
                )
            }
            Self::CheckLibrary(document, cache) => {
                Report::Refreshed(document.tree().clone(), checked(&document, cache))
            }
            Self::FindCover(track) => Report::Cover(
                track.location.clone(),
                cover_of(&track).and_then(|bytes| thumbnail(&bytes)),
            ),
            Self::Import(path) => Report::Imported(
                import(&path).map_err(|problem| format!("{}: {problem}", path.display())),
            ),
            Self::FindLargest(document, top) => {
                Report::Largest(document.load, heaviest_leaves(&document.listing, top))
            }
            Self::Identify(choice, paths) => Report::Identified(choice, Chosen::look_at(&paths)),
            Self::Ask(question, progress) => Report::Asked(
                files::ask(question, &monitor(&progress, Advance::Counted))
                    .ok()
                    .map(Box::new),
            ),
            Self::Operate(operation, progress) => Report::Operated(Box::new(files::run(
                &operation,
                &monitor(&progress, Advance::Entry),
            ))),
            Self::FindClearable {
                shown,
                near,
                progress,
            } => {
                let found = Clearable::find(&shown, &near, &monitor(&progress, Advance::Counted));
                Report::Clearable(found.ok(), progress)
            }
            Self::Search {
                tree,
                query,
                superseded,
            } => Report::Found {
                found: search(&tree, &query, &superseded),
                superseded,
            },
        });
    }
}

/// Shows the bytes and the `shown` kind of advance of work on files, and stops it once it is cancelled.
fn monitor(progress: &Progress, shown: Advance) -> impl Fn(Advance) -> Result<(), Cause> {
    move |advance| {
        match advance {
            Advance::Bytes(bytes) => progress.add_bytes(bytes),
            _ if advance == shown => progress.add_node(),
            _ => {}
        }
        if progress.is_cancelled() {
            Err(Cause::Stopped)
        } else {
            Ok(())
        }
    }
}

/// A file that is caught half written stays as it was, until its next change. Only a tree of the same
/// shape has the same ids; another counts as the next load.
fn reread(old: &Document) -> Option<Arc<Document>> {
    FileStamp::of(&old.origin.source).filter(|&stamp| Some(stamp) != old.info.stamp)?;
    let loaded = source::load(&old.origin, None, &Progress::default(), None).ok()?;
    let load = if loaded.tree.has_shape_of(old.tree()) {
        old.load
    } else {
        old.load.next()
    };
    let arrangement = Arrangement {
        only: None,
        ..old.recipe.arrangement.clone()
    };
    Some(Arc::new(Document::new(
        load,
        old.origin.clone(),
        loaded,
        Recipe {
            arrangement,
            ..old.recipe.clone()
        },
    )))
}

fn checked(old: &Document, cache: Option<TagCache>) -> Option<Arc<Document>> {
    let cache = cache.map(|cache| TagCache {
        is_trusted: false,
        ..cache
    });
    let loaded = source::load(&old.origin, cache.as_ref(), &Progress::default(), None).ok()?;
    let has_changed = loaded.info.library.as_ref()?.tracks != old.info.library.as_ref()?.tracks;
    let recipe = Recipe {
        arrangement: Arrangement {
            only: None,
            ..old.recipe.arrangement.clone()
        },
        ..old.recipe.clone()
    };
    has_changed.then(|| {
        Arc::new(Document::new(
            old.load.next(),
            old.origin.clone(),
            loaded,
            recipe,
        ))
    })
}

fn import(path: &Path) -> Result<(Playlist, Vec<String>), Problem> {
    let mut playlist = Playlist::read(&std::path::absolute(path)?)?;
    let missing = playlist.look_up().iter().map(ToString::to_string).collect();
    Ok((playlist, missing))
}

fn thumbnail(bytes: &[u8]) -> Option<Arc<Image>> {
    const SIDE: u32 = 256;
    let square = image::load_from_memory(bytes).ok()?.resize_to_fill(
        SIDE,
        SIDE,
        image::imageops::FilterType::Triangle,
    );
    Some(Arc::new(Image {
        side: SIDE,
        pixels: square
            .to_rgb8()
            .pixels()
            .flat_map(|pixel| [pixel[0], pixel[1], pixel[2], 255])
            .collect(),
    }))
}

fn rescanned(
    old: &Document,
    folders: &[PathBuf],
    reach: RescanDepth,
    progress: &Progress,
) -> Result<Option<Arc<Document>>, Problem> {
    let loaded = source::rescan(old.tree(), &old.info, folders, reach, progress)?;
    Ok(loaded.map(|loaded| {
        Arc::new(Document::new(
            old.load,
            old.origin.clone(),
            loaded,
            old.recipe.clone(),
        ))
    }))
}
