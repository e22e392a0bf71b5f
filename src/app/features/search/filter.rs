//! Keeps "Show only" true as the tree changes, by running its query on each new snapshot.

use std::sync::{Arc, Weak};

use super::search_in;
use crate::app::context::Cx;
use crate::app::task::{Task, Update};
use crate::app::workspace::{Document, Filter, Numbering};
use crate::source::Origin;
use crate::tree::{NodeId, Query, SearchResults, Tree, exact_matches, search};

pub struct LiveFilter {
    query: String,
    /// Whether nothing matched as typed, and the user chose the similar names.
    is_forgiving: bool,
    /// What the query was last run on. `None` until a source is open.
    searched: Option<Searched>,
    task: Task<Arc<[NodeId]>>,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// The workspace has no filter yet for the numbering that was searched.
    Searching,
    Applied,
    /// The user has opened a file as a tree, and the query runs again when they are back.
    OnDetour,
}

struct Searched {
    origin: Origin,
    numbering: Numbering,
    tree: Weak<Tree>,
    hides_dotfiles: bool,
}

impl Searched {
    fn of(document: &Document) -> Self {
        Self {
            origin: document.origin.clone(),
            numbering: document.numbering,
            tree: Arc::downgrade(document.tree()),
            hides_dotfiles: document.listing.arrangement().hides_dotfiles,
        }
    }

    fn is_still(&self, document: &Document) -> bool {
        self.tree.as_ptr() == Arc::as_ptr(document.tree())
            && self.hides_dotfiles == document.listing.arrangement().hides_dotfiles
    }
}

impl LiveFilter {
    /// For the source that is shown, or else the next one.
    pub fn as_typed(query: String) -> Self {
        Self {
            query,
            is_forgiving: false,
            searched: None,
            task: Task::default(),
            stage: Stage::Searching,
        }
    }

    /// Shows only what a search of this document has found.
    pub fn apply(
        query: String,
        results: &SearchResults,
        searched: &Document,
        cx: &mut Cx<'_>,
    ) -> Self {
        let mut filter = Self {
            is_forgiving: results.best.iter().all(|hit| hit.is_similar),
            searched: Some(Searched::of(searched)),
            ..Self::as_typed(query)
        };
        filter.show_only(results.kept.clone(), cx);
        filter
    }

    /// `None` once the user has lifted the filter, or has gone on to another source. Other groups of
    /// the same files are no other source.
    pub fn follow(mut self, cx: &mut Cx<'_>) -> Option<Self> {
        if cx.read().environment.is_kiosk() {
            return None;
        }
        let Some(shown) = cx.read().shown().cloned() else {
            return Some(self);
        };
        let is_back = self.stage == Stage::OnDetour;
        let is_lifted = self.stage == Stage::Applied && cx.read().workspace.filter().is_none();
        match &self.searched {
            Some(searched) if cx.read().workspace.has_left_on_detour(&searched.origin) => {
                self.stage = Stage::OnDetour;
                self.task.cancel();
                return Some(self);
            }
            Some(searched) if !searched.origin.has_scan_of(&shown.origin) => return None,
            Some(searched) if searched.numbering != shown.numbering || is_back => {
                self.stage = Stage::Searching;
                self.search_again(shown, cx);
                return Some(self);
            }
            _ if is_lifted => return None,
            _ => {}
        }

        if let Some(Update::Done(nodes)) = self.task.poll() {
            self.show_only(nodes, cx);
        }
        // During a scan, snapshots may come faster than they are searched.
        let is_current = |searched: &Searched| searched.is_still(&shown);
        if self.task.is_idle() && !self.searched.as_ref().is_some_and(is_current) {
            self.search_again(shown, cx);
        }
        Some(self)
    }

    fn search_again(&mut self, shown: Arc<Document>, cx: &mut Cx<'_>) {
        self.searched = Some(Searched::of(&shown));
        let query = Query::parse(&self.query);
        let is_forgiving = self.is_forgiving;
        cx.spawn(self.task.start("The search", move |worker| {
            search_in(&shown, worker.progress(), |scope| {
                if is_forgiving {
                    search(scope, &query).kept
                } else {
                    exact_matches(scope, &query)
                }
            })
        }));
    }

    fn show_only(&mut self, nodes: Arc<[NodeId]>, cx: &mut Cx<'_>) {
        let name = self.query.clone();
        cx.set_filter(Some(Filter { name, nodes }));
        self.stage = Stage::Applied;
    }
}
