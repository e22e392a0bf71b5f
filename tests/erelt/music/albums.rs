//! Albums stay together, stay apart from their namesakes, and play in their own order.

use lofty::tag::ItemKey::{
    self, AlbumArtist, AlbumTitle, Composer, DiscNumber, FlagCompilation, Genre, RecordingDate,
    TrackArtist, TrackArtistSortOrder, TrackNumber, TrackTitle,
};

use super::{act_on, export, lasting, open, queued, song};
use crate::support::TempFolder;
use crate::support::song::write_song;

/// Its title is the name of its file.
fn on_album(
    folder: &TempFolder,
    name: &str,
    [artist, album, number]: [&str; 3],
    further: &[(ItemKey, &str)],
) {
    let tags = [
        (TrackArtist, artist),
        (AlbumTitle, album),
        (TrackNumber, number),
    ];
    song(folder, name, &[&tags, further].concat());
}

fn by_artist_and_album(folder: &TempFolder) -> Vec<String> {
    export(folder, &["--path", "artist,album"]).tracks
}

#[test]
fn an_album_stays_together_across_guests_genres_and_years() {
    let folder = TempFolder::new();
    for (name, artist, number, genre, year) in [
        ("x/a", "Ann & Bob", "1", "Ballad", "1990"),
        ("x/b", "Ann", "2", "Rock", "1994"),
        ("x/c", "Ann feat. Cy", "3", "Rock", "1994"),
        ("x/d", "Dee", "4", "rock", "1994"),
    ] {
        on_album(
            &folder,
            name,
            [artist, "Tides", number],
            &[(Genre, genre), (RecordingDate, year)],
        );
    }

    let whole = |above: &str| ["a", "b", "c", "d"].map(|title| format!("{above}>Tides>{title}"));
    assert_eq!(export(&folder, &[]).tracks, whole("Rock>Ann"));
    assert_eq!(
        export(&folder, &["--path", "year,album"]).tracks,
        whole("1994")
    );
    // Without albums there is nothing to keep together.
    assert_eq!(export(&folder, &["--path", "genre"]).tracks[0], "Ballad>a");
}

#[test]
fn a_compilation_is_one_album_without_its_flag_and_in_several_folders() {
    let folder = TempFolder::new();
    on_album(&folder, "Hits/a", ["Ann", "Hits", "2"], &[]);
    on_album(&folder, "Hits/b", ["Bob", "Hits", "1"], &[]);
    for (name, artist, number, year) in [
        ("Cy/Mix/c", "Cy", "2", "1971"),
        ("Dee/Mix/d", "Dee", "1", "1980"),
    ] {
        on_album(
            &folder,
            name,
            [artist, "Mix", number],
            &[(FlagCompilation, "1"), (RecordingDate, year)],
        );
    }
    let expected =
        ["Mix>d", "Mix>c", "Hits>b", "Hits>a"].map(|end| format!("Various Artists>{end}"));
    assert_eq!(by_artist_and_album(&folder), expected);
}

#[test]
fn albums_of_one_title_stay_apart_and_are_named_by_what_differs() {
    let folder = TempFolder::new();
    for year in ["1994", "2001"] {
        on_album(
            &folder,
            &format!("flat/{year}"),
            ["Ann", "Ann", "1"],
            &[(RecordingDate, year)],
        );
    }
    on_album(&folder, "flat/a", ["Ann", "Hits", "3"], &[]);
    on_album(&folder, "flat/b", ["Bob", "Hits", "7"], &[]);
    on_album(&folder, "mono/c", ["Cy", "Kite", "1"], &[]);
    on_album(&folder, "stereo/d", ["Cy", "Kite", "1"], &[]);

    let expected = [
        "Ann (1994)>1994",
        "Ann (2001)>2001",
        "Hits (Ann)>a",
        "Hits (Bob)>b",
        "Kite (mono)>c",
        "Kite (stereo)>d",
    ];
    assert_eq!(export(&folder, &["--path", "album"]).tracks, expected);
}

#[test]
fn discs_follow_each_other_however_they_are_marked() {
    let tagged = |folder: &TempFolder, name: &str, album: &str, number: &str| {
        on_album(folder, name, ["Ann", album, number], &[(DiscNumber, "1")]);
    };
    for (first, second, first_title, second_title) in [
        ("Ann/Tides/CD2", "Ann/Tides/CD10", "Tides", "Tides"),
        ("Ann/Tides (Disc 1)", "Ann/Tides (Disc 2)", "Tides", "Tides"),
        ("Tides/Disc Two", "Tides/Disc Three", "Tides", "Tides"),
        ("Tides/Side A", "Tides/Side B", "Tides", "Tides"),
        ("Tides/2", "Tides/10", "Tides", "Tides"),
        ("z", "y", "Tides [Disc 1]", "Tides [Disc 2]"),
    ] {
        let folder = TempFolder::new();
        tagged(&folder, &format!("{first}/d"), first_title, "1");
        tagged(&folder, &format!("{first}/c"), first_title, "2");
        tagged(&folder, &format!("{second}/b"), second_title, "1");
        tagged(&folder, &format!("{second}/a"), second_title, "2");
        let expected = ["d", "c", "b", "a"].map(|title| format!("Ann>Tides>{title}"));
        assert_eq!(by_artist_and_album(&folder), expected, "{first}");
    }
}

