//! What each kind of query finds, and in what order.

use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::tree::testing::{flat_tree, listing, random_tree, seeded, tree_of_paths};
use crate::tree::{Branch, Sort, Span, TreeBuilder};

const DAY: u32 = 86_400;
const NOW: Timestamp = Timestamp(1000 * DAY);

fn results(tree: &Tree, query: &str) -> SearchResults {
    search(Scope::new(tree, NOW), &Query::parse(query))
}

/// The paths of what the field lists, best first. A name that is only similar starts with `~`.
fn found(tree: &Tree, query: &str) -> Vec<String> {
    let line = |hit: &Hit| {
        let sign = if hit.is_similar { "~" } else { "" };
        format!("{sign}{}", tree.path(hit.node).join("/"))
    };
    results(tree, query).best.iter().map(line).collect()
}

fn exact(tree: &Tree, query: &str) -> Vec<String> {
    let nodes = exact_matches(Scope::new(tree, NOW), &Query::parse(query));
    let mut paths: Vec<String> = nodes
        .iter()
        .map(|&node| tree.path(node).join("/"))
        .collect();
    paths.sort();
    paths
}

/// With brackets around what matched.
fn bracketed(name: &MarkedName) -> String {
    let mut text = name.text.clone();
    for mark in name.marks.iter().rev() {
        text.insert(mark.end, ']');
        text.insert(mark.start, '[');
    }
    text
}

fn cities() -> Tree {
    tree_of_paths([
        "France/Île-de-France/Paris",
        "United States/Texas/Paris",
        "United States/Texas/Austin",
        "United States/New York/New York City",
        "United Kingdom/England/York",
        "Brazil/São Paulo/Santos",
    ])
}

#[test]
fn every_word_matches_on_the_way_and_one_in_the_name_itself() {
    let tree = cities();
    for query in [
        "paris texas",
        "TEXAS paris",
        "Paris, Texas",
        "texas/paris",
        "tex par",
    ] {
        assert_eq!(
            exact(&tree, query),
            ["United States/Texas/Paris"],
            "{query}"
        );
    }
    assert_eq!(exact(&tree, "texas"), ["United States/Texas"]);
    assert_eq!(exact(&tree, "austin france"), [""; 0]);
}

#[test]
fn one_error_a_word_is_forgiven_in_the_field_and_never_in_an_exact_search() {
    let tree = cities();
    for query in ["new yrok", "nwe york", "new yorc", "neww york", "nwe yrk"] {
        assert_eq!(found(&tree, query)[0], "~United States/New York", "{query}");
        assert_eq!(exact(&tree, query), [""; 0], "{query}");
    }
    assert_eq!(found(&tree, "pairs txeas"), ["~United States/Texas/Paris"]);
    assert_eq!(found(&tree, "\"yrok\""), [""; 0]);
    assert_eq!(found(&tree, "ausitm"), [""; 0]);
}

#[test]
fn whole_words_come_before_prefixes_substrings_errors_and_scattered_letters() {
    let tree = flat_tree(["pig or rat", "part", "airports", "portal", "the old port"]);
    let expected = ["the old port", "portal", "airports", "~part", "~pig or rat"];
    assert_eq!(found(&tree, "port"), expected);
    assert_eq!(results(&tree, "port").count, 3);
}

#[test]
fn scattered_letters_never_push_a_real_match_out() {
    let noise = (0..2 * MAX_RANKED).map(|number| format!("r_e_a_d_{number}"));
    let tree = flat_tree(noise.chain(["a very long name that is proofreading".to_owned()]));
    assert_eq!(
        found(&tree, "read")[0],
        "a very long name that is proofreading"
    );
    assert_eq!(results(&tree, "read").kept.len(), 1);
}

#[test]
fn case_accents_and_normal_forms_do_not_matter() {
    let tree = flat_tree([
        "São Paulo",
        "cafe\u{301}",
        "Москва",
        "Straße",
        "Cargo.toml",
        "東京都",
    ]);
    for (query, name) in [
        ("sao PAU", "São Paulo"),
        ("café", "cafe\u{301}"),
        ("моск", "Москва"),
        ("strasse", "Straße"),
        ("crgtml", "~Cargo.toml"),
        ("京", "東京都"),
    ] {
        assert_eq!(found(&tree, query), [name]);
    }
}

