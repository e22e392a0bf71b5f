//! The music library and the player.

use std::f32::consts::TAU;
use std::fs;

use lofty::config::WriteOptions;
use lofty::tag::{ItemKey, ItemValue, Tag, TagExt, TagItem, TagType};
use serde_json::Value;

use crate::support::{Desk, Replay, Scene, erelt, output};

pub const RATE: u32 = 8000;

/// A WAV file of one steady tone, with these ID3 tags.
pub fn song(desk: &Desk, name: &str, hertz: f32, seconds: f32, tags: &[(ItemKey, &str)]) -> String {
    let frames = 0..(seconds * RATE as f32) as u32;
    let data: Vec<u8> = frames
        .flat_map(|frame| {
            (((TAU * hertz * frame as f32 / RATE as f32).sin() * 9000.0) as i16).to_le_bytes()
        })
        .collect();
    let words = |words: &[u32]| {
        words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<u8>>()
    };
    let (format, size) = (
        words(&[16, 0x0001_0001, RATE, 2 * RATE, 0x0010_0002]),
        data.len() as u32,
    );
    let path = desk.write(
        name,
        [
            b"RIFF",
            &words(&[36 + size])[..],
            b"WAVEfmt ",
            &format,
            b"data",
            &words(&[size]),
            &data,
        ]
        .concat(),
    );
    let mut tag = Tag::new(TagType::Id3v2);
    tags.iter()
        .for_each(|&(key, text)| _ = tag.push(TagItem::new(key, ItemValue::Text(text.to_owned()))));
    tag.save_to_path(&path, WriteOptions::default()).unwrap();
    path
}

fn library(desk: &Desk) -> String {
    use ItemKey::{
        AlbumArtist, AlbumTitle, DiscNumber, FlagCompilation, Genre, TrackArtist, TrackNumber,
        TrackTitle,
    };
    let live = |title, artist, disc, number| {
        [
            (TrackTitle, title),
            (TrackArtist, artist),
            (AlbumTitle, "Live"),
            (Genre, "Rock"),
            (DiscNumber, disc),
            (TrackNumber, number),
        ]
    };
    song(
        desk,
        "music/1.wav",
        440.0,
        2.0,
        &live("Alpha", "AC/DC", "2", "1"),
    );
    song(
        desk,
        "music/2.wav",
        440.0,
        2.0,
        &live("Omega", "ac/dc", "1", "10"),
    );
    song(
        desk,
        "music/3.wav",
        440.0,
        2.0,
        &live("Zeta", "AC/DC", "1", "2"),
    );
    song(
        desk,
        "music/4.wav",
        440.0,
        1.0,
        &[
            (TrackTitle, "Both"),
            (TrackArtist, "Guest"),
            (AlbumArtist, "Ash, Oak"),
            (AlbumTitle, "Duo"),
            (Genre, "Folk"),
            (Genre, "Pop"),
        ],
    );
    song(
        desk,
        "music/5.wav",
        440.0,
        1.0,
        &[
            (TrackTitle, "Hit"),
            (TrackArtist, "Solo"),
            (FlagCompilation, "1"),
            (AlbumTitle, "Hits"),
            (Genre, "Pop"),
        ],
    );
    song(desk, "music/Band/Demo/take 1.wav", 440.0, 1.0, &[]);
    desk.write("music/broken.flac", "not sound");
    desk.path("music")
}

