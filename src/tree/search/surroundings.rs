//! What the way to each node has matched, so that no name is tested more than twice.
//!
//! One pass over the inner nodes hands that down. Most of them add nothing to what their parent
//! has, and share its entry.

use super::folding::FoldedName;
use super::unwanted_path::{StepsMet, UnwantedPath};
use super::{Fit, Query, Scope, Tolerance};
use crate::tree::NodeId;
use crate::tree::interest::is_seldom_sought;

pub struct Surroundings<'a> {
    pub scope: Scope<'a>,
    pub query: &'a Query,
    pub tolerance: Tolerance,
    ways: Vec<Way>,
    /// For each inner node, the position in `ways` of the way through it.
    way_numbers: Vec<u32>,
    /// The same for the scan that the tree was regrouped from.
    of_scan: Option<Box<Self>>,
}

/// What holds for everything below a node.
#[derive(Clone, PartialEq)]
pub struct Way {
    /// The best fit so far of each term that is wanted.
    pub fits: Vec<Fit>,
    /// For each path that is not wanted.
    steps_met: Vec<StepsMet>,
    pub is_ruled_out: bool,
    /// Whether it leads through a folder such as `node_modules`.
    pub is_seldom_sought: bool,
}

impl<'a> Surroundings<'a> {
    pub fn new(scope: Scope<'a>, query: &'a Query, tolerance: Tolerance) -> Self {
        let tree = scope.tree;
        let mut way = Way {
            fits: vec![Fit::None; query.wanted.len()],
            steps_met: vec![StepsMet::default(); query.unwanted_paths.len()],
            is_ruled_out: false,
            is_seldom_sought: false,
        };
        let mut surroundings = Self {
            scope,
            query,
            tolerance,
            ways: Vec::new(),
            way_numbers: vec![0; tree.node_count()],
            of_scan: scope.originals.map(|originals| {
                let scan = Scope {
                    has_several_roots: scope.has_several_roots,
                    ..Scope::new(originals.scan, scope.now)
                };
                Box::new(Self::new(scan, query, tolerance))
            }),
        };

        let name = &mut FoldedName::default();
        surroundings.add_name(NodeId::ROOT, &mut way, name);
        // The root was chosen, whatever its name.
        way.is_ruled_out = false;
        surroundings.ways.push(way.clone());

        for node in tree.nodes_below_root().filter(|&node| !tree.is_leaf(node)) {
            let mut number = surroundings.way_numbers[tree.parents[node.index()].index()];
            let above = &surroundings.ways[number as usize];
            if !above.is_ruled_out {
                way.fits.clone_from(&above.fits);
                way.steps_met.clone_from(&above.steps_met);
                way.is_ruled_out = scope.skips_dotfiles && tree.is_hidden(node);
                way.is_seldom_sought = above.is_seldom_sought || is_seldom_sought(tree, node);
                surroundings.add_name(node, &mut way, name);
                if way != *above {
                    number = surroundings.ways.len() as u32;
                    surroundings.ways.push(way.clone());
                }
            }
            surroundings.way_numbers[node.index()] = number;
        }
        surroundings
    }

    /// The way that leads to a node, without the node itself.
    pub fn way_to(&self, node: NodeId) -> &Way {
        let parent = self.scope.tree.parents[node.index()];
        &self.ways[self.way_numbers[parent.index()] as usize]
    }

    /// The way through the folders that a regrouped file lies in.
    pub fn way_on_disk(&self, node: NodeId) -> Option<&Way> {
        let of_scan = self.of_scan.as_ref()?;
        Some(of_scan.way_to(self.scope.original_of(node)?))
    }

    /// Whether a node lies below something that is hidden or not wanted.
    #[inline]
    pub fn is_ruled_out(&self, node: NodeId) -> bool {
        self.way_to(node).is_ruled_out || self.way_on_disk(node).is_some_and(|way| way.is_ruled_out)
    }

