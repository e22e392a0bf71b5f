//! Checks how browse mode spends its room, on trees of the shapes that real ones have.

use super::*;
use crate::tree::Span;
use crate::tree::testing::{flat_tree, tree_of_paths};
use crate::tree::{TreeBuilder, made_up_name};

fn browse(paths: Vec<String>) -> (Stage, Box<dyn Layout>) {
    let stage = phone(tree_of_paths(paths), Mode::Browse);
    let layout = erelt_at_root(&stage);
    (stage, layout)
}

/// So many files in a folder, spread over `subfolders`.
fn files(folder: &str, subfolders: usize, count: usize) -> Vec<String> {
    let path = |number: usize| format!("{folder}/part{}/file{number}", number % subfolders);
    (0..count).map(path).collect()
}

/// How many children of the node at a path have a cell.
fn shown_children(layout: &dyn Layout, stage: &Stage, path: &str) -> usize {
    let tree = stage.listing.tree();
    let parent = tree.find(&[path.to_owned()]).unwrap();
    let is_shown = |child: &&NodeId| item_of(layout, Branch::Node(**child)).is_some();
    tree.children(parent).iter().filter(is_shown).count()
}

#[test]
fn what_is_left_out_is_a_hatched_sliver_and_its_count_goes_with_the_parent() {
    let (stage, layout) = browse(["a", "b", "c"].map(|name| files(name, 20, 40)).concat());
    let parent = cell_at(&*layout, &stage, "b").unwrap();
    let hidden = 20 - shown_children(&*layout, &stage, "b");
    assert_eq!(text_of(parent), format!("b +{hidden} more"));

    let Subject::Branch(branch) = parent.subject else {
        panic!("{parent:?} is a node");
    };
    let is_its_sliver = |item: &&Item| matches!(item.subject, Subject::More(of, _) if of == branch);
    let sliver = layout.items().iter().find(is_its_sliver).unwrap();
    assert_eq!(sliver.count, hidden);
    assert!(sliver.labels.is_empty());
    assert!(sliver.texture.grain.is_some());
    assert!(2.0 * sliver.shape.polygon().clearance(sliver.tap) < 10.0);
}

#[test]
fn a_wide_node_shows_its_heavy_children_and_ranges_only_if_it_has_none() {
    let ranges_in_second_ring = |layout: &dyn Layout| {
        let is_range = |item: &&Item| matches!(item.subject, Subject::Branch(Branch::Range(..)));
        let second_ring = layout.items().iter().filter(|item| item.level == 2);
        second_ring.filter(is_range).count()
    };
    let even = [files("wide", 200, 400), files("other", 1, 1)].concat();
    assert!(ranges_in_second_ring(&*browse(even.clone()).1) > 0);

    let (stage, layout) = browse([even, files("wide/python", 2, 300)].concat());
    assert!(cell_at(&*layout, &stage, "wide/python").is_some());
    assert_eq!(ranges_in_second_ring(&*layout), 0);
}

#[test]
fn a_chain_of_only_children_is_one_cell() {
    let paths = ["src/main/java/com/A.java", "src/main/java/com/B.java", "x"];
    let (stage, layout) = browse(paths.map(str::to_owned).into());
    let chain = cell_at(&*layout, &stage, "src/main/java/com").unwrap();
    assert_eq!(chain.level, 2);
    assert!(text_of(chain).replace(' ', "").starts_with("main/java/com"));
    assert!(cell_at(&*layout, &stage, "src/main").is_none());
}

#[test]
fn folders_that_programs_fill_get_less_room_than_the_users_own() {
    for seldom in ["node_modules", ".git", "target", "__pycache__"] {
        let (stage, layout) = browse([files(seldom, 20, 4000), files("work", 20, 400)].concat());
        let shown = |path| shown_children(&*layout, &stage, path);
        assert!(shown("work") > shown(seldom), "{seldom}");
    }
}