/// The paths of the tracks, and the warnings.
fn tracks(desk: &Desk, flags: &[&str]) -> (Vec<String>, String) {
    fn below(node: &Value, path: &str) -> Vec<String> {
        let children = node["children"].as_array().into_iter().flatten();
        let paths: Vec<String> = children
            .flat_map(|child| {
                below(
                    child,
                    &format!("{path}>{}", child["name"].as_str().unwrap()),
                )
            })
            .collect();
        if paths.is_empty() {
            vec![path[1..].to_owned()]
        } else {
            paths
        }
    }
    let output = erelt(["export", "--music", &desk.path("music"), "--to", "json"])
        .args(flags)
        .env("ERELT_HOME", desk.path("home"))
        .output()
        .unwrap();
    (
        below(&serde_json::from_slice(&output.stdout).unwrap(), ""),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn open(desk: &Desk, flags: &[&str]) -> Replay {
    Replay::of(
        erelt(["replay", "--music", &desk.path("music")])
            .args(flags)
            .env("ERELT_HOME", desk.path("home")),
    )
}

#[test]
fn tracks_are_filed_by_their_tags_and_a_broken_file_is_listed() {
    let desk = Desk::new();
    library(&desk);
    let (paths, warnings) = tracks(&desk, &[]);
    let expected = [
        "Rock>AC/DC>Live>Zeta",
        "Rock>AC/DC>Live>Omega",
        "Rock>AC/DC>Live>Alpha",
        "Folk>Ash, Oak>Duo>Both",
        "Pop>Ash, Oak>Duo>Both",
        "Pop>Various Artists>Hits>Hit",
        "Unknown genre>Band>Demo>take 1",
    ];
    assert_eq!(paths, expected);
    assert!(warnings.contains("broken.flac"), "{warnings}");
    assert!(
        tracks(&desk, &["--path", "year,folder"])
            .0
            .contains(&"Unknown year>Band>Demo>take 1".to_owned())
    );
    let mut weigh = erelt([
        "inspect",
        "--music",
        &desk.path("music"),
        "--path",
        "album",
        "--weight",
        "duration",
    ]);
    assert!(output(weigh.env("ERELT_HOME", desk.path("home"))).contains("weight: 9\n"));
}

#[test]
fn the_cache_gives_the_same_library_and_notices_changes_and_legacy_tags_can_be_rescued() {
    let desk = Desk::new();
    library(&desk);
    assert_eq!(tracks(&desk, &[]), tracks(&desk, &[]));
    assert_eq!(fs::read_dir(desk.path("home/cache")).unwrap().count(), 1);
    song(
        &desk,
        "music/5.wav",
        440.0,
        0.5,
        &[(ItemKey::TrackTitle, "Êèíî")],
    );
    assert!(tracks(&desk, &[]).0.concat().contains("Êèíî"));
    assert!(
        tracks(&desk, &["--encoding", "windows-1251"])
            .0
            .concat()
            .contains("Кино")
    );
}

#[test]
fn a_tap_queues_a_track_and_leaves_the_tree_as_it_is_and_the_queue_plays_through() {
    let desk = Desk::new();
    library(&desk);
    let mut app = open(&desk, &["--focus", "Rock"]);
    let before = app.run("");
    assert_eq!(
        before.children("Rock/AC/DC/Live"),
        ["Zeta", "Omega", "Alpha"]
    );
    app.tap_node("Rock/AC/DC/Live/Alpha");
    let after = app.tap_node("Rock/AC/DC/Live/Zeta");
    assert_eq!(
        ["Alpha", "Zeta", "Omega"].map(|title| after
            .node(&format!("Rock/AC/DC/Live/{title}"))
            .mark
            .as_str()),
        ["playing", "queued", ""]
    );
    assert_eq!(
        (after.area, &after.node("Rock/AC/DC").polygon),
        (before.area, &before.node("Rock/AC/DC").polygon)
    );
    assert_eq!(app.run("wait 1500").control("player").text(), "Zeta");
    assert_eq!(app.run("wait 3000").player["playing"], false);
}

#[test]
fn the_player_seeks_skips_pauses_reorders_and_removes() {
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish/Rock/Aurora"]);
    app.run("key i");
    let titles = app.tap_control("play").player["queue"]
        .as_array()
        .unwrap()
        .clone();
    assert_eq!(app.run("key play; key next; key play").player["current"], 1);
    let seconds = |scene: Scene| scene.player["seconds"].as_f64().unwrap();
    app.tap_control("player");
    assert!((seconds(app.tap_control("seek")) - 4.5).abs() < 0.05);
    assert_eq!(seconds(app.run("wait 2000")), seconds(app.run("")));
    assert_eq!(app.tap_control("entry-down").player["queue"][0], titles[1]);
    let removed = app.tap_control("entry-remove").player;
    assert_eq!(
        (&removed["queue"][0], &removed["current"]),
        (&titles[0], &0.into())
    );
    assert!(!app.tap_control("add-songs").has_control("seek"));
}

#[test]
fn the_library_is_regrouped_in_the_app() {
    let mut app = Replay::new(&["sample:music"]);
    app.tap_control("menu");
    app.tap_control("library");
    app.choose("1. language");
    assert!(
        app.tap_control("close")
            .children("")
            .contains(&"Afrobeat".to_owned())
    );
}

#[test]
fn a_playlist_is_imported_as_people_save_them_and_grows_by_dragging() {
    let desk = Desk::new();
    library(&desk);
    song(
        &desk,
        "music/é.wav",
        440.0,
        1.0,
        &[(ItemKey::TrackTitle, "Accent")],
    );
    let list = desk.write(
        "lists/Trip.m3u",
        b"#EXTM3U\r\n..\\music\\3.wav\r\n../music/gone.mp3\r\n..\\music\\\xe9.wav\r\n",
    );
    let mut app = open(
        &desk,
        &["--playlist", &list, "--view", "stack", "--focus", "Pop"],
    );
    assert!(app.run("").text().contains("gone.mp3: not found"));
    app.tap_control("close");
    app.tap_control("plus");
    let both = app.tap_node("Playlists");
    assert_eq!(both.children("Playlists/Trip"), ["Zeta", "Accent"]);
    let ([x, y], [to_x, to_y]) = (
        both.node("Pop/Various Artists").tap,
        both.node("Playlists/Trip").tap,
    );
    assert_eq!(
        app.run(&format!("drag {x} {y} {to_x} {to_y}"))
            .children("Playlists/Trip"),
        ["Zeta", "Accent", "Hit"]
    );
}
