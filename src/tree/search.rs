//! Finds nodes by name, fuzzily and blind to case and accents.
//!
//! There is no index to build or keep: a search scores every name. The ids are cut into batches,
//! which the threads take in turn, and between batches each thread checks whether a newer query
//! has made its work needless.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use std::thread;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use unicode_normalization::UnicodeNormalization;

use super::{NodeId, Tree};

/// How many of the best matches are put in order.
pub const MAX_RANKED: usize = 200;
/// How many names one thread looks at between checks for a newer query.
const BATCH_SIZE: usize = 16_384;

type IsCancelled<'a> = &'a (dyn Fn() -> bool + Sync);

#[derive(Clone, Debug, Default)]
pub struct SearchResults {
    /// The best matches, best first.
    pub best: Vec<NodeId>,
    /// Every match, in no order.
    pub all: Arc<[NodeId]>,
}

/// The better match sorts first: the higher score, then the shorter name, then the earlier node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    score: Reverse<u32>,
    name_length: usize,
    node: NodeId,
}

/// Finds the nodes whose names hold every word of the query. Gives up once it is cancelled.
pub fn search(tree: &Tree, query: &str, is_cancelled: IsCancelled<'_>) -> SearchResults {
    let query: String = folded(query).collect();
    let pattern = Pattern::new(
        &query,
        CaseMatching::Ignore,
        Normalization::Smart,
        AtomKind::Fuzzy,
    );
    if pattern.atoms.is_empty() {
        return SearchResults::default();
    }

    let mut matches = match_in_parallel(tree, &pattern, is_cancelled);
    let all = matches.iter().map(|found| found.node).collect();

    if matches.len() > MAX_RANKED {
        matches.select_nth_unstable(MAX_RANKED);
        matches.truncate(MAX_RANKED);
    }
    matches.sort_unstable();
    let best = matches.iter().map(|found| found.node).collect();

    SearchResults { best, all }
}

fn match_in_parallel(tree: &Tree, pattern: &Pattern, is_cancelled: IsCancelled<'_>) -> Vec<Match> {
    let thread_count = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let mut workers = Vec::with_capacity(thread_count);
        for first_batch in 0..thread_count {
            let own_batches = batches(tree).skip(first_batch).step_by(thread_count);
            workers
                .push(scope.spawn(move || match_batches(tree, pattern, own_batches, is_cancelled)));
        }

        let mut matches = Vec::new();
        for worker in workers {
            match worker.join() {
                Ok(found) => matches.extend(found),
                // Half of the matches must not pass for all of them.
                Err(panic) => std::panic::resume_unwind(panic),
            }
        }
        matches
    })
}

/// Runs of indices that cover every node but the root.
fn batches(tree: &Tree) -> impl Iterator<Item = Range<usize>> + use<> {
    let count = tree.node_count();
    let starts = (1..count).step_by(BATCH_SIZE);
    starts.map(move |start| start..count.min(start + BATCH_SIZE))
}

fn match_batches(
    tree: &Tree,
    pattern: &Pattern,
    batches: impl Iterator<Item = Range<usize>>,
    is_cancelled: IsCancelled<'_>,
) -> Vec<Match> {
    let mut config = Config::DEFAULT;
    config.prefer_prefix = true;
    let mut matcher = Matcher::new(config);
    let mut letters = Vec::new();
    let mut matches = Vec::new();

    for batch in batches {
        if is_cancelled() {
            break;
        }
        for node in batch.map(NodeId::from_index) {
            let is_removed = tree.leaves(node) == 0;
            if is_removed {
                continue;
            }

            // Most names are ASCII, and are matched where they lie.
            let name = tree.name_bytes(node);
            let haystack = if name.is_ascii() {
                Utf32Str::Ascii(name)
            } else {
                letters.clear();
                letters.extend(folded(&tree.name(node)));
                Utf32Str::Unicode(&letters)
            };

            if let Some(score) = pattern.score(haystack, &mut matcher) {
                matches.push(Match {
                    score: Reverse(score),
                    name_length: name.len(),
                    node,
                });
            }
        }
    }
    matches
}

/// Lower case without accents. Marks that make another letter, as in kana, stay.
fn folded(text: &str) -> impl Iterator<Item = char> {
    let without_accents = text.nfkd().filter(|&letter| !is_accent(letter)).nfc();
    without_accents
        .flat_map(char::to_lowercase)
        .map(nucleo_matcher::chars::normalize)
}

fn is_accent(letter: char) -> bool {
    matches!(
        letter,
        '\u{300}'..='\u{36f}' // Latin, Greek and Cyrillic accents
        | '\u{591}'..='\u{5c7}' // Hebrew points
        | '\u{64b}'..='\u{65f}' // Arabic vowel signs
    )
}
