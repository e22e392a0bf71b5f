//! The explorer while the answers of its jobs come late, or not at all.

use std::fs;

use tempfile::TempDir;

use crate::app::Event;
use crate::app::tests::Tester;
use crate::source::Source;

/// It stands in the folder `music`, beside `videos`.
fn in_one_of_two_folders() -> (Tester, TempDir) {
    let top = TempDir::new().unwrap();
    for (folder, file) in [("music", "song"), ("videos", "film")] {
        fs::create_dir(top.path().join(folder)).unwrap();
        fs::write(top.path().join(folder).join(file), vec![1; 20_000]).unwrap();
    }
    let mut tester = Tester::of_list(Source::Path(top.path().into()));
    tester.tap_cell("music");
    (tester, top)
}

#[test]
fn the_largest_files_are_those_of_the_shown_folder_in_whichever_order_the_answers_come() {
    for is_reversed in [false, true] {
        let (mut tester, _top) = in_one_of_two_folders();
        tester.hold();
        tester.run("key l");
        let for_music = tester.take_answers();
        tester.run("key escape; key u");
        tester.tap_cell("videos");
        tester.run("key l");
        let for_videos = tester.take_answers();

        let mut in_order = [for_music, for_videos];
        if is_reversed {
            in_order.reverse();
        }
        for answers in in_order {
            tester.deliver(answers);
            tester.assert_does_not_say("song");
        }
        tester.assert_says("Largest in videos | Close | film");
    }
}

#[test]
fn the_largest_files_follow_a_key_that_moves_behind_their_sheet() {
    let (mut tester, _top) = in_one_of_two_folders();
    tester.run("key l");
    tester.assert_does_not_say("film");
    tester.run("key u");
    tester.assert_says("film");
}

#[test]
fn a_change_is_not_missed_when_a_scan_that_fails_starts_before_the_look_at_it_answers() {
    let (mut tester, top) = in_one_of_two_folders();
    tester.hold();
    tester.run("key n; type new; key enter");
    let operation = tester.take_answers();
    tester.deliver(operation);
    let look = tester.take_answers();

    tester.send(Event::Open(Source::Path(top.path().join("missing")).into()));
    tester.deliver(look);
    tester.release();
    assert!(tester.node("music/new").is_some());
}

#[test]
fn an_operation_that_panics_says_so_and_the_next_one_runs() {
    let (mut tester, top) = in_one_of_two_folders();
    tester.with_panicking_jobs(|tester| tester.run("key n; type first; key enter"));
    tester.assert_says("It was broken off");
    tester.assert_says("Making failed");

    tester.run("key escape; key n; type second; key enter");
    assert!(top.path().join("music/second").is_dir());
}

#[test]
fn a_count_that_panics_or_is_stopped_asks_nothing_and_the_next_one_does() {
    let (mut tester, _top) = in_one_of_two_folders();
    tester.tap_cell("music/song");
    tester.with_panicking_jobs(|tester| tester.run("key shift+delete"));
    tester.assert_says("Counting failed");

    tester.hold();
    tester.run("key shift+delete");
    let count = tester.take_answers();
    tester.choose("cancel");
    tester.deliver(count);
    tester.assert_says("Stopped. Nothing was changed.");
    tester.assert_does_not_say("Delete for good?");

    tester.release();
    tester.run("key shift+delete");
    tester.assert_says("Delete for good?");
}