#[test]
fn a_glob_matches_the_whole_name() {
    let tree = tree_of_paths([
        "f/a.TTF",
        "f/a.ttf.bak",
        "p/IMG_2019_1.jpg",
        "p/IMG_2.jpg",
        "Why?",
    ]);
    assert_eq!(found(&tree, "*.ttf"), ["f/a.TTF"]);
    assert_eq!(found(&tree, "IMG_20??*"), ["p/IMG_2019_1.jpg"]);
    assert_eq!(found(&tree, "img_[0-4].*"), ["p/IMG_2.jpg"]);
    assert_eq!(exact(&tree, "*.{bak,ttf}"), ["f/a.TTF", "f/a.ttf.bak"]);
    assert_eq!(found(&tree, "why?"), ["Why?"]);
}

#[test]
fn sizes_bound_leaves_in_powers_of_1000_or_1024() {
    let tree = tree_of_paths([
        "d/small=999",
        "d/kilo=1000",
        "d/between=1010",
        "big=2000000",
    ]);
    assert_eq!(exact(&tree, "<1kB"), ["d/small"]);
    assert_eq!(exact(&tree, ">1kB <1KiB"), ["d/between"]);
    assert_eq!(exact(&tree, ">= 1 kB d"), ["d/between", "d/kilo"]);
    assert_eq!(exact(&tree, ">1.9MB"), ["big"]);
    assert_eq!(exact(&tree, ">2MiB"), [""; 0]);
    assert_eq!(found(&tree, ">1000"), ["big", "d/between"]);
}

#[test]
fn ages_count_back_from_now_and_types_go_by_the_extension() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    for (name, days) in [("new.mp4", 6), ("old.mp4", 800), ("old.txt", 800)] {
        let node = builder.add(NodeId::ROOT, name).unwrap();
        builder.set_modified(node, Timestamp(NOW.0 - days * DAY));
    }
    builder.add(NodeId::ROOT, "undated.mp4").unwrap();
    let tree = builder.finish();

    assert_eq!(exact(&tree, "<7d"), ["new.mp4"]);
    assert_eq!(exact(&tree, ">2y"), ["old.mp4", "old.txt"]);
    assert_eq!(exact(&tree, ">2y type:video"), ["old.mp4"]);
    assert_eq!(exact(&tree, ">2y -type:video"), ["old.txt"]);
    assert!(Query::parse(">2 parsecs").flaw().is_none());
    assert!(Query::parse(">2parsecs").flaw().is_some());
}

#[test]
fn quotes_are_literal_and_a_minus_leaves_out_names_and_what_lies_below_them() {
    let tree = tree_of_paths([
        "red wine",
        "wine red",
        "old/red",
        "red/old tin",
        "red/new",
        "a*b",
    ]);
    assert_eq!(exact(&tree, "\"red wine\""), ["red wine"]);
    assert_eq!(exact(&tree, "\"*\""), ["a*b"]);
    assert_eq!(exact(&tree, "red -old -wine"), ["red/new"]);
    assert_eq!(exact(&tree, "wine -\"red wine\""), ["wine red"]);
}

#[test]
fn a_minus_before_a_path_leaves_out_what_lies_that_way_however_it_is_written() {
    let tree = tree_of_paths([
        "My Docs/a.pdf",
        "My Docs/old/b.pdf",
        "old/My Docs/c.pdf",
        "old/d.pdf",
    ]);
    let root = tree.name(NodeId::ROOT);
    let others = ["My Docs/a.pdf", "old/My Docs/c.pdf", "old/d.pdf"];
    for path in [
        "docs/old",
        "docs/old/",
        "docs\\old",
        "./docs/old/**",
        "~/docs/old",
        "\"my docs/old\"",
        "docs/old/*.pdf",
        "docs/b.pdf",
        &format!("{root}/docs/old"),
        &format!("\"/home/someone/{root}/My Docs/old\""),
        &format!("C:\\Users\\{root}\\docs\\old"),
    ] {
        assert_eq!(exact(&tree, &format!("*.pdf -{path}")), others, "{path}");
    }
    assert_eq!(exact(&tree, "*.pdf -docs/*"), ["old/d.pdf"]);
    assert_eq!(exact(&tree, "*.pdf -\"old/\""), ["My Docs/a.pdf"]);
    assert_eq!(exact(&tree, "*.pdf -music/old").len(), 4);
    assert_eq!(
        exact(&flat_tree(["AC/DC", "Accept"]), "ac -ac/dc"),
        ["Accept"]
    );
}

