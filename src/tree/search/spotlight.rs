//! Knows which branches hold a match, so that a screen can light them without looking inside.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::tree::{Branch, Listing, NodeId};

/// So many siblings in a row are looked through when they are asked about.
const BLOCK: usize = 256;

pub struct Spotlight {
    /// A range means something only in one listing.
    listing: Arc<Listing>,
    /// One for each node.
    lights: Vec<Light>,
    /// For a node with many children, whether each block of them has one that is lit.
    lit_blocks: FxHashMap<NodeId, Vec<bool>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Light {
    Off,
    Match,
    AboveMatch,
}

impl Spotlight {
    pub fn new(listing: Arc<Listing>, matches: &[NodeId]) -> Self {
        let tree = listing.tree();
        let mut lights = vec![Light::Off; tree.node_count()];
        let mut wide_nodes = Vec::new();
        for &found in matches {
            lights[found.index()] = lights[found.index()].max(Light::Match);
            let mut above = tree.parents[found.index()];
            // The root is its own parent, which ends this too.
            while lights[above.index()] != Light::AboveMatch {
                lights[above.index()] = Light::AboveMatch;
                if tree.children(above).len() > BLOCK {
                    wide_nodes.push(above);
                }
                above = tree.parents[above.index()];
            }
        }

        let mut spotlight = Self {
            listing,
            lights,
            lit_blocks: FxHashMap::default(),
        };
        for node in wide_nodes {
            let siblings = spotlight.listing.children(node);
            let blocks = siblings.nodes.chunks(BLOCK);
            let lit = blocks.map(|block| spotlight.lights_any(block)).collect();
            spotlight.lit_blocks.insert(node, lit);
        }
        spotlight
    }

    /// `listing` may be a later one than this was made for, until a new search catches up.
    pub fn lights(&self, branch: Branch, listing: &Listing) -> bool {
        let Branch::Range(parent, span) = branch else {
            return self.lights_any(&[branch.node()]);
        };
        let holds_match = self.lights.get(parent.index()) == Some(&Light::AboveMatch);
        if !holds_match || *listing != *self.listing {
            return holds_match;
        }

        let siblings = listing.children(parent);
        let lit_blocks = self.lit_blocks.get(&parent);
        (span.start / BLOCK..span.end.div_ceil(BLOCK)).any(|block| {
            let may_be_lit = lit_blocks.is_none_or(|lit| lit.get(block) == Some(&true));
            let part = span.start.max(block * BLOCK)..span.end.min((block + 1) * BLOCK);
            may_be_lit && self.lights_any(siblings.nodes.get(part).unwrap_or_default())
        })
    }

    fn lights_any(&self, nodes: &[NodeId]) -> bool {
        let mut lights = nodes
            .iter()
            .filter_map(|node| self.lights.get(node.index()));
        lights.any(|&light| light != Light::Off)
    }
}
