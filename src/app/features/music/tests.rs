//! The library, the queue and the playlists while the answers come late.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::app::tests::{Tester, write_track};
use crate::app::{Effect, Event, SavedPlace};
use crate::input::Time;
use crate::source::{Sample, Source, TagCache};
use crate::tree::NodeId;

fn sample() -> Tester {
    Tester::of_list(Source::Sample(Sample::Music))
}

/// A playlist of tunes that are called by their numbers.
fn write_playlist(folder: &TempDir, name: &str, tunes: impl IntoIterator<Item = u32>) -> PathBuf {
    let mut text = String::new();
    for tune in tunes {
        text.push_str(&format!("#EXTINF:9,{tune}\nerelt-tune:{tune}\n"));
    }
    let path = folder.path().join(format!("{name}.m3u"));
    fs::write(&path, text).unwrap();
    path
}

fn names_in(tester: &mut Tester, path: &str) -> Vec<String> {
    let node = tester.node(path).expect(path);
    let tree = tester.app().listing().unwrap().tree();
    let children = tree.children(node).iter();
    children
        .map(|&child| tree.name(child).into_owned())
        .collect()
}

fn leaves(tester: &mut Tester, node: NodeId) -> usize {
    tester.app().listing().unwrap().tree().leaves(node) as usize
}

fn has_track(tester: &mut Tester, title: &str) -> bool {
    let tree = tester.app().listing().unwrap().tree();
    tree.nodes().any(|node| tree.name(node) == title)
}

fn queue(tester: &mut Tester) -> Value {
    tester.scene()["player"]["queue"].clone()
}

/// It shows a library from its cache, which lacks the track “new”. The job that checks it is held.
fn with_stale_cache(folder: &TempDir) -> Tester {
    let mut setup = Tester::list_setup();
    setup.cache = Some(TagCache {
        folder: folder.path().join("cache"),
        is_trusted: true,
    });
    let mut library = SavedPlace::from(Source::Path(folder.path().join("music")));
    library.origin.options.music = true;

    let mut tester = Tester::new(setup, Source::Sample(Sample::Menu));
    write_track(&folder.path().join("music/old.wav"));
    tester.send(Event::Open(library.clone()));
    write_track(&folder.path().join("music/new.wav"));

    tester.hold();
    tester.send(Event::Open(library));
    let load = tester.take_answers();
    tester.deliver(load);
    assert!(has_track(&mut tester, "old") && !has_track(&mut tester, "new"));
    tester
}

#[test]
fn a_check_of_the_library_is_not_lost_when_a_playlist_is_edited_before_it_answers() {
    let folder = TempDir::new().unwrap();
    let mut tester = with_stale_cache(&folder);
    let check = tester.take_answers();
    tester.release();
    tester.send(Event::Import(write_playlist(&folder, "Trip", [1])));

    tester.deliver(check);
    assert!(has_track(&mut tester, "new"));
    assert_eq!(names_in(&mut tester, "Playlists/Trip"), ["1"]);
}

#[test]
fn a_check_of_the_library_is_not_lost_when_another_source_fails_to_open_meanwhile() {
    let folder = TempDir::new().unwrap();
    let mut tester = with_stale_cache(&folder);
    let check = tester.take_answers();
    tester.send(Event::Open(
        Source::Path(folder.path().join("missing")).into(),
    ));

    tester.deliver(check);
    tester.release();
    assert!(has_track(&mut tester, "new"));
}

#[test]
fn a_whole_library_is_queued_and_added_to_a_playlist_by_jobs_and_not_on_the_event_loop() {
    let folder = TempDir::new().unwrap();
    let mut tester = sample();
    let tracks = leaves(&mut tester, NodeId::ROOT);
    tester.send(Event::Import(write_playlist(&folder, "All", [])));

    tester.hold();
    tester.choose_each(&["crumb", "play", "crumb", "add-to-playlist"]);
    assert_eq!(queue(&mut tester), Value::Null);
    tester.assert_does_not_say("added to");

    tester.release();
    assert_eq!(queue(&mut tester).as_array().unwrap().len(), tracks);
    assert_eq!(names_in(&mut tester, "Playlists/All").len(), tracks);
}

