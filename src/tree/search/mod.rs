//! Finds nodes by what a person remembers of them.
//!
//! A [`Query`] is a list of terms, all of which must hold. A word may lie in a node's own name or
//! on the way to it, so `paris texas` finds the one Paris. The search takes two steps:
//!
//! 1. `surroundings` notes what the way to each inner node has matched. There are few of those.
//! 2. `sweep` tests every name against what is still missing, on all cores.
//!
//! There is no index to build or to keep up to date. Typing errors and letters that were left out
//! are forgiven only until enough has matched as typed, which for most queries is at once.
//!
//! | File | Job |
//! | --- | --- |
//! | `query`, `bound` | Read the text of a query |
//! | `folding`, `sieve`, `word`, `term` | Say whether and how well one name fits one term |
//! | `unwanted_path` | Follows an exclusion with several steps down the tree |
//! | `surroundings`, `sweep`, `rank` | Find the matches, and order them |
//! | `hit`, `spotlight` | Work out what a list of results and the tree behind it show |

mod bound;
mod folding;
mod hit;
mod query;
mod rank;
mod sieve;
mod spotlight;
mod surroundings;
mod sweep;
mod term;
mod unwanted_path;
mod word;

use std::sync::Arc;

pub use hit::{Hit, MarkedName, Step};
pub use query::Query;
pub use spotlight::Spotlight;

use super::{NodeId, Timestamp, Tree};
use surroundings::Surroundings;
use sweep::Found;
use word::{Fit, Tolerance};

/// How many of the best matches are put in order.
pub const MAX_RANKED: usize = 200;
/// With fewer matches than this, similar names are looked for.
const FEW_MATCHES: usize = 10;
/// How many similar names are listed below real matches.
const MOST_SIMILAR_BELOW_MATCHES: usize = 10;

/// Knows who performs the track that a node stands for.
pub trait Artists: Sync {
    /// Those of its album, and its own. A node that is no track has neither.
    fn of(&self, node: NodeId) -> [&[String]; 2];
}

/// Knows the size of a file under each of its names, of which only one weighs anything.
pub trait HardLinks: Sync {
    /// The node is one of the scan. A file with one name has no answer.
    fn size_of_linked(&self, node: NodeId) -> Option<f64>;
}

/// The folders that the files of a regrouped tree really lie in, which count as their way too.
#[derive(Clone, Copy)]
pub struct Originals<'a> {
    pub scan: &'a Tree,
    /// For each node of the searched tree, its file's in the scan.
    pub nodes: &'a [Option<NodeId>],
}

/// A tree to search, and what else bears on the search.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub tree: &'a Tree,
    /// What ages are counted from.
    pub now: Timestamp,
    pub skips_dotfiles: bool,
    pub artists: Option<&'a dyn Artists>,
    pub originals: Option<Originals<'a>>,
    /// Whether the scan is of several folders, which are the children of its root.
    pub has_several_roots: bool,
    pub hard_links: Option<&'a dyn HardLinks>,
    /// A search that is cancelled gives up, and its results mean nothing.
    pub is_cancelled: &'a (dyn Fn() -> bool + Sync),
}

#[derive(Clone, Debug, Default)]
pub struct SearchResults {
    /// The best matches, best first, and after them any names that are only similar.
    pub best: Vec<Hit>,
    /// How many nodes match as typed or, if none does, in the best way that any does.
    pub count: usize,
    /// What a filter keeps to show those, in no order.
    pub kept: Arc<[NodeId]>,
}

impl<'a> Scope<'a> {
    pub fn new(tree: &'a Tree, now: Timestamp) -> Self {
        Self {
            tree,
            now,
            skips_dotfiles: false,
            artists: None,
            originals: None,
            has_several_roots: false,
            hard_links: None,
            is_cancelled: &|| false,
        }
    }

    /// A file's node in its scan, if the tree is regrouped.
    fn original_of(&self, node: NodeId) -> Option<NodeId> {
        *self.originals?.nodes.get(node.index())?
    }

    /// How large a leaf is, even if that counts elsewhere in the tree.
    fn size_of(&self, node: NodeId) -> f64 {
        let size = self.tree.size(node);
        if size > 0.0 {
            return size;
        }
        let in_scan = match self.originals {
            Some(_) => self.original_of(node),
            None => Some(node),
        };
        let linked = self.hard_links.zip(in_scan);
        linked
            .and_then(|(links, file)| links.size_of_linked(file))
            .unwrap_or(size)
    }

    fn artists_of(&self, node: NodeId) -> impl Iterator<Item = &'a str> + use<'a> {
        let lists = self.artists.map(|artists| artists.of(node));
        lists.into_iter().flatten().flatten().map(String::as_str)
    }
}

/// What the search field does: it ranks the matches, and forgives errors where there are few.
pub fn search(scope: Scope<'_>, query: &Query) -> SearchResults {
    let tolerance = if query.can_be_mistyped() {
        Tolerance::Forgiving
    } else {
        Tolerance::AsTyped
    };
    let (mut found, surroundings) = find(scope, query, tolerance);
    match found.as_typed.len() {
        0 => {}
        few @ ..FEW_MATCHES => found.best.truncate(few + MOST_SIMILAR_BELOW_MATCHES),
        many => found.best.truncate(many),
    }

    let best = hit::describe(scope, query, &found.best);
    let matches = found.into_closest();
    SearchResults {
        best,
        count: matches.len(),
        kept: surroundings.without_unwanted_contents(matches).into(),
    }
}

/// What a filter keeps to show the nodes that match just as typed.
pub fn exact_matches(scope: Scope<'_>, query: &Query) -> Arc<[NodeId]> {
    let (found, surroundings) = find(scope, query, Tolerance::AsTyped);
    surroundings
        .without_unwanted_contents(found.as_typed)
        .into()
}

fn find<'a>(scope: Scope<'a>, query: &'a Query, tolerance: Tolerance) -> (Found, Surroundings<'a>) {
    let surroundings = Surroundings::new(scope, query, tolerance);
    (sweep::sweep(&surroundings), surroundings)
}

#[cfg(test)]
mod tests;
