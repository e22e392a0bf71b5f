//! This module says what could be shown directly below a branch, and in which order to try it.
//!
//! Below the focus that is simply its children, or their ranges. Further out a cell is a shortcut,
//! and two rules make the most of it:
//!
//! - Where a few children of a wide node hold much of what is in it, they are offered in place of
//!   its ranges. `python3` says more than `i – po`, and leads further.
//! - A chain of only children is one candidate, which leads to the chain's end. A leaf is never
//!   part of a chain, and neither is a child of the focus, so each of those has a cell of its own.

use std::iter::successors;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::sorting::CompactSort;
use crate::tree::{Branch, Listing, NodeId, Siblings, Span};
use crate::view::Stage;
use crate::view::ranges::{Entry, entries};

/// Children are offered in place of ranges if the heaviest few hold at least a share of the whole.
const HEAVIEST_FEW: usize = 3;
const HEAVY_SHARE: f64 = 0.3;
/// A child is then offered if it holds one part in so many.
const LIGHTEST_ONE_IN: usize = 512;
/// A longer chain takes several cells, so that following one costs little.
const LONGEST_CHAIN: usize = 32;

#[derive(Clone, Copy)]
pub struct Candidate {
    pub entry: Entry,
    /// See [`Cell::chain_start`](crate::view::erelt::cut::Cell::chain_start).
    pub chain_start: Option<NodeId>,
    /// Its part of its parent's interest.
    pub share: f64,
}

/// What lies directly below one branch.
pub struct Below {
    /// The one with the greatest share first.
    pub candidates: Vec<Candidate>,
    /// All of it in order, as scrolling goes through it.
    pub entries: Vec<Entry>,
    /// The siblings that the entries cover.
    pub contents: Span,
}

/// Works out what lies below each branch once, for all the plans of one picture.
pub struct Candidates<'a> {
    stage: &'a Stage,
    focus: Branch,
    capacity: usize,
    known: FxHashMap<Branch, Rc<Below>>,
}

impl<'a> Candidates<'a> {
    pub fn new(stage: &'a Stage, focus: Branch, capacity: usize) -> Self {
        Self {
            stage,
            focus,
            capacity,
            known: FxHashMap::default(),
        }
    }

    pub fn focus(&self) -> Branch {
        self.focus
    }

    pub fn below(&mut self, branch: Branch) -> Rc<Below> {
        if let Some(below) = self.known.get(&branch) {
            return below.clone();
        }
        let below = Rc::new(self.find_below(branch));
        self.known.insert(branch, below.clone());
        below
    }

    fn find_below(&self, branch: Branch) -> Below {
        let listing = &self.stage.listing;
        let (siblings, contents) = listing.contents(branch);
        let entries = entries(listing, branch, self.capacity);

        let is_shortcut = branch != self.focus;
        let mut offered = None;
        if is_shortcut && contents.len() > self.capacity {
            offered = heavy_children(&siblings, contents, self.capacity);
        }

        // A limit on the levels counts every node.
        let joins_chains = is_shortcut && self.stage.levels.is_none();
        let mut candidates = Vec::new();
        for &entry in offered.as_ref().unwrap_or(&entries) {
            let mut candidate = Candidate {
                entry,
                chain_start: None,
                share: siblings.interest(entry.span) / siblings.interest(contents),
            };
            if joins_chains
                && let Branch::Node(node) = entry.branch
                && let Some(end) = end_of_chain(listing, node)
            {
                candidate.entry.branch = Branch::Node(end);
                candidate.chain_start = Some(node);
            }
            candidates.push(candidate);
        }
        candidates.sort_by(|left, right| right.share.total_cmp(&left.share));

        Below {
            candidates,
            entries,
            contents,
        }
    }
}

/// Up to `most` of the heavy children in a span, or `None` if its weight is spread too evenly.
fn heavy_children(siblings: &Siblings, span: Span, most: usize) -> Option<Vec<Entry>> {
    // This rules most spans out at little cost, as one of the few must hold its part of their share.
    let heaviest_one_in = (HEAVIEST_FEW as f64 / HEAVY_SHARE).ceil() as usize;
    if siblings.most_interesting(span, heaviest_one_in).is_empty() {
        return None;
    }

    let interest = |position: usize| siblings.interest(Span::at(position));
    let mut positions = siblings.most_interesting(span, LIGHTEST_ONE_IN);
    positions.compact_sort_by(|&left, &right| interest(right).total_cmp(&interest(left)));
    positions.truncate(most);

    let heaviest = positions.iter().take(HEAVIEST_FEW);
    let held: f64 = heaviest.map(|&position| interest(position)).sum();
    let entry = |&position: &usize| Entry::node(siblings, position);
    (held >= HEAVY_SHARE * siblings.interest(span)).then(|| positions.iter().map(entry).collect())
}

/// The last inner node that is reached from this one through only children, if there is any.
fn end_of_chain(listing: &Listing, start: NodeId) -> Option<NodeId> {
    let next = |&node: &NodeId| {
        let child = listing.only_child(node)?;
        (!listing.tree().is_leaf(child)).then_some(child)
    };
    successors(next(&start), next).take(LONGEST_CHAIN).last()
}
