//! Playlists from other machines find their tracks.

use lofty::tag::ItemKey::TrackTitle;

use super::{act_on, open, queued, song};
use crate::support::TempFolder;

fn library() -> TempFolder {
    let folder = TempFolder::new();
    for (name, title) in [
        ("Ann/Tides/01", "First of Tides"),
        ("Ann/Tides/Cafe\u{301} 50%", "Coffee"),
        ("Ann/Kite/01", "First of Kite"),
        ("Bob/Kite/01", "First of Bob's"),
        ("Bob/Kite/02", "Second of Bob's"),
    ] {
        song(&folder, name, &[(TrackTitle, title)]);
    }
    folder
}

#[test]
fn an_entry_is_the_track_whose_path_ends_most_like_it() {
    let folder = library();
    let (entries, titles): (Vec<&str>, Vec<&str>) = [
        (r"D:\Music\Bob\Kite\01.wav", "First of Bob's"),
        (r"\\nas\share\ann\KITE\01.WAV", "First of Kite"),
        ("/storage/emulated/0/Music/Tides/01.wav", "First of Tides"),
        ("../Music/Ann/Tides/01.flac", "First of Tides"),
        ("Ann/Tides/Café 50%.wav", "Coffee"),
        (
            "file:///C:/Users/me/Ann/Tides/Caf%C3%A9%2050%25.wav",
            "Coffee",
        ),
        ("Elsewhere/Café 50%.wav", "Coffee"),
    ]
    .into_iter()
    .unzip();
    let list = folder.write("Trip.m3u8", entries.join("\n"));

    let mut app = open(&folder, &["--playlist", &list]);
    assert!(!app.scene().text().contains("not found"));
    assert_eq!(queued(&act_on(&mut app, "Playlists/Trip", "play")), titles);
}

#[test]
fn an_entry_that_fits_several_tracks_or_only_by_its_number_is_listed_and_not_guessed() {
    let folder = library();
    let list = folder.write(
        "Trip.m3u",
        "/x/Kite/01.wav\n/x/Cy/Rain/02.wav\n/x/Tides/01.wav",
    );
    let mut app = open(&folder, &["--playlist", &list]);
    let scene = app.scene();
    scene.assert_says("/x/Kite/01.wav: 2 tracks match it equally well");
    scene.assert_says("/x/Cy/Rain/02.wav: not found");

    app.tap_control("close");
    assert_eq!(
        queued(&act_on(&mut app, "Playlists/Trip", "play")),
        ["First of Tides"]
    );
}
