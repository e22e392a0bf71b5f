//! These tests build a music library from tagged files, and use the player and the playlists.

mod albums;
mod covers;
mod found;
mod playlists;
mod queue;

use std::fs;
use std::process::Command;

use lofty::tag::ItemKey::{
    self, AlbumArtist, AlbumTitle, DiscNumber, FlagCompilation, Genre, TrackArtist, TrackNumber,
    TrackTitle,
};
use serde_json::Value;

use crate::support::song::{Tone, write_song};
use crate::support::{Replay, Scene, TempFolder, erelt, run_checked};

/// What `erelt export` makes of a library.
#[derive(Debug, PartialEq)]
struct Export {
    /// The path of each track, with `>` between its levels, as a name may hold a slash.
    tracks: Vec<String>,
    warnings: String,
}

fn lasting(seconds: f32) -> Tone {
    Tone {
        hertz: 440.0,
        seconds,
    }
}

/// Writes a short track at this path in the library, which has no extension yet.
fn song(folder: &TempFolder, name: &str, tags: &[(ItemKey, &str)]) -> String {
    let name = format!("music/{name}.wav");
    write_song(folder, &name, lasting(3.0), tags);
    folder.path(&name)
}

/// The titles in the queue.
fn queued(scene: &Scene) -> Vec<String> {
    serde_json::from_value(scene.player["queue"].clone()).unwrap()
}

/// Goes to a node, and chooses one of the actions in its details.
fn act_on(app: &mut Replay, path: &str, action: &str) -> Scene {
    app.run(&format!("go {path}; key i; choose {action}"))
}

/// A folder whose `music` holds an album on two discs, a track in two genres, a compilation, a
/// track without tags and a broken file.
fn sample_library() -> TempFolder {
    let folder = TempFolder::new();
    for (name, title, artist, disc, number) in [
        ("music/1.wav", "Alpha", "AC/DC", "2", "1"),
        ("music/2.wav", "Omega", "ac/dc", "1", "10"),
        ("music/3.wav", "Zeta", "AC/DC", "1", "2"),
    ] {
        let tags = [
            (TrackTitle, title),
            (TrackArtist, artist),
            (AlbumTitle, "Live"),
            (Genre, "Rock"),
            (DiscNumber, disc),
            (TrackNumber, number),
        ];
        write_song(&folder, name, lasting(2.0), &tags);
    }

    let in_two_genres = [
        (TrackTitle, "Both"),
        (TrackArtist, "Guest"),
        (AlbumArtist, "Ash, Oak"),
        (AlbumTitle, "Duo"),
        (Genre, "Folk"),
        (Genre, "Pop"),
    ];
    write_song(&folder, "music/4.wav", lasting(1.0), &in_two_genres);

    let on_a_compilation = [
        (TrackTitle, "Hit"),
        (TrackArtist, "Solo"),
        (FlagCompilation, "1"),
        (AlbumTitle, "Hits"),
        (Genre, "Pop"),
    ];
    write_song(&folder, "music/5.wav", lasting(1.0), &on_a_compilation);

    write_song(&folder, "music/Band/Demo/take 1.wav", lasting(1.0), &[]);
    folder.write("music/broken.flac", "not sound");
    folder
}

/// A subcommand on the folder's library, with a home of its own for the cache of tags.
fn library_command(folder: &TempFolder, subcommand: &str) -> Command {
    let mut command = erelt([subcommand, "--music", &folder.path("music")]);
    command.env("ERELT_HOME", folder.path("home"));
    command
}

fn open(folder: &TempFolder, flags: &[&str]) -> Replay {
    Replay::spawn(library_command(folder, "replay").args(flags))
}

