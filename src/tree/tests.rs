//! Checks a tree's order, search, size and limits, and its listings on random trees.

use std::sync::Arc;

use proptest::prelude::*;

use super::testing::{flat_tree, listing, notation, random_tree, seeded};
use super::*;

fn names_of(tree: &Tree, nodes: &[NodeId]) -> Vec<String> {
    nodes
        .iter()
        .map(|&node| tree.name(node).into_owned())
        .collect()
}

fn sorted(names: &[&str], locale: &str) -> Vec<String> {
    let arrangement = Arrangement {
        locale: locale.to_owned(),
        ..Arrangement::default()
    };
    let listing = Listing::new(Arc::new(flat_tree(names)), arrangement, None);
    names_of(listing.tree(), &listing.children(NodeId::ROOT).nodes)
}

fn bytes<T>(column: &Vec<T>) -> usize {
    column.capacity() * size_of::<T>()
}

#[test]
fn names_sort_as_people_expect() {
    let names = ["Zebra", "Track 10", "Åland", "track 2", "Banana", "apple"];
    let expected = ["Åland", "apple", "Banana", "track 2", "Track 10", "Zebra"];
    assert_eq!(sorted(&names, "en"), expected);
    assert_eq!(sorted(&["Åland", "Zebra"], "sv"), ["Zebra", "Åland"]);
}

#[test]
fn a_node_with_a_date_takes_at_most_40_bytes_beside_its_name() {
    let mut builder = TreeBuilder::new("").unwrap();
    for _ in 0..10_000 {
        let node = builder.add(NodeId::ROOT, "name").unwrap();
        builder.set_modified(node, Timestamp(1));
    }
    let tree = builder.finish();

    // Every field is named, so that a new column cannot go uncounted.
    let Tree {
        names,
        parents,
        kinds,
        child_starts,
        children,
        totals,
        modified,
        attributes: _,
        incomplete: _,
        concealed: _,
        spare_cells: _,
        unit: _,
        leaf_kind: _,
        depth: _,
        sort_names: _,
    } = &tree;
    let links = bytes(parents) + bytes(child_starts) + bytes(children);
    let facts = bytes(kinds) + bytes(&totals.leaves) + bytes(&totals.weights) + bytes(modified);
    assert!(links + facts + names.heap_bytes() <= tree.node_count() * (40 + "name".len()));
}

#[test]
fn the_deepest_tree_is_built_walked_and_dropped_and_a_deeper_one_is_refused() {
    let mut builder = TreeBuilder::new("top").unwrap();
    let mut deepest = NodeId::ROOT;
    for _ in 0..MAX_DEPTH {
        deepest = builder.add(deepest, "n").unwrap();
    }

    let tree = builder.clone().finish();
    assert_eq!(tree.walk().count(), 2 * (MAX_DEPTH + 1));
    assert_eq!(tree.path(deepest).len(), MAX_DEPTH);

    let spare_level = builder.add(deepest, "n").unwrap();
    assert_eq!(builder.add(spare_level, "n"), Err(Limit::Depth));

    let long_name = vec![b'x'; MAX_NAME_BYTES + 1];
    assert_eq!(builder.add(NodeId::ROOT, long_name), Err(Limit::Name));
}

#[test]
fn a_path_leads_through_whichever_of_two_namesakes_has_the_rest() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let [first, second] = ["twin"; 2].map(|name| builder.add(NodeId::ROOT, name).unwrap());
    builder.add(first, "one").unwrap();
    let two = builder.add(second, "two").unwrap();
    let tree = builder.finish();

    assert_eq!(tree.find(&["twin".to_owned()]), Ok(first));
    assert_eq!(tree.find(&["twin", "two"].map(str::to_owned)), Ok(two));
}

#[test]
fn a_path_finds_a_name_that_holds_a_slash() {
    let tree = flat_tree(["AC", "AC/DC"]);
    let find = |path: [&str; 2]| tree.find(&path.map(str::to_owned));

    let band = find(["AC", "DC"]).unwrap();
    assert_eq!(tree.name(band), "AC/DC");

    let furthest = find(["AC", "BC"]).unwrap_err();
    assert_eq!(tree.name(furthest), "AC");
}

#[test]
fn weights_are_written_briefly() {
    assert_eq!(Unit::Bytes.brief(0.0), "0 B");
    assert_eq!(Unit::Bytes.brief(999.0), "999 B");
    assert_eq!(Unit::Bytes.brief(1024.0), "1 KiB");
    assert_eq!(Unit::Bytes.brief(1023.9 * 1024.0), "1 MiB");
    assert_eq!(Unit::Bytes.brief(18_245_222.0), "17.4 MiB");

    assert_eq!(Unit::Number.brief(0.125), "0.125");
    assert_eq!(Unit::Number.brief(1204.4), "1,204");
    assert_eq!(Unit::Number.brief(3_520_000.0), "3.52M");
}

#[test]
fn a_part_is_never_rounded_to_all_or_nothing() {
    assert_eq!(percent(0.0, 0), "0%");
    assert_eq!(percent(0.004, 0), "<1%");
    assert_eq!(percent(0.000_4, 1), "<0.1%");
    assert_eq!(percent(0.125, 1), "12.5%");
    assert_eq!(percent(0.999_6, 1), ">99.9%");
    assert_eq!(percent(1.0, 1), "100.0%");
    assert_eq!(Unit::Number.brief(0.000_04), "4.0e-5");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_node_is_located_where_it_is_listed(
        seed: u64,
        node_count in 1..900_usize,
        sort in prop::sample::select(vec![Sort::Name, Sort::Weight, Sort::Source]),
    ) {
        let listing = listing(random_tree(seed, node_count), sort);
        for node in listing.tree().nodes_below_root() {
            let (parent, span) = listing.locate(Branch::Node(node)).unwrap();
            prop_assert_eq!(listing.children(parent).nodes[span.start], node);
        }
    }

    #[test]
    fn a_filter_keeps_a_match_whole_and_only_the_way_to_it(
        seed: u64,
        node_count in 2..300_usize,
        pick: prop::sample::Index,
    ) {
        let tree = Arc::new(random_tree(seed, node_count));
        let matched = NodeId::from_index(pick.index(tree.node_count()));
        let arrangement = Arrangement {
            only: Some([matched].into()),
            ..Arrangement::default()
        };
        let listing = Listing::new(tree.clone(), arrangement, None);

        prop_assert_eq!(listing.weight(Branch::ROOT), tree.weight(matched));
        for node in tree.nodes() {
            let is_within_match = tree.ancestry(node).any(|ancestor| ancestor == matched);
            let leads_to_match = tree.ancestry(matched).any(|ancestor| ancestor == node);
            prop_assert_eq!(listing.shows(node), is_within_match || leads_to_match);
        }
    }

    #[test]
    fn a_copy_is_the_same_tree(seed: u64, node_count in 1..200_usize) {
        let tree = random_tree(seed, node_count);
        let copy = tree.subtree(NodeId::ROOT).unwrap();
        prop_assert_eq!(notation(&copy), notation(&tree));
    }
}
