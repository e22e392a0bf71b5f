//! `--find` on each command.

use crate::support::{Replay, TempFolder, erelt, inspect, run_checked};

const CITIES: &str = "country,state,city,people
France,Ile-de-France,Paris,2100000
United States,Texas,Paris,25000
United States,Texas,Austin,960000
United States,New York,New York,8300000
";

fn cities(folder: &TempFolder) -> String {
    folder.write("cities.csv", CITIES)
}

#[test]
fn only_the_matches_and_the_way_to_them_are_counted_and_written() {
    let folder = TempFolder::new();
    let cities = cities(&folder);
    for (query, leaves, weight) in [
        ("paris texas", 1, 25_000),
        ("texas", 2, 985_000),
        (">1000000", 2, 10_400_000),
        ("-paris", 2, 9_260_000),
    ] {
        let facts = inspect(&[&cities, "--find", query]);
        assert_eq!(
            [&facts["leaves"], &facts["weight"]],
            [leaves, weight],
            "{query}"
        );
    }

    let focused = inspect(&[
        &cities,
        "--find",
        "united paris",
        "--focus",
        "United States/Texas",
    ]);
    assert_eq!([&focused["nodes"], &focused["weight"]], [2, 25_000]);
    let written = run_checked(&mut erelt([
        "export", &cities, "--to", "csv", "--find", "aus*",
    ]));
    assert!(
        written.contains("Austin") && !written.contains("Paris"),
        "{written}"
    );
}

#[test]
fn a_screen_starts_filtered_and_the_filter_can_be_lifted() {
    let folder = TempFolder::new();
    let mut replay = Replay::new(&[&cities(&folder), "--view", "list", "--find", "austin"]);
    assert_eq!(replay.scene().children(""), ["United States"]);
    assert_eq!(replay.tap_control("unfilter").children("").len(), 2);
}

#[test]
fn no_typing_error_is_forgiven_and_a_query_that_means_nothing_is_wrong_usage() {
    let folder = TempFolder::new();
    let cities = cities(&folder);
    let run = |query| {
        erelt(["inspect", &cities, "--find", query])
            .output()
            .unwrap()
    };

    let mistyped = run("new yrok");
    assert!(String::from_utf8_lossy(&mistyped.stdout).contains("nodes: 1\n"));
    assert!(String::from_utf8_lossy(&mistyped.stderr).contains("nothing matches"));
    for query in [">10parsecs", "type:smell", " "] {
        assert_eq!(run(query).status.code(), Some(2), "{query}");
    }
}
