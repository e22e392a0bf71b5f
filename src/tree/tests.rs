use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use proptest::prelude::*;

use super::testing::{flat_tree, listing, notation, random_tree, seeded};
use super::*;

fn sorted(names: &[&str], locale: &str) -> Vec<String> {
    let arrangement = Arrangement {
        locale: locale.to_owned(),
        ..Arrangement::default()
    };
    let listing = Listing::new(Arc::new(flat_tree(names)), arrangement, None);
    listing
        .children(NodeId::ROOT)
        .nodes
        .iter()
        .map(|&node| listing.tree().name(node).into_owned())
        .collect()
}

fn found(names: &[&str], query: &str) -> Vec<String> {
    let tree = flat_tree(names);
    search(&tree, query, &AtomicBool::new(false))
        .best
        .iter()
        .map(|&node| tree.name(node).into_owned())
        .collect()
}

#[test]
fn names_sort_as_people_expect() {
    let expected = ["Åland", "apple", "Banana", "track 2", "Track 10", "Zebra"];
    assert_eq!(
        sorted(
            &["Zebra", "Track 10", "Åland", "track 2", "Banana", "apple"],
            "en"
        ),
        expected
    );
    assert_eq!(sorted(&["Åland", "Zebra"], "sv"), ["Zebra", "Åland"]);
}

#[test]
fn search_ignores_case_and_accents_and_ranks_the_closest_first() {
    assert_eq!(
        found(&["Lima", "São Paulo do Potengi", "São Paulo"], "sao PAU"),
        ["São Paulo", "São Paulo do Potengi"]
    );
    assert_eq!(found(&["cafe\u{301}", "tea"], "café"), ["cafe\u{301}"]);
    assert_eq!(found(&["Cargo.toml", "README"], "crgtml"), ["Cargo.toml"]);
    assert_eq!(found(&["Москва", "東京都"], "моск"), ["Москва"]);
}

#[test]
fn a_node_with_a_date_takes_at_most_40_bytes_beside_its_name() {
    let mut builder = TreeBuilder::new("").unwrap();
    for _ in 0..10_000 {
        let node = builder.add(NodeId::ROOT, "name").unwrap();
        builder.set_modified(node, Timestamp(1));
    }
    let tree = builder.finish();
    fn bytes<T>(column: &Vec<T>) -> usize {
        column.capacity() * size_of::<T>()
    }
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
        unit: _,
        depth: _,
    } = &tree;
    let links = bytes(parents) + bytes(child_starts) + bytes(children);
    let facts = bytes(kinds) + bytes(&totals.leaves) + bytes(&totals.weights) + bytes(modified);
    assert!(links + facts + names.heap_bytes() <= tree.node_count() * (40 + "name".len()));
}

#[test]
fn the_deepest_tree_is_built_walked_and_dropped_and_a_deeper_one_is_refused() {
    let mut builder = TreeBuilder::new("top").unwrap();
    let deepest = (0..MAX_DEPTH).fold(NodeId::ROOT, |parent, _| builder.add(parent, "n").unwrap());
    let tree = builder.clone().finish();
    assert_eq!(
        (tree.walk().count(), tree.path(deepest).len()),
        (2 * (MAX_DEPTH + 1), MAX_DEPTH)
    );
    assert_eq!(
        builder
            .add(deepest, "n")
            .and_then(|spare| builder.add(spare, "n")),
        Err(Limit::Depth)
    );
    assert_eq!(
        builder.add(NodeId::ROOT, vec![b'x'; MAX_NAME_BYTES + 1]),
        Err(Limit::Name)
    );
}

#[test]
fn a_path_finds_a_name_that_holds_a_slash() {
    let tree = flat_tree(["AC", "AC/DC"]);
    let path = |names: &[&str]| {
        tree.find(
            &names
                .iter()
                .map(|&name| name.to_owned())
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(
        path(&["AC", "DC"]).map(|node| tree.name(node)).as_deref(),
        Ok("AC/DC")
    );
    assert_eq!(
        path(&["AC", "BC"]).map_err(|node| tree.name(node)),
        Err("AC".into())
    );
}

#[test]
fn weights_are_written_briefly() {
    let bytes =
        [0.0, 999.0, 1024.0, 1023.9 * 1024.0, 18_245_222.0].map(|weight| Unit::Bytes.brief(weight));
    assert_eq!(bytes, ["0 B", "999 B", "1 KiB", "1 MiB", "17.4 MiB"]);
    assert_eq!(
        [0.125, 1204.4, 3_520_000.0].map(|weight| Unit::Number.brief(weight)),
        ["0.125", "1,204", "3.52M"]
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_node_is_located_where_it_is_listed(seed: u64, nodes in 1..900_usize, sort in 0..3_usize) {
        let listing = listing(random_tree(seed, nodes), [Sort::Name, Sort::Weight, Sort::Source][sort]);
        for node in listing.tree().nodes().skip(1) {
            let (parent, span) = listing.locate(Branch::Node(node)).unwrap();
            prop_assert_eq!(listing.children(parent).nodes[span.start], node);
        }
    }

    #[test]
    fn a_filter_keeps_a_match_whole_and_only_the_way_to_it(seed: u64, nodes in 2..300_usize, pick: prop::sample::Index) {
        let tree = Arc::new(random_tree(seed, nodes));
        let kept = *pick.get(&tree.nodes().collect::<Vec<_>>());
        let arrangement = Arrangement { only: Some([kept].into()), ..Arrangement::default() };
        let listing = Listing::new(tree.clone(), arrangement, None);
        prop_assert_eq!(listing.weight(Branch::ROOT), tree.weight(kept));
        for node in tree.nodes() {
            let is_related = tree.ancestry(node).any(|it| it == kept) || tree.ancestry(kept).any(|it| it == node);
            prop_assert_eq!(listing.shows(node), is_related);
        }
    }

    #[test]
    fn a_copy_is_the_same_tree(seed: u64, nodes in 1..200_usize) {
        let tree = random_tree(seed, nodes);
        prop_assert_eq!(notation(&tree.subtree(NodeId::ROOT).unwrap()), notation(&tree));
    }
}