#[test]
fn edits_take_effect_in_the_order_in_which_they_were_made_however_late_they_answer() {
    let folder = TempDir::new().unwrap();
    for seed in 0..8 {
        let mut tester = sample();
        tester.send(Event::Import(write_playlist(&folder, "Trip", 1..=4)));
        tester.tap_cell("Playlists");
        tester.tap_cell("Playlists/Trip");

        tester.headless.scheduler().reorder(seed, 12);
        for tune in [3, 1, 4, 2] {
            tester.tap_cell(&format!("Playlists/Trip/{tune}"));
        }
        tester.release();
        assert_eq!(
            queue(&mut tester),
            json!(["3", "1", "4", "2"]),
            "seed {seed}"
        );
    }
}

#[test]
fn entries_that_are_removed_before_the_tree_has_caught_up_are_the_ones_that_were_chosen() {
    let folder = TempDir::new().unwrap();
    let mut tester = sample();
    tester.send(Event::Import(write_playlist(&folder, "Trip", 1..=4)));
    tester.tap_cell("Playlists");
    tester.tap_cell("Playlists/Trip");

    tester.hold();
    for tune in [1, 3] {
        tester.show_details(&format!("Playlists/Trip/{tune}"));
        tester.choose("remove-entry");
    }
    tester.release();
    assert_eq!(names_in(&mut tester, "Playlists/Trip"), ["2", "4"]);
}

#[test]
fn an_edit_of_a_playlist_adds_only_the_nodes_that_are_new() {
    let folder = TempDir::new().unwrap();
    let mut tester = sample();
    tester.send(Event::Import(write_playlist(&folder, "Long", 0..500)));
    let before = tester.node_count();

    tester.show_details("Hindi");
    tester.choose("add-to-playlist");
    let hindi = tester.node("Hindi").unwrap();
    assert_eq!(tester.node_count(), before + leaves(&mut tester, hindi));
}

#[test]
fn the_tree_does_not_keep_growing_as_playlists_come_and_go_and_the_user_keeps_their_place() {
    let folder = TempDir::new().unwrap();
    let mut tester = sample();
    tester.send(Event::Import(write_playlist(&folder, "Kept", 1..=2)));
    tester.tap_cell("Playlists");
    let before = tester.node_count();

    for _ in 0..20 {
        tester.send(Event::Import(write_playlist(&folder, "Passing", 0..300)));
        tester.show_details("Playlists/Passing");
        tester.choose("delete-playlist");
        assert!(
            tester.node_count() <= before + 1000,
            "{} nodes",
            tester.node_count()
        );
        assert_eq!(tester.scene()["focus"], json!(["Playlists"]));
    }
    assert_eq!(names_in(&mut tester, "Playlists/Kept"), ["1", "2"]);
}

#[test]
fn an_edit_that_panics_does_not_hold_up_the_next() {
    let mut tester = sample();
    tester.with_panicking_jobs(|tester| tester.choose_each(&["crumb", "play"]));
    tester.assert_says("Changing the queue failed");

    tester.choose_each(&["crumb", "play"]);
    assert_eq!(tester.scene()["player"]["playing"], true);
}

#[test]
fn edits_that_have_not_answered_when_the_app_ends_are_saved_and_take_effect_once() {
    let folder = TempDir::new().unwrap();
    let mut tester = sample();
    let tracks = leaves(&mut tester, NodeId::ROOT);
    tester.send(Event::Import(write_playlist(&folder, "All", [])));
    tester.hold();
    tester.choose_each(&["crumb", "add-to-playlist", "crumb", "enqueue"]);
    let overtaken = tester.take_answers();

    tester.app().handle(Event::Suspend, Time::ZERO);
    let mut saved = Vec::new();
    for effect in tester.app().take_effects() {
        match effect {
            Effect::SavePlaylist(playlist) => saved.push(playlist.tracks.len()),
            Effect::SaveQueue(queue) => saved.push(queue.entries.len()),
            Effect::Work(job) => tester.headless.scheduler().add(job),
            _ => {}
        }
    }
    assert_eq!(saved, [tracks, tracks]);

    tester.deliver(overtaken);
    tester.release();
    assert_eq!(names_in(&mut tester, "Playlists/All").len(), tracks);
}
