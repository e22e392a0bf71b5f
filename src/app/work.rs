//! Work that is too slow for the event loop.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::document::{Document, LoadId, Recipe};
use crate::source::{self, LoadError, Loaded, Origin, Progress};
use crate::tree::{Found, Tree, search};

pub enum Job {
    Load { load: LoadId, origin: Origin, recipe: Recipe, progress: Arc<Progress> },
    Arrange(Arc<Document>, Recipe),
    Search { tree: Arc<Tree>, query: String, superseded: Arc<AtomicBool> },
}

pub enum Report {
    /// Part of a source that is still being read.
    Preview(Arc<Document>),
    Loaded(LoadId, Result<Arc<Document>, LoadError>),
    Arranged(Arc<Document>),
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
            Self::Search { tree, query, superseded } => {
                Report::Found { found: search(&tree, &query, &superseded), superseded }
            }
        });
    }
}
