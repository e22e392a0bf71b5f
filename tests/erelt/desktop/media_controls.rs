//! The player among a desktop's other parts: its media controls, and its mixer.

use std::fs;

use lofty::tag::ItemKey::{AlbumTitle, TrackArtist};

use super::screen_with_bus;
use crate::support::Replay;
use crate::support::process::{BackgroundProcess, wait_for};
use crate::support::screen::VirtualScreen;
use crate::support::song::{Tone, write_song};
use crate::support::sound_server::SoundServer;

/// A window that plays the first of three tracks.
fn start_playing() -> (VirtualScreen, SoundServer) {
    let mut screen = screen_with_bus("1000x1000");
    let tone = Tone {
        hertz: 440.0,
        seconds: 200.0,
    };
    for title in ["a", "b", "c"] {
        let tags = [(TrackArtist, "Zoë"), (AlbumTitle, "Tides")];
        write_song(&screen.folder, &format!("music/{title}.wav"), tone, &tags);
    }
    let cover = image::RgbImage::new(8, 8);
    cover.save(screen.folder.path("music/cover.png")).unwrap();

    let server = SoundServer::start(&screen.folder);
    screen.set_variable("PULSE_SERVER", &server.address);
    let music = screen.folder.path("music");
    screen.start(&["--music", &music, "--path", "album"], &[]);
    screen.wait_for_picture(&["--music", &music, "--path", "album"], "");
    assert_eq!(screen.run("playerctl --list-all"), "");

    let scene = Replay::new(&["--music", &music, "--path", "album"]).scene();
    for title in ["a", "b", "c"] {
        let [x, y] = scene.node(&format!("Tides/{title}")).tap;
        screen.xdotool(&format!("mousemove {x:.0} {y:.0} click 1"));
    }
    screen.wait_for_output("playerctl status", "Playing");
    wait_for("three tracks in the queue", || {
        let queue = screen.folder.text("home/queue.ron");
        queue.is_some_and(|queue| queue.matches("title:").count() == 3)
    });
    (screen, server)
}

#[test]
fn playerctl_sees_the_track_and_controls_the_player() {
    let (mut screen, _server) = start_playing();
    let after = |command: &str, question: &str, answer: &str| {
        screen.run(&format!("playerctl --player erelt {command}"));
        screen.wait_for_output(&format!("playerctl {question}"), answer);
    };
    let track = "metadata --format {{artist}}/{{album}}/{{title}}/{{mpris:length}}";
    after("next", track, "Zoë/Tides/b/200000000");
    after("position 100", "position", "100.");
    after("play-pause", "status", "Paused");
    after("position 30", "position", "30.0");
    after("position 20+", "position", "50.0");
    after("volume 0.25", "volume", "0.25");
    after("loop Playlist", "loop", "Playlist");
    after("shuffle On", "shuffle", "On");
    after("stop", "status", "Stopped");
    after("previous", track, "Tides/a");

    let url = screen.wait_for_output("playerctl metadata mpris:artUrl", "file://");
    let art = url.trim().trim_start_matches("file://");
    assert!(image::open(art).is_ok(), "{url}");
    screen.quit();
    wait_for("no player", || {
        screen.run("playerctl --list-all").is_empty()
    });
    assert!(!fs::exists(art).unwrap());
}

#[test]
fn a_listener_hears_of_each_change() {
    let (screen, _server) = start_playing();
    let heard = screen.folder.path("heard");
    let mut follow = screen.command("playerctl --follow metadata --format {{title}}:{{status}}");
    follow.stdout(fs::File::create(&heard).unwrap());
    let _listener = BackgroundProcess::spawn(&mut follow);

    for (key, news) in [
        ("shift", "a:Playing"),
        ("greater", "b:Playing"),
        ("k", "b:Paused"),
    ] {
        screen.xdotool(&format!("key {key}"));
        wait_for(news, || fs::read_to_string(&heard).unwrap().contains(news));
    }
}

#[test]
fn the_volume_that_was_set_in_the_mixer_outlasts_a_pause() {
    let (screen, _server) = start_playing();
    let streams = screen.wait_for_output("pactl list short sink-inputs", "float32le");
    let stream = streams.split_whitespace().next().unwrap();
    screen.run(&format!("pactl set-sink-input-volume {stream} 20%"));

    screen.run("playerctl pause");
    wait_for("the stream to close", || {
        screen.run("pactl list short sink-inputs").is_empty()
    });
    screen.run("playerctl play");
    let details = screen.wait_for_output("pactl list sink-inputs", "Volume");
    assert!(details.contains(" 20% "), "{details}");
}
