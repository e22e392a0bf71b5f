//! From the first screen to what was looked for, and what the screen shows on the way.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::app::Event;
use crate::app::tests::{Journey, Tester};
use crate::source::{Sample, Source};

const DAY: Duration = Duration::from_secs(86_400);
const MEGABYTE: usize = 1_000_000;

fn write(home: &TempDir, name: &str, length: usize, days_old: u32) {
    let path = home.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    // A disk that compresses must not make it small.
    let mut bytes = vec![0; length];
    fastrand::Rng::with_seed(1).fill(&mut bytes);
    fs::write(&path, bytes).unwrap();
    let file = File::options().write(true).open(path).unwrap();
    file.set_modified(SystemTime::now() - days_old * DAY)
        .unwrap();
}

fn user_of(folder: &Path) -> Tester {
    Tester::read_only(Source::Path(folder.to_owned()))
}

fn items(user: &mut Tester, list: &str, is_wanted: impl Fn(&Value) -> bool) -> Vec<Value> {
    let mut items = user.scene()[list].as_array().unwrap().clone();
    items.retain(is_wanted);
    items
}

fn results(user: &mut Tester) -> Vec<Value> {
    items(user, "items", |item| item["id"] == "result")
}

fn result_paths(user: &mut Tester) -> Value {
    results(user)
        .iter()
        .map(|row| row["path"].clone())
        .collect()
}

fn shows(user: &mut Tester, path: &str) -> bool {
    let node = user.node(path).expect(path);
    user.app().listing().unwrap().shows(node)
}

#[test]
fn a_newcomer_finds_a_file_from_a_word_of_its_name_and_one_of_its_folders() {
    let home = TempDir::new().unwrap();
    for folder in ["Work/Acme", "Private/Taxes 2024", "Private/Garden"] {
        write(&home, &format!("{folder}/Scans/Final report.pdf"), 1, 0);
    }
    let mut journey = Journey::from_first_screen(home.path());
    journey.tap(&["open-home", "search"]);
    journey.user.run("type report taxes");
    journey.tap(&["result"]);

    let wanted = json!([["Private", "Taxes 2024", "Scans", "Final report.pdf"]]);
    assert_eq!(journey.user.scene()["selected"], wanted);
}

#[test]
fn a_newcomer_lists_the_videos_over_100_mb_that_are_older_than_a_year() {
    let home = TempDir::new().unwrap();
    write(&home, "Videos/wedding.mp4", 102 * MEGABYTE, 400);
    write(&home, "Old/trip.MOV", 101 * MEGABYTE, 900);
    write(&home, "Videos/recent.mp4", 101 * MEGABYTE, 300);
    write(&home, "Videos/short.mp4", MEGABYTE, 400);
    write(&home, "Old/backup.tar", 101 * MEGABYTE, 400);

    // The query is one of the examples, so nothing need be known or typed.
    let mut journey = Journey::from_first_screen(home.path());
    journey.tap(&["open-home", "search"]);
    let examples = items(&mut journey.user, "items", |item| item["id"] == "example");
    let query = &examples.last().unwrap()["labels"][0]["text"];
    assert_eq!(query, "type:video >100MB >1y");
    journey
        .user
        .run(&format!("choose example {}", examples.len() - 1));

    let wanted = json!([["Videos", "wedding.mp4"], ["Old", "trip.MOV"]]);
    assert_eq!(result_paths(&mut journey.user), wanted);
    journey.tap(&["filter"]);
    assert!(shows(&mut journey.user, "Old/trip.MOV"));
    assert!(!shows(&mut journey.user, "Videos/recent.mp4"));
}

