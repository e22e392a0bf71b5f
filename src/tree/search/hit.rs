//! What a list says of each result: which letters matched, and which steps of the way to it tell it
//! from the others. Of three files called `README`, each shows the nearest folder in which it
//! differs.

use std::ops::Range;

use super::folding::{FoldedName, unfolded_ranges};
use super::rank::{Closeness, Rank};
use super::term::NameTerm;
use super::{Fit, Query, Scope, Tolerance};
use crate::tree::{NodeId, Tree};

/// Of a longer way, only the nearest steps are kept.
const MOST_STEPS: usize = 40;
/// No row has room for more of a name.
const MOST_MARKED_BYTES: usize = 1024;

#[derive(Clone, Debug)]
pub struct Hit {
    pub node: NodeId,
    /// Whether it matches only once an error is forgiven.
    pub is_similar: bool,
    pub name: MarkedName,
    /// Its ancestors from the top down, and then its artist or its group if a word matches only
    /// there. The root is named only for its own children.
    pub way: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MarkedName {
    pub text: String,
    /// The bytes that matched, in order.
    pub marks: Vec<Range<usize>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub name: MarkedName,
    /// Whether it matched, or tells the result from another of the same name.
    pub is_telling: bool,
}

pub fn describe(scope: Scope<'_>, query: &Query, ranks: &[Rank]) -> Vec<Hit> {
    let places: Vec<Place<'_>> = ranks
        .iter()
        .map(|rank| Place::of(rank.node, scope))
        .collect();
    let describe_one = |rank: &Rank| {
        let is_similar = rank.closeness != Closeness::AsTyped;
        let mut marker = Marker {
            missing: query.wanted.iter().collect(),
            is_forgiving: is_similar,
        };
        marker.hit(rank.node, &places, scope)
    };
    ranks.iter().map(describe_one).collect()
}

/// Where a result is said to lie. For a regrouped file that is in its scan.
#[derive(Clone, Copy)]
struct Place<'a> {
    tree: &'a Tree,
    node: NodeId,
}

impl<'a> Place<'a> {
    fn of(node: NodeId, scope: Scope<'a>) -> Self {
        Self::on_disk(node, scope).unwrap_or(Self {
            tree: scope.tree,
            node,
        })
    }

    /// Where a regrouped file really lies, unless its name says that, as a duplicate's does.
    fn on_disk(node: NodeId, scope: Scope<'a>) -> Option<Self> {
        let tree = scope.originals?.scan;
        let original = scope.original_of(node)?;
        let has_own_name = tree.name_bytes(original) == scope.tree.name_bytes(node);
        has_own_name.then_some(Self {
            tree,
            node: original,
        })
    }

    fn names_upwards(self) -> impl Iterator<Item = &'a [u8]> {
        let ancestry = self.tree.ancestry(self.node);
        ancestry.map(move |step| self.tree.name_bytes(step))
    }

    /// The nearest first.
    fn named_ancestors(self) -> Vec<String> {
        let tree = self.tree;
        let mut ancestors: Vec<NodeId> =
            tree.ancestry(self.node).skip(1).take(MOST_STEPS).collect();
        if ancestors.len() > 1 {
            ancestors.pop_if(|&mut top| top == NodeId::ROOT);
        }
        ancestors
            .iter()
            .map(|&step| tree.name(step).into_owned())
            .collect()
    }

    /// For each other result of the same name, how many steps up the two ways first differ.
    fn telling_distances(self, others: &[Self]) -> Vec<usize> {
        let mut distances = Vec::new();
        for other in others {
            let mut pairs = self
                .names_upwards()
                .zip(other.names_upwards())
                .take(MOST_STEPS);
            if let Some(distance @ 1..) = pairs.position(|(own, others)| own != others) {
                distances.push(distance);
            }
        }
        distances
    }
}

/// Finds the place of each term, among the names that belong to one result.
struct Marker<'a> {
    missing: Vec<&'a NameTerm>,
    is_forgiving: bool,
}

impl Marker<'_> {
    fn hit(&mut self, node: NodeId, others: &[Place<'_>], scope: Scope<'_>) -> Hit {
        let tree = scope.tree;
        let place = Place::of(node, scope);
        let ancestors = place.named_ancestors();
        let mut texts = vec![tree.name(node).into_owned()];
        texts.extend(ancestors.iter().cloned());
        if Place::on_disk(node, scope).is_some() {
            texts.extend(Place { tree, node }.named_ancestors());
        }
        texts.extend(scope.artists_of(node).map(str::to_owned));

        let mut names = self.mark(texts).into_iter();
        let name = names.next().unwrap_or_default();
        let telling = place.telling_distances(others);
        let step = |(distance, name): (usize, MarkedName)| Step {
            is_telling: !name.marks.is_empty() || telling.contains(&distance),
            name,
        };

        let of_ancestors = names.by_ref().take(ancestors.len());
        let mut way: Vec<Step> = (1..).zip(of_ancestors).map(step).collect();
        way.reverse();
        let matched_elsewhere = names.filter(|name| !name.marks.is_empty());
        way.extend(matched_elsewhere.map(|name| step((0, name))));
        Hit {
            node,
            is_similar: self.is_forgiving,
            name,
            way,
        }
    }

    /// Each term is marked in the first name that has it as typed, or else in the first that is
    /// near to it. Only the first name of all may have it in scattered letters.
    fn mark(&mut self, texts: Vec<String>) -> Vec<MarkedName> {
        let mut places = vec![Vec::new(); texts.len()];
        let mut passes = vec![(Tolerance::AsTyped, Fit::Substring, texts.len())];
        if self.is_forgiving {
            passes.push((Tolerance::Forgiving, Fit::MistypedPrefix, texts.len()));
            passes.push((Tolerance::Forgiving, Fit::Scattered, 1));
        }

        let mut name = FoldedName::default();
        for (tolerance, least_fit, names) in passes {
            for (text, places) in texts.iter().zip(&mut places).take(names) {
                name.set(markable(text).as_bytes());
                let has_place = |term: &mut &NameTerm| term.fit(&name, tolerance) >= least_fit;
                for term in self.missing.extract_if(.., has_place) {
                    places.extend(term.places(&name, tolerance));
                }
            }
        }

        let marked = |(text, places): (String, Vec<Range<usize>>)| MarkedName {
            marks: match places.as_slice() {
                [] => Vec::new(),
                places => unfolded_ranges(markable(&text), places),
            },
            text,
        };
        texts.into_iter().zip(places).map(marked).collect()
    }
}

fn markable(text: &str) -> &str {
    &text[..text.floor_char_boundary(MOST_MARKED_BYTES)]
}
