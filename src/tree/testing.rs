//! Trees for tests: random ones, and a one-line notation.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Arrangement, Listing, NodeId, Sort, Tree, TreeBuilder, Unit, Visit};

const WORDS: [&str; 16] = [
    "a",
    "Fig",
    "amber",
    "Ölberg",
    "café",
    "report",
    "IMG_0412",
    "library",
    "Orchestra",
    "north-west",
    "2019",
    "README",
    "photographs",
    "São Paulo",
    "z",
    "notes.txt",
];

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Bushy, deep or flat by its seed, with weights over six orders of magnitude and some of none.
pub fn random_tree(seed: u64, nodes: usize) -> Tree {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut builder, mut all) = (TreeBuilder::new("Root").unwrap(), vec![NodeId::ROOT]);
    let skew = [0.3, 1.0, 3.0, 12.0][random.usize(..4)];
    for _ in 1..nodes {
        let parent = all[(random.f64().powf(skew) * all.len() as f64) as usize];
        let name = format!("{} {}", WORDS[random.usize(..WORDS.len())], all.len());
        all.push(builder.add(parent, name).unwrap());
    }
    let shape = builder.clone().finish();
    for leaf in all.into_iter().filter(|&node| shape.is_leaf(node)) {
        builder.add_weight(
            leaf,
            if random.u8(..12) == 0 {
                0.0
            } else {
                10_f64.powf(random.f64() * 6.0).round()
            },
        );
    }
    builder.finish()
}

pub fn flat_tree(names: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Tree {
    let mut builder = TreeBuilder::new("Root").unwrap();
    names
        .into_iter()
        .for_each(|name| _ = builder.add(NodeId::ROOT, name).unwrap());
    builder.finish()
}

pub fn listing(tree: Tree, sort: Sort) -> Listing {
    Listing::new(
        Arc::new(tree),
        Arrangement {
            sort,
            ..Arrangement::default()
        },
        None,
    )
}

/// Such as `Fruit(Lemon=2 Lime=1.5)`, where a figure is a node's own weight.
pub fn notation(tree: &Tree) -> String {
    let mut text = String::new();
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                text += if text.is_empty() || text.ends_with('(') {
                    ""
                } else {
                    " "
                };
                text += &tree.name(node);
                if tree.unit() != Unit::Leaves && tree.own_weight(node) > 0.0 {
                    text += &format!("={}", tree.own_weight(node));
                }
                text += if tree.is_leaf(node) { "" } else { "(" };
            }
            Visit::Leave(node) => text += if tree.is_leaf(node) { "" } else { ")" },
        }
    }
    text
}