fn export(folder: &TempFolder, flags: &[&str]) -> Export {
    let output = library_command(folder, "export")
        .args(["--to", "json"])
        .args(flags)
        .output()
        .unwrap();
    let tree = serde_json::from_slice(&output.stdout).unwrap();
    Export {
        tracks: leaf_paths(&tree, &[]),
        warnings: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The paths of the leaves at or below the node that has this path.
fn leaf_paths(node: &Value, path: &[&str]) -> Vec<String> {
    let children = match node["children"].as_array() {
        Some(children) if !children.is_empty() => children,
        _ => return vec![path.join(">")],
    };
    let mut paths = Vec::new();
    for child in children {
        let name = child["name"].as_str().unwrap();
        paths.extend(leaf_paths(child, &[path, &[name]].concat()));
    }
    paths
}

#[test]
fn tracks_are_filed_by_their_tags_and_a_broken_file_is_listed() {
    let folder = sample_library();
    let Export { tracks, warnings } = export(&folder, &[]);
    let expected = [
        "Rock>AC/DC>Live>Zeta",
        "Rock>AC/DC>Live>Omega",
        "Rock>AC/DC>Live>Alpha",
        "Folk>Ash, Oak>Duo>Both",
        "Pop>Ash, Oak>Duo>Both",
        "Pop>Various Artists>Hits>Hit",
        "Unknown genre>Band>Demo>take 1",
    ];
    assert_eq!(tracks, expected);
    assert!(warnings.contains("broken.flac"), "{warnings}");

    let by_year = export(&folder, &["--path", "year,folder"]).tracks;
    assert!(by_year.contains(&"Unknown year>Band>Demo>take 1".to_owned()));

    let by_duration = ["--path", "album", "--weight", "duration"];
    let facts = run_checked(library_command(&folder, "inspect").args(by_duration));
    assert!(facts.contains("weight: 9\n"));
}

#[test]
fn the_cache_gives_the_same_library_and_notices_changes() {
    let folder = sample_library();
    let fresh = export(&folder, &[]);
    let cached = export(&folder, &[]);
    assert_eq!(fresh, cached);
    assert_eq!(fs::read_dir(folder.path("home/cache")).unwrap().count(), 1);

    song(&folder, "5", &[(TrackTitle, "Mended")]);
    assert!(export(&folder, &[]).tracks.concat().contains("Mended"));
}

#[test]
fn a_tap_queues_a_track_and_leaves_the_tree_as_it_is_and_the_queue_plays_through() {
    let folder = sample_library();
    let mut app = open(&folder, &["--focus", "Rock"]);
    let before = app.scene();
    assert_eq!(
        before.children("Rock/AC/DC/Live"),
        ["Zeta", "Omega", "Alpha"]
    );

    app.tap_node("Rock/AC/DC/Live/Alpha");
    let after = app.tap_node("Rock/AC/DC/Live/Zeta");
    assert_eq!(after.node("Rock/AC/DC/Live/Alpha").mark, "playing");
    assert_eq!(after.node("Rock/AC/DC/Live/Zeta").mark, "queued");
    assert_eq!(after.node("Rock/AC/DC/Live/Omega").mark, "");
    assert_eq!(after.area, before.area);
    assert_eq!(
        after.node("Rock/AC/DC").polygon,
        before.node("Rock/AC/DC").polygon
    );

    assert_eq!(app.run("wait 1500").control("player").text(), "Zeta");
    assert_eq!(app.run("wait 3000").player["playing"], false);
}

#[test]
fn the_player_seeks_skips_pauses_reorders_and_removes() {
    let seconds = |scene: Scene| scene.player["seconds"].as_f64().unwrap();
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish/Rock/Aurora"]);
    app.run("key i");
    let playing = app.tap_control("play");
    let titles = playing.player["queue"].as_array().unwrap();
    assert_eq!(app.run("key play; key next; key play").player["current"], 1);

    app.tap_control("player");
    assert!((seconds(app.tap_control("seek")) - 4.5).abs() < 0.05);
    assert_eq!(seconds(app.run("wait 2000")), seconds(app.scene()));

    let reordered = app.tap_control("entry-down").player;
    assert_eq!(reordered["queue"][0], titles[1]);

    let shortened = app.tap_control("entry-remove").player;
    assert_eq!(shortened["queue"][0], titles[0]);
    assert_eq!(shortened["current"], 0);

    assert!(!app.tap_control("add-songs").has_control("seek"));
}

#[test]
fn the_library_is_regrouped_in_the_app() {
    let mut app = Replay::new(&["sample:music"]);
    app.tap_control("menu");
    app.tap_control("library");
    app.choose("1. language");
    assert!(app.tap_control("close").shows_child("", "Afrobeat"));
}

#[test]
fn a_playlist_is_imported_as_people_save_them_and_grows_by_dragging() {
    let folder = sample_library();
    write_song(
        &folder,
        "music/é.wav",
        lasting(1.0),
        &[(TrackTitle, "Accent")],
    );
    let list = folder.write(
        "lists/Trip.m3u",
        b"#EXTM3U\r\n..\\music\\3.wav\r\n../music/gone.mp3\r\n..\\music\\\xe9.wav\r\n",
    );
    let flags = ["--playlist", &list, "--view", "stack", "--focus", "Pop"];
    let mut app = open(&folder, &flags);
    // A long path may be broken anywhere.
    let said = app.scene().text().replace(' ', "");
    assert!(said.contains("gone.mp3:notfound"), "{said}");

    app.tap_control("close");
    app.tap_control("plus");
    let both = app.tap_node("Playlists");
    assert_eq!(both.children("Playlists/Trip"), ["Zeta", "Accent"]);

    let grown = app.drag(
        both.node("Pop/Various Artists"),
        both.node("Playlists/Trip"),
    );
    assert_eq!(grown.children("Playlists/Trip"), ["Zeta", "Accent", "Hit"]);
}
