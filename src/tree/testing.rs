//! Makes trees for tests, and writes any tree on one line so that a test can compare it.

use std::collections::HashMap;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Arrangement, Kind, Listing, NodeId, Sort, Tree, TreeBuilder, Unit, Visit};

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

/// The powers that a random fraction is raised to, to choose a parent among the nodes so far. A
/// low one favours late nodes and makes a deep tree, and a high one makes a flat tree.
const PARENT_SKEWS: [f64; 4] = [0.3, 1.0, 3.0, 12.0];
const WEIGHTLESS_ONE_IN: u8 = 12;
const WEIGHT_ORDERS_OF_MAGNITUDE: f64 = 6.0;

/// Settings with which a property test tries the same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Bushy, deep or flat by its seed, with weights over six orders of magnitude and some of none.
pub fn random_tree(seed: u64, node_count: usize) -> Tree {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut builder = TreeBuilder::new("Root").unwrap();
    let mut nodes = vec![NodeId::ROOT];

    let skew = PARENT_SKEWS[random.usize(..PARENT_SKEWS.len())];
    for number in 1..node_count {
        let parent = nodes[(random.f64().powf(skew) * nodes.len() as f64) as usize];
        let word = WORDS[random.usize(..WORDS.len())];
        nodes.push(builder.add(parent, format!("{word} {number}")).unwrap());
    }

    let shape = builder.clone().finish();
    for leaf in nodes.into_iter().filter(|&node| shape.is_leaf(node)) {
        builder.add_weight(leaf, random_weight(&mut random));
    }
    builder.finish()
}

fn random_weight(random: &mut fastrand::Rng) -> f64 {
    if random.u8(..WEIGHTLESS_ONE_IN) == 0 {
        return 0.0;
    }
    let exponent = random.f64() * WEIGHT_ORDERS_OF_MAGNITUDE;
    10_f64.powf(exponent).round()
}

/// A root with a leaf for each name.
pub fn flat_tree(names: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Tree {
    let mut builder = TreeBuilder::new("Root").unwrap();
    for name in names {
        builder.add(NodeId::ROOT, name).unwrap();
    }
    builder.finish()
}

/// A folder that holds a file at each path, such as `a/b/c.txt`. With `=40` at its end, the file
/// weighs so much.
pub fn tree_of_paths(paths: impl IntoIterator<Item = impl AsRef<str>>) -> Tree {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let mut known: HashMap<(NodeId, String), NodeId> = HashMap::new();
    for line in paths {
        let (path, weight) = line
            .as_ref()
            .split_once('=')
            .unwrap_or((line.as_ref(), "1"));
        let mut node = NodeId::ROOT;
        for name in path.split('/') {
            builder.set_kind(node, Kind::Folder);
            let child = known.entry((node, name.to_owned()));
            node = *child.or_insert_with(|| builder.add(node, name).unwrap());
        }
        builder.set_kind(node, Kind::File);
        builder.add_weight(node, weight.parse().unwrap());
    }
    builder.finish()
}

pub fn listing(tree: Tree, sort: Sort) -> Listing {
    let arrangement = Arrangement {
        sort,
        ..Arrangement::default()
    };
    Listing::new(Arc::new(tree), arrangement, None)
}

/// Such as `Fruit(Lemon=2 Lime=1.5)`, where a figure is a node's own weight.
pub fn notation(tree: &Tree) -> String {
    let mut text = String::new();
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                let is_first = text.is_empty() || text.ends_with('(');
                if !is_first {
                    text.push(' ');
                }
                text += &tree.name(node);
                if tree.unit() != Unit::Leaves && tree.own_weight(node) > 0.0 {
                    text += &format!("={}", tree.own_weight(node));
                }
                if !tree.is_leaf(node) {
                    text.push('(');
                }
            }
            Visit::Leave(node) if tree.is_leaf(node) => {}
            Visit::Leave(_) => text.push(')'),
        }
    }
    text
}