    /// Whether the query says that it does not want a node. `name` is that node's.
    #[inline]
    pub fn is_unwanted(&self, node: NodeId, name: &FoldedName) -> bool {
        if !self.query.has_exclusions() {
            return false;
        }
        let mut conditions = self.query.unwanted_conditions.iter();
        let is_by_unwanted_artist = |artist: &str| {
            let mut artist_name = FoldedName::default();
            artist_name.set(artist.as_bytes());
            self.has_unwanted_word(&artist_name)
        };
        self.has_unwanted_name(node, name)
            || self.is_unwanted_on_disk(node)
            || self.scope.artists_of(node).any(is_by_unwanted_artist)
            || (self.scope.tree.is_leaf(node)
                && conditions.any(|condition| condition.holds(node, &self.scope)))
    }

    /// A filter shows all that lies below what it keeps. So where the query leaves something out,
    /// the matches give way to those of their leaves that are wanted.
    pub fn without_unwanted_contents(&self, matches: Vec<NodeId>) -> Vec<NodeId> {
        let tree = self.scope.tree;
        if !self.query.has_exclusions() || matches.iter().all(|&node| tree.is_leaf(node)) {
            return matches;
        }
        let mut is_in_match = vec![false; tree.node_count()];
        for node in matches {
            is_in_match[node.index()] = true;
        }

        let mut leaves = Vec::new();
        let mut name = FoldedName::default();
        for node in tree.nodes_below_root() {
            is_in_match[node.index()] |= is_in_match[tree.parents[node.index()].index()];
            if is_in_match[node.index()] && tree.is_leaf(node) && tree.is_present(node) {
                name.set(tree.name_bytes(node));
                if !self.is_ruled_out(node) && !self.is_unwanted(node, &name) {
                    leaves.push(node);
                }
            }
        }
        leaves
    }

    /// Adds what the name of an inner node matches to a way. `name` is only room to work in.
    fn add_name(&self, node: NodeId, way: &mut Way, name: &mut FoldedName) {
        let query = self.query;
        // A lone word has to be in the node's own name.
        let can_match_on_way = query.wanted.len() > 1 || !query.conditions.is_empty();
        if !can_match_on_way && query.unwanted.is_empty() {
            return;
        }

        name.set(self.scope.tree.name_bytes(node));
        way.is_ruled_out |= self.has_unwanted_word(name);
        for (path, met) in query.unwanted_paths.iter().zip(&mut way.steps_met) {
            *met = self.step_onto(node, name, path, *met);
            way.is_ruled_out |= path.is_met(*met);
        }
        for (term, best) in query.wanted.iter().zip(&mut way.fits) {
            if can_match_on_way && term.is_word() && *best < Fit::Whole {
                // Some name on a long way has the letters of almost any word.
                let fit = term.fit(name, self.tolerance);
                if fit > Fit::Scattered {
                    *best = fit.max(*best);
                }
            }
        }
    }

    /// Whether a node's name is not wanted, by itself or as the last step of a path.
    fn has_unwanted_name(&self, node: NodeId, name: &FoldedName) -> bool {
        let paths = self.query.unwanted_paths.iter();
        let mut so_far = paths.zip(&self.way_to(node).steps_met);
        self.has_unwanted_word(name)
            || so_far.any(|(path, &met)| path.is_met(self.step_onto(node, name, path, met)))
    }

    /// The same for a regrouped file, by its real name and folders.
    fn is_unwanted_on_disk(&self, node: NodeId) -> bool {
        let (Some(of_scan), Some(original)) = (&self.of_scan, self.scope.original_of(node)) else {
            return false;
        };
        let mut name = FoldedName::default();
        name.set(of_scan.scope.tree.name_bytes(original));
        of_scan.has_unwanted_name(original, &name)
    }

    /// `met` is of the way to the node, and the result of the way through it.
    fn step_onto(
        &self,
        node: NodeId,
        name: &FoldedName,
        path: &UnwantedPath,
        met: StepsMet,
    ) -> StepsMet {
        let has_roots_on_top = self.scope.has_several_roots && self.scope.originals.is_none();
        match self.scope.tree.parent(node) {
            None => path.at_root(name),
            Some(NodeId::ROOT) if has_roots_on_top => path.at_one_of_the_roots(met, name),
            Some(_) => path.advance(met, name),
        }
    }

    fn has_unwanted_word(&self, name: &FoldedName) -> bool {
        let mut terms = self.query.unwanted.iter();
        terms.any(|term| term.fit(name, Tolerance::AsTyped) > Fit::None)
    }
}
