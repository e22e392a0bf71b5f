//! Tests every node against a query. The ids are cut into batches, which the threads take in turn,
//! and between batches each thread checks whether a newer query has made its work needless.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::folding::FoldedName;
use super::rank::{Closeness, Rank};
use super::surroundings::Surroundings;
use super::term::NameTerm;
use super::{FEW_MATCHES, Fit, MAX_RANKED, Tolerance};
use crate::sorting::CompactSort;
use crate::tree::{NodeId, share_among_cores};

/// How many names one thread looks at between checks for a newer query.
const BATCH_SIZE: usize = 16_384;

/// The matches of each closeness, in no order, and the best of them all. Once enough have matched
/// as typed, the others are no longer looked for.
#[derive(Default)]
pub struct Found {
    pub as_typed: Vec<NodeId>,
    mistyped: Vec<NodeId>,
    scattered: Vec<NodeId>,
    /// The best first.
    pub best: Vec<Rank>,
}

/// What one thread works with.
#[derive(Default)]
struct Sweeper {
    found: Found,
    /// The worst is on top.
    best: BinaryHeap<Rank>,
    tolerance: Tolerance,
    name: FoldedName,
    artist: FoldedName,
}

impl Found {
    /// The matches for which the least had to be forgiven.
    pub fn into_closest(self) -> Vec<NodeId> {
        let mut lists = [self.as_typed, self.mistyped, self.scattered].into_iter();
        lists.find(|nodes| !nodes.is_empty()).unwrap_or_default()
    }
}

pub fn sweep(surroundings: &Surroundings<'_>) -> Found {
    let mut all = Found::default();
    if surroundings.query.is_empty() {
        return all;
    }

    let node_count = surroundings.scope.tree.node_count();
    let batches = node_count.div_ceil(BATCH_SIZE);
    let real_matches = AtomicUsize::new(0);
    let sweepers = share_among_cores(batches, |sweeper: &mut Sweeper, batch| {
        if !(surroundings.scope.is_cancelled)() {
            let start = batch * BATCH_SIZE;
            sweeper.tolerance = match real_matches.load(Relaxed) {
                ..FEW_MATCHES => surroundings.tolerance,
                _ => Tolerance::AsTyped,
            };
            let found_before = sweeper.found.as_typed.len();
            sweeper.sweep(
                start.max(1)..node_count.min(start + BATCH_SIZE),
                surroundings,
            );
            real_matches.fetch_add(sweeper.found.as_typed.len() - found_before, Relaxed);
        }
    });

    for Sweeper { found, best, .. } in sweepers {
        // There may be millions, and those of the first thread need not be copied.
        if all.as_typed.is_empty() {
            all.as_typed = found.as_typed;
        } else {
            all.as_typed.extend(found.as_typed);
        }
        all.mistyped.extend(found.mistyped);
        all.scattered.extend(found.scattered);
        all.best.extend(best);
    }
    all.best.compact_sort();
    all.best.truncate(MAX_RANKED);
    all
}

impl Sweeper {
    fn sweep(&mut self, indices: Range<usize>, surroundings: &Surroundings<'_>) {
        for node in indices.map(NodeId::from_index) {
            if is_candidate(node, surroundings)
                && let Some(rank) = self.rank(node, surroundings)
            {
                self.add(rank);
            }
        }
    }

    fn add(&mut self, rank: Rank) {
        let matches = match rank.closeness {
            Closeness::AsTyped => &mut self.found.as_typed,
            Closeness::Mistyped => &mut self.found.mistyped,
            Closeness::Scattered => &mut self.found.scattered,
        };
        matches.push(rank.node);

        if self.best.len() < MAX_RANKED {
            self.best.push(rank);
        } else if let Some(mut worst) = self.best.peek_mut()
            && rank < *worst
        {
            *worst = rank;
        }
    }

    /// `None` if the node's name, with the way to it, does not match.
    fn rank(&mut self, node: NodeId, surroundings: &Surroundings<'_>) -> Option<Rank> {
        let query = surroundings.query;
        let tree = surroundings.scope.tree;
        let way = surroundings.way_to(node);
        let way_on_disk = surroundings.way_on_disk(node).unwrap_or(way);
        self.name.set(tree.name_bytes(node));

        let mut worst = Fit::Whole;
        let mut total = 0;
        let mut best_own = Fit::None;
        let mut own_words = 0;
        for (position, term) in query.wanted.iter().enumerate() {
            let own = term.fit(&self.name, self.tolerance);
            let mut fit = own.max(way.fits[position]).max(way_on_disk.fits[position]);
            if fit < Fit::Substring && surroundings.scope.artists.is_some() {
                fit = fit.max(self.fit_of_artists(term, node, surroundings));
            }
            if fit == Fit::None {
                return None;
            }
            worst = worst.min(fit);
            total += fit as u32;
            best_own = best_own.max(own);
            own_words += u32::from(own >= fit.min(Fit::Substring));
        }

        // Something must be said of the node itself, or all that lies in a match would be one too.
        if query.conditions.is_empty() && !query.wanted.is_empty() {
            if own_words == 0 {
                return None;
            }
            worst = worst.min(best_own);
        }
        if surroundings.is_unwanted(node, &self.name) {
            return None;
        }

        let has_words = query.wanted.iter().any(NameTerm::is_word);
        Some(Rank {
            closeness: Closeness::of(worst),
            is_only_on_way: own_words == 0,
            fit: Reverse(total),
            words_in_own_name: Reverse(own_words),
            is_seldom_sought: way_on_disk.is_seldom_sought && has_words,
            name_length: if has_words && own_words > 0 {
                self.name.bytes.len() as u32
            } else {
                0
            },
            weight_bits: Reverse(tree.size(node).to_bits()),
            node,
        })
    }

    fn fit_of_artists(
        &mut self,
        term: &NameTerm,
        node: NodeId,
        surroundings: &Surroundings<'_>,
    ) -> Fit {
        let mut best = Fit::None;
        for artist in surroundings
            .scope
            .artists_of(node)
            .filter(|_| term.is_word())
        {
            self.artist.set(artist.as_bytes());
            let fit = term.fit(&self.artist, self.tolerance);
            if fit > Fit::Scattered {
                best = best.max(fit);
            }
        }
        best
    }
}

/// Whether a node passes all the tests that need no look at the letters of its name.
fn is_candidate(node: NodeId, surroundings: &Surroundings<'_>) -> bool {
    let Surroundings { scope, query, .. } = surroundings;
    let tree = scope.tree;
    let must_be_leaf = !query.conditions.is_empty() || query.wanted.is_empty();
    let mut conditions = query.conditions.iter();

    tree.is_present(node)
        && (!must_be_leaf || tree.is_leaf(node))
        && !surroundings.is_ruled_out(node)
        && !(scope.skips_dotfiles && tree.is_hidden(node))
        && conditions.all(|condition| condition.holds(node, scope))
}