#[test]
fn ranges_break_where_names_differ_soonest() {
    let mut names = Vec::new();
    for (letter, count) in ('a'..='z').zip([9, 12, 11, 7, 13].into_iter().cycle()) {
        names.extend((0..count).map(|number| format!("lib{letter}-common-runtime-{number}.so")));
    }
    let stage = phone(flat_tree(names), Mode::Browse);
    for range in ranges::entries(&stage.listing, Branch::ROOT, 26) {
        let name = name_of(&stage.listing, range.branch);
        assert!(
            name.chars().count() <= "liba – libb".chars().count(),
            "{name}"
        );
    }
}

#[test]
fn neither_end_of_a_range_stops_at_a_hyphen() {
    let stage = phone(
        flat_tree(["doc", "doc-base", "fonts", "man", "man-db", "zsh"]),
        Mode::Browse,
    );
    let range = Branch::Range(NodeId::ROOT, Span::new(1, 3));
    assert_eq!(name_of(&stage.listing, range), "doc-b – f");
}

#[test]
fn a_phylogeny_gets_more_and_thinner_rings_and_only_its_tips_are_labelled() {
    const DEPTH: u32 = 9;
    let mut builder = TreeBuilder::new("Life").unwrap();
    let mut clades = vec![NodeId::ROOT];
    for depth in 1..=DEPTH {
        let leaves = 2_usize.pow(DEPTH - depth);
        let mut next = Vec::new();
        for parent in clades.into_iter().flat_map(|clade| [clade, clade]) {
            let tip = format!("Genus species{}", next.len() * leaves);
            let name = if leaves == 1 {
                tip
            } else {
                made_up_name(&tip, leaves)
            };
            next.push(builder.add(parent, name).unwrap());
        }
        clades = next;
    }

    let layout = erelt_at_root(&phone(builder.finish(), Mode::Browse));
    let cells = cells(&*layout);
    let labelled = cells.iter().filter(|(item, _)| !item.labels.is_empty());
    assert!(cells.len() >= 25, "{} cells", cells.len());
    assert!(labelled.count() >= 16);
    assert!(first_ring(&*layout).all(|item| item.labels.is_empty()));
}

#[test]
fn text_grows_with_its_cell() {
    let size_among = |count: usize| {
        let tree = flat_tree((0..count).map(|number| format!("Item {number}")));
        let layout = erelt_at_root(&phone(tree, Mode::Browse));
        let middle = first_ring(&*layout).nth(count / 2).unwrap();
        middle.labels[0].line.style.size
    };
    assert_eq!(size_among(3), 22.0);
    assert!(size_among(12) < 22.0);
    assert!(size_among(24) < size_among(12));
}

#[test]
fn ranges_of_long_names_among_others_keep_what_tells_them_apart() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    for number in 0..3000 {
        let report = "Quarterly report of the regional sales office ".repeat(4);
        let report = format!("{report}{number}");
        builder.add(NodeId::ROOT, report).unwrap();
        builder.add(NodeId::ROOT, format!("IMG_{number}")).unwrap();
    }
    let stage = phone(builder.finish(), Mode::Browse);

    for view in [ViewKind::Erelt, ViewKind::ReltMc] {
        let layout = lay_out(view, &stage, &Place::default());
        let is_range = |item: &&Item| matches!(item.subject, Subject::Branch(Branch::Range(..)));
        let ranges = layout.items().iter().filter(is_range);
        let mut labels: Vec<String> = ranges.map(text_of).collect();
        labels.retain(|label| label.starts_with('Q') && !label.starts_with("Q – "));
        assert!(labels.len() > 2, "{labels:#?}");
        let has_number = |label: &String| label.contains(|letter: char| letter.is_ascii_digit());
        assert!(labels.iter().all(has_number), "{labels:#?}");
        assert!(!labels.concat().contains("……"), "{labels:#?}");
    }
}