#[test]
fn a_record_of_duets_goes_by_its_sides_and_under_the_one_who_is_on_all() {
    let folder = TempFolder::new();
    for (name, artist, number) in [
        ("c", "Ann & Bob", "A1"),
        ("b", "Ann with Cy", "A2"),
        ("a", "Ann, Dee", "B1"),
    ] {
        on_album(
            &folder,
            &format!("x/{name}"),
            [artist, "Duets", number],
            &[],
        );
    }
    assert_eq!(
        by_artist_and_album(&folder),
        ["Ann>Duets>c", "Ann>Duets>b", "Ann>Duets>a"]
    );
}

#[test]
fn untagged_chapters_go_by_their_numbers_and_their_disc_folders() {
    let folder = TempFolder::new();
    for name in [
        "Disc 2/Part 1",
        "Disc 1/Part 10",
        "Disc 1/Part 2",
        "Disc 1/Part 1",
    ] {
        song(&folder, &format!("Teller/Tale/{name}"), &[]);
    }
    let expected = [1, 2, 10, 1].map(|number| format!("Teller>Tale>Part {number}"));
    assert_eq!(by_artist_and_album(&folder), expected);
}

#[test]
fn singles_in_one_folder_keep_their_own_artists() {
    let folder = TempFolder::new();
    for (name, artist) in [("a", "Ann"), ("b", "Bob"), ("c", "Ann ft. Bob")] {
        song(&folder, &format!("New/{name}"), &[(TrackArtist, artist)]);
    }
    assert_eq!(
        by_artist_and_album(&folder),
        ["Ann>New>a", "Ann>New>c", "Bob>New>b"]
    );
}

#[test]
fn an_album_plays_in_its_own_order_whatever_the_view_shows() {
    let folder = TempFolder::new();
    for (title, number, composer, seconds) in [
        ("c", "1", "Y", 1.0),
        ("a", "2", "X", 3.0),
        ("b", "3", "Y", 2.0),
    ] {
        let tags = [
            (AlbumTitle, "Tides"),
            (TrackNumber, number),
            (Composer, composer),
        ];
        write_song(
            &folder,
            &format!("music/Tides/{title}.wav"),
            lasting(seconds),
            &tags,
        );
    }
    for levels in ["album", "folder", "album,composer"] {
        for sort in ["name", "weight"] {
            let flags = ["--path", levels, "--sort", sort, "--weight", "duration"];
            let scene = act_on(&mut open(&folder, &flags), "Tides", "play");
            assert_eq!(queued(&scene), ["c", "a", "b"], "{flags:?}");
        }
    }
}

#[test]
fn names_that_differ_only_in_their_unicode_form_are_one() {
    let folder = TempFolder::new();
    on_album(&folder, "x/a", ["Zoë", "Café", "1"], &[]);
    on_album(&folder, "x/b", ["Zoe\u{308}", "Cafe\u{301}", "2"], &[]);
    song(&folder, "Zoe\u{308}/Live/c", &[]);
    assert_eq!(
        by_artist_and_album(&folder),
        ["Zoë>Live>c", "Zoë>Café>a", "Zoë>Café>b"]
    );
}

#[test]
fn artists_are_sorted_by_their_sort_tags_and_without_their_article() {
    let folder = TempFolder::new();
    song(
        &folder,
        "a",
        &[
            (TrackArtist, "Kate Ash"),
            (TrackArtistSortOrder, "Ash, Kate"),
        ],
    );
    song(&folder, "b", &[(AlbumArtist, "The Birches")]);
    song(&folder, "c", &[(TrackArtist, "Cedar")]);
    song(&folder, "d", &[(TrackArtist, "Thea")]);

    let scene = open(&folder, &["--path", "artist", "--view", "list"]).scene();
    assert_eq!(
        scene.children(""),
        ["Kate Ash", "The Birches", "Cedar", "Thea"]
    );
}

#[test]
fn a_setting_splits_tags_at_semicolons() {
    let folder = TempFolder::new();
    song(
        &folder,
        "a",
        &[(Genre, "Rock; Pop"), (TrackTitle, "One; Two")],
    );
    assert_eq!(
        export(&folder, &["--path", "genre"]).tracks,
        ["Rock; Pop>One; Two"]
    );
    let split = export(&folder, &["--path", "genre", "--split-tags"]);
    assert_eq!(split.tracks, ["Rock>One; Two", "Pop>One; Two"]);

    let mut app = open(&folder, &["--view", "list"]);
    let scene = app.run("choose menu; choose library; choose split-tags 1; key escape; key escape");
    assert_eq!(scene.children(""), ["Pop", "Rock"]);

    let settings = folder.write("settings.ron", "(split_tags: true, view: List)");
    assert_eq!(
        open(&folder, &["--config", &settings]).scene().children(""),
        ["Pop", "Rock"]
    );
}
