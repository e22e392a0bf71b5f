//! Finds nodes: by name, fuzzily and blind to case and accents, or by weight.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use unicode_normalization::UnicodeNormalization;

use super::{Branch, Listing, NodeId, Tree};

/// How many of the best matches are ranked.
const RANKED: usize = 200;
/// How many names one thread looks at between checks for a newer query.
const BATCH: usize = 16_384;

#[derive(Clone, Debug, Default)]
pub struct SearchResults {
    /// The best matches, best first.
    pub best: Vec<NodeId>,
    /// Every match, in no order.
    pub all: Arc<[NodeId]>,
}

/// Orders matches: by score, then the shorter name, then the earlier node.
type Rank = (Reverse<u32>, usize, NodeId);

/// Finds the nodes whose names hold every word of the query. Gives up once `cancelled` is set.
pub fn search(tree: &Tree, query: &str, cancelled: &AtomicBool) -> SearchResults {
    let query: String = fold(query).collect();
    let pattern = Pattern::new(
        &query,
        CaseMatching::Ignore,
        Normalization::Smart,
        AtomKind::Fuzzy,
    );
    if pattern.atoms.is_empty() {
        return SearchResults::default();
    }
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let mut ranks: Vec<Rank> = std::thread::scope(|scope| {
        let pattern = &pattern;
        let share =
            |first| scope.spawn(move || match_batches(tree, pattern, first, threads, cancelled));
        let workers: Vec<_> = (0..threads).map(share).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().unwrap_or_default())
            .collect()
    });
    let all = ranks.iter().map(|rank| rank.2).collect();
    if ranks.len() > RANKED {
        ranks.select_nth_unstable(RANKED);
        ranks.truncate(RANKED);
    }
    ranks.sort_unstable();
    SearchResults {
        best: ranks.iter().map(|rank| rank.2).collect(),
        all,
    }
}

fn match_batches(
    tree: &Tree,
    pattern: &Pattern,
    first: usize,
    stride: usize,
    cancelled: &AtomicBool,
) -> Vec<Rank> {
    let mut config = Config::DEFAULT;
    config.prefer_prefix = true;
    let (mut matcher, mut letters, mut ranks) = (Matcher::new(config), Vec::new(), Vec::new());
    let starts = (1..tree.node_count())
        .step_by(BATCH)
        .skip(first)
        .step_by(stride);
    for start in starts.take_while(|_| !cancelled.load(Ordering::Relaxed)) {
        for node in (start..tree.node_count().min(start + BATCH))
            .map(|index| NodeId(index as u32))
            .filter(|&node| tree.leaves(node) > 0)
        {
            let name = tree.name_bytes(node);
            let haystack = if name.is_ascii() {
                Utf32Str::Ascii(name)
            } else {
                letters.clear();
                letters.extend(fold(&tree.name(node)));
                Utf32Str::Unicode(&letters)
            };
            let score = pattern.score(haystack, &mut matcher);
            ranks.extend(score.map(|score| (Reverse(score), name.len(), node)));
        }
    }
    ranks
}

/// The heaviest leaves at or below some nodes, the heaviest first.
pub fn heaviest_leaves(listing: &Listing, top: Branch) -> Vec<NodeId> {
    // Weights are never negative, so their bits sort as they do.
    let ranked = |&node: &NodeId| (listing.weight(Branch::Node(node)).to_bits(), Reverse(node));
    let (siblings, span) = listing.contents(top);
    let mut waiting: BinaryHeap<_> = siblings.nodes[span.positions()]
        .iter()
        .map(ranked)
        .collect();
    let visited = std::iter::from_fn(|| {
        let (_, Reverse(node)) = waiting.pop().filter(|(weight, _)| *weight > 0)?;
        waiting.extend(
            listing
                .tree()
                .children(node)
                .iter()
                .filter(|&&child| listing.shows(child))
                .map(ranked),
        );
        Some(node)
    });
    let is_file =
        |&node: &NodeId| listing.tree().is_leaf(node) && !listing.tree().kind(node).is_folder();
    visited.filter(is_file).take(RANKED).collect()
}

/// Lower case without accents. Marks that make another letter, as in kana, stay.
fn fold(text: &str) -> impl Iterator<Item = char> {
    let is_accent = |letter: &char| matches!(letter, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5c7}' | '\u{64b}'..='\u{65f}');
    let plain = text.nfkd().filter(move |letter| !is_accent(letter)).nfc();
    plain
        .flat_map(char::to_lowercase)
        .map(nucleo_matcher::chars::normalize)
}
