//! The first screen, which only a start without a source brings about.

use std::fs;

use tempfile::TempDir;

use super::Tester;
use crate::app::{Event, OwnPlaces, Setup};
use crate::source::{Sample, Source};

/// The first screen on a computer that has its home, its music and a disk in this folder.
fn first_screen(folder: &TempDir) -> Tester {
    let place = |name: &str, file: &str| {
        let path = folder.path().join(name);
        fs::create_dir_all(&path).unwrap();
        fs::write(path.join(file), "").unwrap();
        path
    };
    let mut tester = Tester::new(Setup::new("en".to_owned()), Source::Sample(Sample::Music));
    tester.send(Event::Welcome);
    tester.send(Event::OwnPlaces(OwnPlaces {
        home: Some(place("home", "letter.txt")),
        music: Some(place("songs", "cover.jpg")),
        disks: vec![place("Backup", "archive.tar")],
    }));
    tester.run("scene");
    tester
}

#[test]
fn the_first_screen_says_that_it_is_a_sample_and_one_tap_opens_the_users_own() {
    let folder = TempDir::new().unwrap();
    for (id, name, has_file) in [
        ("open-home", "home", Some("letter.txt")),
        ("open-disk", "Backup", Some("archive.tar")),
        // A music library leaves out what is not music.
        ("open-own-music", "songs", None),
    ] {
        let mut tester = first_screen(&folder);
        tester.assert_says("This is a sample");
        tester.choose(id);

        tester.assert_says(name);
        tester.assert_does_not_say("ample");
        match has_file {
            Some(file) => assert!(tester.node(file).is_some(), "{id}"),
            None => assert_eq!(tester.node_count(), 1),
        }
    }
}

#[test]
fn a_sample_still_says_so_once_the_offer_is_dismissed() {
    let folder = TempDir::new().unwrap();
    let mut tester = first_screen(&folder);
    tester.choose("dismiss");
    tester.run("scene");
    assert!(tester.control("open-home").is_none());
    tester.assert_says("Sample");

    tester.choose_each(&["menu", "open", "open-home"]);
    assert!(tester.node("letter.txt").is_some());
}