#[test]
fn a_result_shows_the_folder_that_tells_it_apart_and_marks_what_matched() {
    let home = TempDir::new().unwrap();
    let middle = "a folder with a long name/and another one with a long name/sources";
    for top in ["Alpha", "Omega"] {
        write(&home, &format!("{top}/{middle}/the readme.txt"), 1, 0);
    }
    let mut user = user_of(home.path());
    user.run("type readme");

    let rows = results(&mut user);
    let way = |row: &Value| row["labels"][1]["text"].as_str().unwrap().to_owned();
    let mut ways: Vec<String> = rows.iter().map(way).collect();
    ways.sort();
    assert_eq!(ways, ["Alpha › … › sources", "Omega › … › sources"]);

    // The mark starts after “the ”, and ends before “.txt”.
    let marks = items(&mut user, "decorations", |item| item["id"] == "match");
    assert_eq!(marks.len(), 2);
    let edges = |corners: &Value| {
        let all = corners.as_array().unwrap().iter();
        let xs = all.map(|corner| corner[0].as_f64().unwrap());
        (xs.clone().fold(f64::MAX, f64::min), xs.fold(0.0, f64::max))
    };
    let (left, right) = edges(&marks[0]["polygon"]);
    let (title_left, title_right) = edges(&rows[0]["labels"][0]["box"]);
    assert!((20.0..35.0).contains(&(left - title_left)), "{left}");
    assert!((15.0..30.0).contains(&(title_right - right)), "{right}");
}

#[test]
fn the_tree_stays_in_sight_lights_the_way_to_the_matches_and_takes_taps() {
    for size in ["390x844", "844x390", "1280x800"] {
        let mut user = Tester::read_only(Source::Sample(Sample::Music));
        user.run(&format!("resize {size}; type flamenco"));
        let is_lit = |user: &mut Tester, name: &str| {
            let cells = items(user, "items", |item| {
                item["kind"] == "node" && item["path"] == json!([name])
            });
            assert_eq!(cells[0]["lit"] == true, cells[0]["opacity"] == 1.0);
            cells[0]["lit"] == true
        };
        assert!(is_lit(&mut user, "Spanish"), "{size}");
        assert!(!is_lit(&mut user, "Hindi"), "{size}");

        user.tap_cell("Spanish");
        assert_eq!(user.scene()["focus"], json!(["Spanish"]), "{size}");
        assert!(user.control("field").is_some(), "{size}");

        user.run("choose scrim");
        assert!(user.control("field").is_none(), "{size}");
        assert_eq!(
            items(&mut user, "items", |item| !item["lit"].is_null()).len(),
            0
        );
    }
}

#[test]
fn a_query_that_found_something_is_offered_again_until_it_is_forgotten() {
    let mut user = Tester::read_only(Source::Sample(Sample::Music));
    user.run("type flamenco; key enter; key /; type qqqqq; key escape; key /");
    user.assert_says("Recent | flamenco | For example");

    user.choose("recent-query");
    assert_eq!(result_paths(&mut user)[0], json!(["Spanish", "Flamenco"]));
    user.run("key escape; key /");
    user.choose("forget-queries");
    user.assert_does_not_say("Recent");
}

#[test]
fn the_first_example_finds_something_in_every_sample() {
    for sample in Sample::ALL {
        let mut user = Tester::read_only(Source::Sample(sample));
        user.run("key /; choose example 0");
        user.assert_says("Show only");
        user.assert_does_not_say("closest");
    }
}

#[test]
fn a_filter_takes_in_the_matches_that_come_later_until_it_is_lifted() {
    let home = TempDir::new().unwrap();
    write(&home, "a.pdf", 1, 0);
    write(&home, "b.txt", 1, 0);
    let mut user = user_of(home.path());
    user.send(Event::Find("*.pdf".to_owned()));
    assert!(shows(&mut user, "a.pdf") && !shows(&mut user, "b.txt"));

    write(&home, "c.pdf", 1, 0);
    user.send(Event::DiskChanged);
    assert!(shows(&mut user, "c.pdf") && !shows(&mut user, "b.txt"));

    user.choose("unfilter");
    write(&home, "d.txt", 1, 0);
    user.send(Event::DiskChanged);
    assert!(shows(&mut user, "d.txt") && shows(&mut user, "b.txt"));
}
