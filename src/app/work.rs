//! Work that is too slow for the event loop.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::document::{Document, LoadId, Recipe};
use crate::files::{self, Operation, Outcome};
use crate::source::{self, LoadError, Loaded, Origin, Problem, Progress, Reach, Stamp};
use crate::tree::{Arrangement, Branch, Found, NodeId, Tree, heaviest_leaves, search};

pub enum Job {
    Load {
        load: LoadId,
        origin: Origin,
        recipe: Recipe,
        progress: Arc<Progress>,
    },
    Arrange(Arc<Document>, Recipe),
    /// Read these folders again if they have changed.
    Refresh(Arc<Document>, Vec<PathBuf>),
    Rescan(Arc<Document>, Arc<Progress>),
    FindLargest(Arc<Document>, Branch),
    Operate(Operation, Arc<Progress>),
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
    Arranged(Arc<Document>),
    /// The tree that was looked at, and its successor if anything had changed.
    Refreshed(Arc<Tree>, Option<Arc<Document>>),
    Largest(LoadId, Vec<NodeId>),
    Operated(Outcome),
    Found {
        found: Found,
        superseded: Arc<AtomicBool>,
    },
}

impl Job {
    pub fn run(self, report: &(dyn Fn(Report) + Sync)) {
        report(match self {
            Self::Load { load, origin, recipe, progress } => {
                let arrange = |loaded: Loaded| Arc::new(Document::new(load, origin.clone(), loaded, recipe.clone()));
                let preview = |loaded| report(Report::Preview(arrange(loaded)));
                Report::Loaded(load, source::load(&origin, &progress, Some(&preview)).map(arrange))
            }
            Self::Arrange(document, recipe) => Report::Arranged(Arc::new(document.arranged(recipe))),
            Self::Refresh(document, _) if document.about.stamp.is_some() => {
                Report::Refreshed(document.tree().clone(), reread(&document))
            }
            Self::Refresh(document, folders) => {
                let refreshed = rescanned(&document, &folders, Reach::Changes, &Progress::default());
                Report::Refreshed(document.tree().clone(), refreshed.ok().flatten())
            }
            Self::Rescan(document, progress) => {
                let rescanned =
                    rescanned(&document, document.path(NodeId::ROOT).as_slice(), Reach::Everything, &progress);
                let blame = |problem| LoadError { source_name: document.origin.source.to_string(), problem };
                Report::Loaded(document.load, rescanned.map(|new| new.unwrap_or(document.clone())).map_err(blame))
            }
            Self::FindLargest(document, top) => Report::Largest(document.load, heaviest_leaves(&document.listing, top)),
            Self::Operate(operation, progress) => Report::Operated(files::run(&operation, &|bytes| {
                progress.add_bytes(bytes);
                if progress.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })),
            Self::Search { tree, query, superseded } => {
                Report::Found { found: search(&tree, &query, &superseded), superseded }
            }
        });
    }
}

/// A file that is caught half written stays as it was, until its next change. Only a tree of the same
/// shape has the same ids; another counts as the next load.
fn reread(old: &Document) -> Option<Arc<Document>> {
    Stamp::of(&old.origin.source).filter(|&stamp| Some(stamp) != old.about.stamp)?;
    let loaded = source::load(&old.origin, &Progress::default(), None).ok()?;
    let load = if loaded.tree.has_shape_of(old.tree()) { old.load } else { old.load.next() };
    let arrangement = Arrangement { only: None, ..old.recipe.arrangement.clone() };
    Some(Arc::new(Document::new(load, old.origin.clone(), loaded, Recipe { arrangement, ..old.recipe.clone() })))
}

fn rescanned(
    old: &Document,
    folders: &[PathBuf],
    reach: Reach,
    progress: &Progress,
) -> Result<Option<Arc<Document>>, Problem> {
    let loaded = source::rescan(old.tree(), &old.about, folders, reach, progress)?;
    Ok(loaded.map(|loaded| Arc::new(Document::new(old.load, old.origin.clone(), loaded, old.recipe.clone()))))
}