#[test]
fn a_word_may_match_a_tracks_artist() {
    struct OneSinger([String; 1], NodeId);
    impl Artists for OneSinger {
        fn of(&self, node: NodeId) -> [&[String]; 2] {
            [&[], if node == self.1 { &self.0 } else { &[] }]
        }
    }
    let tree = tree_of_paths(["One/Summertime", "Two/Summertime"]);
    let track = tree.find(&["Two".into(), "Summertime".into()]).unwrap();
    let scope = Scope {
        artists: Some(&OneSinger(["The Harbour Choir".to_owned()], track)),
        ..Scope::new(&tree, NOW)
    };

    let best = search(scope, &Query::parse("harbour summer")).best;
    assert_eq!(best.len(), 1);
    assert_eq!(best[0].node, track);
    assert_eq!(bracketed(&best[0].way[1].name), "The [Harbour] Choir");
}

#[test]
fn a_hit_marks_whole_letters_and_knows_the_step_that_tells_it_apart() {
    let tree = cities();
    let hit = &results(&tree, "sant sao").best[0];
    assert_eq!(bracketed(&hit.name), "[Sant]os");
    assert_eq!(bracketed(&hit.way[1].name), "[São] Paulo");

    let tree = tree_of_paths(["x/one/src/main.rs", "x/two/src/main.rs"]);
    let way = &results(&tree, "main").best[0].way;
    let telling: Vec<bool> = way.iter().map(|step| step.is_telling).collect();
    assert_eq!(telling, [false, true, false]);
}

#[test]
fn a_range_is_lit_only_if_one_of_its_members_is() {
    for count in [10, 1000] {
        let tree = flat_tree((0..count).map(|number| format!("n{number:04}")));
        let kept = results(&tree, "n0007").kept;
        let listing = Arc::new(listing(tree, Sort::Name));
        let spotlight = Spotlight::new(listing.clone(), &kept);
        let lights = |start, end| {
            spotlight.lights(Branch::Range(NodeId::ROOT, Span { start, end }), &listing)
        };
        assert_eq!(
            [lights(0, 7), lights(7, 9), lights(8, 10)],
            [false, true, false]
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn two_words_find_what_a_look_at_every_path_finds(
        seed: u64,
        words in ["fig|amber|port|1|z|a", "lib|photo|2|e|west"],
    ) {
        let tree = random_tree(seed, 120);
        let has = |node, word: &String| folding::folded(&tree.name(node)).contains(word.as_str());
        let is_match = |&node: &NodeId| {
            words.iter().any(|word| has(node, word))
                && words.iter().all(|word| tree.ancestry(node).any(|step| has(step, word)))
        };
        let expected: Vec<NodeId> = tree.nodes().skip(1).filter(is_match).collect();

        let query = Query::parse(&words.join(" "));
        let mut nodes = exact_matches(Scope::new(&tree, NOW), &query).to_vec();
        nodes.sort();
        prop_assert_eq!(nodes, expected);
    }

    #[test]
    fn a_word_is_found_after_any_one_error(word in "[a-céж]{4,7}", at in 0..7_usize, error in 0..4) {
        let mut typed: Vec<char> = word.chars().collect();
        let at = at % (typed.len() - 1);
        match error {
            0 => typed.swap(at, at + 1),
            1 => typed[at] = 'x',
            2 => typed.insert(at, 'x'),
            _ => _ = typed.remove(at + 1),
        }
        let text = format!("of {word} 1");
        let word = word::Word::new(folding::folded(&String::from_iter(typed)), false);
        let mut name = folding::FoldedName::default();
        name.set(text.as_bytes());
        prop_assert!(word.fit(&name, Tolerance::Forgiving) >= Fit::Mistyped);
    }

    #[test]
    fn any_query_gives_marks_that_lie_between_letters(
        names in prop::collection::vec("[aßİéｶﾞ東\u{301} .*A1ﬁ]{1,8}", 1..12),
        query in "[asßiéカ東f \"*?\\[\\]<>=1/,.-]{0,8}",
    ) {
        for hit in results(&flat_tree(names), &query).best {
            for mark in hit.name.marks {
                prop_assert!(hit.name.text.get(mark).is_some_and(|part| !part.is_empty()));
            }
        }
    }
}
